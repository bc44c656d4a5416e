"""A beam's scheme and its elastic line."""

from collections.abc import Mapping

from sopromat.figures.beams import sketch_scheme
from sopromat.figures.canvas import BLACK, THIN, Canvas
from sopromat.figures.diagrams import Plot, under
from sopromat.figures.sections import given
from sopromat.kinds.beam.solve import Working
from sopromat.mechanics.bending import Bending
from sopromat.mechanics.diagram import Diagram
from sopromat.notation import Notation
from sopromat.worksheet.units import MM


def scheme(notation: Notation, working: Working) -> Canvas:
    """The points asked for are marked. A handout, with no other letters or figures, names them and adds sections."""
    bending = working.plane.bending
    sketch, _ = sketch_scheme(notation, bending, working.layout.names, solved=False)
    asked = {motion.at: motion.point for motion in working.deflections.motions}
    marked = {one.at for one in (*bending.restraints.supports, *bending.restraints.hinges)}
    for at in sorted(asked.keys() - marked):
        sketch.canvas.circle((sketch.view.xs[at], 0), 0.7, THIN, BLACK)
    if notation.bare:
        sketch.letters(asked, always=True)
        for design in working.designs:
            if design.table.parts and design.figure:
                section = given(notation, design.figure, bool(design.choice.sought))
                if len(working.designs) > 1:
                    box = section.finish().bounds
                    section.label(f"⟦{design.table.name}⟧", (box.centre[0], box.top), "N", leader=False)
                _put_beside(sketch.canvas, section)
    return sketch.canvas


def _put_beside(canvas: Canvas, other: Canvas) -> None:
    own, box = canvas.finish().bounds, other.finish().bounds
    canvas.paste(other, own.right + 6 - box.left, own.centre[1] - box.centre[1])


def elastic_line(notation: Notation, bending: Bending, names: Mapping[int, str], line: Diagram) -> Canvas:
    sketch, y = sketch_scheme(notation, bending, names, solved=False)
    return under(sketch.canvas, list(sketch.view.xs.values()), [Plot(line, "v", MM, bare=True)], y)
