"""A quantity along a member, as one polynomial per segment."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sopromat.worksheet.terms import NOISE

# Values closer than this share of the largest are equal: round-off must not choose the dangerous section.
TIE = 1e-9


class Ordinate(NamedTuple):
    x: float
    value: float
    segment: int

    @property
    def number(self) -> int:
        """Its segment's, as a report counts them."""
        return self.segment + 1


def horner(polynomial: Sequence[float], t: float) -> float:
    value = 0.0
    for coefficient in reversed(polynomial):
        value = value * t + coefficient
    return value


def value_at(polynomial: Sequence[float], t: float) -> float:
    """Exactly zero where the terms cancel, as at a peak that only touches the axis."""
    value = horner(polynomial, t)
    return value if abs(value) > NOISE * horner([*map(abs, polynomial)], abs(t)) else 0.0


def derivative(polynomial: Sequence[float]) -> list[float]:
    return [power * coefficient for power, coefficient in enumerate(polynomial)][1:]


def crossings(polynomial: Sequence[float], length: float) -> list[float]:
    """Where a polynomial changes its sign strictly between 0 and `length`."""
    sizes = [abs(coefficient) * length**power for power, coefficient in enumerate(polynomial)]
    degree, negligible = len(sizes) - 1, 1e-12 * max(sizes, default=0.0)
    while degree > 0 and sizes[degree] <= negligible:
        degree -= 1
    roots: list[float] = []
    if degree == 1:
        roots = [-polynomial[0] / polynomial[1]]
    elif degree == 2:
        c, b, a = polynomial[:3]
        if (discriminant := b * b - 4 * a * c) > 1e-12 * b * b:
            half = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
            roots = sorted((half / a, c / half))
    elif degree > 2:
        bounds = [0.0, *crossings(derivative(polynomial), length), length]
        values = [horner(polynomial, t) for t in bounds]
        signs = [value if abs(value) > 100 * negligible else 0.0 for value in values]
        roots = [_bisect(polynomial, *bounds[i : i + 2]) for i in range(len(bounds) - 1) if signs[i] * signs[i + 1] < 0]
    return [t for t in roots if 1e-7 * length < t < (1 - 1e-7) * length]


def _bisect(polynomial: Sequence[float], low: float, high: float) -> float:
    rising = horner(polynomial, low) < 0
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if (horner(polynomial, middle) < 0) == rising else (low, middle)
    return (low + high) / 2


@dataclass(slots=True)
class Diagram:
    """Each polynomial is in the distance from its segment's left end, lowest power first."""

    positions: list[float]
    polynomials: list[Sequence[float]]
    left: list[float]
    right: list[float]

    @classmethod
    def of(cls, positions: list[float], polynomials: list[Sequence[float]]) -> "Diagram":
        left = [polynomial[0] for polynomial in polynomials]
        right = [horner(polynomial, positions[i + 1] - positions[i]) for i, polynomial in enumerate(polynomials)]
        noise = TIE * max(
            abs(c) * (positions[i + 1] - positions[i]) ** k for i, p in enumerate(polynomials) for k, c in enumerate(p)
        )
        return cls(positions, polynomials, cleaned(left, noise), cleaned(right, noise))

    def length(self, segment: int) -> float:
        return self.positions[segment + 1] - self.positions[segment]

    def at(self, segment: int, x: float) -> float:
        return value_at(self.polynomials[segment], x - self.positions[segment])

    def peaks(self, segment: int) -> list[Ordinate]:
        polynomial = self.polynomials[segment]
        if not any(polynomial[2:]):
            return []
        turns = crossings(derivative(polynomial), self.length(segment))
        return [Ordinate(self.positions[segment] + t, value_at(polynomial, t), segment) for t in turns]

    def ordinates(self) -> list[Ordinate]:
        """Both ends of each segment and the peaks between, from the left."""
        found = []
        for segment, (left, right) in enumerate(zip(self.left, self.right, strict=True)):
            found.append(Ordinate(self.positions[segment], left, segment))
            found += self.peaks(segment)
            found.append(Ordinate(self.positions[segment + 1], right, segment))
        return found

    def largest(self) -> Ordinate:
        """The leftmost ordinate of the greatest absolute value."""
        ordinates = self.ordinates()
        return ordinates[first_largest([abs(ordinate.value) for ordinate in ordinates])]

    def scaled(self, factors: Sequence[float]) -> "Diagram":
        plain = [float(factor) for factor in factors]
        return Diagram(
            self.positions,
            [[c * factor for c in polynomial] for polynomial, factor in zip(self.polynomials, plain, strict=True)],
            [value * factor for value, factor in zip(self.left, plain, strict=True)],
            [value * factor for value, factor in zip(self.right, plain, strict=True)],
        )

    def integral(self, starts: Sequence[float]) -> "Diagram":
        """The integral that has the values `starts` at the segments' left ends."""
        return Diagram.of(
            self.positions,
            [
                [float(start), *(coefficient / power for power, coefficient in enumerate(polynomial, 1))]
                for start, polynomial in zip(starts, self.polynomials, strict=False)
            ],
        )


def first_largest(sizes: Sequence[float]) -> int:
    top = max(sizes)
    bar = top - abs(top) * TIE
    return next(index for index, size in enumerate(sizes) if size >= bar)


def cleaned(values: Sequence[float], noise: float) -> list[float]:
    """Plain floats, with round-off made zero."""
    return [float(value) if value > noise or value < -noise else 0.0 for value in values]
