"""The sections of a frame's bar that may be dangerous, and the one with the largest equivalent moment."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import product
from typing import NamedTuple

from sopromat.kinds.frame.forces import SHEAR_OF, Cut, unit_of
from sopromat.kinds.frame.slopes import bending_slope, force_slope, stress_slope
from sopromat.mechanics.diagram import TIE, crossings, derivative, horner
from sopromat.steps.theories import Theory
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import label, signed, sqrt, total
from sopromat.worksheet.units import KN, KNM, M

_NAMES = ("N", "T", "Mz", "My")


class Forces(NamedTuple):
    """At the distance `s` from the tip: N with its sign, and the moments by their size. M is the resultant bending."""

    s: float
    N: float
    T: float
    Mz: float
    My: float
    M: float


class Extremum(NamedTuple):
    """A peak of one force's diagram. A `solved` one has a formula for its s; any other is a root of `slope`."""

    name: str
    s: float
    value: float
    solved: bool
    slope: float


@dataclass(slots=True)
class Place:
    """A section whose forces are named. Inside the bar it has no `node`, and `lines` work its forces out.

    Its s is a root of `slope`, unless an earlier step has found it.
    """

    node: str | None
    forces: Forces
    lines: list[float]
    slope: float | None = None


@dataclass(slots=True)
class Loading:
    """What one bar carries. `polynomials` are kept only where a distributed load may put the worst inside it."""

    sheet: Sheet
    cut: Cut
    polynomials: dict[str, list[float]] = field(default_factory=dict)
    ends: list[Forces] = field(default_factory=list)
    marks: list[float] = field(default_factory=list)

    def __post_init__(self) -> None:
        laws = [self.cut.law(name) for name in _NAMES]
        self.ends = [
            _sized(float(self.cut.bar.length), *[float(law.far) for law in laws]),
            _sized(0.0, *[float(law.near) for law in laws]),
        ]
        if self.cut.bar.spreads:
            self.polynomials = {name: self.cut.polynomial(name) for name in _NAMES}

    def at(self, s: float) -> Forces:
        """In plain numbers."""
        return _sized(s, *[total(c * s**k for k, c in enumerate(self.polynomials[name])) for name in _NAMES])

    def crests(self) -> list[Forces]:
        """The root, the tip, and the sections between where the resultant bending moment peaks."""
        if not self.polynomials:
            return self.ends
        square = [0.0] * 7
        for name in SHEAR_OF:
            for (i, one), (j, other) in product(enumerate(self.polynomials[name]), repeat=2):
                square[i + j] += one * other
        slope = derivative(square)
        return self.ends + [self.at(s) for s in crossings(slope, self.ends[0].s) if horner(derivative(slope), s) < 0]

    def turns(self, weights: dict[str, float]) -> list[Forces]:
        """The ends, and wherever a sum of the weighted forces peaks, whatever their signs."""
        if not self.polynomials:
            return self.ends
        first, *others = ([weight * c for c in derivative(self.polynomials[name])] for name, weight in weights.items())
        sums = [first]
        for other in filter(any, others):
            sums = [[a + sign * b for a, b in zip(one, other, strict=True)] for one in sums for sign in (1, -1)]
        return self.ends + [self.at(s) for slope in sums for s in crossings(slope, self.ends[0].s)]

    def summits(self, height: Callable[[Forces], float]) -> list[Forces]:
        """The ends, and the peaks of a function that is no polynomial, by search."""
        grid = [self.ends[0].s * step / 32 for step in range(33)]
        heights, found = [height(self.at(s)) for s in grid], list(self.ends)
        for index, own in enumerate(heights):
            before, after = max(index - 1, 0), min(index + 1, 32)
            if own >= max(heights[before], heights[after]) and own > min(heights[before], heights[after]):
                low, high = grid[before], grid[after]
                for _ in range(30):
                    one, other = low + 0.45 * (high - low), low + 0.55 * (high - low)
                    low, high = (one, high) if height(self.at(one)) < height(self.at(other)) else (low, other)
                if 1e-6 < low / grid[-1] < 1 - 1e-6:
                    found.append(self.at(low))
        return found

    def place(self, plain: Forces, slope: Callable[[], float]) -> Place:
        """Name a section's forces for the report. `slope` gives the equation of a place that is new."""
        sheet, cut = self.sheet, self.cut
        node = cut.bar.tip if not plain.s else cut.bar.root if plain.s == self.ends[0].s else None
        if not sheet.worked:
            return Place(node, plain, [])
        known = len(self.marks)
        s = plain.s if node else self._mark(plain.s)
        lines = [] if node else [self._value(name, s) for name in _NAMES if not cut.law(name).level]
        N = sheet.know("N", plain.N, KN) if plain.N else 0.0
        T, Mz, My = (
            sheet.know(symbol, size, KNM) if size else 0.0
            for symbol, size in (("M_{@torque}", plain.T), ("M_{z}", plain.Mz), ("M_{y}", plain.My))
        )
        bending = sheet.let("M_{@bending}", sqrt(Mz**2 + My**2), KNM) if Mz and My else Mz or My
        return Place(node, Forces(s, N, T, Mz, My, bending), lines, slope() if len(self.marks) > known else None)

    def extrema(self) -> list[Extremum]:
        """The peaks of the diagrams, written out."""
        found = []
        for name in self.cut.laws:
            for peak in self.cut.diagram(name).peaks(0):
                near, far = self.cut.intensities(name)
                formula = None
                if name in SHEAR_OF and near == far:
                    shear = self.cut.law(SHEAR_OF[name]).near
                    formula = abs(shear) / signed(1 if near > 0 else -1, near)
                s = self._mark(peak.x, formula)
                solved = formula is not None and s is self.marks[-1]
                found.append(Extremum(name, s, self._value(name, s), solved, force_slope(self.cut, name, peak.x)))
        return found

    def _mark(self, s: float, formula: float | None = None) -> float:
        for mark in self.marks:
            if math.isclose(mark, s, rel_tol=1e-6):
                return mark
        count = len(self.marks) + 1
        symbol = f"s_{{{self.cut.bar.number}}}^{{{'*' * count if count < 4 else f'({count})'}}}"
        self.marks.append(self.sheet.let(symbol, formula, M) if formula else self.sheet.know(symbol, s, M))
        return self.marks[-1]

    def _value(self, name: str, s: float) -> float:
        symbol = f"{label(self.cut.law(name).formula)}({label(s)})"
        return self.sheet.let(symbol, total(self.cut.terms(name, s)), unit_of(name))


