"""A statically indeterminate bar or shaft: its rigidities, which may wait on a size, and its redundant reactions."""

import math
from dataclasses import dataclass, field

from sopromat.errors import Refusal
from sopromat.mechanics.catalogue import Profile
from sopromat.mechanics.compatibility import Holder, Redundant, Stiffness, find_redundants, kept_holder
from sopromat.mechanics.equilibrium import forces
from sopromat.mechanics.member import Force, Load, Member, left_end, plain_load
from sopromat.mechanics.rod import balance_rod, cut_rod, force_diagram
from sopromat.mechanics.search import SMALLEST, least_size
from sopromat.mechanics.solids import property_symbol
from sopromat.messages import msg
from sopromat.source.data import Data
from sopromat.source.parts import PROFILES
from sopromat.source.scope import sought_symbol
from sopromat.source.sections import Section
from sopromat.source.tables import Problem
from sopromat.steps import sizing
from sopromat.steps.action import Action, Heating, plain, thermal_strains
from sopromat.steps.layout import Layout
from sopromat.steps.rod_ratios import name_ratios
from sopromat.steps.rod_sections import RodSections, Sizer, reaches_of
from sopromat.steps.rod_trial import Primary, SizeEquations, Worst
from sopromat.steps.sizing import Adoption, Pick
from sopromat.steps.strength import Allowable, needed, overstress, passes
from sopromat.worksheet.sheet import Remark
from sopromat.worksheet.units import CM2, MM, MPA

# The size that is worked out where strength fixes none.
_SAMPLE = 0.05


@dataclass(slots=True)
class Redundancy:
    """`sections` are set where they had to be known first. `balance` is the equilibrium with all its unknowns.

    `outcome` is "found" for a size found by trial, "any" if every size passes, and "none" if none does; `obstacle`
    is then "list", "catalogue" or "restraint". `ratios` are the steps' rigidities over that of the step `softest`.
    """

    redundants: list[Redundant] = field(default_factory=list)
    sections: RodSections | None = None
    outcome: str = ""
    preset: Adoption | Pick | None = None
    balance: float = 0.0
    ratios: list[float] = field(default_factory=list)
    lines: list[float] = field(default_factory=list)
    softest: str = ""
    obstacle: str = ""
    equations: SizeEquations | None = None

    @property
    def is_determinate(self) -> bool:
        """Whether every gap stays open and no other support is redundant."""
        return not any(one.closes for one in self.redundants)

    @property
    def sizes(self) -> list[float]:
        """Those that follow from the size in `find` or from a ratio."""
        reaches = self.sections.reaches if self.sections else []
        own = ((reach.size, *((reach.choice and reach.choice.derived) or ())) for reach in reaches)
        return [size for sizes in own for size in sizes if size]

    @property
    def is_unsized(self) -> bool:
        """Whether strength fixes no size, so that the report works out a sample."""
        return self.outcome in ("any", "none")

    @property
    def profile(self) -> Profile | None:
        return self.preset.profile if isinstance(self.preset, Pick) else None


