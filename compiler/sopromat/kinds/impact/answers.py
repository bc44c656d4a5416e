"""A struck beam's answers."""

from sopromat.steps.headings import PROFILE, REQUIRED_SIZE, SIZE
from sopromat.worksheet.answers import Heading
from sopromat.worksheet.units import MM, MPA, ONE

STATIC_DEFLECTION = Heading("delta_st", "Δ_{@static}", MM, "static_deflection")
STATIC_STRESS = Heading("sigma_st", "σ_{@static}", MPA, "static_stress")
DYNAMIC_FACTOR = Heading("k_d", "k_{@dynamic}", ONE, "dynamic_factor")
DYNAMIC_STRESS = Heading("sigma_dyn", "σ_{@dynamic}", MPA, "dynamic_stress")

MARKS = (PROFILE, REQUIRED_SIZE, SIZE, STATIC_DEFLECTION, STATIC_STRESS, DYNAMIC_FACTOR, DYNAMIC_STRESS)
