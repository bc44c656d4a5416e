"""The working of a bar in tension or a shaft in torsion."""

from dataclasses import dataclass, field
from typing import NamedTuple

from sopromat.mechanics.compatibility import Holder
from sopromat.mechanics.diagram import Diagram, first_largest
from sopromat.mechanics.equilibrium import Equation
from sopromat.mechanics.member import Load, Support
from sopromat.mechanics.rod import RodCut
from sopromat.source.sections import Section
from sopromat.steps.action import Action, Heating
from sopromat.steps.layout import Layout
from sopromat.steps.rod_peaks import ShiftPeak
from sopromat.steps.rod_redundancy import Redundancy
from sopromat.steps.rod_sections import RodSections
from sopromat.steps.rod_statement import Stated
from sopromat.steps.sizing import Weighed, weigh
from sopromat.steps.strength import Allowable, Verdict, governing
from sopromat.worksheet.terms import sign_of


@dataclass(slots=True)
class Response:
    """What one choice of section makes of the internal forces. `shifts` are the stations' displacements.

    `givens` are, for each step, the sizes and the constants that the task gives it.
    """

    sections: RodSections
    stresses: list[list[float]] = field(default_factory=list)
    verdicts: list[Verdict] = field(default_factory=list)
    changes: list[float] = field(default_factory=list)
    largest: float = 0.0
    total: float = 0.0
    shifts: list[float] = field(default_factory=list)
    stress_diagram: Diagram | None = None
    shift_diagram: Diagram | None = None
    shift_peaks: list[ShiftPeak] = field(default_factory=list)
    givens: list[list[Stated]] = field(default_factory=list)

    @property
    def table(self) -> Section:
        return self.sections.table

    @property
    def verdict(self) -> Verdict | None:
        """The one that governs."""
        return governing(self.verdicts) if self.verdicts else None

    @property
    def total_sense(self) -> int:
        return sign_of(self.total)


class Recheck(NamedTuple):
    """One segment's force, found again from the other side: a check that involves the reaction."""

    segment: int
    from_left: bool
    force: float

    @property
    def number(self) -> int:
        return self.segment + 1


@dataclass(slots=True)
class Rod:
    """`extremes` holds each segment's internal force: one value, or those at its ends and its peak."""

    action: Action
    layout: Layout
    supports: list[Support]
    loads: list[Load]
    reactions: list[Equation]
    check: float
    origin: int
    cuts: list[RodCut]
    peaks: dict[int, float]
    extremes: list[list[float]]
    diagram: Diagram
    allowable: Allowable | None
    responses: list[Response] = field(default_factory=list)
    recheck: Recheck | None = None
    holders: list[Holder] = field(default_factory=list)
    heatings: list[Heating] = field(default_factory=list)
    redundancy: Redundancy | None = None

    @property
    def reactions_from_left(self) -> list[Equation]:
        return sorted(self.reactions, key=lambda equation: equation.support.at)

    @property
    def largest_force(self) -> float:
        forces = [force for ends in self.extremes for force in ends]
        return forces[first_largest([abs(force) for force in forces])]

    @property
    def lightest(self) -> Weighed | None:
        """Where several sections are compared."""
        weighed = weigh(one.sections.reaches[0].choice for one in self.responses if not one.table.steps)
        return next(one for one in weighed if one.is_lightest) if len(weighed) > 1 else None

    @property
    def turns_a_redundant(self) -> bool:
        """Whether the equation of equilibrium has changed since it was first written."""
        return any(equation.is_reversed for equation in self.reactions[:-1])

    @property
    def shares_letter(self) -> bool:
        """Whether a plain A is an area as well as a support."""
        areas = (one.table.find == "A" or not one.table.steps for one in self.responses)
        return self.action.resists == "A" and "A" in self.layout.names.values() and any(areas)

    def sense(self, segment: int) -> int:
        """1 or −1 where the internal force keeps its sign along the segment, and otherwise 0."""
        signs = {sign_of(force) for force in self.extremes[segment]} - {0}
        return signs.pop() if len(signs) == 1 else 0

    def shifts_outwards(self, response: Response) -> list[float]:
        """In the order in which they are found: to the right of the origin, and then to its left."""
        return [*response.shifts[self.origin + 1 :], *reversed(response.shifts[: self.origin])]
