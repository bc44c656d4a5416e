"""Sizing and checking a beam's section by its normal stress."""

from dataclasses import dataclass, field

from sopromat.mechanics.solids import Rolled
from sopromat.source.data import Data
from sopromat.source.sections import PROFILES, Section
from sopromat.source.tables import Problem
from sopromat.steps import sizing
from sopromat.steps.sizing import Choice
from sopromat.steps.strength import Allowable, Verdict, allowable_normal, judge, needed, overstress, passes
from sopromat.worksheet.sheet import Answer
from sopromat.worksheet.units import CM3, MPA

# A lighter profile that fails by less than this much more is shown failing.
NEAR_MISS = 0.1


@dataclass(slots=True)
class Demand:
    """What the loads ask of any section: the largest moment, and the modulus that carries it."""

    moment: float
    allowable: Allowable | None
    modulus: float | None
    tolerance: float
    # The strength condition in symbols.
    condition: float


@dataclass(slots=True)
class Design:
    """One section of the beam. `rejected` is the verdict on the next lighter profile, where that was a near miss."""

    choice: Choice
    stress: float | None = None
    verdicts: list[Verdict] = field(default_factory=list)
    rejected: tuple[Rolled, Verdict] | None = None

    @property
    def table(self) -> Section:
        return self.choice.table

    @property
    def ok(self) -> bool:
        return not self.choice.ran_out and all(verdict.ok for verdict in self.verdicts)


def demand_of(problem: Problem, data: Data, moment: float) -> Demand:
    sheet, allowable = data.sheet, allowable_normal(problem, data)
    modulus = sheet.let("W_{z}", moment / allowable.least, CM3) if allowable else None
    condition = sheet.let("σ_{max}", moment / sheet.variable("W_{z}", CM3), MPA)
    return Demand(moment, allowable, modulus, overstress(problem, data), condition)


def design_section(problem: Problem, data: Data, table: Section, demand: Demand) -> Design:
    if sizing.is_sought(data, table):
        needed(demand.allowable)
    modulus = demand.modulus or 0.0
    if table.shape in PROFILES:
        choice = sizing.choose_profile(data, table, lambda profile: passes(modulus, profile.W_z, demand.tolerance))
    else:
        solid = sizing.solid_of(data, table)
        choice = sizing.choose_solid(problem, data, table, solid, lambda one: one.law("W_z").size_for(modulus))
        sizing.show_law(data, choice, solid, "W_z")
    sizing.note_shortage(data, choice)

    design = Design(choice)
    if choice.section:
        design.stress = data.sheet.let("σ_{max}", demand.moment / choice.section.get("W_z"), MPA)
        if demand.allowable:
            design.verdicts.append(judge(problem, data, design.stress, demand.allowable.least))
    if data.sheet.worked and demand.allowable and choice.pick and choice.pick.lighter:
        lighter = Rolled(data.sheet, table.shape, profile=choice.pick.lighter)
        stress = data.sheet.let("σ_{max}", demand.moment / lighter.get("W_z"), MPA)
        if not choice.section or passes(stress, demand.allowable.least, demand.tolerance + NEAR_MISS):
            design.rejected = lighter, judge(problem, data, stress, demand.allowable.least)
    return design


def design_answers(design: Design, demand: Demand) -> dict[str, Answer]:
    answers = sizing.size_answers(design.choice)
    answers["A"] = design.choice.section and design.choice.section.get("A")
    answers["sigma_max"] = design.stress if demand.moment else 0.0
    if demand.allowable:
        answers["ok"] = design.ok
    return answers
