"""The stresses at the dangerous points of a bar's section, and the section of the bar where they are worst."""

import math
from collections.abc import Callable
from typing import NamedTuple

from sopromat.kinds.frame.danger import Forces, Loading, worst
from sopromat.kinds.frame.sections import BarSection
from sopromat.steps.theories import Theory
from sopromat.worksheet.terms import sqrt
from sopromat.worksheet.units import MPA

LONG_SIDE, SHORT_SIDE, CORNER = 1, 2, 3


class Point(NamedTuple):
    """`number` is 0 where the section has one dangerous point. `flank` is 1 on its stretched side, else −1."""

    number: int
    flank: int
    sigma: float
    tau: float
    equivalent: float

    @property
    def is_combined(self) -> bool:
        """Whether the equivalent stress is other than σ itself."""
        return bool(self.tau) or self.sigma < 0


def plain_theory(theory: Theory) -> Theory:
    return Theory(theory.name, float(theory.ratio), theory.limit and float(theory.limit))


def components(
    section: BarSection, forces: Forces, over: Callable[[float, str], float]
) -> list[tuple[int, float, float]]:
    """Each point's number, bending stress and shear stress; `over` divides a moment by the modulus of that name."""
    if section.is_round:
        return [(0, forces.M and over(forces.M, "W"), forces.T and over(forces.T, "W_p"))]
    about_z, about_y = forces.Mz and over(forces.Mz, "W_z"), forces.My and over(forces.My, "W_y")
    if not forces.T:
        return [(0, about_z + about_y, 0.0)]
    tau = over(forces.T, "W_t")
    on_long, on_short = (about_z, about_y) if section.long_along_z else (about_y, about_z)
    points = [(LONG_SIDE, on_long, tau), (SHORT_SIDE, on_short, section.get("η") * tau)]
    return [*points, (CORNER, about_z + about_y, 0.0)] if forces.M else points


def equivalent(theory: Theory, sigma: float, tau: float) -> float:
    """A negative σ comes only with Mohr's theory, the one that tells compression from tension."""
    K = theory.ratio
    if sigma >= 0:
        return theory.stress(sigma or 0.0, tau) if tau else sigma
    return (1 - K) / 2 * sigma + (1 + K) / 2 * sqrt(sigma**2 + 4 * tau**2) if tau else K * abs(sigma)


def stresses(theory: Theory, section: BarSection, forces: Forces) -> list[Point]:
    sheet, uneven = section.sheet, theory.ratio != 1
    axial = forces.N and (forces.N if uneven else abs(forces.N)) / section.get("A")
    points = []
    for number, bending, tau in components(section, forces, lambda moment, name: moment / section.get(name)):
        flank = -1 if forces.N < 0 else 1
        if uneven:
            flank = max((1, -1), key=lambda side: equivalent(theory, float(axial) + side * float(bending), float(tau)))
        mark = f"^{{({number})}}" if number else ""
        sigma = axial + (flank * bending if uneven else bending)
        sigma, tau = sheet.let(f"σ{mark}", sigma, MPA), sheet.let(f"τ{mark}", tau, MPA)
        combined = sheet.let(f"σ_{{@equivalent}}{mark}", equivalent(theory, sigma, tau), MPA)
        points.append(Point(number, flank, sigma, tau, combined))
    return points


def worst_section(theory: Theory, loading: Loading, trial: BarSection, axial: bool = True) -> Forces:
    """Where a section, in plain numbers, is stressed most: with the axial force, or by the moments alone."""
    root, tip = loading.ends
    if not loading.polynomials and root.Mz >= tip.Mz and root.My >= tip.My:
        return root

    def height(forces: Forces) -> float:
        return largest_stress(theory, trial, forces, axial)

    varying = axial and any(loading.polynomials.get("N", ())[1:])
    if trial.is_round:
        return worst(loading.summits(height) if varying else loading.crests(), height)
    weights = {"Mz": 1 / trial.get("W_z"), "My": 1 / trial.get("W_y")}
    along = {"N": 1 / trial.get("A")} if varying else {}
    sections = loading.turns(weights | along)
    if root.T:
        sections = sections + [one for name in weights for one in loading.turns({name: weights[name]} | along)[2:]]
    return worst(sections, height)


def largest_stress(theory: Theory, trial: BarSection, forces: Forces, axial: bool = True) -> float:
    return max(point.equivalent for point in stresses(theory, trial, forces if axial else forces._replace(N=0.0)))


def least_size(theory: Theory, loading: Loading, blank: BarSection, limit: float, axial: bool) -> float:
    """The sought size at which the stress, in the worst section of the bar, falls to `limit`."""

    def stress(size: float) -> float:
        trial = blank.trial({blank.sought or "": size})
        return largest_stress(theory, trial, worst_section(theory, loading, trial, axial), axial)

    return falls_to(stress, limit)


def falls_to(stress: Callable[[float], float], limit: float) -> float:
    """Where a stress that falls as a size grows meets the limit. In logarithms it is nearly straight."""

    def excess(size: float) -> float:
        return math.log(stress(math.exp(size)) / limit)

    low = high = math.log(0.1)
    above = below = excess(low)
    while above < 0:
        high, below, low = low, above, low - 1
        above = excess(low)
    while below > 0:
        low, above, high = high, below, high + 1
        below = excess(high)
    size, side = high, 0
    for _ in range(60):
        if above == below:
            break
        size = low + (high - low) * above / (above - below)
        if abs(value := excess(size)) < 1e-12:
            break
        # Halving the end that stays (the Illinois rule) keeps the search from creeping.
        if value > 0:
            low, above, below, side = size, value, below / (2 if side > 0 else 1), 1
        else:
            high, below, above, side = size, value, above / (2 if side < 0 else 1), -1
    return math.exp(size)
