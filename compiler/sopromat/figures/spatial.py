"""A straight member loaded in two planes, in axonometry: x to the right, y up, z towards the reader."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from sopromat.figures import members, parts
from sopromat.figures.beams import Sketch, clear_of_heads
from sopromat.figures.canvas import DASHED, HAIR, MEDIUM, THIN, Canvas, Point, arc
from sopromat.figures.members import View
from sopromat.mechanics.member import Couple, Force, Spread
from sopromat.notation import Notation
from sopromat.steps.two_planes import Applied, Candidate, Resolver, Way
from sopromat.worksheet.terms import label
from sopromat.worksheet.units import DEGREE, KN, KN_PER_M, KNM, Unit

_Z = (-0.62, -0.52)
# A load at about 30° would project onto the member's own axis. It is drawn steeper, and its end view is true.
_LEAST_RISE = math.radians(55)


def project(x: float, z: float, y: float) -> Point:
    return x + _Z[0] * z, y + _Z[1] * z


def _tail(way: Way, sign: float) -> tuple[float, float, bool]:
    """The side of the axis on which an arrow is drawn, which is above it, and whether it points at the axis."""
    z, y = way.z * sign, way.y * sign
    if z * y > 0 and abs(y) < math.sin(_LEAST_RISE):
        z, y = math.copysign(math.cos(_LEAST_RISE), z), math.copysign(math.sin(_LEAST_RISE), y)
    inwards = project(0, z, y)[1] < 0
    stretch = (-1 if inwards else 1) / max(math.hypot(*project(0, z, y)), 0.6)
    return z * stretch, y * stretch, inwards


def member(
    notation: Notation,
    loads: Resolver,
    shown: Sequence[Applied],
    valued: bool = True,
    taken: Mapping[int, float] | None = None,
) -> Sketch:
    """The beam with its supports and the loads that are `shown`, with values or without; `finish` adds dimensions.

    A vertical force stands above the height that is `taken` at its station.
    """
    sketch = Sketch(Canvas(notation), View.whole(loads.layout.member, notation))
    sketch.axis()
    sketch.restraints(loads.restraints)
    spreads = [(one.load, one.way) for one in shown if isinstance(one.load, Spread)]
    for (spread, way), level in zip(spreads, members.levels([spread for spread, _ in spreads]), strict=True):
        shared = sum(other.start < spread.end and spread.start < other.end for other, _ in spreads) > 1
        _spread(sketch, spread, way, level, valued, shared)
    drawn = Counter[object]()
    crowd = Counter(one.load.at for one in shown if not isinstance(one.load, Spread))
    for applied in shown:
        if not isinstance(load := applied.load, Spread):
            key = type(load), load.at, abs(applied.way.z), abs(applied.way.y)
            if isinstance(load, Force):
                _force(sketch, applied, drawn[key], valued, 0.0 if applied.way.z else (taken or {}).get(load.at, 0.0))
            else:
                _couple(sketch, applied, drawn[key], valued, crowd[load.at] > 1)
            drawn[key] += 1
    return sketch


def finish(sketch: Sketch, names: dict[int, str]) -> Canvas:
    y = sketch.dimensions()
    members.letters(sketch.canvas, sketch.view, names, defaultdict(lambda: -0.45))
    directions = {"x": (1.0, 0.0), "y": (0.0, 1.0), "z": (_Z[0] * 1.2, _Z[1] * 1.2)}
    is_small = sketch.canvas.notation.bare
    parts.axes(sketch.canvas, (-9, y + 2) if is_small else (-20, y + 3), directions, 4.5 if is_small else 7)
    return sketch.canvas


def mark_sections(sketch: Sketch, candidates: Sequence[Candidate]) -> None:
    """A stroke across the axis, with its name, at each section inside a segment."""
    xs, positions = sketch.view.xs, sketch.view.member.positions
    for one in candidates:
        if one.inside:
            at = one.spot.segment
            x = xs[at] + (xs[at + 1] - xs[at]) * (one.spot.x - positions[at]) / (positions[at + 1] - positions[at])
            sketch.canvas.line([(x, -2.5), (x, 2.5)], MEDIUM)
            sketch.canvas.label(one.name, (x, 2.5), "N NE NW")


def _captioned(sketch: Sketch, size: float, unit: Unit, way: Way, valued: bool) -> str:
    notation = sketch.canvas.notation
    text = sketch.view.caption(sketch.canvas, size, unit) if valued else label(size if size > 0 else -size)
    return text if way.angle is None else f"{text}; {notation.named(way.angle, DEGREE)}"


def _force(sketch: Sketch, applied: Applied, earlier: int, valued: bool, lift: float) -> None:
    force, canvas = applied.load, sketch.canvas
    assert isinstance(force, Force)
    x, (z, y, inwards) = sketch.view.xs[force.at], _tail(applied.way, force.sign)
    length = 15 if sketch.roof[force.at] > 1 else 12
    start = lift + (length + 1) * earlier
    near, far = (project(x, z * reach, y * reach) for reach in (start + 0.6, start + length))
    canvas.arrow([far, near] if inwards else [near, far])
    if applied.way.angle is not None and not earlier:
        # The parallelogram of its components shows which way it leans.
        canvas.line([(x, 0), project(x, z * length, 0), far, project(x, 0, y * length), (x, 0)], HAIR, dashes=DASHED)
    canvas.label(_captioned(sketch, force.size, KN, applied.way, valued), far, "N NE NW E W")


def _couple(sketch: Sketch, applied: Applied, earlier: int, valued: bool, shared: bool) -> None:
    """An arc in the couple's own plane: xy for a vector along z, and xz for one along y."""
    couple, canvas = applied.load, sketch.canvas
    assert isinstance(couple, Couple)
    x, radius = sketch.view.xs[couple.at] + 3.5 * couple.side, 6.5 + 3 * earlier
    if applied.way.z:
        # Within a distributed load the arc stands above it, on a stem.
        y = sketch.bands.get(couple.at, 0.0)
        radius -= 2 * bool(y)
        path = arc((x, y), radius, 15, 165)
        canvas.line([(x, 0), (x, y), path[:: couple.sign][0]], MEDIUM if y else THIN)
    else:
        # By the right-hand rule about +y, the far side moves from +x through −z. Both ends are clear of the axis.
        path = [
            project(x + radius * 1.2 * math.cos(angle), -radius * 1.2 * math.sin(angle), 0)
            for angle in (math.radians(d) for d in range(-48, 235, 6))
        ]
    canvas.arrow(path[:: couple.sign], MEDIUM)
    canvas.circle((x, 0), 0.6, THIN, "#000000")
    plane = "xy" if applied.way.z else "xz"
    caption = f"{_captioned(sketch, couple.size, KNM, applied.way, valued)} ({plane})"
    if shared:
        canvas.callout(caption, clear_of_heads(path))
    else:
        canvas.label(caption, [max(path, key=lambda point: point[1]), min(path)], "N NW NE")


