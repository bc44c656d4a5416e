"""Bars along the axes, and the loads that they carry towards a clamp. An axis is 0, 1 or 2 for x, y or z."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import NamedTuple, TypeAlias

from sopromat.worksheet import algebra
from sopromat.worksheet.terms import Term, signed, tidy, total

AXES = "xyz"
# A bar's own x, y and z, each as an axis of the frame and a sign: x runs to the right or up on the drawing, y is up
# on a horizontal bar, and z faces the reader wherever it can. So a bar along x is signed as a beam is.
LOCAL = (((0, 1), (1, 1), (2, 1)), ((1, 1), (0, -1), (2, 1)), ((2, -1), (1, 1), (0, 1)))


class Force(NamedTuple):
    """`arms` lead from the point about which moments are taken to the force."""

    axis: int
    sign: int
    size: float
    arms: tuple[float, ...] = (0.0, 0.0, 0.0)


class Couple(NamedTuple):
    axis: int
    sign: int
    size: float


class Spread(NamedTuple):
    """From `near` at the bar's tip to `far`, which is None where the load is uniform."""

    axis: int
    sign: int
    near: float
    far: float | None


Load: TypeAlias = Force | Couple


@dataclass(slots=True)
class Bar:
    """It runs from its free `tip` to its `root`, along `axis` in the given `sense`. `first` is the end named first."""

    name: str
    number: int
    first: str
    tip: str
    root: str
    axis: int
    sense: int
    length: float
    spreads: list[Spread] = field(default_factory=list)

    @property
    def local(self) -> tuple[tuple[int, int], ...]:
        return LOCAL[self.axis]

    @property
    def side(self) -> int:
        """1 where the free part lies to the left of a cut in the bar's own axes, and −1 where to the right."""
        return self.sense * LOCAL[self.axis][0][1]

    @property
    def ends(self) -> tuple[str, str]:
        return (self.tip, self.root) if self.first == self.tip else (self.root, self.tip)


@dataclass(slots=True)
class Skeleton:
    """`bars` run from the free ends to the clamp. `points` are plain numbers; `loads` act at the nodes.

    It `is_pushed_across` where a displacement is asked along z, so that a unit force leaves the drawing's plane.
    """

    points: dict[str, list[float]]
    bars: list[Bar]
    clamp: str
    loads: dict[str, list[Load]]
    is_pushed_across: bool = False

    @property
    def has_couples(self) -> bool:
        return any(isinstance(load, Couple) for loads in self.loads.values() for load in loads)

    @property
    def is_plane(self) -> bool:
        """Whether the bars and the loads all lie in the drawing's plane."""
        if self.is_pushed_across:
            return False
        return all(bar.axis != 2 and all(one.axis != 2 for one in bar.spreads) for bar in self.bars) and all(
            (load.axis == 2) == isinstance(load, Couple) for loads in self.loads.values() for load in loads
        )

    def path(self, node: str) -> list[Bar]:
        """The bars from a node to the clamp."""
        found = []
        for bar in self.bars:
            if bar.tip == node:
                found.append(bar)
                node = bar.root
        return found

    def gathered(self) -> dict[str, list[Load]]:
        """At each node, every load from there to the free ends, with its arms from that node."""
        beyond: dict[str, list[Load]] = {name: [] for name in self.points}
        for bar in self.bars:
            beyond[bar.tip] += self.loads[bar.tip]
            beyond[bar.root] += moved(beyond[bar.tip], bar.axis, -bar.sense * bar.length)
            beyond[bar.root] += _resultants(bar)
        beyond[self.clamp] += self.loads[self.clamp]
        return beyond


def moved(loads: Iterable[Load], axis: int, by: float) -> Iterator[Load]:
    """The loads with their arms along one axis longer `by` so much."""
    for load in loads:
        if isinstance(load, Force):
            arms = list(load.arms)
            arms[axis] = (tidy(total((arms[axis], by))) or 0.0) if arms[axis] else by
            load = Force(load.axis, load.sign, load.size, tuple(arms))
        yield load


def _resultants(bar: Bar) -> Iterator[Load]:
    """A varying load is two triangles."""
    l = bar.length
    for axis, sign, near, far in bar.spreads:
        pieces = [(near * l, l / 2)] if far is None else [(near * l / 2, 2 * l / 3), (far * l / 2, l / 3)]
        for size, arm in pieces:
            if size:
                yield from moved([Force(axis, sign, size)], bar.axis, -bar.sense * tidy(arm))


def forces(loads: Sequence[Load], axis: int, sign: int = 1) -> list[float]:
    """The terms of the sum of forces along an axis, each times `sign`."""
    return [sign * load.sign * load.size for load in loads if load.axis == axis and isinstance(load, Force)]


def moments(loads: Sequence[Load], axis: int, sign: int = 1, bar: Bar | None = None, s: float = 0.0) -> list[float]:
    """The terms of the sum of moments about an axis: through the arms' origin, or `s` further along `bar`."""
    found = []
    for load in loads:
        if isinstance(load, Couple):
            if load.axis == axis:
                found.append(sign * load.sign * load.size)
        elif load.axis != axis:
            along = 3 - axis - load.axis
            arm, step = load.arms[along], -bar.sense if bar and s and bar.axis == along else 0
            if not arm and not step:
                continue
            way = (1 if arm > 0 else -1) if arm else step
            lever = signed(way, arm) if arm else s
            if arm and step:
                lever = total((lever, way * step * s))
            turn = 1 if (load.axis - along) % 3 == 1 else -1
            found.append(sign * turn * way * load.sign * load.size * _written(lever))
    return found


def _written(lever: float) -> float:
    """A lever arm as a person writes it: b − a, not −a + b, and 2a, not a + a."""
    lever = tidy(lever)
    if not isinstance(lever, Term):
        return lever
    counted = Counter(algebra.terms(lever.formula))
    parts = [algebra.multiply(algebra.constant(count), part) for part, count in counted.items()]
    parts.sort(key=lambda part: algebra.negated(part) is not None)
    return Term(lever, reduce(algebra.add, parts))
