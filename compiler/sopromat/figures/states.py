"""A beam's auxiliary states: under a unit load, and the primary system of the force method."""

from collections.abc import Mapping, Sequence

from sopromat.figures.beams import Sketch, reaction_loads
from sopromat.figures.canvas import Canvas
from sopromat.figures.diagrams import curve_of, draw_curve, stack
from sopromat.figures.members import View
from sopromat.mechanics.bending import Bending
from sopromat.mechanics.diagram import Ordinate
from sopromat.mechanics.force_method import ForceMethod
from sopromat.mechanics.member import Load, Spread
from sopromat.mechanics.mohr import unit_of
from sopromat.notation import BAR, Notation
from sopromat.worksheet.algebra import Quantity
from sopromat.worksheet.terms import symbol_of, term, total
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
    sketch.letters(names)
    return sketch


def _over_diagram(
    sketch: Sketch, state: Bending, symbol: str, unit: Unit, moments_on: str, middles: Sequence[int] = ()
) -> Canvas:
    xs, up = list(sketch.view.xs.values()), state.plane.turn * (1 if moments_on == "compressed" else -1)
    diagram = state.moment
    curve = curve_of(diagram, xs, up, _HEIGHT)
    for segment in middles:
        if total([diagram.left[segment], -diagram.right[segment]]):
            x = diagram.positions[segment] + diagram.length(segment) / 2
            curve.marks.append(Ordinate(x, total([diagram.left[segment], diagram.right[segment]]) / 2, segment))
    return stack(sketch.canvas, xs, [draw_curve(sketch.canvas.notation, curve, symbol, unit)])


def unit_state(
    notation: Notation,
    state: Bending,
    names: Mapping[int, str],
    moments_on: str,
    number: int = 0,
    unknown: str = "",
    middles: Sequence[int] = (),
) -> Canvas:
    """`number` and `unknown` are those of the redundant whose unit value this is.

    The segments in `middles` also show the ordinate that Simpson's rule takes.
    """
    load = unknown or ("M" if unit_of(state.loads) == ONE else "F")
    sketch = _sketch(notation, state, names, _named(state.loads, f"{load[0]}{BAR}{load[1:]} = 1"), unit=True)
    symbol = f"M̄_{{{number or state.plane.about}}}"
    return _over_diagram(sketch, state, symbol, unit_of(state.loads), moments_on, middles)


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
    sketch.letters(names)
    return sketch.canvas
