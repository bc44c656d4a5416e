"""The diagrams that stand under a straight member, as they are drawn."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from audit.drawn.plots import read_title
from audit.drawn.shapes import Array, Drawing, sign
from audit.units import NONE, Unit
from sopromat.figures.canvas import MEDIUM, Point

# Evenly along a segment.
SHARES = np.linspace(0, 1, 33)


@dataclass
class Panel:
    """`heights` has a row for each segment, at SHARES."""

    title: str
    unit: Unit
    xs: list[float]
    y: float
    heights: list[Array]

    @property
    def outline(self) -> tuple[Array, Array]:
        """From end to end: each x on paper, and the height there."""
        xs = [start + (end - start) * SHARES for start, end in pairwise(self.xs)]
        return np.concatenate(xs), np.concatenate(self.heights)

    def gap(self, y: float) -> float:
        heights = np.concatenate([[0.0], *self.heights])
        return float(max(self.y + heights.min() - y, y - self.y - heights.max(), 0.0))


def panels(drawing: Drawing) -> Iterator[Panel]:
    """A bold line that runs from left to right over a level axis of the same width, with a title at its left end."""
    for axis, curve in pairwise(drawing.strokes):
        if axis.weight != MEDIUM or len(axis.points) != 2 or curve.closed or curve.weight <= MEDIUM:
            continue
        (left, y), (right, right_y) = axis.points
        if sign(y - right_y) or sign(left - curve.points[0][0]) or sign(right - curve.points[-1][0]):
            continue
        near = [one for one in drawing.labels if one.box[0] < left and one.gap([(left, y)]) < 25]
        titles = [(abs(one.centre[1] - y), match) for one in near if (match := read_title(one.text))]
        title = min(titles, key=lambda own: own[0])[1] if titles else ("", NONE)
        runs = _runs(curve.points)
        heights = [np.interp(SHARES, (run[:, 0] - run[0, 0]) / np.ptp(run[:, 0]), run[:, 1] - y) for run in runs]
        xs = [left, *(float(run[-1, 0]) for run in runs)]
        yield Panel(*title, xs, y, heights)


def _runs(points: list[Point]) -> list[Array]:
    """The outline has two points at each station, one for each side."""
    line = np.array(points)
    return [run for run in np.split(line, np.flatnonzero(np.diff(line[:, 0]) < 1e-6) + 1) if len(run) > 1]
