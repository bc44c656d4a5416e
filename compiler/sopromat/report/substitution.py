"""The numbers that go into a formula: in which units, and to how many digits."""

import math
from dataclasses import dataclass
from typing import Any

import sympy as sp

from sopromat.notation import Notation
from sopromat.report import tex
from sopromat.report.formula import Leaf
from sopromat.worksheet import algebra
from sopromat.worksheet import units as u
from sopromat.worksheet.algebra import Formula, Quantity
from sopromat.worksheet.digits import Decimal
from sopromat.worksheet.terms import term
from sopromat.worksheet.units import Unit

# Half of what a reader may be promised (0.2 %), so that no line comes near the limit.
TOLERANCE = 1e-3
MOST_EXTRA_DIGITS = 8


@dataclass(frozen=True)
class System:
    """Coherent units: any formula that is true in SI is true in them."""

    force: Unit
    length: Unit

    def unit(self, own: Unit) -> Unit:
        """The system's unit for a quantity whose own is `own`."""
        dimension = own.dimension
        factor = self.force.factor**dimension.force * self.length.factor**dimension.length
        if math.isclose(factor, own.factor):
            return own
        if self is SI or not (dimension.force or dimension.length):
            return u.si_unit(dimension)
        name = u.compound_name([(self.force.name, dimension.force), (self.length.name, dimension.length)])
        return Unit(name, factor, dimension)


_NEWTON = u.si_unit(u.FORCE)
SI = System(_NEWTON, u.M)
STATICS = System(u.KN, u.M)
GEOMETRY = System(u.KN, u.CM)
# Also the system of megapascals.
MILLIMETRES = System(_NEWTON, u.MM)


def system_for(formula: Formula, result: Unit) -> System:
    """Equilibrium is in kN and m, and geometry in cm; where stress meets force or size, the numbers are in SI."""
    units = [leaf.unit for leaf in algebra.leaves(formula) if isinstance(leaf, Quantity)]
    units = [unit for unit in (*units, result) if unit.dimension.force or unit.dimension.length]
    names = {unit.name for unit in units}
    if names == {"MPa"} or names == {"mm"} or (names == {"mm", "m"} and result == u.MM and not _multiplies(formula)):
        return MILLIMETRES
    if all(name.startswith(("kN", "m")) and name != "mm" for name in names):
        return STATICS
    if not any(unit.dimension.force for unit in units) and any(name.startswith("cm") for name in names):
        return GEOMETRY
    return SI


def _multiplies(formula: Formula) -> bool:
    lengths = (
        sum(getattr(leaf, "unit", u.ONE) != u.ONE for leaf in algebra.leaves(part)) for part in algebra.terms(formula)
    )
    return max(lengths) > 1


@dataclass(frozen=True)
class Numbers:
    """The printed form of each quantity in one line. `degrees` keeps angles in degrees outside a sine too."""

    notation: Notation
    system: System
    extra: int = 0
    degrees: bool = False

    def decimal(self, number: float, own: Unit) -> tuple[Decimal, Unit]:
        """A number in this system. In SI it keeps the digits of its own unit: 27·10³, not 2,7·10⁴."""
        unit = self.system.unit(own)
        ten = math.log10(own.factor / unit.factor)
        plain = self.notation.rounded(number, unit, self.extra)
        if self.system is not SI or abs(ten - round(ten)) > 1e-9 or own.dimension == u.NUMBER or not number:
            return plain, unit
        digits, exponent = self.notation.rounded(number, own, self.extra)
        if (0.01 if ten > -3.5 else 0.1) <= abs(plain.value) < 1000 or (abs(float(digits)) < 0.1 and not exponent):
            # A long whole number shows more digits than others do, and keeps them here: 1205 mm is 1,205 m.
            shown = len(digits.lstrip("-")) if "." not in digits else 0
            return self.notation.rounded(number, unit, max(self.extra, shown - self.notation.digits)), unit
        return Decimal(digits, exponent + round(ten)), unit

    def leaf(self, quantity: Quantity, in_angle: bool) -> Leaf:
        if math.isnan(quantity.value):
            return symbolic(self.notation, quantity)
        if self._in_degrees(quantity, in_angle):
            decimal = self.notation.rounded(term(quantity), u.DEGREE, self.extra)
            return Leaf(_in_degrees(self.notation, decimal), True, False)
        decimal, _ = self.decimal(term(quantity), quantity.unit)
        return Leaf(tex.number(self.notation, decimal), True, not decimal.exponent)

    def worked_out(self, formula: Formula) -> float:
        """What a calculator gives for the printed numbers, in SI."""
        inside = {leaf for call in formula.atoms(sp.sin, sp.cos, sp.tan) for leaf in algebra.leaves(call)}

        def value(atom: Any) -> float:
            if not isinstance(atom, Quantity):
                return float(atom)
            if self._in_degrees(atom, atom in inside):
                return self.notation.rounded(term(atom), u.DEGREE, self.extra).value * u.DEGREE.factor
            decimal, unit = self.decimal(term(atom), atom.unit)
            return decimal.value * unit.factor

        try:
            return float(algebra.evaluate(formula, value))
        except (ArithmeticError, TypeError):
            return math.nan

    def _in_degrees(self, quantity: Quantity, in_angle: bool) -> bool:
        return quantity.unit == u.DEGREE and (in_angle or self.degrees)


