"""Sizing and checking a beam's section: by its normal stress, and by Zhuravsky's shear stress where that is limited."""

from sopromat.errors import Refusal
from sopromat.kinds.beam.answers import FIBRE_STRESSES, REQUIRED_MODULUS, SHEAR_STRESS
from sopromat.kinds.beam.design import Design, Share, ShearBound
from sopromat.kinds.beam.fibres import Demand, fibres_of
from sopromat.kinds.beam.shear import Layer, peak_factor, worst_layer
from sopromat.mechanics.composite import Composite, Similar
from sopromat.mechanics.diagram import Diagram
from sopromat.mechanics.solids import CrossSection, Rolled, Solid, property_symbol
from sopromat.messages import msg
from sopromat.source.data import Data
from sopromat.source.parts import PROFILES
from sopromat.source.scope import sought_symbol
from sopromat.source.sections import Section
from sopromat.source.tables import Problem
from sopromat.steps import sizing
from sopromat.steps.choosing import Condition, choose_figure, sought_in
from sopromat.steps.composites import as_similar
from sopromat.steps.headings import LARGEST_STRESS
from sopromat.steps.sizing import Choice
from sopromat.steps.strength import allowable_normal, judge, needed, overstress, passes
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.units import CM3, MM, MPA

# A lighter profile that fails by less than this much more is shown failing.
NEAR_MISS = 0.1
_NUMBERS = Sheet()


def demand_of(problem: Problem, data: Data, diagram: Diagram, moment: float, shear: float) -> Demand:
    sheet, allowable, limit = data.sheet, allowable_normal(problem, data), problem.material.allowable_shear
    modulus = sheet.find(REQUIRED_MODULUS, moment / allowable.least) if allowable else None
    condition = sheet.find(LARGEST_STRESS, moment / sheet.variable("W_{z}", CM3))
    shear_limit = data.constant(limit, "[τ]", MPA) if limit and problem.section else None
    return Demand(diagram, moment, shear, allowable, shear_limit, modulus, overstress(problem, data), condition)


def design_section(problem: Problem, data: Data, table: Section, demand: Demand) -> Design:
    if not demand.allowable and sought_in(data, table):
        needed(None)
    design = Design(Choice(table), list(fibres_of(data.sheet, table, demand)))
    if table.shape in PROFILES:
        modulus, tolerance = demand.modulus or 0.0, demand.tolerance
        design.choice = sizing.choose_profile(
            data,
            table,
            lambda one: (
                passes(modulus, one.W_z, tolerance)
                and (
                    not demand.shear_limit
                    or passes(_excess(Rolled(_NUMBERS, "", profile=one), design, demand), 1, tolerance)
                )
            ),
        )
    elif table.shape != "composite":
        _size(problem, data, design, demand, sizing.solid_of(data, table))
    elif similar := as_similar(data, table):
        _refuse_skew(table, similar.sample)
        design.similar = similar
        _size(problem, data, design, demand, similar)
    elif demand.moment or not table.find:
        design.found = choose_figure(problem, data, table, lambda _, one: _conditions(one, design, demand))
        design.choice = design.found.choice
    else:
        design.choice.sought = sought_in(data, table)
    sizing.note_shortage(data, design.choice)
    if section := design.choice.section:
        _refuse_skew(table, section)
        _check(problem, data, design, demand, section)
    if data.sheet.worked and table.shape in PROFILES:
        _show_near_miss(problem, data, design, demand)
    elif data.sheet.worked:
        design.share = _share(data.sheet, design, demand)
    return design


def _refuse_skew(table: Section, section: CrossSection) -> None:
    if isinstance(section, Composite) and section.get("I_zy"):
        message = msg("z and y are not this section's principal axes, so the beam would not bend in one plane")
        raise Refusal(
            message, msg('make the section symmetric about one of them; kind = "section" finds its axes'), table
        )


def _shear_stress(sheet: Sheet, section: CrossSection, shear: float) -> tuple[Layer, float]:
    layer = worst_layer(sheet, section)
    return layer, shear * layer.S / (section.get("I_z") * layer.width)


def _conditions(section: CrossSection, design: Design, demand: Demand) -> list[Condition]:
    sheet = section.sheet

    def own(number: float) -> float:
        return number if sheet.worked else float(number)

    found = [
        Condition(sheet.let("σ", own(one.moment) / section.get(one.modulus), MPA), one.limit or 1, one)
        for one in design.fibres
    ]
    if demand.shear_limit:
        stress = _shear_stress(sheet, section, own(demand.shear))[1]
        found.append(Condition(sheet.let("τ", stress, MPA), demand.shear_limit))
    return found


def _excess(section: CrossSection, design: Design, demand: Demand) -> float:
    return max(one.share for one in _conditions(section, design, demand))


