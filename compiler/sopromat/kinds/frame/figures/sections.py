"""A bar's dangerous section, seen along its own x: y is up and z to the right."""

import math
from dataclasses import replace

from sopromat.figures import parts
from sopromat.figures.canvas import BLACK, DASHED, GREY, HAIR, MEDIUM, THICK, THIN, WHITE, Canvas, Point
from sopromat.kinds.frame.figures.view import facing, step
from sopromat.kinds.frame.groups import Group
from sopromat.kinds.frame.sections import BarSection
from sopromat.kinds.frame.sizing import Check, Design
from sopromat.kinds.frame.stresses import CORNER, LONG_SIDE, SHORT_SIDE
from sopromat.mechanics.diagram import horner
from sopromat.notation import Notation
from sopromat.worksheet.units import MM

_HALF = 10.0
# The room for a row of sections, in mm.
_ROW = 164.0


def section(notation: Notation, design: Design, check: Check, is_brief: bool = False) -> Canvas:
    """With the force line, the neutral line of bending, and the points checked.

    A brief one gives its sizes as bare numbers.
    """
    canvas, cut, shape = Canvas(notation), design.danger.loading.cut, check.section
    wide, high = _outline(canvas, shape)
    for name, way, half in (("z", (1.0, 0.0), wide), ("y", (0.0, 1.0), high)):
        canvas.arrow([step((0, 0), way, -half - 2), step((0, 0), way, half + 6)], HAIR, head=0.7)
        canvas.label(f"{name}_{{{cut.bar.number}}}", step((0, 0), way, half + 6), facing(way, 5), leader=False)

    forces = check.place.forces
    Mz, My = (
        math.copysign(size, horner(cut.polynomial(name), float(forces.s)))
        for name, size in (("Mz", forces.Mz), ("My", forces.My))
    )
    # The moments compress the side to which the force line points.
    pressed = (My / float(forces.M), Mz / float(forces.M)) if forces.M else (0.0, 1.0)
    if check.angles:
        phi = float(check.angles[1])
        bent = math.copysign(math.sin(phi), My), math.copysign(math.cos(phi), Mz)
        _ray(canvas, pressed, wide, high, "⟦" + notation.words["forceline"] + "⟧", MEDIUM, DASHED)
        _ray(canvas, (bent[1], -bent[0]), wide, high, "⟦" + notation.words["neutral"] + "⟧", THICK, None)

    for point in check.points:
        z, y = (-point.flank * math.copysign(1, part) for part in pressed)
        if shape.is_round:
            spot = step((0, 0), pressed, -point.flank * _HALF)
        elif point.number in (LONG_SIDE, SHORT_SIDE):
            spot = (0.0, y * high) if (point.number == LONG_SIDE) == shape.long_along_z else (z * wide, 0.0)
        elif point.number == CORNER:
            spot = z * wide, y * high
        else:
            spot = z * wide * bool(My), y * high * bool(Mz)
        canvas.circle(spot, 0.8, THIN, BLACK)
        if point.number:
            canvas.label(str(point.number), spot, facing(spot, 5))
    _dimensions(canvas, shape, wide, high, is_brief)
    return canvas


def sections(notation: Notation, group: Group) -> list[Canvas]:
    """Several bars' sections, in rows. The numbers on their axes tell them apart."""
    rows: list[Canvas] = []
    for design in group.drawn:
        check = design.checks[-1]
        if any(design is other for other in group.at_the_corner):
            check = replace(check, points=[point._replace(number=CORNER) for point in check.points])
        one = section(notation, design, check, True).finish()
        if not rows or sum(own.bounds.right - own.bounds.left for own in (rows[-1], one)) + 2 > _ROW:
            rows.append(Canvas(notation))
        rows[-1].put_beside(one, 2)
    return rows


def _outline(canvas: Canvas, shape: BarSection) -> tuple[float, float]:
    """Returns half its width and half its height."""
    if shape.is_round:
        canvas.circle((0, 0), _HALF, THICK, GREY)
        if shape.ratio:
            canvas.circle((0, 0), _HALF * float(shape.ratio), THICK, WHITE)
        return _HALF, _HALF
    long = _HALF * min(1.25, shape.elongation)
    wide, high = (long, max(2.0, long / shape.elongation))[:: 1 if shape.long_along_z else -1]
    canvas.shape([(-wide, -high), (wide, -high), (wide, high), (-wide, high)], THICK, GREY)
    return wide, high


def _ray(
    canvas: Canvas, way: Point, wide: float, high: float, text: str, weight: float, dashes: tuple[float, ...] | None
) -> None:
    """A line through the centre, named at the end that is further from the dimensions."""
    reach = min(wide / max(abs(way[0]), 1e-9), high / max(abs(way[1]), 1e-9)) + 4.5
    way = way if way[0] + way[1] > 0 else (-way[0], -way[1])
    canvas.line([step((0, 0), way, -reach), step((0, 0), way, reach)], weight, dashes=dashes)
    canvas.label(text, step((0, 0), way, reach), facing(way, 5), size=9.5)


def _dimensions(canvas: Canvas, shape: BarSection, wide: float, high: float, is_brief: bool) -> None:
    sizes, named = shape.sizes, canvas.notation.number if is_brief else canvas.notation.named
    across = sizes["d"] if shape.is_round else sizes["h" if shape.shape == "rectangle" and shape.h_along_z else "b"]
    y = -high - 6
    for x in (-wide, wide):
        canvas.line([(x, 0 if shape.is_round else -high), (x, y - 1.5)], HAIR)
    parts.dimension(
        canvas,
        (-wide, y),
        (wide, y),
        ["∅" + canvas.notation.number(across, MM) if shape.is_round else named(across, MM)],
        "S",
    )
    if shape.shape == "rectangle":
        x = -wide - 6
        for level in (-high, high):
            canvas.line([(-wide, level), (x - 1.5, level)], HAIR)
        parts.dimension(canvas, (x, -high), (x, high), [named(sizes["b" if shape.h_along_z else "h"], MM)], "W")
