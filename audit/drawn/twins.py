"""A load that has no term of its own is held to the same load in a figure that has been checked."""

from dataclasses import dataclass
from typing import NamedTuple

from audit.drawn.arrows import family, sense
from audit.drawn.loads import Load
from audit.drawn.members import Member
from audit.drawn.shapes import middle, sign
from audit.drawn.terms import Judge

_RULE = "a load points different ways in two figures"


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
        here = [(member, twin) for member, twin in own if not seen.extent or {*member.extent(twin)} == {*seen.extent}]
        if own and seen.sense:
            holds = any(sense(twin) == seen.sense for _, twin in here)
            judge.record(load, holds, _RULE, f"{own[0][1]} in {own[0][0].drawing.name}")

    def check_rest(self, member: Member, judge: Judge) -> None:
        """The two couples at a hinge have one name, and are told apart by their sides."""
        for load in (one for one in member.loads if not one.verdicts):
            is_paired = load.turn and sum(one.name == load.name for one in member.loads) > 1
            own = [pair for pair in self.checked if not is_paired or _side(*pair) == _side(member, load)]
            Twins(own).compare(
                load, {load.name}, Seen(family(load), member.up, sense(load), member.extent(load)), judge
            )


def _side(member: Member, load: Load) -> int:
    return sign(middle(load.points)[0] - member.foot(load), 1.0)
