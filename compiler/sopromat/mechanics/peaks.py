"""Where a diagram peaks inside a segment, written out for the report."""

from collections.abc import Sequence
from dataclasses import dataclass

from sopromat.mechanics.bending import Bending, Cut, moment_at, shear_at
from sopromat.mechanics.diagram import TIE, Ordinate
from sopromat.mechanics.member import FreeBody, intensities
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import label, signed, sqrt, symbol_of, total, unnamed
from sopromat.worksheet.units import KN, KN_PER_M, KNM, STRESS, M, Unit

_KN_PER_M2 = Unit("kN/m²", 1e3, STRESS)


@dataclass(slots=True)
class Peak:
    """`of_shear` is a peak of Q, where the distributed load changes its sign.

    Where x is the root of a `quadratic`, the segment's first peak has the lines of its `coefficients`.
    """

    x: float
    value: float
    ordinate: Ordinate
    of_shear: bool = False
    quadratic: float | None = None
    coefficients: Sequence[float] = ()


def peaks(sheet: Sheet, bending: Bending, cut: Cut) -> list[Peak]:
    body, found = cut.body, []
    near, far = (ends[body.segment] for ends in intensities(body.member, list(body.spreads)))
    if not body.from_left:
        near, far = far, near
    for ordinate in bending.shear.peaks(body.segment):
        sign = 1 if near > 0 else -1
        x = sheet.let(
            f"x_{{{body.segment + 1}}}^{{0}}",
            signed(sign, near) * body.length / (signed(sign, near) + signed(-sign, far)),
            M,
        )
        value = sheet.let(f"{symbol_of(cut.shear.formula)}({label(x)})", shear_at(body, x), KN)
        found.append(Peak(x, value, ordinate, of_shear=True))
    ordinates = bending.moment.peaks(body.segment)
    force = total(part.force for part in body.resultants(0)) if ordinates else 0.0
    is_quadratic = ordinates and near and abs(far - near) > TIE * abs(near)
    coefficients = _coefficients(sheet, body, force, near, far) if is_quadratic else []
    for stars, ordinate in enumerate(ordinates if body.from_left else ordinates[::-1], 1):
        distance = abs(ordinate.x - body.member.positions[body.origin])
        formula = _root(coefficients, distance) if coefficients else _plain_root(body, force, near, far)
        x = sheet.let(f"x_{{{body.segment + 1}}}^{{{'*' * stars}}}", formula, M)
        value = sheet.let(f"{symbol_of(cut.moment.formula)}({label(x)})", moment_at(body, x), KNM)
        found.append(Peak(x, value, ordinate))
        if coefficients:
            a, b, c = map(unnamed, coefficients)
            found[-1].quadratic = a * cut.x**2 + b * cut.x + c
            found[-1].coefficients = coefficients if stars == 1 else ()
    return found


def _plain_root(body: FreeBody, force: float, near: float, far: float) -> float:
    """Of force + near·x + (far − near)·x²/(2l), under a uniform load or one that starts from nothing."""
    sign = 1 if force > 0 else -1
    if near:
        return signed(sign, force) / signed(-sign, near)
    return sqrt(2 * body.length * signed(sign, force) / signed(-sign, far))


def from_left_end(
    sheet: Sheet, bending: Bending, found: Sequence[Sequence[Peak]], places: Sequence[Ordinate]
) -> list[float]:
    """How far along the beam those peaks of M lie that are among `places`, unless their own x says so already."""
    distances = []
    for cut, own in zip(bending.working.cuts if bending.working else (), found, strict=True):
        for peak in own:
            if peak.ordinate in places and not peak.of_shear and cut.body.origin:
                start = bending.member.span(0, cut.body.origin)
                symbol = "x_{max}" if peak.value > 0 else "x_{min}"
                distances.append(sheet.let(symbol, start + (peak.x if cut.body.from_left else -peak.x), M))
    return distances


def _coefficients(sheet: Sheet, body: FreeBody, force: float, near: float, far: float) -> list[float]:
    """Of the same sum under any other load, signed so that the first is positive."""
    turn, number = 1 if far > near else -1, body.segment + 1
    return [
        sheet.let(f"α_{{{number}}}", total(turn * part for part in body.half_slopes()), _KN_PER_M2),
        sheet.let(f"β_{{{number}}}", signed(turn, near), KN_PER_M),
        sheet.let(f"γ_{{{number}}}", signed(turn, force), KN),
    ]


def _root(coefficients: Sequence[float], distance: float) -> float:
    a, b, c = coefficients
    spread = sqrt(b**2 - 4 * a * c)
    return min((-b + spread) / (2 * a), (-b - spread) / (2 * a), key=lambda root: abs(root - distance))
