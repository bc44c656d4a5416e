"""Deflections and rotations of a beam's named points, by the unit-load method."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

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
from sopromat.worksheet.sheet import Answer
from sopromat.worksheet.terms import unnamed
from sopromat.worksheet.units import MM, RAD


class Motion(NamedTuple):
    """One displacement of a point: its answer's name, its symbol, and its Mohr's integral. `side` is of a hinge."""

    answer: str
    symbol: str
    point: str
    side: int
    found: mohr.Displacement

    @property
    def is_rotation(self) -> bool:
        return isinstance(self.found.state.loads[0], Couple)


@dataclass(slots=True)
class Deflections:
    """`line` is the elastic line times E·I, and `rules` the formulas of the products; both are a report's."""

    motions: list[Motion]
    line: Diagram | None = None
    rules: list[float] = field(default_factory=list)


@dataclass(slots=True)
class Deflected:
    """What one section makes of them."""

    inertia: list[float]
    found: list[float]
    line: Diagram | None


def find_deflections(data: Data, layout: Layout, plane: BentPlane, points: Sequence[NamedPoint]) -> Deflections:
    sheet, bending = data.sheet, plane.bending
    hinges = {hinge.at for hinge in bending.restraints.hinges}
    motions = []
    for point in points:
        at = layout.station[point.at]
        tag = layout.names[at] if layout.names[at].rstrip("′") == point.name else point.name
        wanted: list[tuple[str, str, Force | Couple]] = [(f"v_{point.name}", f"v_{{{tag}}}", Force(at, 1, 1))]
        for word, side in (("left", -1), ("right", 1)) if at in hinges else (("", 0),):
            symbol = f"θ_{{{tag}}}" + (f"^{{@{word}}}" if word else "")
            wanted.append((f"theta_{point.name}_{word}".rstrip("_"), symbol, Couple(at, 1, 1, side)))
        for answer, symbol, load in wanted:
            found = mohr.displacement(sheet, bending, plane.primary, load, f"EI{symbol}")
            motions.append(
                Motion(answer, symbol, layout.names[at], load.side if isinstance(load, Couple) else 0, found)
            )
    if not (sheet.worked and points):
        return Deflections(motions)
    return Deflections(motions, mohr.elastic_line(bending, plane.primary), mohr.rules(sheet, bending.moment))


def deflect(problem: Problem, data: Data, deflections: Deflections, section: CrossSection) -> Deflected:
    sheet, modulus = data.sheet, elastic_modulus(problem, data)
    sheet.take()
    rigidity = modulus * section.get("I_z")
    inertia = sheet.take()
    values = [
        sheet.let(motion.symbol, unnamed(motion.found.integral) / rigidity, RAD if motion.is_rotation else MM)
        for motion in deflections.motions
    ]
    line = deflections.line
    return Deflected(inertia, values, line.scaled([1 / rigidity] * len(line.left)) if line else None)


def deflection_answers(deflections: Deflections, deflected: Deflected | None) -> dict[str, Answer]:
    answers: dict[str, Answer] = {}
    for index, motion in enumerate(deflections.motions):
        if motion.side:
            # A hinge has a rotation on each side, and none of its own.
            answers[motion.answer.rpartition("_")[0]] = None
        answers[motion.answer] = deflected.found[index] if deflected else None
    return answers
