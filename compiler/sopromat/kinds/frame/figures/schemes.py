"""A frame's scheme, its bars' own axes, and its clamp's reactions. In space a couple is a two-headed vector."""

import math
from collections import defaultdict
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass, field

from sopromat.figures.canvas import BLACK, DASH_DOT, HAIR, MEDIUM, REACTION, THICK, THIN, Canvas, Point, arc
from sopromat.figures.members import point_symbol
from sopromat.kinds.frame.figures.view import View, between, crowding, facing, step
from sopromat.kinds.frame.skeleton import Bar, Couple, Force, Load, Spread
from sopromat.kinds.frame.solve import Working
from sopromat.notation import Notation
from sopromat.worksheet.terms import label
from sopromat.worksheet.units import KN, KN_PER_M, KNM, M

_ARROW, _BAND = 13.0, 6.0
# More dimension lines than this would hide the frame.
_MOST_DIMENSIONS = 8


def _vector(canvas: Canvas, tail: Point, tip: Point, is_moment: bool, colour: str = BLACK) -> None:
    canvas.arrow([tail, tip], THICK, colour)
    if is_moment:
        canvas.arrow([tail, between(tip, tail, 2.3 / math.dist(tail, tip))], THICK, colour)


@dataclass
class Sketch:
    """`reach` is how far from a node its arrows extend, by axis and sign."""

    canvas: Canvas
    view: View
    arrow: float = _ARROW
    reach: dict[tuple[str, int, int], float] = field(default_factory=lambda: defaultdict(float))
    rings: dict[str, int] = field(default_factory=lambda: defaultdict(int))

    def spreads(self, bar: Bar) -> None:
        bases: dict[tuple[int, int], float] = defaultdict(float)
        for spread in sorted(bar.spreads, key=lambda one: one.axis == bar.axis):
            if spread.axis == bar.axis:
                self._spread_along(bar, spread)
                continue

            def cost(side: int, spread: Spread = spread) -> float:
                way = self.view.direction(spread.axis, side)
                edge = [step(self.view.along(bar, share), way, _BAND) for share in (0.05, 0.95)]
                return crowding(self.canvas, [edge]) + bases[spread.axis, side] + 3 * (side == spread.sign)

            side = min((1, -1), key=cost)
            self._spread_across(bar, spread, side, bases[spread.axis, side] + 0.4)
            bases[spread.axis, side] += _BAND + 5.5

    def _spread_across(self, bar: Bar, spread: Spread, side: int, base: float) -> None:
        near, far = float(spread.near), float(spread.near if spread.far is None else spread.far)
        way, count = self.view.direction(spread.axis, side), max(3, round(math.dist(*self.view.ends(bar)) / 4))
        outline = []
        for index in range(count + 1):
            intensity = near + (far - near) * index / count
            foot = step(self.view.along(bar, index / count), way, base)
            height = _BAND * abs(intensity) / max(abs(near), abs(far))
            outline.append(step(foot, way, height))
            if height > 1.6:
                outward = spread.sign * side * intensity > 0
                self.canvas.arrow([foot, outline[-1]][:: 1 if outward else -1], THIN, head=0.65)
        self.canvas.line(outline, MEDIUM)
        if base > 1:
            self.canvas.line([step(end, way, base) for end in self.view.ends(bar)], THIN)
        self._label_spread(bar, spread, outline[0], outline[-1], way)

    def _spread_along(self, bar: Bar, spread: Spread) -> None:
        """A row of small arrows beside the bar."""
        near, far = float(spread.near), float(spread.near if spread.far is None else spread.far)
        normal = _normal(self.view, bar, (0.1, 1.0))
        rows = [
            ([step(self.view.along(bar, share), way, gap) for share in (0.08, 0.92)], way, gap)
            for gap in (2.0, 9.0, 15.0)
            for way in (normal, (-normal[0], -normal[1]))
        ]
        (start, end), way, _ = min(rows, key=lambda row: crowding(self.canvas, [row[0]], 1.8) + row[2] / 3)
        count = max(2, round(math.dist(start, end) / 5.5))
        for index in range(count):
            forward = spread.sign * bar.sense * (near + (far - near) * (index + 0.5) / count) > 0
            ends = [between(start, end, (index + share) / count) for share in (0.1, 0.9)]
            self.canvas.arrow(ends[:: 1 if forward else -1], THIN, head=0.7)
        self._label_spread(bar, spread, start, end, way)

    def _label_spread(self, bar: Bar, spread: Spread, start: Point, end: Point, way: Point) -> None:
        sides, named = facing(_normal(self.view, bar, way)), self.canvas.notation.named
        if spread.far is None:
            anchors = [between(start, end, share) for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
            self.canvas.label(named(spread.near, KN_PER_M), anchors, sides)
            return
        others = {node for one in self.view.frame.bars if one.spreads and one is not bar for node in one.ends}
        for size, node, edge in ((spread.near, bar.tip, (start, end)), (spread.far, bar.root, (end, start))):
            if size:
                # At a corner that two loads share, a label would seem to belong to either.
                anchors = [between(*edge, share + 0.2 * (node in others)) for share in (0, 0.1, 0.2)]
                self.canvas.label(named(size if size > 0 else -size, KN_PER_M), anchors, sides)

    def load(self, node: str, load: Load, text: str = "") -> None:
        """Along its axis on the freer side of the node; between two bars, beside them. `text` replaces its value."""
        text = text or self.canvas.notation.named(load.size, KNM if isinstance(load, Couple) else KN)
        if isinstance(load, Couple) and self.view.frame.is_plane:
            self._turn(node, load, text)
            return
        point, is_moment = self.view.nodes[node], isinstance(load, Couple)
        taken = self.view.taken(node)
        trials: list[tuple[float, int, list[Point]]] = []
        for side in (-load.sign, load.sign) if isinstance(load, Force) else (load.sign, -load.sign):
            way, start = self.view.direction(load.axis, side), self.reach[node, load.axis, side] + 0.7
            for aside in (3.0, -3.0, 8.0, -8.0) if (load.axis, side) in taken else (0.0,):
                foot = step(point, self.view.direction(1 if load.axis == 0 else 0), aside)
                line = [step(foot, way, start), step(foot, way, start + self.arrow)]
                cost = crowding(self.canvas, [[step(line[0], way, 3), step(line[1], way, 3)]], 2.5)
                trials.append((cost + start / 3 + (8 + abs(aside) / 2 if aside else 0) + len(trials) / 9, side, line))
        _, side, (inner, outer) = min(trials)
        way = self.view.direction(load.axis, side)
        foot = step(inner, way, -self.reach[node, load.axis, side] - 0.7)
        if math.dist(foot, point) > 1:
            self.canvas.line([point, foot, inner], THIN)
        self.reach[node, load.axis, side] += self.arrow + 1.5
        _vector(self.canvas, *((inner, outer) if side == load.sign else (outer, inner)), is_moment)
        anchors = [outer, between(outer, inner, 0.25), between(outer, inner, 0.5)]
        sides = "N S " + facing(way, 1) if load.axis == 0 else facing(way, 1) + " W E SE NW"
        self.canvas.label(text, anchors, sides)

    def _turn(self, node: str, couple: Couple, text: str) -> None:
        point, radius = self.view.nodes[node], 6.0 + 2.5 * self.rings[node]
        self.rings[node] += 1
        middles = (90, 135, 45, 180, 0, 225, 315, 270)
        paths = [arc(point, radius, middle - 70, middle + 70) for middle in middles]
        path = min(paths, key=lambda one: round(crowding(self.canvas, [one], 2)))
        self.canvas.arrow(path[:: couple.sign])
        middle = path[len(path) // 2]
        anchors = [middle, path[len(path) // 4], path[-len(path) // 4]]
        way = middle[0] - point[0], middle[1] - point[1]
        self.canvas.label(text, anchors, facing(way))

    def length(self, bar: Bar) -> None:
        dx, dy = _normal(self.view, bar, (0.1, -1.0))
        anchors = [self.view.along(bar, share) for share in (0.5, 0.4, 0.6)]
        sides = f"{facing((dx, dy), 1)} {facing((-dx, -dy), 1)}"
        self.canvas.label(self.canvas.notation.named(bar.length, M), anchors, sides)

    def dimension(self, bar: Bar) -> None:
        """On the side that is most free. Where every side is crowded, the length is written by the bar itself."""
        canvas, ends, trials = self.canvas, self.view.ends(bar), []
        text = canvas.notation.named(bar.length, M)
        # A rehearsal shows where the labels will want to be.
        drawn = deepcopy(canvas).finish()
        for axis in range(2 if self.view.frame.is_plane else 3):
            for sign in (-1, 1) if axis != bar.axis else ():
                way = self.view.direction(axis, sign)
                normal = _normal(self.view, bar, way)
                # In space, a dimension line that ends on another bar seems to measure to a point of that bar.
                ends_on_bar = not self.view.frame.is_plane and any(
                    (axis, sign) in self.view.taken(node) for node in bar.ends
                )
                for gap in (7.0, 11.0, 15.0, 19.0):
                    shift = gap / (way[0] * normal[0] + way[1] * normal[1]) ** 0.7
                    line = step(ends[0], way, shift), step(ends[1], way, shift)
                    legs = [[step(end, way, 3.5), foot] for end, foot in zip(ends, line, strict=True)]
                    half = canvas.width_of(text) / 2
                    x, y = step(between(*line, 0.5), normal, 3 + half * abs(normal[0]))
                    room = [[between(*line, 0.12), between(*line, 0.88)], [(x - half, y), (x + half, y)]]
                    cost = 2 * crowding(drawn, room, 3) + 0.6 * crowding(drawn, legs, 1.5)
                    trials.append((cost + gap / 4 + (axis == 2) + 8 * ends_on_bar, line, way, normal))
        cost, line, way, normal = min(trials, key=lambda trial: trial[0])
        if cost > 30:
            self.length(bar)
            return
        for end, foot in zip(ends, line, strict=True):
            canvas.line([end, step(foot, way, 1.5)], HAIR)
            canvas.arrow([between(*line, 0.5), foot], THIN, head=0.8)
        canvas.label(text, [between(*line, share) for share in (0.5, 0.4, 0.6)], facing(normal))


def _normal(view: View, bar: Bar, way: Point) -> Point:
    """Square to the bar on paper, on the side to which `way` leads."""
    dx, dy = view.direction(bar.axis)
    return (-dy, dx) if -dy * way[0] + dx * way[1] > 0 else (dy, -dx)


def scheme(notation: Notation, working: Working) -> Canvas:
    frame, canvas = working.frame, Canvas(notation)
    usual, larger, shortest = ((28, 30, 24), (40, 50, 30), 12) if notation.bare else ((100, 62, 50), (120, 130, 64), 20)
    view = View.of(frame, *usual)
    # A short bar needs room for its loads and its length.
    sketch = Sketch(canvas, view if view.shortest > shortest else View.of(frame, *larger))
    sketch.view.draw_clamp(canvas)
    sketch.view.draw_bars(canvas)
    sketch.view.draw_letters(canvas)
    for bar in frame.bars:
        sketch.spreads(bar)
    for sort in (Force, Couple):
        for node, loads in frame.loads.items():
            for load in loads:
                if isinstance(load, sort):
                    sketch.load(node, load)
    for bar in frame.bars:
        (sketch.dimension if len(frame.bars) <= _MOST_DIMENSIONS and not notation.bare else sketch.length)(bar)
    sketch.view.draw_axes(canvas)
    return canvas


def own_axes(notation: Notation, working: Working) -> Canvas:
    frame, canvas = working.frame, Canvas(notation)
    view = View.of(frame, 125, 6 + 11 * min(len(frame.bars), 14), 50)
    view.draw_clamp(canvas)
    view.draw_bars(canvas, MEDIUM)
    length = min(7.5, 0.3 * view.shortest)
    for bar in frame.bars:
        ways = [view.direction(*own) for own in bar.local[: 2 if frame.is_plane else 3]]

        def cost(origin: Point, ways: Sequence[Point] = ways) -> float:
            return round(
                crowding(canvas, [[step(origin, way, 4), step(origin, way, length + 4)] for way in ways[1:]], 4)
            )

        origin = min((step(view.along(bar, share), ways[0], -0.7 * length) for share in (0.5, 0.42, 0.58)), key=cost)
        for name, way in zip("yz", ways[1:], strict=False):
            canvas.arrow([origin, step(origin, way, length)], THIN, head=0.8)
            canvas.label(f"{name}_{{{bar.number}}}", step(origin, way, length), facing(way, 5))
        # The longer arrow takes its letter clear of the other two.
        canvas.arrow([origin, step(origin, ways[0], 1.8 * length)])
        dx, dy = _normal(view, bar, ways[1])
        sides = f"{facing((dx, dy), 1)} {facing((-dx, -dy), 1)}"
        canvas.label(f"x_{{{bar.number}}}", step(origin, ways[0], 1.8 * length - 1), sides)
    view.draw_letters(canvas)
    return canvas


def reactions(notation: Notation, working: Working) -> Canvas:
    """The clamp's forces and its moments side by side, each in its true direction."""
    frame, whole = working.frame, Canvas(notation)
    view = View.of(frame, 1, 1, 1)
    for is_moment in (False, True):
        found = [one for one in working.reactions if one.found and one.is_moment == is_moment]
        if not found:
            continue
        canvas = Canvas(notation)
        for axis in range(2 if frame.is_plane else 3):
            canvas.line([step((0, 0), view.direction(axis), reach) for reach in (-6, 6)], HAIR, dashes=DASH_DOT)
        for one in found:
            sign, unit = (1 if one.found > 0 else -1), KNM if is_moment else KN
            symbol = label(one.found) if sign > 0 else f"|{label(one.found)}|"
            text, way = f"{symbol} = {notation.measure(abs(float(one.found)), unit)}", view.direction(one.axis, sign)
            if is_moment and frame.is_plane:
                canvas.arrow(arc((0, 0), 8, 15, 165)[::sign], colour=REACTION)
                canvas.label(text, (0, 8), "N", REACTION)
                continue
            tip = step((0, 0), way, _ARROW)
            _vector(canvas, (0, 0), tip, is_moment, REACTION)
            # Each label leads away from the others, so that it cannot be taken for a neighbour's.
            canvas.label(text, tip, facing(way if one.axis == 1 else (way[0], 0.0), 1), REACTION)
        canvas.circle((0, 0), 0.6, THIN, BLACK)
        canvas.label(point_symbol(frame.clamp), (0, 0), "SE NW NE SW")
        whole.put_beside(canvas, 10)
    return whole
