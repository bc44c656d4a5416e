"""A shaft with its wheels: the scheme, the end views, and the diagrams that decide the dangerous section."""

import math

from sopromat.figures import members, spatial
from sopromat.figures.beams import Sketch
from sopromat.figures.canvas import DASH_DOT, HAIR, MEDIUM, THICK, THIN, Canvas, Point, arc
from sopromat.figures.diagrams import HEIGHT, Curve, curve_of, draw_curve, scale_for, stack
from sopromat.figures.members import View
from sopromat.figures.rods import torque_symbol
from sopromat.kinds.shaft.solve import Working
from sopromat.kinds.shaft.wheels import Mounted
from sopromat.mechanics.diagram import Ordinate
from sopromat.mechanics.two_planes import spots
from sopromat.notation import Notation
from sopromat.steps.two_planes import Way
from sopromat.worksheet.terms import label
from sopromat.worksheet.units import DEGREE, KNM, MM

_PER_ROW = 4


def scheme(notation: Notation, working: Working) -> Canvas:
    sketch = spatial.member(notation, working.loads)
    canvas, largest = sketch.canvas, max((float(one.diameter) for one in working.wheels), default=1.0)
    for one in working.wheels:
        x, radius = sketch.view.xs[one.at], (4 + 7 * float(one.diameter) / largest) * (0.6 if notation.bare else 1)
        canvas.shape(spatial.ellipse(x, radius), THICK if one.wheel.type == "pulley" else MEDIUM)
        if one.wheel.type == "gear":
            for outer, inner in zip(
                spatial.ellipse(x, radius + 0.9, range(0, 360, 15)),
                spatial.ellipse(x, radius, range(0, 360, 15)),
                strict=True,
            ):
                canvas.line([inner, outer], MEDIUM)
        canvas.label(notation.named(one.diameter, MM), (x, radius + 1), "N NE NW")
        sketch.floor[one.at] = min(sketch.floor[one.at], -radius - 1)
    for torque in working.twist.given:
        _torque(sketch, torque.at, torque.size, torque.sign)
    spatial.finish(sketch, {} if notation.bare else working.layout.names)
    for start in range(0, len(working.wheels), _PER_ROW):
        row = Canvas(notation)
        for one in working.wheels[start : start + _PER_ROW]:
            row.put_beside(_end_view(notation, one), 2 if notation.bare else 6)
        if notation.bare:
            canvas.put_beside(row, 1)
        else:
            centred, box = Canvas(notation), row.bounds
            centred.paste(row, (sketch.view.ends[1] - box.left - box.right) / 2, 0)
            canvas.put_below(centred)
    return canvas


def _torque(sketch: Sketch, at: int, size: float, sign: int) -> None:
    torque_symbol(sketch.canvas, sketch.view.xs[at], 6, sign)
    sketch.canvas.label(sketch.view.caption(sketch.canvas, size, KNM), (sketch.view.xs[at], 7.5), "N NE NW")
    sketch.floor[at] = min(sketch.floor[at], -7.5)


def _end_view(notation: Notation, one: Mounted) -> Canvas:
    """From +x, so that z points left and a torque along +x turns counter-clockwise."""
    canvas, radius, length = Canvas(notation), *((4.5, 7.0) if notation.bare else (8.0, 12.0))
    canvas.circle((0, 0), radius, THICK)

    def pull(start: Point, way: Way, reach: float, name: str) -> None:
        tip = start[0] - way.z * reach, start[1] + way.y * reach
        canvas.arrow([start, tip], MEDIUM, head=0.8)
        canvas.label(name, tip, "E W N S" if abs(way.y) > abs(way.z) else "N S E W", leader=False)

    # The point of the rim at which a force along the wheel's way gives a torque of the wheel's sign.
    rim = one.sign * one.way.y * radius, one.sign * one.way.z * radius
    if one.tensions or one.factor > 1:
        names = [label(tension) for tension in one.tensions] or [
            _times((one.factor + side) / 2, one.force) for side in (1, -1)
        ]
        pull(rim, one.way, length, names[0])
        pull((-rim[0], -rim[1]), one.way, length * 0.7, names[1])
    else:
        pull(rim, one.way, length, label(one.force or 0.0))
    if one.radial:
        size, way = one.radial
        inwards = -way.z * rim[0] + way.y * rim[1] < 0
        outer = rim[0] * (1 + 0.7 * length / radius), rim[1] * (1 + 0.7 * length / radius)
        canvas.arrow([outer, rim][:: 1 if inwards else -1], MEDIUM, head=0.8)
        canvas.label(label(size), outer, "N S E W", leader=False)
    if one.weight:
        pull((0, 0), Way(0, -1), radius + 4, label(one.weight))
    if notation.bare:
        canvas.label(label(one.diameter), (0, 0), "C")
        return canvas
    for (dx, dy), name in (((-1, 0), "z"), ((0, 1), "y")):
        canvas.line(
            [(-dx * (radius + 2), -dy * (radius + 2)), (dx * (radius + 2), dy * (radius + 2))], HAIR, dashes=DASH_DOT
        )
        canvas.label(name, (dx * radius * 0.62, dy * radius * 0.62), "S" if dx else "E", size=8, leader=False)
    canvas.arrow(arc((0, 0), radius * 0.55, 270, 350)[:: one.sign], THIN, head=0.6)
    angle = "" if one.way.angle is None else "; " + notation.named(one.way.angle, DEGREE)
    canvas.finish().label(label(one.diameter) + angle, (0, canvas.bounds.bottom), "S", leader=False)
    return canvas


def _times(factor: float, force: float | None) -> str:
    return ("" if factor == 1 else f"{float(factor):g}") + label(force or 0.0)


def diagrams(notation: Notation, working: Working) -> Canvas:
    """The torques on the shaft, their diagram, and that of the resultant bending moment."""
    sketch = Sketch(Canvas(notation), View.whole(working.layout.member, notation))
    sketch.axis()
    sketch.restraints(working.loads.restraints)
    torques = [(one.at, one.torque, one.sign) for one in working.wheels if one.torque] + list(working.twist.given)
    if (clamp := working.twist.clamp) and clamp.found:
        torques.append(clamp.load[:3])
    for at, size, sign in torques:
        _torque(sketch, at, size, sign)
    y = sketch.dimensions()
    xs = list(sketch.view.xs.values())
    members.letters(sketch.canvas, sketch.view, working.layout.names, dict.fromkeys(sketch.view.xs, -0.45))
    about_z, about_y = (plane.bending.moment for plane in working.planes)
    marks = [
        Ordinate(spot.x, spot.weight(None), spot.segment)
        for spot in spots(about_z, about_y, None)
        if spot.why == "end" or spot == working.danger.spot
    ]

    def resultant(segment: int, x: float) -> float:
        return math.hypot(about_z.at(segment, x), about_y.at(segment, x))

    curve = Curve(about_z.positions, xs, resultant, marks, [], scale_for(marks, HEIGHT))
    panels = [
        draw_curve(notation, curve_of(working.twist.diagram, xs), "M_{@torque}", KNM),
        draw_curve(notation, curve, "M_{@bending}", KNM, signed=False),
    ]
    return stack(sketch.canvas, xs, panels, y)
