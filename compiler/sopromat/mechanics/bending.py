"""Shear force and bending moment in one plane. M is positive where it sags the beam, and Q = dM/dx."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from sopromat.mechanics.diagram import TIE, Diagram, cleaned
from sopromat.mechanics.equilibrium import Equilibrium, Plane, Restraints, balance_beam
from sopromat.mechanics.member import Couple, Force, FreeBody, Load, Member, Spread, intensities
from sopromat.worksheet.compiled import compile_formulas
from sopromat.worksheet.sheet import Sheet, WorkedSheet
from sopromat.worksheet.terms import formula_of, label, total
from sopromat.worksheet.units import KN, KN_PER_M, KNM, ONE, M

_WORTH_COMPILING = 20


@dataclass(slots=True)
class Law:
    """An internal force on one segment: the equation that gives it, its formula in x, and its values at x = 0 and l."""

    balance: float
    formula: float
    near: float
    far: float
    constant: bool


@dataclass(slots=True)
class Cut:
    """`intensities` are q(x) of the `varying` loads, for a report."""

    body: FreeBody
    x: float
    shear: Law
    moment: Law
    intensities: list[float] = field(default_factory=list)

    @property
    def varying(self) -> list[Spread]:
        return [load for load in self.body.spreads if load.last is not None]

    @property
    def has_trapezium(self) -> bool:
        """Whether some varying load is not zero at its end on the kept side."""
        return any(load.first if self.body.from_left else load.last for load in self.varying)

    @property
    def has_forces(self) -> bool:
        return not all(isinstance(load, Couple) for load in self.body.loads)

    @property
    def turning(self) -> list[tuple[float, int]]:
        """The intensities of the loads that turn over, each with the direction in which it is positive."""
        pairs = zip(self.intensities, self.varying, strict=True)
        return [(intensity, load.sign) for intensity, load in pairs if min(load.first, load.last or 0.0) < 0]


@dataclass(slots=True)
class Working:
    equilibrium: Equilibrium
    cuts: list[Cut]


@dataclass(slots=True)
class Bending:
    """`reactions` run over the supports from the left, a clamp's force before its moment, signed along the axes.

    `working` is kept on a worked sheet only.
    """

    plane: Plane
    member: Member
    restraints: Restraints
    loads: list[Load]
    reactions: list[float]
    shear: Diagram
    moment: Diagram
    working: Working | None

    @property
    def has_spreads(self) -> bool:
        return any(isinstance(load, Spread) for load in self.loads)

    @property
    def has_trapezia(self) -> bool:
        """Whether the equations of equilibrium take some load as two triangles."""
        pieces = self.working.equilibrium.pieces if self.working else []
        loads = [*self.loads, *(load for piece in pieces for load in piece.loads)]
        return any(isinstance(load, Spread) and load.first and load.last for load in loads)

    @property
    def has_force_on_hinge(self) -> bool:
        hinges = {hinge.at for hinge in self.restraints.hinges}
        return any(isinstance(load, Force) and load.at in hinges for load in self.loads)


def bend(sheet: Sheet, plane: Plane, member: Member, restraints: Restraints, loads: list[Load]) -> Bending:
    """One derivation serves both ways: on terms for a report, and compiled once per layout for a key."""
    compiled = None if sheet.worked else _compiled_if_common(plane, restraints, tuple(map(_pattern, loads)))
    if compiled:
        working, numbers = None, compiled(*member.lengths, *[size for load in loads for size in _sizes(load)])
    else:
        working = derive(sheet, plane, member, restraints, loads)
        numbers = [float(number) for number in _results(member, loads, working)]

    n, positions = member.last, member.positions
    length = positions[-1]
    noise = TIE * sum(_weight(load, length) for load in loads)
    q_left, q_right = cleaned(numbers[:n], noise / length), cleaned(numbers[n : 2 * n], noise / length)
    shears, moments = cleaned(numbers[2 * n : 4 * n], noise), cleaned(numbers[4 * n : 6 * n], noise * length)
    slopes = [(q_right[i] - q_left[i]) / (positions[i + 1] - positions[i]) for i in range(n)]
    shear = Diagram(positions, [(shears[i], q_left[i], slopes[i] / 2) for i in range(n)], shears[:n], shears[n:])
    moment = Diagram(
        positions, [(moments[i], shears[i], q_left[i] / 2, slopes[i] / 6) for i in range(n)], moments[:n], moments[n:]
    )
    return Bending(
        plane,
        member,
        restraints,
        loads,
        cleaned(numbers[6 * n :], noise),
        shear,
        moment,
        working if sheet.worked else None,
    )


def derive(sheet: Sheet, plane: Plane, member: Member, restraints: Restraints, loads: list[Load]) -> Working:
    equilibrium = balance_beam(sheet, plane, member, restraints, loads)
    bodies = [
        FreeBody.simpler(member, [*piece.reactions, *piece.loads], segment, (piece.start, piece.end))
        for piece in sorted(equilibrium.pieces, key=lambda piece: piece.start)
        for segment in range(piece.start, piece.end)
    ] or [FreeBody.simpler(member, loads, segment) for segment in range(member.last)]
    return Working(equilibrium, [_cut(sheet, plane, body) for body in bodies])


def shear_at(body: FreeBody, x: float) -> float:
    return total(part.force if body.from_left else -part.force for part in body.resultants(x))


def moment_at(body: FreeBody, x: float) -> float:
    return total(part.moment for part in body.resultants(x))


def name_intensities(sheet: Sheet, plane: Plane, cut: Cut) -> None:
    for number, load in enumerate(cut.varying, 1):
        tag = plane.across * plane.tagged + "I" * number * (len(cut.varying) > 1)
        stem = f"q_{{{tag}}}" if tag else "q"
        cut.intensities.append(sheet.let(f"{stem}({label(cut.x)})", cut.body.intensity(load, cut.x), KN_PER_M))


def _cut(sheet: Sheet, plane: Plane, body: FreeBody) -> Cut:
    number = body.segment + 1
    x = sheet.variable(f"x_{{{number}}}", M)
    shear, moment = f"Q_{{{plane.across}{number}}}", f"M_{{{plane.about}{number}}}"
    parts = list(body.resultants(x))
    side = 1 if body.from_left else -1
    # Sums of upward forces, and of counter-clockwise moments about the cut.
    shear_balance = sum(part.force for part in parts) - side * sheet.variable(shear, KN)
    moment_balance = sum(-side * part.moment for part in parts) + side * sheet.variable(moment, KNM)
    level_moment = all(isinstance(load, Couple) for load in body.loads)
    return Cut(
        body,
        x,
        law(sheet, body, x, shear, shear_at, shear_balance, not body.spreads),
        law(sheet, body, x, moment, moment_at, moment_balance, level_moment),
    )


def law(
    sheet: Sheet,
    body: FreeBody,
    x: float,
    symbol: str,
    at: Callable[[FreeBody, float], float],
    balance: float,
    constant: bool,
) -> Law:
    unit = KNM if symbol.startswith("M") else KN
    if constant:
        value = sheet.let(symbol, at(body, 0), unit)
        return Law(balance, value, value, value, True)
    near = sheet.let(f"{symbol}(0)", at(body, 0), unit)
    far = sheet.let(f"{symbol}({label(body.length)})", at(body, body.length), unit)
    return Law(balance, sheet.let(symbol, at(body, x), unit), near, far, False)


def _results(member: Member, loads: list[Load], working: Working) -> Iterator[float]:
    for ends in intensities(member, loads):
        yield from ends
    for laws in ([cut.shear for cut in working.cuts], [cut.moment for cut in working.cuts]):
        for left in (True, False):
            for cut, one in zip(working.cuts, laws, strict=True):
                yield one.near if cut.body.from_left == left else one.far
    for equation in working.equilibrium.reactions:
        yield equation.found


def _sizes(load: Load) -> list[float]:
    return [size for size in (load.first, load.last) if size] if isinstance(load, Spread) else [load.size]


def _weight(load: Load, length: float) -> float:
    """A load's order of magnitude, as a force."""
    if isinstance(load, Spread):
        return (abs(float(load.first)) + abs(float(load.last or 0))) * length
    return math.fabs(load.size) / (1 if isinstance(load, Force) else length)


