"""The loads of a drawing: each arrow, row of arrows or dot and cross, with the label that stands nearest to it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise

from audit.drawn.labels import Label
from audit.drawn.pairing import pair_off
from audit.drawn.shapes import Arrow, Drawing, Twist, dots, sign, towards
from audit.drawn.text import Printed
from audit.units import NONE
from sopromat.figures.canvas import BLACK, Point

# The power of the metre in a load's unit.
_SORTS = {"force": 0, "couple": 1, "twist": 1, "spread": -1, "twists": 0}
# No label stands further from its load, in mm; and a row takes a second label only if no other row is about as near.
_FURTHEST, _SECOND = 30.0, 4.0
# A letter alone may name a point, so it yields to a label with a value.
_BARE = 8.0
# Labels that must go further than this to change over are not those of neighbours.
_NEIGHBOURS = 16.0
_PITCH = 8.0


@dataclass(eq=False)
class Load:
    """`way` is where it points on paper, or its vector if it is a couple; an arc has a `turn` instead.

    A distributed load has its `ends`, first the one at which its label stands; one with two labels is two loads.
    """

    sort: str
    points: list[Point]
    way: Point
    turn: int = 0
    colour: str = BLACK
    label: Label | None = None
    name: str = ""
    row: Sequence[Arrow] = ()
    ends: tuple[Point, ...] = ()
    # Of a distributed load: its drawn size at the far end, as a share of that at the first.
    taper: float = 1.0
    verdicts: list[bool] = field(default_factory=list)

    @property
    def is_spread(self) -> bool:
        return self.sort in ("spread", "twists")

    @property
    def is_unit(self) -> bool:
        """A unit load, or a reaction to one: its size is a bare number."""
        return bool(self.label and self.label.number and self.label.number.unit == NONE)

    @property
    def is_ragged(self) -> bool:
        """A linear load changes its direction once at most."""
        return sum(math.dist(one.way, other.way) > 1 for one, other in pairwise(self.row)) > 1

    def opposes(self, other: "Load") -> bool:
        return self.turn != other.turn if self.turn else math.dist(self.way, other.way) > 0.1

    def exchange_labels(self, other: "Load") -> None:
        self.label, self.name, other.label, other.name = other.label, other.name, self.label, self.name

    def __str__(self) -> str:
        return f"«{self.label.text}»" if self.label else f"a {self.sort} with no label"


def read_loads(drawing: Drawing, printed: Printed, place: int) -> list[Load]:
    marks = [*map(_point_load, drawing.arrows), *map(_row, drawing.rows), *_twists(drawing.twists)]
    if not marks:
        return []
    slots = [(one, 0.0) for one in marks] + [(one, _SECOND) for one in marks if _has_two_sizes(drawing, one)]
    named = [(label, *meant) for label in drawing.labels if (meant := _meaning(label, printed, place))]
    costs = [
        [
            label.gap(mark.points) + extra + _BARE * (label.number is None) if _fits(label, power, mark) else math.inf
            for mark, extra in slots
        ]
        for label, _, power in named
    ]
    given = [(slots[column][0], *named[row][:2]) for row, column in pair_off(costs, _FURTHEST)]
    found: list[Load] = []
    for mark in marks:
        own = [(label, name) for one, label, name in given if one is mark]
        if mark.is_spread:
            found += _spreads(drawing, mark, own)
        else:
            mark.label, mark.name = own[0] if own else (None, "")
            found.append(mark)
    return found


def rivals(loads: list[Load]) -> list[tuple[float, Load, Load]]:
    """Neighbours that point different ways and have both failed, with how much further each other's labels are."""
    found = []
    for one, other in combinations([load for load in loads if not all(load.verdicts)], 2):
        if one.label and other.label and (one.sort, one.colour) == (other.sort, other.colour) and one.opposes(other):
            gaps = [label.gap(other.points) - label.gap(one.points) for label in (one.label, other.label)]
            found.append((gaps[0] - gaps[1], one, other))
    return sorted((pair for pair in found if pair[0] < _NEIGHBOURS), key=lambda pair: pair[0])


def _point_load(arrow: Arrow) -> Load:
    sort = "couple" if arrow.turn or arrow.heads == 2 else "force"
    return Load(sort, dots(arrow.path), arrow.way, arrow.turn, arrow.colour)


def _row(row: list[Arrow]) -> Load:
    return Load("spread", [point for arrow in row for point in dots(arrow.path)], row[0].way, row=row)


def _twists(twists: list[Twist]) -> Iterator[Load]:
    """A distributed couple is a row of them, closer together than any two stations."""
    rows: list[list[Twist]] = []
    for twist in twists:
        last = rows[-1][-1] if rows else None
        if last and 0 < twist.top[0] - last.top[0] < _PITCH and twist.top[1] == last.top[1]:
            rows[-1].append(twist)
        else:
            rows.append([twist])
    for row in rows:
        arrows = [
            Arrow([(one.top[0] - one.sense, one.top[1]), (one.top[0] + one.sense, one.top[1])], 0, BLACK, -9)
            for one in row
        ]
        sort = "twists" if len(row) > 1 else "twist"
        yield Load(sort, [one.top for one in row], (row[0].sense, 0), 0, row[0].colour, row=arrows)


