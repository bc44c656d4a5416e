"""The audit's own table of units, in both languages."""

import math
import re
from typing import NamedTuple


class Unit(NamedTuple):
    """`powers` are those of the newton, the metre, the second and the kelvin. `is_angle` tells a radian from a 1."""

    factor: float
    powers: tuple[float, ...] = (0, 0, 0, 0)
    is_angle: bool = False


class Unreadable(Exception):
    pass


NONE, DEGREE, PERCENT = Unit(1), Unit(math.pi / 180, is_angle=True), Unit(0.01)
RPM = Unit(math.pi / 30, (0, 0, -1, 0))
_FORCE, _LENGTH, _STRESS, _POWER, _TIME = (1, 0, 0, 0), (0, 1, 0, 0), (1, -2, 0, 0), (1, 1, -1, 0), (0, 0, 1, 0)
_TABLE = {
    "m м": Unit(1, _LENGTH), "dm дм": Unit(0.1, _LENGTH), "cm см": Unit(0.01, _LENGTH), "mm мм": Unit(1e-3, _LENGTH),
    "N Н": Unit(1, _FORCE), "kN кН": Unit(1e3, _FORCE), "MN МН": Unit(1e6, _FORCE),
    "kgf кгс": Unit(9.80665, _FORCE), "tf тс": Unit(9806.65, _FORCE),
    "Pa Па": Unit(1, _STRESS), "kPa кПа": Unit(1e3, _STRESS), "MPa МПа": Unit(1e6, _STRESS),
    "GPa ГПа": Unit(1e9, _STRESS), "W Вт": Unit(1, _POWER), "kW кВт": Unit(1e3, _POWER),
    "s с": Unit(1, _TIME), "rpm об/мин": RPM,
    "rad рад": Unit(1, is_angle=True), "° град deg degrees": DEGREE, "%": PERCENT, "K К": Unit(1, (0, 0, 0, 1)),
}  # fmt: skip
_UNITS = {name: unit for names, unit in _TABLE.items() for name in names.split()}
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_PART = re.compile(r"([·/]?)([^\d·/.-]+)(-?[\d.]+)?")


def read_unit(text: str) -> Unit:
    """From plain text such as кН·м2, cm⁴ or kN/m."""
    text = text.translate(_RAISED)
    if text in _UNITS:
        return _UNITS[text]
    parts = _PART.findall(text)
    if "".join(map("".join, parts)) != text or any(name not in _UNITS for _, name, _ in parts):
        raise Unreadable(f"unknown unit {text}")
    factor, powers = 1.0, NONE.powers
    for sign, name, exponent in parts:
        power = float(exponent or 1) * (-1 if sign == "/" else 1)
        factor *= _UNITS[name].factor ** power
        powers = tuple(own + power * added for own, added in zip(powers, _UNITS[name].powers, strict=True))
    return Unit(factor, powers)
