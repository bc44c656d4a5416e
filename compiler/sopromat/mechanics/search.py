"""The least size that passes, where no formula gives it."""

import math
from collections.abc import Callable

from sopromat.errors import Refusal

SMALLEST, LARGEST = 1e-4, 30.0


def least_size(stress_share: Callable[[float], float], growth: float = 2.0, start: float = SMALLEST) -> float | None:
    """Where a stress over the allowable one first falls to 1. A size that is refused, as impossible, does not pass.

    Sizes are lengths in metres, tried from `start` upwards. None means that none passes.
    """
    refusals: list[Refusal] = []

    def excess(size: float) -> float:
        try:
            return stress_share(size)
        except Refusal as refusal:
            refusals.append(refusal)
            return math.inf

    tried = [(start, excess(start))]
    if tried[0][1] <= 1:
        return start
    while tried[-1][1] > 1 and tried[-1][0] < LARGEST:
        size = tried[-1][0] * growth
        tried.append((size, excess(size)))
    if tried[-1][1] <= 1:
        return _root(excess, *tried[-2], *tried[-1])
    if len(refusals) == len(tried):
        raise refusals[len(refusals) // 2]
    # The sizes that pass may all lie between two of those tried.
    best = min(tried, key=lambda pair: pair[1])[0]
    low, high = best / growth, best * growth
    for _ in range(40):
        third = (high - low) / 3
        low, high = (low, high - third) if excess(low + third) < excess(high - third) else (low + third, high)
    return _root(excess, best / growth, excess(best / growth), low, excess(low)) if excess(low) <= 1 else None


def _root(excess: Callable[[float], float], low: float, above: float, high: float, below: float) -> float:
    """The Illinois method on logarithms, in which a power law is a straight line. Ends on the side that passes."""
    above, below, side = math.log(above), math.log(max(below, 1e-300)), 0
    for _ in range(100):
        if high - low < 1e-12 * high or below > -1e-13:
            break
        size = low * (high / low) ** (0.5 if math.isinf(above) else min(max(above / (above - below), 1e-13), 1))
        value = math.log(max(excess(size), 1e-300))
        if value > 1e-13:
            low, above, below, side = size, value, below / 2 if side < 0 else below, -1
        else:
            high, below, above, side = size, value, above / 2 if side > 0 else above, 1
    return high
