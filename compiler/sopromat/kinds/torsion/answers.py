"""A twisted shaft's answers."""

from sopromat.steps.action import Headings
from sopromat.steps.headings import CLAMP_TORQUE, LARGEST_TORQUE, REQUIRED_SIZE, SIZE, TORQUES
from sopromat.worksheet.answers import Heading
from sopromat.worksheet.units import DEGREE, KNM, MPA

STRESSES = Heading("tau", "τ", MPA, "shear_stresses")
TWIST = Heading("phi_total", "φ", DEGREE, "twist")

HEADINGS = Headings(
    CLAMP_TORQUE,
    (
        TORQUES,
        Heading("T_left", "M_{@torque}^{@left}", KNM, "torque_left"),
        Heading("T_right", "M_{@torque}^{@right}", KNM, "torque_right"),
        LARGEST_TORQUE,
    ),
    (
        STRESSES,
        Heading("tau_left", "τ^{@left}", MPA, "stress_left"),
        Heading("tau_right", "τ^{@right}", MPA, "stress_right"),
        Heading("tau_max", "|τ|_{max}", MPA, "largest_shear_stress"),
    ),
    Heading("phi", "φ", DEGREE, "twists"),
    TWIST,
    Heading("displacement", "φ", DEGREE, "rotations"),
)
MARKS = (CLAMP_TORQUE, TORQUES, REQUIRED_SIZE, SIZE, STRESSES, TWIST)