def _pattern(load: Load) -> Load:
    """The load without its numbers: all that the derivation depends on."""
    if isinstance(load, Spread):
        return Spread(load.start, load.end, bool(load.first), None if load.last is None else bool(load.last), load.sign)
    return Force(load.at, 1, load.sign) if isinstance(load, Force) else Couple(load.at, 1, load.sign, load.side)


def _compiled_if_common(
    plane: Plane, restraints: Restraints, patterns: tuple[Load, ...]
) -> Callable[..., list[float]] | None:
    """Compiling costs as much as some dozens of plain derivations, so a rare layout goes without."""
    layout = _layout(plane, restraints, patterns)
    layout.uses += 1
    if layout.uses == _WORTH_COMPILING:
        layout.compiled = _compile(plane, restraints, patterns)
    return layout.compiled


@dataclass(slots=True)
class _Layout:
    uses: int = 0
    compiled: Callable[..., list[float]] | None = None


@lru_cache(maxsize=4096)
def _layout(plane: Plane, restraints: Restraints, patterns: tuple[Load, ...]) -> _Layout:
    return _Layout()


def _compile(plane: Plane, restraints: Restraints, patterns: tuple[Load, ...]) -> Callable[..., list[float]]:
    sheet = WorkedSheet()
    inputs: list[float] = []

    def unknown() -> float:
        inputs.append(sheet.variable("", ONE))
        return inputs[-1]

    member = Member([], [unknown() for _ in range(restraints.last)])
    loads: list[Load] = [
        load._replace(first=unknown() if load.first else 0.0, last=unknown() if load.last else load.last)
        if isinstance(load, Spread)
        else load._replace(size=unknown())
        for load in patterns
    ]
    working = derive(sheet, plane, member, restraints, loads)
    return compile_formulas(
        [formula_of(number) for number in inputs],
        [(quantity, quantity.definition) for quantity in sheet.quantities],
        [formula_of(number) for number in _results(member, loads, working)],
    )
