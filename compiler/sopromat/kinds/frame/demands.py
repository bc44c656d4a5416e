"""The size that each condition of strength asks of a bar, before any rounding."""

import math
from dataclasses import dataclass, field

from sopromat.kinds.frame.danger import Danger, Place
from sopromat.kinds.frame.sections import BarSection
from sopromat.kinds.frame.stresses import (
    components,
    equivalent,
    falls_to,
    least_size,
    plain_theory,
    stresses,
    worst_section,
)
from sopromat.kinds.frame.trials import Trial, spelt_section
from sopromat.mechanics.solids import PowerLaw, property_symbol
from sopromat.steps.strength import Allowable
from sopromat.steps.theories import Theory
from sopromat.worksheet.terms import root
from sopromat.worksheet.units import CM2, CM3, KNM, MM, ONE


@dataclass(slots=True)
class Demand:
    """How a `size` was found: by the `route` "area", "modulus", "points" or "search", which has a `trial`.

    `needs` are the required property or each point's reduced moment; `laws` give the properties in the sought size.
    A required property has a `name`; a required modulus also has the `reduced` moment that would ask for the same size.
    """

    route: str
    place: Place
    factor: float | None
    size: float
    needs: list[float] = field(default_factory=list)
    laws: list[float] = field(default_factory=list)
    name: str = ""
    reduced: float = 0.0
    trial: Trial | None = None


def by_axial_force(theory: Theory, allowable: Allowable, section: BarSection, danger: Danger) -> Demand:
    """For a bar that carries no moments."""
    unit_size = section.trial({section.sought or "": 1.0})
    place = danger.place_of(worst_section(plain_theory(theory), danger.loading, unit_size))
    N = place.forces.N
    limit = allowable.against(N) if theory.name == "mohr" else theory.limit or math.nan
    area, law = section.sheet.let(property_symbol("A", section.tag), abs(N) / limit, CM2), section.law("A")
    return Demand("area", place, None, law.size_for(area), [area], _laws(section, {"A": law}), "A")


def by_moments(theory: Theory, section: BarSection, danger: Danger, factor: float | None) -> Demand:
    """`factor` multiplies the modulus, to allow for the axial force."""
    sheet, loading, limit, plain = section.sheet, danger.loading, theory.limit or math.nan, plain_theory(theory)
    size = least_size(plain, loading, section, float(limit) / float(factor or 1), False) if section.is_open else 1.0
    trial, place = section.trial({section.sought or "": size}), danger.place
    if not section.is_round:
        worst = worst_section(plain, loading, trial, axial=False)
        place = danger.place_of(worst, lambda: _bending_divisors(section, size))
    forces = place.forces
    if section.is_round or not (forces.T or (forces.Mz and forces.My)):
        name = "W" if section.is_round else "W_z" if forces.Mz else "W_y"
        moment = danger.moment if section.is_round and forces.T else forces.M
        modulus = sheet.let(property_symbol(name, section.tag), (factor or 1) * moment / limit, CM3)
        law = section.law(trial.upright(name))
        rule = _laws(section, {name: law})
        return Demand("modulus", place, factor, law.size_for(modulus), [modulus], rule, name, _reduced(moment, law))
    if section.is_open:
        demand = Demand("search", place, factor, size)
        if sheet.worked:
            spelt = spelt_section(section, size)
            point = max(stresses(theory, spelt, forces._replace(N=0.0)), key=lambda one: one.equivalent)
            demand.trial = Trial(spelt, place, point.number, point.equivalent, limit / factor if factor else limit)
        return demand

    laws: dict[str, PowerLaw] = {}

    def over(moment: float, name: str) -> float:
        laws[name] = section.power_law(name)
        return _reduced(moment, laws[name])

    needs = [
        sheet.let("M_{@reduced}" + (f"^{{({number})}}" if number else ""), equivalent(theory, *both), KNM)
        for number, *both in components(section, forces, over)
    ]
    return Demand("points", place, factor, root((factor or 1) * max(needs) / limit, 3), needs, _laws(section, laws))


def by_shear(limit: float, section: BarSection, place: Place) -> Demand:
    """The torque is the same all along a bar, so any `place` will do."""
    T, sought = place.forces.T, section.sought or ""
    if section.is_open:
        size = falls_to(lambda size: float(T) / section.trial({sought: size}).get("W_t"), float(limit))
        demand = Demand("search", place, None, size)
        if section.sheet.worked:
            spelt = spelt_section(section, size, "{}^{{(τ)}}")
            demand.trial = Trial(spelt, place, 0, T / spelt.get("W_t"), limit)
        return demand
    name = "W_p" if section.is_round else "W_t"
    modulus, law = section.sheet.let(_symbol(section, name), T / limit, CM3), section.power_law(name)
    return Demand("modulus", place, None, law.size_for(modulus), [modulus], _laws(section, {name: law}), name)


def _reduced(moment: float, law: PowerLaw) -> float:
    """A stress times the cube of the size."""
    return law.divisor * moment / law.factor


def _bending_divisors(section: BarSection, size: float) -> dict[str, float]:
    """The moduli, less the factors that they share."""
    if section.is_open:
        spelt = spelt_section(section, size)
        return {"Mz": spelt.get("W_z"), "My": spelt.get("W_y")}
    return {"Mz": section.power_law("W_z").factor, "My": section.power_law("W_y").factor}


def _symbol(section: BarSection, name: str) -> str:
    return property_symbol(name.replace("_t", "_@torque "), section.tag)


def _laws(section: BarSection, laws: dict[str, PowerLaw]) -> list[float]:
    sheet = section.sheet
    if not sheet.worked:
        return []
    size = sheet.variable(property_symbol(section.sought or "", section.tag), MM)
    return [sheet.let(_symbol(section, name), law.of(size), ONE) for name, law in laws.items()]
