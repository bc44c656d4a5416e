"""A frame's figures: its loads, reactions and joint against the equations, and its unit forces against their laws."""

import math
import re
from functools import partial

import numpy as np

from audit.drawn.bands import Sheet
from audit.drawn.loads import Load
from audit.drawn.members import axes_of_beams
from audit.drawn.shapes import Array, Drawing, cross, sign, spot, towards
from audit.drawn.skeleton import Bars, Local, Route, Skeleton, own_axes, way_of
from audit.drawn.terms import AGAINST_TERM, Judge
from audit.drawn.text import Equation, Law, Printed, names
from sopromat.figures.canvas import BLACK, THIN, Point

_ENDS = np.array([0.0, 1.0])


def is_frame(figures: list[Drawing]) -> bool:
    """Only a frame's bars have axes of their own."""
    return any(map(_shows_own_axes, figures))


def _shows_own_axes(drawing: Drawing) -> bool:
    return {"x_1", "y_1"} <= {label.text for label in drawing.labels} and not drawing.dimensions


def check_frames(figures: list[tuple[Drawing, Judge, list[Load]]]) -> None:
    """The first figure is the scheme. Arrows that are no loads are taken off the lists."""
    scheme, judge, _ = figures[0]
    printed, bars = judge.printed, Bars(scheme)
    points = bars.lettered(scheme)
    frame = bars.grown_from(_clamp(scheme, bars))
    letters = {letter: route for route, node in frame.nodes.items() for letter, own in points.items() if own == node}
    numbered: dict[int, Local] = {}
    drawn: list[Law] = []
    for drawing, judge, loads in figures:
        copies = list(Bars(drawing).copies(frame))
        if _shows_own_axes(drawing):
            numbered = own_axes(drawing, copies[0]) if copies else {}
            loads.clear()
        elif drawing is not scheme and copies and all(load.is_unit for load in loads):
            laws = _loading(printed, judge.place)
            drawn += Sheet(drawing, judge, numbered, laws, {route: name for name, route in letters.items()}).check(
                copies
            )
            for load in loads:
                _check_unit_force(drawing, load, copies, numbered, laws, judge)
        elif axes_of_beams(drawing) or any(load.label for load in loads):
            _check_loads(drawing, judge, loads, frame, letters)
        else:
            # On a section the arrows are stresses.
            loads.clear()
    for law in printed.laws:
        if law.parts[1] in numbered and law not in drawn and abs(law.at(np.linspace(0, 1, 5))).max() > 2 * law.doubt:
            judge.tally.fault("a formula has no curve", law.text)


def _clamp(scheme: Drawing, bars: Bars) -> Point:
    """Every other node is a black dot."""
    return max(bars.links, key=lambda node: min((math.dist(node, dot) for dot in scheme.dots), default=0))


def _loading(printed: Printed, place: int) -> list[Law]:
    """The laws that were printed last: those of the given loads, or those of one unit force."""
    before = [law for law in printed.laws if law.place < place]
    if not before or before[-1].name[0] != "m":
        return before
    start = max(own for own in printed.figures.values() if own <= before[-1].place)
    return [law for law in before if law.place >= start]


def _check_loads(drawing: Drawing, judge: Judge, loads: list[Load], frame: Skeleton, letters: dict[str, Route]) -> None:
    """Reactions are drawn apart from the frame, and act at its clamp. A joint has equations of its own."""
    is_joint = any(judge.is_internal(load.name) for load in loads)
    places = {load: [()] if is_joint or load.colour != BLACK else _nodes(drawing, load, frame) for load in loads}
    pivot: Route = ()
    for equation in judge.printed.equations:
        if any(map(judge.is_internal, names(equation.side))) != is_joint:
            continue
        # A check is a sum about the point that is named before it.
        if equation.is_check and not is_joint:
            named = [letters[one] for one in judge.printed.points_before(equation.place) if one in letters]
            pivot = named[-1] if named else pivot
        origin = np.array(frame.coordinates(pivot))
        arms = {load: [frame.coordinates(node) - origin for node in own] for load, own in places.items()}
        judge.compare(loads, partial(_expected, equation, arms), equation.side, equation.place, equation.text)


def _expected(equation: Equation, arms: dict[Load, list[Array]], load: Load) -> int | None:
    axis, sense = (2, load.turn) if load.turn else way_of(load.way)
    total = re.search(r"[xyzXYZ]$", equation.total)
    about = "xyz".index(total[0].lower()) if total else 2
    is_moment = equation.total.startswith("M")
    if (load.sort == "couple") == is_moment:
        return sense * (axis == about)
    if not is_moment or axis == about:
        return 0
    lever = 3 - axis - about
    turns = {sign(arm[lever], 0.1) for arm in arms[load]} - {0}
    return None if len(turns) > 1 else sense * sum(turns) * (1 if (lever + 1) % 3 == axis else -1)


def _nodes(drawing: Drawing, load: Load, frame: Skeleton) -> list[Route]:
    """The node of a force, or both ends of the bar that a distributed load covers."""
    if load.is_spread:
        bar = min(frame.bases, key=lambda one: _apart(load, *frame.bases[one]))
        return [bar, bar[:-1]]
    return [min(frame.nodes, key=lambda node: _off(drawing, load, frame.nodes[node]))]


def _apart(load: Load, *base: Point) -> float:
    gaps = [sum(map(math.dist, load.ends, ends)) for ends in (base, base[::-1])]
    return min(gaps) + 99 * abs(cross(towards(*load.ends), towards(*base)))


def _off(drawing: Drawing, load: Load, node: Point) -> float:
    """A force lies on a line through its node, or beside the bars on a thin bracket that starts there."""
    ends = load.points[0], load.points[-1]
    brackets = (one.points for one in drawing.strokes if one.weight == THIN and len(one.points) == 3 and not one.closed)
    if any(spot(start) == node and spot(end) in map(spot, ends) for start, _, end in brackets):
        return 0.0
    gap = min(math.dist(node, end) for end in ends)
    return gap + 50 * gap * abs(cross(load.way, towards(node, ends[0])))


def _check_unit_force(
    drawing: Drawing, load: Load, copies: list[Skeleton], bars: dict[int, Local], laws: list[Law], judge: Judge
) -> None:
    """On the way to the clamp, the moment grows towards the side to which the force points."""
    _, node = min((_off(drawing, load, point), route) for copy in copies for route, point in copy.nodes.items())
    axis, sense = way_of(load.way)
    for number, local in bars.items():
        for name, way in local.axes.items():
            if node[: len(local.bar)] == local.bar and way[0] == axis:
                law = next((one for one in laws if one.parts == ("m_z" if name == "y" else "m_y", number)), None)
                growth = sign(float(np.diff(law.at(_ENDS))[0])) if law else 0
                judge.record(load, growth == sense * way[1], AGAINST_TERM, law.text if law else f"bar {number}")
