"""A beam's scheme and its elastic line."""

from collections.abc import Mapping

from sopromat.figures.beams import sketch_scheme
from sopromat.figures.canvas import Canvas
from sopromat.figures.diagrams import Plot, under
from sopromat.kinds.beam.solve import Working
from sopromat.mechanics.bending import Bending
from sopromat.mechanics.diagram import Diagram
from sopromat.notation import Notation
from sopromat.worksheet.units import MM


def scheme(notation: Notation, working: Working) -> Canvas:
    return sketch_scheme(notation, working.plane.bending, working.layout.names, solved=False)[0].canvas


def elastic_line(notation: Notation, bending: Bending, names: Mapping[int, str], line: Diagram) -> Canvas:
    sketch, y = sketch_scheme(notation, bending, names, solved=False)
    return under(sketch.canvas, list(sketch.view.xs.values()), [Plot(line, "v", MM, bare=True)], y)
