"""A frame's diagrams: one small copy of the frame for each force, with a hatched band along each bar."""

import math
from collections.abc import Sequence
from itertools import pairwise

from sopromat.figures.canvas import HAIR, MEDIUM, THICK, THIN, Canvas, Point
from sopromat.figures.parts import SIGN_RADIUS, sign
from sopromat.kinds.frame.figures.view import View, crowding, facing, step
from sopromat.kinds.frame.forces import ALONG, SHEAR_OF, SYMBOLS, Cut, unit_of
from sopromat.kinds.frame.skeleton import Bar, Skeleton
from sopromat.mechanics.diagram import Diagram, crossings
from sopromat.notation import Notation
from sopromat.worksheet.units import M, Unit

_PITCH, _SIZE = 1.6, 9.5
# A diagram that would be lower than this share of the panel's highest is drawn out of scale so that it can be seen.
_THINNEST = 0.2
# The room for a row of panels, and for the panels of one figure, in mm.
_ROW, _PAGE = 160.0, 205.0


class _Band:
    """One bar's diagram on paper; a place on it is a share of the bar's length from its tip."""

    def __init__(self, view: View, bar: Bar, diagram: Diagram, way: Point, scale: float) -> None:
        self.view, self.bar, self.diagram, self.way, self.scale = view, bar, diagram, way, scale
        self.length, self.span = diagram.length(0), math.dist(*view.ends(bar))
        dx, dy = view.direction(bar.axis)
        self.slant = way[1] * dx - way[0] * dy

    def value(self, share: float) -> float:
        return self.diagram.at(0, share * self.length)

    def edge(self, share: float, part: float = 1.0) -> Point:
        return step(self.view.along(self.bar, share), self.way, self.value(share) * self.scale * part)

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
            canvas.label(text, anchors, sides, size=_SIZE)


def _panel(notation: Notation, view: View, cuts: Sequence[Cut], name: str, unit: Unit, up: int) -> Canvas:
    canvas = Canvas(notation)
    diagrams = [(cut.bar, cut.diagram(name)) for cut in cuts if cut.carries(name)]
    largest = max(abs(diagram.largest().value) for _, diagram in diagrams)
    scale = max(6.0, min(10.0, 0.5 * view.shortest)) / largest
    view.draw_clamp(canvas, 3.0)
    view.draw_bars(canvas, THIN)

    def band_of(bar: Bar, diagram: Diagram, side: int) -> _Band:
        axis, sign = bar.local[ALONG[name] or 1]
        own = scale * max(1.0, _THINNEST * largest / abs(diagram.largest().value))
        return _Band(view, bar, diagram, view.direction(axis, sign * side), own)

    bands: list[_Band] = []
    for axis in range(3):
        # N and the torque have no plane of their own, so parallel bars may move theirs together to the freer side.
        sides = (up,) if ALONG[name] else (1, -1)
        trials = [[band_of(bar, diagram, side) for bar, diagram in diagrams if bar.axis == axis] for side in sides]
        costs = [crowding(canvas, [[band.edge(0.1), band.edge(0.9)] for band in trial], 2) for trial in trials]
        for band in trials[-1] if costs[-1] < costs[0] - 1.5 else trials[0]:
            band.draw(canvas)
            bands.append(band)
    view.draw_bars(canvas, THICK * 1.25)
    written: set[tuple[str, int, int]] = set()
    for band in bands:
        band.label(canvas, unit, written)
    # Last, since a line across ⊖ would make it ⊕.
    for band in bands:
        band.sign(canvas)
    view.draw_letters(canvas, _SIZE)
    return canvas


def _sheets(notation: Notation, panels: Sequence[tuple[str, Canvas]]) -> list[Canvas]:
    """Titled panels in columns of one width, on as many sheets as they need."""
    width = max(panel.finish().bounds.right - panel.bounds.left for _, panel in panels) + 5
    columns = max(1, min(3 if len(panels) != 4 else 2, int((_ROW + 5) // width)))
    sheets = [Canvas(notation)]
    for start in range(0, len(panels), columns):
        row, own = Canvas(notation), panels[start : start + columns]
        top = max(panel.bounds.top for _, panel in own)
        for index, (title, panel) in enumerate(own):
            middle = (index - (len(own) - 1) / 2) * max(width, 0.85 * _ROW / columns)
            row.paste(panel, middle - panel.bounds.centre[0], 0)
            row.label(title, (middle, top), "N", leader=False)
        if sheets[-1].strokes and sheets[-1].height + row.finish().height > _PAGE:
            sheets.append(Canvas(notation))
        sheets[-1].put_below(row, 3)
    return sheets


def is_enlarged(_: Notation, cuts: Sequence[Cut]) -> bool:
    """Whether some diagram is out of scale, which its caption then says."""
    heights = ([abs(cut.diagram(name).largest().value) for cut in cuts if cut.carries(name)] for name in SYMBOLS)
    return any(min(own) < _THINNEST * max(own) for own in heights if own)


def diagrams(
    notation: Notation, frame: Skeleton, cuts: Sequence[Cut], moments_on: str, by_unit_force: bool = False
) -> list[Canvas]:
    """The forces that are zero throughout have no panel."""
    view = View.of(frame, 56, 56, 34)
    if view.shortest < 13:
        view = View.of(frame, 120, 80 if len(frame.bars) < 10 else 150, 40)
    panels = []
    for name, symbol in SYMBOLS.items():
        if any(cut.carries(name) for cut in cuts):
            symbol = symbol.replace("_{#}", "").replace(" #", "").replace("#", "")
            symbol, unit = ("m" + symbol[1:], M) if by_unit_force else (symbol, unit_of(name))
            up = -1 if name in SHEAR_OF and moments_on == "stretched" else 1
            panels.append((notation.titled(symbol, unit), _panel(notation, view, cuts, name, unit, up)))
    return _sheets(notation, panels) if panels else []
