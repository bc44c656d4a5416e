"""The figures to be measured, with their dimensions."""

from collections.abc import Sequence

from sopromat.figures.canvas import Canvas
from sopromat.figures.sections import given
from sopromat.notation import Notation
from sopromat.steps.geometry import Geometry


def scheme(notation: Notation, measured: Sequence[Geometry]) -> Canvas:
    canvas = Canvas(notation)
    for geometry in measured:
        canvas.put_below(given(notation, geometry.section))
    return canvas
