"""Finding room for a label among lines and other labels."""

import math
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

_COMPASS = {
    "C": (0, 0), "N": (0, 1), "S": (0, -1), "E": (1, 0), "W": (-1, 0),
    "NE": (1, 1), "NW": (-1, 1), "SE": (1, -1), "SW": (-1, -1),
}  # fmt: skip
_CLEARANCE = 0.45
_NEAREST = 0.8
# Further than this from its point, in mm, a label gets a leader.
_NEAR = 4.5
_FAR = 22.0


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def centre(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    def moved(self, dx: float, dy: float) -> "Box":
        return Box(self.left + dx, self.bottom + dy, self.right + dx, self.top + dy)

    def meets(self, other: "Box", across: float, above: float) -> bool:
        return (
            self.left - across < other.right
            and other.left < self.right + across
            and self.bottom - above < other.top
            and other.bottom < self.top + above
        )


def _crossed(segments: np.ndarray, box: Box) -> bool:
    """By separating axes: x, y, and each segment's normal. A row is x₁, y₁, x₂, y₂ and half the line's width."""
    x, y = box.centre
    x1, y1, x2, y2, half = segments.T
    wide, high = (box.right - box.left) / 2 + _CLEARANCE + half, (box.top - box.bottom) / 2 + _CLEARANCE + half
    dx, dy, mx, my = (x2 - x1) / 2, (y2 - y1) / 2, (x1 + x2) / 2 - x, (y1 + y2) / 2 - y
    near = (np.abs(mx) <= wide + np.abs(dx)) & (np.abs(my) <= high + np.abs(dy))
    return bool((near & (np.abs(mx * dy - my * dx) <= wide * np.abs(dy) + high * np.abs(dx))).any())


class Obstacles:
    def __init__(self, segments: np.ndarray, boxes: list[Box], signs: list[Box]) -> None:
        self._segments, self._boxes, self._signs = segments, boxes, signs

    def find_room(
        self,
        width: float,
        height: float,
        anchors: Sequence[tuple[float, float]],
        sides: list[str],
        leader: bool,
        pointed: bool = False,
    ) -> tuple[Box, tuple[float, float] | None]:
        """The nearest free place, which is then taken; and its anchor, if that is far enough to need a leader.

        A far place that no `leader` could reach is a last resort: the label would seem to belong to nothing.
        A `pointed` label keeps far enough off to have a leader, and goes further in search of one.
        """
        first_free = None
        for gap, anchor, side in _places(anchors, sides):
            if pointed and gap <= _NEAR:
                continue
            sx, sy = _COMPASS[side]
            reach = gap * (0.8 if sx and sy else 1)
            x, y = anchor[0] + sx * (reach + width / 2), anchor[1] + sy * (reach + height / 2)
            box = Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)
            if any(box.meets(other, 1.4, 0.5) for other in self._boxes) or _crossed(self._segments, box):
                continue
            first_free = first_free or (box, anchor if gap > _NEAR else None)
            if gap > _FAR * (2 if pointed else 1):
                box, far_from = first_free
            elif gap <= _NEAR or not leader or self._leader(anchor, box):
                far_from = anchor if gap > _NEAR else None
            else:
                continue
            self._boxes.append(box)
            return box, far_from
        raise AssertionError("the search has no end")

    def add_leader(self, anchor: tuple[float, float], box: Box) -> list[tuple[float, float]] | None:
        if line := self._leader(anchor, box):
            self._segments = np.vstack([self._segments, [*line[0], *line[1], 0.0]])
        return line

    def _leader(self, anchor: tuple[float, float], box: Box) -> list[tuple[float, float]] | None:
        """A line from the anchor towards its label, unless that would cross another label or a sign."""
        x, y = min(max(anchor[0], box.left), box.right), min(max(anchor[1], box.bottom), box.top)
        share = 1 - 0.9 / math.dist(anchor, (x, y))
        end = anchor[0] + (x - anchor[0]) * share, anchor[1] + (y - anchor[1]) * share
        segment = np.array([[*anchor, *end, 0.0]])
        others = (other for other in (*self._boxes, *self._signs) if other is not box)
        return None if any(_crossed(segment, other) for other in others) else [anchor, end]


def _places(
    anchors: Sequence[tuple[float, float]], sides: list[str]
) -> Iterator[tuple[float, tuple[float, float], str]]:
    """Ever further out; the sides that were not asked for join in once the near places are all taken."""
    others = [side for side in _COMPASS if side not in sides and side != "C"]
    for step in count():
        gap = _NEAREST + 0.7 * step + 0.02 * step**2
        for side in sides:
            for anchor in anchors:
                yield gap, anchor, side
        if step >= 10:
            for side in others:
                yield gap - 6, anchors[0], side
