"""The equations that place a peak inside a bar. Each is the left side of `… = 0`, in the bar's coordinate."""

import math
from collections.abc import Mapping
from itertools import product

from sopromat.kinds.frame.forces import SHEAR_OF, Cut
from sopromat.worksheet.terms import Term, formula_of, sqrt, total


def unknown(variable: float, root: float) -> float:
    """Prints as the variable and counts as its root, so that the formula which holds there can be chosen."""
    return Term(root, formula_of(variable))


def force_slope(cut: Cut, name: str, s: float) -> float:
    """A moment's is its shear force, and a force's the intensity of its load; the sign is of no account."""
    at = unknown(cut.s, s)
    if name in SHEAR_OF:
        return total(cut.terms(SHEAR_OF[name], at))
    near, far = cut.intensities(name)
    return near if near == far else total([near, (far - near) * at / cut.bar.length])


def bending_slope(cut: Cut, s: float) -> float:
    """Half the slope of the resultant moment's square."""
    at = unknown(cut.s, s)
    return total(total(cut.terms(name, at)) * force_slope(cut, name, s) for name in _varying(cut))


def stress_slope(cut: Cut, s: float, divisors: Mapping[str, float]) -> float:
    """`divisors` turn N, Mz and My, or the resultant M, into stresses. Their signs are those of the worst point."""
    parts = []
    for name, divisor in divisors.items():
        if name != "M":
            parts += [] if cut.law(name).level else [force_slope(cut, name, s) / divisor]
        elif cut.bent_planes == 2:
            resultant = sqrt(total(total(cut.terms(one, unknown(cut.s, s))) ** 2 for one in SHEAR_OF))
            parts.append(bending_slope(cut, s) / (divisor * resultant))
        else:
            parts += [force_slope(cut, one, s) / divisor for one in _varying(cut)]

    def residue(signs: tuple[int, ...]) -> float:
        values = [sign * float(part) for sign, part in zip(signs, parts, strict=True)]
        return abs(sum(values)) / scale if (scale := sum(map(abs, values))) else math.inf

    signs = min((signs for signs in product((1, -1, 0), repeat=len(parts)) if any(signs)), key=residue)
    return total(sign * part for sign, part in zip(signs, parts, strict=True) if sign)


def _varying(cut: Cut) -> list[str]:
    return [name for name in SHEAR_OF if not cut.law(name).level]
