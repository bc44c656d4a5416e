"""The diagrams of a bar in tension or a shaft in torsion."""

from sopromat.figures.canvas import Canvas
from sopromat.figures.diagrams import Plot, under
from sopromat.figures.rods import outline, sketch_scheme
from sopromat.notation import Notation
from sopromat.steps.action import plain
from sopromat.steps.rod_working import Response, Rod
from sopromat.worksheet.units import DEGREE, MM, MPA, RAD


def _plots(rod: Rod, response: Response) -> dict[str, Plot]:
    action = rod.action
    plots = {"force": Plot(rod.diagram, plain(action.force), action.force_unit)}
    if response.stress_diagram and response.shift_diagram:
        plots["stress"] = Plot(response.stress_diagram, plain(action.stress), MPA)
        plots["shift"] = Plot(response.shift_diagram, plain(action.shift), DEGREE if action.change_unit == RAD else MM)
    return plots


def diagrams(notation: Notation, rod: Rod, response: Response, apart: bool = False, complete: bool = True) -> Canvas:
    """Under the loaded scheme: all the diagrams, or that of the internal force alone."""
    sketch, y = sketch_scheme(notation, rod, response, True, apart)
    plots = list(_plots(rod, response).values())
    return under(sketch.canvas, list(sketch.view.xs.values()), plots if complete else plots[:1], y)


def diagram(notation: Notation, rod: Rod, response: Response, of: str) -> Canvas:
    """That of the "stress" or of the "shift", low enough to stand in its own step."""
    sketch = outline(notation, rod, response)
    return under(sketch.canvas, list(sketch.view.xs.values()), [_plots(rod, response)[of]], -min(sketch.halves))
