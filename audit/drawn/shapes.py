"""The marks of a finished drawing, known by their look: labels, arrows, rows of arrows, dots and crosses, signs."""

import math
import re
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from audit.drawn.labels import Label, read_labels
from audit.drawn.pairing import pair_off
from sopromat.figures.canvas import BLACK, MEDIUM, THIN, WHITE, Point, Stroke, Text

Array: TypeAlias = NDArray[np.float64]


def sign(value: float, least: float = 1e-6) -> int:
    return 0 if abs(value) <= least else 1 if value > 0 else -1


def cross(one: Point, other: Point) -> float:
    return one[0] * other[1] - one[1] * other[0]


def towards(start: Point, end: Point) -> Point:
    length = math.dist(start, end) or 1.0
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def spot(point: Point) -> Point:
    """The same for points that coincide on paper."""
    return round(point[0] + 1.37e-4, 2), round(point[1] + 1.37e-4, 2)


def dots(path: Sequence[Point]) -> list[Point]:
    """Points along a line, about a millimetre apart."""
    found = [path[0]]
    for start, end in pairwise(path):
        count = max(1, round(math.dist(start, end)))
        steps = (step / count for step in range(1, count + 1))
        found += [(start[0] + (end[0] - start[0]) * at, start[1] + (end[1] - start[1]) * at) for at in steps]
    return found


class Arrow(NamedTuple):
    """`path` ends at the tip. `order` is its place among the strokes."""

    path: list[Point]
    weight: float
    colour: str
    order: int
    heads: int = 1

    @property
    def way(self) -> Point:
        return towards(self.path[-2], self.path[-1])

    @property
    def middle(self) -> Point:
        return (self.path[0][0] + self.path[-1][0]) / 2, (self.path[0][1] + self.path[-1][1]) / 2

    @property
    def turn(self) -> int:
        """1 for an arc that runs counter-clockwise, −1 for a clockwise one, 0 for a straight arrow."""
        ways = [towards(*pair) for pair in pairwise(self.path)]
        return sign(sum(cross(*pair) for pair in pairwise(ways)), 0.2)


class Twist(NamedTuple):
    """A dot and a cross on one upright. `sense` is 1 with the dot above: the couple's vector then points right."""

    top: Point
    bottom: Point
    sense: int
    colour: str
    order: int


