"""A compressed member: its ends, its buckled shape and its section."""

import math
from collections.abc import Callable

from sopromat.figures import parts
from sopromat.figures.canvas import DASHED, HAIR, HEAVY, MEDIUM, THICK, THIN, Canvas
from sopromat.figures.dimensions import has_numbers
from sopromat.figures.plan import Plan
from sopromat.kinds.buckling.working import Column, Working
from sopromat.notation import Notation
from sopromat.worksheet.units import KN, ONE, M

# The buckled shape over the height t, from 0 at the foot to 1.
_SHAPES: dict[str, Callable[[float], float]] = {
    "pinned-pinned": lambda t: math.sin(math.pi * t),
    "fixed-free": lambda t: 1 - math.cos(math.pi * t / 2),
    "fixed-pinned": lambda t: (math.sin(4.493 * t) - 4.493 * math.cos(4.493 * t) + 4.493 * (1 - t)) / 6.28,
    "fixed-fixed": lambda t: (1 - math.cos(math.tau * t)) / 2,
}


def scheme(notation: Notation, working: Working) -> Canvas:
    canvas, height = Canvas(notation), 26.0 if notation.bare else 48.0
    canvas.line([(0, 0), (0, height)], HEAVY)
    if working.ends:
        canvas.line(
            [(5 * _SHAPES[working.ends](step / 40), height * step / 40) for step in range(41)], THIN, dashes=DASHED
        )
        _ends(canvas, height, *working.ends.split("-"))
    else:
        for index, mu in enumerate(working.strut.mu.values()):
            if not index or mu is not working.strut.mu["z"]:
                canvas.label(notation.named(mu, ONE), (1, height / 2 - 6 * index), "E")
    canvas.arrow([(0, height + 12), (0, height + 1)])
    canvas.label(notation.named(working.force, KN) if working.force else "F", (0.6, height + 9), "E")
    for y in (0, height):
        canvas.line([(-1.5, y), (-11.5, y)], HAIR)
    parts.dimension(canvas, (-10, 0), (-10, height), [notation.named(working.strut.length, M)], "W")
    for column in working.columns:
        if column.figure:
            plan = Plan.of(notation, column.figure, (50.0, 45.0))
            plan.body()
            if _is_dimensioned(column):
                plan.dimensions(bool(column.choice.sought))
            for turn, name in enumerate("zy"):
                plan.axis(plan.centroid, turn * math.pi / 2, name, 5)
            if column.choice.table.parts:
                plan.numbers()
            beside = Canvas(notation)
            beside.paste(plan.canvas, 0, height / 2 + 4 - (plan.box[1] + plan.box[3]) / 2)
            canvas.put_beside(beside, 10)
    return canvas


def has_millimetres(notation: Notation, working: Working) -> bool:
    """Whether the scheme gives a section's size as a number, whose unit the caption must name."""
    return any(
        has_numbers(notation, column.figure, bool(column.choice.sought))
        for column in working.columns
        if column.figure and _is_dimensioned(column)
    )


def _is_dimensioned(column: Column) -> bool:
    """A lone profile is known by its number."""
    return bool(column.choice.table.parts or not column.choice.profile)


def _ends(canvas: Canvas, height: float, foot: str, head: str) -> None:
    if foot == "fixed":
        parts.ground(canvas, (-5, 0), (5, 0), THICK)
    else:
        parts.support(canvas, "pin", 0, 0, 1.2)
    if head == "pinned":
        canvas.line([(0, height), (6, height)], MEDIUM)
        for x in (0, 6):
            canvas.circle((x, height), 0.8)
        parts.ground(canvas, (6.8, height - 3), (6.8, height + 3))
    elif head == "fixed":
        for side in (1, -1):
            parts.ground(
                canvas, (1.2 * side, height - 2.5 - 2.5 * side), (1.2 * side, height - 2.5 + 2.5 * side), THICK
            )