def _share(sheet: Sheet, design: Design, demand: Demand) -> Share | None:
    """If the section's modulus is a multiple of its profile's, and the catalogue's moduli lead to the same pick."""
    choice, section = design.choice, design.choice.section
    if not (isinstance(section, Composite) and choice.pick and choice.profile and demand.modulus):
        return None
    is_multiple = all(part.profile is choice.profile and part.sizes and not part.hole for part in section.parts)
    if design.tells_fibres_apart or not is_multiple or any(section.rises) or choice.count != len(section.parts):
        return None
    each, model = demand.modulus / choice.count, design.table.sought_profile
    profiles = sizing.candidates(model.shape, model.legs)
    if (
        sizing.pick_lightest(profiles, lambda one: passes(each, one.W_z, demand.tolerance)).profile
        is not choice.profile
    ):
        return None
    return Share(sheet.let("W_{z1}", each, CM3), sheet.know("W_{z1}", choice.profile.W_z, CM3))


def _size(problem: Problem, data: Data, design: Design, demand: Demand, figure: Solid | Similar) -> None:
    """Each condition is a power of the size, so each has its formula."""
    sheet, choice = data.sheet, design.choice
    name = choice.sought = figure.sought if isinstance(figure, Solid) else design.table.find
    if name:
        symbol = property_symbol(name) if isinstance(figure, Solid) else sought_symbol(name)
        with sheet.step() as design.laws:
            laws = [figure.law(fibre.modulus) for fibre in design.fibres]
        for fibre, law in zip(design.fibres, laws, strict=True):
            formula = (
                law.size_for(fibre.moment, fibre.limit or 1) if fibre.state else law.size_for(demand.modulus or 0.0)
            )
            design.bounds.append(sheet.let(symbol, formula, MM))
        required = max(design.bounds)
        if not required:
            return
        if demand.shear_limit:
            trial = figure.in_numbers(sizing.round_up(problem, data, required)[0] or float(required))
            stress = _shear_stress(_NUMBERS, trial, float(demand.shear))[1]
            if not passes(stress, demand.shear_limit, demand.tolerance):
                factor, cut = peak_factor(sheet, figure)
                with sheet.step() as area_law:
                    law = figure.law("A")
                required = sheet.let(symbol, law.size_for(factor * demand.shear, demand.shear_limit), MM)
                design.by_shear = ShearBound(factor, area_law, required, cut)
        choice.adoption = sizing.adopt(problem, data, required, symbol)
        if isinstance(figure, Solid):
            sizing.show_law(data, choice, figure, "W_z")
        if choice.adoption.adopted is None:
            return
        figure.fix(choice.adoption.adopted)
    choice.section, choice.derived = figure, figure.complete() if isinstance(figure, Solid) else None


def _check(problem: Problem, data: Data, design: Design, demand: Demand, section: CrossSection) -> None:
    sheet = data.sheet
    with sheet.step() as design.moduli:
        moduli = [section.get(fibre.modulus) for fibre in design.fibres]
    for fibre, modulus in zip(design.fibres, moduli, strict=True):
        mark = "" if len(moduli) < 4 else "^{+}" if fibre.moment is design.fibres[0].moment else "^{−}"
        heading = FIBRE_STRESSES.get(fibre.state, LARGEST_STRESS)
        design.stresses.append(sheet.let(heading.symbol + mark, fibre.moment / modulus, heading.unit))
    for state in dict.fromkeys(fibre.state for fibre in design.fibres):
        stress, limit = max(
            (stress, fibre.limit or 0.0)
            for stress, fibre in zip(design.stresses, design.fibres, strict=True)
            if fibre.state == state
        )
        if limit:
            design.verdicts.append(judge(problem, data, stress, limit))
    if demand.shear_limit:
        with sheet.step() as design.layer_lines:
            design.layer, stress = _shear_stress(sheet, section, demand.shear)
        if design.layer.cut and not design.similar:
            design.layer_lines = design.layer.cut.lines
        design.shear_verdict = judge(problem, data, sheet.find(SHEAR_STRESS, stress), demand.shear_limit, "Δτ")


def _show_near_miss(problem: Problem, data: Data, design: Design, demand: Demand) -> None:
    choice = design.choice
    if demand.allowable and choice.pick and choice.pick.lighter:
        lighter, limit = Rolled(data.sheet, design.table.shape, profile=choice.pick.lighter), demand.allowable.least
        stress = data.sheet.let("σ_{max}", demand.moment / lighter.get("W_z"), MPA)
        if demand.shear_limit and passes(stress, limit, demand.tolerance):
            with data.sheet.step() as design.rejected_lines:
                stress = _shear_stress(data.sheet, lighter, demand.shear)[1]
            stress = data.sheet.let("τ_{max}", stress, MPA)
            design.rejected = lighter, judge(problem, data, stress, demand.shear_limit, "Δτ")
        elif not choice.section or passes(stress, limit, demand.tolerance + NEAR_MISS):
            design.rejected = lighter, judge(problem, data, stress, limit)
