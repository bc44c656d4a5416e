"""The battens of a built-up strut."""

import math

from sopromat.errors import Refusal
from sopromat.mechanics.composite import Composite, Similar, principal_axes, radius_of_gyration
from sopromat.mechanics.diagram import TIE
from sopromat.mechanics.parts import Part
from sopromat.mechanics.solids import CrossSection
from sopromat.mechanics.stability import BRANCH, Strut
from sopromat.steps.approximations import Trial
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.units import ONE, M


def space_battens(sheet: Sheet, strut: Strut, trial: Trial) -> tuple[float, float, list[float]]:
    """The count of panels, their length, and the lines that lead to them."""
    section, scale = trial.section, 1.0
    if isinstance(section, Similar):
        scale, section = float(section.size) / float(section.trial), section.sample
    branches = [part for part in section.parts if not part.hole] if isinstance(section, Composite) else []
    if len(branches) < 2 or (isinstance(section, Composite) and len(branches) < len(section.parts)):
        raise Refusal(
            "battens join the solid branches of a built-up section",
            "give it two parts or more, and no holes",
            "scheme.battens",
        )

    def least_inertia(part: Part, on: Sheet) -> float:
        own: dict[str, float] = {name: getattr(part, name) for name in ("I_z", "I_y", "I_zy")}
        if not on.worked:
            own = {name: float(value) for name, value in own.items()}
        return principal_axes(on, CrossSection(on, "", known=own), angle=False).I_min

    weakest = min(branches, key=lambda part: least_inertia(part, Sheet()) / float(part.A))
    inertia = least_inertia(weakest, sheet)
    radius = radius_of_gyration(sheet, "@branch", inertia, weakest.A, scale)
    slenderness = min(trial.slenderness, BRANCH) if strut.free_axes else trial.slenderness
    longest = sheet.let("l_{@branch}", slenderness * radius, M)
    quotient = sheet.let("n_{@panels}", strut.length / longest, ONE)
    panels = sheet.know("n_{@panels}", math.ceil(quotient * (1 - TIE)), ONE)
    return panels, sheet.let("l_{@panels}", strut.length / panels, M), [inertia, radius, longest, quotient]
