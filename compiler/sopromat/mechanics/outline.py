"""What a section covers, judged by Shapely: whether its parts fit together, and where its edge lies."""

import math
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from sopromat.errors import Refusal
from sopromat.mechanics.parts import Circle, Part, Point
from sopromat.messages import msg

# A circle stands as a polygon with a corner at every degree.
_ANGLES = np.radians(np.arange(360))
_UNIT_CIRCLE = np.round(np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]), 15)
_CHORD = 2 * math.sin(math.radians(0.5)) * 1.001


class Edge(NamedTuple):
    """A stretch of the convex hull, counter-clockwise: straight, or along `circle`."""

    start: Point
    end: Point
    circle: Circle | None


def polygon_of(part: Part) -> Polygon:
    if part.circle is None:
        return Polygon(np.array(part.corners))
    z, y, radius, toward = part.circle
    points = _UNIT_CIRCLE
    if any(toward):
        points = np.roll(points, 90 - round(math.degrees(math.atan2(toward[1], toward[0]))), axis=0)[:181]
    return Polygon(points * radius + (z, y))


def is_simple(points: list[Point]) -> bool:
    polygon = Polygon(points)
    return polygon.is_valid and polygon.area > 1e-9 * polygon.length**2


class Outline:
    def __init__(self, parts: list[Part]) -> None:
        self._parts = parts
        self._boxes = [
            (*map(min, zip(*part.corners, strict=True)), *map(max, zip(*part.corners, strict=True))) for part in parts
        ]
        self._bodies = [index for index, part in enumerate(parts) if not part.hole]
        self._holes = [index for index, part in enumerate(parts) if part.hole]
        self._polygons: dict[int, Polygon] = {}
        self._size = max(max(box[2] - box[0], box[3] - box[1]) for box in self._boxes)

    def check(self) -> None:
        """A refusal's `at` is the index of the part to blame."""
        if self._cores is None:
            return
        for one, other in self._near(self._holes):
            if self._counts(self._polygon(one) & self._polygon(other), one, other):
                raise Refusal(
                    msg("the holes, parts {one} and {other}, overlap", one=one + 1, other=other + 1),
                    msg("move or shrink one"),
                    other,
                )
        for hole in self._holes:
            polygon = self._polygon(hole)
            if not any(self._polygon(body).covers(polygon) for body in self._bodies) and self._counts(
                polygon - self._body, hole
            ):
                raise Refusal(
                    msg("the hole, part {hole}, reaches outside the body", hole=hole + 1),
                    msg("move or shrink it"),
                    hole,
                )
        if (
            sum(part.sign * self._polygon(index).area for index, part in enumerate(self._parts)) < 1e-7 * self._size**2
            if self._holes
            else False
        ):
            raise Refusal(msg("the holes leave nothing of the section"), msg("shrink them"), self._holes[0])

    @cached_property
    def _cores(self) -> list[BaseGeometry] | None:
        """Where two bodies lie over one hole, as a core in a tube does; None if there are no holes."""
        cores: list[BaseGeometry] = []
        for one, other in self._near(self._bodies):
            shared = self._polygon(one) & self._polygon(other)
            if self._counts(shared, one, other):
                if self._counts(shared - self._void, one, other) or any(
                    self._counts(shared & core, one) for core in cores
                ):
                    mend = msg("move one, or cut the figure into parts that only touch")
                    raise Refusal(msg("parts {one} and {other} overlap", one=one + 1, other=other + 1), mend, other)
                cores.append(shared)
        return cores if self._holes else None

    @cached_property
    def _body(self) -> BaseGeometry:
        return shapely.union_all([self._polygon(index) for index in self._bodies])

    @cached_property
    def _void(self) -> BaseGeometry:
        return shapely.union_all([self._polygon(index) for index in self._holes])

    @cached_property
    def region(self) -> BaseGeometry:
        """Snapped to a fine grid, so that a hole flush with an edge leaves no sliver."""
        grid = 10.0 ** math.floor(math.log10(self._size) - 9)
        left = shapely.difference(self._body, self._void, grid_size=grid)
        return shapely.union_all([left, *(self._cores or [])], grid_size=grid)

    @cached_property
    def hull(self) -> list[Point]:
        whole = shapely.multipolygons([self._polygon(index) for index in self._bodies]).convex_hull
        if any(not whole.contains_properly(self._polygon(hole)) for hole in self._holes):
            pieces = [
                piece for piece in shapely.get_parts(self.region) if piece.area > 1e-7 * self._size * piece.length
            ]
            whole = shapely.multipolygons(pieces).convex_hull
        points = shapely.get_coordinates(whole)[:0:-1]
        before, after = points - np.roll(points, 1, axis=0), np.roll(points, -1, axis=0) - points
        points = points[np.hypot(*before.T) > 1e-8 * self._size]
        before, after = points - np.roll(points, 1, axis=0), np.roll(points, -1, axis=0) - points
        turns = (
            np.abs(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]) / np.hypot(*before.T) / np.hypot(*after.T)
        )
        return [(z, y) for z, y in points[turns > 1e-6].tolist()]

    @cached_property
    def edges(self) -> list[Edge]:
        """The hull's stretches; the chords of one arc are joined."""
        hull = self.hull
        ends = np.array(hull)
        owners = np.full(len(hull), -1)
        for index in self._bodies:
            if circle := self._parts[index].circle:
                on = np.abs(np.hypot(*(ends - circle[:2]).T) / circle.radius - 1) < 1e-4
                short = np.hypot(*(np.roll(ends, -1, axis=0) - ends).T) < _CHORD * circle.radius
                owners[on & np.roll(on, -1) & short] = index
        starts = np.flatnonzero((owners < 0) | (owners != np.roll(owners, 1))).tolist() or [0]
        return [
            Edge(hull[start], hull[end], self._parts[owners[start]].circle if owners[start] >= 0 else None)
            for start, end in zip(starts, starts[1:] + starts[:1], strict=True)
        ]

    def furthest(self, dz: float, dy: float) -> Point:
        """The section's last point in a direction; on an arc it is exact."""
        points, length = [edge.start for edge in self.edges], math.hypot(dz, dy)
        for edge in self.edges:
            if edge.circle:
                first, sweep = arc_angles(edge)
                if (math.atan2(dy, dz) - first) % math.tau <= sweep:
                    z, y, radius, _ = edge.circle
                    points.append((z + radius * dz / length, y + radius * dy / length))
        return max(points, key=lambda point: point[0] * dz + point[1] * dy)

    def _polygon(self, index: int) -> Polygon:
        if index not in self._polygons:
            self._polygons[index] = polygon_of(self._parts[index])
        return self._polygons[index]

    def _near(self, indices: list[int]) -> list[tuple[int, int]]:
        """The pairs whose bounding boxes share some area."""
        slack, boxes = 1e-9 * self._size, self._boxes
        return [
            (one, other)
            for one, other in combinations(indices, 2)
            if all(
                min(boxes[one][k + 2], boxes[other][k + 2]) - max(boxes[one][k], boxes[other][k]) > slack
                for k in (0, 1)
            )
        ]

    def _counts(self, piece: BaseGeometry, *indices: int) -> bool:
        """Whether a piece is more than round-off, or than the gap between a circle and its polygon."""
        share = 1e-4 if any(part.circle for part in self._parts) else 1e-7
        return bool(piece.area > share * min(float(self._parts[index].A) for index in indices))


def arc_angles(edge: Edge) -> tuple[float, float]:
    """Where an arc starts as seen from its centre, and how far it sweeps."""
    assert edge.circle is not None
    first, last = (math.atan2(y - edge.circle.y, z - edge.circle.z) for z, y in (edge.start, edge.end))
    return first, (last - first) % math.tau or math.tau
