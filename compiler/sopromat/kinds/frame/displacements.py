"""A node's displacement by Mohr's integral, from the bars' bending and torsion."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from sopromat.kinds.frame.forces import Cut, Law, cut_bar
from sopromat.kinds.frame.scheme import Displacement
from sopromat.kinds.frame.sections import BarSection
from sopromat.kinds.frame.sizing import Design
from sopromat.kinds.frame.skeleton import AXES, Force, Load, Skeleton, moved
from sopromat.mechanics.diagram import TIE
from sopromat.source.data import Data
from sopromat.source.tables import Problem
from sopromat.steps.strength import elastic_modulus, shear_modulus
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import total
from sopromat.worksheet.units import KNM3, MM


class Product(NamedTuple):
    """The integral along one bar of the moment `name` times the unit force's."""

    bar: str
    name: str
    value: float


@dataclass(slots=True)
class UnitState:
    """What does not depend on the sections. `cuts` are those of the bars between the node and the clamp."""

    name: str
    node: str
    force: Force
    cuts: list[Cut]
    products: list[Product]
    curved: bool


@dataclass(slots=True)
class Shift:
    """`value` is None where a bar that counts has no section. The `twisted` sections use a β from the table.

    Of the `inertias`, the `fresh` ones are the first of their formula; the others need only be quoted.
    """

    value: float | None
    inertias: list[float]
    twisted: list[BarSection]
    fresh: list[float]

    @property
    def quoted(self) -> list[float]:
        return [one for one in self.inertias if not any(one is other for other in self.fresh)]

    @property
    def is_along_the_force(self) -> bool:
        return bool(self.value and self.value > 0)


def unit_state(sheet: Sheet, frame: Skeleton, cuts: Mapping[str, Cut], asked: Displacement, index: int) -> UnitState:
    """`index` counts the displacements before this one."""
    force = Force(AXES.index(asked.dir.axis), asked.dir.sign, 1.0)
    state = UnitState(asked.name or asked.at, asked.at, force, [], [], False)
    loads: list[Load] = [force]
    primes = ("", "′", "″")[index] if index < 3 else f"^{{({index + 1})}}"
    for bar in frame.path(asked.at):
        cut = cuts[bar.name]
        unit = cut_bar(sheet, replace(bar, spreads=[]), loads, by_unit_force=True, primes=primes)
        state.cuts.append(unit)
        for name, law in unit.laws.items():
            if cut.carries(name) and unit.carries(name):
                near, far = cut.intensities(name)
                state.curved |= bool(near or far)
                value = total([*_straight(cut.law(name), law, bar.length), *_sag(near, far, law, bar.length)])
                state.products.append(Product(bar.name, name, sheet.let("Ω" + unit.symbol(name)[1:], value, KNM3)))
        loads = list(moved(loads, bar.axis, -bar.sense * bar.length))
    return state


def _straight(load: Law, unit: Law, l: float) -> list[float]:
    """The product of two trapezia, in its shortest form. A zero ordinate drops out of the formula."""
    M0, M1, m0, m1 = (value or 0.0 for value in (load.near, load.far, unit.near, unit.far))
    if load.level and unit.level:
        return [M0 * m0 * l]
    if load.level or unit.level:
        return [(M0 * (m0 + m1) if load.level else (M0 + M1) * m0) * l / 2]
    if not (M0 or m0):
        return [M1 * m1 * l / 3]
    both = total([2 * M0 * m0, 2 * M1 * m1, M0 * m1, M1 * m0])
    return [l / 6 * both]


def _sag(near: float, far: float, unit: Law, l: float) -> list[float]:
    """What the curve of a distributed load adds to the chord between its end ordinates."""
    m0, m1 = unit.near or 0.0, unit.far or 0.0
    if not (near or far):
        return []
    if unit.level:
        return [-near * l**3 / 12 * m0 if near == far else -(near + far) * l**3 / 24 * m0]
    if near == far:
        return [-near * l**3 / 24 * (m0 + m1)]
    return [-q * l**3 / 360 * (8 * own + 7 * other) for q, own, other in ((near, m0, m1), (far, m1, m0)) if q]


def find_shift(problem: Problem, data: Data, state: UnitState, designs: Mapping[str, Design]) -> Shift:
    shift, terms, shown = Shift(None, [], [], []), [], set[tuple[str, str]]()
    for bar, name, value in state.products:
        check = designs[bar].final
        if not value:
            continue
        if check is None:
            return Shift(None, [], [], [])
        section, known = check.section, set(check.section.known)
        if name == "T":
            modulus, inertia = shear_modulus(problem, data), section.get("I_p" if section.is_round else "I_t")
            if not section.is_round and all(abs(one.elongation - section.elongation) > TIE for one in shift.twisted):
                shift.twisted.append(section)
        else:
            modulus, inertia = elastic_modulus(problem, data), section.get("I" if section.is_round else f"I_{name[1]}")
        for found in section.known.keys() - known - {"β"}:
            if (formula := (section.shape, section.upright(found))) not in shown:
                shown.add(formula)
                shift.fresh.append(inertia)
        if not any(inertia is other for other in shift.inertias):
            shift.inertias.append(inertia)
        terms.append(value / (modulus * inertia))
    shift.value = data.sheet.let(f"δ_{{{state.name}}}", total(terms), MM)
    return shift
