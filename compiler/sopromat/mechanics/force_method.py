"""A statically indeterminate beam of constant rigidity, by the force method."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from sopromat.mechanics.bending import Bending, Working, bend
from sopromat.mechanics.equilibrium import Equation, Plane, Restraints, checked, reaction_symbol, true_direction
from sopromat.mechanics.member import Couple, Force, Load, Member, Support, plain_load
from sopromat.mechanics.mohr import product, rules, state, unit_of
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import is_derived, subscripted, total, unnamed
from sopromat.worksheet.units import KN, KNM, KNM2, KNM3, M3, ONE, PER_M, SQUARE_M, M, Unit

MAX_REDUNDANTS = 20
# More coefficients than this many unknowns have are put in a table.
_MOST_WRITTEN_OUT = 3


class Release(NamedTuple):
    """A restraint given up: a "clamp" made a pin, a "hinge" put in over a support, or a "support" removed."""

    sort: str
    support: Support

    def loads(self, turn: int) -> list[Load]:
        """The unit value of its unknown; over a support that is a pair of sagging couples."""
        at = self.support.at
        if self.sort == "hinge":
            return [Couple(at, 1, 1, -1), Couple(at, 1, -1, 1)]
        return [Couple(at, 1, turn) if self.sort == "clamp" else Force(at, 1, 1)]


@dataclass(slots=True)
class ForceMethod:
    """`flexibilities` and `free_terms` are δᵢⱼ and Δᵢ times E·I; `equations` are the canonical ones' left sides."""

    primary: Restraints
    releases: tuple[Release, ...]
    loaded: Bending
    units: list[Bending]
    flexibilities: list[list[float]]
    free_terms: list[float]
    unknowns: list[float] = field(default_factory=list)
    equations: list[float] = field(default_factory=list)
    equations_in_symbols: list[float] = field(default_factory=list)
    checks: list[float] = field(default_factory=list)
    # The formulas of the products, in symbols.
    rules: list[float] = field(default_factory=list)
    # The coefficients that symmetry repeats.
    mirrored: list[float] = field(default_factory=list)
    # The reactions that are read off the figures of the states.
    read: list[float] = field(default_factory=list)
    # Supports that the primary system makes rollers, so that just one holds it along its axis.
    freed: list[Support] = field(default_factory=list)

    @property
    def is_written_out(self) -> bool:
        return len(self.releases) <= _MOST_WRITTEN_OUT

    @property
    def states(self) -> list[Bending]:
        return [self.loaded, *self.units]

    @property
    def upper_rows(self) -> list[list[float]]:
        """The flexibilities without those that symmetry repeats."""
        return [row[index:] for index, row in enumerate(self.flexibilities)]

    def couples_on_hinges(self, loads: list[Load]) -> bool:
        """Whether a couple stands where a hinge was put in. It then acts on the span to the left."""
        hinges = {release.support.at for release in self.releases if release.sort == "hinge"}
        return any(isinstance(load, Couple) and load.at in hinges for load in loads)


@lru_cache(maxsize=1024)
def primary_system(restraints: Restraints) -> tuple[Restraints, tuple[Release, ...]]:
    """Hinges over the supports come first: they leave simple spans, and equations that keep their digits."""
    releases, is_held = [], bool(restraints.held_along)
    for release in list(_candidates(restraints)):
        trial = _released(restraints, release)
        if trial.redundancy < restraints.redundancy and trial.loose_piece() is None:
            restraints = trial
            releases.append(release)
    releases.sort(key=lambda release: release.support.at)
    return _held_once(restraints) if is_held else restraints, tuple(releases)


def _held_once(restraints: Restraints) -> Restraints:
    """On two pins a beam would still be indeterminate, along its axis."""
    kept = None if restraints.has_clamp else (restraints.held_along or restraints.supports)[0]
    return restraints._replace(
        supports=tuple(
            one._replace(type="pin") if one is kept else one._replace(type="roller") if one.type == "pin" else one
            for one in restraints.supports
        )
    )


