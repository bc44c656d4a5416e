"""SymPy formulas that keep the order and the shape in which a person writes them.

SymPy sorts and merges whatever it evaluates, so these builders leave every node unevaluated.
"""

import math
import operator
from collections.abc import Callable
from functools import reduce
from typing import Any, TypeAlias

import sympy as sp

from sopromat.worksheet.units import Unit

Formula: TypeAlias = sp.Expr

FUNCTIONS: dict[Any, Callable[[float], float]] = {
    sp.sin: math.sin,
    sp.cos: math.cos,
    sp.tan: math.tan,
    sp.atan: math.atan,
    sp.Abs: abs,
}


class Quantity(sp.Dummy):  # type: ignore[misc]
    """A leaf of a formula.

    `symbol` is markup such as `M_{z1}`, and is empty for a literal. `definition` is the formula that gave the value.
    `value` is NaN for a variable or an unknown. `typed` is the unit in which the author gave it.
    """

    symbol: str
    value: float
    unit: Unit
    definition: Formula | None
    typed: Unit | None

    def __new__(
        cls, symbol: str, value: float, unit: Unit, definition: Formula | None = None, typed: Unit | None = None
    ) -> "Quantity":
        self: Quantity = super().__new__(cls, "q")
        self.symbol, self.value, self.unit, self.definition, self.typed = symbol, value, unit, definition, typed
        return self


def constant(number: float) -> Formula:
    if number < 0:
        return negate(constant(-number))
    return sp.Integer(int(number)) if number == int(number) else sp.Float(number)


def negated(formula: Formula) -> Formula | None:
    """x, if the formula is −x."""
    return formula.args[1] if formula.is_Mul and formula.args[0] is sp.S.NegativeOne else None


def fraction(formula: Formula) -> tuple[Formula, Formula] | None:
    """The numerator and the denominator, if the formula is a fraction."""
    if formula.is_Mul and formula.args[-1].is_Pow and formula.args[-1].exp is sp.S.NegativeOne:
        return formula.args[0], formula.args[1].base
    return None


def terms(formula: Formula) -> tuple[Formula, ...]:
    return tuple(formula.args) if formula.is_Add else (formula,)


def factors(formula: Formula) -> tuple[Formula, ...]:
    return tuple(formula.args) if formula.is_Mul and not fraction(formula) else (formula,)


def negate(formula: Formula) -> Formula:
    inner = negated(formula)
    if inner is not None:
        return inner
    return formula if formula is sp.S.Zero else sp.Mul(sp.S.NegativeOne, formula, evaluate=False)


def add(left: Formula, right: Formula) -> Formula:
    if left is sp.S.Zero or right is sp.S.Zero:
        return right if left is sp.S.Zero else left
    return sp.Add(*terms(left), *terms(right), evaluate=False)


def _sign_in_front(join: Callable[[Formula, Formula], Formula], left: Formula, right: Formula) -> Formula:
    plain_left, plain_right = negated(left), negated(right)
    joined = join(left if plain_left is None else plain_left, right if plain_right is None else plain_right)
    return joined if (plain_left is None) == (plain_right is None) else negate(joined)


def _product(left: Formula, right: Formula) -> Formula:
    if left is sp.S.One or right is sp.S.One:
        return right if left is sp.S.One else left
    if left.is_Number and right.is_Number:
        return constant(float(left) * float(right))
    return sp.Mul(*factors(left), *factors(right), evaluate=False)


def _quotient(left: Formula, right: Formula) -> Formula:
    return left if right is sp.S.One else sp.Mul(left, sp.Pow(right, -1, evaluate=False), evaluate=False)


def multiply(left: Formula, right: Formula) -> Formula:
    return sp.S.Zero if left is sp.S.Zero or right is sp.S.Zero else _sign_in_front(_product, left, right)


def divide(left: Formula, right: Formula) -> Formula:
    return left if left is sp.S.Zero else _sign_in_front(_quotient, left, right)


