"""A beam under a falling weight."""

from sopromat.figures import parts
from sopromat.figures.beams import Sketch
from sopromat.figures.canvas import GREY, HAIR, MEDIUM, THIN, Canvas
from sopromat.figures.members import View
from sopromat.kinds.impact.solve import Working
from sopromat.notation import Notation
from sopromat.worksheet.units import KN, M, si_unit


def scheme(notation: Notation, working: Working) -> Canvas:
    bending, statics = working.plane.bending, working.statics
    sketch = Sketch(Canvas(notation), View.whole(bending.member, notation))
    canvas, x = sketch.canvas, sketch.view.xs[working.at]
    sketch.axis()
    sketch.restraints(bending.restraints)
    base = 14.0 if statics.height else 0.5
    canvas.shape([(x - 3, base), (x + 3, base), (x + 3, base + 5), (x - 3, base + 5)], MEDIUM, GREY)
    canvas.label(
        notation.named(statics.weight, KN if statics.weight >= 1000 else si_unit(KN.dimension)), (x, base + 5), "N"
    )
    if statics.height:
        side = -1 if working.at else 1
        canvas.arrow([(x, base - 1), (x, 5)], THIN, head=0.8)
        canvas.line([(x + 3 * side, base), (x + 8.5 * side, base)], HAIR)
        parts.dimension(
            canvas,
            (x + 7 * side, 0.4),
            (x + 7 * side, base),
            [notation.named(statics.height, M)],
            "W" if side < 0 else "E",
        )
    sketch.dimensions()
    sketch.letters(working.layout.names)
    return canvas
