"""Eccentric loading in a section's principal axes: the stress at a point, the neutral line and the kern."""

import math
from dataclasses import dataclass

from sopromat.mechanics.composite import Composite
from sopromat.mechanics.outline import Edge, arc_angles
from sopromat.mechanics.parts import Point
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import cos, sin, total
from sopromat.worksheet.units import CM

# On an arc of the outline, a tangent is drawn at every multiple of this angle.
ARC_STEP = math.radians(30)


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

    def located(self, tag: str, point: Point) -> Point:
        """The principal coordinates of a point that is read off the drawing."""
        z, y = self.from_centroid(point)
        return self.turned(tag, self.sheet.know(f"z_{{{tag}}}", z, CM), self.sheet.know(f"y_{{{tag}}}", y, CM))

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


@dataclass(slots=True)
class Tangent:
    """A line that touches the section at `touches`, and the kern's point for it, from the centroid."""

    touches: list[Point]
    intercepts: tuple[float | None, float | None]
    pole: Point
    on_arc: bool
    normal: float
    lines: list[float]

    @property
    def parallel(self) -> int | None:
        """Which of the principal axes it never meets."""
        return self.intercepts.index(None) if None in self.intercepts else None


def tangents(axes: Axes) -> list[Tangent]:
    """One for each straight stretch of the convex outline, and a few along each arc."""
    found: list[Tangent] = []
    edges = axes.section.outline.edges
    normals = [_normal(edge) for edge in edges if not edge.circle]
    for edge in edges:
        if edge.circle is None:
            found.append(_tangent(axes, len(found) + 1, [edge.start, edge.end], _normal(edge)))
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
                found.append(
                    _tangent(
                        axes, len(found) + 1, [(z + radius * math.cos(angle), y + radius * math.sin(angle))], angle
                    )
                )
    return found


def _normal(edge: Edge) -> float:
    return math.atan2(edge.start[0] - edge.end[0], edge.end[1] - edge.start[1])


def intercepts(axes: Axes, point: Point, normal: float) -> tuple[float | None, float | None]:
    """Where the line through `point`, across the direction `normal`, cuts the principal axes."""
    z, y = axes.from_centroid(point)
    reach, turn = z * math.cos(normal) + y * math.sin(normal), normal - float(axes.alpha or 0.0)
    one, other = (reach / share if abs(share) > 1e-7 else None for share in (math.cos(turn), math.sin(turn)))
    return one, other


def _tangent(axes: Axes, number: int, touches: list[Point], normal: float) -> Tangent:
    sheet, first, second = axes.sheet, axes.names[0], axes.names[1]
    one, other = (
        length and sheet.know(f"{name.upper()}_{{{number}}}", length, CM)
        for name, length in zip(axes.names, intercepts(axes, touches[0], normal), strict=True)
    )
    with sheet.step() as lines:
        u, v = axes.reciprocal((f"{first}_{{{number}}}", f"{second}_{{{number}}}"), (one, other))
    return Tangent(touches, (one, other), axes.back(u or 0.0, v or 0.0), len(touches) == 1, normal, lines)


def boundary(axes: Axes) -> list[Point]:
    """The kern's edge in fine steps, from the centroid, for a drawing."""
    plain = Axes(Sheet(), axes.section, axes.alpha and float(axes.alpha), (float(axes.about[0]), float(axes.about[1])))
    hull = axes.section.outline.hull
    return [
        _tangent(plain, 0, [start], _normal(Edge(start, end, None))).pole
        for start, end in zip(hull, hull[1:] + hull[:1], strict=True)
    ]
