"""The level of a figure at which the shear stress peaks."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from sopromat.mechanics.composite import Composite
from sopromat.mechanics.parts import Part, signed_area

_STRIPS = 8


class Level(NamedTuple):
    """The width may jump at an edge of a part; `inside` is a hair off `y`, on the side whose width counts."""

    y: float
    inside: float
    is_edge: bool


def worst_level(section: Composite) -> Level:
    """The neutral axis, an edge of a part, or the root of (S/b)′ = 0 between two edges."""
    parts, centre = section.parts, float(section.y_C)
    edges = sorted({round(y, 14) for part in parts for _, y in part.corners})
    nudge = 1e-9 * (edges[-1] - edges[0])

    def cut(level: float) -> tuple[float, float]:
        pieces = [(part.sign, *above(part, level)) for part in parts]
        width = sum(sign * chord for sign, chord, _, _ in pieces)
        return width, sum(sign * (first - area * centre) for sign, _, area, first in pieces)

    def ratio(level: Level) -> float:
        width, moment = cut(level.inside)
        # Parts that do not touch are joined by something that the section does not show.
        return float(f"{moment / width:.7g}") if width > 1e3 * nudge else 0.0

    def peaks(low: float, high: float) -> Iterator[float]:
        step = 1e-5 * (high - low)

        def rises(level: float) -> bool:
            """S′ = −b·(y − y_C), so this is the sign of (S/b)′."""
            (width, moment), widening = cut(level), (cut(level + step)[0] - cut(level - step)[0]) / (2 * step)
            return -(width**2) * (level - centre) - moment * widening > 0

        marks = [low + 2 * step + (high - low - 4 * step) * k / _STRIPS for k in range(_STRIPS + 1)]
        for start, end in pairwise(marks):
            if rises(start) and not rises(end):
                for _ in range(40):
                    middle = (start + end) / 2
                    start, end = (middle, end) if rises(middle) else (start, middle)
                yield (start + end) / 2

    levels = [Level(centre, centre + side * nudge, False) for side in (1, -1)]
    levels += [Level(y, y + side * nudge, True) for y in reversed(edges) for side in (1, -1)]
    if any(part.shape in ("circle", "semicircle", "triangle", "polygon") for part in parts):
        spans = [(low, high) for low, high in pairwise(edges) if high - low > 1e3 * nudge]
        levels += [Level(y, y, False) for span in reversed(spans) for y in peaks(*span)]
    return max(levels, key=ratio)


def above(part: Part, level: float) -> tuple[float, float, float]:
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
