"""A straight member on paper: its stations, their letters and true positions, and where each load stands."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from audit.drawn.labels import Label
from audit.drawn.loads import Load
from audit.drawn.pairing import pair_off
from audit.drawn.shapes import Drawing, sign
from audit.drawn.text import POINT, Printed, calculate
from audit.parser import parse
from audit.units import NONE, Unreadable
from sopromat.figures.canvas import HEAVY, Point


@dataclass
class Member:
    """`xs` are the stations on paper. `up` is −1 where the axis across the member points down the page."""

    drawing: Drawing
    xs: list[float]
    y: float
    up: int
    loads: list[Load]
    # The height at which the scheme ends and its diagrams begin.
    floor: float

    def station(self, x: float) -> int:
        return min(range(len(self.xs)), key=lambda at: abs(self.xs[at] - x))

    @cached_property
    def letters(self) -> dict[str, int]:
        """A station has one letter. Where a step's area is named as a point is, that letter tells nothing."""
        taken = [load.label for load in self.loads] + self.drawing.distances
        own = [one for one in self.drawing.labels if re.fullmatch(POINT, one.text) and one not in taken]
        gaps = [[one.gap([(x, self.y)]) for x in self.xs] for one in own]
        texts = [one.text for one in own]
        return {texts[row]: at for row, at in pair_off(gaps, 16) if texts.count(texts[row]) == 1}

    def extent(self, load: Load) -> tuple[int, int]:
        """The stations of a load's ends, first that of its label; for a point load, its own station twice."""
        if load.is_spread:
            first, last = (x for x, _ in load.ends)
            # A row along the member begins half a pitch from its station.
            inset = 0.0 if load.sort == "spread" and sign(load.way[1]) else (last - first) / (2 * len(load.row) - 2)
            return self.station(first - inset), self.station(last + inset)
        at = self.station(self.foot(load))
        return at, at

    def foot(self, load: Load) -> float:
        (x, y), (tip_x, tip_y) = load.points[0], load.points[-1]
        if load.turn:
            return _centre(load.points)[0]
        if load.sort == "twist":
            return x
        if sign(tip_y - y):
            return x + (tip_x - x) * (self.y - y) / (tip_y - y)
        # Along the axis, an arrow starts at its station, unless it stands outside the member.
        return x


def _centre(arc: list[Point]) -> Point:
    points = np.array(arc)
    fit = np.linalg.lstsq(np.column_stack([2 * points, np.ones(len(arc))]), (points**2).sum(axis=1), rcond=None)[0]
    return float(fit[0]), float(fit[1])


def chain(drawing: Drawing) -> list[tuple[Point, Point]]:
    """The longest run of level dimensions that follow one another."""
    runs: list[list[tuple[Point, Point]]] = []
    for start, end in drawing.dimensions:
        if sign(start[1] - end[1]):
            continue
        if runs and not sign(runs[-1][-1][1][0] - start[0]) and not sign(runs[-1][-1][1][1] - start[1]):
            runs[-1].append((start, end))
        else:
            runs.append([(start, end)])
    return max(runs, key=lambda run: round(run[-1][1][0] - run[0][0][0], 3), default=[])


def axes_of_beams(drawing: Drawing) -> list[list[Point]]:
    """Only a beam's axis and a frame's bars are this bold."""
    return [one.points for one in drawing.strokes if one.weight == HEAVY and not one.closed]


def chain_lengths(drawing: Drawing, printed: Printed, place: int) -> list[float]:
    """In metres; empty unless every dimension of the chain can be read."""
    links = chain(drawing)
    sized = [(label, size) for label in drawing.labels if (size := _length(label, printed, place))]
    middles = [((start[0] + end[0]) / 2, start[1] + 0.5) for start, end in links]
    pairs = pair_off([[label.gap([middle]) for label, _ in sized] for middle in middles], 20)
    return [sized[column][1] for _, column in pairs] if len(pairs) == len(links) else []


def _length(label: Label, printed: Printed, place: int) -> float | None:
    if label.number is not None:
        is_bare = label.number.unit == NONE and not label.name
        return label.number.si if is_bare or label.number.unit.powers == (0, 1, 0, 0) else None
    own = printed.names_in(label.name)
    numbers = [printed.number(name, place) for name in own]
    if not own or not all(number and number.unit.powers == (0, 1, 0, 0) for number in numbers):
        return None
    sizes = iter(f"({number.si:.9f})" for number in numbers if number)
    latex = re.sub("|".join(map(re.escape, sorted(own, key=len, reverse=True))), lambda _: next(sizes), label.name)
    try:
        return float(calculate(parse(latex.replace("−", "-").replace(",", "."))[0].members[0], {}))
    except (Unreadable, KeyError):
        return None


def positions(lengths: list[float]) -> list[float]:
    return [0.0, *np.cumsum(lengths).tolist()]
