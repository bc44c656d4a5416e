"""A shaft's answers."""

from sopromat.steps.headings import (
    DANGEROUS_PLACE,
    EQUIVALENT_MOMENT,
    EQUIVALENT_STRESS,
    LARGEST_TORQUE,
    REACTION,
    REQUIRED_SIZE,
    SIZE,
)
from sopromat.worksheet.answers import Heading
from sopromat.worksheet.units import MPA

NORMAL_STRESS = Heading("sigma", "σ", MPA, "dangerous_normal_stress")
SHEAR_STRESS = Heading("tau", "τ", MPA, "dangerous_shear_stress")
LARGEST_SHEAR = Heading("tau_max", "τ_{max}", MPA, "largest_shear_stress")

MARKS = (
    REACTION,
    LARGEST_TORQUE,
    DANGEROUS_PLACE,
    EQUIVALENT_MOMENT,
    REQUIRED_SIZE,
    SIZE,
    EQUIVALENT_STRESS,
    LARGEST_SHEAR,
)
