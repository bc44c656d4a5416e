"""The numbers and signs on a diagram stand where the curve has those values."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from audit.drawn.labels import Label
from audit.drawn.plots import STRAY
from audit.drawn.shapes import Array, sign
from audit.drawn.terms import Judge
from audit.units import NONE
from sopromat.figures.canvas import BLACK, Point

# A label with no leader stands within this many mm of its ordinate.
_NEAR = 7.0


class Trace(NamedTuple):
    """A stretch of curve on paper, and its heights on the side of positive values."""

    points: list[Point]
    heights: Array


def numbers(labels: Sequence[Label]) -> list[tuple[Label, float]]:
    own = [(label, label.number) for label in labels if not label.name and label.colour == BLACK]
    return [(label, float(number.digits)) for label, number in own if number is not None and number.unit == NONE]


def check_ordinates(traces: Sequence[Trace], labels: Sequence[Label], judge: Judge, where: str) -> float:
    """Returns the scale of the drawing, in mm to the unit of its labels."""
    own = numbers(labels)
    heights = np.concatenate([trace.heights for trace in traces])
    points = [point for trace in traces for point in trace.points]
    largest = max((abs(value) for _, value in own), default=0.0)
    scale = float(abs(heights).max() / largest) if largest else 0.0
    for label, value in own:
        same = np.flatnonzero(abs(heights - scale * value) < STRAY + 0.015 * abs(scale * value))
        check_ordinate(label, [points[at] for at in same], judge, where)
    return scale


def check_ordinate(label: Label, places: list[Point], judge: Judge, where: str) -> None:
    """`places` are where the curve has the label's value."""
    gap = label.gap(places) if places else math.inf
    judge.tally.check(
        "ordinates on their curves", gap < _NEAR, "a value is not the curve's", f"«{label.text}» of {where}"
    )


def check_signs(signs: Sequence[tuple[int, float]], judge: Judge, where: str) -> None:
    """Each is given with the curve's height beside it."""
    for drawn, height in signs:
        judge.tally.check("signs of diagrams", drawn == sign(height, 0), "a sign is not the curve's", where)
