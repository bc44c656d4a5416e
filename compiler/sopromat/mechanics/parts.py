"""The simple figures of which a section is made, each with its area, centroid and own moments of inertia.

z runs to the right and y up; I_zy is the integral of z·y.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from sopromat.mechanics.catalogue import Profile
from sopromat.mechanics.fans import FanTable
from sopromat.mechanics.fans import Point as Point
from sopromat.worksheet.terms import sign_of, symbol_of


class Circle(NamedTuple):
    """`toward` is the way that a semicircle bulges, and (0, 0) for a whole circle."""

    z: float
    y: float
    radius: float
    toward: tuple[int, int]

    def reaches(self, dz: float, dy: float) -> bool:
        return dz * self.toward[0] + dy * self.toward[1] >= -1e-9


@dataclass(slots=True)
class Part:
    """`corners` are plain numbers; a round part's are its points due right, up, left and down.

    `marks` are the points to dimension, with their formulas. `measures` and `inertias` are its lines in a report.
    `sizes` are those that its formulas use; `bounds` are the z and the y of its sides, in the symbols of those lines.
    """

    shape: str
    hole: bool
    A: float
    z: float
    y: float
    I_z: float
    I_y: float
    I_zy: float
    corners: list[Point]
    marks: list[Point]
    circle: Circle | None = None
    profile: Profile | None = None
    measures: list[float] = field(default_factory=list)
    inertias: list[float] = field(default_factory=list)
    # The number of an earlier part just like it; and whether it was worked out from its corners.
    twin: str = ""
    by_corners: bool = False
    table: FanTable | None = None
    sizes: dict[str, float] = field(default_factory=dict)
    bounds: tuple[Sequence[float], Sequence[float]] = ((), ())
    # Those of `measures` that quote a profile's sizes, and the number of that profile's part if it is a later one.
    quoted: Sequence[float] = ()
    quoted_for: int | None = None

    @property
    def own_measures(self) -> list[float]:
        """Without what a catalogue or its table of triangles shows."""
        return [*self.table.after, self.z, self.y] if self.table else self.measures[len(self.quoted) :]

    @property
    def offsets(self) -> list[float]:
        """Those of `quoted` that place the profile's centroid."""
        return [line for line in self.quoted if symbol_of(line)[0] in "zye"]

    @property
    def leans_right(self) -> bool:
        return self.I_zy > 0

    @property
    def leaning(self) -> int:
        """The sign of a product of inertia that a handbook gives by its size: 1 where z and y mostly share a sign."""
        return 0 if self.by_corners else sign_of(self.I_zy)

    @property
    def sign(self) -> int:
        return -1 if self.hole else 1


def signed_area(points: Sequence[Point]) -> float:
    """Positive where the points run counter-clockwise."""
    plain = [(float(z), float(y)) for z, y in points]
    return sum(p[0] * q[1] - q[0] * p[1] for p, q in zip(plain, plain[1:] + plain[:1], strict=True)) / 2
