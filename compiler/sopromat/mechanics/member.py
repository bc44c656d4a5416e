"""A straight member cut into segments, and the loads on it. A place on it is the index of a station."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from sopromat.worksheet.terms import tidy


class Support(NamedTuple):
    name: str
    at: int
    type: str


class Force(NamedTuple):
    """A point force, or on a shaft a torque. `size` is not negative; `sign` is its direction."""

    at: int
    size: float
    sign: int


class Couple(NamedTuple):
    """Counter-clockwise is positive. On a hinge, `side` is −1 for the piece to its left and 1 for that to its right."""

    at: int
    size: float
    sign: int
    side: int = 0


class Spread(NamedTuple):
    """A distributed load from `first` to `last`, which is None where it is uniform and negative where it turns over."""

    start: int
    end: int
    first: float
    last: float | None
    sign: int


Load: TypeAlias = Force | Couple | Spread


@dataclass(slots=True)
class Member:
    """`positions` of the stations are plain numbers; `lengths` of the segments carry their formulas."""

    positions: list[float]
    lengths: list[float]

    @property
    def last(self) -> int:
        return len(self.lengths)

    def span(self, one: int, other: int) -> float:
        return tidy(sum(self.lengths[min(one, other) : max(one, other)]))

    def intensity(self, spread: Spread, at: int) -> float:
        """A distributed load's signed intensity at a station within it."""
        if spread.last is None or at == spread.start:
            return spread.sign * spread.first
        if at == spread.end:
            return spread.sign * spread.last
        share = self.span(spread.start, at) / self.span(spread.start, spread.end)
        return spread.sign * (spread.first + (spread.last - spread.first) * share)


class Resultant(NamedTuple):
    """A signed force and its signed moment about a cut, as terms to be summed. An upward force has a positive one."""

    force: float
    moment: float


def resultants(member: Member, spread: Spread, start: int, end: int) -> Iterator[tuple[float, float, float]]:
    """The part of a load between two stations as forces, each with its distance from `start` and from `end`."""
    length = member.span(start, end)
    first, last = member.intensity(spread, start), member.intensity(spread, end)
    if spread.last is None:
        yield first * length, tidy(length / 2), tidy(length / 2)
        return
    if first:
        yield first * length / 2, tidy(length / 3), tidy(2 * length / 3)
    if last:
        yield last * length / 2, tidy(2 * length / 3), tidy(length / 3)


@dataclass(slots=True)
class FreeBody:
    """What remains when a member is cut within `segment` and the part on the left, or on the right, is kept.

    The coordinate x runs from the segment's end on the kept side towards the cut. `piece` is the first and the last
    station of what is cut, where that is one of a hinged beam's parts.
    """

    member: Member
    segment: int
    from_left: bool
    loads: list[Load]
    piece: tuple[int, int] | None = None

    @classmethod
    def of(cls, member: Member, loads: list[Load], segment: int, from_left: bool) -> "FreeBody":
        if from_left:
            kept = sorted((load for load in loads if left_end(load)[0] <= segment), key=left_end)
        else:
            kept = sorted((load for load in loads if right_end(load)[0] > segment), key=right_end, reverse=True)
        return cls(member, segment, from_left, kept)

    @classmethod
    def simpler(
        cls, member: Member, loads: list[Load], segment: int, piece: tuple[int, int] | None = None
    ) -> "FreeBody":
        """The side with less to write."""
        left, right = cls.of(member, loads, segment, True), cls.of(member, loads, segment, False)
        left.piece = right.piece = piece
        return left if (len(left.loads), len(left.stations)) <= (len(right.loads), len(right.stations)) else right

    @property
    def stations(self) -> range:
        """Those that are kept."""
        start, end = self.piece or (0, self.member.last)
        return range(start, self.origin + 1) if self.from_left else range(self.origin, end + 1)

    @property
    def origin(self) -> int:
        return self.segment if self.from_left else self.segment + 1

    @property
    def length(self) -> float:
        return self.member.lengths[self.segment]

    @property
    def spreads(self) -> list[Spread]:
        """The distributed loads that reach the cut."""
        return [load for load in self.loads if isinstance(load, Spread) and load.start <= self.segment < load.end]

    def resultants(self, x: float) -> Iterator[Resultant]:
        """Each load's force and its sagging moment about the cut at x, from the member's end towards the cut."""
        for load in self.loads:
            if isinstance(load, Force):
                force = load.sign * load.size
                yield Resultant(force, force * tidy(self.member.span(load.at, self.origin) + x))
            elif isinstance(load, Couple):
                yield Resultant(0.0, (-load.sign if self.from_left else load.sign) * load.size)
            elif load.start <= self.segment < load.end:
                yield from self._cut_spread(load, x)
            else:
                gap = self.member.span(load.end if self.from_left else load.start, self.origin)
                for force, from_start, from_end in resultants(self.member, load, load.start, load.end):
                    yield Resultant(force, force * tidy((from_end if self.from_left else from_start) + gap + x))

    def intensity(self, load: Spread, x: float) -> float:
        """At the cut, along the load's own direction."""
        near, growth, covered = self._reach(load, x)
        return near + (growth or 0) * covered / self.member.span(load.start, load.end)

    def half_slopes(self) -> Iterator[float]:
        """The factor of x² in the force of each varying load that reaches the cut."""
        for load in self.spreads:
            if (growth := self._reach(load, 0)[1]) is not None:
                yield load.sign * growth / (2 * self.member.span(load.start, load.end))

    def _reach(self, load: Spread, x: float) -> tuple[float, float | None, float]:
        """A load's intensity at its end on the kept side, its growth to the other end, and its length up to the cut."""
        covered = tidy(self.member.span(load.start if self.from_left else load.end, self.origin) + x)
        if load.last is None:
            return load.first, None, covered
        near, far = (load.first, load.last) if self.from_left else (load.last, load.first)
        return near, far - near, covered

    def _cut_spread(self, load: Spread, x: float) -> Iterator[Resultant]:
        near, growth, covered = self._reach(load, x)
        if near:
            yield Resultant(load.sign * near * covered, load.sign * near * covered**2 / 2)
        if growth is not None:
            growth, length = load.sign * growth, self.member.span(load.start, load.end)
            yield Resultant(growth * covered**2 / (2 * length), growth * covered**3 / (6 * length))


def plain_load(load: Load) -> Load:
    """Without its formulas."""
    if isinstance(load, Spread):
        return load._replace(first=float(load.first), last=None if load.last is None else float(load.last))
    return load._replace(size=float(load.size))


def left_end(load: Load) -> tuple[int, int]:
    """The order in which a person writes loads from the left: at one point, couples first and spreads last."""
    return (load.start, 2) if isinstance(load, Spread) else (load.at, isinstance(load, Force))


def right_end(load: Load) -> tuple[int, int]:
    return (load.end, -1) if isinstance(load, Spread) else (load.at, isinstance(load, Couple))


def intensities(member: Member, loads: list[Load]) -> tuple[list[float], list[float]]:
    """The net distributed load at the left and at the right end of each segment."""
    left, right = [0.0] * member.last, [0.0] * member.last
    for load in loads:
        if isinstance(load, Spread):
            for segment in range(load.start, load.end):
                left[segment] += member.intensity(load, segment)
                right[segment] += member.intensity(load, segment + 1)
    return left, right
