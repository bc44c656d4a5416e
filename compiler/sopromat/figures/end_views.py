"""A member seen from +x, so that z points left: the angles of its inclined loads."""

import math
from collections.abc import Sequence

from sopromat.figures.canvas import DASH_DOT, THIN, Canvas, Point, arc
from sopromat.mechanics.member import Force, Spread
from sopromat.steps.two_planes import Applied, Way
from sopromat.worksheet.terms import label
from sopromat.worksheet.units import DEGREE

_WIDEST_ROW = 160.0
_NARROW = math.radians(40)


def towards(start: Point, way: Way, reach: float) -> Point:
    return start[0] - way.z * reach, start[1] + way.y * reach


def axes(canvas: Canvas, reach: float) -> None:
    for way, name, sides in ((Way(1, 0), "z", "W S N"), (Way(0, 1), "y", "N E W")):
        near, tip = towards((0, 0), way, reach - 3), towards((0, 0), way, reach)
        canvas.line([towards((0, 0), way, 6 - reach), near], THIN, dashes=DASH_DOT)
        canvas.arrow([near, tip], THIN, head=0.75)
        canvas.label(name, tip, sides, leader=False)


def mark_angle(canvas: Canvas, centre: Point, radius: float, angle: float, text: str) -> None:
    """An arc from +z towards +y, which on paper is clockwise from the left."""
    path = arc(centre, radius, 180, 180 - math.fmod(math.degrees(angle), 360))
    canvas.arrow(path, THIN, head=0.6)
    middle = path[len(path) // 2]
    dx, dy = (middle[0] - centre[0]) / radius, (middle[1] - centre[1]) / radius
    upright, across = "N" if dy > 0 else "S", "E" if dx > 0 else "W"
    anchors = [middle, path[len(path) // 4], path[3 * len(path) // 4]]
    if text:
        canvas.label(text, anchors, f"{upright}{across} {across} {upright}")


def inclined_load(canvas: Canvas, applied: Applied, radius: float) -> None:
    """The load as an arrow from the axis, and its angle on an arc that clears a section of this `radius`."""
    load, way = applied
    assert isinstance(load, Force | Spread) and way.angle is not None
    size = load.size if isinstance(load, Force) else load.first or load.last or 0.0
    is_reversed = load.sign * size < 0
    tip = towards((0, 0), way, (radius + 8) * (-1 if is_reversed else 1))
    if is_reversed:
        canvas.line([(0, 0), towards((0, 0), way, radius + 4)], THIN)
    canvas.arrow([(0, 0), tip])
    name = label(size if size > 0 else -size)
    text = canvas.notation.named(way.angle, DEGREE)
    if abs(math.fmod(way.angle, math.tau)) < _NARROW:
        # No label fits between the arrow and z, so the angle is given beside the load.
        name, text = f"{name}; {text}", ""
    canvas.label(name, tip, "E W N S" if abs(way.y) > abs(way.z) else "N S E W")
    mark_angle(canvas, (0, 0), radius + 2, way.angle, text)


def _width(canvas: Canvas) -> float:
    box = canvas.finish().bounds
    return box.right - box.left


def attach(scheme: Canvas, views: Sequence[Canvas], middle: float) -> Canvas:
    """In rows under the scheme, about `middle`; a handout has them beside it."""
    notation = scheme.notation
    gap, rows = 2 if notation.bare else 7, list[Canvas]()
    for view in views:
        if not rows or _width(rows[-1]) + gap + _width(view) > _WIDEST_ROW:
            rows.append(Canvas(notation))
        rows[-1].put_beside(view, gap)
    for row in rows:
        if notation.bare:
            scheme.put_beside(row, 1)
        else:
            centred, box = Canvas(notation), row.bounds
            centred.paste(row, middle - (box.left + box.right) / 2, 0)
            scheme.put_below(centred)
    return scheme
