"""A frame on paper: x to the right, y up and z obliquely towards the reader, at an angle that keeps the bars apart."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, combinations, pairwise

import numpy as np

from sopromat.figures import parts
from sopromat.figures.canvas import BLACK, HEAVY, MEDIUM, THICK, THIN, Canvas, Point
from sopromat.figures.members import point_symbol
from sopromat.kinds.frame.skeleton import Bar, Skeleton

# The slope of z in degrees and its foreshortening, in order of preference.
_OBLIQUES = [(40, 0.75), (45, 0.6), (32, 0.75), (50, 0.8), (35, 0.55), (40, 0.95), (55, 0.6), (28, 0.95)]
# The frame may also be seen from the left, where that opens it up.
_OBLIQUES += [(180 - degrees, share) for degrees, share in _OBLIQUES]
# No gap between two coordinates is drawn shorter than this share of the longest.
_SHORTEST = 0.55
_COMPASS = ("E", "NE", "N", "NW", "W", "SW", "S", "SE")


def step(point: Point, direction: Point, distance: float) -> Point:
    return point[0] + direction[0] * distance, point[1] + direction[1] * distance


def between(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def facing(direction: Point, count: int = 3) -> str:
    """The compass sides nearest to a direction."""
    angle = math.atan2(direction[1], direction[0])
    nearest = sorted(range(8), key=lambda index: -round(math.cos(angle - index * math.pi / 4), 6))
    return " ".join(_COMPASS[index] for index in nearest[:count])


def dots(lines: Iterable[Sequence[Point]], pitch: float = 1.0) -> np.ndarray:
    found = []
    for line in lines:
        for start, end in pairwise(line):
            count = max(1, round(math.dist(start, end) / pitch))
            found += [between(start, end, index / count) for index in range(count + 1)]
    return np.array(found, dtype=float).reshape(-1, 2)


def distances(own: np.ndarray, others: np.ndarray) -> np.ndarray:
    """From each of one's own dots to the nearest of the others."""
    nearest: np.ndarray = np.linalg.norm(own[:, None] - others[None], axis=2).min(axis=1, initial=1e3)
    return nearest


def crowding(canvas: Canvas, lines: Sequence[Sequence[Point]], reach: float = 3.0) -> float:
    """How much of some new lines would lie within `reach` of what is drawn."""
    words = [[(box.left, y), (box.right, y)] for _, box, _ in canvas.texts for y in (box.bottom, box.top)]
    gaps = distances(dots(lines), dots([*(stroke.points for stroke in canvas.strokes), *words]))
    return float(np.clip(1 - gaps / reach, 0, None).sum())


