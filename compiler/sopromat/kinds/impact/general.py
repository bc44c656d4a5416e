"""A struck beam's largest moment and its deflection in general form: the weight times a formula of the lengths."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, NamedTuple

import sympy as sp

from sopromat.mechanics.bending import Bending
from sopromat.mechanics.diagram import first_largest
from sopromat.steps.headings import LARGEST_MOMENT
from sopromat.worksheet import algebra
from sopromat.worksheet.algebra import Formula, Quantity
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import Term, formula_of, term
from sopromat.worksheet.units import KNM3, M3, ONE, M

SAG = "EIΔ_{@static}"
# A longer formula helps nobody, and is replaced by a named number.
_MOST_LEAVES = 16


class Ratio(NamedTuple):
    """A fraction, with its whole numbers apart from its lengths so that they can be written first."""

    above: float
    below: float = 1
    times: float = 1
    over: float = 1

    def in_numbers(self) -> "Ratio":
        return Ratio(*map(float, self))

    def of(self, weight: float, divisor: float = 1) -> float:
        return self.times * weight * self.above / (self.over * divisor * self.below)


@dataclass(slots=True)
class General:
    """M = P·`moment` and E·I·Δ = P·`sag`; `lines` say so.

    A closed form also has the unit diagram's `ordinates`, the `rule` for one segment and the `integral` that they give.
    """

    moment: Ratio
    sag: Ratio
    lines: list[float]
    ordinates: list[float] = field(default_factory=list)
    rule: float | None = None
    integral: float | None = None
    # The lengths' symbols, in the order in which they are written.
    order: list[Formula] = field(default_factory=list)

    def energy(self, factor: float) -> Ratio:
        """factor · moment² / sag, with whatever cancels gone."""
        if self.integral is None:
            return Ratio(self.moment.above**2, self.sag.above, factor)
        moment, sag = (algebra.canonical(formula_of(one.of(1))) for one in (self.moment, self.sag))
        return _ratio(int(factor) * moment**2 / sag, self.order)


def by_coefficients(sheet: Sheet, weight: float, moment: float, sag: float) -> General:
    lines = [sheet.let("k_{M}", moment / weight, M), sheet.let("k_{Δ}", sag / weight, M3)]
    return General(Ratio(lines[0]), Ratio(lines[1]), lines)


def in_lengths(sheet: Sheet, bending: Bending, names: Mapping[int, str], weight: float) -> General | None:
    """For a determinate beam, whose unit diagram is its own diagram over P. None where the formulas would be long."""
    assert bending.working
    lengths = [algebra.canonical(formula_of(length)) for length in bending.member.lengths]
    order = [leaf for length in bending.member.lengths for leaf in algebra.leaves(formula_of(length))]
    if not all(length.is_rational_function() for length in lengths):
        return None

    def per_weight(moment: float) -> Formula:
        return _spelt(formula_of(moment), {*order, formula_of(weight)}).subs(formula_of(weight), 1) if moment else 0

    # A clamp's couple breaks the diagram, so each segment has ends of its own.
    ends = [
        [sp.factor(per_weight(end)) for end in (cut.moment.near, cut.moment.far)[:: 1 if cut.body.from_left else -1]]
        for cut in bending.working.cuts
    ]
    flat = [end for pair in ends for end in pair]
    largest = flat[first_largest([abs(_value(end)) for end in flat])]
    sag = sum(length * (c**2 + c * d + d**2) / 3 for length, (c, d) in zip(lengths, ends, strict=True))
    moment, sag = _ratio(largest if _value(largest) > 0 else -largest, order), _ratio(sag, order)
    if len(algebra.leaves(formula_of(sag.of(1)))) > _MOST_LEAVES:
        return None

    ordinates: dict[tuple[int, Formula], float] = {}
    terms = []
    for segment, pair in enumerate(ends):
        for at, end in enumerate(pair, segment):
            if end and (at, end) not in ordinates:
                breaks = 0 < at < len(ends) and ends[at - 1][1] != ends[at][0]
                side = ("^{@right}" if at == segment else "^{@left}") * breaks
                ordinates[at, end] = sheet.let(f"M̄_{{{names[at]}}}{side}", _ratio(end, order).of(1), M)
        own = [ordinates.get(key, 0.0) for key in enumerate(pair, segment)]
        if any(own):
            terms.append(_squared(weight, bending.member.lengths[segment], *own))
    in_symbols = (sheet.variable(symbol, ONE) for symbol in ("l_{i}", "M̄_{@left}", "M̄_{@right}"))
    return General(
        moment,
        sag,
        [sheet.find(LARGEST_MOMENT, moment.of(weight)), sheet.let(SAG, sag.of(weight), KNM3)],
        list(ordinates.values()),
        sheet.let("J_{i}", _squared(weight, *in_symbols), ONE),
        sheet.let(SAG, sum(terms), KNM3),
        order,
    )


def _squared(weight: float, length: float, left: float, right: float) -> float:
    """The product of a straight unit diagram and P times itself."""
    return weight * length * (left**2 + left * right + right**2) / 3


def _spelt(formula: Formula, data: set[Formula]) -> Formula:
    """With every reaction replaced by its own formula, down to the data."""

    def leaf(atom: Any) -> Formula:
        if isinstance(atom, Quantity):
            return atom if atom in data or atom.definition is None else _spelt(atom.definition, data)
        return algebra.canonical(atom)

    return algebra.evaluate(formula, leaf)


def _value(formula: Formula) -> float:
    return float(formula.subs({leaf: leaf.value for leaf in formula.free_symbols}))


def _ratio(formula: Formula, order: list[Formula]) -> Ratio:
    """Factored, with each bracket written so that it is positive: l − a, and not −(a − l)."""
    sides = []
    for side in sp.fraction(sp.together(sp.factor(formula))):
        number, factors = sp.factor_list(side) if side.free_symbols else (side, [])
        written = []
        for factor, power in sorted(factors, key=lambda pair: (pair[0].is_Add, _rank(pair[0], order))):
            sign = -1 if _value(factor) < 0 else 1
            number *= sign**power
            written.append(_polynomial(sp.expand(sign * factor), order) ** int(power))
        sides.append((number, math.prod(written)))
    number = sp.Rational(sides[0][0] / sides[1][0])
    return Ratio(sides[0][1], sides[1][1], int(number.p), int(number.q))


def _rank(formula: Formula, order: list[Formula]) -> list[int]:
    return sorted(order.index(leaf) for leaf in formula.free_symbols)


def _polynomial(formula: Formula, order: list[Formula]) -> float:
    terms = []
    for part in sorted(sp.Add.make_args(formula), key=lambda one: (bool(one.as_coeff_Mul()[0] < 0), _rank(one, order))):
        number, powers = part.as_coeff_Mul()[0], part.as_powers_dict()
        leaves = sorted(part.free_symbols, key=order.index)
        terms.append(formula_of(math.prod((term(leaf) ** int(powers[leaf]) for leaf in leaves), start=float(number))))
    return Term(_value(formula), reduce(algebra.add, terms))
