"""Normal stress over a section: the neutral line, the dangerous points and the diagram across that line."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from sopromat.figures import parts
from sopromat.figures.canvas import DASHED, HAIR, MEDIUM, REACTION, THICK, Point
from sopromat.figures.plan import Plan
from sopromat.worksheet.units import MPA, Unit

_ORDINATE = 15.0
# A neutral line further from the section than this, in mm of paper, is left off the drawing.
_FAR = 25.0


class Stressed(NamedTuple):
    name: str
    point: Point
    stress: float


def stress_diagram(plan: Plan, gradient: Point, extremes: Sequence[Stressed], unit: Unit = MPA) -> None:
    """`gradient` is the direction, in z and y, across the neutral line; `extremes` are the two furthest points."""
    canvas, length = plan.canvas, math.hypot(*gradient)
    across = plan.mirror * gradient[0] / length, gradient[1] / length
    along = max(((-across[1], across[0]), (across[1], -across[0])), key=lambda way: way[0] - 0.3 * way[1])

    def place(s: float, t: float) -> Point:
        return across[0] * s + along[0] * t, across[1] * s + along[1] * t

    def measure(point: Point, way: Point) -> float:
        x, y = plan.at(*point)
        return x * way[0] + y * way[1]

    reach = [measure(point, along) for point in plan.section.outline.hull]
    scale = _ORDINATE / max(abs(float(one.stress)) for one in extremes)
    (s1, v1), (s2, v2) = ((measure(one.point, across), float(one.stress) * scale) for one in extremes)
    base = max(reach) + 12 - min(v1, v2, 0)

    def ordinate(s: float) -> float:
        return v1 + (v2 - v1) * (s - s1) / (s2 - s1)

    zero, lines = s1 - v1 * (s2 - s1) / (v2 - v1), max(2, round(abs(s2 - s1) / 1.6))
    for s in (s1 + (s2 - s1) * step / lines for step in range(1, lines)):
        canvas.line([place(s, base), place(s, base + ordinate(s))], HAIR)
    canvas.shape([place(s1, base), place(s1, base + v1), place(s2, base + v2), place(s2, base)], THICK)
    if min(s1, s2) - _FAR < zero < max(s1, s2) + _FAR:
        tail = place(zero, min(reach) - 9)
        canvas.line([tail, place(zero, base + 5)], MEDIUM, REACTION, DASHED)
        canvas.label("@neutral", tail, "W S N E", REACTION, leader=False)
    for one, s, value in zip(extremes, (s1, s2), (v1, v2), strict=True):
        canvas.line([plan.at(*one.point), place(s, base + min(value, 0))], HAIR)
        plan.dot(plan.at(*one.point), one.name, "NW NE SW SE N S", 0.8)
        canvas.label(canvas.notation.measure(one.stress, unit), place(s, base + value), "E N S NE SE W NW SW")
        inward = s + math.copysign(3.2, s1 + s2 - 2 * s)
        if abs(ordinate(inward)) > 4.5 and ordinate(inward) * value > 0:
            parts.sign(canvas, place(inward, base + ordinate(inward) / 2), value > 0)
        elif v1 * v2 < 0 and abs(value) > 1e-6:
            # The field is too small to hold its sign, which stands beside it.
            parts.sign(canvas, place(2 * s - inward, base + value / 2), value > 0)