@dataclass
class View:
    frame: Skeleton
    nodes: dict[str, Point]
    depth: Point

    @classmethod
    def of(cls, frame: Skeleton, width: float, height: float, longest: float) -> "View":
        """Fitted to a box in mm, with no bar drawn much longer than `longest`."""
        ruled = _ruled(frame)
        views = []
        for degrees, share in _OBLIQUES:
            dx, dy = -math.cos(math.radians(degrees)), -math.sin(math.radians(degrees))
            nodes = {name: (x + z * share * dx, y + z * share * dy) for name, (x, y, z) in ruled.items()}
            views.append(cls(frame, nodes, (dx, dy)))
        view = max(views, key=lambda one: round(one._openness(), 2))
        wide, high = (max(values) - min(values) for values in zip(*view.nodes.values(), strict=True))
        scale = min(width / max(wide, 1e-9), height / max(high, 1e-9), longest)
        return cls(frame, {name: (x * scale, y * scale) for name, (x, y) in view.nodes.items()}, view.depth)

    def _openness(self) -> float:
        """The least distance from a node to a bar that is not its own, less fines for crossings and sharp corners."""
        lines = {bar.name: dots([self.ends(bar)], 0.03) for bar in self.frame.bars}
        gaps = [
            float(distances(np.array([point]), lines[bar.name])[0])
            for name, point in self.nodes.items()
            for bar in self.frame.bars
            if name not in (bar.tip, bar.root)
        ]
        crossed = sum(
            bool(distances(lines[one.name], lines[other.name]).min() < 0.03)
            for one, other in combinations(self.frame.bars, 2)
            if not {one.tip, one.root} & {other.tip, other.root}
        )
        sharp = sum(
            math.dist(self.direction(*one), self.direction(*other)) < 1.3
            for name in self.nodes
            for one, other in combinations(self.taken(name), 2)
        )
        return min([0.4, *gaps]) - 0.1 * crossed - 0.04 * sharp - 0.06 * (self.depth[0] > 0)

    @property
    def shortest(self) -> float:
        return min(math.dist(*self.ends(bar)) for bar in self.frame.bars)

    def direction(self, axis: int, sign: int = 1) -> Point:
        dx, dy = ((1.0, 0.0), (0.0, 1.0), self.depth)[axis]
        return sign * dx, sign * dy

    def ends(self, bar: Bar) -> tuple[Point, Point]:
        return self.nodes[bar.tip], self.nodes[bar.root]

    def along(self, bar: Bar, share: float) -> Point:
        return between(*self.ends(bar), share)

    def taken(self, node: str) -> set[tuple[int, int]]:
        """The axes and the signs along which bars leave a node."""
        bars = self.frame.bars
        return {(bar.axis, bar.sense if bar.tip == node else -bar.sense) for bar in bars if node in (bar.tip, bar.root)}

    def draw_bars(self, canvas: Canvas, weight: float = HEAVY) -> None:
        for bar in self.frame.bars:
            canvas.line(self.ends(bar), weight)
        for name, point in self.nodes.items():
            if name != self.frame.clamp:
                canvas.circle(point, 0.28 * weight, THIN, BLACK)

    def draw_clamp(self, canvas: Canvas, half: float = 4.5) -> None:
        """A hatched wall across a bar that has nothing behind it; where there is none, a hatched block."""
        centre, taken = self.nodes[self.frame.clamp], self.taken(self.frame.clamp)
        open_behind = [(axis, sign) for axis, sign in sorted(taken) if (axis, -sign) not in taken]
        if len(taken) == 1 and self.frame.is_plane:
            dx, dy = self.direction(*open_behind[0])
            parts.ground(canvas, step(centre, (-dy, dx), half), step(centre, (-dy, dx), -half), THICK)
            return
        normal = 2 if self.frame.is_plane else (open_behind or sorted(taken))[0][0]
        one, other = (self.direction(axis) for axis in range(3) if axis != normal)
        half *= 0.7

        def at(a: float, b: float) -> Point:
            return step(step(centre, one, a * half), other, b * half)

        canvas.shape([at(-1, -1), at(1, -1), at(1, 1), at(-1, 1)], MEDIUM)
        # Along the shorter diagonal, and never along a bar.
        flip = 1 if math.dist(at(1, 1), centre) < math.dist(at(1, -1), centre) - 1e-6 else -1
        if normal == 2 and self.depth[0] > 0:
            flip = 1
        for index in range(-3, 4):
            shift = index / 2
            low, high = max(-1.0, -1 - shift), min(1.0, 1 - shift)
            canvas.line([at(low, flip * (low + shift)), at(high, flip * (high + shift))], THIN)

    def draw_letters(self, canvas: Canvas, size: float = 10.5) -> None:
        for name, point in self.nodes.items():
            ways = [self.direction(*way) for way in self.taken(name)]
            away = -sum(dx for dx, _ in ways) - 0.01, -sum(dy for _, dy in ways) + 0.02
            canvas.label(point_symbol(name), point, facing(away, 8), size=size)

    def draw_axes(self, canvas: Canvas) -> None:
        """Beside the finished drawing, at its foot."""
        box = canvas.finish().bounds
        names = "xy" if self.frame.is_plane else "xyz"
        origin = box.left - (8 if canvas.notation.bare else 12), box.bottom + (2 if self.frame.is_plane else 8)
        parts.axes(
            canvas,
            origin,
            {name: self.direction(axis) for axis, name in enumerate(names)},
            5 if canvas.notation.bare else 7,
        )


def _ruled(frame: Skeleton) -> dict[str, list[float]]:
    """The nodes in the same order along each axis, with the short gaps widened; the longest gap is 1."""
    marks = [sorted({point[axis] for point in frame.points.values()}) for axis in range(3)]
    gaps = [[end - start for start, end in pairwise(own)] for own in marks]
    longest = max(gap for own in gaps for gap in own)
    places = [[0.0, *accumulate(_SHORTEST + (1 - _SHORTEST) * gap / longest for gap in own)] for own in gaps]
    return {
        name: [places[axis][marks[axis].index(x)] for axis, x in enumerate(point)]
        for name, point in frame.points.items()
    }
