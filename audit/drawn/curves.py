"""The diagrams under a straight member: each curve, ordinate and sign against the printed law of its segment."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from audit.drawn.arrows import kept_side
from audit.drawn.members import Member
from audit.drawn.ordinates import check_ordinate, check_sign, numbers
from audit.drawn.panels import SHARES, Panel, panels
from audit.drawn.plots import NOT_FORMULA, STRAY, Piece, failures, in_sight, integral, is_lost, sag
from audit.drawn.terms import Judge

TORQUES, _RESULTANTS = ("M_к", "M_t"), ("M_и", "M_b")
# The internal force that each of the other diagrams follows from.
_STRESSES = {"σ": ("N",), "τ": TORQUES}
_SHIFTS = {"u": ("N",), "φ": TORQUES, "v": ("M_z",)}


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
        groups = self._groups(panel, self._check_marks(panel) / panel.unit.factor)
        if len(groups) == 1 and is_lost(groups[0]):
            return False
        for pieces in (own for own in groups if not is_lost(own)):
            self.judge.tally.counts["curves against their formulas"] += len(pieces)
            for piece in failures(pieces):
                self.judge.tally.fault(NOT_FORMULA, f"{self._name(panel)}: {piece.source}")
        return bool(groups)

    def _name(self, panel: Panel) -> str:
        return f"{panel.title} in {self.judge.figure}"

    def _up(self, panel: Panel) -> int:
        """−1 where positive values belong under the axis."""
        if panel.title.startswith("Q"):
            return self.member.up
        is_bending = panel.title.startswith("M") and panel.title not in (*TORQUES, *_RESULTANTS)
        return self.member.up * self.judge.printed.moment_side if is_bending else 1

    def _check_marks(self, panel: Panel) -> float:
        """Its numbers and signs. Returns the scale that the numbers give, in mm to their unit."""

        def is_own(y: float) -> bool:
            return y < self.member.floor and min(self.panels, key=lambda one: one.gap(y)) is panel

        drawing, (xs, heights), up = self.member.drawing, panel.outline, self._up(panel)
        own = numbers([one for one in drawing.labels if is_own(one.centre[1]) and one not in drawing.distances])
        largest = max((abs(value) for _, value in own), default=0.0)
        scale = float(abs(heights).max() / largest) if largest else 0.0
        for label, value in own:
            same = abs(up * heights - scale * value) < STRAY + 0.015 * abs(scale * value)
            places = list(zip(xs[same], panel.y + heights[same], strict=True))
            check_ordinate(label, places, self.judge, self._name(panel))
        for (x, y), drawn in drawing.signs:
            if is_own(y):
                check_sign(drawn, up * float(np.interp(x, xs, heights)), self.judge, self._name(panel))
        return scale

    def _pieces(self, panel: Panel, *quantities: str) -> list[Piece]:
        """The panel's segments, each with the values of whichever of these forces is printed; none, if one is not."""
        found = []
        for segment, heights in enumerate(panel.heights, 1):
            own = (law for law in self.judge.printed.laws if law.parts[0] in quantities and law.parts[1] == segment)
            if (law := next(own, None)) is None or not (kept := kept_side(self.member, law) if law.reach else 1):
                return []
            values = law.at(SHARES if kept > 0 else 1 - SHARES)
            found.append(Piece(self._up(panel) * heights, values, law.doubt, law.text))
        return found

    def _groups(self, panel: Panel, scale: float) -> list[list[Piece]]:
        """Each group is drawn to one scale. `scale` is what the panel's numbers give, in mm to the SI unit."""
        if panel.title in _STRESSES:
            # Each segment has its own section, and so its own scale.
            own = self._pieces(panel, *_STRESSES[panel.title])
            level = {str(at): one.heights[0] for at, one in enumerate(own, 1) if not np.ptp(one.values)}
            self._check_values(panel, level, scale)
            return [[one._replace(heights=in_sight(one.heights, one.values))] for one in own]
        if panel.title in _SHIFTS:
            return self._sags(panel, scale)
        if panel.title in _RESULTANTS:
            # A plane with no loads has no laws.
            printed = {law.parts[0] for law in self.judge.printed.laws} & {"M_z", "M_y"}
            planes = zip(*(self._pieces(panel, quantity) for quantity in sorted(printed)), strict=False)
            own = [
                both[0]._replace(
                    values=np.linalg.norm([one.values for one in both], axis=0), doubt=sum(one.doubt for one in both)
                )
                for both in planes
            ]
        else:
            own = self._pieces(panel, panel.title)
        return [own] if own else []

    def _sags(self, panel: Panel, scale: float) -> list[list[Piece]]:
        """A displacement has its printed values at the stations, and between them the sag of its force's integral."""
        ends = [panel.heights[0][0], *(heights[-1] for heights in panel.heights)]
        self._check_values(panel, {letter: ends[at] for letter, at in self.member.letters.items()}, scale)
        is_joined = all(abs(one[-1] - other[0]) < STRAY for one, other in pairwise(panel.heights))
        self.judge.tally.check("unbroken curves", is_joined, NOT_FORMULA, f"{self._name(panel)} has a jump")
        own = [
            Piece(sag(one.heights, SHARES), integral(one.values, SHARES), one.doubt / 8, one.source)
            for one in self._pieces(panel, *_SHIFTS[panel.title])
        ]
        if panel.title != "v":
            own = [one._replace(values=sag(one.values, SHARES)) for one in own]
            return [[one._replace(heights=in_sight(one.heights, one.values, 2 * one.doubt))] for one in own]
        if not own or len(self.lengths) != len(own):
            return []
        # A beam has one rigidity, so all its segments bend to one scale.
        zoom = max(1.0, 1 / (max(abs(one.heights).max() for one in own) or 1.0))
        bends = [
            Piece(zoom * one.heights, sag(integral(one.values, SHARES), SHARES) * l**2, one.doubt * l**2, one.source)
            for one, l in zip(own, self.lengths, strict=True)
        ]
        return [bends]

    def _check_values(self, panel: Panel, heights: dict[str, float], scale: float) -> None:
        """σ_2 or u_B against the height drawn there. Each of a problem's sections has its own values."""
        for index, height in heights.items():
            name = f"{panel.title}_{index}"
            if results := [number.si for _, number in self.judge.printed.results(name)]:
                holds = any(abs(height - scale * value) < STRAY + 0.01 * abs(height) for value in results)
                detail = f"{self._name(panel)}: {name}"
                self.judge.tally.check("curves against printed values", holds, NOT_FORMULA, detail)
