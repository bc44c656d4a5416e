"""A beam struck by a falling weight: the practicum's task 2.3."""

import math
from dataclasses import dataclass, field
from typing import Annotated

from sopromat.errors import Refusal
from sopromat.kinds.kind import Kind, Mark
from sopromat.mechanics import mohr
from sopromat.mechanics.equilibrium import ONLY_PLANE
from sopromat.mechanics.member import Force
from sopromat.mechanics.search import least_size
from sopromat.mechanics.solids import CrossSection, Rolled, Solid, property_symbol
from sopromat.source import fields
from sopromat.source.data import Data
from sopromat.source.members import BeamScheme
from sopromat.source.parts import PROFILES
from sopromat.source.scope import Value
from sopromat.source.sections import Section
from sopromat.source.tables import Problem
from sopromat.steps import sizing
from sopromat.steps.beams import BentPlane, bend_plane, lay_out_beam, restrain
from sopromat.steps.blow import Statics, Strike, plain_share, struck
from sopromat.steps.choosing import sought_in
from sopromat.steps.layout import Layout
from sopromat.steps.sizing import Adoption, Choice
from sopromat.steps.strength import (
    Allowable,
    allowable_normal,
    elastic_modulus,
    judge,
    needed,
    overstress,
    passes,
)
from sopromat.worksheet.sheet import Answer, Sheet
from sopromat.worksheet.terms import sqrt, symbol_of, tidy
from sopromat.worksheet.units import CM2, CM3, CM4, FORCE, KN, KNM, MM, MPA, ONE, M


class Drop(fields.Table):
    weight: Annotated[Value, fields.measured(FORCE, positive=True)]
    height: fields.Position
    at: fields.Position


class ImpactScheme(BeamScheme):
    drop: Drop


class Impact(Problem):
    shapes = ("square", "rectangle", "circle", "ring", "i-beam", "channel")

    scheme: ImpactScheme


@dataclass(slots=True)
class Design:
    """`first` is the size from the simplified factor; `failed` is its check, or a lighter profile's, if that fails."""

    choice: Choice
    first: Adoption | None = None
    failed: Strike | None = None
    strike: Strike | None = None
    lines: dict[str, list[float]] = field(default_factory=dict)


@dataclass(slots=True)
class Working:
    """`factors` are the lines that find the statics' factors, and `general` the static results in symbols."""

    layout: Layout
    plane: BentPlane
    at: int
    moment: float
    unit: mohr.Displacement
    rules: list[float]
    statics: Statics
    factors: list[float]
    general: list[float]
    allowable: Allowable | None
    designs: list[Design] = field(default_factory=list)


def solve(problem: Impact, data: Data) -> Working:
    scheme, drop, sheet = problem.scheme, problem.scheme.drop, data.sheet
    layout = lay_out_beam(data, scheme, [drop.at])
    restraints, at = restrain(layout, scheme), layout.station[drop.at]
    if data.number(drop.height) < 0:
        raise Refusal(
            "the height of the fall cannot be negative", "write 0 for a load that is applied at once", drop.height
        )
    if any(support.at == at for support in restraints.supports):
        raise Refusal("the weight falls on a support, so the beam does not bend", "move the point of impact", drop.at)
    weight, height = data.named(drop.weight, "P", KN), data.named(drop.height, "H", M)
    plane = bend_plane(data, ONLY_PLANE, layout, restraints, [Force(at, weight, -1)])

    danger = plane.bending.moment.largest()
    moment = sheet.know("|M_{z}|_{max}", abs(danger.value), KNM)
    unit = mohr.displacement(sheet, plane.bending, plane.primary, Force(at, 1, -1), "EIΔ_{@static}")
    sheet.take()
    length = tidy(layout.member.span(0, layout.member.last))
    length = length if symbol_of(length) else sheet.let("l", length, M)
    shares = (
        plain_share(sheet, "k_{M}", moment / (weight * length)),
        plain_share(sheet, "k_{Δ}", unit.integral / (weight * length**3)),
    )
    factors = sheet.take()
    statics = Statics(weight, height, length, elastic_modulus(problem, data), *shares)
    general = [
        sheet.let("σ_{@static}", statics.stress(sheet.variable("W_{z}", CM3)), MPA),
        sheet.let("Δ_{@static}", statics.deflection(sheet.variable("I_{z}", CM4)), MM),
    ]
    rules = mohr.rules(sheet, plane.bending.moment) if sheet.worked else []
    working = Working(
        layout, plane, at, moment, unit, rules, statics, factors, general, allowable_normal(problem, data)
    )
    sheet.answers |= {"M_max": moment, "x_max": danger.x}
    for table in problem.section:
        working.designs.append(_design(problem, data, working, table))
        sizing.record(data, table.prefix, _answers(working, working.designs[-1]))
    return working


