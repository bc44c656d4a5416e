"""A beam's answers."""

from functools import lru_cache

from sopromat.steps.headings import (
    CLAMP_MOMENT,
    DANGEROUS_PLACE,
    LARGEST_MOMENT,
    LARGEST_STRESS,
    PROFILE,
    REACTION,
    SIZE,
)
from sopromat.worksheet.answers import Heading
from sopromat.worksheet.units import CM3, KN, KNM2, KNM3, MM, MPA, RAD

LARGEST_SHEAR = Heading("Q_max", "|Q_{y}|_{max}", KN, "largest_shear", brief="|Q|_{max}")
REQUIRED_MODULUS = Heading("W_required", "W_{z}", CM3, "required_modulus", brief="W_{@required}")
FIBRE_STRESSES = {
    "tension": Heading("sigma_tension", "σ_{@tension}", MPA, "largest_tension"),
    "compression": Heading("sigma_compression", "σ_{@compression}", MPA, "largest_compression"),
}
SHEAR_STRESS = Heading("tau_max", "τ_{max}", MPA, "largest_shear_stress")
DEFLECTION = Heading("v_#", "v_{#}", MM, "deflection")
# By the side of a hinge; 0 where there is none.
SLOPES = {
    0: Heading("theta_#", "θ_{#}", RAD, "slope"),
    -1: Heading("theta_#_left", "θ_{#}^{@left}", RAD, "slope_left"),
    1: Heading("theta_#_right", "θ_{#}^{@right}", RAD, "slope_right"),
}


@lru_cache(maxsize=1024)
def times_rigidity(motion: Heading) -> Heading:
    """What is known of a displacement without a section."""
    unit = KNM3 if motion.is_like(DEFLECTION) else KNM2
    return Heading(f"EI_{motion.name}", f"EI{motion.symbol}", unit, f"rigidity_{motion.meaning}", about=motion.about)


_MOTIONS = (DEFLECTION, *SLOPES.values())
MARKS = (
    *(REACTION, CLAMP_MOMENT, LARGEST_SHEAR, LARGEST_MOMENT, DANGEROUS_PLACE),
    *(REQUIRED_MODULUS, PROFILE, SIZE, LARGEST_STRESS, SHEAR_STRESS),
    *_MOTIONS,
    *map(times_rigidity, _MOTIONS),
)