def _meaning(label: Label, printed: Printed, place: int) -> tuple[str, float | None] | None:
    """The symbol of a label that can be a load's, and the power of the metre in its unit if that is known."""
    own = printed.names_in(label.name)
    loads = [name for name in own if printed.power(name, place) is not None]
    if label.number is not None and label.number.unit != NONE:
        newtons, metres, *_ = label.number.unit.powers
        return (loads[0] if len(loads) == 1 else label.name, metres) if newtons == 1 and metres > -2 else None
    if label.number is not None:
        # The reactions to a unit load are bare numbers, in their own colour. A unit load has a bar over its letter.
        is_unit = label.colour != BLACK or (label.name and label.number.digits == 1)
        return (label.name.replace("^–", ""), None) if is_unit else None
    if printed.is_internal(label.name):
        return label.name, int(label.name[0] in "Mm")
    if "," in label.name or not loads or len("".join(own)) < sum(one.isalpha() for one in label.name):
        return (label.name, None) if label.colour != BLACK else None
    return loads[0], printed.power(loads[0], place) if len(own) == 1 else None


def _fits(label: Label, power: float | None, mark: Load) -> bool:
    return label.colour == mark.colour and (power == _SORTS[mark.sort] or (power is None and not mark.is_spread))


def _has_two_sizes(drawing: Drawing, mark: Load) -> bool:
    """An outline shows a uniform load or a triangle, which have one size each."""
    if not (outline := drawing.outline(mark.row) if mark.sort == "spread" else []):
        return mark.is_spread
    _, sizes, is_broken = _feet(mark.row, outline)
    return is_broken or min(*sizes, abs(sizes[0] - sizes[1])) > 1e-6


def _spreads(drawing: Drawing, mark: Load, labels: list[tuple[Label, str]]) -> Iterator[Load]:
    """Where the arrows are too short to be drawn, a break in the outline shows that the load has changed its sign."""
    row, outline = mark.row, drawing.outline(mark.row) if mark.sort == "spread" else []
    ways, sizes = [row[0].way, row[-1].way], [math.dist(*row[0].path), math.dist(*row[-1].path)]
    ends = [row[0].middle, row[-1].middle]
    if outline:
        ends, sizes, is_broken = _feet(row, outline)
        if is_broken and math.dist(*ways) < 1:
            small = sizes.index(min(sizes))
            ways[small] = (-ways[small][0], -ways[small][1])
    corners = [outline[0], outline[-1]] if outline else ends
    if len(labels) == 2:
        first, second = (
            math.dist(one.pointer or one.centre, corners[0]) - math.dist(one.pointer or one.centre, corners[1])
            for one, _ in labels
        )
        sides = [0, 1] if first < second else [1, 0]
    elif outline and min(sizes) < 0.01:
        sides = [sizes.index(max(sizes))]
    else:
        sides = [int(labels[0][0].gap(corners[1:]) < labels[0][0].gap(corners[:1])) if labels else 0]
    own: Sequence[tuple[Label | None, str]] = labels
    for (label, name), side in zip(own or [(None, "")], sides, strict=True):
        taper = 0.0 if len(labels) == 2 else sizes[1 - side] / (sizes[side] or 1)
        yield Load(mark.sort, mark.points, ways[side], 0, BLACK, label, name, row, (ends[side], ends[1 - side]), taper)


def _feet(row: Sequence[Arrow], outline: list[Point]) -> tuple[list[Point], list[float], bool]:
    """The ends of the line on which a row stands, the row's heights there, and whether its outline is broken."""
    tops = [
        min(range(len(outline)), key=lambda at: min(math.dist(outline[at], end) for end in arrow.path))
        for arrow in (row[0], row[-1])
    ]
    feet = [
        max(arrow.path, key=lambda end: math.dist(end, outline[at]))
        for arrow, at in zip((row[0], row[-1]), tops, strict=True)
    ]
    up = towards(feet[0], outline[tops[0]])
    if tops[0] == tops[1]:
        # Only the arrow at the tall end is drawn.
        ends = [feet[0] if at == tops[0] else outline[at] for at in (0, len(outline) - 1)]
    else:
        shares = [(at - tops[0]) / (tops[1] - tops[0]) for at in (0, len(outline) - 1)]
        ends = [
            (feet[0][0] + (feet[1][0] - feet[0][0]) * share, feet[0][1] + (feet[1][1] - feet[0][1]) * share)
            for share in shares
        ]
    sizes = [
        abs((top[0] - end[0]) * up[0] + (top[1] - end[1]) * up[1])
        for top, end in zip((outline[0], outline[-1]), ends, strict=True)
    ]
    return ends, sizes, bool(sign(math.dist(towards(*outline[:2]), towards(*outline[-2:])), 1e-4))
