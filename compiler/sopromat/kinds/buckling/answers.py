"""A compressed member's answers."""

from sopromat.steps.headings import ALLOWED_FORCE, AREA, PROFILE, SIZE
from sopromat.worksheet.answers import Heading
from sopromat.worksheet.units import KN, MPA, ONE, M

SLENDERNESS = Heading("lambda_max", "λ_{max}", ONE, "slenderness")
PHI = Heading("phi", "φ", ONE, "buckling_factor")
STRESS = Heading("sigma", "σ", MPA, "mean_stress")
CRITICAL_FORCE = Heading("F_cr", "F_{@critical}", KN, "critical_force")
SAFETY = Heading("n_y", "n_{@stability}", ONE, "buckling_safety")
PANELS = Heading("panels", "n_{@panels}", ONE, "panels")
SPACING = Heading("batten_spacing", "l_{@panels}", M, "batten_spacing")

MARKS = (PROFILE, SIZE, AREA, SLENDERNESS, PHI, STRESS, ALLOWED_FORCE, CRITICAL_FORCE, SAFETY, PANELS, SPACING)
