"""A cross-section to scale on a canvas: its body, its axes, its parts' numbers and its dimensions in millimetres."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import shapely
from shapely import affinity

from sopromat.figures import parts
from sopromat.figures.canvas import BLACK, DASH_DOT, DASHED, GREY, HAIR, THICK, THIN, WHITE, Canvas, Point
from sopromat.figures.dimensions import diameter_of, marks_of, texts_for
from sopromat.mechanics.composite import Composite
from sopromat.mechanics.outline import polygon_of
from sopromat.mechanics.parts import Part
from sopromat.notation import Notation

# The room for the figure itself, in mm of paper.
USUAL, SMALL, LARGE = (85.0, 62.0), (36.0, 27.0), (115.0, 90.0)
DOTTED = (1.0, 1.5)


@dataclass
class Plan:
    """`scale` is millimetres of paper to the metre. `mirror` is −1 for a view from +x, where z points left."""

    canvas: Canvas
    section: Composite
    scale: float
    box: tuple[float, float, float, float]
    mirror: int = 1

    @classmethod
    def of(
        cls, notation: Notation, section: Composite, room: Point = USUAL, mirror: int = 1, also: Sequence[Point] = ()
    ) -> "Plan":
        """`also` are points that must be on the drawing."""
        zs, ys = zip(*section.outline.hull, *((float(z), float(y)) for z, y in also), strict=True)
        width, height = SMALL if notation.bare else room
        scale = min(width / (max(zs) - min(zs)), height / (max(ys) - min(ys)))
        left, right = sorted((mirror * min(zs) * scale, mirror * max(zs) * scale))
        return cls(Canvas(notation), section, scale, (left, min(ys) * scale, right, max(ys) * scale), mirror)

    def at(self, z: float, y: float) -> Point:
        return self.mirror * float(z) * self.scale, float(y) * self.scale

    @property
    def centroid(self) -> Point:
        return self.at(self.section.z_C, self.section.y_C)

    def body(self, fill: str | None = GREY, seams: bool = True) -> None:
        pieces = sorted(shapely.get_parts(self.section.outline.region), key=lambda piece: -piece.envelope.area)
        for piece in (piece for piece in pieces if piece.area * self.scale**2 > 0.02 * piece.length * self.scale):
            for ring, colour in ((piece.exterior, fill), *((ring, fill and WHITE) for ring in piece.interiors)):
                self.canvas.shape(
                    [self.at(*point) for point in ring.simplify(0.03 / self.scale).coords[:-1]], THICK, colour
                )
        for part in self.section.parts if seams and len(self.section.parts) > 1 else ():
            ring = polygon_of(part).exterior.simplify(0.03 / self.scale)
            self.canvas.line([self.at(*point) for point in ring.coords], THIN, dashes=DASHED if part.hole else None)

    def dot(
        self, point: Point, name: str, sides: str = "NE NW SE SW", radius: float = 0.55, colour: str = BLACK
    ) -> None:
        self.canvas.circle(point, radius, THIN, colour, colour)
        self.canvas.label(name, point, sides, colour)

    def centre(self, alpha: float = 0.0) -> None:
        """The centroid, named in the gaps between its axes; the principal ones are turned by `alpha`."""
        (x, y), turn = self.centroid, float(alpha) % (math.pi / 2)
        gaps = (turn / 2, turn / 2 + math.pi / 4) if turn else (math.pi / 4,)
        ways = [gap + quarter * math.pi / 2 for quarter in (0, 1, 3, 2) for gap in gaps]
        places = [(x + self.mirror * r * math.cos(way), y + r * math.sin(way)) for r in range(3, 9) for way in ways]
        self.canvas.circle((x, y), 0.7, THIN, BLACK)
        self.canvas.label("C", places, "C", leader=False)

    def axis(self, through: Point, angle: float, name: str, beyond: float = 7.0) -> Point:
        """A centre line across the whole figure, with an arrow at its positive end, which is returned."""
        dx, dy = self.mirror * math.cos(angle), math.sin(angle)
        reach = [
            (x - through[0]) * dx + (y - through[1]) * dy
            for x, y in (self.at(*point) for point in self.section.outline.hull)
        ]
        start, near, tip = (
            (through[0] + dx * t, through[1] + dy * t)
            for t in (min(0, *reach) - 3, max(0, *reach) + beyond - 3, max(0, *reach) + beyond)
        )
        self.canvas.line([start, near], THIN, dashes=DASH_DOT)
        self.canvas.arrow([near, tip], THIN, head=0.8)
        self.canvas.label(name, tip, outwards(dx, dy) + (" E W" if abs(dy) > abs(dx) else " N S"), leader=False)
        return tip

    def numbers(self) -> None:
        if self.canvas.notation.bare:
            return
        for number, part in enumerate(self.section.parts if len(self.section.parts) > 1 else (), 1):
            own = polygon_of(part)
            for other in self.section.parts:
                if other.hole and not part.hole:
                    own = own.difference(polygon_of(other))  # type: ignore[assignment]
            inside = own.representative_point() if not own.is_empty else shapely.Point(part.z, part.y)
            point = self.at(inside.x, inside.y)
            if part.shape == "circle" and part.circle and (radius := part.circle.radius * self.scale) < 6:
                # Its centre lines leave no room inside, and a number beside it would seem to be its neighbour's.
                (x, y), reach = self.at(part.z, part.y), radius + 2.5
                end = x - 0.6 * reach, y - 0.8 * reach
                self.canvas.line([(x - 0.36 * radius, y - 0.48 * radius), end], THIN)
                self.canvas.label(str(number), end, "SW S W", size=9, ring=True)
            elif own.area / max(own.length, 1e-12) * self.scale > 1.5:
                self.canvas.label(str(number), point, "C E W N S", size=9, ring=True)
            else:
                self.canvas.label(str(number), point, "E W NE NW", size=9, ring=True)

    def corners(self, part: Part) -> None:
        """A polygon's corners by their numbers, each on the outer side of its angle."""
        points = [self.at(*corner) for corner in part.corners]
        for number, (before, point, after) in enumerate(zip(points[-1:] + points, points, points[1:] + points), 1):  # noqa: B905
            dx, dy = (
                (point[k] - before[k]) / math.dist(point, before) + (after[k] - point[k]) / math.dist(point, after)
                for k in (0, 1)
            )
            self.canvas.circle(point, 0.35, THIN, BLACK)
            self.canvas.label(str(number), point, outwards(dy * self.mirror, -dx * self.mirror), size=7.5)

    def dimensions(self, symbolic: bool) -> None:
        """A chain below and one on the right. Where the size is still to be found, they are `symbolic`."""
        notation, section = self.canvas.notation, self.section
        edge = section.outline.region.boundary
        of_holes = [mark for part in section.parts if part.hole for mark in part.marks]
        for along in (0, 1):
            if len(marks := marks_of(notation, section, along)) > 1:
                inner = [mark for mark in marks if edge.distance(shapely.Point(mark)) * self.scale > 0.1]
                self._chain(marks, [*inner, *of_holes], along, symbolic)
        for index, part in enumerate(part for part in section.parts if part.shape == "circle"):
            self._diameter(part, index, symbolic)
        for part in section.parts:
            if part.table and not notation.bare:
                self.corners(part)
        left, bottom, right, top = self.box
        if (
            any(part.table for part in section.parts)
            and not notation.bare
            and left <= 0 <= right
            and bottom <= 0 <= top
        ):
            # The table's coordinates are measured from these.
            parts.axes(self.canvas, (0.0, 0.0), {"z": (self.mirror, 0.0), "y": (0.0, 1.0)}, 10)

    def _diameter(self, part: Part, index: int, symbolic: bool) -> None:
        """Across a circle that has room for it, and else by an arrow from outside."""
        assert part.circle is not None
        (x, y), radius = self.at(part.circle.z, part.circle.y), part.circle.radius * self.scale
        angle = math.radians((135, 50, 220, 310)[index % 4 if not part.hole or index else 1])

        def along(distance: float) -> Point:
            return x + distance * math.cos(angle), y + distance * math.sin(angle)

        arm = min(radius, 2.0)
        self.canvas.line([(x - arm, y), (x + arm, y)], HAIR)
        self.canvas.line([(x, y - arm), (x, y + arm)], HAIR)
        is_filled = any(
            other is not part and polygon_of(part).covers(polygon_of(other)) for other in self.section.parts
        )
        if radius < 6 or is_filled:
            self.canvas.arrow([along(radius + 5), along(radius)], THIN, head=0.8)
        else:
            for side in (1, -1):
                self.canvas.arrow([(x, y), along(side * radius)], THIN, head=0.8)
            self.canvas.line([along(radius), along(radius + 4)], THIN)
        texts = texts_for(self.canvas.notation, diameter_of(part), symbolic)
        text = f"({texts[-1]})" if " " in texts[-1] else texts[0]
        self.canvas.label("∅" + text, along(radius + 4.5), outwards(math.cos(angle), math.sin(angle)), size=9)

    def _chain(self, ordered: list[Point], inner: list[Point], along: int, symbolic: bool) -> None:
        level = self.box[1] - 9 if along == 0 else self.box[2] + 11

        def on_line(mark: Point, past: float = 0.0) -> Point:
            x, y = self.at(*mark)
            return (x, level - past) if along == 0 else (level + past, y)

        for one, other in pairwise(ordered):
            texts = texts_for(self.canvas.notation, other[along] - one[along], symbolic)
            parts.dimension(self.canvas, on_line(one), on_line(other), texts, "E" if along else "N S")
        body = affinity.scale(self.section.outline.region, self.scale, self.scale, origin=(0, 0))
        for mark in ordered:
            line = shapely.LineString([self.at(*mark), on_line(mark, 1.5)])
            # Across the body a solid line would look like a seam. It is dotted there, or left out if it can be.
            for lines, dashes in ((line - body, None), (line & body, DOTTED))[: 1 + (mark in inner)]:
                for piece in shapely.get_parts(lines):
                    if piece.length > 0.1:
                        self.canvas.line(piece.coords, HAIR, dashes=dashes)


def outwards(dx: float, dy: float) -> str:
    """The compass sides nearest to a direction."""
    compass = ("E", "NE", "N", "NW", "W", "SW", "S", "SE")
    index = round(math.atan2(dy, dx) / (math.pi / 4))
    return " ".join(compass[(index + turn) % 8] for turn in (0, 1, -1))
