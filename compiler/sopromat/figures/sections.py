"""The drawings of a cross-section: as it is given, with its centroids and axes, and with a piece cut off."""

import math

import shapely
from shapely import affinity

from sopromat.figures import parts
from sopromat.figures.canvas import HAIR, THIN, Canvas, Point
from sopromat.figures.plan import LARGE, USUAL, Plan
from sopromat.mechanics.composite import Composite
from sopromat.notation import Notation
from sopromat.worksheet.terms import label
from sopromat.worksheet.units import CM, DEGREE


def room_for(section: Composite, usual: Point) -> Point:
    return LARGE if any(part.table for part in section.parts) else usual


def given(notation: Notation, section: Composite, symbolic: bool = False, room: Point = USUAL) -> Canvas:
    plan = Plan.of(notation, section, room_for(section, room))
    plan.body()
    plan.dimensions(symbolic)
    plan.numbers()
    return plan.canvas


def centroids(notation: Notation, section: Composite, alpha: float = 0.0, symbolic: bool = False) -> Canvas:
    """Each part's centroid, the axes that the working starts from, the central axes and the principal ones."""
    corners = [corner for part in section.parts for corner in part.corners]
    size = max(max(values) - min(values) for values in zip(*corners, strict=True))
    # An origin far from the figure is left off the drawing.
    is_near = all(min(values) - size < 0 < max(values) + size for values in zip(*corners, strict=True))
    plan = Plan.of(notation, section, (100.0, 68.0) if len(corners) > 4 else (70.0, 50.0), also=[(0, 0)] * is_near)
    canvas, centre = plan.canvas, plan.centroid
    plan.body()
    plan.centre(alpha if section.get("I_zy") else 0.0)
    for index, (name, offset) in enumerate((("z", section.y_C), ("y", section.z_C))):
        is_same = abs(offset) * plan.scale < 0.05
        plan.axis(centre, index * math.pi / 2, f"{name}, {name}_{{C}}" if is_same else f"{name}_{{C}}", 9)
        if is_near and not is_same:
            tip = (plan.box[2] + 15, 0.0) if index == 0 else (0.0, plan.box[3] + 15)
            canvas.arrow([(plan.box[0] - 9, 0.0) if index == 0 else (0.0, plan.box[1] - 9), tip], THIN, head=0.8)
            canvas.label(name, tip, "E" if index == 0 else "N", leader=False)
            _offset(plan, index, offset, symbolic)
    if is_near and math.hypot(*centre) > 0.05:
        canvas.label("O", (0, 0), "SW SE NW NE", leader=False)
    if section.get("I_zy"):
        plan.axis(centre, alpha, "u", 16)
        plan.axis(centre, alpha + math.pi / 2, "v", 16)
        radius = plan.box[2] - centre[0] + 3 if abs(alpha) < 0.6 else 12
        angles = [alpha * step / 12 for step in range(13)]
        path = [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]
        canvas.arrow(path, THIN, head=0.6)
        canvas.label(notation.named(alpha, DEGREE), path[6], "E NE SE")
    for number, part in enumerate(section.parts if len(section.parts) > 1 else (), 1):
        x, y = plan.at(part.z, part.y)
        canvas.line([(x - 2.5, y), (x + 2.5, y)], HAIR)
        canvas.line([(x, y - 2.5), (x, y + 2.5)], HAIR)
        plan.dot((x, y), f"C_{{{number}}}", "NW SE NE SW")
    for part in section.parts:
        if part.by_corners and not part.table:
            plan.corners(part)
    return canvas


def cut(notation: Notation, section: Composite, level: float, is_above: bool, distance: float) -> Canvas:
    """The piece beyond a level, hatched, and that level's `distance` from the neutral axis."""
    plan = Plan.of(notation, section, (55.0, 40.0))
    canvas, (left, bottom, right, top), y = plan.canvas, plan.box, level * plan.scale
    plan.body(None)
    body = affinity.scale(section.outline.region, plan.scale, plan.scale, origin=(0, 0))
    piece = body & shapely.box(left - 1, y if is_above else bottom - 1, right + 1, top + 1 if is_above else y)
    height = top - bottom
    for step in range(round((right - left + height) / 1.8) + 1):
        x = left - height + 1.8 * step
        for stroke in shapely.get_parts(shapely.LineString([(x, bottom), (x + height, top)]) & piece):
            if stroke.length:
                canvas.line(stroke.coords, HAIR)
    canvas.line([(left - 9 if distance else left, y), (right, y)], THIN)
    plan.axis(plan.centroid, 0.0, "z_{C}")
    if distance:
        canvas.line([(left - 9, plan.centroid[1]), (left, plan.centroid[1])], HAIR)
        parts.dimension(canvas, (left - 7, plan.centroid[1]), (left - 7, y), [label(distance)], "W")
    return canvas


def _offset(plan: Plan, index: int, offset: float, symbolic: bool) -> None:
    """The dimension from a starting axis to the central one that is parallel to it."""
    text = label(offset) if symbolic or plan.section.in_size else plan.canvas.notation.named(offset, CM)
    x, y = plan.centroid
    start, end = (
        ((plan.box[0] - 7, 0.0), (plan.box[0] - 7, y)) if index == 0 else ((0.0, plan.box[1] - 7), (x, plan.box[1] - 7))
    )
    plan.canvas.line([end, (plan.box[0], y) if index == 0 else (x, plan.box[1])], HAIR)
    parts.dimension(plan.canvas, start, end, [text], "W" if index == 0 else "S")
