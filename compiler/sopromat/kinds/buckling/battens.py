"""The battens of a built-up strut."""

import math
from typing import NamedTuple

from sopromat.errors import Refusal
from sopromat.kinds.buckling.answers import PANELS, SPACING
from sopromat.kinds.buckling.approximations import Trial
from sopromat.kinds.buckling.stability import BRANCH, Strut
from sopromat.mechanics.composite import Composite, Similar, principal_axes, radius_of_gyration
from sopromat.mechanics.diagram import TIE
from sopromat.mechanics.parts import Part
from sopromat.mechanics.solids import CrossSection
from sopromat.messages import msg
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import leading_to
from sopromat.worksheet.units import M


class Battens(NamedTuple):
    """The count of panels, their length, and the lines that lead to them; the last of these is the least count."""

    panels: float
    spacing: float
    lines: list[float]


def space_battens(sheet: Sheet, strut: Strut, trial: Trial) -> Battens:
    section, scale = trial.section, 1.0
    if isinstance(section, Similar):
        scale, section = float(section.size) / float(section.trial), section.sample
    branches = [part for part in section.parts if not part.hole] if isinstance(section, Composite) else []
    if len(branches) < 2 or (isinstance(section, Composite) and len(branches) < len(section.parts)):
        raise Refusal(
            msg("battens join the solid branches of a built-up section"),
            msg("give it two parts or more, and no holes"),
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
    quotient = sheet.find(PANELS, strut.length / longest)
    panels = sheet.read(PANELS, math.ceil(quotient * (1 - TIE)))
    # A figure of similar parts was worked out in its size, so a branch has no numbers yet.
    is_in_size = sheet.worked and isinstance(trial.section, Similar)
    own = leading_to([radius], section.working()) if is_in_size and isinstance(section, Composite) else []
    return Battens(panels, sheet.find(SPACING, strut.length / panels), [*own, inertia, radius, longest, quotient])
