"""The solution of a beam in two planes, step by step."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from sopromat.kinds.oblique.answers import MOMENT, NEUTRAL_ANGLE
from sopromat.kinds.oblique.model import Oblique
from sopromat.kinds.oblique.trials import Side, Trial, condition, corner_stress, missing_side, reduced_moment, trial_at
from sopromat.mechanics.composite import Composite
from sopromat.mechanics.solids import CrossSection, Rolled, Solid, property_symbol
from sopromat.mechanics.two_planes import Spot, spots
from sopromat.source.data import Data
from sopromat.source.parts import PROFILES
from sopromat.source.sections import Section
from sopromat.steps import sizing
from sopromat.steps.beams import BentPlane, lay_out_beam, restrain
from sopromat.steps.choosing import adopt_least, sought_in
from sopromat.steps.composites import Assembly
from sopromat.steps.headings import AREA, DANGEROUS_PLACE, LARGEST_STRESS
from sopromat.steps.layout import Layout
from sopromat.steps.sizing import Choice
from sopromat.steps.strength import Allowable, Verdict, allowable_normal, judge, needed, overstress, passes
from sopromat.steps.two_planes import Candidate, Resolver, worst_of
from sopromat.worksheet.answers import OK, Answers
from sopromat.worksheet.sheet import Remark, Sheet
from sopromat.worksheet.terms import atan, sqrt
from sopromat.worksheet.units import CM, CM3, KNM, MPA, ONE

_ROUND = ("circle", "ring")


@dataclass(slots=True)
class Design:
    """`ratio` is W_z/W_y, and None for a round section. `stresses` are at the most stretched and compressed points.

    A size is found `by_trial` where that ratio depends on it.
    """

    choice: Choice
    by_trial: bool = False
    ratio: float | None = None
    danger: Candidate | None = None
    candidates: list[Candidate] = field(default_factory=list)
    modulus: float | None = None
    stress: float | None = None
    stresses: list[float] = field(default_factory=list)
    verdict: Verdict | None = None
    rejected: tuple[Rolled, Verdict] | None = None
    beta: float | None = None
    figure: Composite | None = None
    # The worst section of the rejected profile, or of the rectangle that just passes; and that rectangle's equation.
    trial: Trial | None = None
    side: Side | None = None
    tolerance: float = 0.0
    solid: Solid | None = None
    # In symbols: the reduced moment, and the stress that is held to the allowable one.
    reduced: float | None = None
    condition: float | None = None
    ratio_lines: Sequence[float] = ()
    moduli: Sequence[float] = ()
    neutral: Sequence[float] = ()
    # What a channel's web needs from the catalogue.
    web: Sequence[float] = ()

    @property
    def inertias(self) -> Sequence[float]:
        """The lines that come before β."""
        return self.neutral[:-1]

    @property
    def is_plane(self) -> bool:
        """Whether only one moment acts in the worst section."""
        return not (self.danger and self.danger.M_z and self.danger.M_y)


@dataclass(slots=True)
class Working:
    layout: Layout
    loads: Resolver
    planes: tuple[BentPlane, BentPlane]
    allowable: Allowable | None
    designs: list[Design] = field(default_factory=list)
    # With no section: the place of the largest resultant moment, and those that it was compared with.
    compared: tuple[Candidate, list[Candidate]] | None = None

    @property
    def is_bent(self) -> bool:
        return any(plane.bending.moment.largest().value for plane in self.planes)

    def spots(self, ratio: float | None) -> list[Spot]:
        return spots(self.planes[0].bending.moment, self.planes[1].bending.moment, ratio and float(ratio))

    def worst(self, section: CrossSection) -> tuple[Spot, float]:
        """The worst section of a beam with corners, and its stress, in plain numbers."""
        ratio = section.get("W_z") / section.get("W_y")
        spot = max(self.spots(ratio), key=lambda spot: spot.weight(ratio))
        return spot, spot.weight(ratio) / section.get("W_z")


def solve(problem: Oblique, data: Data) -> Working:
    scheme, sheet = problem.scheme, data.sheet
    layout = lay_out_beam(data, scheme, [at for load in scheme.loads for at in load.points])
    loads = Resolver(data, layout, restrain(layout, scheme))
    for load in scheme.loads:
        loads.add_given(load)
    working = Working(layout, loads, loads.bend(), allowable_normal(problem, data))
    sheet.did("oblique.task_diagrams")
    if not working.is_bent:
        sheet.remarks.append(Remark.UNBENT)
    for table in problem.section:
        working.designs.append(design := _design(problem, data, working, table))
        sheet.answer(_answers(working, design), table.name)
        aim = "size" if design.choice.sought else "check" if working.allowable else "stress"
        sheet.did(f"beam.task_{aim}", choice=design.choice)
    if any(design.figure for design in working.designs):
        sheet.did("oblique.task_stresses")
    if sum(design.choice.section is not None for design in working.designs) > 1:
        sheet.did("sizing.task_compare")
    if not problem.section:
        working.compared = _danger(data, working, None)
        sheet.answer(_place_answers(working.compared[0]))
    elif len(problem.section) == 1:
        sheet.answer(_place_answers(working.designs[0].danger))
    return working


def _design(problem: Oblique, data: Data, working: Working, table: Section) -> Design:
    sheet, is_bent = data.sheet, Remark.UNBENT not in data.sheet.remarks
    design = Design(Choice(table, None, sought_in(data, table)))
    limit = needed(working.allowable).least if design.choice.sought else math.nan
    solid = design.solid = None if table.shape in PROFILES else sizing.solid_of(data, table)
    design.by_trial = solid is None or (table.shape == "rectangle" and solid.ratio is None)
    if solid is None:
        tolerance = design.tolerance = overstress(problem, data) if design.choice.sought else 0.0
        top = abs(working.planes[0].bending.moment.largest().value)
        design.choice = sizing.choose_profile(
            data,
            table,
            lambda one: (
                passes(top / one.W_z, limit, tolerance)
                and passes(working.worst(Rolled(Sheet(), "", profile=one))[1], limit, tolerance)
            ),
        )
        _show_lighter(problem, data, working, design, limit)
    elif design.by_trial and solid.sought and is_bent:
        symbol = property_symbol(solid.sought)
        adoption = adopt_least(
            problem, data, symbol, lambda size: working.worst(solid.in_numbers(size))[1] / float(limit)
        )
        design.choice.adoption, design.choice.hopeless = adoption, adoption is None
        design.choice.section = solid.at(sheet, adoption.adopted) if adoption and adoption.adopted else None
        _show_side(data, working, design, solid, limit)
    elif not solid.sought:
        design.choice.section, design.choice.derived = solid, solid.complete()

    if design.by_trial and design.choice.sought:
        design.condition = condition(sheet, None)
    if table.shape not in _ROUND:
        known = design.choice.section
        if design.by_trial and not known:
            sizing.note_shortage(data, design.choice)
            return design
        shape_ratio = solid.ratio or 1 if solid else 1
        with sheet.step() as design.ratio_lines:
            ratio = known.get("W_z") / known.get("W_y") if known and design.by_trial else shape_ratio
            design.ratio = sheet.let("κ", ratio, ONE)
        design.reduced = reduced_moment(sheet, design.ratio)
    design.danger, design.candidates = _danger(data, working, design.ratio)
    if solid and design.choice.sought and not design.by_trial:
        design.condition = condition(sheet, design.danger.measure)
        modulus = design.modulus = sheet.let("W_{z}", design.danger.measure / limit, CM3)
        design.choice = sizing.choose_solid(problem, data, table, solid, lambda one: one.law("W_z").size_for(modulus))
        sizing.show_law(data, design.choice, solid, "W_z")
    sizing.note_shortage(data, design.choice)
    if design.choice.section:
        _check(problem, data, working, design, design.choice.section, design.danger)
    return design


def _danger(data: Data, working: Working, ratio: float | None) -> tuple[Candidate, list[Candidate]]:
    def measure(one: Candidate) -> float:
        if ratio is None:
            return data.sheet.let(one.symbol("M_{@bending}"), sqrt(one.M_z**2 + one.M_y**2), KNM)
        return data.sheet.let(
            one.symbol("M_{@reduced}"), abs(one.M_z) + (1 if ratio == 1 else ratio) * abs(one.M_y), KNM
        )

    found = worst_of(data, working.layout, working.planes, working.spots(ratio), measure, ratio=ratio)
    if working.is_bent:
        data.sheet.did("oblique.task_danger")
    return found


def _show_lighter(problem: Oblique, data: Data, working: Working, design: Design, limit: float) -> None:
    sheet, pick = data.sheet, design.choice.pick
    if sheet.worked and pick and pick.lighter:
        lighter = Rolled(sheet, design.choice.table.shape, profile=pick.lighter)
        design.trial = _trial(data, working, lighter.get("W_z") / lighter.get("W_y"))
        M_z, M_y = design.trial.place.M_z, design.trial.place.M_y
        stress = sheet.let("σ_{max}", corner_stress(M_z, M_y, lighter.get("W_z"), lighter.get("W_y")), MPA)
        design.rejected = lighter, judge(problem, data, stress, limit)


def _show_side(data: Data, working: Working, design: Design, solid: Solid, limit: float) -> None:
    """The search has found the worst section; there the condition is an equation with a root in closed form."""
    adoption = design.choice.adoption
    if data.sheet.worked and adoption:
        sizes = solid.in_numbers(float(adoption.required)).sizes
        design.trial = _trial(data, working, sizes["h"] / sizes["b"])
        design.side = missing_side(data.sheet, solid, design.trial, limit)
        adoption.required = design.side.root


def _trial(data: Data, working: Working, ratio: float) -> Trial:
    return trial_at(data, working.layout, working.planes, working.spots(ratio), ratio)


def _check(
    problem: Oblique, data: Data, working: Working, design: Design, section: CrossSection, danger: Candidate
) -> None:
    sheet, M_z, M_y = data.sheet, abs(danger.M_z), abs(danger.M_y)
    with sheet.step() as design.moduli:
        if section.shape in _ROUND:
            formula = danger.measure / section.get("W_z")
        else:
            formula = corner_stress(M_z, M_y, section.get("W_z"), section.get("W_y"))
    design.stress = sheet.find(LARGEST_STRESS, formula)
    if working.allowable:
        design.verdict = judge(problem, data, design.stress, working.allowable.least)
    if not design.stress:
        return
    with sheet.step() as design.neutral:
        if M_z and M_y:
            slope = M_y / M_z if section.shape in _ROUND else M_y / M_z * (section.get("I_z") / section.get("I_y"))
            design.beta = sheet.find(NEUTRAL_ANGLE, atan(slope))
        else:
            design.beta = sheet.read(NEUTRAL_ANGLE, math.pi / 2 if M_y else 0.0)
    if sheet.worked:
        # A channel's web is nearer to its centroid than its toes are.
        other = design.stress
        if isinstance(section, Rolled) and section.shape == "channel" and M_y:
            offset, inertia = design.web = sheet.know("z_{0}", section.profile.z0, CM), section.get("I_y")
            other = (M_z / section.get("W_z") if M_z else 0) + M_y * offset / inertia
        pair = (design.stress, other) if danger.spot.M_y < 0 else (other, design.stress)
        design.stresses = [sheet.let("σ_{1}", pair[0], MPA), sheet.let("σ_{2}", -pair[1], MPA)]
        size = (
            float(section.sizes[design.choice.sought]) if isinstance(section, Solid) and design.choice.sought else None
        )
        design.figure = Assembly(data.plain, design.choice.table, size, design.choice.profile).build()


def _place_answers(danger: Candidate | None) -> Answers:
    if danger is None:
        return dict.fromkeys((DANGEROUS_PLACE, MOMENT.of("z"), MOMENT.of("y")))
    return {DANGEROUS_PLACE: danger.spot.x, MOMENT.of("z"): abs(danger.spot.M_z), MOMENT.of("y"): abs(danger.spot.M_y)}


def _answers(working: Working, design: Design) -> Answers:
    section = design.choice.section
    answers = _place_answers(design.danger) | sizing.size_answers(design.choice)
    answers |= {AREA: section.get("A") if section else None, NEUTRAL_ANGLE: design.beta, LARGEST_STRESS: design.stress}
    if working.allowable:
        answers[OK] = not design.choice.ran_out and (design.verdict is None or design.verdict.ok)
    return answers
