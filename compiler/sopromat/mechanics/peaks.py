"""Where a diagram peaks inside a segment, written out for the report."""

from dataclasses import dataclass

from sopromat.mechanics.bending import Bending, Cut, moment_at, shear_at
from sopromat.mechanics.diagram import TIE, Ordinate
from sopromat.mechanics.member import FreeBody, intensities
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import anonymous, label, signed, sqrt, symbol_of, total
from sopromat.worksheet.units import KN, KN_PER_M, KNM, STRESS, M, Unit

_KN_PER_M2 = Unit("kN/m²", 1e3, STRESS)


@dataclass(slots=True)
class Peak:
    """`of_shear` is a peak of Q, where the distributed load changes its sign. `quadratic` is Q where x needs one."""

    x: float
    value: float
    ordinate: Ordinate
    of_shear: bool = False
    quadratic: float | None = None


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
    for stars, ordinate in enumerate(ordinates if body.from_left else ordinates[::-1], 1):
        distance = abs(ordinate.x - body.member.positions[body.origin])
        formula, quadratic = _zero_of_shear(body, cut.x, near, far, distance)
        x = sheet.let(f"x_{{{body.segment + 1}}}^{{{'*' * stars}}}", formula, M)
        value = sheet.let(f"{symbol_of(cut.moment.formula)}({label(x)})", moment_at(body, x), KNM)
        found.append(Peak(x, value, ordinate, quadratic=quadratic))
    return found


def _zero_of_shear(body: FreeBody, x: float, near: float, far: float, distance: float) -> tuple[float, float | None]:
    """The root of force + near·x + (far − near)·x²/(2l) that lies at `distance`."""
    force = total(part.force for part in body.resultants(0))
    sign = 1 if force > 0 else -1
    if abs(far - near) <= TIE * abs(near):
        return signed(sign, force) / signed(-sign, near), None
    if not near:
        return sqrt(2 * body.length * signed(sign, force) / signed(-sign, far)), None
    turn = 1 if far > near else -1
    a = anonymous(turn * float(far - near) / (2 * float(body.length)), _KN_PER_M2)
    b, c = anonymous(turn * float(near), KN_PER_M), anonymous(turn * float(force), KN)
    spread = sqrt((b if b > 0 else -b) ** 2 - 4 * a * c)
    roots = ((-b + spread) / (2 * a), (-b - spread) / (2 * a))
    return min(roots, key=lambda root: abs(root - distance)), a * x**2 + b * x + c
