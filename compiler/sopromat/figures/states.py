"""A beam's auxiliary states: under a unit load, and the primary system of the force method."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from sopromat.figures import members
from sopromat.figures.beams import Sketch, reaction_loads
from sopromat.figures.canvas import Canvas
from sopromat.figures.diagrams import curve_of, draw_curve, stack
from sopromat.figures.members import View
from sopromat.mechanics.bending import Bending
from sopromat.mechanics.force_method import ForceMethod
from sopromat.mechanics.member import Load, Spread
from sopromat.mechanics.mohr import unit_of
from sopromat.notation import Notation
from sopromat.worksheet.algebra import Quantity
from sopromat.worksheet.terms import symbol_of, term
from sopromat.worksheet.units import KNM, ONE, Unit

_HEIGHT = 14.0


def _named(loads: Sequence[Load], caption: str) -> list[Load]:
    """Point loads that are captioned by a symbol alone."""
    size = term(Quantity(caption, 1.0, ONE))
    return [load._replace(size=size) for load in loads if not isinstance(load, Spread)]


def _sketch(notation: Notation, state: Bending, names: Mapping[int, str], loads: Sequence[Load], unit: bool) -> Sketch:
    sketch = Sketch(Canvas(notation), View.whole(state.member, notation), state.plane.turn)
    sketch.view.unitless = unit
    sketch.axis()
    sketch.restraints(state.restraints)
    sketch.loads(loads, reaction_loads(state))
    members.letters(sketch.canvas, sketch.view, names, defaultdict(lambda: -0.45))
    return sketch


def _over_diagram(sketch: Sketch, state: Bending, symbol: str, unit: Unit, moments_on: str) -> Canvas:
    xs, up = list(sketch.view.xs.values()), state.plane.turn * (1 if moments_on == "compressed" else -1)
    return stack(
        sketch.canvas, xs, [draw_curve(sketch.canvas.notation, curve_of(state.moment, xs, up, _HEIGHT), symbol, unit)]
    )


def unit_state(
    notation: Notation, state: Bending, names: Mapping[int, str], moments_on: str, number: int = 0, unknown: str = ""
) -> Canvas:
    """`number` and `unknown` are those of the redundant whose unit value this is."""
    caption = f"{unknown} = 1" if number else "F = 1" if unit_of(state.loads) != ONE else "M = 1"
    sketch = _sketch(notation, state, names, _named(state.loads, caption), unit=True)
    return _over_diagram(sketch, state, f"M̄_{{{number}}}" if number else "M̄", unit_of(state.loads), moments_on)


def loaded_state(
    notation: Notation, method: ForceMethod, bending: Bending, names: Mapping[int, str], moments_on: str
) -> Canvas:
    sketch = _sketch(notation, method.loaded, names, bending.loads, unit=False)
    return _over_diagram(sketch, method.loaded, "M_{F}", KNM, moments_on)


def primary_system(notation: Notation, method: ForceMethod, bending: Bending, names: Mapping[int, str]) -> Canvas:
    sketch = Sketch(Canvas(notation), View.whole(bending.member, notation), bending.plane.turn)
    sketch.axis()
    sketch.restraints(method.primary)
    sketch.view.unitless = True
    states = zip(method.units, method.unknowns, strict=True)
    unknowns = [load for unit, unknown in states for load in _named(unit.loads, symbol_of(unknown))]
    sketch.loads(bending.loads, unknowns)
    sketch.dimensions()
    members.letters(sketch.canvas, sketch.view, names, defaultdict(lambda: -0.45))
    return sketch.canvas
