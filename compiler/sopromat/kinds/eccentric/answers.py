"""An eccentrically loaded column's answers."""

from sopromat.steps.headings import ALLOWED_FORCE, AREA, CENTROID, INERTIA, PROFILE, SIZE
from sopromat.worksheet.answers import Heading
from sopromat.worksheet.units import CM, MPA

CROSSING = Heading("#_0", "#_{0}", CM, "neutral_crossing")
EXTREME_STRESS = Heading("sigma_#", "σ_{#}", MPA, "extreme_stress")
KERN = Heading("kern", "#_{@kern}", CM, "kern")

MARKS = (PROFILE, SIZE, AREA, CENTROID, INERTIA, CROSSING, EXTREME_STRESS, ALLOWED_FORCE, KERN)
