"""Tension and torsion, which are one problem: loads along x, and one internal force that points out of the cut."""

from dataclasses import dataclass

from sopromat.mechanics.bending import Law, law
from sopromat.mechanics.diagram import Diagram
from sopromat.mechanics.equilibrium import Equation, forces, solve_for, true_direction
from sopromat.mechanics.member import Force, FreeBody, Load, Member, Support, intensities, left_end
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import label, sign_of, symbol_of, total
from sopromat.worksheet.units import M, Unit


@dataclass(slots=True)
class RodCut:
    """`mean` is the internal force averaged over the segment; `middle` is needed for it under a varying load."""

    body: FreeBody
    x: float
    force: Law
    middle: float | None
    mean: tuple[float, int]

    @property
    def sense(self) -> int:
        """Of a constant force: 1 where it points out of the cut, as tension does."""
        return sign_of(self.force.near)


def balance_rod(sheet: Sheet, member: Member, loads: list[Load], support: Support, symbol: str, unit: Unit) -> Equation:
    ordered = sorted(loads, key=left_end)
    before = list(forces(member, [load for load in ordered if left_end(load)[0] < support.at]))
    after = list(forces(member, [load for load in ordered if left_end(load)[0] >= support.at]))
    balance, found = solve_for(sheet, symbol, unit, before, 1, after)
    return Equation(None, balance, found, Force(support.at, *true_direction(sheet, symbol, unit, found)), support)


def force_at(body: FreeBody, x: float) -> float:
    return total(-part.force if body.from_left else part.force for part in body.resultants(x))


def cut_rod(sheet: Sheet, member: Member, loads: list[Load], pattern: str, unit: Unit) -> list[RodCut]:
    """`loads` include the reactions; `pattern` is the internal force's symbol with # for the segment's number."""
    return [
        cut_segment(sheet, FreeBody.simpler(member, loads, segment), pattern.replace("#", str(segment + 1)), unit)
        for segment in range(member.last)
    ]


def cut_segment(sheet: Sheet, body: FreeBody, symbol: str, unit: Unit) -> RodCut:
    x, outward = sheet.variable(f"x_{{{body.segment + 1}}}", M), 1 if body.from_left else -1
    balance = (
        sum(part.force for part in body.resultants(x)) + outward * sheet.variable(symbol, unit) if sheet.worked else 0.0
    )
    force = law(sheet, body, x, symbol, force_at, balance, not body.spreads)
    middle, mean = None, (force.near, 1)
    if any(spread.last is not None for spread in body.spreads):
        half = body.length / 2
        middle = sheet.let(f"{symbol_of(force.formula)}({label(half)})", force_at(body, half), unit)
        mean = (force.near + 4 * middle + force.far, 6)
    elif body.spreads:
        mean = (force.near + force.far, 2)
    return RodCut(body, x, force, middle, mean)


def force_diagram(member: Member, loads: list[Load], cuts: list[RodCut]) -> Diagram:
    q_left, q_right = intensities(member, loads)
    left = [float(cut.force.near if cut.body.from_left else cut.force.far) for cut in cuts]
    right = [float(cut.force.far if cut.body.from_left else cut.force.near) for cut in cuts]
    polynomials = [
        (left[i], -float(q_left[i]), float(q_left[i] - q_right[i]) / (2 * float(member.lengths[i])))
        for i in range(member.last)
    ]
    return Diagram(member.positions, list(polynomials), left, right)
