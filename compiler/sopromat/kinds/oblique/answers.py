"""The answers of a beam in two planes."""

from sopromat.steps.headings import CLAMP_MOMENT, DANGEROUS_PLACE, LARGEST_STRESS, PROFILE, REACTION, SIZE
from sopromat.worksheet.answers import Heading
from sopromat.worksheet.units import DEGREE, KNM

MOMENT = Heading("M_#", "|M_{#}|", KNM, "dangerous_moment")
NEUTRAL_ANGLE = Heading("beta", "β", DEGREE, "neutral_angle")

MARKS = (REACTION, CLAMP_MOMENT, DANGEROUS_PLACE, MOMENT, PROFILE, SIZE, NEUTRAL_ANGLE, LARGEST_STRESS)
