"""The arrows of a beam, a bar or a shaft in one plane, against the equations of equilibrium and the laws of its cuts.

On paper a force is positive upwards or to the right, and a couple counter-clockwise or with its vector to the right.
"""

import math
from functools import partial

from audit.drawn.loads import Load
from audit.drawn.members import Member
from audit.drawn.shapes import sign
from audit.drawn.terms import Judge
from audit.drawn.text import Equation, Law, Printed, names, terms

_PLANES = {"Y": 1, "Q_y": 1, "M_z": 1, "Z": -1, "Q_z": -1, "M_y": -1}


def family(load: Load) -> str:
    if load.sort in ("twist", "twists"):
        return "twist"
    return "along" if not load.turn and not sign(load.way[1]) else "across"


def sense(load: Load) -> int:
    return load.turn or sign(load.way[1] if family(load) == "across" else load.way[0])


def check_whole(member: Member, judge: Judge) -> None:
    printed, loads = judge.printed, [load for load in member.loads if not load.is_unit]
    for equation in printed.equations:
        if not any(map(judge.is_internal, names(equation.side))):
            _check_equation(member, loads, judge, equation, member.letters.get(equation.total.removeprefix("M_")))
    # A law that is quoted again, among another plane's, is still that of the part for which it was written.
    kept: dict[str, int] = {}
    for law in printed.laws:
        quantity, segment = law.parts
        if 0 < segment < len(member.xs) and _PLANES.get(quantity, member.up) == member.up:
            expected = partial(_in_law, member, quantity, segment, kept.setdefault(law.name, kept_side(member, law)))
            judge.compare(loads, expected, law.formula, law.place, law.text)


def check_piece(member: Member, judge: Judge) -> None:
    """A part of a hinged beam stands before its own equations."""
    end = min((place for place in judge.printed.figures.values() if place > judge.place), default=math.inf)
    own = [one for one in judge.printed.equations if judge.place <= one.place < end and not one.is_check]
    own = [one for one in own if not any(map(judge.is_internal, names(one.side)))]
    _check_nothing_is_missing(member, judge, own)
    for equation in own:
        _check_equation(member, member.loads, judge, equation, member.letters.get(equation.total.removeprefix("M_")))


def check_cut(member: Member, judge: Judge) -> None:
    """A cut-off part's equations are those of the internal forces that it shows."""
    inner = [load for load in member.loads if judge.is_internal(load.name)]
    own = [one for one in judge.printed.equations if names(one.side) & {load.name for load in inner}]
    _check_nothing_is_missing(member, judge, own)
    for equation in own:
        _check_equation(member, member.loads, judge, equation, member.extent(inner[0])[0])


def _check_nothing_is_missing(member: Member, judge: Judge, equations: list[Equation]) -> None:
    """A varying load may have a symbol at its far end, outside the part. If it has no other, it is given that one."""
    symbols = {name for one in equations for name in names(one.side)} - {load.name for load in member.loads}
    missing = sorted(name for name in symbols if judge.power(name) is not None)
    spread = [name for name in missing if judge.power(name) == (0 if equations[0].total == "M_x" else -1)]
    rows = [load for load in member.loads if load.is_spread]
    nameless = [load for load in rows if not load.name]
    # A trapezium's far symbol shares a term with its near one.
    own = [names(term) for one in equations for _, term in terms(one.side)]
    paired = {name for term in own if term & {load.name for load in rows} for name in term}
    if len(nameless) == len(alone := [name for name in spread if name not in paired]) == 1:
        nameless[0].name = alone[0]
    for name in missing:
        if name not in spread or not rows:
            judge.tally.fault("a term has no arrow", f"{name} in {judge.figure}")


def kept_side(member: Member, law: Law) -> int:
    """1 if the law's x runs from the left end of its segment, −1 if from the right; 0 if that is not known."""
    if not law.reach:
        return 0
    *ends, origin = law.reach.points[-3:] or [""]
    if len(set(ends)) == 2 and origin in ends:
        return 1 if origin == ends[0] else -1
    return {law.parts[1] - 1: 1, law.parts[1]: -1}.get(member.letters.get(origin, -1), 0)


def plane_at(printed: Printed, place: int) -> int:
    """What names no plane is in that of the bending moments that follow it; after the last, in the last one's."""
    own = [(law.place, _PLANES[quantity]) for law in printed.laws if (quantity := law.parts[0]) in _PLANES]
    return next((up for at, up in own if at >= place), own[-1][1] if own else 1)


def _check_equation(member: Member, loads: list[Load], judge: Judge, equation: Equation, pivot: int | None) -> None:
    wanted = {"X": "along", "M_x": "twist"}.get(equation.total, "across")
    if wanted == "across" and _PLANES.get(equation.total, plane_at(judge.printed, equation.place)) != member.up:
        return

    def expected(load: Load) -> int | None:
        if wanted != "across":
            return sense(load)
        if not equation.total.startswith("M"):
            return 0 if load.turn else member.up * sense(load)
        if load.turn:
            return load.turn
        arms = {sign(at - pivot) for at in member.extent(load)} - {0} if pivot is not None else {1, -1}
        return None if len(arms) > 1 else sense(load) * sum(arms)

    judge.compare(
        [load for load in loads if family(load) == wanted], expected, equation.side, equation.place, equation.text
    )


def _in_law(member: Member, quantity: str, segment: int, kept: int, load: Load) -> int | None:
    """A level law does not say which part is kept, but its loads stand wholly on that side."""
    if family(load) != ("along" if quantity == "N" else "across" if quantity in _PLANES else "twist"):
        return None
    sides = {1 if at < segment else -1 for at in member.extent(load)}
    if kept and kept not in sides:
        return 0
    if not kept and len(sides) > 1:
        return None
    side = kept or sides.pop()
    if quantity not in _PLANES:
        return -side * sense(load)
    if quantity.startswith("Q"):
        return 0 if load.turn else member.up * side * sense(load)
    return member.up * (-side * load.turn or sense(load))
