"""A bar's answers."""

from dataclasses import replace

from sopromat.steps.action import Headings
from sopromat.steps.headings import AREA, LARGEST_STRESS, PROFILE, REACTION, SIZE
from sopromat.worksheet.answers import Heading
from sopromat.worksheet.units import KN, MM, MPA

FORCES = Heading("N", "N", KN, "axial_forces")
STRESSES = Heading("sigma", "σ", MPA, "normal_stresses")
ELONGATION = Heading("dl_total", "Δl", MM, "elongation")

HEADINGS = Headings(
    REACTION,
    (
        FORCES,
        Heading("N_left", "N^{@left}", KN, "axial_left"),
        Heading("N_right", "N^{@right}", KN, "axial_right"),
        Heading("N_max", "|N|_{max}", KN, "largest_axial"),
    ),
    (
        STRESSES,
        Heading("sigma_left", "σ^{@left}", MPA, "stress_left"),
        Heading("sigma_right", "σ^{@right}", MPA, "stress_right"),
        replace(LARGEST_STRESS, symbol="|σ|_{max}"),
    ),
    Heading("dl", "Δl", MM, "elongations"),
    ELONGATION,
    Heading("displacement", "u", MM, "displacements"),
)
MARKS = (REACTION, FORCES, PROFILE, SIZE, AREA, STRESSES, ELONGATION)
