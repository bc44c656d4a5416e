"""The equations whose root is the size of an indeterminate bar or shaft, where its reactions depend on that size."""

from typing import NamedTuple

from sopromat.mechanics.compatibility import Holder, Redundant, Stiffness
from sopromat.mechanics.member import Force, FreeBody, Load, Member
from sopromat.mechanics.rod import force_at
from sopromat.steps.rod_peaks import force_peak
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import bracket, signed, tidy
from sopromat.worksheet.units import Unit


class Worst(NamedTuple):
    """The most stressed section at one size: its stress over the allowable one, and the supports that act."""

    excess: float
    segment: int
    x: float
    force: float
    acting: list[Holder]


class SizeEquations(NamedTuple):
    """`spans` are the two sides of each equation of compatibility; `stress` = `limit` holds in segment `number`.

    `laws` give the sections' properties in the size.
    """

    unknowns: list[float]
    laws: list[float]
    spans: list[tuple[float, float]]
    number: int
    stress: float
    limit: float


class Primary(NamedTuple):
    """The member held at the station `kept` alone. Its `loads` end with the `unknowns`, in place of the supports."""

    member: Member
    kept: int
    loads: list[Load]
    unknowns: list[float]

    @classmethod
    def of(
        cls, sheet: Sheet, member: Member, kept: int, loads: list[Load], acting: list[Holder], unit: Unit
    ) -> "Primary":
        forces = [Force(one.support.at, sheet.variable(one.symbol, unit), 1) for one in acting]
        return cls(member, kept, [*loads, *forces], [force.size for force in forces])

    def body(self, segment: int) -> FreeBody:
        return FreeBody.of(self.member, self.loads, segment, segment < self.kept)

    def change(self, redundant: Redundant, stiffness: Stiffness) -> float:
        """Of the redundant's span."""
        parts = []
        for cut in redundant.cuts:
            body = self.body(cut.body.segment)
            mean = force_at(body, tidy(body.length / 2))
            if cut.middle is not None:
                mean = (bracket(force_at(body, 0)) + 4 * mean + bracket(force_at(body, body.length))) / 6
            parts.append(mean * body.length / stiffness.rigidities[body.segment])
        return sum(parts) + sum(stiffness.strains[cut.body.segment] * cut.body.length for cut in redundant.cuts)

    def force(self, worst: Worst) -> float:
        """The absolute value of the internal force in the worst section."""
        body = self.body(worst.segment)
        if worst.x in self.member.positions:
            x = 0 if worst.x == self.member.positions[body.origin] else body.length
        else:
            x = force_peak(body, self.loads)
        return signed(1 if worst.force > 0 else -1, force_at(body, x))
