"""The handbook's formulas: a part of each shape, from its sizes and its place."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sopromat.mechanics.catalogue import Profile
from sopromat.mechanics.fans import fan_of
from sopromat.mechanics.parts import Circle, Part, Point, signed_area
from sopromat.mechanics.solids import property_symbol
from sopromat.worksheet.algebra import leaves
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import bracket, formula_of, label, symbol_of, tidy, total
from sopromat.worksheet.units import CM, CM2, CM4, Unit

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
        is_square = self.sheet.worked and _are_alike(b, h)
        b = self._size("b", b)
        h = b if is_square else self._size("h", h)
        area = self._once("A", b**2 if is_square else b * h, CM2)
        own = (b**4 / 12, b**4 / 12, 0.0) if is_square else (b * h**3 / 12, h * b**3 / 12, 0.0)
        (left, bottom), (right, top) = _plain(marks)
        corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
        part = self._part("square" if is_square else "rectangle", area, (z, y), own, corners, marks)
        return self._sized(part, {"b": b, "h": h}, (-b / 2, b / 2), (-h / 2, h / 2))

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
            offset = 0.0
        else:
            area, offset = self._once("A", pi * d**2 / 8, CM2), self._once("e", 2 * d / (3 * pi), CM)
            about_flat = pi * d**4 / 128
            own = (about_flat, about_flat - offset**2 * area)
            centroid = (z + way[0] * offset, y + way[1] * offset)
            part = self._part("semicircle", area, centroid, (own[abs(way[1])], own[abs(way[0])], 0.0), _plain(rim), rim)
        part.circle = circle
        sizes = {"d": d, "e": offset} if toward else {"d": d}
        return self._sized(part, sizes, *([-side * offset + step * d / 2 for step in (0, -1, 1)] for side in way))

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
        part = self._part(
            "triangle",
            area,
            (centroid[along], centroid[across]),
            (own[along], own[across], product),
            _plain(points),
            points,
        )
        part.sizes = {} if along else {"b": base, "h": height}
        return part

    def polygon(self, points: Sequence[Point], shape: str = "polygon") -> Part:
        self._kind = shape, self.tag
        if signed_area(points) < 0:
            points = [points[0], *points[:0:-1]]
        fan = fan_of(self.sheet, self.tag, points)
        centroid = total([points[0][0] or 0, fan.shift[0]]), total([points[0][1] or 0, fan.shift[1]])
        part = self._part(shape, fan.area, centroid, fan.own, _plain(points), list(points))
        part.table = fan.table
        return part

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
        marks = [(across, up) for across in (left, left + width) for up in (bottom, bottom + height)]
        if self.sheet.worked:
            # An angle leaves one corner of its box empty, and no extension line may start there.
            marks = [mark for mark in marks if any(math.dist(mark, corner) < 1e-6 for corner in corners)]
        product = profile.I_zy * (-1) ** (turns + mirror)
        part = self._part(profile.family, area, (z, y), (*own, product), corners, marks, listed=True)
        part.profile = profile
        if not turns % 2 and not profile.family.endswith("angle"):
            part.sizes = {"s": profile.s}
        # The tips of an angle's legs lie one thickness in from a side.
        inset = [sizes["s"]] if profile.family.endswith("angle") else []
        sides = (
            [-near, span - near, *(one - near for one in inset), *(span - near - one for one in inset)]
            for near, span in ((z0, width), (y0, height))
        )
        return self._sized(part, part.sizes, *sides)

    def _sized(self, part: Part, sizes: dict[str, float], *sides: Sequence[float]) -> Part:
        """`sides` are measured from its centroid, along z and along y."""
        part.sizes = sizes
        if self.sheet.worked:
            across, up = (
                [tidy((at or 0) + one) for one in own] for at, own in zip((part.z, part.y), sides, strict=True)
            )
            part.bounds = across, up
        return part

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


def _are_alike(b: float, h: float) -> bool:
    """Equal whatever the data are, and not by the chance of one variant or of a size that was found."""
    is_named = any(getattr(leaf, "symbol", "") for size in (b, h) for leaf in leaves(formula_of(size)))
    return math.isclose(b, h, rel_tol=1e-12) and (not is_named or label(b) == label(h))


def _plain(points: Sequence[Point]) -> list[Point]:
    return [(float(z), float(y)) for z, y in points]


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
