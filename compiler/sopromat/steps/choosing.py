"""Choosing a section by trials, for the conditions that no formula can be solved for."""

from collections.abc import Callable

from sopromat.mechanics.composite import Composite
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
from sopromat.steps.strength import overstress, passes
from sopromat.worksheet.sheet import Remark
from sopromat.worksheet.units import MM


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


def choose_figure(
    problem: Problem, data: Data, table: Section, excess: Callable[[Assembly, Composite], float]
) -> tuple[Choice, Assembly]:
    """A figure of parts, given or found. `excess` is its stress over the allowable one, in plain numbers."""
    choice, assembly = Choice(table, None, sought_in(data, table)), Assembly(data, table)

    def trial(one: Assembly, check: bool) -> float:
        return excess(one, one.build(check))

    if choice.sought == "profile":
        tolerance, model = overstress(problem, data), table.sought_profile
        choice.pick = sizing.pick_lightest(
            sizing.candidates(model.shape, model.legs),
            lambda profile: passes(trial(Assembly(data.plain, table, None, profile), False), 1, tolerance),
        )
        assembly.profile = choice.pick.profile
        if assembly.profile is None:
            choice.pick.excess = trial(Assembly(data.plain, table, None, choice.pick.lighter), False)
    elif choice.sought:
        symbol = sought_symbol(choice.sought) if table.find else property_symbol(choice.sought)
        choice.adoption = adopt_least(
            problem, data, symbol, lambda size: trial(Assembly(data.plain, table, size), True), 1.5
        )
        choice.hopeless = choice.adoption is None
        assembly.size = choice.adoption.adopted if choice.adoption else None
    if not choice.sought or assembly.profile or assembly.size:
        choice.section = assembly.build()
    sizing.note_shortage(data, choice)
    return choice, assembly