def _sized(s: float, N: float, T: float, Mz: float, My: float) -> Forces:
    return Forces(s, N, abs(T), abs(Mz), abs(My), math.hypot(Mz, My))


def worst(sections: Sequence[Forces], height: Callable[[Forces], float]) -> Forces:
    """Of sections that tie, the one with the larger axial force, or else the first."""
    heights = [height(one) for one in sections]
    bar = max(heights) * (1 - TIE)
    tied = [one for one, own in zip(sections, heights, strict=True) if own >= bar]
    return tied[0] if len(tied) == 1 else max(tied, key=lambda one: float(f"{abs(one.N):.9g}"))


def equivalent_moment(theory: Theory, forces: Forces) -> float:
    return theory.moment([forces.M] if forces.M else [], forces.T) if forces.T else forces.M


@dataclass(slots=True)
class Danger:
    """`rivals` are the sections compared, from the tip, each with its equivalent moment."""

    loading: Loading
    place: Place
    moment: float
    rivals: list[tuple[Place, float]]
    extrema: list[Extremum]

    @property
    def is_level(self) -> bool:
        """Whether all the sections that were compared have one moment."""
        return len({float(moment) for _, moment in self.rivals}) == 1

    @property
    def crests(self) -> list[Place]:
        """The rivals inside the bar whose forces have not been worked out among the diagrams' peaks."""
        peaks = [extremum.s for extremum in self.extrema]
        inside = [place for place, _ in self.rivals if not place.node]
        return [place for place in inside if len(place.lines) > 1 or place.forces.s not in peaks]

    def place_of(self, forces: Forces, divisors: Callable[[], Mapping[str, float]] = dict) -> Place:
        """The section where a stress peaks, which the `divisors` make of the forces."""
        if math.isclose(forces.s, self.place.forces.s, rel_tol=1e-6):
            return self.place
        return self.loading.place(forces, lambda: stress_slope(self.loading.cut, forces.s, divisors()))


def find_danger(sheet: Sheet, cut: Cut, theory: Theory) -> Danger:
    loading = Loading(sheet, cut)
    extrema = loading.extrema() if sheet.worked else []
    crests = loading.crests()
    # The torque is the same all along, so the equivalent moment grows with the bending one.
    level = all(max(other.M for other in crests) * (1 - TIE) <= one.M for one in crests)
    plain = worst(loading.turns({"N": 1.0}) if level else crests, lambda one: one.M)
    rivals = []
    for one in sorted({*crests, plain}) if sheet.worked else [plain]:
        place = loading.place(one, partial(bending_slope, cut, one.s))
        rivals.append((place, sheet.let("M_{@equivalent}", equivalent_moment(theory, place.forces), KNM)))
        if one == plain:
            chosen = rivals[-1]
    return Danger(loading, *chosen, rivals, extrema)


def exemplary(dangers: Sequence[Danger]) -> list[Danger]:
    """Those that are written out: all with a peak inside, and enough of the others to show each formula once."""
    shown = [danger for danger in dangers if danger.crests]
    for danger in sorted(dangers, key=lambda one: (-len(_combined(one.place)), -float(one.moment))):
        if _combined(danger.place) - {name for one in shown for name in _combined(one.place)}:
            shown.append(danger)
    return [danger for danger in dangers if any(danger is one for one in shown)]


def unshown_formulas(dangers: Sequence[Danger]) -> list[float]:
    """A line for each formula that some compared section needs and no dangerous one does."""
    lines: dict[str, float] = {}
    for place, moment in (rival for danger in dangers for rival in danger.rivals):
        lines |= {name: place.forces.M if name == "resultant" else moment for name in sorted(_combined(place))}
    return [line for name, line in lines.items() if not any(name in _combined(one.place) for one in dangers)]


def _combined(place: Place) -> set[str]:
    forces = place.forces
    needs = {"resultant": forces.Mz and forces.My, "torque": forces.T, "with bending": forces.T and forces.M}
    return {name for name, needed in needs.items() if needed}