def power(base: Formula, exponent: float) -> Formula:
    if exponent < 0:
        return divide(sp.S.One, power(base, -exponent))
    return base if exponent == 1 else sp.Pow(base, sp.Rational(exponent).limit_denominator(1000), evaluate=False)


def evaluate(formula: Formula, leaf: Callable[[Any], Any]) -> Any:
    """Work a formula out with `leaf(atom)` for each atom; the leaves may be floats, terms or SymPy's own."""
    if formula.is_Atom:
        return leaf(formula)
    if (parts := fraction(formula)) is not None:
        return evaluate(parts[0], leaf) / evaluate(parts[1], leaf)
    if formula.is_Pow:
        return evaluate(formula.base, leaf) ** (int(formula.exp) if formula.exp.is_Integer else float(formula.exp))
    values = [evaluate(argument, leaf) for argument in formula.args]
    if formula.is_Add or formula.is_Mul:
        return reduce(operator.add if formula.is_Add else operator.mul, values)
    if formula.func is sp.UnevaluatedExpr:
        return values[0]
    if isinstance(values[0], sp.Basic):
        return formula.func(values[0])
    apply = getattr(values[0], "through", None)
    return apply(formula.func) if apply else FUNCTIONS[formula.func](values[0])


def canonical(formula: Formula) -> Formula:
    """The same formula in SymPy's own evaluated form, for algebra."""
    return evaluate(formula, lambda atom: sp.Rational(str(atom)) if atom.is_Float else atom)


def leaves(formula: Formula) -> list[Any]:
    """The atoms, from left to right, without the signs and exponents."""
    if formula.is_Atom:
        return [] if formula is sp.S.NegativeOne else [formula]
    return leaves(formula.base) if formula.is_Pow else [leaf for part in formula.args for leaf in leaves(part)]


def collect(formula: Formula) -> Formula:
    """Merge like terms, as in a + b − a = b, keeping the order of first mention."""
    order = list(dict.fromkeys(leaf for leaf in leaves(formula) if leaf.is_Symbol))
    merged = sp.expand(canonical(formula)).as_coefficients_dict()
    if not all(key in order and merged[key].is_Rational for key in merged if merged[key]):
        return formula
    result = sp.S.Zero
    for symbol in sorted(order, key=lambda leaf: bool(merged.get(leaf, 0) < 0)):
        share = sp.Rational(merged.get(symbol, 0))
        if share.q % 5 and share.q <= 64:
            result = add(result, divide(multiply(constant(share.p), symbol), constant(share.q)))
        else:
            result = add(result, multiply(constant(float(share)), symbol))

    def bulk(one: Formula) -> tuple[int, int]:
        return sum(leaf.is_Symbol for leaf in leaves(one)), len(leaves(one))

    return result if bulk(result) < bulk(formula) else formula


def markup(formula: Formula) -> str:
    """A formula in one line, in the markup of symbols: 2a, l − a, qa^{2}/2."""

    def bracketed(part: Formula, needed: bool) -> str:
        return f"({markup(part)})" if needed or part.is_Add else markup(part)

    if formula.is_Atom:
        return getattr(formula, "symbol", "") or f"{float(getattr(formula, 'value', formula)):g}"
    if (inner := negated(formula)) is not None:
        return "−" + bracketed(inner, False)
    if (parts := fraction(formula)) is not None:
        return f"{bracketed(parts[0], False)}/{bracketed(parts[1], parts[1].is_Mul)}"
    if formula.is_Add:
        return " + ".join(map(markup, formula.args)).replace("+ −", "− ")
    if formula.is_Mul:
        texts = [bracketed(part, False) for part in formula.args]
        return texts[0] + "".join("·" + text if text[0].isdigit() else text for text in texts[1:])
    if formula.is_Pow:
        return f"{bracketed(formula.base, not formula.base.is_Atom)}^{{{formula.exp}}}"
    inside = markup(formula.args[0])
    return f"|{inside}|" if formula.func is sp.Abs else f"@{formula.func.__name__}({inside})"
