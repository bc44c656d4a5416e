"""A beam's scheme and its elastic line."""

from collections.abc import Mapping

from sopromat.figures.beams import sketch_scheme
from sopromat.figures.canvas import BLACK, THIN, Canvas
from sopromat.figures.diagrams import Plot, under
from sopromat.kinds.beam.solve import Working
from sopromat.mechanics.bending import Bending
from sopromat.mechanics.diagram import Diagram
from sopromat.notation import Notation
from sopromat.worksheet.units import MM


def scheme(notation: Notation, working: Working) -> Canvas:
    """The points asked for are marked, and are named even on a handout, which has no other letters."""
    bending = working.plane.bending
    sketch, _ = sketch_scheme(notation, bending, working.layout.names, solved=False)
    asked = {motion.at: motion.point for motion in working.deflections.motions}
    marked = {one.at for one in (*bending.restraints.supports, *bending.restraints.hinges)}
    for at in sorted(asked.keys() - marked):
        sketch.canvas.circle((sketch.view.xs[at], 0), 0.7, THIN, BLACK)
    if notation.bare:
        sketch.letters(asked, always=True)
    return sketch.canvas


def elastic_line(notation: Notation, bending: Bending, names: Mapping[int, str], line: Diagram) -> Canvas:
    sketch, y = sketch_scheme(notation, bending, names, solved=False)
    return under(sketch.canvas, list(sketch.view.xs.values()), [Plot(line, "v", MM, bare=True)], y)
