"""A compressed member's slenderness, and its buckling factor φ from the BRU text's table 4.1."""

import csv
import math
from bisect import bisect_right
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from sopromat.kinds.buckling.answers import SLENDERNESS
from sopromat.mechanics.composite import principal_axes, radius_of_gyration
from sopromat.mechanics.diagram import TIE
from sopromat.mechanics.solids import CrossSection
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import as_printed, sqrt
from sopromat.worksheet.units import ONE

# The slenderness of a branch between battens, which adds to the member's about a free axis.
BRANCH = 40


@cache
def factors(material: str) -> tuple[list[float], list[float]]:
    """The table's slendernesses, and φ at each."""
    rows = csv.DictReader(files(__package__).joinpath("factors.csv").read_text("utf-8").splitlines())
    filled = [(float(row["slenderness"]), float(row[material])) for row in rows if row[material]]
    return [slenderness for slenderness, _ in filled], [phi for _, phi in filled]


class Row(NamedTuple):
    slenderness: float
    phi: float


def rows_around(material: str, slenderness: float) -> list[Row]:
    """The two rows of the table between which a slenderness lies."""
    grid, phis = factors(material)
    row = min(bisect_right(grid, slenderness), len(grid) - 1) - 1
    return [Row(grid[row], phis[row]), Row(grid[row + 1], phis[row + 1])]


def rows_for(material: str, slenderness: float) -> list[Row]:
    """Those that give φ: one where the slenderness is in the table, and none past its end."""
    rows = rows_around(material, slenderness)
    exact = [row for row in rows if math.isclose(row.slenderness, slenderness, rel_tol=TIE)]
    return exact or (rows if slenderness < rows[1].slenderness else [])


def interpolate(rows: list[Row], slenderness: float) -> float:
    (start, high), (end, low) = ([as_printed(number, slenderness) for number in row] for row in rows)
    return high - (high - low) * (slenderness - start) / (end - start)


def buckling_factor(material: str, slenderness: float) -> float | None:
    """None past the table's end."""
    rows = rows_for(material, slenderness)
    return interpolate(rows, slenderness) if len(rows) > 1 else rows[0].phi if rows else None


def about_axis(slenderness: float, is_free: bool) -> float:
    return sqrt(as_printed(BRANCH, slenderness) ** 2 + slenderness**2) if is_free else slenderness


@dataclass(slots=True)
class Strut:
    """`mu` is the length factor for bending about z and about y."""

    length: float
    mu: dict[str, float]
    free_axes: list[str]

    def ends_about(self, axis: str) -> tuple[float, bool]:
        """μ, and whether the axis is free. An unsymmetric section is taken at its worst: i_min with the greater μ."""
        if axis == "min":
            return max(self.mu.values()), bool(self.free_axes)
        return self.mu[axis], axis in self.free_axes

    def slenderness(self, sheet: Sheet, section: CrossSection) -> float:
        """The greater of the two."""
        return sheet.find(SLENDERNESS, max(self._by_axis(sheet, section).values()))

    def weakest_axis(self, sheet: Sheet, section: CrossSection) -> str:
        found = self._by_axis(sheet, section)
        return max(found, key=found.__getitem__)

    def _by_axis(self, sheet: Sheet, section: CrossSection) -> dict[str, float]:
        area = section.get("A")
        if section.get("I_zy"):
            inertias = {"min": principal_axes(sheet, section, angle=False).I_min}
        else:
            is_alike = section.shape in ("circle", "ring", "square") and self.ends_about("z") == self.ends_about("y")
            inertias = {axis: section.get(f"I_{axis}") for axis in ("z" if is_alike else "zy")}
        found = {}
        for axis, inertia in inertias.items():
            mu, is_free = self.ends_about(axis)
            plain = mu * self.length / radius_of_gyration(sheet, axis, inertia, area)
            found[axis] = sheet.let(f"λ_{{{axis.replace('min', 'v')}}}", about_axis(plain, is_free), ONE)
        return found
