"""An eccentrically loaded section: the force's point, the stresses and the kern."""

import math
from itertools import pairwise

from sopromat.figures import dimensions, parts
from sopromat.figures.canvas import DASHED, GREY, HAIR, MEDIUM, REACTION, THIN, Canvas
from sopromat.figures.plan import DOTTED, USUAL, Plan, outwards
from sopromat.figures.sections import room_for
from sopromat.figures.stresses import Stressed, stress_diagram
from sopromat.kinds.eccentric.kern import boundary
from sopromat.kinds.eccentric.loading import Loading
from sopromat.kinds.eccentric.solve import Column, Working
from sopromat.mechanics.composite import Composite
from sopromat.mechanics.parts import Point
from sopromat.notation import Notation
from sopromat.worksheet.terms import symbol_of, total
from sopromat.worksheet.units import MM, ONE


def _force(plan: Plan, at: Point) -> None:
    point = plan.at(*at)
    plan.canvas.circle(point, 1.5, MEDIUM, colour=REACTION)
    plan.canvas.circle(point, 0.55, THIN, REACTION, REACTION)
    plan.canvas.label(
        "F", [(point[0] + dx, point[1] + dy) for dx in (1, -1) for dy in (1, -1)], "NE NW SE SW", REACTION
    )


def _axes(plan: Plan, loading: Loading) -> None:
    alpha = loading.axes.alpha
    for turn, name in enumerate("zy"):
        plan.axis(plan.centroid, turn * math.pi / 2, name)
    for turn, name in enumerate("uv" if alpha is not None else ""):
        plan.axis(plan.centroid, float(alpha or 0.0) + turn * math.pi / 2, name, 11)
    plan.centre(alpha or 0.0)


def _bases(notation: Notation, section: Composite, point: Point) -> list[float]:
    """What the force's z and y are dimensioned from: an axis that the drawing shows, or else the nearest side."""
    bases = []
    for along, (axis, centre) in enumerate((("y", section.z_C), ("z", section.y_C))):
        marks = [mark[along] for mark in dimensions.marks_of(notation, section, along)]
        is_axis = (section.shape != "composite" or axis in section.mirrors) and not centre
        is_side = any(abs(mark) < 1e-12 for mark in marks)
        bases.append(0.0 if is_axis or is_side else min(marks, key=lambda mark: abs(mark - point[along])))
    return bases


def _distances(notation: Notation, section: Composite, point: Point) -> list[tuple[float, float]]:
    """Each base, and the force's distance from it."""
    return [
        (base, total([at, -base]) if at >= base else total([base, -at]))
        for base, at in zip(_bases(notation, section, point), point, strict=True)
    ]


def _is_on_a_side(plan: Plan, point: Point, along: int) -> bool:
    """Whether the force stands on a side that the section's own chain places. A handout serves other data too."""
    notation, section = plan.canvas.notation, plan.section
    if notation.bare or section.shape != "composite":
        return False
    at = float(point[along])
    return any(abs(mark[along] - at) < 1e-9 for mark in dimensions.marks_of(notation, section, along)) and any(
        abs(one[along] - at) + abs(other[along] - at) < 1e-9
        and (one[1 - along] - point[1 - along]) * (other[1 - along] - point[1 - along]) <= 1e-18
        for part in section.parts
        if not part.circle
        for one, other in pairwise([*part.corners, part.corners[0]])
    )


def _dimension_force(plan: Plan, point: Point, symbolic: bool) -> None:
    """Above the figure and on its left, clear of its own chains."""
    canvas, (x, y) = plan.canvas, plan.at(*point)
    top, left = plan.box[3] + 5, plan.box[0] - 6
    for along, (base, distance) in enumerate(_distances(canvas.notation, plan.section, point)):
        if not distance or (not symbolic and _is_on_a_side(plan, point, along)):
            continue
        start = float(base) * plan.scale
        texts = dimensions.texts_for(canvas.notation, distance, symbolic)
        if symbol_of(point[along]) == f"{'zy'[along]}_{{F}}":
            texts = [symbol_of(point[along]) if point[along] > 0 else f"|{symbol_of(point[along])}|"]
            if not canvas.notation.bare:
                texts = [f"{texts[0]} = {canvas.notation.number(float(distance), MM)}"]
        if along == 0:
            canvas.line([(x, y + 1.5), (x, top + 1.5)], HAIR, dashes=DOTTED)
            canvas.line([(start, plan.centroid[1]), (start, top + 1.5)], HAIR, dashes=DOTTED)
            parts.dimension(canvas, (start, top), (x, top), texts, "N NE NW")
        else:
            canvas.line([(x - 1.5, y), (left - 1.5, y)], HAIR, dashes=DOTTED)
            canvas.line([(plan.centroid[0], start), (left - 1.5, start)], HAIR, dashes=DOTTED)
            parts.dimension(canvas, (left, start), (left, y), texts, "W")


