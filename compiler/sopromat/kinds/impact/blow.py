"""A falling weight: its static effect in general form, and what the blow does to one section."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from sopromat.kinds.impact.answers import DYNAMIC_FACTOR, DYNAMIC_STRESS, STATIC_DEFLECTION, STATIC_STRESS
from sopromat.mechanics.solids import CrossSection
from sopromat.steps.strength import Verdict
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import sqrt
from sopromat.worksheet.units import ONE


@dataclass(slots=True)
class Statics:
    """The weight laid on gently: M = `moment`·P·l and Δ = `sag`·P·l³/(E·I), each factor as a fraction."""

    weight: float
    height: float
    length: float
    modulus: float
    moment: tuple[float, float]
    sag: tuple[float, float]

    def stress(self, section_modulus: float) -> float:
        return self.moment[0] * self.weight * self.length / (self.moment[1] * section_modulus)

    def deflection(self, inertia: float) -> float:
        return self.sag[0] * self.weight * self.length**3 / (self.sag[1] * self.modulus * inertia)

    def simple_factor(self, inertia: float) -> float:
        """√(2h/Δ), with the deflection written out."""
        return sqrt(
            2 * self.sag[1] * self.height * self.modulus * inertia / (self.sag[0] * self.weight * self.length**3)
        )

    def in_numbers(self) -> "Statics":
        moment, sag = ((float(above), float(below)) for above, below in (self.moment, self.sag))
        return Statics(float(self.weight), float(self.height), float(self.length), float(self.modulus), moment, sag)


@dataclass(slots=True)
class Strike:
    """One section under the blow, with the full dynamic factor."""

    section: CrossSection
    lines: list[float]
    static: float
    deflection: float
    factor: float
    stress: float
    verdict: Verdict | None = None


def plain_share(sheet: Sheet, symbol: str, formula: float, bound: int = 10) -> tuple[float, float]:
    """A plain fraction, as in a handbook's Pl³/(48EI), where the factor is one; else the named factor over 1."""
    named = sheet.let(symbol, formula, ONE)
    fraction = Fraction(float(named)).limit_denominator(1000) if sheet.worked else None
    if fraction and fraction.numerator < bound and math.isclose(fraction, named, rel_tol=1e-11):
        return fraction.numerator, fraction.denominator
    return named, 1


def struck(sheet: Sheet, statics: Statics, make_section: Callable[[], CrossSection]) -> Strike:
    """The section is made here, so that the sizes which follow from its ratio are among its lines."""
    with sheet.step() as lines:
        section = make_section()
        modulus, inertia = section.get("W_z"), section.get("I_z")
    static = sheet.find(STATIC_STRESS, statics.stress(modulus))
    deflection = sheet.find(STATIC_DEFLECTION, statics.deflection(inertia))
    factor = sheet.find(DYNAMIC_FACTOR, 1 + sqrt(1 + 2 * statics.height / deflection))
    return Strike(section, lines, static, deflection, factor, sheet.find(DYNAMIC_STRESS, factor * static))
