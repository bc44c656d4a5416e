"""A shaft with its wheels: the scheme, the end views, and the diagrams that decide the dangerous section."""

import math
from collections import Counter
from collections.abc import Sequence

from sopromat.figures import end_views, members, spatial
from sopromat.figures.beams import Sketch, clear_of_heads
from sopromat.figures.canvas import DASH_DOT, GREY, HAIR, MEDIUM, THICK, THIN, Canvas, Point, arc
from sopromat.figures.diagrams import HEIGHT, Curve, curve_of, draw_curve, scale_for, stack
from sopromat.figures.end_views import towards
from sopromat.figures.members import View
from sopromat.figures.rods import torque_symbol
from sopromat.kinds.shaft.solve import Working
from sopromat.kinds.shaft.wheels import Mounted
from sopromat.mechanics.diagram import Ordinate
from sopromat.mechanics.member import Force
from sopromat.mechanics.two_planes import spots
from sopromat.notation import Notation
from sopromat.steps.two_planes import Way
from sopromat.worksheet.terms import label
from sopromat.worksheet.units import DEGREE, KNM, MM


def scheme(notation: Notation, working: Working) -> Canvas:
    taken = {at: 2.5 + 5 * count for at, count in Counter(one.at for one in working.twist.given).items()}
    sketch = spatial.member(notation, working.loads, working.loads.applied, taken=taken)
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
        if sum(other.at == one.at for other in working.wheels) > 1:
            canvas.callout(notation.named(one.diameter, MM), spatial.ellipse(x, radius, (90, 60, 120, 30, 150)))
        else:
            canvas.label(notation.named(one.diameter, MM), (x, radius + 1), "N NE NW")
        sketch.floor[one.at] = min(sketch.floor[one.at], -radius - 1)
    _torques(sketch, working.twist.given)
    spatial.finish(sketch, {} if notation.bare else working.layout.names)
    names = working.layout.names
    views = [_wheel_view(notation, one, names[one.at]) for one in sorted(working.wheels, key=lambda one: one.at)]
    for applied in working.loads.inclined:
        views.append(view := Canvas(notation))
        view.circle((0, 0), 2.5, THICK, GREY)
        end_views.axes(view, 13)
        end_views.inclined_load(view, applied, 5)
    return end_views.attach(canvas, views, sketch.view.ends[1] / 2)


def at_axis(notation: Notation, working: Working) -> Canvas:
    """The forces once they are moved to the axis and resolved, with the torques that the move adds."""
    sketch, drawn = spatial.member(notation, working.loads, working.loads.resolved, valued=False), Counter[int]()
    for at, size, sign in working.twist.applied:
        # The arc is open where it would pass behind the shaft. A torque along +x turns y towards z.
        path = spatial.ellipse(sketch.view.xs[at], 6 + 3 * drawn[at], range(185, -131, -5), depth=0.9)
        sketch.canvas.arrow(path[::sign], MEDIUM)
        lowest = min(path, key=lambda point: point[1])
        if sum(other.at == at for other in working.twist.applied) > 1:
            sketch.canvas.callout(label(size), clear_of_heads(path))
        else:
            sketch.canvas.label(label(size), lowest, "W SW S SE E")
        sketch.floor[at] = min(sketch.floor[at], lowest[1] - 2)
        drawn[at] += 1
    return spatial.finish(sketch, working.layout.names)


def _torques(sketch: Sketch, torques: Sequence[Force]) -> None:
    drawn = Counter[int]()
    for at, size, sign in torques:
        x, reach = sketch.view.xs[at], 6 + 5 * drawn[at]
        torque_symbol(sketch.canvas, x, reach, sign, inner=reach - 3.5 if drawn[at] else 0.0)
        caption = sketch.view.caption(sketch.canvas, size, KNM)
        if sum(other.at == at for other in torques) > 1:
            sketch.canvas.callout(caption, [(x + 1.5, reach), (x - 1.5, reach)])
        else:
            sketch.canvas.label(caption, (x, reach + 1.5), "N NE NW")
        sketch.floor[at] = min(sketch.floor[at], -reach - 1.5)
        drawn[at] += 1