def _candidates(restraints: Restraints) -> Iterator[Release]:
    supports, hinged = restraints.supports, {hinge.at for hinge in restraints.hinges}
    yield from (Release("hinge", one) for one in supports[1:-1] if one.type != "fixed" and one.at not in hinged)
    yield from (Release("clamp", one) for one in supports if one.type == "fixed")
    yield from (Release("support", one) for one in supports[::-1])


def _released(restraints: Restraints, release: Release) -> Restraints:
    at = release.support.at
    if release.sort == "hinge":
        hinges = sorted((*restraints.hinges, release.support._replace(type="hinge")), key=lambda hinge: hinge.at)
        return restraints._replace(hinges=tuple(hinges))
    if release.sort == "clamp":
        return restraints._replace(
            supports=tuple(one._replace(type="pin") if one.at == at else one for one in restraints.supports)
        )
    # A clamp that could not become a pin keeps its place.
    return restraints._replace(
        supports=tuple(one for one in restraints.supports if one.at != at or one.type == "fixed")
    )


def solve_redundant(
    sheet: Sheet, plane: Plane, member: Member, restraints: Restraints, loads: list[Load]
) -> tuple[Bending, ForceMethod]:
    primary, releases = primary_system(restraints)
    numbers = Member(member.positions, [float(length) for length in member.lengths])
    loaded = bend(Sheet(), plane, numbers, primary, [plain_load(load) for load in loads] if sheet.worked else loads)
    units = [state(loaded, primary, release.loads(plane.turn)) for release in releases]
    method = ForceMethod(primary, releases, loaded, units, *_coefficients(sheet, loaded, units))
    _solve_canonical(sheet, method)

    with sheet.step() as lines:
        reactions = list(_reactions(sheet, plane, restraints, method))
    acting: list[Load] = [equation.load for equation in reactions if equation.found]
    final = bend(sheet, plane, member, Restraints((), (), member.last), [*acting, *loads])
    working = None
    if final.working:
        method.rules = rules(sheet, loaded.moment)
        if method.is_written_out:
            method.mirrored = [
                sheet.let(f"EIδ_{{{j + 1}{i + 1}}}", method.flexibilities[i][j], _flexibility_unit(units[i], units[j]))
                for i, j in combinations(range(len(units)), 2)
            ]
        method.read = [line for line in lines if not is_derived(line)]
        held = {support.at for support in restraints.held_along}
        method.freed = [support for support in primary.supports if support.type == "roller" and support.at in held]
        working = Working(checked(plane, member, restraints, loads, [], reactions), final.working.cuts)
        for index, unit in enumerate(units, 1):
            integral = product(sheet, final.moment, unit.moment, (KNM, unit_of(unit.loads)))
            method.checks.append(sheet.let(f"EIΔ_{{{index}}}", integral, _free_unit(unit)))
    found = [float(equation.found) for equation in reactions]
    return replace(final, restraints=restraints, loads=loads, reactions=found, working=working), method


def _free_unit(unit: Bending) -> Unit:
    return KNM3 if unit_of(unit.loads) == M else KNM2


def _flexibility_unit(one: Bending, other: Bending) -> Unit:
    return (M, SQUARE_M, M3)[(unit_of(one.loads), unit_of(other.loads)).count(M)]


def _coefficients(sheet: Sheet, loaded: Bending, units: list[Bending]) -> tuple[list[list[float]], list[float]]:
    count, kinds = len(units), [unit_of(unit.loads) for unit in units]
    matrix = [[0.0] * count for _ in units]
    for i in range(count):
        for j in range(i, count):
            integral = product(sheet, units[i].moment, units[j].moment, (kinds[i], kinds[j]))
            symbol = f"EIδ_{{{i + 1}{',' * (count > 9)}{j + 1}}}"
            matrix[i][j] = matrix[j][i] = sheet.let(symbol, integral, _flexibility_unit(units[i], units[j]))
    free = [
        sheet.let(f"EIΔ_{{{i + 1}F}}", product(sheet, loaded.moment, unit.moment, (KNM, kinds[i])), _free_unit(unit))
        for i, unit in enumerate(units)
    ]
    return matrix, free


