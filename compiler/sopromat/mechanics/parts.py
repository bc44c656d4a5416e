"""The simple figures of which a section is made, each with its area, centroid and own moments of inertia.

z runs to the right and y up; I_zy is the integral of z·y.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from sopromat.mechanics.catalogue import Profile
from sopromat.mechanics.solids import property_symbol
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import bracket, symbol_of, tidy, total
from sopromat.worksheet.units import CM, CM2, CM4, Unit

Point: TypeAlias = tuple[float, float]

TOWARD = {"right": (1, 0), "up": (0, 1), "left": (-1, 0), "down": (0, -1)}


class Place(NamedTuple):
    """The lower left corner of a part's bounding box, or its centre."""

    point: Point
    is_corner: bool

    def locate(self, inside: Point) -> Point:
        """Where the centre lies, if it is at `inside` from the corner."""
        if not self.is_corner:
            return self.point
        return tidy(total([self.point[0], inside[0]])), tidy(total([self.point[1], inside[1]]))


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

    @property
    def sign(self) -> int:
        return -1 if self.hole else 1


@dataclass(slots=True)
class PartMaker:
    """Makes the part numbered `tag`. What an earlier part like it has named in `known` is not worked out again."""

    sheet: Sheet
    tag: str
    hole: bool
    known: dict[object, float]
    _kind: object = None

    def rectangle(self, b: float, h: float, place: Place) -> Part:
        self._kind = "rectangle", float(b), float(h)
        z, y = place.locate((b / 2, h / 2))
        marks = [(z - b / 2, y - h / 2), (z + b / 2, y + h / 2)]
        b, h = self._size("b", b), self._size("h", h)
        area = self._once("A", b * h, CM2)
        (left, bottom), (right, top) = _plain(marks)
        corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
        return self._part("rectangle", area, (z, y), (b * h**3 / 12, h * b**3 / 12, 0.0), corners, marks)

    def round(self, d: float, toward: str | None, place: Place) -> Part:
        """A circle, or a semicircle that bulges `toward` a side."""
        self._kind, pi = ("round", float(d), toward and abs(TOWARD[toward][0])), self.sheet.pi
        way = TOWARD[toward] if toward else (0, 0)
        z, y = place.locate((d / 2 if way[0] <= 0 else 0, d / 2 if way[1] <= 0 else 0))
        circle = Circle(float(z), float(y), float(d) / 2, way)
        rim = [(z + dz * d / 2, y + dy * d / 2) for dz, dy in TOWARD.values() if circle.reaches(dz, dy)]
        d = self._size("d", d)
        if toward is None:
            inertia = pi * d**4 / 64
            part = self._part(
                "circle", self._once("A", pi * d**2 / 4, CM2), (z, y), (inertia, inertia, 0.0), _plain(rim), rim
            )
        else:
            area, offset = self._once("A", pi * d**2 / 8, CM2), self._once("e", 2 * d / (3 * pi), CM)
            about_flat = pi * d**4 / 128
            own = (about_flat, about_flat - offset**2 * area)
            centroid = (z + way[0] * offset, y + way[1] * offset)
            part = self._part("semicircle", area, centroid, (own[abs(way[1])], own[abs(way[0])], 0.0), _plain(rim), rim)
        part.circle = circle
        return part

    def triangle(self, points: Sequence[Point]) -> Part:
        """By the handbook's formulas where a side lies along an axis, and else by its corners."""
        for turn in range(3):
            one, other, apex = (points[(turn + step) % 3] for step in range(3))
            for along, across in ((0, 1), (1, 0)):
                if not total([one[across], -other[across]]):
                    one, other = sorted((one, other), key=lambda point: point[along])
                    lean = total([2 * apex[along], -one[along], -other[along]]) / (other[along] - one[along])
                    if not lean or math.isclose(abs(lean), 1):
                        return self._handbook_triangle(one, other, apex, along, round(lean))
        return self.polygon(points, "triangle")

    def _handbook_triangle(self, one: Point, other: Point, apex: Point, along: int, lean: int) -> Part:
        """The base runs `along` an axis; `lean` is 0 for an isosceles one, and ±1 for the end with the right angle."""
        across = 1 - along
        rise = 1 if apex[across] > one[across] else -1
        base = tidy(other[along] - one[along])
        height = tidy(apex[across] - one[across] if rise > 0 else one[across] - apex[across])
        self._kind = "triangle", float(base), float(height), along, abs(lean)
        middle = tidy(total([apex[along], -lean * base / 3])) if lean else apex[along]
        centroid = (middle, tidy(total([one[across], rise * height / 3])))
        base, height = self._size("bh"[along], base), self._size("bh"[across], height)
        area = self._once("A", base * height / 2, CM2)
        own = (base * height**3 / 36, height * base**3 / (36 if lean else 48))
        product = lean * rise * base**2 * height**2 / 72 if lean else 0.0
        points = [one, other, apex]
        return self._part(
            "triangle",
            area,
            (centroid[along], centroid[across]),
            (own[along], own[across], product),
            _plain(points),
            points,
        )

    def polygon(self, points: Sequence[Point], shape: str = "polygon") -> Part:
        """As a fan of triangles from its first corner; w is twice the signed area of one."""
        self._kind, sheet = (shape, self.tag), self.sheet
        if signed_area(points) < 0:
            points = [points[0], *points[:0:-1]]
        origin, names = points[0], [f"{self.tag},{k}".lstrip(",") for k in range(2, len(points) + 1)]
        far = [
            tuple(self._offset(f"Δ{axis}_{{{name}}}", point[index], origin[index]) for index, axis in enumerate("zy"))
            for name, point in zip(names, points[1:], strict=True)
        ]
        fan = [
            (sheet.let(f"w_{{{name}}}", total([one[0] * other[1], -other[0] * one[1]]), CM2), one, other)
            for name, one, other in zip(names, far, far[1:], strict=False)
        ]
        area = self._once("A", total(w for w, _, _ in fan) / 2, CM2)
        z, y = (
            sheet.let(
                property_symbol(f"Δ{axis}_C", self.tag), total(w * (p[i] + q[i]) for w, p, q in fan) / (6 * area), CM
            )
            for i, axis in enumerate("zy")
        )
        I_y, I_z = (
            total(w * (p[i] ** 2 + p[i] * q[i] + q[i] ** 2) for w, p, q in fan) / 12 - shift**2 * area
            for i, shift in enumerate((z, y))
        )
        mixed = total(w * (2 * p[0] * p[1] + p[0] * q[1] + q[0] * p[1] + 2 * q[0] * q[1]) for w, p, q in fan)
        I_zy = total([mixed / 24, -z * y * area])
        I_zy = I_zy if abs(I_zy) > 1e-11 * (I_z + I_y) else 0.0
        centroid = total([origin[0], z]), total([origin[1], y])
        return self._part(shape, area, centroid, (I_z, I_y, I_zy), _plain(points), list(points))

    def rolled(self, profile: Profile, sizes: dict[str, float], mirror: bool, turns: int, place: Place) -> Part:
        """`sizes` are the profile's h, b, z0 and y0 on the worksheet."""
        self._kind = profile, turns % 2
        width, height = sizes["b"], sizes["h"]
        z0 = width / 2 if profile.family == "i-beam" else sizes["z0"]
        y0 = sizes["y0"] if profile.family.endswith("angle") else height / 2
        corners = profile_corners(profile)
        if mirror:
            z0, corners = tidy(width - z0), [(-z, y) for z, y in corners]
        for _ in range(turns):
            z0, y0, width, height = tidy(height - bracket(y0)), z0, height, width
            corners = [(-y, z) for z, y in corners]
        z, y = place.locate((z0, y0))
        left, bottom = place.point if place.is_corner else (z - z0, y - y0)
        own = (profile.I_y, profile.I_z) if turns % 2 else (profile.I_z, profile.I_y)
        area = self._once("A", profile.A, CM2, listed=True)
        corners = [(float(z) + dz, float(y) + dy) for dz, dy in corners]
        marks = [(left, bottom), (left + width, bottom + height)]
        product = profile.I_zy * (-1) ** (turns + mirror)
        part = self._part(profile.family, area, (z, y), (*own, product), corners, marks, listed=True)
        part.profile = profile
        return part

    def _offset(self, symbol: str, to: float, origin: float) -> float:
        difference = tidy(total([to, -origin]))
        return self.sheet.let(symbol, difference, CM) if difference else 0

    def _size(self, name: str, size: float) -> float:
        return size if symbol_of(size) else self._once(name, size, CM)

    def _once(self, name: str, formula: float, unit: Unit, listed: bool = False) -> float:
        if not self.sheet.worked:
            return formula
        if (self._kind, name) not in self.known:
            record = self.sheet.know if listed else self.sheet.let
            self.known[self._kind, name] = record(property_symbol(name, self.tag), formula, unit)
        return self.known[self._kind, name]

    def _part(
        self,
        shape: str,
        area: float,
        centroid: Point,
        own: tuple[float, float, float],
        corners: list[Point],
        marks: list[Point],
        listed: bool = False,
    ) -> Part:
        sheet = self.sheet
        z, y = (
            sheet.let(property_symbol(f"{axis}_C", self.tag), at, CM) for axis, at in zip("zy", centroid, strict=True)
        )
        with sheet.step() as inertias:
            I_z, I_y = self._once("I_z", own[0], CM4, listed), self._once("I_y", own[1], CM4, listed)
            record = sheet.know if listed else sheet.let
            I_zy = record(property_symbol("I_zy", self.tag), own[2], CM4) if own[2] else 0.0
        part = Part(shape, self.hole, area, z, y, I_z, I_y, I_zy, corners, marks, inertias=inertias)
        if sheet.worked:
            first = symbol_of(area).partition("_{")[2].partition("}")[0]
            part.twin, part.by_corners = first if first != self.tag else "", self._kind == (shape, self.tag)
        return part


def _plain(points: Sequence[Point]) -> list[Point]:
    return [(float(z), float(y)) for z, y in points]


def signed_area(points: Sequence[Point]) -> float:
    """Positive where the points run counter-clockwise."""
    plain = _plain(points)
    return sum(p[0] * q[1] - q[0] * p[1] for p, q in zip(plain, plain[1:] + plain[:1], strict=True)) / 2


def profile_corners(profile: Profile) -> list[Point]:
    """The outline about the centroid, without fillets and with flanges of their mean thickness."""
    h, b, s, t = profile.h, profile.b, profile.s, profile.t
    if profile.family.endswith("angle"):
        corners = [(0, 0), (b, 0), (b, s), (s, s), (s, h), (0, h)]
    else:
        web = s if profile.family == "channel" else (b + s) / 2
        corners = [(0, 0), (b, 0), (b, t), (web, t), (web, h - t), (b, h - t), (b, h), (0, h)]
        if profile.family == "i-beam":
            corners += [(0, h - t), (web - s, h - t), (web - s, t), (0, t)]
    return [(z - profile.z0, y - profile.y0) for z, y in corners]
