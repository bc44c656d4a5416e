"""Lengths as a person substitutes them: q·(a + c)·(a + c)/2 is 34·3·1,5, once a + c and its half have been stated."""

import math
from collections.abc import Iterable, Iterator
from functools import reduce
from typing import Any, NamedTuple

import sympy as sp

from sopromat.mechanics.diagram import TIE
from sopromat.mechanics.member import Member
from sopromat.worksheet import algebra
from sopromat.worksheet.algebra import Formula, Quantity
from sopromat.worksheet.terms import Term, formula_of, term, total
from sopromat.worksheet.units import LENGTH, M


class Length(NamedTuple):
    """`text` tells lengths apart, whatever the order of their terms, and `value` is the bare number."""

    text: str
    formula: float
    value: float


class Lengths:
    """Finds in a formula the parts that are lengths on one member, and that have no symbol of their own."""

    def __init__(self, member: Member) -> None:
        self._member = member
        self._names = {leaf for length in member.lengths for leaf in algebra.leaves(formula_of(length))}

    def valued(self, number: float) -> float | None:
        """A line or a sum whose lengths are each one number; None where it has no such length."""
        formula, found = formula_of(number), list[Length]()
        merged = self._merged(_definition(formula), found)
        if not found:
            return None
        if isinstance(formula, Quantity):
            return term(Quantity(formula.symbol, formula.value, formula.unit, merged))
        return Term(number, merged)

    def within(self, numbers: Iterable[float | None]) -> list[Length]:
        found: list[Length] = []
        for number in numbers:
            if number is not None:
                self._merged(_definition(formula_of(number)), found)
        return found

    def _merged(self, formula: Formula, found: list[Length]) -> Formula:
        if formula.is_Atom:
            return formula
        if (inner := algebra.negated(formula)) is not None:
            return algebra.negate(self._merged(inner, found))
        if self._is_length(formula):
            value, text = self._value(formula), algebra.markup(formula)
            found.append(
                Length(
                    " ".join(sorted(map(algebra.markup, algebra.terms(formula)))),
                    Term(value, formula),
                    term(Quantity("", value, M)),
                )
            )
            return Quantity(text, value, M)
        if (parts := algebra.fraction(formula)) is not None:
            # The 2 of a triangle's q·x²/(2l) is no part of its length.
            is_triangle = parts[1].is_Mul and algebra.factors(parts[0])[-1].is_Pow
            below = self._factors(parts[1], found, 1) if is_triangle else self._merged(parts[1], found)
            return algebra.divide(self._merged(parts[0], found), below)
        if formula.is_Mul:
            return self._factors(formula, found)
        if formula.is_Pow:
            return sp.Pow(self._merged(formula.base, found), formula.exp, evaluate=False)
        if formula.is_Add:
            return reduce(algebra.add, (self._merged(part, found) for part in self._terms(formula)))
        inside = self._merged(formula.args[0], found)
        if formula.func is sp.UnevaluatedExpr:
            return inside if inside.is_Atom else sp.UnevaluatedExpr(inside)
        return formula.func(inside, evaluate=False)

    def _terms(self, formula: Formula) -> Iterator[Formula]:
        """With the known part of an arm, as in a + b + x, as one term."""
        known = [part for part in formula.args if self._is_length(part)]
        if known:
            yield reduce(algebra.add, known)
        yield from (part for part in formula.args if part not in known)

    def _factors(self, formula: Formula, found: list[Length], apart: int = 0) -> Formula:
        """A number goes with the length after it, as in q·2a."""
        if algebra.fraction(formula):
            return self._merged(formula, found)
        factors: list[Formula] = []
        for factor in formula.args:
            has_number = len(factors) > apart and factors[-1].is_Number
            if has_number and factor.is_Atom and self._is_length(pair := algebra.multiply(factors[-1], factor)):
                factors[-1] = pair
            else:
                factors.append(factor)
        return sp.Mul(*(self._merged(factor, found) for factor in factors), evaluate=False)

    def _is_length(self, formula: Formula) -> bool:
        """A length doubles when all the others do, and fits on the member."""
        if not all(leaf.is_Number or leaf in self._names for leaf in algebra.leaves(formula)):
            return False
        if sum(factor.is_Number for factor in algebra.factors(formula)) > 1:
            return False  # 2·2a is twice a length
        value = self._value(formula)
        fits = TIE < abs(value) / self._member.positions[-1] < 1 + TIE
        return fits and math.isclose(self._value(formula, 2), 2 * value)

    def _value(self, formula: Formula, scale: float = 1) -> float:
        def leaf(atom: Any) -> float:
            if isinstance(atom, Quantity):
                return atom.value * (scale if atom.unit.dimension == LENGTH else 1)
            return float(atom)

        return total(algebra.evaluate(part, leaf) for part in algebra.terms(formula))


def _definition(formula: Formula) -> Formula:
    return formula if (own := getattr(formula, "definition", None)) is None else own