def _solve_canonical(sheet: Sheet, method: ForceMethod) -> None:
    """One or two equations are solved by formula; more by elimination, which the page does not follow."""
    d = [[unnamed(entry) for entry in row] for row in method.flexibilities]
    free = [unnamed(term) for term in method.free_terms]
    # The two planes of one beam have unknowns of their own.
    letter = "X" if method.loaded.plane.across == "y" else "Z"
    names = [
        (f"{letter}_{{{index}}}", KN if release.sort == "support" else KNM)
        for index, release in enumerate(method.releases, 1)
    ]
    # A zero drops out of a formula.
    named = [[entry or 0.0 for entry in row] for row in method.flexibilities]
    terms = [term or 0.0 for term in method.free_terms]
    if len(d) == 1:
        roots = [-terms[0] / named[0][0]]
    elif len(d) == 2:
        side = named[0][1]
        determinant = named[0][0] * named[1][1] - side * side
        roots = [total([side * terms[1 - i], -named[1 - i][1 - i] * terms[i]]) / determinant for i in (0, 1)]
    else:
        roots = _eliminate([[*map(float, row), -float(term)] for row, term in zip(d, free, strict=True)])
    record = sheet.let if len(d) < 3 else sheet.know
    method.unknowns = [record(symbol, root, unit) for (symbol, unit), root in zip(names, roots, strict=True)]
    if sheet.worked:
        variables = [sheet.variable(*name) for name in names]
        method.equations = [
            sum(entry * x for entry, x in zip(row, variables, strict=True) if entry) + term
            for row, term in zip(d, free, strict=True)
        ]
        method.equations_in_symbols = [
            sum(sheet.variable(f"δ_{{{i}{j}}}", M) * x for j, x in enumerate(variables, 1))
            + sheet.variable(f"Δ_{{{i}F}}", M)
            for i in range(1, len(d) + 1)
        ]


def _eliminate(rows: list[list[float]]) -> list[float]:
    """Gauss and Jordan, on a matrix that is positive definite and so needs no pivoting."""
    for index in range(len(rows)):
        pivot = [entry / rows[index][index] for entry in rows[index]]
        rows = [
            pivot if k == index else [total([a, -row[index] * b]) for a, b in zip(row, pivot, strict=True)]
            for k, row in enumerate(rows)
        ]
    return [row[-1] for row in rows]


def _reactions(sheet: Sheet, plane: Plane, restraints: Restraints, method: ForceMethod) -> Iterator[Equation]:
    """Each is a redundant itself, or the primary system's reaction to the loads and to the redundants."""
    kept = [(support.at, couple) for support in method.primary.supports for couple in _sorts(support)]
    own = {
        (one.support.at, one.sort == "clamp"): x
        for one, x in zip(method.releases, method.unknowns, strict=True)
        if one.sort != "hinge"
    }
    for support in restraints.supports:
        for couple in _sorts(support):
            symbol, unit = reaction_symbol(plane, support, couple), KNM if couple else KN
            if (support.at, couple) in own:
                formula = own[support.at, couple]
            else:
                index = kept.index((support.at, couple))
                loaded = method.loaded.reactions[index]
                terms = [sheet.know(subscripted(symbol, "F"), loaded, unit) if loaded else 0.0]
                for number, (one, x) in enumerate(zip(method.units, method.unknowns, strict=True), 1):
                    if one.reactions[index] and x:
                        barred = subscripted(f"{symbol[0]}\u0304{symbol[1:]}", str(number))
                        terms.append(sheet.know(barred, one.reactions[index], reaction_unit(one, couple)) * x)
                formula = total(terms)
            found = sheet.let(symbol, formula, unit)
            size, sign = true_direction(sheet, symbol, unit, found) if sheet.worked else (found, 1)
            load = Couple(support.at, size, sign * plane.turn) if couple else Force(support.at, size, sign)
            yield Equation(None, 0.0, found, load, support)


def reaction_unit(unit: Bending, couple: bool) -> Unit:
    """The unit of a reaction to a unit load."""
    return (PER_M, ONE, M)[couple + (unit_of(unit.loads) == M)]


def _sorts(support: Support) -> tuple[bool, ...]:
    return (False, True) if support.type == "fixed" else (False,)
