"""A sheet of strokes and labels. Labels are placed last, each where it touches no line and no other label."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from sopromat.figures.lettering import SIZE, Lettering, letter
from sopromat.figures.placement import Box, Obstacles
from sopromat.notation import Notation

Point: TypeAlias = tuple[float, float]

# Line weights in points.
HAIR, THIN, MEDIUM, THICK, HEAVY = 0.3, 0.45, 0.9, 1.3, 2.2
BLACK, WHITE, GREY = "#000000", "#ffffff", "#e4e4e4"
# Dark enough for a black-and-white printer.
REACTION = "#9c1006"
DASHED, DASH_DOT = (4.0, 2.5), (10.0, 2.5, 1.5, 2.5)
_HEAD_LENGTH, _HEAD_WIDTH = 2.6, 0.55
_MARGIN = 1.0


class Stroke(NamedTuple):
    points: list[Point]
    weight: float
    colour: str
    dashes: tuple[float, ...] | None = None
    fill: str | None = None
    closed: bool = False


class Text(NamedTuple):
    lettering: Lettering
    box: Box
    colour: str


class _Request(NamedTuple):
    lettering: Lettering
    anchors: Sequence[Point]
    sides: str
    colour: str
    ring: bool
    leader: bool
    pointed: bool = False


def arc(centre: Point, radius: float, start: float = 0, end: float = 360) -> list[Point]:
    """Angles are in degrees, counter-clockwise."""
    steps = max(8, int(abs(end - start) / (6 if radius > 3 else 15)))
    angles = (math.radians(start + (end - start) * step / steps) for step in range(steps + 1))
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]


@dataclass
class Canvas:
    notation: Notation
    # Below 1, the drawing is printed reduced.
    scale: float = 1.0
    strokes: list[Stroke] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    # Signs, which no leader may cross.
    signs: list[Box] = field(default_factory=list)
    _requests: list[_Request] = field(default_factory=list)

    def line(
        self,
        points: Iterable[Point],
        weight: float = THIN,
        colour: str = BLACK,
        dashes: tuple[float, ...] | None = None,
    ) -> None:
        self.strokes.append(Stroke(list(points), weight, colour, dashes))

    def shape(
        self, points: Iterable[Point], weight: float = MEDIUM, fill: str | None = None, colour: str = BLACK
    ) -> None:
        self.strokes.append(Stroke(list(points), weight, colour, None, fill, True))

    def circle(
        self, centre: Point, radius: float, weight: float = MEDIUM, fill: str | None = WHITE, colour: str = BLACK
    ) -> None:
        self.shape(arc(centre, radius), weight, fill, colour)

    def arrow(self, path: Sequence[Point], weight: float = THICK, colour: str = BLACK, head: float = 1.0) -> None:
        """A line, straight or curved, with a head at its last point."""
        tip, length = path[-1], _HEAD_LENGTH * head
        shaft = [point for point in path[:-1] if math.dist(point, tip) > length] or [path[0]]
        reach = math.dist(shaft[-1], tip)
        if not reach:
            return
        dx, dy = (tip[0] - shaft[-1][0]) / reach, (tip[1] - shaft[-1][1]) / reach
        length = min(length, reach)
        x, y, half = tip[0] - dx * length, tip[1] - dy * length, _HEAD_WIDTH * head * (1.3 if weight > MEDIUM else 1)
        self.line([*shaft, (x, y)], weight, colour)
        self.shape([tip, (x - dy * half, y + dx * half), (x + dy * half, y - dx * half)], HAIR, colour, colour)

    def label(
        self,
        markup: str,
        anchors: Point | list[Point],
        sides: str = "N NE NW E W",
        colour: str = BLACK,
        size: float = SIZE,
        ring: bool = False,
        leader: bool = True,
    ) -> None:
        """Ask for a label near one of `anchors`, on one of the compass `sides` (C is on it), in order of preference."""
        points = anchors if isinstance(anchors, list) else [anchors]
        self._requests.append(_Request(letter(self.notation.runs(markup), size), points, sides, colour, ring, leader))

    def callout(self, markup: str, path: Sequence[Point], colour: str = BLACK) -> None:
        """A label for one of several crowded marks. Its leader starts from a dot at one of the points of `path`."""
        lettering = letter(self.notation.runs(markup), SIZE)
        self._requests.append(_Request(lettering, path, "NE NW N", colour, False, True, True))

    def width_of(self, markup: str) -> float:
        return letter(self.notation.runs(markup)).width

    def finish(self) -> "Canvas":
        """Place the labels that have been asked for."""
        if not self._requests:
            return self
        obstacles = Obstacles(self._segments(), [text.box for text in self.texts], self.signs)
        # A callout can stand anywhere, so it leaves the near places to the other labels.
        for lettering, anchors, sides, colour, ring, leader, pointed in sorted(
            self._requests, key=lambda request: request.pointed
        ):
            width, height = lettering.width, lettering.ascent + lettering.descent
            radius = math.hypot(width, height) / 2 + 0.5
            box, far_from = obstacles.find_room(
                *((2 * radius,) * 2 if ring else (width, height)), anchors, sides.split(), leader and not ring, pointed
            )
            if ring:
                x, y = box.centre
                self.circle((x, y), radius, THIN, None)
                box = Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)
            elif leader and far_from and (line := obstacles.add_leader(far_from, box)):
                self.line(line, HAIR, colour)
                if pointed:
                    self.circle(far_from, 0.45, HAIR, colour, colour)
            self.texts.append(Text(lettering, box, colour))
        self._requests.clear()
        return self

    def guide(self, x: float, top: float, bottom: float) -> None:
        """A thin vertical line that gives way to the labels and the signs in its path."""
        gaps = sorted(
            (text.box.bottom - 0.6, text.box.top + 0.6)
            for text in self.texts
            if text.box.left - 0.6 < x < text.box.right + 0.6
        )
        for low, high in [*gaps, (top, top)]:
            if min(low, top) - bottom > 1:
                self.strokes.insert(0, Stroke([(x, bottom), (x, min(low, top))], HAIR, BLACK))
            bottom = max(bottom, high)

    def paste(self, other: "Canvas", dx: float, dy: float) -> None:
        other.finish()
        self.strokes += [one._replace(points=[(x + dx, y + dy) for x, y in one.points]) for one in other.strokes]
        self.texts += [text._replace(box=text.box.moved(dx, dy)) for text in other.texts]

    def put_below(self, other: "Canvas", gap: float = 3) -> float:
        """Returns the height at which the other's origin now lies."""
        shift = self.finish().bounds.bottom - gap - other.finish().bounds.top if self.strokes else 0.0
        self.paste(other, 0, shift)
        return shift

    def put_beside(self, other: "Canvas", gap: float = 6) -> None:
        self.paste(other, self.finish().bounds.right + gap - other.finish().bounds.left if self.strokes else 0.0, 0)

    @property
    def bounds(self) -> Box:
        points = [point for stroke in self.strokes for point in stroke.points]
        points += [corner for text in self.texts for corner in (text.box[:2], text.box[2:])]
        xs, ys = zip(*points, strict=True)
        return Box(min(xs) - _MARGIN, min(ys) - _MARGIN, max(xs) + _MARGIN, max(ys) + _MARGIN)

    @property
    def height(self) -> float:
        return self.bounds.top - self.bounds.bottom

    def _segments(self) -> np.ndarray:
        rows = [
            (*start, *end, stroke.weight * 0.18)
            for stroke in self.strokes
            if stroke.weight
            for start, end in pairwise(stroke.points + stroke.points[:1] if stroke.closed else stroke.points)
        ]
        return np.array(rows, dtype=float).reshape(-1, 5)
