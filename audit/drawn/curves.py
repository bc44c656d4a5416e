"""The diagrams under a straight member: each curve, ordinate and sign against the printed law of its segment."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from audit.drawn.arrows import kept_side
from audit.drawn.members import Member
from audit.drawn.ordinates import Trace, check_ordinates, check_signs
from audit.drawn.plots import NOT_FORMULA, STRAY, Piece, failures, in_sight, integral, read_title, sag
from audit.drawn.shapes import Array, Drawing, sign
from audit.drawn.terms import Judge
from audit.units import NONE, Unit
from sopromat.figures.canvas import MEDIUM, Point

# Evenly along a segment.
SHARES = np.linspace(0, 1, 33)
TORQUES = ("M_к", "M_t")


@dataclass
class Panel:
    """`heights` has a row for each segment, at SHARES."""

    title: str
    unit: Unit
    xs: list[float]
    y: float
    heights: list[Array]


def panels(drawing: Drawing) -> Iterator[Panel]:
    """A bold line that runs from left to right over a level axis of the same width, with a title at its left end."""
    for axis, curve in pairwise(drawing.strokes):
        if axis.weight != MEDIUM or len(axis.points) != 2 or curve.closed or curve.weight <= MEDIUM:
            continue
        (left, y), (right, right_y) = axis.points
        if sign(y - right_y) or sign(left - curve.points[0][0]) or sign(right - curve.points[-1][0]):
            continue
        near = [one for one in drawing.labels if one.box[0] < left and one.gap([(left, y)]) < 25]
        titles = [(abs(one.centre[1] - y), match) for one in near if (match := read_title(one.text))]
        title = min(titles, key=lambda own: own[0])[1] if titles else ("", NONE)
        runs = _runs(curve.points)
        heights = [np.interp(SHARES, (run[:, 0] - run[0, 0]) / np.ptp(run[:, 0]), run[:, 1] - y) for run in runs]
        xs = [left, *(float(run[-1, 0]) for run in runs)]
        yield Panel(*title, xs, y, heights)


def _runs(points: list[Point]) -> list[Array]:
    """The outline has two points at each station, one for each side."""
    line = np.array(points)
    return [run for run in np.split(line, np.flatnonzero(np.diff(line[:, 0]) < 1e-6) + 1) if len(run) > 1]


@dataclass
class Stack:
    """A member with diagrams under it. `lengths` are its segments' own, if they could be read."""

    member: Member
    judge: Judge
    lengths: list[float]

    @cached_property
    def panels(self) -> list[Panel]:
        return list(panels(self.member.drawing))

    def check(self, panel: Panel) -> bool:
        """Whether the text has anything to hold the curve to."""
        up = self.up(panel)
        drawn = [up * heights for heights in panel.heights]
        where = f"{panel.title} in {self.judge.figure}"
        traces = [
            Trace(
                [
                    (start + (end - start) * share, panel.y + height)
                    for share, height in zip(SHARES, heights, strict=True)
                ],
                up * heights,
            )
            for (start, end), heights in zip(pairwise(panel.xs), panel.heights, strict=True)
        ]
        own = [
            one
            for one in self.member.drawing.labels
            if one not in self.member.drawing.distances
            and _nearest(one.centre[1], self.panels, self.member) is panel
            and one.box[2] > panel.xs[0] - 25
        ]
        scale = check_ordinates(traces, own, self.judge, where)
        signs = [one for one in self.member.drawing.signs if _nearest(one[0][1], self.panels, self.member) is panel]
        check_signs([(value, np.interp(x, *_joined(panel, drawn))) for (x, _), value in signs], self.judge, where)
        groups = self._pieces(panel, drawn, scale / panel.unit.factor)
        for pieces in groups or ():
            self.judge.tally.counts["curves against their formulas"] += len(pieces)
            for piece in failures(pieces):
                self.judge.tally.fault(NOT_FORMULA, f"{where}: {piece.source}")
        return groups is not None

    def up(self, panel: Panel) -> int:
        """−1 where positive values belong under the axis."""
        if panel.title.startswith("Q"):
            return self.member.up
        if panel.title.startswith("M") and panel.title not in (*TORQUES, "M_и", "M_b"):
            return self.member.up * self.judge.printed.moment_side
        return 1

    def _law(self, quantity: str, count: int) -> list[Piece] | None:
        """From left to right, with no heights yet."""
        found = []
        for segment in range(1, count + 1):
            law = next((one for one in self.judge.printed.laws if one.parts == (quantity, segment)), None)
            if law is None or (law.reach and not (kept := kept_side(self.member, law))):
                return None
            found.append(
                Piece(SHARES, law.at(SHARES if not law.reach or kept > 0 else 1 - SHARES), law.doubt, law.text)
            )
        return found

    def _pieces(self, panel: Panel, drawn: list[Array], scale: float) -> list[list[Piece]] | None:
        """In groups, each of which has one scale. `scale` is what the panel's labels give, in mm to the SI unit."""
        count, title = len(drawn), panel.title
        if own := self._law(title, count):
            return [[piece._replace(heights=heights) for piece, heights in zip(own, drawn, strict=True)]]
        if title in ("M_и", "M_b") and (one := self._law("M_z", count)) and (other := self._law("M_y", count)):
            return [
                [
                    Piece(heights, np.hypot(z.values, y.values), z.doubt + y.doubt, f"{z.source}; {y.source}")
                    for heights, z, y in zip(drawn, one, other, strict=True)
                ]
            ]
        sources = {"σ": ["N"], "u": ["N"], "τ": TORQUES, "φ": TORQUES, "θ": TORQUES, "v": ["M_z"]}.get(title, [])
        if not (own := next(filter(None, (self._law(quantity, count) for quantity in sources)), None)):
            return None
        if title in "στθ":
            # Each segment has its own section, and so its own scale.
            self._check_values(
                title,
                [(str(at + 1), heights[0]) for at, heights in enumerate(drawn) if not own[at].values.std()],
                scale,
            )
            return [
                [piece._replace(heights=in_sight(heights, piece.values))]
                for piece, heights in zip(own, drawn, strict=True)
            ]
        ends = [drawn[0][0], *(heights[-1] for heights in drawn)]
        self._check_values(title, [(letter, ends[at]) for letter, at in self.member.letters.items()], scale)
        joined = all(abs(one[-1] - other[0]) < STRAY for one, other in pairwise(drawn))
        self.judge.tally.check("unbroken curves", joined, NOT_FORMULA, f"{title} in {self.judge.figure} has a jump")
        if title != "v":
            # Heating adds a straight line, so only the sag is held to the force.
            sags = [
                (sag(heights, SHARES), sag(integral(piece.values, SHARES), SHARES), piece)
                for piece, heights in zip(own, drawn, strict=True)
            ]
            return [
                [Piece(in_sight(heights, values, piece.doubt / 4), values, piece.doubt / 8, piece.source)]
                for heights, values, piece in sags
            ]
        if len(self.lengths) != count:
            return None
        bends = [
            sag(integral(integral(piece.values, SHARES), SHARES), SHARES) * length**2
            for piece, length in zip(own, self.lengths, strict=True)
        ]
        pieces = [
            Piece(sag(heights, SHARES), values, piece.doubt * length**2 / 8, piece.source)
            for heights, values, piece, length in zip(drawn, bends, own, self.lengths, strict=True)
        ]
        tallest = max(abs(one.heights).max() for one in pieces) or 1.0
        return [[one._replace(heights=one.heights * max(1.0, 1 / tallest)) for one in pieces]]

    def _check_values(self, title: str, heights: list[tuple[str, float]], scale: float) -> None:
        """σ_2 or u_B against the height drawn there. Each of a problem's sections has its own values."""
        for index, height in heights:
            if results := [number.si for _, number in self.judge.printed.results(f"{title}_{index}")]:
                holds = any(abs(height - scale * value) < STRAY + 0.01 * abs(height) for value in results)
                detail = f"{title} in {self.judge.figure}: {title}_{index}"
                self.judge.tally.check("curves against printed values", holds, NOT_FORMULA, detail)


def _joined(panel: Panel, drawn: list[Array]) -> tuple[Array, Array]:
    return np.concatenate([start + (end - start) * SHARES for start, end in pairwise(panel.xs)]), np.concatenate(drawn)


def _nearest(y: float, own: list[Panel], member: Member) -> Panel | None:
    """The panel to which something at this height belongs; none, if it stands with the scheme."""

    def gap(panel: Panel) -> float:
        heights = np.concatenate([[0.0], *panel.heights])
        return max(panel.y + heights.min() - y, y - panel.y - heights.max(), 0.0)

    return min(own, key=gap) if y < member.floor else None
