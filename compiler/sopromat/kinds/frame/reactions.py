"""The six reactions of a frame's clamp, signed along the axes and by the right-hand rule."""

from dataclasses import dataclass
from typing import NamedTuple

from sopromat.kinds.frame.skeleton import AXES, Couple, Force, Load, Skeleton, forces, moments, moved
from sopromat.steps.headings import CLAMP_MOMENT, REACTION
from sopromat.worksheet.answers import Heading
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import total


class Reaction(NamedTuple):
    """`balance` is the left side of its equation, or None where no load enters that."""

    heading: Heading
    axis: int
    is_moment: bool
    found: float
    balance: float | None

    @property
    def is_reversed(self) -> bool:
        return self.found < 0


@dataclass(slots=True)
class Check:
    """Sums of moments, by axis, about a node that the equations did not use."""

    node: str
    sums: dict[str, float]


def find_reactions(sheet: Sheet, clamp: str, loads: list[Load]) -> list[Reaction]:
    """`loads` have their arms from the clamp."""
    found = []
    for sort, terms_of in ((REACTION, forces), (CLAMP_MOMENT, moments)):
        for axis, letter in enumerate(AXES):
            terms, heading = terms_of(loads, axis), sort.of(clamp + letter)
            balance = sum(terms) + sheet.variable(heading.symbol, heading.unit) if terms else None
            value = sheet.find(heading, total([-term for term in terms]))
            found.append(Reaction(heading, axis, sort is CLAMP_MOMENT, value, balance))
    return found


def check_reactions(frame: Skeleton, loads: list[Load], reactions: list[Reaction]) -> Check:
    """About the node that gives an arm to the most of the clamp's forces."""
    origin = frame.points[frame.clamp]
    node = max(frame.points, key=lambda name: sum(a != b for a, b in zip(frame.points[name], origin, strict=True)))
    everything = loads + [
        (Couple if one.is_moment else Force)(one.axis, 1, one.found) for one in reactions if one.found
    ]
    for bar in reversed(frame.path(node)):
        everything = list(moved(everything, bar.axis, bar.sense * bar.length))
    sums = {letter: moments(everything, axis) for axis, letter in enumerate(AXES)}
    return Check(node, {letter: total(terms) for letter, terms in sums.items() if terms})
