"""Mohr's integral: unit states, the product of two moment diagrams, and the elastic line."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sopromat.mechanics.bending import Bending, bend
from sopromat.mechanics.diagram import TIE, Diagram, derivative, horner, value_at
from sopromat.mechanics.equilibrium import Restraints
from sopromat.mechanics.member import Couple, Force, Load, Member
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import total
from sopromat.worksheet.units import KN_PER_M, KNM, KNM2, KNM3, ONE, M, Unit

_NUMBERS = Sheet()


def state(of: Bending, restraints: Restraints, loads: list[Load]) -> Bending:
    """The same beam under other loads, in numbers alone: its diagram is drawn, and not derived on the page."""
    member = Member(of.member.positions, [float(length) for length in of.member.lengths])
    return bend(_NUMBERS, of.plane, member, restraints, loads)


def unit_of(loads: Sequence[Load]) -> Unit:
    """The unit of the moments from a unit load, which is itself a pure number."""
    return M if isinstance(loads[0], Force) else ONE


def straight(length: float, one: Sequence[float], other: Sequence[float]) -> float:
    """The product of two trapezia, from their left and right ordinates."""
    (a, b), (c, d) = one, other
    return length / 6 * total([2 * a * c, a * d, b * c, 2 * b * d])


def simpson(length: float, one: Sequence[float], other: Sequence[float]) -> float:
    """The product of a parabola and a straight line, from their left, middle and right ordinates."""
    return length / 6 * total([one[0] * other[0], 4 * one[1] * other[1], one[2] * other[2]])


def correction(length: float, rise_of_load: float, rise_of_line: float) -> float:
    """What Simpson's rule lacks under a linearly varying load, where the moment is a cubic."""
    return -(length**3) * rise_of_load * rise_of_line / 720


class Curved(NamedTuple):
    """What Simpson's rule reads of a segment under a distributed load. `load` is at the middle, positive upwards."""

    segment: int
    length: float
    load: float
    rise_of_load: float
    left: float
    middle: float
    right: float

    @property
    def end(self) -> int:
        return self.segment + 1


def curved_segments(curve: Diagram) -> list[Curved]:
    found = []
    for index, polynomial in enumerate(curve.polynomials):
        if any(polynomial[2:]):
            length, left, right = curve.length(index), curve.left[index], curve.right[index]
            middle = horner(polynomial, length / 2)
            middle = middle if abs(middle) > TIE * (abs(left) + abs(right)) else 0.0
            load, rise = value_at(derivative(derivative(polynomial)), length / 2), 6 * sum(polynomial[3:4]) * length
            found.append(Curved(index, length, load, rise, left, middle, right))
    return found


def product(sheet: Sheet, curve: Diagram, line: Diagram, units: tuple[Unit, Unit]) -> float:
    """The integral of `curve` times `line`, which is straight on every segment; `units` are their ordinates'."""
    shown, terms, under_load = sheet.unnamed, [], {one.segment: one for one in curved_segments(curve)}
    for index in range(len(curve.polynomials)):
        a, b, c, d = curve.left[index], curve.right[index], line.left[index], line.right[index]
        length, curved = curve.length(index), under_load.get(index)
        if not (c or d) or not (a or b or curved):
            continue
        span, one, other = (
            shown(length, M),
            [shown(a, units[0]), shown(b, units[0])],
            [shown(c, units[1]), shown(d, units[1])],
        )
        if not curved:
            terms.append(straight(span, one, other))
            continue
        one.insert(1, shown(curved.middle, units[0]))
        other.insert(1, shown(total([c, d]) / 2, units[1]))
        terms.append(simpson(span, one, other))
        if curved.rise_of_load and total([other[2], -other[0]]):
            terms.append(correction(span, shown(curved.rise_of_load, KN_PER_M), other[2] - other[0]))
    # A displacement that a support forbids is zero, not round-off.
    reach = max(map(abs, line.left + line.right)) * line.positions[-1]
    return total(
        terms,
        TIE
        * reach
        * max(abs(horner(own, curve.length(k) / 2)) + abs(own[0]) for k, own in enumerate(curve.polynomials)),
    )


def rules(sheet: Sheet, diagram: Diagram) -> list[float]:
    """In symbols, those of the formulas above that `diagram` calls for."""
    length = sheet.variable("l_{i}", M)
    one, other = (
        [sheet.variable(f"{stem}_{{@{at}}}", ONE) for at in ("left", "middle", "right")] for stem in ("M", "M̄")
    )
    found = [sheet.let("J_{i}", straight(length, one[::2], other[::2]), ONE)]
    if any(any(polynomial[2:]) for polynomial in diagram.polynomials):
        found.append(sheet.let("J_{i}", simpson(length, one, other), ONE))
    if any(any(polynomial[3:]) for polynomial in diagram.polynomials):
        found.append(sheet.let("ΔJ_{i}", correction(length, sheet.variable("Δq", ONE), sheet.variable("ΔM̄", ONE)), ONE))
    return found


@dataclass(slots=True)
class Middles:
    """The middle ordinates of a diagram's curved segments, and the `rule` in symbols that gives them."""

    rows: list[Curved]
    rule: float

    @property
    def segments(self) -> list[int]:
        return [row.segment for row in self.rows]

    @property
    def varies(self) -> bool:
        return any(row.rise_of_load for row in self.rows)


def middles(sheet: Sheet, curve: Diagram) -> Middles:
    left, right, load, length = (
        sheet.variable(symbol, ONE) for symbol in ("M_{@left}", "M_{@right}", "q_{@middle}", "l_{i}")
    )
    return Middles(curved_segments(curve), sheet.let("M_{@middle}", (left + right) / 2 - load * length**2 / 8, ONE))


@dataclass(slots=True)
class Displacement:
    """`integral` is the displacement times E·I, along the unit load of `state`."""

    state: Bending
    integral: float


def displacement(
    sheet: Sheet, bending: Bending, primary: Restraints, load: Force | Couple, symbol: str
) -> Displacement:
    """The unit load may act on any determinate system that the beam contains."""
    unit = state(bending, primary, [load])
    integral = product(sheet, bending.moment, unit.moment, (KNM, unit_of([load])))
    return Displacement(unit, sheet.let(symbol, integral, KNM3 if isinstance(load, Force) else KNM2))


def elastic_line(bending: Bending, primary: Restraints) -> Diagram:
    """The deflection times E·I. Each segment is fitted between its ends' deflections, so a hinge needs no care."""
    stations = range(bending.member.last + 1)
    held = {support.at for support in bending.restraints.supports}
    ends = [
        0.0 if at in held else displacement(_NUMBERS, bending, primary, Force(at, 1, 1), "").integral for at in stations
    ]
    polynomials: list[Sequence[float]] = []
    for index, moment in enumerate(bending.moment.polynomials):
        length = bending.moment.length(index)
        bent = [coefficient / ((power + 1) * (power + 2)) for power, coefficient in enumerate(moment)]
        slope = (ends[index + 1] - ends[index]) / length - length * horner(bent, length)
        polynomials.append([ends[index], slope, *bent])
    return Diagram.of(bending.member.positions, polynomials)
