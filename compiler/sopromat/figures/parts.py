"""The standard symbols of a scheme: supports, dimensions and axes; and the x scale that a stack of drawings shares."""

import math
from collections.abc import Sequence
from itertools import pairwise

from sopromat.figures.canvas import HAIR, MEDIUM, THICK, THIN, Canvas, Point
from sopromat.figures.placement import Box

SPAN = 118.0
SUPPORT_DEPTH = 8.0
SIGN_RADIUS = 1.7
_SHORTEST = 11.0


def ruler(positions: Sequence[float], span: float = SPAN) -> list[float]:
    """Where the stations are drawn: to scale, except that a segment too short to hold a label is widened."""
    lengths = [end - start for start, end in pairwise(positions)]
    shortest = min(_SHORTEST, 0.8 * span / len(lengths))
    widened: set[int] = set()
    while True:
        rest = sum(length for index, length in enumerate(lengths) if index not in widened)
        scale = (span - shortest * len(widened)) / rest
        short = {index for index, length in enumerate(lengths) if length * scale < shortest} - widened
        if not short:
            break
        widened |= short
    xs = [0.0]
    for index, length in enumerate(lengths):
        xs.append(xs[-1] + (shortest if index in widened else length * scale))
    return xs


def ground(canvas: Canvas, start: Point, end: Point, weight: float = MEDIUM) -> None:
    """A line hatched on the right of the way from `start` to `end`."""
    canvas.line([start, end], weight)
    length = math.dist(start, end)
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    ticks = max(2, round(length / 1.4))
    for tick in range(ticks + 1):
        x, y = start[0] + dx * length * tick / ticks, start[1] + dy * length * tick / ticks
        canvas.line([(x, y), (x + 1.5 * (dy - dx), y - 1.5 * (dx + dy))], THIN)


def wall(canvas: Canvas, x: float, side: int, half: float = 5.0) -> None:
    """A clamp whose wall lies to the left (−1) or the right (1); with 0 it grips the member in the middle."""
    if side:
        ground(canvas, (x, -side * half), (x, side * half), THICK)
    else:
        for turn in (1, -1):
            ground(canvas, (x + 2.5 * turn, turn * (half - 4)), (x - 2.5 * turn, turn * (half - 4)), THICK)


def support(canvas: Canvas, kind: str, x: float, side: int, y: float = 0.0) -> None:
    """`side` says at which end a clamp stands, as for `wall`."""
    if kind == "fixed":
        wall(canvas, x, side)
        return
    foot = y - SUPPORT_DEPTH + 1.5
    if kind == "pin":
        canvas.shape([(x, y - 1.2), (x - 2.6, foot), (x + 2.6, foot)], MEDIUM)
    else:
        canvas.line([(x, y - 1.2), (x, foot + 0.8)], MEDIUM)
        canvas.circle((x, foot + 0.8), 0.8)
    canvas.circle((x, y - 1.2), 0.8)
    ground(canvas, (x - 3.4, foot), (x + 3.8, foot))


def dimension(canvas: Canvas, start: Point, end: Point, labels: Sequence[str], sides: str = "N S") -> None:
    """A dimension line with the first of `labels` that fits along it, or else the last."""
    middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    length = math.dist(start, end)
    for tip in (start, end):
        canvas.arrow([middle, tip], THIN, head=min(0.8, length / 8))
    room = length - 1.5 if abs(end[0] - start[0]) > abs(end[1] - start[1]) else math.inf
    canvas.label(next((text for text in labels if canvas.width_of(text) < room), labels[-1]), middle, sides)


def chain(
    canvas: Canvas, xs: Sequence[float], tops: Sequence[float], y: float, labels: Sequence[Sequence[str]]
) -> None:
    """A dimension chain at the height `y`, with an extension line down from each of `tops`."""
    for x, top in zip(xs, tops, strict=True):
        canvas.line([(x, top), (x, y - 1.5)], HAIR)
    for start, end, texts in zip(xs, xs[1:], labels, strict=False):
        dimension(canvas, (start, y), (end, y), texts)


def sign(canvas: Canvas, centre: Point, positive: bool) -> None:
    x, y = centre
    canvas.circle(centre, SIGN_RADIUS, THIN)
    canvas.signs.append(Box(x - SIGN_RADIUS, y - SIGN_RADIUS, x + SIGN_RADIUS, y + SIGN_RADIUS))
    canvas.line([(x - 1, y), (x + 1, y)], MEDIUM)
    if positive:
        canvas.line([(x, y - 1), (x, y + 1)], MEDIUM)


def axes(canvas: Canvas, origin: Point, directions: dict[str, Point], length: float = 7.0) -> None:
    for name, (dx, dy) in directions.items():
        tip = origin[0] + dx * length, origin[1] + dy * length
        canvas.arrow([origin, tip], THIN, head=0.75)
        canvas.label(name, tip, "E W N S" if abs(dy) > abs(dx) else "N S E W", leader=False)
