"""The marks of a finished drawing, known by their look: labels, arrows, rows of arrows, dots and crosses, signs."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from audit.agreement import wording
from audit.expressions import Number
from audit.units import Unreadable, read_unit
from sopromat.figures.canvas import BLACK, HAIR, MEDIUM, THIN, WHITE, Point, Stroke, Text

Array: TypeAlias = NDArray[np.float64]

# A leader is a hairline that heads for its label and stops this short of it, in mm.
_LEADER_GAP = 0.9
_VALUE = re.compile(r"(?:(.+) = )?(-?\d+(?:\.\d+)?)(?:·10\^(-?\d+))? ?([^\d\s;(][^\s;(]*)?")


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


class Label(NamedTuple):
    """`name` stands before the `=`, or alone. `pointer` is the far end of the label's leader, if it has one."""

    text: str
    name: str
    number: Number | None
    box: tuple[float, float, float, float]
    colour: str
    pointer: Point | None

    @property
    def centre(self) -> Point:
        return (self.box[0] + self.box[2]) / 2, (self.box[1] + self.box[3]) / 2

    def gap(self, points: Sequence[Point]) -> float:
        left, bottom, right, top = self.pointer * 2 if self.pointer else self.box
        return min(math.hypot(max(left - x, x - right, 0), max(bottom - y, y - top, 0)) for x, y in points)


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
        hairs = [one.points for one in self.strokes if one.weight == HAIR and len(one.points) == 2]
        ends = np.array([end for _, end in hairs]).reshape(-1, 2)
        rings = {
            spot(middle(one.points)) for one in self.strokes if one.closed and not one.fill and len(one.points) > 12
        }
        found = []
        for text in (one for one in self._texts if spot(one.box.centre) not in rings):
            words, box = wording(text), np.array(text.box)
            gaps = np.hypot(*np.maximum(np.maximum(box[:2] - ends, ends - box[2:]), 0).T)
            label = Label(words, *_read(words), (*text.box,), text.colour, None)
            own = [hairs[at] for at in np.flatnonzero(abs(gaps - _LEADER_GAP) < 1e-6)]
            own = [line for line in own if abs(label.gap(line[:1]) - math.dist(*line) - _LEADER_GAP) < 1e-6]
            found.append(label._replace(pointer=own[-1][0]) if own else label)
        return found

    @cached_property
    def _all_arrows(self) -> list[Arrow]:
        found: list[Arrow] = []
        for order, (shaft, head) in enumerate(pairwise(self.strokes)):
            if not (head.closed and len(head.points) == 3 and head.fill == head.colour and not shaft.closed):
                continue
            arrow = Arrow([*shaft.points[:-1], head.points[0]], shaft.weight, shaft.colour, order)
            if found and found[-1].path[0] == arrow.path[0] and math.dist(found[-1].way, arrow.way) < 1e-6:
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


def _is_dimension(one: Arrow, other: Arrow) -> bool:
    return math.dist(one.way, other.way) > 1.999


def _continues(row: list[Arrow], arrow: Arrow) -> bool:
    """Two rows along bars may follow one another with nothing drawn between them."""
    if abs(cross(row[-1].way, arrow.way)) > 1e-6:
        return False
    steps = [towards(one.middle, other.middle) for one, other in pairwise([*row[-2:], arrow])]
    is_along = len(row) > 1 and abs(cross(steps[0], arrow.way)) < 1e-6
    return not is_along or (math.dist(*steps) < 1e-6 and math.dist(row[-1].middle, arrow.middle) < 9)


def _read(words: str) -> tuple[str, Number | None]:
    first = re.sub(r"\s*(;.*|\([xyz]{2}\))$", "", words)
    match = _VALUE.fullmatch(re.sub(r"(?<=\d),(?=\d)", ".", first).replace("−", "-"))
    try:
        # 2N is twice a load that is named N; 2 m is a length.
        if match and (match[1] or match[4] not in ("N", "K", "s", "W")):
            return _bare(match[1] or ""), Number(Decimal(f"{match[2]}e{match[3] or 0}"), read_unit(match[4] or ""))
    except Unreadable:
        pass
    return _bare(first.partition(" = ")[0]), None


def _bare(name: str) -> str:
    return re.sub(r"[|\s]", "", name).replace("'", "′")


def pair_off(costs: Sequence[Sequence[float]], most: float) -> list[tuple[int, int]]:
    """Rows and columns paired at the least total cost, by the Hungarian method. No pair costs `most` or more."""
    if not costs or not costs[0]:
        return []
    rows, columns = len(costs), len(costs[0])
    table = [[min(cost, most) for cost in row] + [most] * max(0, rows - columns) for row in costs]
    width = len(table[0])
    row_price, price, owner = [0.0] * rows, [0.0] * (width + 1), [-1] * (width + 1)
    for row in range(rows):
        column, owner[width], slack, before, seen = width, row, [math.inf] * width, [width] * width, set[int]()
        while owner[column] >= 0:
            seen.add(column)
            own, free = owner[column], [one for one in range(width) if one not in seen]
            for one in free:
                if (reduced := table[own][one] - row_price[own] - price[one]) < slack[one]:
                    slack[one], before[one] = reduced, column
            column = min(free, key=slack.__getitem__)
            step = slack[column]
            for one in seen:
                row_price[owner[one]] += step
                price[one] -= step
            for one in free:
                slack[one] -= step
        while column != width:
            owner[column], column = owner[before[column]], before[column]
    return sorted((row, at) for at, row in enumerate(owner[:columns]) if row >= 0 and costs[row][at] < most)