def _in_degrees(notation: Notation, decimal: Decimal) -> str:
    text = tex.number(notation, decimal)
    return (f"({text})" if decimal.exponent else text) + tex.unit(notation, u.DEGREE)


def symbolic(notation: Notation, quantity: Quantity) -> Leaf:
    """A quantity's symbol; a literal has none, and stands as it was typed."""
    if quantity.symbol:
        return Leaf(
            tex.symbol(notation, quantity.symbol), False, "^" not in quantity.symbol and "′" not in quantity.symbol
        )
    return Leaf(measure(notation, term(quantity), quantity.typed or quantity.unit), True, quantity.unit == u.ONE)


def measure(notation: Notation, number: float, unit: Unit, extra: int = 0) -> str:
    decimal = notation.rounded(number, unit, extra)
    return (
        _in_degrees(notation, decimal) if unit == u.DEGREE else tex.number(notation, decimal) + tex.unit(notation, unit)
    )


def enough_digits(notation: Notation, formula: Formula, result: float, unit: Unit, extra: int = 0) -> Numbers:
    """The fewest digits with which the printed numbers give the printed result; where terms cancel, that is more."""
    system = system_for(formula, unit)
    # A result that is converted is printed twice, and a long whole number may show more digits the first time.
    first = Numbers(notation, system, extra)

    def shown(number: float) -> list[float]:
        decimal, own = first.decimal(number, unit)
        converted = [] if unit in (u.PERCENT, u.DEGREE) else [decimal.value * own.factor]
        return [*converted, notation.rounded(number, unit, extra).value * unit.factor]

    tolerance = TOLERANCE
    if _is_plain_sum(formula) or _is_short_product(formula, Numbers(notation, system, extra)):
        # A reader works these out in the head, and sees a last digit that is off by one.
        digits = notation.rounded(result, unit, extra).digits.lstrip("-0.").replace(".", "")
        figures = float(f"0.{digits}") * 10 ** max(len(digits), notation.digits + extra)
        tolerance = min(TOLERANCE, 0.499 / figures)
    for more in range(extra, extra + MOST_EXTRA_DIGITS):
        numbers = Numbers(notation, system, more, unit == u.DEGREE)
        found = numbers.worked_out(formula)
        if math.isfinite(found) and all(
            own == printed or abs(found - printed) <= tolerance * abs(printed)
            for own, printed in zip(shown(found), shown(result), strict=True)
        ):
            break
        # A result of few digits may itself be further than that from the exact value.
        if math.isclose(found, result, rel_tol=TOLERANCE / 10 if tolerance == TOLERANCE else 1e-8):
            break
    return numbers


def _is_short_product(formula: Formula, numbers: Numbers) -> bool:
    """Of two numbers that print with three digits at most, as 1,5·149 does."""
    if not (formula.is_Mul and len(formula.args) == 2 and all(factor.is_Atom for factor in formula.args)):
        return False
    printed = (numbers.decimal(term(one), one.unit)[0] for one in formula.args if isinstance(one, Quantity))
    return all(len(decimal.digits.replace(".", "").strip("-0")) <= 3 for decimal in printed)


def _is_plain_sum(formula: Formula) -> bool:
    """Or a difference that is then scaled, as in (a − b)/2."""
    if (parts := algebra.fraction(formula)) is not None:
        return bool(parts[1].is_Number) and _is_plain_sum(parts[0])
    if formula.func in (sp.Abs, sp.UnevaluatedExpr) or algebra.negated(formula) is not None:
        return _is_plain_sum(formula.args[-1])
    return bool(formula.is_Add) and all(len(algebra.leaves(part)) == 1 or _is_plain_sum(part) for part in formula.args)


def digits_to_convert(notation: Notation, number: float, unit: Unit) -> int:
    """The extra digits that a result needs if it is to be converted once more, as radians are to degrees."""
    for extra in range(MOST_EXTRA_DIGITS):
        if math.isclose(notation.rounded(number, unit, extra).value * unit.factor, number, rel_tol=TOLERANCE / 2):
            break
    return extra


def vanishing_digits(notation: Notation, formula: Formula, unit: Unit) -> tuple[Numbers, bool]:
    """Digits for a formula that is zero, and whether the printed numbers cancel exactly or only nearly."""
    system = system_for(formula, unit)
    trials = [Numbers(notation, system, extra, unit == u.DEGREE) for extra in range(MOST_EXTRA_DIGITS)]
    size = max(abs(trials[0].worked_out(leaf)) for leaf in _summands(formula))
    for numbers in trials[:3]:
        if abs(numbers.worked_out(formula)) <= 1e-12 * size:
            return numbers, True
    scale = min(size, system.unit(unit).factor)
    return next((one for one in trials if abs(one.worked_out(formula)) <= TOLERANCE * scale), trials[-1]), False


def _summands(formula: Formula) -> tuple[Formula, ...]:
    """The terms of the sum that makes the formula vanish, each times whatever multiplies that sum."""
    if (parts := algebra.fraction(formula)) is not None:
        return tuple(algebra.divide(part, parts[1]) for part in _summands(parts[0]))
    return algebra.terms(formula)