class Drawing:
    def __init__(self, name: str, strokes: list[Stroke], texts: list[Text]) -> None:
        self.name, self.strokes, self._texts = name, strokes, texts

    @cached_property
    def labels(self) -> list[Label]:
        """But for the numbers of segments, which stand in rings."""
        circles = [one.points for one in self.strokes if one.closed and not one.fill and len(one.points) > 12]
        rings = {spot(middle(circle)) for circle in circles}
        return read_labels([one for one in self._texts if spot(one.box.centre) not in rings], self.strokes)

    @cached_property
    def _all_arrows(self) -> list[Arrow]:
        found: list[Arrow] = []
        for order, (shaft, head) in enumerate(pairwise(self.strokes)):
            if not (head.closed and len(head.points) == 3 and head.fill == head.colour and not shaft.closed):
                continue
            arrow = Arrow([*shaft.points[:-1], head.points[0]], shaft.weight, shaft.colour, order)
            if found and _is_second_head(found[-1], arrow):
                found[-1] = found[-1]._replace(heads=2)
            else:
                found.append(arrow)
        return found

    @cached_property
    def arrows(self) -> list[Arrow]:
        """Those of forces and couples, which are bold."""
        return [one for one in self._all_arrows if one.weight >= MEDIUM]

    @cached_property
    def fans(self) -> dict[Point, list[Arrow]]:
        """Thin arrows, by the point from which they start."""
        found: dict[Point, list[Arrow]] = {}
        for arrow in self._all_arrows:
            if arrow.weight < MEDIUM:
                found.setdefault(spot(arrow.path[0]), []).append(arrow)
        return found

    @cached_property
    def dimensions(self) -> list[tuple[Point, Point]]:
        pairs = [fan for fan in self.fans.values() if len(fan) == 2 and _is_dimension(*fan)]
        return [(min(one.path[-1], other.path[-1]), max(one.path[-1], other.path[-1])) for one, other in pairs]

    @cached_property
    def distances(self) -> list[Label]:
        """The labels of dimensions, which may be bare numbers as ordinates are."""
        own = [one for one in self.labels if not one.number or one.number.unit.powers[0] == 0]
        middles = [((start[0] + end[0]) / 2, (start[1] + end[1]) / 2) for start, end in self.dimensions]
        costs = [[one.gap([point]) + abs(one.centre[0] - point[0]) / 4 for one in own] for point in middles]
        return [own[column] for _, column in pair_off(costs, 14)]

    @cached_property
    def axes(self) -> list[tuple[str, Arrow]]:
        """Thin arrows with an axis's letter at the tip."""
        letters = [one for one in self.labels if re.fullmatch(r"[xyz](_\d+)?′?", one.text)]
        thin = [one for fan in self.fans.values() for one in fan if not one.turn and math.dist(*one.path) > 3.5]
        thin = [one for one in thin if one.order not in self._in_rows]
        costs = [[letter.gap(arrow.path[-1:]) for arrow in thin] for letter in letters]
        return [(letters[row].text, thin[column]) for row, column in pair_off(costs, 14)]

    @cached_property
    def _in_rows(self) -> set[int]:
        return {arrow.order for row in self.rows for arrow in row} | {
            arrow.order for fan in self.fans.values() if len(fan) == 2 and _is_dimension(*fan) for arrow in fan
        }

    @cached_property
    def rows(self) -> list[list[Arrow]]:
        """The small parallel arrows of each distributed load."""
        dimensions = {one.order for fan in self.fans.values() if len(fan) == 2 and _is_dimension(*fan) for one in fan}
        found: list[list[Arrow]] = []
        for arrow in self._all_arrows:
            if arrow.weight != THIN or arrow.order in dimensions or arrow.turn:
                continue
            last = found[-1][-1] if found else None
            if last and last.order + 2 == arrow.order and _continues(found[-1], arrow):
                found[-1].append(arrow)
            else:
                found.append([arrow])
        return [row for row in found if len(row) > 1 or self.outline(row)]

    def outline(self, row: Sequence[Arrow]) -> list[Point]:
        """The line that joins the outer ends of a row that stands across its member."""
        after = self.strokes[row[-1].order + 2 : row[-1].order + 3]
        points = after[0].points if after and after[0].weight == MEDIUM and len(after[0].points) > 2 else []
        return points if {*map(spot, points)} & {*map(spot, row[0].path)} else []

    @cached_property
    def dots(self) -> list[Point]:
        return [middle(one.points) for one in self.strokes if one.fill == BLACK and len(one.points) > 12]

    @cached_property
    def _discs(self) -> list[tuple[Point, float, int, list[Stroke]]]:
        """Small white circles, each with its radius, its place among the strokes and what is drawn inside it."""
        found = []
        for order, stroke in enumerate(self.strokes):
            if stroke.closed and stroke.fill == WHITE and len(stroke.points) > 12:
                centre = middle(stroke.points)
                radius = math.dist(centre, stroke.points[0])
                after = self.strokes[order + 1 : order + 3]
                inside = [one for one in after if all(math.dist(centre, point) < radius for point in one.points)]
                if inside and radius < 2.2:
                    found.append((centre, radius, order, inside))
        return found

    @cached_property
    def signs(self) -> list[tuple[Point, int]]:
        """⊕ and ⊖."""
        return [
            (centre, 1 if len(inside) == 2 else -1)
            for centre, _, _, inside in self._discs
            if len(inside[0].points) == 2 and not sign(inside[0].points[0][1] - inside[0].points[1][1])
        ]

    @cached_property
    def twists(self) -> list[Twist]:
        signs = {centre for centre, _ in self.signs}
        eyes = [(centre, inside[0].closed, order) for centre, _, order, inside in self._discs if centre not in signs]
        found = []
        while len(eyes) > 1:
            (one, is_dot, order), (other, other_is_dot, _) = eyes[:2]
            is_pair = abs(one[0] - other[0]) < 0.01
            if is_pair:
                sense = (is_dot - other_is_dot) * sign(one[1] - other[1])
                found.append(
                    Twist(
                        max(one, other, key=_height),
                        min(one, other, key=_height),
                        sense,
                        self.strokes[order].colour,
                        order,
                    )
                )
            del eyes[: 1 + is_pair]
        return found


def middle(circle: Sequence[Point]) -> Point:
    xs, ys = zip(*circle, strict=True)
    return (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2


def _height(point: Point) -> float:
    return point[1]


def _is_second_head(first: Arrow, arrow: Arrow) -> bool:
    return (first.path[0], first.weight) == (arrow.path[0], arrow.weight) and math.dist(first.way, arrow.way) < 1e-6


def _is_dimension(one: Arrow, other: Arrow) -> bool:
    return math.dist(one.way, other.way) > 1.999


def _continues(row: list[Arrow], arrow: Arrow) -> bool:
    """Two rows along bars may follow one another with nothing drawn between them."""
    if abs(cross(row[-1].way, arrow.way)) > 1e-6:
        return False
    steps = [towards(one.middle, other.middle) for one, other in pairwise([*row[-2:], arrow])]
    is_along = len(row) > 1 and abs(cross(steps[0], arrow.way)) < 1e-6
    return not is_along or (math.dist(*steps) < 1e-6 and math.dist(row[-1].middle, arrow.middle) < 9)
