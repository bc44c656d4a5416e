"""A member in axonometry and its wheels seen from the end, against the same loads in the figures of each plane."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from audit.drawn.arrows import family, sense
from audit.drawn.loads import Load
from audit.drawn.members import Member
from audit.drawn.shapes import cross, sign, towards
from audit.drawn.terms import Judge
from sopromat.figures.canvas import THICK, Point

_RULE = "a load points different ways in two figures"


@dataclass
class Twins:
    """The loads that have been held to the text already."""

    checked: list[tuple[Member, Load]]

    def compare(
        self, load: Load, names: set[str], kind: str, up: int, drawn: int, extent: tuple[int, int] | None, judge: Judge
    ) -> None:
        """`drawn` is the sense that the load would have in the figure of the plane whose axis points `up`."""
        own = [
            (member, twin)
            for member, twin in self.checked
            if twin.name in names and family(twin) == kind and (kind == "twist" or member.up == up)
        ]
        here = [(member, twin) for member, twin in own if not extent or {*member.extent(twin)} == {*extent}]
        if own:
            holds = (
                any(sense(twin) == drawn for _, twin in here)
                if drawn
                else not here or len({twin.name for _, twin in own}) > 1 or not extent
            )
            if drawn and (here or len(own) == 1):
                judge.record(load, holds, _RULE, f"{own[0][1]} in {own[0][0].drawing.name}")


def check_in_space(member: Member, judge: Judge, twins: Twins) -> None:
    depth = next(arrow.way for name, arrow in member.drawing.axes if name == "z")
    wheels = list(_wheels(member))
    for load in member.loads:
        names = _with_parts(load, member, judge)
        wheel = min(wheels, key=lambda one: _gap(load, *one), default=None)
        if wheel and load.points[0][1] < member.floor:
            # From the end of x, z points to the left: down the page in the view from above.
            for up, drawn in ((1, load.way[1]), (-1, load.way[0])):
                twins.compare(load, names, "across", up, sign(drawn, 1e-3), None, judge)
        elif family(load) == "twist":
            twins.compare(load, names, "twist", 1, sense(load), member.extent(load), judge)
        elif load.turn:
            up = -1 if load.label and "xz" in load.label.text else 1
            twins.compare(load, names, "across", up, load.turn, None, judge)
        else:
            z = load.way[0] / depth[0]
            for up, drawn in ((1, load.way[1] - z * depth[1]), (-1, -z)):
                twins.compare(load, names, "across", up, sign(drawn, 1e-3), member.extent(load), judge)
    for wheel in wheels:
        own = [
            load
            for load in member.loads
            if load.points[0][1] < member.floor and min(wheels, key=lambda one: _gap(load, *one)) is wheel
        ]
        _check_torque(own, wheel[0], judge, twins)


def _with_parts(load: Load, member: Member, judge: Judge) -> set[str]:
    """A load's symbol, and those of its components and resultants that have no arrow of their own here."""
    printed, drawn = judge.printed, {one.name for one in member.loads}
    start = min((one.place for one in printed.equations if one.total != "M_x"), default=math.inf)
    found, waiting = set[str](), [load.name] if load.name else []
    while waiting:
        found.add(name := waiting.pop())
        own = printed.made_from(name) - drawn - found
        waiting += [
            one
            for one in own
            if printed.is_found(one, int(min(start, 1e9))) and judge.is_load(one) and not judge.is_couple(one)
        ]
    return found


def _wheels(member: Member) -> Iterator[tuple[Point, float]]:
    for stroke in member.drawing.strokes:
        if stroke.closed and stroke.weight == THICK and len(stroke.points) > 12 and stroke.points[0][1] < member.floor:
            xs, ys = zip(*stroke.points, strict=True)
            yield ((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2), (max(xs) - min(xs)) / 2


def _gap(load: Load, centre: Point, radius: float) -> float:
    return min(math.dist(point, centre) for point in load.points) - radius


def _check_torque(loads: list[Load], centre: Point, judge: Judge, twins: Twins) -> None:
    """The longest of the forces at the rim turns the wheel as the wheel's torque is drawn."""
    turning = [
        (cross(towards(centre, load.points[0]), load.way), load)
        for load in loads
        if math.dist(centre, load.points[0]) > 1
    ]
    turning = [(turn, load) for turn, load in turning if abs(turn) > 0.1]
    if not turning:
        return
    turn, load = max(turning, key=lambda own: math.dist(own[1].points[0], own[1].points[-1]))
    printed = judge.printed
    torques = {twin.name for _, twin in twins.checked if family(twin) == "twist"}
    own = {name for name in torques if name in printed.made_from(load.name) or load.name in printed.made_from(name)}
    if len(own) == 1:
        twins.compare(load, own, "twist", 1, sign(turn), None, judge)
