"""The reactions of a statically determinate beam in one plane, found as a person finds them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from sopromat.mechanics.diagram import TIE
from sopromat.mechanics.member import Couple, Force, Load, Member, Spread, Support, left_end, resultants
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import bracket, tidy, total
from sopromat.worksheet.units import KN, KN_PER_M, KNM, Unit


class Plane(NamedTuple):
    """A plane of bending, worked as if its axis `across` pointed up.

    `turn` is the sense, in that view, of a positive turn about the axis `about`. `tagged` symbols carry the axis.
    """

    across: str
    about: str
    turn: int
    tagged: bool = True


ONLY_PLANE = Plane("y", "z", 1, tagged=False)
VERTICAL = Plane("y", "z", 1)
HORIZONTAL = Plane("z", "y", -1)


class Restraints(NamedTuple):
    """Supports and hinges, each named; `last` is the member's last station."""

    supports: tuple[Support, ...]
    hinges: tuple[Support, ...]
    last: int

    @property
    def pieces(self) -> list[tuple[int, int]]:
        bounds = [0, *(hinge.at for hinge in self.hinges), self.last]
        return list(pairwise(bounds))

    @property
    def redundancy(self) -> int:
        return sum(2 if support.type == "fixed" else 1 for support in self.supports) - 2 - len(self.hinges)

    @property
    def has_clamp(self) -> bool:
        return any(support.type == "fixed" for support in self.supports)

    @property
    def held_along(self) -> list[Support]:
        """The supports that also keep the beam from sliding along its axis."""
        return [support for support in self.supports if support.type in ("pin", "fixed")]

    def loose_piece(self) -> tuple[int, int] | None:
        """A piece between hinges that is free to move, if there is one."""
        held = {support.at for support in self.supports}
        clamps = {support.at for support in self.supports if support.type == "fixed"}
        loose = self.pieces
        while True:
            still = [
                (start, end)
                for start, end in loose
                if sum(start <= at <= end for at in held) >= 2 or any(start <= at <= end for at in clamps)
            ]
            if not still:
                return loose[0] if loose else None
            held.update(at for piece in still for at in piece)
            loose = [piece for piece in loose if piece not in still]


@dataclass(slots=True)
class Equation:
    """An equation of equilibrium, solved for its one unknown.

    It sums moments `about` a point, or forces where that is None. `found` is signed along the direction that was
    assumed, and `load` is the same reaction in its true direction.
    """

    about: str | None
    balance: float
    found: float
    load: Force | Couple
    support: Support

    @property
    def is_reversed(self) -> bool:
        """Whether the reaction acts against the direction that was assumed."""
        return self.found < 0

    @property
    def is_couple(self) -> bool:
        return isinstance(self.load, Couple)

    @property
    def assumed(self) -> Force | Couple:
        """The reaction as it enters the equation."""
        return self.load._replace(sign=-self.load.sign) if self.is_reversed else self.load


@dataclass(slots=True)
class Piece:
    """A part between hinges, under its share of the `loads` and the forces `passed` to it by parts solved before."""

    start: int
    end: int
    equations: list[Equation]
    loads: list[Load]
    passed: list[Load]

    @property
    def reactions(self) -> list[Load]:
        """Of its supports and its neighbours, in their true directions."""
        return [*(equation.load for equation in self.equations if equation.found), *self.passed]


@dataclass(slots=True)
class Equilibrium:
    """`check` is a sum that was not used and must vanish: of moments about the station `check_at`, or of forces.

    `second_check` sums the forces, where a reaction may have no arm in the first. `at_hinges` are the intensities
    of the varying loads that hinges divide.
    """

    pieces: list[Piece]
    reactions: list[Equation]
    check_at: int | None
    check: float
    second_check: float | None = None
    at_hinges: list[float] = field(default_factory=list)


class _Unknown(NamedTuple):
    support: Support
    couple: bool
    sign: int


