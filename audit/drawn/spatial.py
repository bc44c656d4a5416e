"""A member in axonometry and its end views, against the same loads in the figures of each plane."""

import math

import numpy as np

from audit.drawn.arrows import family, sense
from audit.drawn.loads import Load
from audit.drawn.members import Member
from audit.drawn.shapes import cross, middle, sign, towards
from audit.drawn.terms import Judge
from audit.drawn.twins import Seen, Twins
from sopromat.figures.canvas import THICK, Point

# A smaller component than this is the noise of rounding.
_LEAST = 1e-3


def check_in_space(member: Member, judge: Judge, twins: Twins) -> None:
    """End views stand under the scheme."""
    depth = min((arrow.way for name, arrow in member.drawing.axes if name == "z"), key=lambda way: way[1])
    for load in member.loads:
        names = _with_parts(load, member, judge)
        for seen in _from_end(load) if load.points[0][1] < member.floor else _projected(load, member, depth):
            twins.compare(load, names, seen, judge)
    for stroke in member.drawing.strokes:
        if stroke.closed and stroke.weight == THICK and len(stroke.points) > 12 and stroke.points[0][1] < member.floor:
            _check_wheel(middle(stroke.points), stroke.points[0], member, judge, twins)


def _from_end(load: Load) -> list[Seen]:
    """From the end of x, z points to the left; in the view from above it points down the page."""
    return [Seen("across", 1, sign(load.way[1], _LEAST)), Seen("across", -1, sign(load.way[0], _LEAST))]


def _projected(load: Load, member: Member, depth: Point) -> list[Seen]:
    if family(load) == "twist":
        return [Seen("twist", 1, sense(load), member.extent(load))]
    if not load.turn:
        z, extent = load.way[0] / depth[0], member.extent(load)
        parts = (1, load.way[1] - z * depth[1]), (-1, -z)
        return [Seen("across", up, sign(part, _LEAST), extent) for up, part in parts]
    width, height = np.ptp(load.points, axis=0)
    if height > width:
        # An arc round the axis. A torque along +x turns y towards z.
        return [Seen("twist", 1, -load.turn * sign(depth[0]), (member.station(middle(load.points)[0]),))]
    return [Seen("across", -1 if load.label and "xz" in load.label.text else 1, load.turn)]


def _with_parts(load: Load, member: Member, judge: Judge) -> set[str]:
    """A load's symbol, and those of its components and resultants that have no arrow of their own here.

    They are found before the first equation of bending, which tells them from the reactions.
    """
    printed, drawn = judge.printed, {one.name for one in member.loads}
    start = min((one.place for one in printed.equations if one.total != "M_x"), default=judge.place)
    found, waiting = set[str](), [load.name] if load.name else []
    while waiting:
        found.add(name := waiting.pop())
        own = printed.made_from(name) - drawn - found
        waiting += [one for one in own if printed.is_found(one, start) and judge.power(one) == judge.power(name)]
    return found


def _check_wheel(centre: Point, rim: Point, member: Member, judge: Judge, twins: Twins) -> None:
    """The longest of the forces along the rim turns the wheel as its torque is drawn, here and on the shaft."""
    radius = math.dist(centre, rim)
    on_rim = [load for load in member.loads if abs(math.dist(centre, load.points[0]) - radius) < 0.1]
    turning = [(sign(cross(towards(centre, load.points[0]), load.way), 0.1), load) for load in on_rim]
    if not (turning := [(turn, load) for turn, load in turning if turn]):
        return
    turn, load = max(turning, key=lambda own: len(own[1].points))
    arcs = [arc for fan in member.drawing.fans.values() for arc in fan if arc.turn]
    for arc in (one for one in arcs if all(math.dist(centre, point) < radius for point in one.path)):
        judge.record(load, arc.turn == turn, "a wheel's arrow turns against its force", "the arc in the wheel")
    made_from = judge.printed.made_from
    sources = {load.name, *(name for name in judge.printed.sources(load.name) if judge.power(name) == 0)}
    torques = {twin.name for _, twin in twins.checked if family(twin) == "twist"}
    own = {name for name in torques if sources & made_from(name) or any(name in made_from(one) for one in sources)}
    if len(own) == 1:
        twins.compare(load, own, Seen("twist", 1, turn), judge)
