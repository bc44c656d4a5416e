"""An eccentrically loaded section: the force's point, the stresses and the kern."""

import math

from sopromat.figures.canvas import DASHED, GREY, HAIR, MEDIUM, REACTION, THIN, Canvas
from sopromat.figures.sections import Plan
from sopromat.figures.stresses import Stressed, stress_diagram
from sopromat.kinds.eccentric.kern import boundary
from sopromat.kinds.eccentric.loading import Loading
from sopromat.kinds.eccentric.solve import Column, Working
from sopromat.notation import Notation


def _force(plan: Plan, loading: Loading) -> None:
    point = plan.at(*loading.point)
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
    plan.dot(plan.centroid, "C")


def scheme(notation: Notation, working: Working) -> Canvas:
    canvas = Canvas(notation)
    for column in working.columns:
        if loading := column.loading:
            plan = Plan.of(notation, loading.axes.section, also=[loading.point])
            plan.body()
            plan.dimensions(bool(column.choice.sought), [loading.point])
            _force(plan, loading)
            plan.numbers()
            canvas.put_below(plan.canvas)
    return canvas


def stresses(notation: Notation, loading: Loading) -> Canvas:
    plan = Plan.of(notation, loading.axes.section, (70.0, 60.0), also=[loading.point])
    plan.body(seams=False)
    _force(plan, loading)
    stress_diagram(
        plan, loading.gradient, [Stressed(one.name, one.point, one.stress or 0.0) for one in loading.extremes]
    )
    _axes(plan, loading)
    return plan.canvas


def kern(notation: Notation, column: Column) -> Canvas:
    loading = column.loading
    assert loading is not None
    section = loading.axes.section
    plan = Plan.of(notation, section, (110.0, 95.0))
    canvas = plan.canvas
    plan.body(None, seams=False)

    def on_paper(point: tuple[float, float]) -> tuple[float, float]:
        return plan.at(point[0] + float(section.z_C), point[1] + float(section.y_C))

    canvas.shape(map(on_paper, boundary(loading.axes)), MEDIUM, GREY)
    for number, tangent in enumerate(column.kern, 1):
        (x1, y1), (x2, y2) = plan.at(*tangent.touches[0]), plan.at(*tangent.touches[-1])
        dx, dy = -math.sin(tangent.normal) * 9, math.cos(tangent.normal) * 9
        canvas.line([(x1 - dx, y1 - dy), (x2 + dx, y2 + dy)], HAIR, dashes=DASHED)
        outside = ((x1 + x2) / 2 + 0.3 * dy, (y1 + y2) / 2 - 0.3 * dx)
        canvas.label(str(number), outside, _outwards(dy, -dx), size=8.5, ring=True)
        canvas.circle(on_paper(tangent.pole), 0.5, THIN, "#000000")
        canvas.label(str(number), on_paper(tangent.pole), _outwards(*tangent.pole), size=9)
    _axes(plan, loading)
    return canvas


def _outwards(dx: float, dy: float) -> str:
    compass = ("E", "NE", "N", "NW", "W", "SW", "S", "SE")
    index = round(math.atan2(dy, dx) / (math.pi / 4))
    return " ".join(compass[(index + turn) % 8] for turn in (0, 1, -1))
