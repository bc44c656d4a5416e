"""A section's shape for the task sheet. It is not to scale, since the size or the profile may be what is sought."""

import math

from sopromat.figures import parts
from sopromat.figures.canvas import GREY, HAIR, THICK, WHITE, Canvas, Point
from sopromat.kinds.oblique.solve import Design
from sopromat.mechanics.solids import Solid
from sopromat.worksheet.terms import symbol_of

_USUAL_RATIO, _MOST_SLENDER = 1.6, 3.0
# Upper halves, in radii of the circle round the section. z points left, and a channel's toes point along it.
_PROFILES: dict[str, list[Point]] = {
    "i-beam": [(-0.06, 0.72), (-0.48, 0.76), (-0.48, 0.87), (0.48, 0.87), (0.48, 0.76), (0.06, 0.72)],
    "channel": [(0.1, 0.7), (-0.52, 0.74), (-0.52, 0.85), (0.22, 0.85)],
}


def outline(canvas: Canvas, design: Design, radius: float, dimensioned: bool) -> None:
    """Within a circle of `radius` about the origin."""
    shape, solid = design.choice.table.shape, design.solid
    if solid is None:
        half = [(x * radius, y * radius) for x, y in _PROFILES[shape]]
        canvas.shape([*half, *((x, -y) for x, y in reversed(half))], THICK, GREY)
        return
    if shape in ("circle", "ring"):
        x = y = radius * 0.8
        canvas.circle((0, 0), x, THICK, GREY)
        if solid.ratio:
            canvas.circle((0, 0), x * min(float(solid.ratio), 0.85), THICK, WHITE)
        width, height = "∅" + _symbol(solid, "d"), ""
    else:
        slope = math.atan(min(max(_ratio(design, solid), 1 / _MOST_SLENDER), _MOST_SLENDER))
        x, y = radius * math.cos(slope), radius * math.sin(slope)
        canvas.shape([(-x, -y), (x, -y), (x, y), (-x, y)], THICK, GREY)
        width, height = _symbol(solid, "b"), _symbol(solid, "h" if shape == "rectangle" else "b")
    if dimensioned:
        parts.chain(canvas, (-x, x), [-y if height else 0.0] * 2, -radius - 7, [[width]])
    if dimensioned and height:
        for level in (y, -y):
            canvas.line([(x, level), (radius + 5.5, level)], HAIR)
        parts.dimension(canvas, (radius + 4, -y), (radius + 4, y), [height], "E")


def _ratio(design: Design, solid: Solid) -> float:
    if solid.shape == "square" or solid.ratio:
        return float(solid.ratio or 1)
    return _USUAL_RATIO if design.choice.sought else float(solid.sizes["h"]) / float(solid.sizes["b"])


def _symbol(solid: Solid, name: str) -> str:
    return symbol_of(solid.sizes.get(name, 0.0)) or name
