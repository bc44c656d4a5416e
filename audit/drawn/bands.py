"""A frame's diagrams: the band along each bar against the printed law of that bar."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from audit.drawn.labels import Label
from audit.drawn.ordinates import check_ordinate, check_sign, numbers
from audit.drawn.pairing import pair_off
from audit.drawn.plots import NOT_FORMULA, STRAY, Piece, failures, in_sight, read_title
from audit.drawn.shapes import Array, Drawing, sign, spot, towards
from audit.drawn.skeleton import Local, Route, Skeleton, Way
from audit.drawn.terms import Judge
from audit.drawn.text import Law
from audit.units import Unit
from sopromat.figures.canvas import MEDIUM, Point

# The bar's own axis along which a force is drawn. N and a torque may be drawn on any side.
_ACROSS = {"Q_y": "y", "Q_z": "z", "M_z": "y", "M_y": "z", "m_z": "y", "m_y": "z"}
# A band that would be lower than this share of the highest may be enlarged up to it.
_LOW = 0.21


@dataclass
class Band:
    """`heights` are along `way`, at `shares` of the bar from its tip."""

    points: list[Point]
    basis: Array
    shares: Array
    heights: Array
    law: Law
    values: Array

    def place(self, point: Point) -> Array:
        return np.linalg.solve(self.basis[1:].T, np.array(point) - self.basis[0])


@dataclass
class Sheet:
    """One figure of diagrams. `laws` are those of the loading that it shows."""

    drawing: Drawing
    judge: Judge
    bars: Mapping[int, Local]
    laws: Sequence[Law]
    tips: Mapping[Route, str]

    def check(self, copies: list[Skeleton]) -> Iterator[Law]:
        """Yields the laws that it draws."""
        titles = [
            (one, *title)
            for one in self.drawing.labels
            if (title := read_title(one.text)) and re.match(r"[NQMm][^=]*,", one.text)
        ]
        costs = [[_title_gap(label, copy) for label, _, _ in titles] for copy in copies]
        named = dict(pair_off(costs, 1e3))
        outlines = {
            frozenset((spot(one.points[0]), spot(one.points[-1]))): one.points
            for one in self.drawing.strokes
            if one.weight == MEDIUM and not one.closed and len(one.points) > 3
        }
        panels = []
        for at, copy in enumerate(copies):
            own = {
                bar: points for bar, base in copy.bases.items() if (points := outlines.get(frozenset(map(spot, base))))
            }
            if at not in named:
                self.judge.miss("curves", "a panel with no title")
                continue
            _, quantity, unit = titles[named[at]]
            bands = list(self._bands(copy, own, quantity))
            self._check_curves(bands, quantity)
            panels.append((bands, unit))
            yield from (band.law for band in bands)
        self._check_marks(panels)

    def _bands(self, copy: Skeleton, outlines: Mapping[Route, list[Point]], quantity: str) -> Iterator[Band]:
        numbered = {local.bar: number for number, local in self.bars.items()}
        for bar, outline in outlines.items():
            if bar not in numbered:
                self.judge.miss("curves", f"{quantity} on a bar with no axes")
                continue
            law = next((one for one in self.laws if one.parts == (quantity, numbered[bar])), None)
            if law is None:
                self.judge.tally.fault(
                    "a curve has no formula", f"{quantity} of bar {numbered[bar]} in {self.judge.figure}"
                )
                continue
            axes, (tip, root) = self.bars[numbered[bar]].axes, copy.bases[bar]
            points = (outline if spot(outline[0]) == spot(tip) else outline[::-1])[1:-1]
            side = self.judge.printed.moment_side if quantity[0] in "Mm" else 1
            ways = [
                (axis, sense * side)
                for axis, sense in ([axes[_ACROSS[quantity]]] if quantity in _ACROSS else axes.values())
            ]
            if quantity not in _ACROSS:
                ways += [(axis, -sense) for axis, sense in ways]
            trials = [self._band(points, tip, root, _on_paper(way, copy, points, tip, root), law, bar) for way in ways]
            yield min(trials, key=lambda band: (not _spans(band), -float(band.heights @ band.values > 0)))

    def _band(self, points: list[Point], tip: Point, root: Point, way: Point, law: Law, bar: Route) -> Band:
        basis = np.array([tip, np.subtract(root, tip), way])
        shares, heights = np.linalg.solve(basis[1:].T, (np.array(points) - tip).T)
        from_root = law.reach is not None and law.reach.origin == self.tips.get(bar[:-1])
        return Band(points, basis, shares, heights, law, law.at(1 - shares if from_root else shares))

    def _check_curves(self, bands: list[Band], quantity: str) -> None:
        top = max(bands, key=lambda band: abs(band.values).max(), default=None)
        for band in bands:
            assert top
            law, height, tallest = band.law, abs(band.heights).max(), abs(top.heights).max()
            piece = Piece(in_sight(band.heights, band.values), band.values, law.doubt, law.text)
            due = tallest * abs(band.values).max() / (abs(top.values).max() or 1)
            slack = STRAY + tallest * (law.doubt + top.law.doubt) / (abs(top.values).max() or 1)
            to_scale = due - slack <= height <= max(due, _LOW * tallest) + slack
            holds = _spans(band) and to_scale and not failures([piece])
            self.judge.tally.check(
                "curves against their formulas", holds, NOT_FORMULA, f"{quantity} in {self.judge.figure}: {law.text}"
            )

    def _check_marks(self, panels: list[tuple[list[Band], Unit]]) -> None:
        """A number or a sign must suit some band beside it."""
        bands = [(band, unit) for own, unit in panels for band in own]
        if not bands:
            return
        points = [point for band, _ in bands for point in band.points]
        values = np.concatenate([band.values / unit.factor for band, unit in bands])
        doubts = np.concatenate(
            [0 * band.values + (band.law.doubt + 0.004 * abs(band.values).max()) / unit.factor for band, unit in bands]
        )
        for label, value in numbers(self.drawing.labels):
            check_ordinate(
                label,
                [points[at] for at in np.flatnonzero(abs(values - value) <= doubts + 0.015 * abs(value))],
                self.judge,
                self.judge.figure,
            )
        for centre, drawn in self.drawing.signs:
            under = [value for band, _ in bands if (value := _value_under(band, centre))]
            likeliest = max(under, key=lambda value: value * drawn, default=0.0)
            check_sign(drawn, likeliest, self.judge, self.judge.figure)


def _title_gap(title: Label, copy: Skeleton) -> float:
    """A title stands over its panel."""
    xs, ys = zip(*copy.nodes.values(), strict=True)
    above = title.centre[1] - max(ys)
    return float(abs(title.centre[0] - (min(xs) + max(xs)) / 2) + (above if above > 0 else 500))


def _on_paper(way: Way, copy: Skeleton, points: list[Point], tip: Point, root: Point) -> Point:
    """Where no bar runs along z, only the band's own end lines show how z is drawn."""
    axis, sense = way
    if axis < 2:
        return (sense, 0.0) if axis == 0 else (0.0, sense)
    middle = len(points) // 2, ((tip[0] + root[0]) / 2, (tip[1] + root[1]) / 2)
    lines = [base for bar, base in copy.bases.items() if bar[-1][0] == 2]
    lines += [(tip, points[0]), (root, points[-1]), (middle[1], points[middle[0]])]
    slanted = [
        towards(*line) for line in lines if sign(line[0][0] - line[1][0], 1e-4) and sign(line[0][1] - line[1][1], 1e-4)
    ]
    dx, dy = slanted[0] if slanted else (1.0, 1.0)
    return -sense * dx * sign(dy), -sense * abs(dy)


def _spans(band: Band) -> bool:
    """A band that is drawn in another plane leans past the ends of its bar."""
    return bool(abs(band.shares[0]) < 1e-3 and abs(band.shares[-1] - 1) < 1e-3 and np.all(np.diff(band.shares) > 0))


def _value_under(band: Band, point: Point) -> float:
    share, height = band.place(point)
    own = np.interp(share, band.shares, band.heights)
    is_inside = 0 < share < 1 and 0 < height * own < own**2
    return float(np.interp(share, band.shares, band.values)) if is_inside else 0.0
