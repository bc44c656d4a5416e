"""From a frame's [scheme] to its bars and loads, for one variant."""

from sopromat.errors import Refusal
from sopromat.kinds.frame.scheme import FrameLoad, FrameScheme, Link
from sopromat.kinds.frame.skeleton import AXES, Bar, Couple, Force, Load, Skeleton, Spread
from sopromat.mechanics.diagram import TIE
from sopromat.messages import all_of, msg
from sopromat.source.data import Data
from sopromat.steps.layout import point_load
from sopromat.worksheet.units import KN, KN_PER_M, KNM


def lay_out_frame(data: Data, scheme: FrameScheme) -> Skeleton:
    given = {name: [*map(data.number, point), 0.0][:3] for name, point in scheme.nodes.items()}
    slack = TIE * max(abs(x) for point in given.values() for x in point)
    points = _snapped(given, slack)
    bars = {link.place: _bar(data, scheme, link, number, points) for number, link in enumerate(scheme.links, 1)}
    _refuse_contact(scheme, bars, points)

    loads: dict[str, list[Load]] = {name: [] for name in points}
    for load, covered in zip(scheme.loads, scheme.covered, strict=True):
        axis = 2 if load.direction.axis == "turn" else AXES.index(load.direction.axis)
        if covered:
            _spread(data, load, axis, bars[covered[0]], covered[1])
        elif load.force and (force := point_load(data, load.force, load.direction.sign, "F", KN)):
            loads[str(load.at)].append(Force(axis, force[1], force[0]))
        elif load.moment and (couple := point_load(data, load.moment, load.direction.sign, "M", KNM)):
            loads[str(load.at)].append(Couple(axis, couple[1], couple[0]))
    across = any(asked.dir.axis == "z" for asked in scheme.displacements)
    return Skeleton(points, list(bars.values()), scheme.clamp, loads, across)


def _snapped(points: dict[str, list[float]], slack: float) -> dict[str, list[float]]:
    """Coordinates that differ only by round-off are made equal, so that 0.1 + 0.2 meets 0.3."""
    for axis in range(3):
        last = None
        for point in sorted(points.values(), key=lambda point: point[axis]):
            last = point[axis] = last if last is not None and point[axis] - last <= slack else point[axis]
    return points


def _bar(data: Data, scheme: FrameScheme, link: Link, number: int, points: dict[str, list[float]]) -> Bar:
    tip, root = points[link.tip], points[link.root]
    axes = [axis for axis in range(3) if tip[axis] != root[axis]]
    written, at = scheme.bars[link.place], ("scheme", "bars", link.place)
    if not axes:
        raise Refusal(
            msg('the bar "{bar}" has no length: its nodes coincide', bar=written), msg("move one of them"), at
        )
    if len(axes) > 1:
        differing = all_of(*(AXES[axis] for axis in axes))
        message = msg('the bar "{bar}" is skew: its nodes differ in {axes}', bar=written, axes=differing)
        raise Refusal(message, msg("a bar runs along one axis: make the other two coordinates of its nodes equal"), at)
    axis = axes[0]
    sense = 1 if root[axis] > tip[axis] else -1
    low, high = (scheme.nodes[name][axis] for name in (link.tip, link.root)[::sense])
    return Bar(link.name, number, link.first, link.tip, link.root, axis, sense, data.stretch(low, high, number))


def _refuse_contact(scheme: FrameScheme, bars: dict[int, Bar], points: dict[str, list[float]]) -> None:
    """Bars may meet only at a node that they share."""
    seen: list[tuple[int, set[str], list[list[float]]]] = []
    for place, bar in bars.items():
        ends, box = {bar.tip, bar.root}, [sorted(pair) for pair in zip(points[bar.tip], points[bar.root], strict=True)]
        for other, its_ends, its_box in seen:
            common = [min(one[1], two[1]) - max(one[0], two[0]) for one, two in zip(box, its_box, strict=True)]
            if min(common) >= 0 and (max(common) > 0 or not ends & its_ends):
                message = msg(
                    'the bars "{one}" and "{other}" run into each other',
                    one=scheme.bars[other],
                    other=scheme.bars[place],
                )
                mend = msg("move a node: bars meet only at their ends, and never close a loop")
                raise Refusal(message, mend, ("scheme", "bars", max(place, other)))
        seen.append((place, ends, box))


def _spread(data: Data, load: FrameLoad, axis: int, bar: Bar, start: str) -> None:
    values = load.distributed or []
    if data.number(values[0]) == data.number(values[-1]):
        values = values[:1]
    ends = [point_load(data, value, load.direction.sign, "q", KN_PER_M) for value in values]
    if any(ends):
        sign = next(one[1] for one in ends if one)
        sizes = [one[0] * (one[1] * sign) if one else 0.0 for one in ends][:: 1 if start == bar.tip else -1]
        bar.spreads.append(Spread(axis, sign, sizes[0], sizes[1] if len(sizes) > 1 else None))