@dataclass(slots=True)
class Indeterminate:
    problem: Problem
    data: Data
    action: Action
    layout: Layout
    loads: list[Load]
    holders: list[Holder]
    heatings: list[Heating]
    allowable: Allowable | None

    def solve(self) -> Redundancy:
        problem, data, sheet, result = self.problem, self.data, self.data.sheet, Redundancy()
        table = problem.section[0]
        strained = bool(self.heatings) or any(holder.gap for holder in self.holders)
        if len(problem.section) > 1 and (strained or any(one.steps for one in problem.section)):
            message = msg("here the reactions depend on the section, so alternatives do not share one solution")
            raise Refusal(message, msg("give each section a file of its own"), problem.section[1])
        name = self._sought(table)
        ratios = None if strained or (table.steps and not name) else self._ratios(table)
        if ratios:
            if sheet.worked:
                reaches = reaches_of(self.layout, table)
                ratios, result.ratios, result.softest = name_ratios(problem, data, self.action, table, reaches, ratios)
            stiffness = Stiffness(ratios, [0] * len(ratios), True)
        else:
            if name:
                self._find_size(table, name, result)
            result.sections = Sizer(problem, data, self.action.resists, [], self.allowable, result.preset).choose(
                self.layout, table
            )
            with sheet.step() as properties:
                stiffness = self._stiffness(data, result.sections)
            result.lines = properties.derived
            if table.shape in PROFILES and (rolled := result.sections.reaches[0].section):
                result.lines = [rolled.get("A")]
        result.redundants = self._redundants(data, self.layout.member, self.loads, self.holders, stiffness)
        if sheet.worked:
            unknowns = [
                Force(one.support.at, sheet.variable(one.symbol, self.action.force_unit), 1) for one in self.holders
            ]
            result.balance = sum(forces(self.layout.member, sorted([*unknowns, *self.loads], key=left_end)))
            if result.outcome == "found" or result.obstacle == "list":
                result.equations = self._equations(table, result, stiffness)
        return result

    def _sought(self, table: Section) -> str | None:
        if table.shape in PROFILES:
            return None if table.number else "profile"
        for step in table.steps:
            if sizing.solid_of(self.data.plain, table, step).sought and not any(value.late for value in step.lengths()):
                message = msg(
                    "the forces in an indeterminate member depend on its steps' proportions, which are not given"
                )
                raise Refusal(message, msg('tie the steps to one unknown: find = "A", with areas such as "2*A"'), step)
        return table.find or (None if table.steps else sizing.solid_of(self.data.plain, table).sought)

    def _is_area(self, table: Section) -> bool:
        return self.data.is_area(table.find) if table.find else table.shape == "any"

    def _tried(self, table: Section, size: float | Profile) -> RodSections:
        """In plain numbers. A sought area is the square of `size`."""
        value = size if isinstance(size, Profile) else size**2 if self._is_area(table) else size
        preset = Pick(value, None) if isinstance(value, Profile) else Adoption(value, value, "none")
        return Sizer(self.problem, self.data.plain, self.action.resists, [], None, preset).choose(self.layout, table)

    def _ratios(self, table: Section) -> list[float] | None:
        """Each segment's rigidity over the least, unless that depends on the size."""
        if not table.steps:
            return [1.0] * self.layout.member.last
        try:
            both = [
                self.action.rigidities(self.problem, self.data.plain, self._tried(table, size)) for size in (0.1, 0.3)
            ]
        except Refusal:
            return None
        small, large = ([rigidity / min(own) for rigidity in own] for own in both)
        return small if all(map(math.isclose, small, large)) else None

    def _equations(self, table: Section, result: Redundancy, stiffness: Stiffness) -> SizeEquations:
        assert result.sections and result.preset
        if isinstance(result.preset, Adoption):
            worst = self._worst(table, float(result.preset.required) ** (0.5 if self._is_area(table) else 1))
        else:
            assert result.profile
            worst = self._worst(table, result.profile)
        kept = kept_holder(self.holders).support.at
        primary = Primary.of(
            self.data.sheet, self.layout.member, kept, self.loads, worst.acting, self.action.force_unit
        )
        acting = [one for one in result.redundants if any(one.holder.support == own.support for own in worst.acting)]
        spans = [(primary.change(one, stiffness), one.holder.gap) for one in acting]
        section = result.sections.by_segment()[worst.segment].section
        assert section
        resisting = section.get(self.action.resists)
        laws = [] if result.profile else [*result.sizes, *result.lines]
        if self.action.resists != self.action.stiffens:
            laws.append(resisting)
        limit = needed(self.allowable).against(worst.force)
        symbol = f"|{self.action.stress.replace('#', str(worst.segment + 1))}|"
        stress = self.data.sheet.let(symbol, primary.force(worst) / resisting, MPA)
        return SizeEquations(primary.unknowns, laws, spans, worst.segment + 1, stress, limit)

    def _stiffness(self, data: Data, sections: RodSections) -> Stiffness:
        strains = thermal_strains(self.problem, data, sections, self.heatings)
        return Stiffness(self.action.rigidities(self.problem, data, sections), strains, False)

    def _redundants(
        self, data: Data, member: Member, loads: list[Load], holders: list[Holder], stiffness: Stiffness
    ) -> list[Redundant]:
        action = self.action
        symbols, units = (action.force, plain(action.change)), (action.force_unit, action.change_unit)
        return find_redundants(data.sheet, member, loads, holders, stiffness, symbols, units)

    def _worst(self, table: Section, size: float | Profile) -> Worst:
        data, action, sections = self.data.plain, self.action, self._tried(table, size)
        member = Member(self.layout.member.positions, [float(length) for length in self.layout.member.lengths])
        loads, holders = (
            [plain_load(load) for load in self.loads],
            [one._replace(gap=float(one.gap)) for one in self.holders],
        )
        redundants = self._redundants(data, member, loads, holders, self._stiffness(data, sections))
        loads += [one.equation.load for one in redundants]
        acting = [one.holder for one in redundants if one.closes]
        loads.append(balance_rod(data.sheet, member, loads, kept_holder(holders).support, "", action.force_unit).load)
        diagram = force_diagram(member, loads, cut_rod(data.sheet, member, loads, "", action.force_unit))
        resisting = [reach.section.get(action.resists) for reach in sections.by_segment() if reach.section]
        allowable = needed(self.allowable)
        sections_tried = (
            Worst(abs(force) / resisting[segment] / float(allowable.against(force)), segment, x, force, acting)
            for x, force, segment in diagram.ordinates()
        )
        return max(sections_tried, key=lambda one: one.excess)

    def _find_size(self, table: Section, name: str, result: Redundancy) -> None:
        """By trial, since the reactions change with the size. Stress from heating does not fall as it grows."""
        sheet, is_area = self.data.sheet, self._is_area(table)
        needed(self.allowable, "allowable" if self.action.resists == "A" else "allowable_shear")
        if name == "profile":
            profiles, tolerance = sizing.candidates(table.shape, table.legs), overstress(self.problem, self.data)
            pick = sizing.pick_lightest(profiles, lambda one: passes(self._worst(table, one).excess, 1, tolerance))
            result.outcome, result.preset = (
                "found" if pick.profile else "none",
                Pick(pick.profile or pick.lighter, None),
            )
        else:
            symbol, unit = sought_symbol(name) if table.find else property_symbol(name), CM2 if is_area else MM
            size = least_size(lambda trial: self._worst(table, trial).excess, 1.5)
            result.outcome = "none" if size is None else "any" if size == SMALLEST else "found"
            value = sheet.know(symbol, (size if size and result.outcome == "found" else _SAMPLE) ** (1 + is_area), unit)
            result.preset = Adoption(value, value, "none")
            if result.outcome == "found":
                adoption = sizing.adopt(self.problem, self.data, value, symbol, is_area)
                result.preset, result.outcome = (adoption, "found") if adoption.adopted else (result.preset, "none")
                result.obstacle = "" if adoption.adopted else "list"
        if result.outcome == "none":
            result.obstacle = result.obstacle or ("catalogue" if name == "profile" else "restraint")
            sheet.remarks.append(Remark.INCURABLE)
