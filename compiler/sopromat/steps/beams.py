"""What every kind that bends a beam shares: its restraints, its planes and their answers."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from sopromat.errors import Refusal
from sopromat.mechanics.bending import Bending, bend, name_intensities
from sopromat.mechanics.equilibrium import Plane, Restraints
from sopromat.mechanics.force_method import MAX_REDUNDANTS, ForceMethod, solve_redundant
from sopromat.mechanics.member import Couple, Load, Support
from sopromat.mechanics.mohr import Middles, middles
from sopromat.mechanics.peaks import Peak, peaks
from sopromat.messages import msg
from sopromat.source.data import Data
from sopromat.source.members import BeamScheme, BendingLoad, NamedPoint
from sopromat.source.scope import Value
from sopromat.steps.headings import CLAMP_MOMENT, MOMENT_LEFT, MOMENT_RIGHT, REACTION, SHEAR_LEFT, SHEAR_RIGHT
from sopromat.steps.layout import Layout, lay_out, place_load, place_supports
from sopromat.steps.lengths import Lengths
from sopromat.steps.sizing import Choice, weigh
from sopromat.worksheet.answers import Answers
from sopromat.worksheet.sheet import Sheet, WorkedSheet


@dataclass(slots=True)
class BentPlane:
    """The rest is a report's: `peaks` by segment, and the middle ordinates of the final and the loaded diagram."""

    bending: Bending
    method: ForceMethod | None
    names: dict[int, str] = field(default_factory=dict)
    peaks: list[list[Peak]] = field(default_factory=list)
    middles: Middles | None = None
    loaded_middles: Middles | None = None

    @property
    def lengths(self) -> Lengths:
        return Lengths(self.bending.member)

    @property
    def primary(self) -> Restraints:
        """A determinate system, to which a unit load may be applied."""
        return self.method.primary if self.method else self.bending.restraints


def lay_out_beam(data: Data, scheme: BeamScheme, points: Sequence[Value]) -> Layout:
    return lay_out(data, scheme.length, [*(support.at for support in scheme.supports), *scheme.hinges, *points])


def restrain(layout: Layout, scheme: BeamScheme, points: Sequence[NamedPoint] = (), spared: str = "") -> Restraints:
    """The supports and hinges, once they are known to hold the beam still.

    `points` take their names before hinges. The `spared` letters mean something else in the solution.
    """
    supports = place_supports(layout, scheme.supports)
    if points:
        _name_points(layout, scheme, points)
        supports = [support._replace(name=layout.names[support.at]) for support in supports]
    clamps = {support.at for support in supports if support.type == "fixed"}
    stations: set[int] = set()
    for hinge in scheme.hinges:
        at = layout.station[hinge]
        if at in (0, layout.member.last) or at in stations or at in clamps:
            raise Refusal(
                msg("a hinge cannot stand at an end, on a clamp or on another hinge"), msg("move or remove it"), hinge
            )
        stations.add(at)
    # Answers are named after supports, so only the other points can leave E to the modulus.
    layout.reserved |= {"E", *spared}
    if stations:
        layout.name(sorted(stations))
    named = tuple(Support(layout.names[at], at, "hinge") for at in sorted(stations))
    restraints = Restraints(tuple(supports), named, layout.member.last)
    if (loose := _loose_piece(restraints)) is not None:
        start, end = (layout.member.positions[at] for at in loose)
        message = msg("the beam is a mechanism: it is free to move")
        mend = msg("give it two supports or one clamp")
        if named:
            message = msg(
                "the beam is a mechanism: its part from {start:g} to {end:g} m is free to move", start=start, end=end
            )
            mend = msg("give it two supports or one clamp, and one more support for each hinge")
        raise Refusal(message, mend, scheme.supports)
    if restraints.redundancy > MAX_REDUNDANTS:
        message = msg(
            "the beam is {redundancy} times statically indeterminate; the limit is {most}",
            redundancy=restraints.redundancy,
            most=MAX_REDUNDANTS,
        )
        raise Refusal(message, msg("remove some supports"), scheme.supports)
    return restraints


_loose_piece = lru_cache(maxsize=1024)(Restraints.loose_piece)


def _name_points(layout: Layout, scheme: BeamScheme, points: Sequence[NamedPoint]) -> None:
    """A station prints under one name: the first that the author gave it."""
    named = {layout.station[support.at] for support in scheme.supports if support.name}
    lettered = set(layout.names.values())
    layout.reserved = lettered | {point.name for point in points}
    for point in points:
        at = layout.station[point.at]
        if at not in named and layout.names.get(at) != point.name:
            if at in layout.names:
                layout.answered_as[at] = layout.names[at]
            # A name that a support elsewhere has already is printed with a prime.
            layout.names[at] = point.name + "′" * (point.name in lettered)
        named.add(at)


def place_bending_load(data: Data, layout: Layout, restraints: Restraints, load: BendingLoad, sign: int) -> Load | None:
    placed = place_load(data, layout, load, sign)
    if load.side and not load.moment:
        raise Refusal(msg("only a moment at a hinge has a side"), msg('remove "side"'), load)
    if isinstance(placed, Couple) and any(hinge.at == placed.at for hinge in restraints.hinges):
        if load.side is None:
            raise Refusal(
                msg("a moment at a hinge acts on one of the two pieces"),
                msg('add side = "left" or side = "right"'),
                load,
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
        name = layout.answered_as.get(support.at, support.name)
        answers[REACTION.of(name + across, support.name + across)] = next(reactions)
        if support.type == "fixed":
            answers[CLAMP_MOMENT.of(name + about, support.name + about)] = next(reactions)
    answers[SHEAR_LEFT.of(across, plane.across)] = bending.shear.left
    answers[SHEAR_RIGHT.of(across, plane.across)] = bending.shear.right
    answers[MOMENT_LEFT.of(about, plane.about)] = bending.moment.left
    answers[MOMENT_RIGHT.of(about, plane.about)] = bending.moment.right
    sheet.answer(answers)
    if bending.working is None:
        return BentPlane(bending, method)
    if isinstance(sheet, WorkedSheet):
        layout.reserved |= sheet.taken
    layout.name(range(layout.member.last + 1))
    for cut in bending.working.cuts:
        name_intensities(sheet, plane, cut)
    found = [peaks(sheet, bending, cut) for cut in bending.working.cuts]
    loaded = middles(sheet, method.loaded.moment) if method else None
    return BentPlane(bending, method, layout.names, found, middles(sheet, bending.moment), loaded)


def did_sections(sheet: Sheet, choices: Sequence[Choice], is_judged: bool) -> None:
    """The tasks of a beam's sections: each is sized, checked or just has its stress found."""
    for choice in choices if sheet.worked else ():
        task = "beam.task_size" if choice.sought else "beam.task_check" if is_judged else "beam.task_stress"
        sheet.did(task, shape=choice.table.shape, profile=choice.profile if choice.table.number else None)


class Economy(NamedTuple):
    """Where the lightest of several sections fails its check: the name of the lightest that passes, if any does."""

    sound: str | None


def economy(checked: Sequence[tuple[Choice, bool]]) -> Economy | None:
    """Each section comes with whether it passes."""
    entries = weigh(choice for choice, _ in checked)
    sound = [one.name for one in weigh(choice for choice, ok in checked if ok) if one.is_lightest]
    if len(entries) < 2 or any(one.is_lightest and one.name in sound for one in entries):
        return None
    return Economy(sound[0] if sound else None)


def did_comparison(sheet: Sheet, choices: Sequence[Choice]) -> None:
    if sheet.worked and len(weigh(choices)) > 1:
        sheet.did("sizing.task_compare")
