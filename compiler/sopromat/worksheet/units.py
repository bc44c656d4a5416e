"""Dimensions, and the units in which a course prints them. Every value in the program is in SI."""

import math
from dataclasses import dataclass
from typing import NamedTuple


class Dimension(NamedTuple):
    """Exponents of the base dimensions."""

    force: float = 0
    length: float = 0
    time: float = 0
    temperature: float = 0
    angle: float = 0

    def times(self, other: "Dimension", power: float = 1) -> "Dimension":
        return Dimension(*(round(own + power * theirs, 9) for own, theirs in zip(self, other, strict=True)))


NUMBER = Dimension()
LENGTH = Dimension(length=1)
AREA = Dimension(length=2)
FORCE = Dimension(force=1)
MOMENT = Dimension(force=1, length=1)
INTENSITY = Dimension(force=1, length=-1)
STRESS = Dimension(force=1, length=-2)
ANGLE = Dimension(angle=1)
POWER = Dimension(force=1, length=1, time=-1)
SPEED = Dimension(time=-1, angle=1)
TEMPERATURE = Dimension(temperature=1)
EXPANSION = Dimension(temperature=-1)


@dataclass(frozen=True, slots=True)
class Unit:
    """`name` is in Latin letters, which a language translates; `factor` is the unit's size in SI."""

    name: str
    factor: float
    dimension: Dimension


ONE = Unit("", 1, NUMBER)
PERCENT = Unit("%", 0.01, NUMBER)
M = Unit("m", 1, LENGTH)
CM = Unit("cm", 1e-2, LENGTH)
MM = Unit("mm", 1e-3, LENGTH)
CM2 = Unit("cm²", 1e-4, AREA)
CM3 = Unit("cm³", 1e-6, Dimension(length=3))
CM4 = Unit("cm⁴", 1e-8, Dimension(length=4))
SQUARE_M = Unit("m²", 1, AREA)
M3 = Unit("m³", 1, Dimension(length=3))
PER_M = Unit("m⁻¹", 1, Dimension(length=-1))
KN = Unit("kN", 1e3, FORCE)
KNM = Unit("kN·m", 1e3, MOMENT)
KN_PER_M = Unit("kN/m", 1e3, INTENSITY)
KNM_PER_M = Unit("kN·m/m", 1e3, FORCE)
KNM2 = Unit("kN·m²", 1e3, Dimension(force=1, length=2))
KNM3 = Unit("kN·m³", 1e3, Dimension(force=1, length=3))
MPA = Unit("MPa", 1e6, STRESS)
RAD = Unit("rad", 1, ANGLE)
DEGREE = Unit("°", math.pi / 180, ANGLE)
RIGHT_ANGLE = math.pi / 2
KW = Unit("kW", 1e3, POWER)
RAD_PER_S = Unit("rad/s", 1, SPEED)
RPM = Unit("rpm", math.pi / 30, SPEED)
KELVIN = Unit("K", 1, TEMPERATURE)
PER_KELVIN = Unit("K⁻¹", 1, EXPANSION)

_USUAL = {
    unit.dimension: unit
    for unit in (ONE, M, CM2, CM3, CM4, KN, KNM, KN_PER_M, MPA, DEGREE, KW, RAD_PER_S, KELVIN, PER_KELVIN)
}
_SI_NAMES = {STRESS: "Pa", POWER: "W"}
_SUPERSCRIPTS = str.maketrans("-0123456789.", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹˙")


def raised(name: str, power: float) -> str:
    return name if power == 1 else name + f"{power:g}".translate(_SUPERSCRIPTS)


def compound_name(powers: list[tuple[str, float]]) -> str:
    """kN·m, kN/cm² or K⁻¹ from the units and their powers."""
    above = "·".join(raised(name, power) for name, power in powers if power > 0)
    if not above:
        return "·".join(raised(name, power) for name, power in powers if power)
    return above + "".join("/" + raised(name, -power) for name, power in powers if power < 0)


def si_unit(dimension: Dimension) -> Unit:
    name = _SI_NAMES.get(dimension) or compound_name(list(zip(("N", "m", "s", "K", "rad"), dimension, strict=True)))
    return Unit(name, 1, dimension)


def usual_unit(dimension: Dimension) -> Unit:
    """Radians cancel beside a force or a length, as in power over speed."""
    if dimension.force or dimension.length:
        dimension = dimension._replace(angle=0)
    return _USUAL.get(dimension) or si_unit(dimension)
