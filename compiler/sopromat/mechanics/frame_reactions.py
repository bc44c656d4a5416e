"""The six reactions of a frame's clamp, signed along the axes and by the right-hand rule."""

from dataclasses import dataclass
from typing import NamedTuple

from sopromat.mechanics.frame import AXES, Couple, Force, Load, Skeleton, forces, moments, moved
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import total
from sopromat.worksheet.units import KN, KNM


class Reaction(NamedTuple):
    """`balance` is the left side of its equation, or None where no load enters that."""

    name: str
    axis: int
    is_moment: bool
    found: float
    balance: float | None


@dataclass(slots=True)
class Check:
    """Sums of moments, by axis, about a node that the equations did not use."""

    node: str
    sums: dict[str, float]


def find_reactions(sheet: Sheet, clamp: str, loads: list[Load]) -> list[Reaction]:
    """`loads` have their arms from the clamp."""
    found = []
    for stem, unit, terms_of in (("R", KN, forces), ("M", KNM, moments)):
        for axis, letter in enumerate(AXES):
            terms, symbol = terms_of(loads, axis), f"{stem}_{{{clamp}{letter}}}"
            balance = sum(terms) + sheet.variable(symbol, unit) if terms else None
            value = sheet.let(symbol, total([-term for term in terms]), unit)
            found.append(Reaction(f"{stem}_{clamp}{letter}", axis, stem == "M", value, balance))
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
