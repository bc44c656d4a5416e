"""The section of a struck beam: a first size from the simplified factor, then the check with the full one."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sopromat.kinds.impact.answers import DYNAMIC_FACTOR, DYNAMIC_STRESS, STATIC_DEFLECTION
from sopromat.kinds.impact.blow import Statics, Strike, struck
from sopromat.kinds.impact.general import General
from sopromat.kinds.impact.model import Impact
from sopromat.mechanics.search import least_size
from sopromat.mechanics.solids import CrossSection, Rolled, Solid, property_symbol
from sopromat.source.data import Data
from sopromat.source.parts import PROFILES
from sopromat.source.sections import Section
from sopromat.steps import sizing
from sopromat.steps.choosing import sought_in
from sopromat.steps.sizing import Adoption, Choice
from sopromat.steps.strength import (
    Allowable,
    judge,
    needed,
    overstress,
    passes,
)
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import sqrt
from sopromat.worksheet.units import CM2, CM3, CM4, MM, ONE


class Simplified(NamedTuple):
    """In symbols: the factor √(2h/Δ), the stress that it gives, and the shape's I·A/W², with its line if it has one."""

    factor: float
    stress: float
    shape: float
    share: Sequence[float]


class FirstSize(NamedTuple):
    """`demand` is the area, or under a sudden load the modulus, that meets `condition`."""

    simplified: Simplified | None
    condition: float
    demand: float
    adoption: Adoption


class SecondSize(NamedTuple):
    """The size that failed, times the `growth` at which the full condition is just met.

    `modulus` and `inertia` are the powers of the growth by which W and I grow. `equation` vanishes at the root, and
    allows the overstress `slack`.
    """

    modulus: float
    inertia: float
    condition: float
    equation: float
    slack: float
    growth: float
    adoption: Adoption


@dataclass(slots=True)
class Design:
    """`failed` is the check of the `estimate`d size, or of a lighter profile, if that fails."""

    choice: Choice
    estimate: FirstSize | None = None
    failed: Strike | None = None
    strike: Strike | None = None
    second: SecondSize | None = None

    @property
    def ok(self) -> bool:
        """A section that is held to no limit does not fail."""
        return self.strike is not None and (self.strike.verdict is None or self.strike.verdict.ok)


def design_section(
    problem: Impact, data: Data, general: General, statics: Statics, allowable: Allowable | None, table: Section
) -> Design:
    sheet, numbers, tolerance = data.sheet, statics.in_numbers(), overstress(problem, data)
    design = Design(Choice(table, None, sought_in(data, table)))
    limit = needed(allowable).least if design.choice.sought else math.nan

    def judged(make_section: Callable[[], CrossSection]) -> Strike:
        strike = struck(sheet, statics, make_section)
        strike.verdict = judge(problem, data, strike.stress, allowable.least) if allowable else None
        return strike

    def excess(section: CrossSection) -> float:
        return struck(Sheet(), numbers, lambda: section).stress / float(limit)

    if table.shape in PROFILES:
        choice = design.choice = sizing.choose_profile(
            data, table, lambda one: passes(excess(Rolled(Sheet(), "", profile=one)), 1, tolerance)
        )
        if sheet.worked and choice.pick and (lighter := choice.pick.lighter):
            design.failed = judged(lambda: Rolled(sheet, table.shape, profile=lighter))
        if section := choice.section:
            design.strike = judged(lambda: section)
    else:
        solid, size = sizing.solid_of(data, table), None
        if solid.sought:
            design.estimate = _first_size(problem, data, general, statics, design.choice, solid, limit)
            first = design.choice.adoption = design.estimate.adoption
            # Without rounding, the size is the full formula's own root.
            slack = 0.0 if first.rule == "none" else tolerance
            if first.adopted and not passes(excess(solid.in_numbers(float(first.adopted))), 1, slack):
                if sheet.worked:
                    design.failed = judged(lambda: solid.at(sheet, first.adopted))
                root = least_size(lambda one: excess(solid.in_numbers(one)) / (1 + slack), start=float(first.adopted))
                better = sizing.adopt(problem, data, root or math.inf, property_symbol(solid.sought))
                design.choice.adoption = Adoption(first.required, better.adopted, better.rule, better.step)
                if design.failed and root:
                    design.second = _second_size(sheet, statics.height, design.failed, solid, limit, slack, better)
            size = design.choice.adoption.adopted
        if size or not solid.sought:
            design.strike = judged(lambda: solid.at(sheet, size))
            design.choice.section = design.strike.section
    sizing.note_shortage(data, design.choice)
    return design


def _first_size(
    problem: Impact, data: Data, general: General, statics: Statics, choice: Choice, solid: Solid, limit: float
) -> FirstSize:
    """With the factor √(2h/Δ) the stress depends on the area alone, since I·A/W² is fixed by the shape."""
    sheet, symbol, simplified = data.sheet, property_symbol(solid.sought or ""), None
    if not statics.height:
        condition = sheet.find(DYNAMIC_STRESS, 2 * statics.stress(sheet.variable("W_{z}", CM3)))
        name, demand = "W_z", sheet.let("W_{z}", 2 * statics.stress(limit), CM3)
    else:
        sample = solid.in_numbers(1.0)
        shape, share = sample.get("I_z") * sample.get("A") / sample.get("W_z") ** 2, []
        if solid.shape == "ring" and solid.ratio is not None:
            share = [shape := sheet.let("k_{A}", 4 / (1 + solid.ratio**2), ONE)]
            ratio = general.energy(2)
            ratio = ratio._replace(times=ratio.times * shape)
        else:
            shape = sheet.know("k_{A}", round(shape), ONE)
            ratio = general.energy(2 * float(shape))
        energy = ratio.times * statics.height * statics.modulus * statics.weight * ratio.above
        length = ratio.over * ratio.below
        simple = sheet.find(DYNAMIC_FACTOR, sqrt(2 * statics.height / sheet.variable(STATIC_DEFLECTION.symbol, MM)))
        factor = statics.simple_factor(sheet.variable("I_{z}", CM4))
        spelt = sheet.find(DYNAMIC_STRESS, statics.stress(sheet.variable("W_{z}", CM3)) * factor)
        simplified = Simplified(simple, spelt, shape, share)
        condition = sheet.find(DYNAMIC_STRESS, sqrt(energy / (length * sheet.variable("A", CM2))))
        name, demand = "A", sheet.let("A", energy / (length * limit**2), CM2)
    sizing.show_law(data, choice, solid, name)
    required = sheet.let(symbol, solid.law(name).size_for(demand), MM)
    return FirstSize(simplified, condition, demand, sizing.adopt(problem, data, required, symbol))


def _second_size(
    sheet: Sheet, height: float, failed: Strike, solid: Solid, limit: float, slack: float, adoption: Adoption
) -> SecondSize:
    assert solid.sought and isinstance(failed.section, Solid)
    unknown, first = sheet.variable("n", ONE), failed.section.sizes[solid.sought]
    modulus, inertia = (unknown ** solid.law(name).power for name in ("W_z", "I_z"))
    stress = failed.static / modulus * (1 + sqrt(1 + 2 * height * inertia / failed.deflection))
    growth = sheet.know("n", adoption.required / float(first), ONE)
    required = sheet.let(sheet.fresh(solid.sought, 2), growth * first, MM)
    return SecondSize(
        modulus,
        inertia,
        sheet.find(DYNAMIC_STRESS, stress),
        stress - (1 + slack) * limit,
        slack,
        growth,
        Adoption(required, adoption.adopted, adoption.rule, adoption.step),
    )
