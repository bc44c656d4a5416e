"""What the schemes of beams, bars and shafts share: the part that is drawn, its dimensions, letters and numbers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sopromat.figures import parts
from sopromat.figures.canvas import Canvas
from sopromat.mechanics.member import FreeBody, Member, Spread
from sopromat.notation import Notation
from sopromat.worksheet.terms import label, symbol_of
from sopromat.worksheet.units import ONE, M, Unit

# How much of its segment a cut-off part keeps, on paper.
_STUB = 24.0


@dataclass
class View:
    """`xs` places the stations that are drawn. A cut-off part ends at `cut`. A free body is `in_symbols`."""

    member: Member
    xs: dict[int, float]
    cut: float | None = None
    # Under a unit load, a load shows its symbol alone and a reaction its number alone.
    unitless: bool = False
    in_symbols: bool = False

    @classmethod
    def whole(cls, member: Member, notation: Notation) -> "View":
        return cls(member, dict(enumerate(parts.ruler(member.positions, 44.0 if notation.bare else parts.SPAN))))

    @classmethod
    def of(cls, body: FreeBody) -> "View":
        member, kept = body.member, body.stations
        span = min(24.0 * (len(kept) - 1), 100.0)
        xs = parts.ruler([member.positions[at] for at in kept], span) if span else [0.0]
        cut = span + _STUB if body.from_left else -_STUB
        return cls(member, dict(zip(kept, xs, strict=True)), cut, in_symbols=True)

    @classmethod
    def between(cls, member: Member, start: int, end: int) -> "View":
        xs = parts.ruler(member.positions[start : end + 1], min(24.0 * (end - start) + 30, parts.SPAN))
        return cls(member, dict(enumerate(xs, start)), in_symbols=True)

    @property
    def ends(self) -> tuple[float, float]:
        xs = [*self.xs.values(), *([] if self.cut is None else [self.cut])]
        return min(xs), max(xs)

    def extent(self, spread: Spread) -> tuple[float, float, float, float]:
        """Where a load is drawn from and to, and its signed intensities there; at a cut, those of mid-segment."""
        ends = []
        for at, inward in ((spread.start, 1), (spread.end, -1)):
            if at in self.xs:
                ends.append((self.xs[at], float(self.member.intensity(spread, at))))
            else:
                assert self.cut is not None
                last = min(self.xs) if inward > 0 else max(self.xs)
                both = (float(self.member.intensity(spread, station)) for station in (last, last - inward))
                ends.append((self.cut, sum(both) / 2))
        return ends[0][0], ends[1][0], ends[0][1], ends[1][1]

    def caption(self, canvas: Canvas, size: float, unit: Unit) -> str:
        size = -size if size < 0 else size
        if self.unitless:
            return label(size) or canvas.notation.number(size, ONE)
        return label(size) if self.in_symbols else canvas.notation.named(size, unit)

    def side(self, at: int) -> int:
        """−1 at the member's left end, 1 at its right end, 0 between."""
        return -1 if at == 0 else 1 if at == self.member.last else 0


def levels(spreads: Sequence[Spread]) -> list[int]:
    """Loads that overlap are drawn one above another."""
    found: list[int] = []
    for spread in spreads:
        taken = {
            level
            for other, level in zip(spreads, found, strict=False)
            if other.start < spread.end and spread.start < other.end
        }
        found.append(next(level for level in range(len(spreads)) if level not in taken))
    return found


def _length_labels(notation: Notation, length: float, in_symbols: bool) -> list[str]:
    """The fullest first. A free body keeps its equations' symbols, and a sum its formula, as its number may be new."""
    if label(length) and (in_symbols or not symbol_of(length)):
        return [notation.named(length, M), label(length)]
    return [notation.named(length, M), notation.measure(length, M), notation.number(length, M)]


def dimensions(canvas: Canvas, view: View, floor: Mapping[int, float], y: float, x: float | None = None) -> None:
    """The chain under the member. `floor` is the lowest point drawn at each station; `x` is a cut's coordinate."""
    notation, member = canvas.notation, view.member
    stations = sorted(view.xs)
    xs, tops = [view.xs[at] for at in stations], [floor[at] - 0.8 for at in stations]
    lengths = [member.lengths[at] for at in stations[:-1]]
    if notation.bare:
        labels = [[label(length)] for length in lengths]
    elif view.cut is None or x is None:
        labels = [_length_labels(notation, length, view.in_symbols) for length in lengths]
    else:
        labels = [[label(length)] for length in lengths]
        index = 0 if view.cut < xs[0] else len(xs)
        xs.insert(index, view.cut)
        tops.insert(index, max(tops))
        labels.insert(min(index, len(labels)), [label(x)])
    parts.chain(canvas, xs, tops, y, labels)


def letters(
    canvas: Canvas, view: View, names: Mapping[int, str], depth: Mapping[int, float], always: bool = False
) -> None:
    """A handout's schemes have none, unless `always`."""
    for at, name in names.items():
        if at in view.xs and (always or not canvas.notation.bare):
            sides = "SE SW NE NW" if at == 0 or view.side(at) == 0 else "SW SE NW NE"
            canvas.label(point_symbol(name), (view.xs[at], depth[at]), sides, leader=False)


def point_symbol(name: str) -> str:
    stem = name.rstrip("0123456789")
    return f"{stem}_{{{name[len(stem) :]}}}" if stem and stem != name else name


def segment_numbers(canvas: Canvas, view: View, y: float) -> None:
    for segment in range(view.member.last):
        middle = (view.xs[segment] + view.xs[segment + 1]) / 2
        canvas.label(str(segment + 1), (middle, y), "S", size=8.5, ring=True)
