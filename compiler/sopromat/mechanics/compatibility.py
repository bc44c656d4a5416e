"""A bar or a shaft held at several points: each redundant reaction from the length, or the twist, of its span."""

from dataclasses import dataclass
from typing import NamedTuple

from sopromat.mechanics.equilibrium import Equation, true_direction
from sopromat.mechanics.member import Force, FreeBody, Load, Member, Support
from sopromat.mechanics.rod import RodCut, cut_segment
from sopromat.worksheet.sheet import Sheet, Step
from sopromat.worksheet.terms import bracket, total
from sopromat.worksheet.units import Unit


class Holder(NamedTuple):
    """A support, or an unknown moment, with its reaction's symbol. `gap` must close before it acts."""

    support: Support
    symbol: str
    gap: float = 0.0


@dataclass(slots=True)
class Stiffness:
    """By segment: the rigidity, and the strain from heating. `relative` rigidities are pure numbers."""

    rigidities: list[float]
    strains: list[float]
    relative: bool


@dataclass(slots=True)
class Redundant:
    """`cuts` are its span's with it removed, and `free` is how much the span then grows.

    `condition` is the left side of the equation of compatibility, whose right side is the gap.
    """

    holder: Holder
    neighbour: Support
    cuts: list[RodCut]
    free: float
    closes: bool
    condition: float
    equation: Equation
    lines: Step


def kept_holder(holders: list[Holder]) -> Holder:
    return next(holder for holder in holders if not holder.gap)


def find_redundants(
    sheet: Sheet,
    member: Member,
    loads: list[Load],
    holders: list[Holder],
    stiffness: Stiffness,
    symbols: tuple[str, str],
    units: tuple[Unit, Unit],
) -> list[Redundant]:
    """From each end inwards: a span's forces depend only on what lies beyond it, so each equation has one unknown.

    `symbols` and `units` are those of the internal force, with # for the segment, and of the change of a span.
    """
    kept = holders.index(kept_holder(holders))
    order = [(index, index - 1) for index in range(len(holders) - 1, kept, -1)] + [
        (index, index + 1) for index in range(kept)
    ]
    found: list[Redundant] = []
    for index, inner in order:
        holder, neighbour, outward = holders[index], holders[inner].support, 1 if index > inner else -1
        acting = [*loads, *(one.equation.load for one in found if one.equation.found)]
        cuts = [
            cut_segment(
                sheet,
                FreeBody.of(member, acting, segment, outward < 0),
                symbols[0].replace("#", f"{segment + 1}F"),
                units[0],
            )
            for segment in range(*sorted((holder.support.at, neighbour.at)))
        ]
        free = f"{symbols[1]}_{{0{holder.support.name * (len(order) > 1)}}}"
        found.append(_solve_span(sheet, holder, neighbour, outward, cuts, stiffness, free, units))
    return found


def _solve_span(
    sheet: Sheet,
    holder: Holder,
    neighbour: Support,
    outward: int,
    cuts: list[RodCut],
    stiffness: Stiffness,
    free_symbol: str,
    units: tuple[Unit, Unit],
) -> Redundant:
    unknown = outward * sheet.variable(holder.symbol, units[0])
    from_loads, from_heat, yielding, condition = [], [], [], []
    for cut in cuts:
        (force, divisor), length = cut.mean, cut.body.length
        rigidity, strain = stiffness.rigidities[cut.body.segment], stiffness.strains[cut.body.segment]
        if force:
            from_loads.append(force * length / (divisor * rigidity))
        if strain:
            from_heat.append(strain * length)
        yielding.append(length / rigidity)
        condition.append(
            bracket((force / divisor if force else 0) + unknown) * length / rigidity
            if force
            else unknown * length / rigidity
        )
    free, closes = total([*from_loads, *from_heat]), True
    with sheet.step() as lines:
        if stiffness.relative:
            formula = -outward * free / sum(yielding)
        else:
            free = sheet.let(free_symbol, free, units[1])
            closes = not holder.gap or free > holder.gap
            formula = (total([holder.gap, -free]) if outward > 0 else total([free, -holder.gap])) / sum(yielding)
    reaction = sheet.let(holder.symbol, formula if closes else 0, units[0])
    load = Force(holder.support.at, *true_direction(sheet, holder.symbol, units[0], reaction))
    return Redundant(
        holder,
        neighbour,
        cuts,
        free,
        closes,
        sum(condition) + sum(from_heat),
        Equation(None, 0.0, reaction, load, holder.support),
        lines,
    )