def solve_for(
    sheet: Sheet, symbol: str, unit: Unit, before: list[float], factor: float, after: list[float]
) -> tuple[float, float]:
    """From `before` + factor·unknown + `after` = 0: that equation's left side, and the unknown.

    The factor's sign is read from its formula, so it is a lever arm or ±1, times ±1.
    """
    balance = sum(before) + sheet.variable(symbol, unit) * factor + sum(after)
    sign = math.copysign(1, factor)
    return balance, sheet.let(symbol, total(-sign * part for part in before + after) / (sign * factor), unit)


def true_direction(sheet: Sheet, symbol: str, unit: Unit, found: float) -> tuple[float, int]:
    """A negative reaction is turned round, and goes on under the same symbol as a positive one."""
    return (sheet.let(symbol, -found, unit), -1) if found < 0 else (found, 1)


def forces(member: Member, loads: list[Load]) -> Iterator[float]:
    for load in loads:
        if isinstance(load, Force):
            yield load.sign * load.size
        elif isinstance(load, Spread):
            yield from (force for force, _, _ in resultants(member, load, load.start, load.end))


def moments(member: Member, loads: list[Load], about: int) -> Iterator[float]:
    """Counter-clockwise moments about a station."""
    for load in loads:
        if isinstance(load, Couple):
            yield load.sign * load.size
        elif isinstance(load, Force):
            if load.at != about:
                yield (1 if load.at > about else -1) * load.sign * load.size * member.span(load.at, about)
        elif load.last is not None and load.start < about < load.end:
            # A varying load stays whole: its intensity at the point would be a formula of its own.
            for force, arm, _ in resultants(member, load, load.start, load.end):
                yield force * tidy(arm - bracket(member.span(load.start, about)))
        else:
            # A uniform load on both sides of the point is two loads, each with a plain arm.
            if load.start < about:
                end = min(load.end, about)
                for force, _, arm in resultants(member, load, load.start, end):
                    yield -force * tidy(arm + member.span(end, about))
            if load.end > about:
                start = max(load.start, about)
                for force, arm, _ in resultants(member, load, start, load.end):
                    yield force * tidy(member.span(about, start) + arm)


def reaction_symbol(plane: Plane, support: Support, couple: bool) -> str:
    stem, axis = ("M", plane.about) if couple else ("V" if support.type == "hinge" else "R", plane.across)
    return f"{stem}_{{{support.name}{axis if plane.tagged else ''}}}"


def balance_beam(sheet: Sheet, plane: Plane, member: Member, restraints: Restraints, loads: list[Load]) -> Equilibrium:
    """Piece by piece, each in its turn once it has just two unknowns. With none, the loads already balance."""
    if not restraints.supports:
        return Equilibrium([], [], None, 0.0)
    bounds = restraints.pieces
    with sheet.step() as at_hinges:
        divided = [part for load in loads for part in _divided(sheet, plane, member, restraints, load)]
    own = [list(_loads_on(divided, start, end)) for start, end in bounds]
    passed: list[list[Load]] = [[] for _ in bounds]
    unknown: list[list[_Unknown]] = [[] for _ in bounds]
    for support in restraints.supports:
        index = next(index for index, (_, end) in enumerate(bounds) if support.at <= end)
        unknown[index].append(_Unknown(support, False, 1))
        if support.type == "fixed":
            unknown[index].append(_Unknown(support, True, plane.turn))
    for index, hinge in enumerate(restraints.hinges):
        unknown[index].append(_Unknown(hinge, False, 1))
        unknown[index + 1].append(_Unknown(hinge, False, 1))

    pieces: list[Piece] = []
    while len(pieces) < len(bounds):
        index = next(index for index, pair in enumerate(unknown) if len(pair) == 2)
        pair, unknown[index] = sorted(unknown[index], key=lambda one: one.support.at), []
        known = [*own[index], *passed[index]]
        equations = [_solve(sheet, plane, member, known, one, other) for one, other in (pair[::-1], pair)]
        pieces.append(Piece(*bounds[index], equations, own[index], passed[index]))
        for equation in equations:
            for neighbour, others in enumerate(unknown):
                if _Unknown(equation.support, False, 1) in others:
                    others.remove(_Unknown(equation.support, False, 1))
                    if equation.found:
                        passed[neighbour].append(Force(equation.load.at, equation.load.size, -equation.load.sign))

    solved = [equation for piece in pieces for equation in piece.equations if equation.support.type != "hinge"]
    solved.sort(key=lambda equation: (equation.support.at, isinstance(equation.load, Couple)))
    equilibrium = checked(plane, member, restraints, loads, pieces, solved)
    equilibrium.at_hinges = at_hinges
    return equilibrium


