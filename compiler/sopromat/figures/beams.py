"""A beam in one plane: its scheme, its cut-off parts and its diagrams."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from sopromat.figures import members, parts
from sopromat.figures.canvas import BLACK, HEAVY, MEDIUM, REACTION, THIN, Canvas, Point, arc
from sopromat.figures.diagrams import Plot, under
from sopromat.figures.members import View
from sopromat.mechanics.bending import Bending, Cut
from sopromat.mechanics.equilibrium import Piece, Restraints
from sopromat.mechanics.member import Couple, Force, Load, Spread
from sopromat.notation import Notation
from sopromat.worksheet.terms import symbol_of
from sopromat.worksheet.units import KN, KN_PER_M, KNM

_ARROW, _BAND, _BAND_GAP = 10.0, 6.0, 5.5
_AXIS = 0.45
_RING_GAP = 3.0


@dataclass
class Sketch:
    """A beam being drawn. `up` is −1 for the horizontal plane, which is seen from above, with z down the page."""

    canvas: Canvas
    view: View
    up: int = 1
    roof: dict[int, float] = field(default_factory=lambda: defaultdict(lambda: _AXIS))
    floor: dict[int, float] = field(default_factory=lambda: defaultdict(lambda: -_AXIS))
    rings: dict[int, float] = field(default_factory=dict)
    at_hinges: Counter[tuple[int, int]] = field(default_factory=Counter)
    bands: dict[int, float] = field(default_factory=dict)
    # Where each varying load's outline meets the cut.
    corners: dict[int, Point] = field(default_factory=dict)
    # Where an extension line begins, if a reaction's value is written across it.
    cleared: dict[int, float] = field(default_factory=dict)

    def axis(self) -> None:
        self.canvas.line([(x, 0) for x in self.view.ends], HEAVY)

    def restraints(self, restraints: Restraints, supports: bool = True) -> None:
        for support in restraints.supports if supports else ():
            parts.support(self.canvas, support.type, self.view.xs[support.at], self.view.side(support.at))
            self.floor[support.at] = -5.5 if support.type == "fixed" else -parts.SUPPORT_DEPTH
        for hinge in restraints.hinges:
            if hinge.at in self.view.xs:
                self.canvas.circle((self.view.xs[hinge.at], 0), 1.1)

    def loads(self, loads: Sequence[Load], reactions: Sequence[Load] = ()) -> None:
        spreads = [load for load in loads if isinstance(load, Spread)]
        for spread, level in zip(spreads, members.levels(spreads), strict=True):
            self._spread(spread, _AXIS + level * (_BAND + _BAND_GAP))
        for group, colour in ((loads, BLACK), (reactions, REACTION)):
            couples = [load for load in group if isinstance(load, Couple)]
            for couple in couples:
                shared = sum((other.at, other.side) == (couple.at, couple.side) for other in couples) > 1
                (self._hinge_couple if couple.side else self._couple)(couple, colour, shared)
        for load in loads:
            if isinstance(load, Force):
                self._force(load)
        for load in reactions:
            if isinstance(load, Force):
                self._reaction(load)

    def dimensions(self, x: float | None = None) -> float:
        y = min([-2.0, *self.floor.values()]) - (6.5 if min(self.floor.values(), default=0) > -9 else 4.0)
        tops = {at: min(self.floor[at], self.cleared.get(at, 0.0)) for at in self.view.xs}
        members.dimensions(self.canvas, self.view, tops, y, x)
        return y

    def letters(self, names: Mapping[int, str], always: bool = False) -> None:
        members.letters(self.canvas, self.view, names, defaultdict(lambda: -_AXIS), always)

    def intensity_at_cut(self, spread: Spread, symbol: str) -> None:
        self.canvas.label(symbol, self.corners[id(spread)], "N NW NE")

    def _spread(self, spread: Spread, base: float) -> None:
        start, end, first, last = self.view.extent(spread)
        # Of what is drawn, so that the thin end of a triangle still has room for its arrows.
        largest = max(abs(first), abs(last))
        arrows = max(2, round((end - start) / 3.6))
        outline = []
        for step in range(arrows + 1):
            x, intensity = start + (end - start) * step / arrows, first + (last - first) * step / arrows
            top = base + _BAND * abs(intensity) / largest
            outline.append((x, top))
            if top - base > 1.6:
                self.canvas.arrow([(x, base), (x, top)][:: 1 if intensity * self.up > 0 else -1], THIN, head=0.65)
        self.canvas.line(outline, MEDIUM)
        if base > _AXIS:
            self.canvas.line([(start, base), (end, base)], THIN)
        for at in range(spread.start, spread.end + 1):
            self.roof[at] = max(self.roof[at], base + _BAND)
            self.bands[at] = self.roof[at] + 0.6
        if spread.last is None:
            anchors = [(start + (end - start) * share, base + _BAND) for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
            self.canvas.label(self.view.caption(self.canvas, spread.first, KN_PER_M), anchors, "N")
            return
        for at, size, corner, sides in (
            (spread.start, spread.first, outline[0], "NE N NW"),
            (spread.end, spread.last, outline[-1], "NW N NE"),
        ):
            if at not in self.view.xs:
                self.corners[id(spread)] = corner
            elif size:
                self.canvas.label(self.view.caption(self.canvas, size, KN_PER_M), corner, sides)

    def _force(self, force: Force) -> None:
        x, roof = self.view.xs[force.at], self.roof[force.at]
        stacked = roof < 0
        foot = -roof + 1 if stacked else _AXIS
        top = foot + _ARROW * 0.8 if stacked else max(roof + 6, _ARROW + 1)
        self.canvas.arrow([(x, foot), (x, top)][:: force.sign * self.up])
        self.canvas.label(
            self.view.caption(self.canvas, force.size, KN),
            [(x + 0.6, top - 1.8), (x - 0.6, top - 1.8), (x, top)],
            self._sides(force.at),
        )
        # A negative roof marks a force that the next one must stand on.
        self.roof[force.at] = -top

    def _sides(self, at: int) -> str:
        return "W E N" if self.view.side(at) > 0 and self.view.cut is None else "E W N"

    def _reaction(self, force: Force) -> None:
        x, top = self.view.xs[force.at], self.floor[force.at] - (0 if self.view.in_symbols else 0.6)
        self.canvas.arrow([(x, top - _ARROW), (x, top)][:: force.sign * self.up], colour=REACTION)
        anchors = [(x + dx, top - _ARROW * share) for share in (0.5, 0.25) for dx in (0.6, -0.6)]
        caption = self.view.caption(self.canvas, force.size, KN)
        self.canvas.label(caption, anchors, self._sides(force.at)[:3], REACTION)
        self.floor[force.at] = top - _ARROW - (0 if self.view.in_symbols else 2)
        reach = self.canvas.width_of(caption) + 2.5
        near = [at for at, other in self.view.xs.items() if abs(other - x) < reach]
        if min(near) < force.at < max(near):
            self.cleared |= dict.fromkeys(near, top - _ARROW * 0.75)

    def _hinge_couple(self, couple: Couple, colour: str, shared: bool) -> None:
        """It stands over the piece that it acts on."""
        x, radius = self.view.xs[couple.at], 6.0 if self.roof[couple.at] <= _AXIS else 9.0
        radius += _RING_GAP * self.at_hinges[couple.at, couple.side]
        self.at_hinges[couple.at, couple.side] += 1
        path = arc((x, 0), radius, *((-35, 75) if couple.side > 0 else (105, 215)))
        self.canvas.arrow(path[:: couple.sign * self.up], colour=colour)
        anchor = x + 0.6 * radius * couple.side, 0.85 * radius
        caption = self.view.caption(self.canvas, couple.size, KNM)
        if shared:
            self.canvas.callout(caption, clear_of_heads(path), colour)
        else:
            self.canvas.label(caption, anchor, "NE E" if couple.side > 0 else "NW W", colour)

    def _couple(self, couple: Couple, colour: str, shared: bool) -> None:
        # At an end the arc stands outside the beam.
        at, side = couple.at, self.view.side(couple.at)
        # Within a distributed load the arc stands above it, on a stem.
        x, y = self.view.xs[at], 0.0 if side else self.bands.get(at, 0.0)
        radius = self.rings[at] = self.rings[at] + _RING_GAP if at in self.rings else 7.5 if side else 4.5 if y else 5.5
        middle = 90 - 65 * side if side else 90
        path = arc((x, y), radius, middle - 75, middle + 75)[:: couple.sign * self.up]
        self.canvas.arrow(path, colour=colour)
        self.canvas.circle((x, 0), 0.6, THIN, colour, colour)
        if not side:
            self.canvas.line([(x, 0), (x, y), path[0]], MEDIUM if y else THIN, colour)
        self.roof[at] = max(self.roof[at], y + radius)
        anchors = [(x + dx * radius, y + dy * radius) for dx, dy in ((0, 1), (0.75, 0.75), (-0.75, 0.75))]
        caption = self.view.caption(self.canvas, couple.size, KNM)
        if shared:
            self.canvas.callout(caption, clear_of_heads(path), colour)
        else:
            self.canvas.label(caption, anchors, "N NE NW", colour)


def clear_of_heads(path: Sequence[Point]) -> list[Point]:
    """The points of an arc at which a leader may start, the highest first."""
    return sorted(path[5:-5:2], key=lambda point: -point[1])


def reaction_loads(bending: Bending) -> list[Load]:
    """In their true directions; those of a state that was not derived on the page have no symbols."""
    if bending.working:
        return [equation.load for equation in bending.working.equilibrium.reactions if equation.found]
    found, loads = iter(bending.reactions), list[Load]()
    for support in bending.restraints.supports:
        for sort, turn in ((Force, 1), (Couple, bending.plane.turn))[: 1 + (support.type == "fixed")]:
            if size := next(found):
                loads.append(sort(support.at, abs(size), turn if size > 0 else -turn))
    return loads


def sketch_scheme(notation: Notation, bending: Bending, names: Mapping[int, str], solved: bool) -> tuple[Sketch, float]:
    """The scheme, and the height of its dimension line. Once `solved`, it has reactions and numbered segments."""
    sketch = Sketch(Canvas(notation), View.whole(bending.member, notation), bending.plane.turn)
    sketch.axis()
    sketch.restraints(bending.restraints)
    sketch.loads(bending.loads, reaction_loads(bending) if solved else ())
    y = sketch.dimensions()
    sketch.letters(names)
    if solved:
        members.segment_numbers(sketch.canvas, sketch.view, y - 0.5)
    if not notation.bare:
        directions = {"x": (1.0, 0.0), bending.plane.across: (0.0, sketch.up)}
        parts.axes(sketch.canvas, (-20, y + (0 if sketch.up > 0 else 5)), directions)
    return sketch, y


def diagrams(
    notation: Notation, bending: Bending, names: Mapping[int, str], moments_on: str, shear: bool = True
) -> Canvas:
    sketch, y = sketch_scheme(notation, bending, names, solved=True)
    plane, cuts = bending.plane, bending.working.cuts if bending.working else []
    origins = [(peak, cut.body.origin) for cut in cuts for peak in bending.moment.peaks(cut.body.segment)[:1]]
    up = plane.turn * (1 if moments_on == "compressed" else -1)
    plots = [
        Plot(bending.shear, f"Q_{{{plane.across}}}", KN, plane.turn),
        Plot(bending.moment, f"M_{{{plane.about}}}", KNM, up, origins=origins),
    ]
    return under(sketch.canvas, list(sketch.view.xs.values()), plots[0 if shear else 1 :], y)


def free_piece(notation: Notation, bending: Bending, piece: Piece, names: Mapping[int, str]) -> Canvas:
    """A beam or one of its parts, freed of its supports and neighbours, with the forces as its equations have them."""
    sketch = Sketch(Canvas(notation), View.between(bending.member, piece.start, piece.end), bending.plane.turn)
    sketch.axis()
    sketch.restraints(bending.restraints, supports=False)
    sketch.loads(piece.loads, [*piece.passed, *(equation.assumed for equation in piece.equations)])
    sketch.dimensions()
    sketch.letters(names)
    return sketch.canvas


def cut_off(notation: Notation, bending: Bending, cut: Cut, names: Mapping[int, str]) -> Canvas:
    """The kept part, with Q and M at the cut in their positive directions."""
    body, pieces = cut.body, bending.working.equilibrium.pieces if bending.working else []
    reactions = [load for piece in pieces for load in piece.reactions] or reaction_loads(bending)
    sketch = Sketch(Canvas(notation), View.of(body))
    is_reaction = [any(load is reaction for reaction in reactions) for load in body.loads]
    sketch.axis()
    sketch.restraints(bending.restraints, supports=False)
    sketch.loads(
        *(
            [load for load, own in zip(body.loads, is_reaction, strict=True) if own == wanted]
            for wanted in (False, True)
        )
    )
    canvas, x, out = sketch.canvas, sketch.view.cut or 0.0, 1 if body.from_left else -1
    side = "E" if out > 0 else "W"
    canvas.line([(x, -2), (x, 2)], MEDIUM)
    canvas.arrow([(x + 2 * out, 5 * out), (x + 2 * out, -5 * out)])
    canvas.label(symbol_of(cut.shear.formula), (x + 2 * out, 5), f"N N{side}")
    canvas.arrow([(x + out * dx, dy) for dx, dy in arc((2, 0), 6, -55, 55)])
    canvas.label(symbol_of(cut.moment.formula), (x + 8 * out, 0), side)
    for spread, intensity in zip(cut.varying, cut.intensities, strict=True):
        sketch.intensity_at_cut(spread, symbol_of(intensity))
    sketch.dimensions(cut.x)
    sketch.letters(names)
    return canvas
