"""Choosing a section by trials, for the conditions that no formula can be solved for."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from sopromat.errors import Refusal
from sopromat.mechanics.catalogue import Profile
from sopromat.mechanics.composite import Composite
from sopromat.mechanics.in_size import AnySize, NotRational, Polynomial
from sopromat.mechanics.search import least_size
from sopromat.mechanics.solids import property_symbol
from sopromat.source.data import Data
from sopromat.source.parts import PROFILES
from sopromat.source.scope import sought_symbol
from sopromat.source.sections import Section
from sopromat.source.tables import Problem
from sopromat.steps import sizing
from sopromat.steps.composites import Assembly
from sopromat.steps.sizing import Adoption, Choice
from sopromat.steps.strength import Verdict, judge, overstress, passes
from sopromat.worksheet.sheet import Remark, WorkedSheet
from sopromat.worksheet.terms import formula_of, leading_to, term
from sopromat.worksheet.units import MM

# An equation of a higher degree is left in symbols.
_HIGHEST_DEGREE = 8


class Condition(NamedTuple):
    """A named stress, its limit, and the point or the fibre that it is `about`."""

    stress: float
    limit: float
    about: object = None

    @property
    def share(self) -> float:
        return abs(float(self.stress)) / float(self.limit)

    @property
    def size(self) -> float:
        return abs(self.stress)

    @property
    def is_tensile(self) -> bool:
        return self.stress > 0


Conditions: TypeAlias = Callable[[Assembly, Composite], list[Condition]]


class Equation(NamedTuple):
    """The condition whose root is the least size, and the lines that lead to its stress, that one included.

    Where they are ratios of polynomials, `in_size` restates them, and `polynomial` is the equation's left side.
    """

    condition: Condition
    lines: list[float]
    in_size: AnySize | None = None
    polynomial: Polynomial | None = None


class Rejected(NamedTuple):
    """A profile that fails: the lines that show it, under primed symbols."""

    profile: Profile
    lines: list[float]
    verdict: Verdict


@dataclass(slots=True)
class Found:
    """`figure` is what the task's drawing shows, even if no size passes.

    A size that `only_fits` is the least at which the parts go together, and is stronger than it need be.
    """

    choice: Choice
    assembly: Assembly
    figure: Composite | None = None
    equation: Equation | None = None
    only_fits: bool = False
    rejected: Rejected | None = None


def sought_in(data: Data, table: Section) -> str | None:
    """ "profile", the name of the missing size, or None for a section that is given whole."""
    if table.shape == "composite":
        return "profile" if table.find == "number" else table.find
    if table.shape in PROFILES:
        return None if table.number else "profile"
    return sizing.solid_of(data.plain, table).sought


def adopt_least(
    problem: Problem, data: Data, symbol: str, excess: Callable[[float], float], growth: float = 2.0
) -> Adoption | None:
    """The least size that passes, rounded up."""
    size = least_size(excess, growth)
    if size is None:
        data.sheet.remarks.append(Remark.INCURABLE)
        return None
    return sizing.adopt(problem, data, data.sheet.know(symbol, size, MM), symbol)


def choose_figure(problem: Problem, data: Data, table: Section, conditions: Conditions, offset: str = "") -> Found:
    """A figure of parts, given or found. `offset` is as an assembly's."""
    choice, assembly = Choice(table, None, sought_in(data, table)), Assembly(data, table, offset=offset)
    found = Found(choice, assembly)

    def excess(size: float | None, profile: Profile | None = None) -> float:
        trial = Assembly(data.plain, table, size, profile)
        return max(one.share for one in conditions(trial, trial.build(check=profile is None)))

    if choice.sought == "profile":
        tolerance, model = overstress(problem, data), table.sought_profile
        choice.pick = sizing.pick_lightest(
            sizing.candidates(model.shape, model.legs), lambda profile: passes(excess(None, profile), 1, tolerance)
        )
        assembly.profile = choice.pick.profile
        if assembly.profile is None:
            choice.pick.excess = excess(None, choice.pick.lighter)
    elif choice.sought:
        symbol = sought_symbol(choice.sought) if table.find else property_symbol(choice.sought)
        choice.adoption = adopt_least(problem, data, symbol, excess, 1.5)
        choice.hopeless = choice.adoption is None
        assembly.size = choice.adoption.adopted if choice.adoption else None
    if not choice.sought or assembly.profile or assembly.size:
        choice.section = found.figure = assembly.build()
    sizing.note_shortage(data, choice)
    if data.sheet.worked and choice.sought:
        with data.sheet.step():
            _explain(problem, found, conditions)
    return found


def _explain(problem: Problem, found: Found, conditions: Conditions) -> None:
    """Why nothing smaller will do."""
    choice, data = found.choice, found.assembly.data

    def assembly(size: float | None, profile: Profile | None = None) -> Assembly:
        return Assembly(data, choice.table, size, profile, found.assembly.offset)

    if choice.adoption:
        trial = assembly(choice.adoption.required)
        figure, index, condition, lines = _worked(trial, conditions)
        found.only_fits = not math.isclose(condition.share, 1, rel_tol=1e-6)
        found.equation = None if found.only_fits else _equation(trial, conditions, index, Equation(condition, lines))
    elif choice.pick and (lighter := choice.pick.lighter):
        trial = assembly(None, lighter)
        figure, _, condition, lines = _worked(trial, conditions)
        for line in lines if choice.section else ():
            formula_of(line).symbol += "′"
        found.rejected = Rejected(lighter, lines, judge(problem, data, condition.stress, condition.limit))
    elif choice.hopeless and (size := _any_size(data, choice.table)):
        name = choice.sought or ""
        trial = assembly(data.sheet.know(sought_symbol(name) if choice.table.find else property_symbol(name), size, MM))
        figure = trial.build()
    else:
        return
    if not found.figure:
        found.figure, found.assembly = figure, trial


def _worked(trial: Assembly, conditions: Conditions) -> tuple[Composite, int, Condition, list[float]]:
    """The figure, its worst condition with that one's index, and the lines that lead to its stress."""
    sheet = trial.data.sheet
    assert isinstance(sheet, WorkedSheet)
    start = len(sheet.quantities)
    figure = trial.build(check=False)
    index, worst = max(enumerate(conditions(trial, figure)), key=lambda pair: round(pair[1].share, 9))
    return figure, index, worst, leading_to([worst.stress], map(term, sheet.quantities[start:]))


def _equation(trial: Assembly, conditions: Conditions, index: int, bare: Equation) -> Equation:
    """A length that was read off the outline may hide the size, so the function is tried at a second size."""
    assert trial.size is not None
    in_size, (stress, limit, _) = AnySize(trial.size), bare.condition
    other = Assembly(trial.data.plain, trial.table, 1.01 * float(trial.size))
    try:
        expected: Sequence[Condition] = conditions(other, other.build(check=False))[index:]
        found, polynomial = in_size.value_at(stress, 1.01 * float(trial.size)), in_size.polynomial(stress, limit)
    except (NotRational, Refusal):
        return bare
    holds = expected and math.isclose(found, expected[0].stress, rel_tol=1e-6) and max(polynomial) <= _HIGHEST_DEGREE
    return bare._replace(in_size=in_size, polynomial=polynomial) if holds else bare


def _any_size(data: Data, table: Section) -> float | None:
    """One of the sizes at which the parts go together."""
    sizes = []
    for size in (1e-3 * 1.5**step for step in range(22)):
        with suppress(Refusal):
            Assembly(data.plain, table, size).build()
            sizes.append(size)
    return sizes[len(sizes) // 2] if sizes else None
