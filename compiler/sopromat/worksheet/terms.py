"""Numbers that remember their formula.

A solver is plain arithmetic. Fed with floats, it gives a row of a key. Fed with terms, the same arithmetic also builds
the SymPy formula that the report prints, so a printed formula cannot differ from the one that was computed.
"""

import math
from collections.abc import Iterable
from functools import reduce
from typing import Any

import sympy as sp

from sopromat.worksheet import algebra
from sopromat.worksheet.algebra import Formula, Quantity
from sopromat.worksheet.units import ONE, Unit

# Sums smaller than this share of their terms are round-off.
NOISE = 1e-11


class Term(float):
    """A float together with the formula that gave it."""

    __slots__ = ("formula",)
    formula: Formula

    def __new__(cls, value: float, formula: Formula) -> "Term":
        self = super().__new__(cls, value)
        self.formula = formula
        return self

    def __add__(self, other: float) -> float:
        return Term(float(self) + float(other), algebra.add(self.formula, formula_of(other)))

    def __radd__(self, other: float) -> float:
        return Term(float(other) + float(self), algebra.add(formula_of(other), self.formula))

    def __sub__(self, other: float) -> float:
        return self + -other

    def __rsub__(self, other: float) -> float:
        return other + -self

    def __mul__(self, other: float) -> float:
        return Term(float(self) * float(other), algebra.multiply(self.formula, formula_of(other)))

    def __rmul__(self, other: float) -> float:
        return Term(float(other) * float(self), algebra.multiply(formula_of(other), self.formula))

    def __truediv__(self, other: float) -> float:
        return Term(float(self) / float(other), algebra.divide(self.formula, formula_of(other)))

    def __rtruediv__(self, other: float) -> float:
        return Term(float(other) / float(self), algebra.divide(formula_of(other), self.formula))

    def __pow__(self, exponent: float, modulo: None = None) -> float:
        if self.formula is sp.S.Zero:
            return self
        return Term(math.pow(self, exponent), algebra.power(self.formula, float(exponent)))

    def __neg__(self) -> float:
        return Term(-float(self), algebra.negate(self.formula))

    def __abs__(self) -> float:
        """Bars are printed only where they change something."""
        return self.through(sp.Abs) if self < 0 else self

    def through(self, function: Any) -> float:
        return Term(algebra.FUNCTIONS[function](float(self)), function(self.formula, evaluate=False))


def formula_of(number: float) -> Formula:
    return number.formula if isinstance(number, Term) else algebra.constant(number)


def term(quantity: Quantity) -> Term:
    return Term(quantity.value, quantity)


PI = term(Quantity("π", math.pi, ONE))


def sqrt(number: float) -> float:
    return number**0.5  # type: ignore[no-any-return]


def root(number: float, degree: int) -> float:
    return number ** (1 / degree)  # type: ignore[no-any-return]


def sin(angle: float) -> float:
    return angle.through(sp.sin) if isinstance(angle, Term) else math.sin(angle)


def cos(angle: float) -> float:
    return angle.through(sp.cos) if isinstance(angle, Term) else math.cos(angle)


def tan(angle: float) -> float:
    return angle.through(sp.tan) if isinstance(angle, Term) else math.tan(angle)


def atan(number: float) -> float:
    return number.through(sp.atan) if isinstance(number, Term) else math.atan(number)


def total(parts: Iterable[float], noise: float = 0.0) -> float:
    """A sum that is exactly zero where its terms cancel, or where it is no more than `noise`."""
    result, scale = 0.0, 0.0
    for part in parts:
        result += part
        scale += math.fabs(part)
    if math.fabs(result) <= NOISE * scale + noise:
        return Term(0.0, result.formula) if isinstance(result, Term) else 0.0
    return result


def sign_of(number: float) -> int:
    return (number > 0) - (number < 0)


def tidy(length: float) -> float:
    """A length with its like terms merged."""
    return Term(length, algebra.collect(length.formula)) if isinstance(length, Term) else length


def bracket(number: float) -> float:
    """A sum that keeps its brackets inside a longer sum."""
    if isinstance(number, Term) and number.formula.is_Add:
        return Term(number, sp.UnevaluatedExpr(number.formula))
    return number


def spelt_out(number: float) -> float:
    """A named quantity's own formula, to print in place of its symbol."""
    if isinstance(number, Term) and isinstance(number.formula, Quantity) and number.formula.definition is not None:
        return Term(number, number.formula.definition)
    return number


def signed(sign: int, number: float) -> float:
    """sign · number, with the sign carried into each term of a sum."""
    if sign > 0 or not isinstance(number, Term):
        return sign * number
    flipped = [algebra.negate(part) for part in algebra.terms(number.formula)]
    return Term(-float(number), reduce(algebra.add, flipped))


def anonymous(value: float, unit: Unit) -> float:
    """A number that stands in a formula with no symbol of its own."""
    return -anonymous(-value, unit) if value < 0 else term(Quantity("", float(value), unit)) if value else 0.0


def unnamed(number: float) -> float:
    """A named quantity as a bare number, where its symbol would only clutter the formula."""
    formula = number.formula if isinstance(number, Term) else None
    return anonymous(number, formula.unit) if isinstance(formula, Quantity) else number


def as_printed(constant: float, beside: float) -> float:
    """A constant that is written out where `beside` is, and not merged with its neighbours."""
    return Term(constant, algebra.constant(constant)) if isinstance(beside, Term) else constant


def typed(value: float, unit: Unit) -> float:
    """A number that prints with every digit that its author gave it."""
    return term(Quantity("", value, unit, typed=unit))


def symbol_of(number: float) -> str:
    return number.formula.symbol if isinstance(number, Term) and isinstance(number.formula, Quantity) else ""


def is_derived(number: float) -> bool:
    """Whether a named quantity came from a formula, and not from a table or a default."""
    return getattr(formula_of(number), "definition", None) is not None


def subscripted(symbol: str, tail: str) -> str:
    """The symbol with `tail` added to its subscript."""
    stem, found, rest = symbol.partition("_{")
    own, _, after = rest.partition("}")
    return f"{stem}_{{{own}{' ' * ('@' in own)}{tail}}}{after}" if found else f"{symbol}_{{{tail}}}"


def label(number: float) -> str:
    """A short formula as a line of markup, for a symbol's argument or a figure."""
    return algebra.markup(number.formula) if isinstance(number, Term) else ""


def leading_to(results: Iterable[float], lines: Iterable[float]) -> list[float]:
    """Those of `lines` that the results rest on."""
    used, waiting = set[Formula](), [formula_of(result) for result in results]
    while waiting:
        fresh = set(algebra.leaves(waiting.pop())) - used
        used |= fresh
        waiting += [leaf.definition for leaf in fresh if getattr(leaf, "definition", None) is not None]
    return [line for line in lines if formula_of(line) in used]
