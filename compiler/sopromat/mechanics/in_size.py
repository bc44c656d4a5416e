"""The lines of a figure's working, restated in the size that is still to be found: A = bh = 6t·t = 6t².

The figure is worked once, at some value of the size. Each line keeps its formula, and so gives its function.
"""

import math
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import sympy as sp

from sopromat.worksheet import algebra
from sopromat.worksheet.algebra import Formula, Quantity
from sopromat.worksheet.terms import PI, Term, anonymous, formula_of, label, term, typed
from sopromat.worksheet.units import ONE

# Coefficients by the power of the size.
Polynomial: TypeAlias = dict[int, float]
_MOST_EXTRA_DIGITS = 6


class NotRational(Exception):
    """A quantity depends on the size through a root or an angle."""


def _printed(number: float, digits: int) -> float:
    """A coefficient with just these digits, or with one more if that makes it exact."""
    longer = float(f"{abs(number):.{digits + 1}g}")
    size = longer if math.isclose(longer, abs(number), rel_tol=1e-10) else float(f"{abs(number):.{digits}g}")
    return typed(size, ONE) if number > 0 else -typed(size, ONE)


@dataclass
class InSize:
    """For a figure whose every length goes with `size`. Data with the symbols `fixed` do not change with it."""

    size: float
    fixed: Collection[str] = ()

    def chains(self, lines: Iterable[float], digits: int) -> list[list[float]]:
        """The equal members of each line. A line that the size has no part in stands alone, to be printed as usual."""
        return [self._chain(line, digits) if self._varies(formula_of(line)) else [line] for line in lines]

    def result(self, number: float, digits: int) -> float:
        """A named quantity as a function of the size."""
        quantity = formula_of(number)
        power = round(quantity.unit.dimension.length)
        return self._sum({power: float(number) / float(self.size) ** power}, digits) if number else 0.0

    def _varies(self, formula: Formula) -> bool:
        if formula is formula_of(self.size):
            return True
        return (
            isinstance(formula, Quantity) and bool(formula.unit.dimension.length) and formula.symbol not in self.fixed
        )

    def _chain(self, line: float, digits: int) -> list[float]:
        definition, members = formula_of(line).definition, [line]
        if definition is not None:
            members += [self._in_symbols(definition, digits), *self._in_numbers(line, digits)]
        members.append(self.result(line, digits))
        return list({label(one) or "0": one for one in members}.values())

    def _in_symbols(self, definition: Formula, digits: int) -> float:
        """A length that has no symbol would show the value at which the figure was worked."""
        if all(leaf.symbol or not self._varies(leaf) for leaf in definition.atoms(Quantity)):
            return Term(math.nan, definition)
        return self._replaced(definition, lambda one: term(one) if one.symbol else self._substitute(one, digits))

    def _in_numbers(self, line: float, digits: int) -> list[float]:
        """With more digits where terms cancel."""
        for more in range(digits, digits + _MOST_EXTRA_DIGITS) if line else ():
            numbers = self._replaced(formula_of(line).definition, lambda one: self._substitute(one, more))  # noqa: B023
            if math.isclose(numbers, line, rel_tol=0.5 * 10 ** (1 - digits)):
                return [numbers]
        return []

    def _substitute(self, quantity: Quantity, digits: int) -> float:
        if self._varies(quantity):
            return self.result(term(quantity), digits)
        is_plain = quantity.unit == ONE and quantity is not PI.formula
        return _printed(quantity.value, digits) if is_plain else term(quantity)

    def _replaced(self, formula: Formula, by: Callable[[Quantity], float]) -> float:
        def leaf(atom: Any) -> float:
            number = by(atom) if isinstance(atom, Quantity) else float(atom)
            return Term(number, formula_of(number))

        replaced: float = algebra.evaluate(formula, leaf)
        return replaced

    def _sum(self, polynomial: Polynomial, digits: int) -> float:
        """Highest power first."""
        result = 0.0
        for power, exact in sorted(polynomial.items(), reverse=True):
            factor = _printed(exact, digits)
            if power > 0:
                result += (float(factor) if abs(float(factor)) == 1 else factor) * self.size**power
            else:
                result += factor / self.size**-power if power else factor
        return result