def _design(problem: Impact, data: Data, working: Working, table: Section) -> Design:
    sheet, numbers, tolerance = data.sheet, working.statics.in_numbers(), overstress(problem, data)
    design = Design(Choice(table, None, sought_in(data, table)))
    limit = needed(working.allowable).least if design.choice.sought else math.nan

    def judged(section: CrossSection) -> Strike:
        strike = struck(sheet, working.statics, section)
        strike.verdict = judge(problem, data, strike.stress, working.allowable.least) if working.allowable else None
        return strike

    def excess(section: CrossSection) -> float:
        return struck(Sheet(), numbers, section).stress / float(limit)

    if table.shape in PROFILES:
        choice = design.choice = sizing.choose_profile(
            data, table, lambda one: passes(excess(Rolled(Sheet(), "", profile=one)), 1, tolerance)
        )
        if sheet.worked and choice.pick and choice.pick.lighter:
            sheet.take()
            design.failed = judged(Rolled(sheet, table.shape, profile=choice.pick.lighter))
        sheet.take()
    else:
        solid, size = sizing.solid_of(data, table), None
        if solid.sought:
            first = design.first = design.choice.adoption = _first_size(
                problem, data, working.statics, design, solid, limit
            )
            # Without rounding, the size is the full formula's own root.
            slack = 0.0 if first.rule == "none" else tolerance
            if first.adopted and not passes(excess(solid.in_numbers(float(first.adopted))), 1, slack):
                if sheet.worked:
                    sheet.take()
                    design.failed = judged(solid.at(sheet, first.adopted))
                root = least_size(lambda one: excess(solid.in_numbers(one)) / (1 + slack), start=float(first.adopted))
                better = sizing.adopt(problem, data, root or math.inf, property_symbol(solid.sought))
                design.choice.adoption = Adoption(first.required, better.adopted, better.rule, better.step)
            size = design.choice.adoption.adopted
        sheet.take()
        design.choice.section = solid.at(sheet, size) if size or not solid.sought else None
    sizing.note_shortage(data, design.choice)
    if design.choice.section:
        design.strike = judged(design.choice.section)
    return design


def _first_size(problem: Impact, data: Data, statics: Statics, design: Design, solid: Solid, limit: float) -> Adoption:
    """With the factor √(2h/Δ) the stress depends on the area alone, since I·A/W² is fixed by the shape."""
    sheet, symbol = data.sheet, property_symbol(solid.sought or "")
    if not statics.height:
        design.lines["condition"] = [sheet.let("σ_{@dynamic}", 2 * statics.stress(sheet.variable("W_{z}", CM3)), MPA)]
        name, demand = "W_z", sheet.let("W_{z}", 2 * statics.stress(limit), CM3)
    else:
        sample, (moment, sag) = solid.in_numbers(1.0), (statics.moment, statics.sag)
        shape = sheet.know("k_{A}", sample.get("I_z") * sample.get("A") / sample.get("W_z") ** 2, ONE)
        sheet.take()
        above, below = plain_share(
            sheet, "k_{σ}", 2 * shape * moment[0] ** 2 * sag[1] / (moment[1] ** 2 * sag[0]), 1000
        )
        # A plain number stands in the formula as it is, and needs no line of its own.
        design.lines["share"] = sheet.take() if symbol_of(above) else []
        energy, length = above * statics.height * statics.modulus * statics.weight, below * statics.length
        simple = sheet.let("k_{@dynamic}", sqrt(2 * statics.height / sheet.variable("Δ_{@static}", MM)), ONE)
        spelt = statics.stress(sheet.variable("W_{z}", CM3)) * statics.simple_factor(sheet.variable("I_{z}", CM4))
        stress = sheet.let("σ_{@dynamic}", sqrt(energy / (length * sheet.variable("A", CM2))), MPA)
        design.lines |= {"condition": [stress], "factor": [simple, sheet.let("σ_{@dynamic}", spelt, MPA), shape]}
        name, demand = "A", sheet.let("A", energy / (length * limit**2), CM2)
    design.lines["demand"] = [demand]
    sizing.show_law(data, design.choice, solid, name)
    return sizing.adopt(problem, data, sheet.let(symbol, solid.law(name).size_for(demand), MM), symbol)


def _answers(working: Working, design: Design) -> dict[str, Answer]:
    answers, strike = sizing.size_answers(design.choice), design.strike
    values = (
        (strike.section.get("A"), strike.deflection, strike.static, strike.factor, strike.stress)
        if strike
        else [None] * 5
    )
    answers |= zip(("A", "delta_st", "sigma_st", "k_d", "sigma_dyn"), values, strict=True)
    if working.allowable:
        answers["ok"] = bool(strike and strike.verdict and strike.verdict.ok)
    return answers


KIND = Kind(
    Impact,
    solve,
    (
        Mark("profile", "@profile", ONE),
        Mark("([dbh])_required", r"\1_{@required}", MM),
        Mark("([dbh])", r"\1", MM),
        Mark("delta_st", "Δ_{@static}", MM),
        Mark("sigma_st", "σ_{@static}", MPA),
        Mark("k_d", "k_{@dynamic}", ONE),
        Mark("sigma_dyn", "σ_{@dynamic}", MPA),
    ),
)
