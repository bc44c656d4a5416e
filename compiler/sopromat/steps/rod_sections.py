"""The sections of a bar or a shaft: uniform or stepped, given or sought."""

from dataclasses import dataclass, field

from sopromat.errors import Refusal
from sopromat.mechanics.diagram import TIE, first_largest
from sopromat.mechanics.solids import CrossSection, Rolled, Solid, property_symbol
from sopromat.messages import msg
from sopromat.source.data import Data, not_positive
from sopromat.source.parts import PROFILES
from sopromat.source.scope import Value, sought_symbol
from sopromat.source.sections import Section, Step
from sopromat.source.tables import Problem
from sopromat.steps import sizing
from sopromat.steps.headings import AREA, size_headings
from sopromat.steps.layout import Layout
from sopromat.steps.sizing import Adoption, Choice, Pick
from sopromat.steps.strength import Allowable, needed, overstress, passes
from sopromat.worksheet.answers import Answers, Heading
from sopromat.worksheet.sheet import Remark
from sopromat.worksheet.terms import anonymous, spelt_out
from sopromat.worksheet.units import CM2, CM3, MM, ONE

_AREAS = Heading("A_segments", "A", CM2, "segment_areas")
_DIAMETERS = Heading("d_segments", "d", MM, "segment_diameters")


@dataclass(slots=True)
class Reach:
    """A length of the member with one section: a step, or the whole.

    `demands` are the area or the modulus that strength asks for, in tension and in compression where these differ.
    `bound` is what the step asks of the size in `find`, the greatest of its `bounds`, and `size` is the step's own once
    that is adopted.
    """

    start: int
    end: int
    tag: str
    step: Step | None
    demands: list[float] = field(default_factory=list)
    choice: Choice | None = None
    bounds: list[float] = field(default_factory=list)
    size: float | None = None
    # The property that resists, in the step's own size.
    law: float | None = None

    @property
    def section(self) -> CrossSection | None:
        return self.choice.section if self.choice else None

    @property
    def bound(self) -> float | None:
        return max(self.bounds, default=None)

    @property
    def is_loaded(self) -> bool:
        return any(self.demands)


@dataclass(slots=True)
class RodSections:
    table: Section
    reaches: list[Reach]
    common: Adoption | None = None
    # The strength condition in symbols, and how far a profile may exceed it.
    condition: float = 0.0
    limit: float = 0.0
    tolerance: float = 0.0

    @property
    def complete(self) -> bool:
        return all(reach.section for reach in self.reaches)

    @property
    def sought(self) -> bool:
        return bool(self.table.find) or any(reach.choice and reach.choice.sought for reach in self.reaches)

    @property
    def has_several_bounds(self) -> bool:
        return sum(len(reach.bounds) for reach in self.reaches) > 1

    @property
    def ran_out(self) -> bool:
        if self.common:
            return self.common.adopted is None
        return any(reach.choice and reach.choice.ran_out for reach in self.reaches)

    def by_segment(self) -> list[Reach]:
        return [reach for reach in self.reaches for _ in range(reach.start, reach.end)]


def reaches_of(layout: Layout, table: Section) -> list[Reach]:
    if not table.steps:
        return [Reach(0, layout.member.last, "", None)]
    reaches: list[Reach] = []
    for step in table.steps:
        start, end = reaches[-1].end if reaches else 0, layout.station[step.to]
        if end <= start:
            raise Refusal(
                msg("this step has no length"),
                msg('list the steps from the left; "to" is measured from the left end'),
                step,
            )
        # A step that is one segment takes that segment's number, so that A₂ goes with N₂.
        reaches.append(Reach(start, end, str(end) if end == start + 1 else f"{start + 1}–{end}", step))
    if reaches[-1].end != layout.member.last:
        raise Refusal(
            msg("the steps stop short of the member's end"), msg('make the last "to" equal the length'), table.steps[-1]
        )
    return reaches


