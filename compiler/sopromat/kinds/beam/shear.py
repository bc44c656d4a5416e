"""What Zhuravsky's formula τ = Q·S/(I·b) needs of a section: S and b at the level where S/b is greatest."""

import math
from itertools import pairwise
from typing import NamedTuple

from sopromat.mechanics.composite import Composite, Similar
from sopromat.mechanics.parts import Part, signed_area
from sopromat.mechanics.solids import CrossSection, Solid
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import total
from sopromat.worksheet.units import CM, CM2, CM3, MM


class Layer(NamedTuple):
    """The first moment of what lies above a level, the width there, and the level's height over the centroid."""

    S: float
    width: float
    level: float = 0.0


def worst_layer(sheet: Sheet, section: CrossSection) -> Layer:
    if isinstance(section, Similar):
        return _of_composite(sheet, section.sample, float(section.size) / float(section.trial))
    if isinstance(section, Composite):
        return _of_composite(sheet, section, 1.0)
    if not isinstance(section, Solid):
        return Layer(section.get("S_z"), section.get("s"))
    if section.shape in ("square", "rectangle"):
        return Layer(section.get("S_z"), section.sizes["b"])
    d, bore = section.sizes["d"], section.ratio
    if bore is None:
        return Layer(sheet.let("S_{z}", d**3 / 12, CM3), d)
    return Layer(sheet.let("S_{z}", d**3 / 12 * (1 - bore**3), CM3), sheet.let("s", d * (1 - bore), MM))


def _of_composite(sheet: Sheet, section: Composite, scale: float) -> Layer:
    parts, centre = section.parts, float(section.y_C)
    levels = sorted({round(y, 12) for part in parts for _, y in part.corners} | {round(centre, 12)})
    nudge = 1e-9 * (levels[-1] - levels[0])

    def ratio(level: float) -> float:
        pieces = [(part.sign, *_above(part, level)) for part in parts]
        width = sum(sign * chord for sign, chord, _, _ in pieces)
        moment = sum(sign * (first - area * centre) for sign, _, area, first in pieces)
        # Parts that do not touch are joined by something that the section does not show.
        return moment / width if width > 1e3 * nudge else 0.0

    upright = all(part.shape not in ("circle", "semicircle", "triangle", "polygon") for part in parts)
    trials = [centre + nudge]
    for low, high in ((low + nudge, high - nudge) for low, high in pairwise(levels)):
        trials += [low, high]
        for _ in range(0 if upright else 6):
            step = (high - low) / 8
            best = max((low + step * k for k in range(9)), key=ratio)
            low, high = max(low, best - step), min(high, best + step)
        trials.append(low)
    level = max(trials, key=lambda trial: float(f"{ratio(trial):.8g}"))
    pieces = [(part.sign, *_above(part, level)) for part in parts]
    terms = [
        sign * sheet.unnamed(area * scale**2, CM2) * sheet.unnamed((first / area - centre) * scale, CM)
        for sign, _, area, first in pieces
        if area > nudge * (levels[-1] - levels[0]) * 10
    ]
    width = sheet.know("s", sum(sign * chord for sign, chord, _, _ in pieces) * scale, CM)
    height = level - centre if abs(level - centre) > 1e4 * nudge else 0.0
    return Layer(sheet.let("S_{z}", total(terms), CM3), width, height * scale)


def _above(part: Part, level: float) -> tuple[float, float, float]:
    """A part's width at a level, and the area and the first moment about y = 0 of what lies above it."""
    if part.circle:
        _, y, radius, (sideways, upwards) = part.circle
        low, high = (0.0 if upwards > 0 else -radius), (0.0 if upwards < 0 else radius)
        cut, share = min(max(level - y, low), high), 0.5 if sideways else 1.0
        half, top = (math.sqrt(max(radius**2 - t**2, 0.0)) for t in (cut, high))
        area = high * top - cut * half + radius**2 * (math.asin(high / radius) - math.asin(cut / radius))
        return (
            share * 2 * half * (low < level - y < high),
            share * area,
            share * (area * y + 2 * (half**3 - top**3) / 3),
        )
    width = area = first = 0.0
    for (z1, y1), (z2, y2) in pairwise([*part.corners, part.corners[0]]):
        if y1 != y2 and max(y1, y2) > level:
            start, end = max(y1, level), max(y2, level)
            near, far = (z1 + (z2 - z1) * (y - y1) / (y2 - y1) for y in (start, end))
            width += near if y1 < level else -far if y2 < level else 0.0
            area += (near + far) * (end - start) / 2
            first += (end - start) * (near * (2 * start + end) + far * (start + 2 * end)) / 6
    sense = math.copysign(1, signed_area(part.corners))
    return sense * width, sense * area, sense * first
