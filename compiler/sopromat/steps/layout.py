"""From a [scheme] to a member with its stations, supports and loads."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count

from sopromat.errors import Refusal
from sopromat.mechanics.diagram import TIE
from sopromat.mechanics.member import Couple, Force, Load, Member, Spread, Support
from sopromat.messages import msg
from sopromat.source import members
from sopromat.source.data import Data
from sopromat.source.scope import Value
from sopromat.worksheet.units import KN, KN_PER_M, KNM, Unit

_LETTERS = "ABCDEKLPSTUVW"


@dataclass(slots=True)
class Layout:
    """`station` says where each position of the file fell; `names` holds the letters of the named stations.

    A support that prints under the name of a point asked for keeps its own letter for the answers, in `answered_as`.
    """

    member: Member
    station: dict[Value, int]
    names: dict[int, str]
    answered_as: dict[int, str] = field(default_factory=dict)
    # Names that print nowhere, and yet must not go to another point.
    reserved: set[str] = field(default_factory=set)

    def name_at(self, x: float) -> str | None:
        positions = self.member.positions
        return self.names.get(positions.index(x)) if x in positions else None

    def name(self, stations: Iterable[int], first: str = "") -> None:
        """Give the next free letters to those of `stations` that have none."""
        taken = {*self.names.values(), *self.reserved}
        # After an author's B at the left end come C, D, …
        first = first or (self.names.get(0, "A") if len(self.names) == 1 else "A")
        free = (name for name in _point_names() if name not in taken and (name >= first or len(name) > 1))
        for station in stations:
            if station not in self.names:
                self.names[station] = next(free)


def _point_names() -> Iterator[str]:
    yield from _LETTERS
    yield from (f"{letter}{number}" for number in count(1) for letter in _LETTERS)


def lay_out(data: Data, length: Value, points: Sequence[Value]) -> Layout:
    """Points that differ only by round-off are one station, so that 0.1 + 0.2 meets 0.3."""
    end = data.number(length)
    slack = TIE * end
    positions, station = [0.0], {}
    marks: list[Value | None] = [None]
    for x, _, point in sorted((data.number(point), point.index, point) for point in (length, *points)):
        if not -slack <= x <= end + slack:
            message = msg("the point x = {x:g} m is off the member, which runs from 0 to {end:g} m", x=x, end=end)
            raise Refusal(message, msg("move the point, or correct the length"), point)
        if x - positions[-1] > slack:
            positions.append(round(x, 12))
            marks.append(point)
        station[point] = len(positions) - 1
    lengths = [data.stretch(marks[index], mark, index + 1) for index, mark in enumerate(marks[1:]) if mark]
    return Layout(Member(positions, lengths), station, {})


def place_supports(layout: Layout, supports: Sequence[members.Support]) -> list[Support]:
    """From the left, named A, B, … unless the author has named them."""
    by_station: dict[int, members.Support] = {}
    for support in supports:
        at = layout.station[support.at]
        if at in by_station:
            raise Refusal(msg("two supports stand at one point"), msg("move or remove one of them"), support)
        by_station[at] = support
        if support.name:
            layout.names[at] = support.name
    stations = sorted(by_station)
    layout.name(stations, first="A")
    return [Support(layout.names[at], at, by_station[at].type) for at in stations]


def point_load(data: Data, value: Value, sign: int, stem: str, unit: Unit) -> tuple[float, int] | None:
    """A load's size and true direction; a zero one is no load."""
    number = data.number(value)
    return (data.magnitude(value, stem, unit), sign if number > 0 else -sign) if number else None


def spread_load(
    data: Data, layout: Layout, load: members.Load, sign: int, stem: str = "q", unit: Unit = KN_PER_M
) -> Spread | None:
    assert load.distributed and load.start and load.to
    start, end, values = layout.station[load.start], layout.station[load.to], load.distributed
    if not any(data.number(value) for value in values):
        return None
    if start == end:
        raise Refusal(msg("the distributed load has no length"), msg('make "from" and "to" different points'), load)
    if start > end:
        start, end, values = end, start, values[::-1]
    if data.number(values[0]) == data.number(values[-1]):
        values = values[:1]
    ends = [point_load(data, value, sign, stem, unit) for value in values]
    sign = next(one[1] for one in ends if one)
    sizes = [one[0] * (one[1] * sign) if one else 0.0 for one in ends]
    return Spread(start, end, sizes[0], sizes[1] if len(sizes) > 1 else None, sign)


def place_load(data: Data, layout: Layout, load: members.Load, sign: int) -> Load | None:
    """`sign` is the load's direction in the plane that is being worked."""
    if load.at is None:
        return spread_load(data, layout, load, sign)
    if load.force:
        force = point_load(data, load.force, sign, "F", KN)
        return force and Force(layout.station[load.at], *force)
    assert load.moment
    couple = point_load(data, load.moment, sign, "M", KNM)
    return couple and Couple(layout.station[load.at], *couple)
