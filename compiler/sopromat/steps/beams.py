"""What every kind that bends a beam shares: its restraints, its planes and their answers."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from sopromat.errors import Refusal
from sopromat.mechanics.bending import Bending, bend
from sopromat.mechanics.equilibrium import Plane, Restraints
from sopromat.mechanics.force_method import MAX_REDUNDANTS, ForceMethod, solve_redundant
from sopromat.mechanics.member import Couple, Load, Support
from sopromat.mechanics.peaks import Peak, peaks
from sopromat.source.data import Data
from sopromat.source.members import BeamScheme, BendingLoad, NamedPoint
from sopromat.source.scope import Value
from sopromat.steps.headings import CLAMP_MOMENT, MOMENT_LEFT, MOMENT_RIGHT, REACTION, SHEAR_LEFT, SHEAR_RIGHT
from sopromat.steps.layout import Layout, lay_out, place_load, place_supports
from sopromat.worksheet.answers import Answers


@dataclass(slots=True)
class BentPlane:
    """`peaks` are written out, segment by segment, on a worked sheet only."""

    bending: Bending
    method: ForceMethod | None
    peaks: list[list[Peak]] = field(default_factory=list)

    @property
    def primary(self) -> Restraints:
        """A determinate system, to which a unit load may be applied."""
        return self.method.primary if self.method else self.bending.restraints


def lay_out_beam(data: Data, scheme: BeamScheme, points: Sequence[Value]) -> Layout:
    return lay_out(data, scheme.length, [*(support.at for support in scheme.supports), *scheme.hinges, *points])


def restrain(layout: Layout, scheme: BeamScheme, points: Sequence[NamedPoint] = ()) -> Restraints:
    """The supports and hinges, once they are known to hold the beam still. `points` take their names before hinges."""
    supports = place_supports(layout, scheme.supports)
    for point in points:
        # A name that a support elsewhere has already is printed with a prime.
        layout.names.setdefault(layout.station[point.at], point.name + "′" * (point.name in layout.names.values()))
    clamps = {support.at for support in supports if support.type == "fixed"}
    stations: set[int] = set()
    for hinge in scheme.hinges:
        at = layout.station[hinge]
        if at in (0, layout.member.last) or at in stations or at in clamps:
            raise Refusal("a hinge cannot stand at an end, on a clamp or on another hinge", "move or remove it", hinge)
        stations.add(at)
    if stations:
        layout.name(sorted(stations))
    named = tuple(Support(layout.names[at], at, "hinge") for at in sorted(stations))
    restraints = Restraints(tuple(supports), named, layout.member.last)
    if (loose := _loose_piece(restraints)) is not None:
        start, end = (layout.member.positions[at] for at in loose)
        part = f"its part from {start:g} to {end:g} m" if named else "it"
        mend = "give it two supports or one clamp" + (", and one more support for each hinge" if named else "")
        raise Refusal(f"the beam is a mechanism: {part} is free to move", mend, scheme.supports)
    if restraints.redundancy > MAX_REDUNDANTS:
        message = f"the beam is {restraints.redundancy} times statically indeterminate; the limit is {MAX_REDUNDANTS}"
        raise Refusal(message, "remove some supports", scheme.supports)
    return restraints


_loose_piece = lru_cache(maxsize=1024)(Restraints.loose_piece)


def place_bending_load(data: Data, layout: Layout, restraints: Restraints, load: BendingLoad, sign: int) -> Load | None:
    placed = place_load(data, layout, load, sign)
    if load.side and not load.moment:
        raise Refusal("only a moment at a hinge has a side", 'remove "side"', load)
    if isinstance(placed, Couple) and any(hinge.at == placed.at for hinge in restraints.hinges):
        if load.side is None:
            raise Refusal(
                "a moment at a hinge acts on one of the two pieces", 'add side = "left" or side = "right"', load
            )
        return placed._replace(side=1 if load.side == "right" else -1)
    return placed


def bend_plane(data: Data, plane: Plane, layout: Layout, restraints: Restraints, loads: list[Load]) -> BentPlane:
    """Solve one plane, and answer with its reactions and the ordinates of its diagrams."""
    sheet, method = data.sheet, None
    if restraints.redundancy:
        bending, method = solve_redundant(sheet, plane, layout.member, restraints, loads)
    else:
        bending = bend(sheet, plane, layout.member, restraints, loads)
    across, about = (plane.across, plane.about) if plane.tagged else ("", "")
    answers: Answers = {}
    reactions = iter(bending.reactions)
    for support in restraints.supports:
        answers[REACTION.of(support.name + across)] = next(reactions)
        if support.type == "fixed":
            answers[CLAMP_MOMENT.of(support.name + about)] = next(reactions)
    answers[SHEAR_LEFT.of(across, plane.across)] = bending.shear.left
    answers[SHEAR_RIGHT.of(across, plane.across)] = bending.shear.right
    answers[MOMENT_LEFT.of(about, plane.about)] = bending.moment.left
    answers[MOMENT_RIGHT.of(about, plane.about)] = bending.moment.right
    sheet.answer(answers)
    if bending.working is None:
        return BentPlane(bending, method)
    layout.name(range(layout.member.last + 1))
    found = [peaks(sheet, bending, cut) for cut in bending.working.cuts]
    return BentPlane(bending, method, found)
