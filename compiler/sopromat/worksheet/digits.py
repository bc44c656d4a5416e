"""A number as it is printed."""

import math
from typing import NamedTuple

from sopromat.worksheet.algebra import Quantity
from sopromat.worksheet.terms import formula_of
from sopromat.worksheet.units import Unit


class Decimal(NamedTuple):
    """digits · 10^exponent, where `digits` has a decimal point and may have a minus."""

    digits: str
    exponent: int = 0

    @property
    def value(self) -> float:
        return float(f"{self.digits}e{self.exponent}")


def significant(number: float, digits: int, exact_up_to: int = 0) -> Decimal:
    """Significant digits without trailing zeros. A number that ends within `exact_up_to` digits keeps them all."""
    number = float(f"{number:.13g}")
    if not number:
        return Decimal("0")
    if math.isclose(float(f"{number:.{max(exact_up_to, 1)}g}"), number, rel_tol=1e-11):
        digits = max(digits, exact_up_to)
    mantissa, _, power = f"{number:.{digits - 1}e}".partition("e")
    mantissa, exponent = mantissa.rstrip("0").rstrip("."), int(power)
    is_round = len(mantissa.lstrip("-")) <= 3 and math.isclose(float(f"{mantissa}e{power}"), number, rel_tol=1e-11)
    if exponent < -3 or exponent > 6 or (exponent > 3 and is_round):
        return Decimal(mantissa, exponent)
    text = f"{number:.{max(digits - 1 - exponent, 0)}f}"
    return Decimal(text.rstrip("0").rstrip(".") if "." in text else text)


def rounded(number: float, unit: Unit, digits: int) -> Decimal:
    """The number in `unit`. A datum keeps every digit that its author typed, unless it is converted to other digits."""
    formula = formula_of(number)
    typed = formula.typed if isinstance(formula, Quantity) else None
    shift = math.log10(typed.factor / unit.factor) if typed else 0.5
    digits -= unit.name == "%"
    return significant(float(number) / unit.factor, digits, 9 if abs(shift - round(shift)) < 1e-9 else digits + 1)
