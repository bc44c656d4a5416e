"""Eccentric loading in a section's principal axes: the stress at a point, the neutral line and the kern."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sopromat.mechanics.composite import Composite, positive_first
from sopromat.mechanics.outline import Edge, arc_angles
from sopromat.mechanics.parts import Part, Point
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import cos, sin, total
from sopromat.worksheet.units import CM, DEGREE

# On an arc of the outline, a tangent is drawn at every multiple of this angle.
ARC_STEP = math.radians(30)
# With more tangents than this, one of each sort is worked out in lines, and a table gives the rest.
_MOST_WORKED = 6


@dataclass(slots=True)
class Axes:
    """The principal central axes: z and y themselves, or u and v at `alpha` to them.

    `about` are the squared radii of gyration that go with each coordinate: about the second axis, and the first.
    """

    sheet: Sheet
    section: Composite
    alpha: float | None
    about: tuple[float, float]

    @property
    def names(self) -> str:
        return "zy" if self.alpha is None else "uv"

    @property
    def is_shifted(self) -> bool:
        """Whether the parts are placed from another origin than the centroid."""
        return bool(self.section.z_C or self.section.y_C)

    @property
    def size(self) -> float:
        return math.sqrt(max(map(float, self.about)))

    def clean(self, length: float) -> float:
        return total([length], noise=1e-8 * self.size)

    def from_centroid(self, point: Point) -> Point:
        """In plain numbers."""
        return self.clean(point[0] - float(self.section.z_C)), self.clean(point[1] - float(self.section.y_C))

    def turned(self, tag: str, z: float, y: float) -> Point:
        """A point's principal coordinates, from its central ones."""
        if self.alpha is None:
            return z, y
        c, s = cos(self.alpha), sin(self.alpha)
        return (
            self.sheet.let(f"u_{{{tag}}}", self.clean(z * c + y * s), CM),
            self.sheet.let(f"v_{{{tag}}}", self.clean(y * c - z * s), CM),
        )

    def central(self, tag: str, point: Point) -> Point:
        """The central coordinates of a corner, from the sizes of its part."""
        z, y = (
            self.sheet.let(f"{name}_{{{tag}}}", self.clean(self.offset(axis, point[axis])), CM)
            for axis, name in enumerate("zy")
        )
        return z, y

    def offset(self, axis: int, at: float) -> float:
        return positive_first(self.section.from_centroid(axis, at))

    def round_part(self, point: Point) -> Part | None:
        """The part on whose arc a point lies."""
        for part in self.section.parts:
            if part.circle and not part.hole and math.isclose(math.dist(point, part.circle[:2]), part.circle.radius):
                return part
        return None

    def centre_of(self, part: Part) -> Point:
        """That of a round part's arc, from the centroid."""
        assert part.circle is not None
        z, y = (self.clean(self.offset(axis, at)) or 0 for axis, at in enumerate(part.circle[:2]))
        return z, y

    def back(self, u: float, v: float) -> Point:
        """Central coordinates, in plain numbers."""
        c, s = math.cos(self.alpha or 0.0), math.sin(self.alpha or 0.0)
        return self.clean(float(u) * c - float(v) * s), self.clean(float(u) * s + float(v) * c)

    def factor(self, pole: Point, point: Point) -> float:
        """The stress at `point` over the mean stress, for a force at `pole`."""
        return total([1, *(a * b / square for a, b, square in zip(pole, point, self.about, strict=True) if a)])

    def reciprocal(
        self, symbols: tuple[str, str], lengths: tuple[float | None, float | None]
    ) -> tuple[float | None, float | None]:
        """A pole's neutral line by its intercepts, or a line's pole. None stands for infinity, or for zero."""
        one, other = (
            self.sheet.let(symbol, -square / length, CM) if length else None
            for symbol, square, length in zip(symbols, self.about, lengths, strict=True)
        )
        return one, other


class Corner(NamedTuple):
    """A point of the outline that a sloping tangent runs through, in the reference, central and principal axes."""

    name: str
    point: Point
    central: Point
    principal: Point


@dataclass(slots=True)
class Tangent:
    """A line that touches the section at `touches`, and the kern's point for it, from the centroid.

    `found` are the lines that lead to its intercepts, and `lines` those from them to `principal`, the same point in
    the principal axes.
    """

    number: int
    touches: list[Point]
    intercepts: tuple[float | None, float | None]
    pole: Point
    principal: tuple[float | None, float | None]
    on_arc: bool
    normal: float
    lines: Sequence[float]
    found: Sequence[float]
    through: list[Corner]

    @property
    def angle(self) -> float:
        """That of its outward normal, from z."""
        return round(self.normal, 12) % math.tau

    @property
    def parallel(self) -> int | None:
        """Which of the principal axes it never meets."""
        return self.intercepts.index(None) if None in self.intercepts else None


def worked_out(all_tangents: list[Tangent]) -> list[Tangent]:
    """Those whose lines the report prints."""
    if len(all_tangents) <= _MOST_WORKED:
        return all_tangents
    sorts = {(one.on_arc, one.parallel is None): one.number for one in reversed(all_tangents)}
    return [one for one in all_tangents if one.number in sorts.values()]


