"""Rounding a found size up to one that can be made."""

import math
from collections.abc import Sequence
from functools import cache

from sopromat.mechanics.diagram import TIE

# The normal linear sizes Ra40 of GOST 6636 in mm, as the BRU text gives them; each coarser series takes every other.
_TENS = (10, 10.5, 11, 11.5, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 24, 25, 26, 28, 30)
_TENS += (32, 34, 36, 38, 40, 42, 45, 48, 50, 53, 56, 60, 63, 67, 71, 75, 80, 85, 90, 95)  # type: ignore[assignment]
_HUNDREDS = (100, 105, 110, 120, 125, *(10 * size for size in _TENS[5:]))


@cache
def series(name: str) -> list[float]:
    """Ra5, Ra10, Ra20 or Ra40, from 1 mm to 1 m."""
    sizes = (*(size / 10 for size in _TENS), *_TENS, *_HUNDREDS, 1000)
    return [round(size / 1000, 9) for size in sizes[:: 40 // int(name[2:])]]


def up_to_step(size: float, step: float) -> float:
    return float(f"{math.ceil(size / step * (1 - TIE)) * step:.12g}")


def up_in_list(size: float, sizes: Sequence[float]) -> float | None:
    return min((listed for listed in sizes if listed >= size * (1 - TIE)), default=None)
