"""A falling weight: its static effect in general form, and what the blow does to one section."""

from collections.abc import Callable
from dataclasses import dataclass

from sopromat.kinds.impact.answers import DYNAMIC_FACTOR, DYNAMIC_STRESS, STATIC_DEFLECTION, STATIC_STRESS
from sopromat.kinds.impact.general import Ratio
from sopromat.mechanics.solids import CrossSection
from sopromat.steps.strength import Verdict
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import sqrt


@dataclass(slots=True)
class Statics:
    """The weight laid on gently: M = P·`moment` and Δ = P·`sag`/(E·I)."""

    weight: float
    height: float
    modulus: float
    moment: Ratio
    sag: Ratio

    def stress(self, section_modulus: float) -> float:
        return self.moment.of(self.weight, section_modulus)

    def deflection(self, inertia: float) -> float:
        return self.sag.of(self.weight, self.modulus * inertia)

    def simple_factor(self, inertia: float) -> float:
        """√(2h/Δ), with the deflection written out."""
        above = 2 * self.sag.over * self.height * self.modulus * inertia * self.sag.below
        return sqrt(above / (self.sag.times * self.weight * self.sag.above))

    def in_numbers(self) -> "Statics":
        numbers = float(self.weight), float(self.height), float(self.modulus)
        return Statics(*numbers, self.moment.in_numbers(), self.sag.in_numbers())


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


def struck(sheet: Sheet, statics: Statics, make_section: Callable[[], CrossSection]) -> Strike:
    """The section is made here, so that the sizes which follow from its ratio are among its lines."""
    with sheet.step() as lines:
        section = make_section()
        modulus, inertia = section.get("W_z"), section.get("I_z")
    static = sheet.find(STATIC_STRESS, statics.stress(modulus))
    deflection = sheet.find(STATIC_DEFLECTION, statics.deflection(inertia))
    factor = sheet.find(DYNAMIC_FACTOR, 1 + sqrt(1 + 2 * statics.height / deflection))
    return Strike(section, lines, static, deflection, factor, sheet.find(DYNAMIC_STRESS, factor * static))
