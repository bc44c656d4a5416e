"""A cross-section to scale: its parts, its dimensions in millimetres, its centroids and its axes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import shapely
from shapely import affinity

from sopromat.figures import parts
from sopromat.figures.canvas import BLACK, DASH_DOT, DASHED, GREY, HAIR, THICK, THIN, WHITE, Canvas, Point
from sopromat.mechanics.composite import Composite
from sopromat.mechanics.outline import polygon_of
from sopromat.notation import Notation
from sopromat.worksheet import algebra
from sopromat.worksheet.terms import formula_of, label, tidy
from sopromat.worksheet.units import DEGREE, MM

# The room for the figure itself, in mm of paper.
USUAL, SMALL = (85.0, 62.0), (36.0, 27.0)
_DOTTED = (1.0, 1.5)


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
        self.canvas.label(name, tip, "E W N S" if abs(dy) > abs(dx) else "N S E W", leader=False)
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
            if own.area / max(own.length, 1e-12) * self.scale > 1.5:
                self.canvas.label(str(number), point, "C E W N S", size=9, ring=True)
            else:
                self.canvas.label(str(number), point, "E W NE NW", size=9, ring=True)

    def dimensions(self, symbolic: bool, extra: Sequence[Point] = ()) -> None:
        """A chain below and one on the right. Where the size is still to be found, they are `symbolic`."""
        marks = list(extra)
        for part in self.section.parts:
            if part.shape == "circle" and (part.hole or len(self.section.parts) > 1):
                across = self._texts(part.marks[0][0] - part.marks[2][0], symbolic)
                corner = (
                    self.at(float(part.z) + 0.707 * part.circle.radius, float(part.y) + 0.707 * part.circle.radius)
                    if part.circle
                    else (0, 0)
                )
                if across and part.hole:
                    self.canvas.label("∅" + across[-1], corner, "NE N E", size=9)
                marks += [(part.marks[1][0], part.marks[0][1])] if part.hole else part.marks
            else:
                marks += part.marks
        inner = [
            *extra,
            *(
                mark
                for mark in marks
                if self.section.outline.region.boundary.distance(shapely.Point(mark)) * self.scale > 0.1
            ),
        ]
        inner += [mark for part in self.section.parts if part.hole for mark in part.marks]
        for along in (0, 1):
            self._chain(marks, inner, along, symbolic)

    def _chain(self, marks: list[Point], inner: list[Point], along: int, symbolic: bool) -> None:
        nearest: dict[float, Point] = {}
        for mark in sorted(marks, key=lambda mark: -mark[1] if along == 0 else mark[0]):
            nearest[round(float(mark[along]), 9)] = mark
        ordered = [nearest[key] for key in sorted(nearest)]
        level = self.box[1] - 9 if along == 0 else self.box[2] + 11

        def on_line(mark: Point, past: float = 0.0) -> Point:
            x, y = self.at(*mark)
            return (x, level - past) if along == 0 else (level + past, y)

        for one, other in pairwise(ordered):
            if texts := self._texts(other[along] - one[along], symbolic):
                parts.dimension(
                    self.canvas,
                    on_line(one),
                    on_line(other),
                    texts[-1:] if along and self.canvas.notation.bare else texts,
                    "E" if along else "N S",
                )
        body = affinity.scale(self.section.outline.region, self.scale, self.scale, origin=(0, 0))
        for mark in ordered:
            line = shapely.LineString([self.at(*mark), on_line(mark, 1.5)])
            # Across the body a solid line would look like a seam. It is dotted there, or left out if it can be.
            for lines, dashes in ((line - body, None), (line & body, _DOTTED))[: 1 + (mark in inner)]:
                for piece in shapely.get_parts(lines):
                    if piece.length > 0.1:
                        self.canvas.line(piece.coords, HAIR, dashes=dashes)

    def _texts(self, length: float, symbolic: bool) -> list[str]:
        """Its labels, the fullest first."""
        length, notation = tidy(length), self.canvas.notation
        quantities = [leaf for leaf in algebra.leaves(formula_of(length)) if leaf.is_Symbol]
        named = [leaf for leaf in quantities if leaf.symbol]
        number = notation.number(float(length), MM)
        if not named or not (symbolic or notation.bare):
            return [f"{label(length)} = {number}", number] if len(named) == len(quantities) == 1 else [number]
        return [label(length)] if len(named) == len(quantities) else []


def given(notation: Notation, section: Composite, symbolic: bool = False, room: Point = USUAL) -> Canvas:
    plan = Plan.of(notation, section, room)
    plan.body()
    plan.dimensions(symbolic)
    plan.numbers()
    return plan.canvas


def centroids(notation: Notation, section: Composite, alpha: float = 0.0, symbolic: bool = False) -> Canvas:
    """Each part's centroid, the axes that the working starts from, the central axes and the principal ones."""
    corners = [corner for part in section.parts for corner in part.corners]
    size = max(max(values) - min(values) for values in zip(*corners, strict=True))
    # An origin far from the figure is left off the drawing.
    is_near = all(min(values) - size < 0 < max(values) + size for values in zip(*corners, strict=True))
    plan = Plan.of(notation, section, (105.0, 80.0), also=[(0, 0)] * is_near)
    canvas, centre = plan.canvas, plan.centroid
    plan.body()
    plan.dot(centre, "C", radius=0.8)
    for index, (name, offset) in enumerate((("z", section.y_C), ("y", section.z_C))):
        is_same = abs(offset) * plan.scale < 0.05
        plan.axis(centre, index * math.pi / 2, f"{name}, {name}_{{C}}" if is_same else f"{name}_{{C}}", 9)
        if is_near and not is_same:
            tip = (plan.box[2] + 15, 0.0) if index == 0 else (0.0, plan.box[3] + 15)
            canvas.arrow([(plan.box[0] - 9, 0.0) if index == 0 else (0.0, plan.box[1] - 9), tip], THIN, head=0.8)
            canvas.label(name, tip, "E" if index == 0 else "N", leader=False)
            _offset(plan, index, offset, symbolic)
    if is_near and math.hypot(*centre) > 0.05:
        canvas.label("O", (0, 0), "SW SE NW NE", leader=False)
    if section.get("I_zy"):
        plan.axis(centre, alpha, "u", 16)
        plan.axis(centre, alpha + math.pi / 2, "v", 16)
        radius = plan.box[2] - centre[0] + 3 if abs(alpha) < 0.6 else 12
        angles = [alpha * step / 12 for step in range(13)]
        path = [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]
        canvas.arrow(path, THIN, head=0.6)
        canvas.label(notation.named(alpha, DEGREE), path[6], "E NE SE")
    for number, part in enumerate(section.parts if len(section.parts) > 1 else (), 1):
        x, y = plan.at(part.z, part.y)
        canvas.line([(x - 2.5, y), (x + 2.5, y)], HAIR)
        canvas.line([(x, y - 2.5), (x, y + 2.5)], HAIR)
        plan.dot((x, y), f"C_{{{number}}}", "NW SE NE SW")
    return canvas


def _offset(plan: Plan, index: int, offset: float, symbolic: bool) -> None:
    """The dimension from a starting axis to the central one that is parallel to it."""
    text = label(offset) if symbolic else plan.canvas.notation.named(offset, MM)
    x, y = plan.centroid
    start, end = (
        ((plan.box[0] - 7, 0.0), (plan.box[0] - 7, y)) if index == 0 else ((0.0, plan.box[1] - 7), (x, plan.box[1] - 7))
    )
    plan.canvas.line([end, (plan.box[0], y) if index == 0 else (x, plan.box[1])], HAIR)
    parts.dimension(plan.canvas, start, end, [text], "W" if index == 0 else "S")
