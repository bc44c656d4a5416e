"""The numbers and signs on a diagram stand where the curve has those values."""

import math
from collections.abc import Sequence

from audit.drawn.labels import Label
from audit.drawn.shapes import sign
from audit.drawn.terms import Judge
from audit.units import NONE
from sopromat.figures.canvas import BLACK, Point

# A label with no leader stands within this many mm of its ordinate.
_NEAR = 7.0


def numbers(labels: Sequence[Label]) -> list[tuple[Label, float]]:
    own = [(label, label.number) for label in labels if not label.name and label.colour == BLACK]
    return [(label, float(number.digits)) for label, number in own if number is not None and number.unit == NONE]


def check_ordinate(label: Label, places: list[Point], judge: Judge, where: str) -> None:
    """`places` are where the curve has the label's value."""
    gap = label.gap(places) if places else math.inf
    judge.tally.check(
        "ordinates on their curves", gap < _NEAR, "a value is not the curve's", f"«{label.text}» of {where}"
    )


def check_sign(drawn: int, value: float, judge: Judge, where: str) -> None:
    judge.tally.check("signs of diagrams", drawn == sign(value, 0), "a sign is not the curve's", where)
