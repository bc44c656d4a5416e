"""A textbook's formula converts its units itself: 9550·P/n, π·n/30, m·g. Ours carry theirs, and would do it twice."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

import sympy as sp

from sopromat.messages import msg
from sopromat.source.expressions import Parsed
from sopromat.source.spelling import Slip
from sopromat.worksheet import algebra
from sopromat.worksheet.algebra import Formula, Quantity
from sopromat.worksheet.terms import PI
from sopromat.worksheet.units import SPEED, Unit

# Times a power of ten, each turns P/n into a torque: from kW, from kW to kgf·m, and from metric horsepower.
_TORQUE_FACTORS = (9.55, 9.74, 7.162, 7.024)
_GRAVITY = 9.81

Factor = tuple[Formula, float]


class Names(NamedTuple):
    """What the file's names stand for."""

    columns: Mapping[str, Unit]
    definitions: Mapping[str, Parsed]

    def is_speed(self, factor: Formula) -> bool:
        if factor.is_Add:
            return all(any(map(self.is_speed, algebra.leaves(part))) for part in factor.args) and not factor.has(sp.Pow)
        if isinstance(factor, Quantity):
            return factor.unit.dimension == SPEED
        known = self.columns.get(_name(factor)) or self.definitions.get(_name(factor))
        return bool(known and known.dimension == SPEED)

    def is_weighed(self, factor: Formula) -> bool:
        """Whether it was typed in kilograms or tonnes, which are read as forces."""
        for leaf in algebra.leaves(factor):
            unit = leaf.typed if isinstance(leaf, Quantity) else self.columns.get(_name(leaf))
            defined = self.definitions.get(_name(leaf))
            if (unit and unit.name.startswith(("kgf", "tf"))) or (defined and self.is_weighed(defined.formula)):
                return True
        return False

    def constant(self, factor: Formula) -> float | None:
        """The value of a name that is given as a plain number."""
        defined = self.definitions.get(_name(factor))
        return float(defined.formula) if defined and defined.formula.is_Number else None


def _name(factor: Formula) -> str:
    return factor.name if factor.is_Symbol and not isinstance(factor, Quantity) else ""


def converted_once(text: str, formula: Formula, numerals: Sequence[float], names: Names) -> tuple[Formula, list[Slip]]:
    """The formula without the factors that convert its units, and the warning that says so.

    `numerals` are the plain numbers as they were typed, since a formula merges 2·9550 into one.
    """
    terms, causes = [], set[str]()
    for term in algebra.terms(formula):
        factors = list(_factors(term, 1))
        for cause, without in (("speed", _without_rpm), ("mass", _without_gravity)):
            if len(factors) > 1 and (left := without(factors, numerals, names)) is not None:
                causes.add(cause if left else "unclear")
                term = _product(factors := left) if left else term
        terms.append(term)
    if not causes:
        return formula, []
    if "unclear" in causes:
        message = msg(
            '"{text}" seems to convert a speed, which has its unit already and is converted once more', text=text
        )
        return formula, [Slip(message, msg('leave out the factors that convert: a torque is "P/n", in any units'))]
    formula = reduce(algebra.add, terms)
    plain = as_typed(formula)
    if "mass" in causes:
        message = msg(
            '"{text}" counts gravity twice, since kilograms and tonnes are read as weights; it is read as "{meant}"',
            text=text,
            meant=plain,
        )
    else:
        message = msg(
            '"{text}" converts a speed that has its unit already; it is read as "{meant}"', text=text, meant=plain
        )
    return formula, [Slip(message, msg('write "{meant}"', meant=plain))]


def _without_rpm(factors: list[Factor], numerals: Sequence[float], names: Names) -> list[Factor] | None:
    """None where nothing converts, and nothing at all where something does in a way that we do not know."""
    power = sum(exponent for factor, exponent in factors if names.is_speed(factor))
    if not power:
        return None
    for factor, exponent in factors:
        if exponent == -power and _is_torque_factor(names.constant(factor) or 0):
            return [one for one in factors if one[0] is not factor]
    if turns := sum(exponent for factor, exponent in factors if factor is PI.formula):
        rest = [one for one in factors if one[0] is not PI.formula]
        # The thirty may hold the thousand of kilowatts, and 2π/60 is π/30.
        minutes = next((n for n in numerals if n in (30, 60, 3e4, 6e4, 3e7, 6e7)), None)
        if minutes and abs(turns) == abs(power):
            return [*rest, (sp.Float(30 * 10 ** math.floor(math.log10(minutes / 29))), turns)]
        return [*rest, (sp.Integer(2), -turns)] if turns == power and 2 in numerals else []
    for numeral in numerals:
        if _is_torque_factor(numeral) and _holds(factors, numeral**-power):
            return [*factors, (sp.Float(numeral), power)]
        if math.isclose(numeral, math.pi / 30, rel_tol=3e-3) and _holds(factors, numeral**power):
            return [*factors, (sp.Float(numeral), -power)]
        if any(math.isclose(numeral, turn, rel_tol=1e-3) for turn in (math.pi, math.tau)):
            return []
    return [] if math.isclose(abs(_coefficient(factors)), 60.0**-power) else None