def _wheel_view(notation: Notation, one: Mounted, point: str) -> Canvas:
    """From +x, so that z points left and a torque along +x turns counter-clockwise."""
    canvas, radius, length = Canvas(notation), *((4.5, 7.0) if notation.bare else (8.0, 12.0))
    canvas.circle((0, 0), radius, THICK)

    def pull(start: Point, way: Way, reach: float, force: float) -> None:
        tip = towards(start, way, reach)
        canvas.arrow([start, tip], MEDIUM, head=0.8)
        canvas.label(label(force), tip, "E W N S" if abs(way.y) > abs(way.z) else "N S E W", leader=False)

    rim, (tight, *slack) = towards((0, 0), one.mesh, radius), one.branches or [one.force or 0.0]
    reach = length if one.way.angle is None else length * 1.9
    pull(rim, one.way, reach, tight)
    for force in slack:
        pull((-rim[0], -rim[1]), one.way, length * 0.7, force)
    if one.way.angle is not None:
        pivot = towards(rim, one.way, reach * 0.66)
        canvas.line([pivot, towards(pivot, Way(1, 0), length * 0.44)], THIN)
        end_views.mark_angle(canvas, pivot, length * 0.36, one.way.angle, notation.named(one.way.angle, DEGREE))
    if one.radial:
        size, way = one.radial
        outer = towards(rim, one.mesh, 0.7 * length)
        canvas.arrow([outer, rim][:: -1 if one.is_outwards(way) else 1], MEDIUM, head=0.8)
        angle = "" if way.angle is None else "; " + notation.named(way.angle, DEGREE)
        canvas.label(label(size) + angle, outer, "N S E W", leader=False)
    if one.weight:
        pull((0, 0), Way(0, -1), radius + 6, one.weight)
    if notation.bare:
        canvas.label(label(one.diameter), (0, 0), "C")
        return canvas
    for (dx, dy), name in (((-1, 0), "z"), ((0, 1), "y")):
        canvas.line(
            [(-dx * (radius + 2), -dy * (radius + 2)), (dx * (radius + 2), dy * (radius + 2))], HAIR, dashes=DASH_DOT
        )
        canvas.label(name, (dx * radius * 0.62, dy * radius * 0.62), "S" if dx else "E", size=8, leader=False)
    canvas.arrow(arc((0, 0), radius * 0.6, 280, 355)[:: one.sign], THIN, head=0.6)
    title = f"{members.point_symbol(point)}: ∅{label(one.diameter)}"
    canvas.finish().label(title, (0, canvas.bounds.bottom), "S", leader=False)
    return canvas


def diagrams(notation: Notation, working: Working, torque: bool = True, bending: bool = True) -> Canvas:
    """The torques on the shaft with their diagram, the diagram of the resultant bending moment, or both."""
    sketch = Sketch(Canvas(notation), View.whole(working.layout.member, notation))
    sketch.axis()
    sketch.restraints(working.loads.restraints)
    _torques(sketch, working.twist.torques if torque else ())
    y = sketch.dimensions()
    xs, panels = list(sketch.view.xs.values()), []
    members.letters(sketch.canvas, sketch.view, working.layout.names, dict.fromkeys(sketch.view.xs, -0.45))
    if torque:
        members.segment_numbers(sketch.canvas, sketch.view, y - 0.5)
        panels.append(draw_curve(notation, curve_of(working.twist.diagram, xs), "M_{@torque}", KNM))
    if bending:
        spatial.mark_sections(sketch, working.candidates)
        panels.append(draw_curve(notation, _resultant(working, xs), "M_{@bending}", KNM, signed=False))
    return stack(sketch.canvas, xs, panels, y)


def _resultant(working: Working, xs: Sequence[float]) -> Curve:
    about_z, about_y = (plane.bending.moment for plane in working.planes)
    places = spots(about_z, about_y, None)
    marks = [
        Ordinate(spot.x, spot.weight(None), spot.segment)
        for index, spot in enumerate(places)
        if spot.why == "end" or spot.weight(None) >= max(places[index + step].weight(None) for step in (-1, 1))
    ]

    def resultant(segment: int, x: float) -> float:
        return math.hypot(about_z.at(segment, x), about_y.at(segment, x))

    return Curve(about_z.positions, xs, resultant, marks, [], scale_for(marks, HEIGHT))
