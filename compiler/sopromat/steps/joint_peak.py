"""Where two moments together peak inside a segment, written out: the derivative set to zero, and its root."""

import math
from dataclasses import dataclass

from numpy.polynomial import Polynomial

from sopromat.mechanics.bending import Bending, Cut, moment_at, shear_at
from sopromat.mechanics.diagram import TIE, derivative, horner
from sopromat.mechanics.two_planes import Spot
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import Term, anonymous, formula_of, spelt_out, sqrt, symbol_of, tidy, typed
from sopromat.worksheet.units import KN, KNM, ONE, M

# How far a root may move, as a share of itself, when its equation's coefficients are rounded for print.
_DRIFT = 5e-5


@dataclass(slots=True)
class JointPeak:
    """Both planes' `laws` are in the vertical one's coordinate `x`; the other's own is `mirrored` if it runs back.

    `peaking` is the combination of the moments, and `slope` what must vanish for it; `filled` is that with the laws
    put in, and `collected` its polynomial in kN and m. `agree` says whether the two moments have one sign there.
    """

    x: float
    mirrored: float | None
    is_round: bool
    agree: bool
    laws: list[float]
    peaking: float
    slope: float
    filled: float
    collected: float
    root: float


def cut_at(bending: Bending, spot: Spot) -> Cut:
    assert bending.working is not None
    return bending.working.cuts[spot.segment]


def joint_peak(sheet: Sheet, planes: list[Bending], spot: Spot, ratio: float | None, symbol: str) -> JointPeak:
    """`ratio` is W_z/W_y, or None for a round section. The root is named `symbol`."""
    cuts = [cut_at(plane, spot) for plane in planes]
    x, body = cuts[0].x, cuts[0].body
    mirrored = None if cuts[1].body.from_left == body.from_left else tidy(body.length - x)
    places = list(zip(cuts, (x, x if mirrored is None else mirrored), strict=True))
    shears = [sheet.let(symbol_of(cut.shear.formula), shear_at(cut.body, at), KN) for cut, at in places]
    along = Polynomial([0.0, 1.0] if body.from_left else [float(body.length), -1.0])
    about_z, about_y = (Polynomial(plane.moment.polynomials[spot.segment]) / KNM.factor for plane in planes)
    agree = spot.M_z * spot.M_y > 0
    M_z, M_y = (sheet.variable(symbol_of(cut.moment.formula), KNM) for cut in cuts)
    if ratio is None:
        weights = [sheet.let(symbol_of(cut.moment.formula), moment_at(cut.body, at), KNM) for cut, at in places]
        polynomial = about_z * about_z.deriv() + about_y * about_y.deriv()
        peaking = M_z**2 + M_y**2
    else:
        weight = 1 if ratio == 1 else ratio
        weights = [1, weight if agree else -weight]
        polynomial = (about_z + float(weights[1]) * about_y).deriv()
        peaking = M_z + weights[1] * M_y
    written = [_in_x(weight) for weight in weights] if ratio is None else weights
    distance = abs(spot.x - body.member.positions[body.origin])
    coefficients = _simplest([float(one) for one in polynomial(along).coef], float(body.length))
    numbers = _for_print(coefficients, distance)
    return JointPeak(
        x,
        mirrored if ratio is None or math.isnan(shears[1]) else None,
        ratio is None,
        agree,
        [*weights, *shears] if ratio is None else shears,
        peaking,
        sum(weight * shear for weight, shear in zip(weights, shears, strict=True)),
        sum(weight * _in_x(shear) for weight, shear in zip(written, shears, strict=True)),
        sum(number * x**power if power else number for power, number in reversed(list(enumerate(numbers))) if number),
        _root(sheet, symbol, numbers, distance),
    )


def _in_x(law: float) -> float:
    """Its formula, unless it is constant along the segment and so has a value."""
    return spelt_out(law) if math.isnan(law) else law


def _simplest(coefficients: list[float], length: float) -> list[float]:
    """Without round-off or a root at zero, and with the highest coefficient positive. The lowest power is first."""
    sizes = [abs(coefficient) * length**power for power, coefficient in enumerate(coefficients)]
    kept = [power for power, size in enumerate(sizes) if size > TIE * max(sizes)]
    sign = 1 if coefficients[kept[-1]] > 0 else -1
    return [sign * coefficients[power] if power in kept else 0.0 for power in range(kept[0], kept[-1] + 1)]


def _for_print(coefficients: list[float], root: float) -> list[float]:
    """A root that no formula gives must follow from the printed coefficients, so those get digits enough."""
    if len(coefficients) <= 3:
        return [anonymous(coefficient, ONE) for coefficient in coefficients]
    for digits in range(4, 10):
        rounded = [float(f"{coefficient:.{digits}g}") for coefficient in coefficients]
        if abs(horner(rounded, root)) <= _DRIFT * abs(root * horner(derivative(rounded), root)):
            break
    return [-typed(-one, ONE) if one < 0 else typed(one, ONE) if one else 0.0 for one in rounded]


def _root(sheet: Sheet, symbol: str, numbers: list[float], distance: float) -> float:
    if len(numbers) > 3:
        return sheet.know(symbol, distance, M)
    if len(numbers) == 2:
        roots = [-numbers[0] / numbers[1]]
    elif not numbers[1]:
        roots = [sqrt(-numbers[0] / numbers[2])]
    else:
        c, b, a = numbers
        spread = sqrt((b if b > 0 else -b) ** 2 - 4 * a * c)
        roots = [(-b + spread) / (2 * a), (-b - spread) / (2 * a)]
    return sheet.let(symbol, Term(distance, formula_of(min(roots, key=lambda root: abs(root - distance)))), M)