def checked(
    plane: Plane, member: Member, restraints: Restraints, loads: list[Load], pieces: list[Piece], solved: list[Equation]
) -> Equilibrium:
    everything = sorted([*loads, *(equation.load for equation in solved if equation.found)], key=left_end)
    check_at = _check_point(restraints)
    if check_at is None:
        return Equilibrium(pieces, solved, None, _vanishing(forces(member, everything)))
    second = _vanishing(forces(member, everything)) if len(restraints.supports) > 1 else None
    turning = (plane.turn * part for part in moments(member, everything, check_at))
    return Equilibrium(pieces, solved, check_at, _vanishing(turning), second)


def _vanishing(parts: Iterator[float]) -> float:
    terms = list(parts)
    return total(terms, TIE * sum(map(math.fabs, terms)))


def _check_point(restraints: Restraints) -> int | None:
    """A clamp's force comes from the sum of forces, so its check is a sum of moments about the far end."""
    clamps = [support.at for support in restraints.supports if support.type == "fixed"]
    return None if not clamps else restraints.last if 2 * clamps[0] <= restraints.last else 0


def _divided(sheet: Sheet, plane: Plane, member: Member, restraints: Restraints, load: Load) -> list[Load]:
    """A distributed load as one load for each piece that it lies on."""
    if not isinstance(load, Spread):
        return [load]
    hinges = [hinge for hinge in restraints.hinges if load.start < hinge.at < load.end]
    spans = pairwise([load.start, *(hinge.at for hinge in hinges), load.end])
    if load.last is None:
        return [load._replace(start=start, end=end) for start, end in spans]
    sizes = [load.first]
    for hinge in hinges:
        size = load.sign * member.intensity(load, hinge.at)
        symbol, sign = f"q_{{{hinge.name}{plane.across * plane.tagged}}}", -1 if size < 0 else 1
        named = sheet.let(symbol, sign * size, KN_PER_M)
        # Another load may cross the same hinge.
        sheet.reserve(named)
        sizes.append(sign * named)
    return [Spread(*span, *ends, load.sign) for span, ends in zip(spans, pairwise([*sizes, load.last]), strict=True)]


def _loads_on(loads: list[Load], start: int, end: int) -> Iterator[Load]:
    """A force on a hinge counts with the piece to its left."""
    for load in loads:
        if isinstance(load, Spread):
            if start <= load.start < end:
                yield load
        elif isinstance(load, Couple) and load.side > 0:
            if start <= load.at < end:
                yield load
        elif start < load.at <= end or load.at == start == 0:
            yield load


def _solve(sheet: Sheet, plane: Plane, member: Member, loads: list[Load], one: _Unknown, other: _Unknown) -> Equation:
    """Find `one` from the equation in which `other` does not appear."""
    at, about = one.support.at, other.support.at
    symbol, unit = reaction_symbol(plane, one.support, one.couple), KNM if one.couple else KN
    ordered = sorted(loads, key=left_end)
    sides = [load for load in ordered if left_end(load)[0] < at], [load for load in ordered if left_end(load)[0] >= at]
    if other.couple:
        before, after = (list(forces(member, side)) for side in sides)
        factor: float = 1
    else:
        before, after = ([plane.turn * part for part in moments(member, side, about)] for side in sides)
        factor = 1 if one.couple else (plane.turn if at > about else -plane.turn) * member.span(at, about)
    balance, found = solve_for(sheet, symbol, unit, before, factor, after)
    size, sign = true_direction(sheet, symbol, unit, found)
    load = Couple(at, size, sign * one.sign) if one.couple else Force(at, size, sign)
    return Equation(None if other.couple else other.support.name, balance, found, load, one.support)
