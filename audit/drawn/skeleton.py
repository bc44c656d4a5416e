"""A frame on paper. Its bars are parallel to the axes, so a node is known by the way to it from the clamp."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from audit.drawn.pairing import pair_off
from audit.drawn.shapes import Drawing, cross, sign, spot, towards
from audit.drawn.text import POINT
from sopromat.figures.canvas import MEDIUM, THICK, Point

# An axis (x, y, z as 0, 1, 2) and a sense along it.
Way: TypeAlias = tuple[int, int]
# A node's route from the clamp. A bar has the route of its end that is further from the clamp, its tip.
Route: TypeAlias = tuple[Way, ...]


def way_of(direction: Point) -> Way:
    """z is the oblique axis, and comes towards the reader down the page."""
    dx, dy = sign(direction[0], 1e-3), sign(direction[1], 1e-3)
    return (2, -dy) if dx and dy else (0, dx) if dx else (1, dy)


class Skeleton(NamedTuple):
    """`bases` are the bars as drawn, tip first: one may be drawn back from its nodes to make room for a diagram."""

    nodes: dict[Route, Point]
    bases: dict[Route, tuple[Point, Point]]

    def coordinates(self, node: Route) -> list[float]:
        """Not to scale, but in the true order along each axis."""
        found = [0.0, 0.0, 0.0]
        for at, (axis, sense) in enumerate(node):
            found[axis] += sense * math.dist(self.nodes[node[:at]], self.nodes[node[: at + 1]])
        return found

    def bar_under(self, point: Point, way: Point) -> Route:
        """The bar on which an arrow lies."""

        def gap(bar: Route) -> float:
            tip, root = self.bases[bar]
            detour = math.dist(point, tip) + math.dist(point, root) - math.dist(tip, root)
            return detour + 99 * abs(cross(way, towards(tip, root)))

        return min(self.bases, key=gap)


class Bars:
    """The lines of a drawing that are bars, as a graph."""

    def __init__(self, drawing: Drawing) -> None:
        lines = [one for one in drawing.strokes if len(one.points) == 2 and not one.closed]
        bold = [one for one in lines if one.weight > THICK] or [one for one in lines if one.weight == MEDIUM]
        ties = [one.points for one in lines if one.dashes]
        self.links: dict[Point, list[tuple[Point, tuple[Point, Point]]]] = {}
        for start, end in (one.points for one in bold):
            first, second = _node(start, end, ties), _node(end, start, ties)
            self.links.setdefault(first, []).append((second, (end, start)))
            self.links.setdefault(second, []).append((first, (start, end)))

    def lettered(self, drawing: Drawing) -> dict[str, Point]:
        letters, nodes = (
            [one for one in drawing.labels if re.fullmatch(POINT, one.text) and one.text not in "xyz"],
            list(self.links),
        )
        pairs = pair_off([[one.gap([node]) for node in nodes] for one in letters], 30)
        return {letters[row].text: nodes[column] for row, column in pairs}

    def grown_from(self, clamp: Point) -> Skeleton:
        skeleton, waiting = Skeleton({(): clamp}, {}), list[Route]([()])
        while waiting:
            root = skeleton.nodes[route := waiting.pop()]
            for tip, base in self.links[root]:
                own = (*route, way_of(towards(base[1], base[0])))
                if tip not in skeleton.nodes.values():
                    skeleton.nodes[own], skeleton.bases[own] = tip, base
                    waiting.append(own)
        return skeleton

    def copies(self, frame: Skeleton) -> Iterator[Skeleton]:
        """Each small copy of the frame."""
        first = {route[0] for route in frame.bases}
        for node, links in self.links.items():
            if {way_of(towards(base[1], base[0])) for _, base in links} == first:
                copy = self.grown_from(node)
                if copy.nodes.keys() == frame.nodes.keys():
                    yield copy


def _node(end: Point, other: Point, ties: list[list[Point]]) -> Point:
    """A dotted line carries a bar on to its node."""
    way = towards(other, end)
    own = [tie for tie in ties if spot(tie[0]) == spot(end) and math.dist(towards(*tie), way) < 1e-3]
    return spot(own[0][1] if own else end)


class Local(NamedTuple):
    """A numbered bar and its own axes across it, as they point on paper."""

    bar: Route
    axes: dict[str, Way]


def own_axes(drawing: Drawing, skeleton: Skeleton) -> dict[int, Local]:
    """The bold arrow along a bar is its x, and the thin ones from the same point are its y and z."""
    labels = {one.text: one for one in drawing.labels}
    numbers = [int(name[2:]) for name in labels if re.fullmatch(r"x_\d+", name)]

    def reading(number: int, at: int) -> tuple[float, dict[str, Way]]:
        arrow = drawing.arrows[at]
        thin, names = drawing.fans.get(spot(arrow.path[0]), []), [one for one in "yz" if f"{one}_{number}" in labels]
        gaps = [[labels[f"{name}_{number}"].gap(one.path[-1:]) for one in thin] for name in names]
        pairs = pair_off(gaps, 1e3)
        cost = labels[f"x_{number}"].gap(arrow.path[-1:]) + sum(gaps[row][column] for row, column in pairs)
        return cost, {names[row]: way_of(thin[column].way) for row, column in pairs}

    readings = [[reading(number, at) for at in range(len(drawing.arrows))] for number in numbers]
    found = {}
    for row, at in pair_off([[cost for cost, _ in own] for own in readings], 90):
        # A plane frame's z is not drawn: it comes towards the reader.
        arrow, axes = drawing.arrows[at], {"z": (2, 1)} | readings[row][at][1]
        if "y" in axes:
            found[numbers[row]] = Local(skeleton.bar_under(arrow.middle, arrow.way), axes)
    return found
