"""A load against the same load in the other figures. That is the only check of one that has no term of its own."""

from dataclasses import dataclass
from typing import NamedTuple

from audit.drawn.arrows import family, sense
from audit.drawn.loads import Load
from audit.drawn.members import Member
from audit.drawn.shapes import middle, sign
from audit.drawn.terms import Judge
from sopromat.figures.canvas import BLACK

_RULE = "a load differs between two figures"


class Seen(NamedTuple):
    """How a load would be drawn in the plane whose axis points `up`; `extent` is empty where its place is not shown."""

    family: str
    up: int
    sense: int
    extent: tuple[int, ...] = ()


@dataclass
class Twins:
    checked: list[tuple[Member, Load]]

    def compare(self, load: Load, names: set[str], seen: Seen, judge: Judge) -> None:
        """`names` are its own symbol and those of its parts. One symbol may serve loads in both planes."""
        own = [
            (member, twin)
            for member, twin in self.checked
            if twin.name in names and family(twin) == seen.family and (seen.family != "across" or member.up == seen.up)
        ]
        here = [(member, twin) for member, twin in own if not seen.extent or _is_at(member, twin, seen.extent)]
        if own and seen.sense:
            holds = any(sense(twin) == seen.sense for _, twin in here)
            judge.record(load, holds, _RULE, f"{own[0][1]} in {own[0][0].drawing.name}")

    def check_scheme(self, member: Member, judge: Judge) -> None:
        """A given load stands in the same place in every figure. Two couples at a hinge differ only by their sides."""
        others = [pair for pair in self.checked if pair[0] is not member]
        for load in (one for one in member.loads if not one.is_unit and (one.colour == BLACK or not one.verdicts)):
            is_paired = load.turn and sum(one.name == load.name for one in member.loads) > 1
            own = [pair for pair in others if not is_paired or _side(*pair) == _side(member, load)]
            # The loads q, qa and qa² share a symbol.
            own = [pair for pair in own if pair[1].sort == load.sort]
            seen = Seen(family(load), member.up, sense(load), member.extent(load))
            Twins(own).compare(load, {load.name}, seen, judge)


def _is_at(member: Member, twin: Load, extent: tuple[int, ...]) -> bool:
    """A load that tapers has its label at one end, which must be the same end."""
    own = member.extent(twin)
    return own == extent if family(twin) == "across" and twin.taper < 1e-6 else {*own} == {*extent}


def _side(member: Member, load: Load) -> int:
    return sign(middle(load.points)[0] - member.foot(load), 1.0)
