"""One drawn curve against the values that it should have, and against its own labels and signs."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from audit.drawn.shapes import Array
from audit.units import Unit, Unreadable, read_unit

# How far a curve may stray, and the least height at which it can be said to be drawn, in mm.
STRAY, VISIBLE = 0.12, 0.8
NOT_FORMULA = "a curve is not its formula's"


class Piece(NamedTuple):
    """The drawn `heights` in mm, and the `values` that they stand for, each within `doubt`."""

    heights: Array
    values: Array
    doubt: float
    source: str


def fit(pieces: Sequence[Piece]) -> tuple[float, float]:
    """The scale in mm to the unit, taken where rounding matters least, and the share by which it is unsure.

    It is the size of a scale: the side on which a curve lies is left for `strays` to judge.
    """
    sized = [
        (one.doubt / size + 0.01 / max(abs(one.heights).max(), 1e-9), size, one)
        for one in pieces
        if (size := abs(one.values).max()) > one.doubt
    ]
    if not sized:
        return 0.0, 0.0
    _, size, best = min(sized, key=lambda own: own[0])
    return float(abs(best.heights).max() / size), best.doubt / size


def strays(piece: Piece, scale: float, unsure: float) -> bool:
    allowed = STRAY + scale * (piece.doubt + unsure * abs(piece.values))
    return not bool(np.all(abs(piece.heights - scale * piece.values) <= allowed))


def is_lost(pieces: Sequence[Piece]) -> bool:
    """Whether what is drawn is only the small difference of printed numbers, within their rounding."""
    return not fit(pieces)[0] and any(
        0 < abs(one.values).max() <= one.doubt and abs(one.heights).max() > STRAY for one in pieces
    )


def failures(pieces: Sequence[Piece]) -> list[Piece]:
    """Those that are not drawn on one scale, on the positive side, and high enough to be seen."""
    scale, unsure = fit(pieces)
    real = [one for one in pieces if abs(one.values).max() > 2 * one.doubt]
    if real and max(abs(one.heights).max() for one in pieces) < VISIBLE:
        return real
    return [one for one in pieces if strays(one, scale, unsure)]


def sag(values: Array, shares: Array) -> Array:
    """What is left of a curve when its chord is taken away."""
    return np.asarray(values - values[0] - (values[-1] - values[0]) * shares)


def integral(values: Array, shares: Array) -> Array:
    return np.concatenate([[0.0], np.cumsum((values[1:] + values[:-1]) / 2 * np.diff(shares))])


def in_sight(heights: Array, values: Array, doubt: float = 0.0) -> Array:
    """Enlarged, where only the shape is judged and a neighbour may dwarf it."""
    tallest = abs(heights).max()
    return heights * max(1.0, 4 / tallest) if tallest > 1e-9 and abs(values).max() > doubt else heights


def read_title(text: str) -> tuple[str, Unit] | None:
    """A diagram's symbol, and its unit if it has one."""
    match = re.fullmatch(r"([^\d,=−][^,=]*)(?:, ?(\D\S*))?", text)
    try:
        return (match[1], read_unit(match[2] or "")) if match else None
    except Unreadable:
        return None