def _spread(sketch: Sketch, spread: Spread, way: Way, level: int, valued: bool, shared: bool) -> None:
    canvas = sketch.canvas
    start, end, first, last = sketch.view.extent(spread)
    largest, arrows, outline = max(abs(first), abs(last)), max(2, round((end - start) / 4.5)), []
    height = 7 + 5 * level
    for step in range(arrows + 1):
        x, intensity = start + (end - start) * step / arrows, first + (last - first) * step / arrows
        z, y, inwards = _tail(way, math.copysign(1, intensity))
        reach = height * abs(intensity) / largest
        outline.append(project(x, z * reach, y * reach))
        if reach > 1.6:
            canvas.arrow([outline[-1], (x, 0)][:: 1 if inwards else -1], THIN, head=0.65)
    canvas.line(outline, MEDIUM)
    for at in range(spread.start, spread.end + 1):
        sketch.roof[at] = height
        sketch.bands[at] = max(sketch.bands.get(at, 0.0), *(y + 0.6 for _, y in outline))
    ends = (
        [(spread.first, outline[len(outline) // 2])]
        if spread.last is None
        else [(spread.first, outline[0]), (spread.last, outline[-1])]
    )
    for size, point in ends:
        if size and shared:
            places = [point, *(outline[1:-1] if spread.last is None else ())]
            canvas.callout(_captioned(sketch, size, KN_PER_M, way, valued), places)
        elif size:
            canvas.label(_captioned(sketch, size, KN_PER_M, way, valued), point, "N NE NW")


def ellipse(x: float, radius: float, angles: Sequence[float] = range(0, 360, 8), depth: float = 0.6) -> list[Point]:
    """A circle across the member, with its angles from +z towards +y."""
    return [
        project(x, depth * radius * math.cos(math.radians(angle)), radius * math.sin(math.radians(angle)))
        for angle in angles
    ]
