"""A compressed member's slenderness, and its buckling factor φ from the BRU text's table 4.1."""

import csv
from bisect import bisect_right
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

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


def buckling_factor(material: str, slenderness: float) -> float | None:
    """By linear interpolation; None past the table's end."""
    grid, phis = factors(material)
    if slenderness > grid[-1] * (1 + TIE):
        return None
    row = min(bisect_right(grid, slenderness), len(grid) - 1) - 1
    high, low = as_printed(phis[row], slenderness), as_printed(phis[row + 1], slenderness)
    start, end = as_printed(grid[row], slenderness), as_printed(grid[row + 1], slenderness)
    return high - (high - low) * (slenderness - start) / (end - start)


@dataclass(slots=True)
class Strut:
    """`mu` is the length factor for bending about z and about y."""

    length: float
    mu: dict[str, float]
    free_axes: list[str]

    def slenderness(self, sheet: Sheet, section: CrossSection) -> float:
        """The greater of the two. An unsymmetric section is taken at its worst: i_min with the greater μ."""
        area = section.get("A")
        if section.get("I_zy"):
            cases = [
                ("min", principal_axes(sheet, section, angle=False).I_min, max(self.mu.values()), bool(self.free_axes))
            ]
        else:
            cases = [(axis, section.get(f"I_{axis}"), self.mu[axis], axis in self.free_axes) for axis in "zy"]
            if section.shape in ("circle", "ring", "square") and cases[0][2:] == cases[1][2:]:
                cases.pop()
        found = []
        for axis, inertia, mu, is_free in cases:
            plain = mu * self.length / radius_of_gyration(sheet, axis, inertia, area)
            found.append(
                sheet.let(
                    f"λ_{{{axis.replace('min', 'v')}}}",
                    sqrt(as_printed(BRANCH, plain) ** 2 + plain**2) if is_free else plain,
                    ONE,
                )
            )
        return sheet.find(SLENDERNESS, max(found))
