"""Where bending in two planes is worst. That may be at the peak of neither diagram."""

import math
from itertools import zip_longest
from typing import NamedTuple

from sopromat.mechanics.diagram import Diagram, crossings, derivative, horner


class Spot(NamedTuple):
    """`why` is "end" of a segment, a peak of one diagram ("z" or "y"), or a peak of "both" together."""

    x: float
    segment: int
    M_z: float
    M_y: float
    why: str

    @property
    def number(self) -> int:
        """Its segment's, as a report counts them."""
        return self.segment + 1

    def weight(self, ratio: float | None) -> float:
        """|M_z| + ratio·|M_y| for a section with corners, where ratio is W_z/W_y; the resultant for a round one."""
        return math.hypot(self.M_z, self.M_y) if ratio is None else abs(self.M_z) + ratio * abs(self.M_y)


def spots(about_z: Diagram, about_y: Diagram, ratio: float | None) -> list[Spot]:
    """Every section that may be the worst, from the left."""
    found = []
    for segment, (one, other) in enumerate(zip(about_z.polynomials, about_y.polynomials, strict=True)):
        start, length = about_z.positions[segment], about_z.length(segment)
        found.append(Spot(start, segment, about_z.left[segment], about_y.left[segment], "end"))
        if any(one[2:]) or any(other[2:]):
            turns = [(t, why) for why, own in (("z", one), ("y", other)) for t in crossings(derivative(own), length)]
            for t in _joint_peaks(list(one), list(other), length, ratio):
                if all(abs(t - known) > 1e-7 * length for known, _ in turns):
                    turns.append((t, "both"))
            found += [Spot(start + t, segment, horner(one, t), horner(other, t), why) for t, why in sorted(turns)]
        found.append(
            Spot(about_z.positions[segment + 1], segment, about_z.right[segment], about_y.right[segment], "end")
        )
    return found


def _joint_peaks(one: list[float], other: list[float], length: float, ratio: float | None) -> list[float]:
    pairs = list(zip_longest(one, other, fillvalue=0.0))
    if ratio is None:
        squares = [0.0] * (2 * len(pairs) - 1)
        for i, (a, b) in enumerate(pairs):
            for j, (c, d) in enumerate(pairs):
                squares[i + j] += a * c + b * d
        return _maxima(squares, length)
    return [
        t
        for sign in (1, -1)
        for t in _maxima([a + sign * ratio * b for a, b in pairs], length)
        if sign * horner(one, t) * horner(other, t) >= 0
    ]


def _maxima(polynomial: list[float], length: float) -> list[float]:
    """Of the absolute value."""
    slope = derivative(polynomial)
    return [t for t in crossings(slope, length) if horner(polynomial, t) * horner(derivative(slope), t) < 0]
