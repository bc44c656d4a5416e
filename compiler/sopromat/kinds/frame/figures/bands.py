"""One bar's diagram on paper: a hatched band with its signs and ordinates."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from sopromat.figures.canvas import HAIR, MEDIUM, Canvas, Point
from sopromat.figures.parts import SIGN_RADIUS, sign
from sopromat.kinds.frame.figures.view import View, between, facing, step
from sopromat.kinds.frame.skeleton import Bar
from sopromat.mechanics.diagram import Diagram, crossings
from sopromat.worksheet.units import Unit

SIZE = 9.5
_PITCH = 1.6
# Bands that reach no further than this into each other, in mm, only touch.
_TOUCH = 0.05


@dataclass(frozen=True)
class Band:
    """A place on it is a share of the bar's length from its tip. `gaps`, in mm, part the bar from its two nodes."""

    view: View
    bar: Bar
    diagram: Diagram
    way: Point
    scale: float
    gaps: tuple[float, float] = (0.0, 0.0)

    @cached_property
    def base(self) -> tuple[Point, Point]:
        (tip, root), along = self.view.ends(self.bar), self.view.direction(self.bar.axis, self.bar.sense)
        return step(tip, along, self.gaps[0]), step(root, along, -self.gaps[1])

    @property
    def length(self) -> float:
        return self.diagram.length(0)

    @property
    def span(self) -> float:
        return math.dist(*self.base)

    @property
    def slant(self) -> float:
        dx, dy = self.view.direction(self.bar.axis)
        return self.way[1] * dx - self.way[0] * dy

    def value(self, share: float) -> float:
        return self.diagram.at(0, share * self.length)

    def edge(self, share: float, part: float = 1.0) -> Point:
        return step(between(*self.base, share), self.way, self.value(share) * self.scale * part)

    @cached_property
    def dots(self) -> np.ndarray:
        """Points all over it, its outline included."""
        shares, parts = np.linspace(0, 1, 33)[:, None, None], np.linspace(0, 1, 7)[None, :, None]
        start, end = np.array(self.base)
        found: np.ndarray = start + shares * (end - start) + parts * self._heights(shares) * np.array(self.way)
        return found.reshape(-1, 2)

    def covered(self, points: np.ndarray) -> int:
        """How many of the points lie inside it."""
        start, end = np.array(self.base)
        shares, heights = np.linalg.inv(np.array([end - start, self.way]).T) @ (points - start).T
        own, margin = self._heights(shares), _TOUCH / self.span
        across = (heights > np.minimum(own, 0) + _TOUCH) & (heights < np.maximum(own, 0) - _TOUCH)
        return int((across & (shares > margin) & (shares < 1 - margin)).sum())

    def _heights(self, shares: np.ndarray) -> np.ndarray:
        heights: np.ndarray = self.scale * np.polyval(list(self.diagram.polynomials[0])[::-1], shares * self.length)
        return heights

    def draw(self, canvas: Canvas) -> None:
        count = max(4, round(self.span * abs(self.slant) / _PITCH))
        for index in range(1, count):
            canvas.line([self.edge(index / count, 0), self.edge(index / count)], HAIR)
        canvas.line([self.edge(0, 0), *(self.edge(index / 24) for index in range(25)), self.edge(1, 0)], MEDIUM)

    def sign(self, canvas: Canvas) -> None:
        """One in each run of one sign, where it fits; the values carry their signs in any case."""
        zeros = [s / self.length for s in crossings(self.diagram.polynomials[0], self.length)]
        reach = (SIGN_RADIUS + 0.3) / self.span
        for start, end in pairwise([0.0, *zeros, 1.0]):
            room = {
                share: min(abs(self.value(share + d) * self.scale * self.slant) for d in (-reach, 0, reach))
                for share in (start + (end - start) * part for part in (0.5, 0.4, 0.6, 0.3, 0.7, 0.25, 0.75))
            }
            for share in room:
                if any(math.dist(self.edge(share, 0.5), other.centre) < 2.4 * SIGN_RADIUS for other in canvas.signs):
                    room[share] = 0.0
            best = max(room, key=lambda share: min(room[share], 2 * SIGN_RADIUS + 1.5))
            if room[best] > 2 * SIGN_RADIUS + 0.4 and end - start > 4 * reach:
                sign(canvas, self.edge(best, 0.5), self.value(best) > 0)

    def label(self, canvas: Canvas, unit: Unit, written: set[tuple[str, int, int]]) -> None:
        marks = self.diagram.ordinates()
        texts = [canvas.notation.number(mark.value, unit) for mark in marks]
        level = len(set(texts)) == 1
        dx, dy = self.view.direction(self.bar.axis)
        for mark, text in zip(marks[:1] if level else marks, texts, strict=False):
            share = mark.x / self.length
            x, y = self.edge(share)
            key = text, round(x * 10), round(y * 10)
            if not mark.value or (key in written and not level):
                continue
            written.add(key)
            out = math.copysign(1, mark.value * self.slant)
            normal, way = (-dy * out, dx * out), step((0, 0), self.way, math.copysign(1, mark.value))
            if level:
                anchors, sides = [self.edge(part) for part in (0.5, 0.35, 0.65, 0.2, 0.8)], facing(normal)
            elif 0 < share < 1:
                canvas.line([self.edge(share, 0), self.edge(share)], MEDIUM)
                anchors, sides = [self.edge(share)], facing(normal)
            else:
                # Rather along its own band than round the corner, where it could be taken for the next bar's.
                anchors = [self.edge(abs(share - shift / self.span)) for shift in (0, 2, 4)]
                sides = facing((way[0] + normal[0], way[1] + normal[1]), 4)
            canvas.label(text, anchors, sides, size=SIZE)