def _is_torque_factor(number: float) -> bool:
    mantissa = number / 10 ** math.floor(math.log10(number)) if number > 1 else 0
    return any(math.isclose(mantissa, known, rel_tol=1e-3) for known in _TORQUE_FACTORS)


def _without_gravity(factors: list[Factor], numerals: Sequence[float], names: Names) -> list[Factor] | None:
    if not any(exponent == 1 and names.is_weighed(factor) for factor, exponent in factors):
        return None
    for factor, exponent in factors:
        number = names.constant(factor) or 0
        if exponent == 1 and (_is_gravity(number) or (_name(factor) == "g" and number == 10)):
            return [one for one in factors if one[0] is not factor]
    numeral = next(filter(_is_gravity, numerals), None)
    return [*factors, (sp.Float(numeral), -1)] if numeral and _holds(factors, numeral) else None


def _is_gravity(number: float) -> bool:
    return math.isclose(number, _GRAVITY, rel_tol=2e-3)


def _holds(factors: list[Factor], number: float) -> bool:
    """Whether this term has the number among its own, which another term of the sum may not."""
    rest = abs(_coefficient(factors)) / number
    return math.isclose(rest, round(rest, 2), rel_tol=1e-9) or any(math.isclose(rest * k, 1) for k in range(2, 9))


def _factors(formula: Formula, exponent: float) -> Iterator[Factor]:
    if formula.is_Mul:
        for part in formula.args:
            yield from _factors(part, exponent)
    elif formula.is_Pow and formula.exp.is_Integer:
        yield from _factors(formula.base, exponent * int(formula.exp))
    else:
        yield formula, exponent


def _coefficient(factors: list[Factor]) -> float:
    return math.prod(float(factor) ** exponent for factor, exponent in factors if factor.is_Number)


def _product(factors: list[Factor]) -> Formula:
    number = _coefficient(factors)
    is_divisor = 0 < abs(number) < 1 and math.isclose(1 / number, round(1 / number))
    above, below = (math.copysign(1, number), round(1 / abs(number))) if is_divisor else (float(f"{number:.12g}"), 1)
    sides = [algebra.constant(above), algebra.constant(below)]
    for factor, exponent in factors:
        if not factor.is_Number:
            sides[exponent < 0] = algebra.multiply(sides[exponent < 0], algebra.power(factor, abs(exponent)))
    return algebra.divide(*sides)


def as_typed(formula: Formula) -> str:
    """As an author would type it."""

    def enclosed(part: Formula) -> str:
        is_plain = part.is_Atom and not getattr(part, "typed", None)
        return as_typed(part) if is_plain else f"({as_typed(part)})"

    if isinstance(formula, Quantity):
        return f"{formula.value / formula.typed.factor:.12g} {formula.typed.name}" if formula.typed else "pi"
    if formula.is_Atom:
        return f"{float(formula):.12g}" if formula.is_Number else str(formula)
    if formula.is_Add:
        return " + ".join(map(as_typed, formula.args)).replace("+ -", "- ")
    if (inner := algebra.negated(formula)) is not None:
        return "-" + (enclosed(inner) if inner.is_Add else as_typed(inner))
    if (parts := algebra.fraction(formula)) is not None:
        return f"{as_typed(parts[0]) if parts[0].is_Mul else enclosed(parts[0])}/{enclosed(parts[1])}"
    if formula.is_Mul:
        return "*".join(map(enclosed, formula.args))
    if formula.is_Pow:
        return f"{enclosed(formula.base)}^({formula.exp})"
    return f"{formula.func.__name__}({as_typed(formula.args[0])})"