def tangents(axes: Axes) -> list[Tangent]:
    """One for each straight stretch of the convex outline, and a few along each arc."""
    found: list[Tangent] = []
    corners: dict[Point, Corner] = {}
    edges = axes.section.outline.edges
    normals = [_normal(edge) for edge in edges if not edge.circle]
    for edge in edges:
        if edge.circle is None:
            found.append(_tangent(axes, len(found) + 1, [edge.start, edge.end], _normal(edge), corners))
            continue
        first, sweep = arc_angles(edge)
        steps = range(math.ceil(first / ARC_STEP - 1e-6), math.floor((first + sweep) / ARC_STEP + 1e-6) + 1)
        angles = (
            [step * ARC_STEP for step in steps][:12]
            if sweep > 6.28
            else [first, *(step * ARC_STEP for step in steps), first + sweep]
        )
        for angle in angles:
            if all(abs(math.remainder(angle - other, math.tau)) > 0.03 for other in normals):
                normals.append(angle)
                z, y, radius, _ = edge.circle
                point = z + radius * math.cos(angle), y + radius * math.sin(angle)
                found.append(_tangent(axes, len(found) + 1, [point], angle, corners))
    return found


def _normal(edge: Edge) -> float:
    return math.atan2(edge.start[0] - edge.end[0], edge.end[1] - edge.start[1])


def _meets(axes: Axes, normal: float) -> list[bool]:
    """Whether a line across the direction `normal` cuts each of the principal axes."""
    turn = normal - float(axes.alpha or 0.0)
    return [abs(share) > 1e-7 for share in (math.cos(turn), math.sin(turn))]


def _corner(axes: Axes, point: Point, corners: dict[Point, Corner]) -> Corner:
    if point not in corners:
        tag = f"P{len(corners) + 1}"
        with axes.sheet.step():
            central = axes.central(tag, point)
            corners[point] = Corner(f"P_{{{len(corners) + 1}}}", point, central, axes.turned(tag, *central))
    return corners[point]


def _on_arc(axes: Axes, number: int, part: Part, normal: float, meets: list[bool]) -> list[float | None]:
    """By the tangent's distance p from the centroid, along its normal, which lies at ψ to z."""
    sheet, (z, y), radius = axes.sheet, axes.centre_of(part), part.sizes["d"] / 2
    if axes.alpha is None and not all(meets):
        side = round(math.cos(normal) + math.sin(normal))
        return [z + side * radius if meets[0] else None, y + side * radius if meets[1] else None]
    angle = sheet.know(f"ψ_{{{number}}}", normal % math.tau, DEGREE)
    reach = sheet.let(f"p_{{{number}}}", z * cos(angle) + y * sin(angle) + radius, CM)
    turn = angle if axes.alpha is None else angle - axes.alpha
    return [reach / share(turn) if met else None for share, met in zip((cos, sin), meets, strict=True)]


def _tangent(axes: Axes, number: int, touches: list[Point], normal: float, corners: dict[Point, Corner]) -> Tangent:
    sheet, meets, through = axes.sheet, _meets(axes, normal), []
    with sheet.step() as found:
        if len(touches) == 1 and (part := axes.round_part(touches[0])):
            cuts = _on_arc(axes, number, part, normal, meets)
        elif axes.alpha is None and not all(meets):
            cuts = [axes.offset(axis, touches[0][axis]) if met else None for axis, met in enumerate(meets)]
        else:
            through = [_corner(axes, point, corners) for point in touches]
            (u1, v1), (u2, v2) = (corner.principal for corner in through)
            doubled = u1 * v2 - u2 * v1
            cuts = [doubled / (v2 - v1) if meets[0] else None, doubled / (u1 - u2) if meets[1] else None]
        one, other = (
            None if cut is None else sheet.let(f"{name.upper()}_{{{number}}}", cut, CM)
            for name, cut in zip(axes.names, cuts, strict=True)
        )
    with sheet.step() as lines:
        u, v = axes.reciprocal((f"{axes.names[0]}_{{{number}}}", f"{axes.names[1]}_{{{number}}}"), (one, other))
    pole = axes.back(u or 0.0, v or 0.0)
    return Tangent(number, touches, (one, other), pole, (u, v), len(touches) == 1, normal, lines, found, through)


def boundary(axes: Axes) -> list[Point]:
    """The kern's edge in fine steps, from the centroid, for a drawing."""
    hull, points = axes.section.outline.hull, []
    for start, end in zip(hull, hull[1:] + hull[:1], strict=True):
        normal, (z, y) = _normal(Edge(start, end, None)), axes.from_centroid(start)
        reach, turn = z * math.cos(normal) + y * math.sin(normal), normal - float(axes.alpha or 0.0)
        u, v = (-float(square) * share(turn) / reach for square, share in zip(axes.about, (cos, sin), strict=True))
        points.append(axes.back(u, v))
    return points