@dataclass(slots=True)
class Sizer:
    """`resists` is the property that carries the force, A or W_p; `forces` holds each segment's extreme values."""

    problem: Problem
    data: Data
    resists: str
    forces: list[list[float]]
    allowable: Allowable | None
    # The size or the profile, where it was found beforehand by trial.
    preset: Adoption | Pick | None = None

    def choose(self, layout: Layout, table: Section) -> RodSections:
        sections = RodSections(table, reaches_of(layout, table))
        if isinstance(self.preset, Pick) and self.preset.profile:
            rolled = Rolled(self.data.sheet, table.shape, profile=self.preset.profile)
            sections.reaches[0].choice = Choice(table, rolled, "profile", pick=self.preset)
        elif table.shape in PROFILES:
            (reach,) = sections.reaches
            demand = 0.0 if table.number else self._demand(reach)
            sections.tolerance = tolerance = 0.0 if table.number else overstress(self.problem, self.data)
            reach.choice = sizing.choose_profile(self.data, table, lambda one: passes(demand, one.A, tolerance))
        else:
            self._choose_solids(sections)
        for reach in sections.reaches:
            if reach.choice:
                sizing.note_shortage(self.data, reach.choice)
        return sections

    def _choose_solids(self, sections: RodSections) -> None:
        table = sections.table
        tied: list[tuple[Reach, Solid, str, Value]] = []
        for reach in sections.reaches:
            solid = sizing.solid_of(self.data, table, reach.step, reach.tag)
            late = [item for item in sizing.size_values(reach.step or table).items() if item[1].late]
            if len(late) > 1 or (late and late[0][0] != solid.sought):
                raise Refusal(
                    msg("only one size of a step may depend on find"), msg("give b, and the ratio for h"), late[-1][1]
                )
            if late:
                tied.append((reach, solid, *late[0]))
            else:
                self._choose_alone(table, reach, solid)
        if tied:
            self._find_common(sections, tied)

    def _choose_alone(self, table: Section, reach: Reach, solid: Solid) -> None:
        if isinstance(self.preset, Adoption) and self.preset.adopted and (name := solid.sought):
            solid.fix(self.preset.adopted)
            reach.choice = Choice(table, solid, name, adoption=self.preset, derived=solid.complete())
            return

        def size(solid: Solid) -> float:
            demand = self._demand(reach)
            return demand if solid.shape == "any" else solid.law(self.resists).size_for(demand)

        reach.choice = sizing.choose_solid(self.problem, self.data, table, solid, size)
        sizing.show_law(self.data, reach.choice, solid, self.resists)

    def _governing(self, reach: Reach) -> list[tuple[float, float]]:
        """The forces that may fix the section, each with its allowable stress."""
        allowable = needed(self.allowable, "allowable" if self.resists == "A" else "allowable_shear")
        forces = [force for ends in self.forces[reach.start : reach.end] for force in ends]
        groups = [[f for f in forces if f > 0], [f for f in forces if f < 0]] if allowable.differs else [forces]
        worst = [group[first_largest([abs(force) for force in group])] for group in groups if group] or [0.0]
        return [(abs(force), allowable.against(force)) for force in worst]

    def _demand(self, reach: Reach) -> float:
        symbol, unit = property_symbol(self.resists, reach.tag), CM2 if self.resists == "A" else CM3
        reach.demands = [self.data.sheet.let(symbol, force / limit, unit) for force, limit in self._governing(reach)]
        return max(reach.demands)

    def _find_common(self, sections: RodSections, tied: list[tuple[Reach, Solid, str, Value]]) -> None:
        name, sheet = sections.table.find, self.data.sheet
        assert name is not None
        is_area = self.data.is_area(name)
        for reach, solid, key, value in () if self.preset else tied:
            if sheet.worked and solid.shape != "any":
                law = solid.law(self.resists).of(sheet.variable(property_symbol(key, reach.tag), MM))
                reach.law = sheet.let(property_symbol(self.resists, reach.tag), law, ONE)
            for force, limit in self._governing(reach):
                formula = self._invert(value, name, solid, force, limit)
                if force:
                    reach.bounds.append(sheet.let(sought_symbol(name), formula, CM2 if is_area else MM))
                else:
                    reach.demands = [0.0]
        required = max(reach.bound or 0.0 for reach, *_ in tied)
        if isinstance(self.preset, Adoption):
            adopt = self.preset
        elif required > 0:
            adopt = sizing.adopt(self.problem, self.data, required, sought_symbol(name), is_area)
        else:
            return
        sections.common = adopt
        if adopt.adopted is None:
            sheet.remarks.append(Remark.NO_SIZE)
            return
        for reach, solid, key, value in tied:
            formula = self.data.given(value, {name: adopt.adopted})
            reach.size = solid.sizes[key] = sheet.let(
                property_symbol(key, reach.tag), formula, CM2 if key == "A" else MM
            )
            if reach.size <= 0:
                raise not_positive(value)
            reach.choice = Choice(sections.table, solid, derived=solid.complete())

    def _invert(self, value: Value, name: str, solid: Solid, force: float, limit: float) -> float:
        """The least `name` at which the step's size, k·name + c or k·name², carries the force."""
        offset, one, two = (float(self.data.given(value, {name: trial})) for trial in (0.0, 1.0, 2.0))
        slope = round(one - offset, 12)
        linear = abs(two - offset - 2 * slope) <= TIE * abs(two)
        square = not offset and abs(two - 4 * slope) <= TIE * abs(two)
        if slope <= 0 or not (linear or (square and solid.shape == "any")):
            raise Refusal(
                msg('this size cannot be solved for "{name}"', name=name),
                msg('write it as in "2*{name}" or "{name} + 5 мм"', name=name),
                value,
            )
        law = solid.law(self.resists)
        if solid.shape == "any" and not offset:
            return law._replace(factor=slope, power=1 if linear else 2).size_for(force, limit)
        if not offset and slope != 1:
            # The step's multiple goes under the root, as it would by hand.
            multiple = anonymous(slope, ONE) if self.data.sheet.worked else slope
            return law._replace(tail=law.tail * multiple**law.power).size_for(force, limit)
        size = spelt_out(law.size_for(force, limit))
        if offset and self.data.sheet.worked:
            offset = anonymous(offset, CM2 if solid.shape == "any" else MM)
        return (size - offset) / slope


def size_answers(data: Data, sections: RodSections) -> Answers:
    """A stepped member's sizes are lists over the segments; the size in `find` is one number."""
    reaches, answers = sections.by_segment(), Answers()
    if not sections.table.steps and reaches[0].choice:
        answers |= sizing.size_answers(reaches[0].choice)
    elif sections.complete:
        each = [sizing.size_answers(reach.choice) for reach in reaches if reach.choice]
        for heading in each[0]:
            if all(heading in sizes for sizes in each):
                answers[heading] = [size for sizes in each if isinstance(size := sizes[heading], float)]
    areas = [reach.section.get("A") for reach in reaches if reach.section] if sections.complete else None
    answers[AREA] = areas if sections.table.steps or not areas else areas[0]
    if sections.table.steps:
        answers[_AREAS] = areas
        solids = [reach.section for reach in reaches if isinstance(reach.section, Solid)]
        if sections.table.shape in ("circle", "ring"):
            answers[_DIAMETERS] = [solid.sizes["d"] for solid in solids] if areas else None
    if sought := sections.table.find:
        required, adopted = size_headings(sought, data.is_area(sought))
        answers[required] = sections.common.required if sections.common else 0.0
        answers[adopted] = sections.common.adopted if sections.common else None
    return answers
