"""The equation whose root is a strut's least size."""

import math
from typing import NamedTuple

from sopromat.kinds.buckling.approximations import Trials
from sopromat.kinds.buckling.check import RESERVE, reserve
from sopromat.kinds.buckling.critical import Resistance, is_stocky
from sopromat.kinds.buckling.stability import Row, about_axis, interpolate, rows_around
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import as_printed, label, sqrt, typed
from sopromat.worksheet.units import CM, CM2, CM4, MM, MPA, ONE

# A search ends much nearer than this to a root, and much further from one if a jump stopped it.
_AT_ROOT = 1e-6
# Of a coefficient, so that the printed equation has the printed root.
_DIGITS = 5


class SizeEquation(NamedTuple):
    """`fixed_by` is "table" or "critical" for the allowable stress that is reached, or "end" for the table's end.

    `laws` are the functions of the size that it uses; unless it `is_explicit`, the section's own are not among them.
    """

    fixed_by: str
    size: float
    rows: list[Row]
    laws: list[float]
    is_explicit: bool
    left: float
    right: float
    # The area and the radius of gyration, each beside its function of the size with a numerical factor.
    in_numbers: list[tuple[float, float]]


def size_equation(
    trials: Trials, plain: Trials, resistance: Resistance, force: float, root: float
) -> SizeEquation | None:
    """None where the parts of a smaller section would not fit together."""
    data, sheet, allowable = trials.data, trials.data.sheet, resistance.allowable
    at_root = plain.run(root)
    assert allowable and at_root.phi
    axis = plain.strut.weakest_axis(Sheet(), at_root.section)
    size = sheet.variable(trials.symbol, MM)
    of, figure = f"({label(size)})", trials.figure if axis != "min" else None
    with sheet.step() as laws:
        area, inertia = (
            sheet.let(symbol + of, figure.law(name).of(size), unit) if figure else sheet.variable(symbol + of, unit)
            for name, symbol, unit in (("A", "A", CM2), (f"I_{axis}", f"I_{{{axis}}}", CM4))
        )
        mu, is_free = trials.strut.ends_about(axis)
        radius = sheet.let(f"i_{{{axis}}}{of}", sqrt(inertia / area), CM)
        slenderness = sheet.let("λ" + of, about_axis(mu * trials.strut.length / radius, is_free), ONE)
        stress, rows = float(force) / at_root.section.get("A"), list[Row]()
        regime = resistance.regime(at_root.slenderness) if plain.ceiling else None
        if math.isclose(stress, at_root.phi * float(allowable), rel_tol=_AT_ROOT):
            rows = rows_around(trials.material, at_root.slenderness)
            fixed_by, right = "table", sheet.let("φ" + of, interpolate(rows, slenderness), ONE) * allowable
        elif regime and math.isclose(stress, regime.stress / RESERVE, rel_tol=_AT_ROOT):
            critical = resistance.stress_by(data, regime.governs, slenderness, is_stocky(at_root.slenderness))
            fixed_by, right = "critical", sheet.let("σ_{@critical}" + of, critical, MPA) / reserve(data)
        elif math.isclose(at_root.slenderness, trials.table_end, rel_tol=_AT_ROOT):
            fixed_by, right = "end", as_printed(trials.table_end, size)
        else:
            return None
    left = slenderness if fixed_by == "end" else force / area
    in_numbers = []
    if figure:
        own_area = at_root.section.get("A")
        own_radius = math.sqrt(at_root.section.get(f"I_{axis}") / own_area)
        in_numbers = [(area, _factor(own_area / root**2) * size**2), (radius, _factor(own_radius / root) * size)]
    return SizeEquation(fixed_by, size, rows, laws.derived, figure is not None, left, right, in_numbers)


def _factor(number: float) -> float:
    """One that is 1 is not written."""
    return 1 if math.isclose(number, 1) else typed(float(f"{float(number):.{_DIGITS}g}"), ONE)
