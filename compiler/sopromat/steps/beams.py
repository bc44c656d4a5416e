"""What every kind that bends a beam shares: its restraints, its planes and their answers."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from sopromat.errors import Refusal
from sopromat.mechanics.bending import Bending, bend
from sopromat.mechanics.equilibrium import Plane, Restraints
from sopromat.mechanics.member import Load, Support
from sopromat.mechanics.peaks import Peak, peaks
from sopromat.source.data import Data
from sopromat.source.members import MemberScheme
from sopromat.source.scope import Value
from sopromat.steps.layout import Layout, place_supports


@dataclass(slots=True)
class BentPlane:
    """`peaks` are written out, segment by segment, on a worked sheet only."""

    bending: Bending
    peaks: list[list[Peak]] = field(default_factory=list)


def restrain(
    layout: Layout, scheme: MemberScheme, hinges: Sequence[Value] = (), reserved: Sequence[str] = ()
) -> Restraints:
    """The supports and hinges, once they are known to hold the beam still; `reserved` names belong to other points."""
    supports = place_supports(layout, scheme.supports, reserved)
    clamps = {support.at for support in supports if support.type == "fixed"}
    stations: set[int] = set()
    for hinge in hinges:
        at = layout.station[hinge]
        if at in (0, layout.member.last) or at in stations or at in clamps:
            raise Refusal("a hinge cannot stand at an end, on a clamp or on another hinge", "move or remove it", hinge)
        stations.add(at)
    layout.name(sorted(stations), reserved)
    named = tuple(Support(layout.names[at], at, "hinge") for at in sorted(stations))
    restraints = Restraints(tuple(supports), named, layout.member.last)
    if (loose := restraints.loose_piece()) is not None:
        start, end = (layout.member.positions[at] for at in loose)
        part = f"its part from {start:g} to {end:g} m" if hinges else "it"
        mend = "give it two supports or one clamp" + (", and one more support for each hinge" if hinges else "")
        raise Refusal(f"the beam is a mechanism: {part} is free to move", mend, scheme.supports)
    if restraints.redundancy:
        message = f"the beam is statically indeterminate (degree {restraints.redundancy}); this is not solved yet"
        raise Refusal(message, "leave two supports or one clamp", scheme.supports)
    return restraints


def bend_plane(data: Data, plane: Plane, layout: Layout, restraints: Restraints, loads: list[Load]) -> BentPlane:
    """Solve one plane, and answer with its reactions and the ordinates of its diagrams."""
    sheet = data.sheet
    bending = bend(sheet, plane, layout.member, restraints, loads)
    across, about = (plane.across, plane.about) if plane.tagged else ("", "")
    answers, reactions = sheet.answers, iter(bending.reactions)
    for support in restraints.supports:
        answers[f"R_{support.name}{across}"] = next(reactions)
        if support.type == "fixed":
            answers[f"M_{support.name}{about}"] = next(reactions)
    answers[f"Q{across}_left"], answers[f"Q{across}_right"] = bending.shear.left, bending.shear.right
    answers[f"M{about}_left"], answers[f"M{about}_right"] = bending.moment.left, bending.moment.right
    if bending.working is None:
        return BentPlane(bending)
    layout.name(range(layout.member.last + 1))
    return BentPlane(bending, [peaks(sheet, bending, cut) for cut in bending.working.cuts])
