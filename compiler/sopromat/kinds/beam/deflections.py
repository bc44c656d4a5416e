"""Deflections and rotations of a beam's named points, by the unit-load method."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from sopromat.kinds.beam.answers import DEFLECTION, SLOPES, times_rigidity
from sopromat.mechanics import mohr
from sopromat.mechanics.diagram import Diagram
from sopromat.mechanics.member import Couple, Force
from sopromat.mechanics.solids import CrossSection
from sopromat.source.data import Data
from sopromat.source.members import NamedPoint
from sopromat.source.tables import Problem
from sopromat.steps.beams import BentPlane
from sopromat.steps.layout import Layout
from sopromat.steps.strength import elastic_modulus
from sopromat.worksheet.answers import Answers, Heading
from sopromat.worksheet.terms import sign_of, symbol_of, unnamed


class Motion(NamedTuple):
    """One displacement of a point, with its Mohr's integral. `side` is of a hinge; a support `holds` it at zero."""

    heading: Heading
    point: str
    at: int
    holds: bool
    side: int
    found: mohr.Displacement
    # At a hinge: the point's own slope, which does not exist.
    absent: Heading | None = None

    @property
    def is_rotation(self) -> bool:
        return isinstance(self.found.state.loads[0], Couple)

    @property
    def sense(self) -> int:
        return sign_of(self.found.integral)


@dataclass(slots=True)
class Deflections:
    """`line` is the elastic line times E·I, and `rules` the formulas of the products; both are a report's.

    `aliases` pairs the name of a point asked for with another that the author had given to the same place.
    """

    motions: list[Motion]
    aliases: list[tuple[str, str]]
    line: Diagram | None = None
    rules: list[float] = field(default_factory=list)

    @property
    def points(self) -> list[str]:
        return list(dict.fromkeys(motion.point for motion in self.motions))

    @property
    def distinct(self) -> list[Motion]:
        """A place that is asked for twice is worked once."""
        return list({motion.heading.symbol: motion for motion in self.motions}.values())

    @property
    def needs_integrals(self) -> bool:
        return not all(motion.holds for motion in self.motions)


@dataclass(slots=True)
class Deflected:
    """What one section makes of them."""

    inertia: list[float]
    found: list[float]
    line: Diagram | None

    @property
    def distinct(self) -> list[float]:
        return list({symbol_of(value): value for value in self.found}.values())


def find_deflections(data: Data, layout: Layout, plane: BentPlane, points: Sequence[NamedPoint]) -> Deflections:
    sheet, bending = data.sheet, plane.bending
    hinges = {hinge.at for hinge in bending.restraints.hinges}
    supports = {support.at: support.type for support in bending.restraints.supports}
    motions, aliases = [], []
    for point in points:
        at = layout.station[point.at]
        tag = layout.names[at]
        if tag.rstrip("′") != point.name:
            aliases.append((point.name, tag))
        wanted: list[tuple[Heading, int, Force | Couple]] = [(DEFLECTION, 0, Force(at, 1, 1))]
        wanted += [(SLOPES[side], side, Couple(at, 1, 1, side)) for side in ((-1, 1) if at in hinges else (0,))]
        for sort, side, load in wanted:
            heading, absent = sort.of(point.name, tag), SLOPES[0].of(point.name, tag) if side else None
            found = mohr.displacement(sheet, bending, plane.primary, load, times_rigidity(heading).symbol)
            holds = at in supports and (sort is DEFLECTION or supports[at] == "fixed")
            motions.append(Motion(heading, tag, at, holds, side, found, absent))
    if not (sheet.worked and points):
        return Deflections(motions, aliases)
    return Deflections(motions, aliases, mohr.elastic_line(bending, plane.primary), mohr.rules(sheet, bending.moment))


def deflect(problem: Problem, data: Data, deflections: Deflections, section: CrossSection) -> Deflected:
    sheet, modulus = data.sheet, elastic_modulus(problem, data)
    with sheet.step() as inertia:
        rigidity = modulus * section.get("I_z")
    values = [sheet.find(motion.heading, unnamed(motion.found.integral) / rigidity) for motion in deflections.motions]
    line = deflections.line
    return Deflected(inertia, values, line.scaled([1 / rigidity] * len(line.left)) if line else None)


def deflection_answers(deflections: Deflections, deflected: Deflected | None) -> Answers:
    answers: Answers = {}
    for index, motion in enumerate(deflections.motions):
        if motion.absent:
            answers[motion.absent] = None
        answers[motion.heading] = deflected.found[index] if deflected else None
    return answers
