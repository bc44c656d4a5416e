"""A beam in oblique bending, and the stresses in its dangerous section."""

import math
from collections.abc import Sequence

from sopromat.figures import end_views, parts, spatial
from sopromat.figures.beams import Sketch
from sopromat.figures.canvas import Canvas, arc
from sopromat.figures.members import View
from sopromat.figures.plan import Plan
from sopromat.figures.stresses import Stressed, stress_diagram
from sopromat.kinds.oblique.outlines import outline
from sopromat.kinds.oblique.solve import Design, Working
from sopromat.notation import Notation
from sopromat.steps.two_planes import Candidate
from sopromat.worksheet.units import DEGREE


def scheme(notation: Notation, working: Working) -> Canvas:
    """With end views: one for each section, which a handout leaves to its words, and one for each inclined load."""
    sketch = spatial.member(notation, working.loads, working.loads.applied)
    canvas, radius, views = spatial.finish(sketch, working.layout.names), 4.5 if notation.bare else 9.0, []
    for design in () if notation.bare else working.designs:
        if design.solid or len(working.designs) > 1 or not working.loads.inclined:
            views.append(view := Canvas(notation))
            outline(view, design, radius, dimensioned=True)
            end_views.axes(view, radius + 7)
    for applied in working.loads.inclined:
        views.append(view := Canvas(notation))
        for design in working.designs[:1]:
            outline(view, design, radius, dimensioned=False)
        end_views.axes(view, radius + 8)
        end_views.inclined_load(view, applied, radius)
    return end_views.attach(canvas, views, sketch.view.ends[1] / 2)


def places(notation: Notation, working: Working, candidates: Sequence[Candidate]) -> Canvas:
    """The bare beam, with the sections that were compared inside its segments."""
    sketch = Sketch(Canvas(notation), View.whole(working.layout.member, notation))
    sketch.axis()
    sketch.restraints(working.loads.restraints)
    spatial.mark_sections(sketch, candidates)
    sketch.dimensions()
    sketch.letters(working.layout.names)
    return sketch.canvas


def stresses(notation: Notation, design: Design) -> Canvas:
    """Seen from +x. In each quadrant stand the signs of the stress from M_z and from M_y."""
    figure, danger = design.figure, design.danger
    assert figure is not None and danger is not None and design.beta is not None
    spot = danger.spot
    gradient = -spot.M_y / figure.get("I_y"), -spot.M_z / figure.get("I_z")
    signs, plan = Plan.of(notation, figure, (28.0, 28.0), -1), Plan.of(notation, figure, (38.0, 38.0), -1)
    for one in (signs, plan):
        one.body(seams=False)
        for turn, name in enumerate("zy"):
            one.axis(one.centroid, turn * math.pi / 2, name, 9)
    for z in (1, -1):
        for y in (1, -1):
            x, top = signs.box[0 if z > 0 else 2], signs.box[3 if y > 0 else 1]
            causes = [sense for sense in (-spot.M_z * y, -spot.M_y * z) if sense]
            for index, sense in enumerate(causes):
                parts.sign(signs.canvas, (x + (index - (len(causes) - 1) / 2) * 4 - z * 1.5, top + 3.5 * y), sense > 0)
    extremes = [
        Stressed(name, figure.outline.furthest(way * gradient[0], way * gradient[1]), stress)
        for name, way, stress in zip("12", (1, -1), design.stresses, strict=True)
    ]
    stress_diagram(plan, gradient, extremes)
    if spot.M_z and spot.M_y:
        slope = math.copysign(float(design.beta), gradient[0] * gradient[1])
        # Clear of the section where the neutral line reaches so far, so that the label needs no leader.
        radius = min(4 - plan.box[0], 8 + plan.box[3])
        path = arc((0, 0), radius, 180, 180 + math.degrees(slope))
        plan.canvas.line(path)
        anchors = [path[len(path) * share // 4] for share in (2, 1, 3)]
        plan.canvas.label(notation.named(design.beta, DEGREE), anchors, "W SW NW" if slope > 0 else "W NW SW")
    signs.canvas.put_beside(plan.canvas, 8)
    return signs.canvas