def scheme(notation: Notation, working: Working) -> Canvas:
    canvas = Canvas(notation)
    for column in working.columns:
        if (section := column.found.figure) and (point := column.point):
            plan = Plan.of(notation, section, room_for(section, USUAL), also=[point])
            plan.body()
            plan.dimensions(bool(column.choice.sought))
            for turn, (name, offset) in enumerate((("z", section.y_C), ("y", section.z_C))):
                if section.shape != "composite" or (name in section.mirrors and not offset):
                    plan.axis(plan.centroid, turn * math.pi / 2, name, 14 if turn else 7)
            _dimension_force(plan, point, bool(column.choice.sought))
            _force(plan, point)
            plan.numbers()
            canvas.put_below(plan.canvas)
    return canvas


def has_numbers(notation: Notation, working: Working) -> bool:
    """Whether any dimension of the scheme is a number, so that its caption must name the unit."""
    for column in working.columns:
        if (section := column.found.figure) and (point := column.point):
            symbolic = bool(column.choice.sought)
            if dimensions.has_numbers(notation, section, symbolic) or any(
                dimensions.shows_number(distance, symbolic and not symbol_of(at).endswith("_{F}"))
                for at, (_, distance) in zip(point, _distances(notation, section, point), strict=True)
            ):
                return True
    return False


def stresses(notation: Notation, loading: Loading) -> Canvas:
    plan = Plan.of(notation, loading.axes.section, (70.0, 60.0), also=[loading.point])
    plan.body(seams=False)
    _force(plan, loading.point)
    stress_diagram(
        plan, loading.gradient, [Stressed(one.name, one.point, one.stress or 0.0) for one in loading.extremes]
    )
    _axes(plan, loading)
    return plan.canvas


def neutral(notation: Notation, loading: Loading) -> Canvas:
    """Where no force is given, so that there are no stresses to plot."""
    plan = Plan.of(notation, loading.axes.section, (70.0, 60.0), also=[loading.point])
    plan.body(seams=False)
    _force(plan, loading.point)
    stress_diagram(plan, loading.gradient, [Stressed(one.name, one.point, one.factor) for one in loading.extremes], ONE)
    _axes(plan, loading)
    return plan.canvas


def kern(notation: Notation, column: Column) -> Canvas:
    loading = column.loading
    assert loading is not None
    section = loading.axes.section
    plan = Plan.of(notation, section, (100.0, 80.0))
    canvas = plan.canvas
    plan.body(None, seams=False)

    def on_paper(point: tuple[float, float]) -> tuple[float, float]:
        return plan.at(point[0] + float(section.z_C), point[1] + float(section.y_C))

    canvas.shape(map(on_paper, boundary(loading.axes)), MEDIUM, GREY)
    for number, tangent in enumerate(column.kern, 1):
        (x1, y1), (x2, y2) = plan.at(*tangent.touches[0]), plan.at(*tangent.touches[-1])
        dx, dy = -math.sin(tangent.normal) * 9, math.cos(tangent.normal) * 9
        canvas.line([(x1 - dx, y1 - dy), (x2 + dx, y2 + dy)], HAIR, dashes=DASHED)
        # Where no other line can claim the number: at the end of a long tangent, and beside a short one.
        if tangent.on_arc:
            canvas.label(str(number), (x1 + 0.3 * dy, y1 - 0.3 * dx), outwards(dy, -dx), size=8.5, ring=True)
        else:
            canvas.label(str(number), (x2 + dx, y2 + dy), outwards(dx, dy), size=8.5, ring=True)
        canvas.circle(on_paper(tangent.pole), 0.5, THIN, "#000000")
        canvas.label(str(number), on_paper(tangent.pole), outwards(*tangent.pole), size=9)
    for corner in column.corners:
        plan.dot(plan.at(*corner.point), corner.name, outwards(*map(float, corner.central)))
    _axes(plan, loading)
    return canvas