@dataclass
class AnySize(InSize):
    """For a figure that also has fixed lengths. Each quantity is a ratio of polynomials, with coefficients in SI."""

    _field: Any = field(default_factory=lambda: sp.field("x", sp.QQ)[0])
    _functions: dict[Formula, Any] = field(default_factory=dict)

    def value_at(self, number: float, size: float) -> float:
        above, below = (_value(polynomial, size) for polynomial in self._ratio(self._function(formula_of(number))))
        return above / below

    def result(self, number: float, digits: int) -> float:
        above, below = self._ratio(self._function(formula_of(number)))
        if len(below) > 1:
            return self._sum(above, digits) / self._sum(below, digits)
        if above.keys() == below.keys():
            return anonymous(float(number), formula_of(number).unit)
        return self._sum({power - max(below): factor for power, factor in above.items()}, digits)

    def polynomial(self, number: float, limit: float) -> Polynomial:
        """What vanishes where the magnitude of `number` is `limit`."""
        function = self._function(formula_of(number)) - self._constant(math.copysign(limit, number))
        above = self._ratio(function)[0]
        return {power - min(above): factor / above[max(above)] for power, factor in above.items()}

    def left_side(self, polynomial: Polynomial, digits: int) -> float:
        """With digits enough for its root to be the size."""
        slope = sum(power * factor * float(self.size) ** power for power, factor in polynomial.items())
        sides = [self._sum(polynomial, digits + extra) for extra in range(_MOST_EXTRA_DIGITS)]
        return next((side for side in sides if abs(side) <= abs(slope) * 10**-digits), sides[-1])

    def _varies(self, formula: Formula) -> bool:
        if formula is formula_of(self.size):
            return True
        definition = getattr(formula, "definition", None)
        return definition is not None and any(map(self._varies, definition.atoms(Quantity)))

    def _in_numbers(self, line: float, digits: int) -> list[float]:
        """Only where each quantity is one term; sums within sums could not be read."""
        definition = formula_of(line).definition
        ratios = [self._ratio(self._function(leaf)) for leaf in definition.atoms(Quantity)]
        is_short = all(len(above) <= 1 and len(below) == 1 for above, below in ratios)
        return super()._in_numbers(line, digits) if is_short and not definition.atoms(sp.Function) else []

    def _substitute(self, quantity: Quantity, digits: int) -> float:
        above, below = self._ratio(self._function(quantity))
        if above.keys() != below.keys():
            return self.result(term(quantity), digits)
        return PI if quantity is PI.formula else _printed(quantity.value, digits)

    def _constant(self, number: float) -> Any:
        return self._field(sp.Rational(f"{float(number):.12g}"))

    def _function(self, formula: Formula) -> Any:
        if formula not in self._functions:
            self._functions[formula] = self._derive(formula)
        return self._functions[formula]

    def _derive(self, formula: Formula) -> Any:
        if formula is formula_of(self.size):
            return self._field.gens[0]
        if isinstance(formula, Quantity):
            return self._constant(formula.value) if formula.definition is None else self._function(formula.definition)
        if formula.is_Atom:
            return self._constant(float(formula))
        if formula.is_Add or formula.is_Mul or formula.func is sp.UnevaluatedExpr:
            inner = [self._function(part) for part in formula.args]
            return math.prod(inner) if formula.is_Mul else sum(inner)
        if formula.is_Pow and formula.exp.is_Integer:
            return self._function(formula.base) ** int(formula.exp)
        argument = self._function(formula.args[0])
        if formula.func is sp.Abs:
            return argument if _worked_out(formula.args[0]) >= 0 else -argument
        if not (argument.numer.is_ground and argument.denom.is_ground):
            raise NotRational
        return self._constant(_worked_out(formula))

    def _ratio(self, function: Any) -> tuple[Polynomial, Polynomial]:
        """Without the terms that are round-off; the denominator starts with 1."""
        lead, size = function.denom.LC, float(self.size)

        def cleaned(polynomial: Any) -> Polynomial:
            factors = {power: float(factor / lead) for (power,), factor in polynomial.terms()}
            largest = max((abs(factor) * size**power for power, factor in factors.items()), default=0.0)
            return {power: factor for power, factor in factors.items() if abs(factor) * size**power > 1e-9 * largest}

        return cleaned(function.numer), cleaned(function.denom)


def _value(polynomial: Polynomial, size: float) -> float:
    return sum(factor * size**power for power, factor in polynomial.items())


def _worked_out(formula: Formula) -> float:
    return float(algebra.evaluate(formula, lambda atom: atom.value if isinstance(atom, Quantity) else float(atom)))
