"""Diagrams under a scheme: hatched across the axis, signed, with a value at every jump and peak."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from sopromat.figures.canvas import BLACK, HAIR, MEDIUM, THICK, Canvas, Point
from sopromat.figures.parts import SIGN_RADIUS, dimension, sign
from sopromat.mechanics.diagram import Diagram, Ordinate, crossings
from sopromat.notation import Notation
from sopromat.worksheet.units import M, Unit

HEIGHT = 22.0
_PITCH = 1.5


class Plot(NamedTuple):
    """`up` is −1 where positive values are drawn downwards. A `bare` curve has no hatching and no signs."""

    diagram: Diagram
    symbol: str
    unit: Unit
    up: int = 1
    bare: bool = False
    # For each peak, the station from which the working measures its distance.
    origins: Sequence[tuple[Ordinate, int]] = ()


@dataclass
class Curve:
    """A function along the member, on paper. `marks` are the ordinates to label; `zeros` are where it changes sign."""

    positions: Sequence[float]
    xs: Sequence[float]
    value: Callable[[int, float], float]
    marks: list[Ordinate]
    zeros: list[float]
    scale: float

    def x(self, segment: int, position: float) -> float:
        share = (position - self.positions[segment]) / (self.positions[segment + 1] - self.positions[segment])
        return self.xs[segment] + share * (self.xs[segment + 1] - self.xs[segment])

    def y(self, x: float, segment: int | None = None) -> float:
        if segment is None:
            segment = max(index for index, start in enumerate(self.xs[:-1]) if start <= x)
        share = (x - self.xs[segment]) / (self.xs[segment + 1] - self.xs[segment])
        position = self.positions[segment] + share * (self.positions[segment + 1] - self.positions[segment])
        return self.value(segment, position) * self.scale


def curve_of(diagram: Diagram, xs: Sequence[float], up: int = 1, height: float = HEIGHT) -> Curve:
    marks = diagram.ordinates()
    curve = Curve(diagram.positions, xs, diagram.at, marks, [], up * scale_for(marks, height))
    for segment, polynomial in enumerate(diagram.polynomials):
        start = diagram.positions[segment]
        curve.zeros += [curve.x(segment, start + t) for t in crossings(polynomial, diagram.length(segment))]
    return curve


def scale_for(marks: list[Ordinate], height: float) -> float:
    values = [0.0, *(mark.value for mark in marks)]
    spread, largest = max(values) - min(values), max(map(abs, values))
    return min(height / spread, 0.72 * height / largest) if largest else 0.0


def draw_curve(
    notation: Notation,
    curve: Curve,
    symbol: str,
    unit: Unit,
    bare: bool = False,
    signed: bool = True,
    origins: Sequence[tuple[Ordinate, int]] = (),
) -> Canvas:
    canvas, xs = Canvas(notation), curve.xs
    signs = _signs(curve) if signed and not bare else []
    if bare:
        # With no hatching, a value at a station would seem to belong to no point.
        for x, y in {curve.x(mark.segment, mark.x): mark.value * curve.scale for mark in curve.marks}.items():
            canvas.line([(x, 0), (x, y)], HAIR)
    else:
        _hatch(canvas, curve)
    outline: list[Point] = []
    for segment, (start, end) in enumerate(pairwise(xs)):
        samples = (start + (end - start) * step / 32 for step in range(33))
        outline += [(x, curve.y(x, segment)) for x in samples]
    canvas.line([(xs[0], 0), (xs[-1], 0)], MEDIUM)
    canvas.line(outline if bare else [(xs[0], 0), *outline, (xs[-1], 0)], THICK)
    _label_ordinates(canvas, curve, unit)
    for peak, origin in origins:
        _locate_peak(canvas, curve, peak, origin, [centre for centre, _ in signs])
    # Last, since a line across ⊖ would make it ⊕.
    for centre, positive in signs:
        sign(canvas, centre, positive)
    if not curve.scale:
        canvas.label("0", ((xs[0] + xs[-1]) / 2, 0), "N")
    canvas.finish().label(notation.titled(symbol, unit), (xs[0] - 3, 0), "W", leader=False)
    return canvas


def _locate_peak(canvas: Canvas, curve: Curve, peak: Ordinate, origin: int, signs: Sequence[Point]) -> None:
    """A dimension across the axis from the peak, clear of whatever the curve does on that side."""
    start, end = curve.xs[origin], curve.x(peak.segment, peak.x)
    away = -1 if peak.value * curve.scale > 0 else 1
    depth = max(0.0, *(away * curve.y(start + (end - start) * step / 16, peak.segment) for step in range(17)))
    in_the_way = [y for x, y in signs if abs(x - (start + end) / 2) < abs(end - start) / 2 + SIGN_RADIUS]
    depth = max([depth, *(away * y + SIGN_RADIUS for y in in_the_way)])
    y = away * (depth + (5.5 if depth or away < 0 else 2.5))
    for x in (start, end):
        canvas.line([(x, 0), (x, y + away)], HAIR)
    distance = abs(peak.x - curve.positions[origin])
    dimension(canvas, (start, y), (end, y), [canvas.notation.measure(distance, M), canvas.notation.number(distance, M)])


def _signs(curve: Curve) -> list[tuple[Point, bool]]:
    """One for each run of one sign: inside it where there is room, or else across the axis."""
    bounds = sorted({*curve.xs, *curve.zeros})
    runs: list[list[float]] = []
    for start, end in pairwise(bounds):
        sense = curve.y(start + 0.47 * (end - start))
        sense = 0.0 if abs(sense) < 1e-7 else math.copysign(1, sense)
        if runs and runs[-1][2] == sense:
            runs[-1][1] = end
        else:
            runs.append([start, end, sense])
    signs, uprights = [], [curve.x(mark.segment, mark.x) for mark in curve.marks]
    for start, end, sense in runs:
        if not sense or end - start < 2 * SIGN_RADIUS + 1.5:
            continue
        free = end - start - 2 * SIGN_RADIUS - 1.4
        trials = [start + SIGN_RADIUS + 0.7 + free * step / 24 for step in range(25)]
        trials = [x for x in trials if all(abs(x - upright) > SIGN_RADIUS + 0.8 for upright in uprights)] or trials
        room = {x: min(abs(curve.y(x + dx)) for dx in (-SIGN_RADIUS - 0.3, 0, SIGN_RADIUS + 0.3)) for x in trials}
        best = max(trials, key=lambda x: min(room[x], 8) - 0.03 * abs(x - (start + end) / 2))
        middle = min(trials, key=lambda x: abs(x - (start + end) / 2))
        fits = room[best] > 2 * SIGN_RADIUS + 0.6
        place = (best, sense * room[best] / 2) if fits else (middle, -sense * (SIGN_RADIUS + 0.8))
        signs.append((place, sense * curve.scale > 0))
    return signs


def _hatch(canvas: Canvas, curve: Curve) -> None:
    for segment, (start, end) in enumerate(pairwise(curve.xs)):
        lines = max(2, round((end - start) / _PITCH))
        for x in (start + (end - start) * step / lines for step in range(1, lines)):
            canvas.line([(x, 0), (x, curve.y(x, segment))], HAIR, BLACK)


def _label_ordinates(canvas: Canvas, curve: Curve, unit: Unit) -> None:
    """A level segment has one value in its middle, and a point where the curve runs on has one for both sides."""
    marks, written = curve.marks, set[tuple[float, str]]()
    requests: list[tuple[float, str, list[Point], str]] = []
    for segment in range(len(curve.xs) - 1):
        own = [mark for mark in marks if mark.segment == segment]
        texts = [canvas.notation.number(mark.value, unit) for mark in own]
        if len(set(texts)) == 1 and own[0].value:
            start, end, y = curve.xs[segment], curve.xs[segment + 1], own[0].value * curve.scale
            anchors = [(start + (end - start) * share, y) for share in (0.5, 0.3, 0.7)]
            requests.append((abs(y), texts[0], anchors, "N" if y > 0 else "S"))
            written |= {(own[0].x, texts[0]), (own[-1].x, texts[0])}
    for mark in marks:
        text = canvas.notation.number(mark.value, unit)
        if not mark.value or (mark.x, text) in written:
            continue
        written.add((mark.x, text))
        x, y = curve.x(mark.segment, mark.x), mark.value * curve.scale
        out = "N" if y > 0 else "S"
        starts, ends = mark.x == curve.positions[mark.segment], mark.x == curve.positions[mark.segment + 1]
        twins = [one.value for one in marks if one.x == mark.x and canvas.notation.number(one.value, unit) != text]
        own_side, other_side = ("E", "W") if starts else ("W", "E")
        if not (starts or ends):
            canvas.line([(x, 0), (x, y)], MEDIUM)
            sides = f"{out} {out}E {out}W"
        elif twins and twins[0] * mark.value > 0:
            # Across the jump, the value would seem to be its neighbour's.
            sides = f"{out}{own_side} {out}"
        elif twins:
            sides = f"{out}{own_side} {out} {out}{other_side} {other_side}"
        else:
            sides = f"{out} {out}{own_side} {out}{other_side} {other_side}"
        requests.append((abs(y), text, [(x, y)], sides))
    for _, text, anchors, sides in sorted(requests, key=lambda request: -request[0]):
        canvas.label(text, anchors, sides)


def stack(scheme: Canvas, xs: Sequence[float], panels: Sequence[Canvas], top: float | None = None) -> Canvas:
    """Panels under a scheme, tied to it by a guide at every station from `top` down."""
    top = scheme.finish().bounds.bottom + 1 if top is None else top
    axis = top
    for panel in panels:
        axis = scheme.put_below(panel, 2)
    for x in xs:
        scheme.guide(x, top, axis)
    return scheme


def under(scheme: Canvas, xs: Sequence[float], plots: Sequence[Plot], top: float | None = None) -> Canvas:
    panels = []
    for plot in plots:
        curve = curve_of(plot.diagram, xs, plot.up, HEIGHT * (0.6 if plot.bare else 1))
        panels.append(draw_curve(scheme.notation, curve, plot.symbol, plot.unit, plot.bare, origins=plot.origins))
    return stack(scheme, xs, panels, top)
