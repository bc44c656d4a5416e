"""A bar in tension or a shaft in torsion: its scheme and its cut-off parts."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from sopromat.figures import members, parts
from sopromat.figures.canvas import BLACK, DASH_DOT, DASHED, HAIR, MEDIUM, REACTION, THICK, THIN, Canvas
from sopromat.figures.members import View
from sopromat.mechanics.compatibility import kept_holder
from sopromat.mechanics.member import Force, Load, Spread, Support
from sopromat.mechanics.rod import RodCut
from sopromat.notation import Notation
from sopromat.steps.rod_working import Response, Rod
from sopromat.worksheet.terms import label, symbol_of
from sopromat.worksheet.units import KELVIN, KN_PER_M, KNM, KNM_PER_M, MM

_ARROW, _EYE, _TIER = 10.0, 1.5, 4.8


def torque_symbol(canvas: Canvas, x: float, reach: float, sign: int, colour: str = BLACK, inner: float = 0.0) -> None:
    """A couple of forces across the shaft: a dot where one comes at the reader, a cross where one goes away."""
    for turn in (1, -1):
        y = turn * reach
        canvas.line([(x, turn * inner), (x, y)], MEDIUM, colour)
        canvas.circle((x, y), _EYE, MEDIUM, colour=colour)
        if turn == sign:
            canvas.circle((x, y), 0.4, THIN, colour, colour)
        else:
            for slope in (1, -1):
                canvas.line([(x - 1, y - slope), (x + 1, y + slope)], MEDIUM, colour)


@dataclass
class RodSketch:
    canvas: Canvas
    view: View
    rod: Rod
    halves: list[float]
    floor: dict[int, float] = field(default_factory=dict)
    drawn: Counter[int] = field(default_factory=Counter)
    standing: list[Support] = field(default_factory=list)
    # The lowest point of a distributed torque, by segment.
    underside: dict[int, float] = field(default_factory=dict)
    # How high the loads over the member reach, with their labels.
    roof: float = 0.0

    def half(self, at: int) -> float:
        return max(self.halves[max(at - 1, 0) : at + 1])

    def _half_at(self, x: float) -> float:
        passed = [at for at, own in self.view.xs.items() if own <= x]
        return self.halves[min(max(passed, default=min(self.view.xs) - 1), len(self.halves) - 1)]

    def body(self) -> None:
        xs, (left, right) = self.view.xs, self.view.ends
        for segment, half in enumerate(self.halves):
            if segment in xs or segment + 1 in xs:
                start, end = xs.get(segment, left), xs.get(segment + 1, right)
                for turn in (1, -1):
                    self.canvas.line([(start, turn * half), (end, turn * half)], THICK)
                if self.view.cut in (start, end):
                    self.canvas.line([(self.view.cut or 0, -half), (self.view.cut or 0, half)], MEDIUM)
        for at, x in xs.items():
            plain = not self.view.side(at) and self.halves[at - 1] == self.halves[at]
            self.canvas.line([(x, -self.half(at)), (x, self.half(at))], HAIR if plain else THICK)
            self.floor[at] = -self.half(at)
        if self.twisted:
            self.canvas.line([(left - 2, 0), (right + 2, 0)], HAIR, dashes=DASH_DOT)

    @property
    def twisted(self) -> bool:
        return self.rod.action.force_unit == KNM

    def supports(self, supports: Sequence[Support]) -> None:
        for support in supports:
            self.standing.append(support)
            x, half = self.view.xs[support.at], self.half(support.at)
            if support.type == "fixed":
                side = self.view.side(support.at)
                gap = next((holder.gap for holder in self.rod.holders if holder.support == support), 0.0)
                parts.wall(self.canvas, x + 2.2 * side * bool(gap), side, half + (2.5 if side else 4))
                if gap:
                    self.canvas.line([(x + 1.1 * side, half), (x + 1.1 * side, half + 8)], HAIR)
                    self.canvas.label(self.canvas.notation.named(gap, MM), (x + 1.1 * side, half + 8), "N NE NW")
                self.floor[support.at] = -half - 3
            else:
                parts.support(self.canvas, support.type, x, 0, -half)
                self.floor[support.at] = -half - parts.SUPPORT_DEPTH

    def loads(self, loads: Sequence[Load], reactions: Sequence[Load]) -> None:
        spreads = [load for load in loads if isinstance(load, Spread)]
        self.roof = max(self.halves) + 2
        for spread, level in zip(spreads, members.levels(spreads), strict=True):
            self._spread(spread, y := max(self.halves) + 2.2 + 8 * level)
            self.roof = max(self.roof, y + 4)
        for load in (*loads, *reactions):
            if isinstance(load, Force):
                caption = self.view.caption(self.canvas, load.size, self.rod.action.force_unit)
                self.point_load(load, caption, REACTION if any(load is one for one in reactions) else BLACK)

    def point_load(self, load: Force, caption: str, colour: str) -> None:
        x, half, side = self.view.xs[load.at], self.half(load.at), self.view.side(load.at)
        clamped = any(one.at == load.at and one.type == "fixed" for one in self.standing)
        if self.twisted:
            earlier = self.drawn[load.at]
            reach = half + (6.5 if clamped else 4.5) + 4.5 * earlier
            torque_symbol(self.canvas, x, reach, load.sign, colour, reach - 3 if earlier else 0)
            anchors = [(x, reach + _EYE), (x + _EYE, reach), (x - _EYE, reach)]
            if self._is_shared(load.at):
                self.canvas.callout(caption, anchors[1:], colour)
            else:
                self.canvas.label(caption, anchors, "N NE NW E W", colour)
            self.floor[load.at] = min(self.floor[load.at], -reach - _EYE)
            self.drawn[load.at] += 1
            return
        if self._is_shared(load.at) and (not side or self.drawn[load.at]):
            self._raised(load, caption, colour)
            return
        way = side or load.sign
        room = abs(self.view.xs.get(load.at + way, x + way * 30) - x)
        length = _ARROW if side else min(_ARROW, 0.45 * room)
        start = x + way * 4.6 * (clamped and bool(side))
        ends = [(start, 0.0), (start + way * length, 0.0)]
        self.canvas.arrow(ends[:: way * load.sign], colour=colour)
        if not side:
            self.canvas.circle((x, 0), 0.5, THIN, colour, colour)
        middle = start + way * length / 2
        # Beyond an end the label stands on its arrow; within the bar, over it.
        anchors = [(middle, 0.7), (middle + way * length / 2, 0.7)] if side else [(middle, half), (x, half)]
        if self._is_shared(load.at):
            self.canvas.label(caption, ends[1], "E" if way > 0 else "W", colour)
        else:
            self.canvas.label(caption, anchors, "N NE NW" if way > 0 else "N NW NE", colour)
        self.drawn[load.at] += 1

    def _is_shared(self, at: int) -> bool:
        """Whether several forces act at a station, in this drawing or in another of the same member."""
        loads = [*self.rod.loads, *(equation.load for equation in self.rod.reactions)]
        return sum(isinstance(one, Force) and one.at == at for one in loads) > 1

    def _raised(self, load: Force, caption: str, colour: str) -> None:
        """Forces that share a point stand one over another on a stem, each with its label beyond its own arrow."""
        x, half, side = self.view.xs[load.at], self.half(load.at), self.view.side(load.at)
        way = side or load.sign
        y = half + _TIER * self.drawn[load.at] if side else self.roof + _TIER
        self.roof = self.roof if side else y
        ends = [(x, y), (x + way * _ARROW, y)]
        self.canvas.line([(x, half), (x, y)], THIN)
        self.canvas.arrow(ends[:: way * load.sign], colour=colour)
        self.canvas.label(caption, ends[1], "E" if way > 0 else "W", colour)
        self.drawn[load.at] += 1

    def _spread(self, spread: Spread, y: float) -> None:
        start, end, first, last = self.view.extent(spread)
        # A couple at either end of the load keeps its place.
        inset = min(_EYE, (end - start) / 8) if self.twisted else 0.0
        count, largest = max(2, round((end - start - 2 * inset) / 6.5)), max(abs(first), abs(last)) or 1.0
        pitch = (end - start - 2 * inset) / count
        for step in range(count):
            x = start + inset + pitch * (step + 0.5)
            share = (first + (last - first) * (step + 0.5) / count) / largest
            if self.twisted:
                torque_symbol(self.canvas, x, y + 0.6, 1 if share > 0 else -1, inner=self._half_at(x))
            else:
                reach = math.copysign(1.3 + (pitch / 2 - 2) * abs(share), share)
                self.canvas.arrow([(x - reach, y), (x + reach, y)], THIN, head=0.95)
        if self.twisted:
            self.underside |= dict.fromkeys(range(spread.start, spread.end), -y - 0.6 - _EYE)
        unit = KNM_PER_M if self.twisted else KN_PER_M
        for x in (start, end):
            self.canvas.line([(x, self._half_at(x)), (x, y + 1.2)], THIN)
        if spread.last is None:
            anchors = [(start + (end - start) * share, y + 1) for share in (0.5, 0.3, 0.7)]
            self.canvas.label(self.view.caption(self.canvas, spread.first, unit), anchors, "N")
        for at, size, sides in ((spread.start, spread.first, "NE N"), (spread.end, spread.last, "NW N")):
            if spread.last is not None and size and at in self.view.xs:
                self.canvas.label(self.view.caption(self.canvas, size, unit), (self.view.xs[at], y + 1.2), sides)

    def heatings(self) -> None:
        for level, heating in enumerate(self.rod.heatings):
            start, end = self.view.xs[heating.start], self.view.xs[heating.end]
            top = max(max(self.halves) + 13, self.roof + 5) + 6 * level
            self.canvas.line([(start, top - 1.5), (start, top), (end, top), (end, top - 1.5)], THIN, dashes=DASHED)
            self.canvas.label(self.canvas.notation.named(heating.rise, KELVIN), ((start + end) / 2, top), "N")

    def steps(self, response: Response, apart: bool) -> None:
        """Each step's sizes and constants. `apart` keeps a point's letter out of them; the text then gives it."""
        xs = self.view.xs
        for reach, givens in zip(response.sections.reaches, response.givens, strict=True):
            if reach.step and givens:
                text = "; ".join(one.symbol if apart and one.clashes else label(one.value) for one in givens)
                text = "∅" * (response.table.shape in ("circle", "ring")) + text
                # The middle of a step may be a point between two of its segments.
                widest = max(range(reach.start, reach.end), key=lambda at: round(xs[at + 1] - xs[at]))
                under = self.underside.get(widest, -self.halves[widest])
                self.canvas.label(text, ((xs[widest] + xs[widest + 1]) / 2, under), "S SE SW")

    def annotate(self, x: float | None = None) -> float:
        # The sizes of the steps stand between the member and its dimensions.
        y = min(self.floor.values()) - (8.5 if self.view.cut is not None or len(set(self.halves)) == 1 else 10.5)
        if self.twisted:
            y = min(self.floor.values()) - (5 if min(self.floor.values()) < -7 else 9)
            y = min([y, *(under - 10.5 for under in self.underside.values() if self.view.cut is None)])
        members.dimensions(self.canvas, self.view, self.floor, y, x)
        members.letters(self.canvas, self.view, self.rod.layout.names, {at: -self.half(at) for at in self.view.xs})
        return y


def _halves(rod: Rod, response: Response) -> list[float]:
    """Half the drawn thickness of each segment. Sizes that are still to be found are not given away."""
    sections = response.sections
    if not sections.complete or (sections.sought and not sections.table.find):
        return [3.0] * len(rod.cuts)
    widths = [math.sqrt(reach.section.get("A")) for reach in sections.by_segment() if reach.section]
    spread = max(widths) - min(widths)
    return [3.0 + (3.0 * (width - min(widths)) / spread if spread > 1e-9 else 0.0) for width in widths]


def _whole(notation: Notation, rod: Rod, response: Response) -> RodSketch:
    sketch = RodSketch(Canvas(notation), View.whole(rod.layout.member, notation), rod, _halves(rod, response))
    sketch.body()
    return sketch


def sketch_scheme(
    notation: Notation, rod: Rod, response: Response, solved: bool, apart: bool
) -> tuple[RodSketch, float]:
    sketch = _whole(notation, rod, response)
    sketch.supports(rod.supports)
    sketch.loads(rod.loads, [equation.load for equation in rod.reactions if solved and equation.found])
    for equation in rod.reactions:
        if not solved and equation.support.type == "unknown":
            sketch.point_load(Force(equation.load.at, 1, 1), f"{symbol_of(equation.found)} = ?", REACTION)
    sketch.heatings()
    y = sketch.annotate()
    if solved:
        members.segment_numbers(sketch.canvas, sketch.view, y - 0.5)
    sketch.steps(response, apart)
    if not notation.bare:
        parts.axes(sketch.canvas, (-18, y), {"x": (1, 0)})
    return sketch, y


def scheme(notation: Notation, rod: Rod, apart: bool = False) -> Canvas:
    return sketch_scheme(notation, rod, rod.responses[0], False, apart)[0].canvas


def assumed(notation: Notation, rod: Rod) -> Canvas:
    """The reactions as the equations assume them: on the free member, or on the primary system."""
    response = rod.responses[0]
    sketch = _whole(notation, rod, response)
    sketch.supports([kept_holder(rod.holders).support] if rod.redundancy else [])
    sketch.loads(rod.loads, [])
    for equation in rod.reactions:
        sketch.point_load(Force(equation.support.at, 1, 1), symbol_of(equation.found), REACTION)
    sketch.heatings()
    y = sketch.annotate()
    members.segment_numbers(sketch.canvas, sketch.view, y - 0.5)
    sketch.steps(response, apart=True)
    parts.axes(sketch.canvas, (-18, y), {"x": (1, 0)})
    return sketch.canvas


def outline(notation: Notation, rod: Rod, response: Response) -> RodSketch:
    """The member with its supports and letters alone, to stand over a diagram."""
    sketch = _whole(notation, rod, response)
    sketch.supports(rod.supports)
    members.letters(sketch.canvas, sketch.view, rod.layout.names, {at: -sketch.half(at) for at in sketch.view.xs})
    return sketch


def cut_off(notation: Notation, rod: Rod, cut: RodCut) -> Canvas:
    """The kept part, with the internal force pointing out of the cut."""
    sketch = RodSketch(Canvas(notation), View.of(cut.body), rod, _halves(rod, rod.responses[0]))
    canvas, x, out = sketch.canvas, sketch.view.cut or 0.0, 1 if cut.body.from_left else -1
    reactions = [load for load in cut.body.loads if any(load is equation.load for equation in rod.reactions)]
    sketch.body()
    sketch.loads([load for load in cut.body.loads if not any(load is one for one in reactions)], reactions)
    symbol = symbol_of(cut.force.formula)
    if sketch.twisted:
        reach = sketch.halves[cut.body.segment] + 4.5
        torque_symbol(canvas, x, reach, out)
        canvas.label(symbol, (x, reach + _EYE), "N")
    else:
        canvas.arrow([(x, 0), (x + out * _ARROW, 0)])
        canvas.label(symbol, (x + out * _ARROW * 0.7, 0.7), "N")
    if cut.force.constant:
        members.letters(canvas, sketch.view, rod.layout.names, {at: -sketch.half(at) for at in sketch.view.xs})
    else:
        sketch.annotate(cut.x)
    return canvas
