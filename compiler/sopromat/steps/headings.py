"""The answers that two kinds or more give."""

from dataclasses import replace
from functools import lru_cache

from sopromat.source.scope import symbol_for
from sopromat.worksheet.answers import Heading
from sopromat.worksheet.terms import subscripted
from sopromat.worksheet.units import CM, CM2, CM4, DEGREE, KN, KNM, MM, MPA, ONE, M

REACTION = Heading("R_#", "R_{#}", KN, "reaction")
CLAMP_MOMENT = Heading("M_#", "M_{#}", KNM, "clamp_moment")
CLAMP_TORQUE = Heading("M_#", "M_{#}", KNM, "clamp_torque")
SHEAR_LEFT = Heading("Q#_left", "Q_{#}^{@left}", KN, "shear_left")
SHEAR_RIGHT = Heading("Q#_right", "Q_{#}^{@right}", KN, "shear_right")
MOMENT_LEFT = Heading("M#_left", "M_{#}^{@left}", KNM, "moment_left")
MOMENT_RIGHT = Heading("M#_right", "M_{#}^{@right}", KNM, "moment_right")
LARGEST_MOMENT = Heading("M_max", "|M_{z}|_{max}", KNM, "largest_moment", brief="|M|_{max}")
DANGEROUS_PLACE = Heading("x_max", "x", M, "dangerous_place")
TORQUES = Heading("T", "M_{@torque}", KNM, "torques")
LARGEST_TORQUE = Heading("T_max", "|M_{@torque}|_{max}", KNM, "largest_torque")
EQUIVALENT_MOMENT = Heading("M_eq", "M_{@equivalent}", KNM, "equivalent_moment")

LARGEST_STRESS = Heading("sigma_max", "σ_{max}", MPA, "largest_stress")
EQUIVALENT_STRESS = Heading("sigma_eq", "σ_{@equivalent}", MPA, "equivalent_stress")
ALLOWED_FORCE = Heading("F_allowed", "[F]", KN, "allowed_force")

PROFILE = Heading("profile", "@profile", ONE, "profile", is_text=True)
SIZE = Heading("#", "#", MM, "size", is_size=True)
REQUIRED_SIZE = Heading("#_required", "#_{@required}", MM, "required_size", is_size=True)
BORE = Heading("d_inner", "d_{@inner}", MM, "bore")
AREA = Heading("A", "A", CM2, "area")
_SOUGHT_AREA = Heading("#", "#", CM2, AREA.meaning, is_size=True)
_REQUIRED_AREA = Heading("#_required", "#_{@required}", CM2, "required_area", is_size=True)

CENTROID = Heading("#_C", "#_{C}", CM, "centroid")
INERTIA = Heading("I_#", "I_{#}", CM4, "inertia")
PRODUCT_OF_INERTIA = Heading("I_zy", "I_{zy}", CM4, "product_of_inertia")
PRINCIPAL_INERTIA = Heading("I_#", "I_{#}", CM4, "principal_inertia")
PRINCIPAL_ANGLE = Heading("alpha", "α", DEGREE, "principal_angle")
RADIUS = Heading("i_#", "i_{#}", CM, "radius")
PRINCIPAL_RADIUS = Heading("i_#", "i_{#}", CM, "principal_radius")


@lru_cache(maxsize=256)
def size_headings(name: str, is_area: bool) -> tuple[Heading, Heading]:
    """Those of the least size that passes and of the adopted one, under the name that the file gives it."""
    symbol = symbol_for(name)
    required, adopted = (_REQUIRED_AREA, _SOUGHT_AREA) if is_area else (REQUIRED_SIZE, SIZE)
    least = replace(required.of(name, symbol), symbol=subscripted(symbol, " " * ("_" in symbol) + "@required"))
    return least, AREA if is_area and name == AREA.name else adopted.of(name, symbol)
