"""Sizing one bar of a frame by its moments, and the check with its axial force that may raise the size."""

import math
from dataclasses import dataclass, field

from sopromat.errors import Refusal
from sopromat.kinds.frame.danger import Danger, Forces, Place
from sopromat.kinds.frame.model import Frame, FrameSection
from sopromat.kinds.frame.sections import BarSection, Turn
from sopromat.kinds.frame.skeleton import AXES
from sopromat.kinds.frame.stresses import (
    Point,
    components,
    equivalent,
    least_size,
    plain_theory,
    stresses,
    worst_section,
)
from sopromat.mechanics.solids import PowerLaw, property_symbol
from sopromat.source.data import Data
from sopromat.steps import sizing
from sopromat.steps.sizing import Adoption, Choice
from sopromat.steps.strength import Allowable, Verdict, judge, needed
from sopromat.steps.theories import Theory
from sopromat.worksheet.terms import atan, root, tan
from sopromat.worksheet.units import CM2, CM3, DEGREE, KNM, MM, ONE


@dataclass(slots=True)
class Demand:
    """How a size was found: by the `route` "area", "modulus", "points" or "search".

    `needs` are the required property or each point's reduced moment; `laws` give the properties in the sought size.
    """

    route: str
    place: Place
    factor: float | None
    needs: list[float] = field(default_factory=list)
    laws: list[float] = field(default_factory=list)


@dataclass(slots=True)
class Check:
    """`angles` are those of the force line from y and of the neutral line from z, in oblique bending."""

    section: BarSection
    place: Place
    points: list[Point]
    stress: float
    verdict: Verdict | None
    properties: list[float]
    angles: tuple[float, float] | None = None

    @property
    def bends_out_of_plane(self) -> bool:
        return self.section.shape == "rectangle" and self.section.aspect != 1

    def is_elsewhere_than(self, place: Place) -> bool:
        return self.place.forces.s != place.forces.s


@dataclass(slots=True)
class Design:
    """`first` is the size that the moments gave. Where it failed its check, `choice` has the raised one."""

    danger: Danger
    blank: BarSection
    first: Choice
    choice: Choice
    demand: Demand | None = None
    checks: list[Check] = field(default_factory=list)

    @property
    def final(self) -> Check | None:
        return self.checks[-1] if self.choice.section else None

    @property
    def ok(self) -> bool:
        return not self.choice.ran_out and not (self.final and self.final.verdict and not self.final.verdict.ok)


@dataclass(slots=True)
class Designer:
    """`factor` multiplies the modulus that a bar with an axial force needs."""

    problem: Frame
    data: Data
    allowable: Allowable | None
    theory: Theory
    factor: float | None

    def design(self, table: FrameSection, danger: Danger) -> Design:
        blank = self._blank(table, danger)
        section, demand, found = blank.resized(dict(blank.sizes)), None, 0.0
        if blank.sought:
            needed(self.allowable)
            if danger.moment or danger.place.forces.N:
                demand, found = self._demand(section, danger)
        choice = sizing.choose_solid(self.problem, self.data, table, section, lambda _: found)
        design = Design(danger, blank, choice, choice, demand)
        if choice.section:
            design.checks.append(self._check(section, danger))
            if choice.adoption and not design.ok:
                self._raise_size(design, choice.adoption)
        sizing.note_shortage(self.data, design.choice)
        if self.data.sheet.worked and design.final:
            design.final.angles = self._angles(design.final)
        return design

    def _blank(self, table: FrameSection, danger: Danger) -> BarSection:
        """The section with only those sizes that the author gave."""
        bar, forces = danger.loading.cut.bar, danger.place.forces
        turn = Turn(forces.My > forces.Mz * (1 + 1e-9))
        if table.h_along:
            if table.h_along == AXES[bar.axis]:
                message = f'h cannot lie along {table.h_along}: the bar "{"-".join(bar.ends)}" itself does'
                at = ("section", [one is table for one in self.problem.section].index(True), "h_along")
                raise Refusal(message, "name an axis across the bar, or give this bar a [[section]] of its own", at)
            turn = Turn(table.h_along == AXES[bar.local[2][0]], fixed=True)
        tag = str(bar.number)
        if table.shape == "ring" and table.ratio:
            # Not the usual α, which in a frame is a rectangle's factor in torsion.
            self.data.named(table.ratio, "c", ONE)
        solid = sizing.solid_of(self.data, table, tag=tag if table.bars and len(table.bars) == 1 else "")
        return BarSection(solid.sheet, solid.shape, tag, {}, solid.sizes, solid.ratio, turn)

    def _demand(self, section: BarSection, danger: Danger) -> tuple[Demand, float]:
        """The working, and the formula for the sought size."""
        sheet, loading, limit = self.data.sheet, danger.loading, self.theory.limit or math.nan
        sought, plain = section.sought or "", plain_theory(self.theory)
        if not danger.moment:
            place = self._place(danger, worst_section(plain, loading, section.trial({sought: 1.0})))
            N = place.forces.N
            limit = needed(self.allowable).against(N) if self.theory.name == "mohr" else limit
            area = sheet.let(property_symbol("A", section.tag), abs(N) / limit, CM2)
            demand = Demand("area", place, None, [area], self._laws(section, {"A": section.law("A")}))
            return demand, section.law("A").size_for(area)

        factor = self.factor if loading.cut.carries("N") else None
        size = 1.0
        if open_ratio := section.shape == "rectangle" and section.ratio is None:
            size = least_size(plain, loading, section, float(limit) / float(factor or 1), axial=False)
        trial = section.trial({sought: size})
        place = danger.place
        if not section.is_round:
            place = self._place(danger, worst_section(plain, loading, trial, axial=False))
        forces = place.forces
        if section.is_round or not (forces.T or (forces.Mz and forces.My)):
            name = "W" if section.is_round else "W_z" if forces.Mz else "W_y"
            moment = danger.moment if section.is_round and forces.T else forces.M
            modulus = sheet.let(property_symbol(name, section.tag), (factor or 1) * moment / limit, CM3)
            law = section.law(trial.upright(name))
            return Demand("modulus", place, factor, [modulus], self._laws(section, {name: law})), law.size_for(modulus)
        if open_ratio:
            return Demand("search", place, factor), size

        laws: dict[str, PowerLaw] = {}

        def over(moment: float, name: str) -> float:
            law = laws[name] = section.power_law(name)
            return law.divisor * moment / law.factor

        needs = [
            sheet.let("M_{@reduced}" + (f"^{{({number})}}" if number else ""), equivalent(self.theory, *both), KNM)
            for number, *both in components(section, forces, over)
        ]
        demand = Demand("points", place, factor, needs, self._laws(section, laws))
        return demand, root((factor or 1) * max(needs) / limit, 3)

    def _laws(self, section: BarSection, laws: dict[str, PowerLaw]) -> list[float]:
        sheet = self.data.sheet
        if not sheet.worked:
            return []
        size = sheet.variable(property_symbol(section.sought or "", section.tag), MM)
        return [
            sheet.let(property_symbol(name.replace("_t", "_@torque "), section.tag), law.of(size), ONE)
            for name, law in laws.items()
        ]

    def _place(self, danger: Danger, forces: Forces) -> Place:
        same = math.isclose(forces.s, danger.place.forces.s, rel_tol=1e-6)
        return danger.place if same else danger.loading.place(forces)

    def _check(self, section: BarSection, danger: Danger) -> Check:
        trial = section.trial({}) if self.data.sheet.worked else section
        place = self._place(danger, worst_section(plain_theory(self.theory), danger.loading, trial))
        section.get("A")
        points = stresses(self.theory, section, place.forces)
        stress, limit = max(point.equivalent for point in points), self.theory.limit
        verdict = judge(self.problem, self.data, stress, limit) if limit else None
        properties = [value for name, value in section.known.items() if name[0] in "AW"]
        return Check(section, place, points, stress, verdict, properties)

    def _raise_size(self, design: Design, first: Adoption) -> None:
        """To the least size that passes; with no rounding, to the one that meets the allowable stress itself."""
        blank, sheet, verdict = design.blank, self.data.sheet, design.checks[0].verdict
        assert verdict and blank.sought
        limit = float(verdict.allowable) * (1 if first.rule == "none" else 1 + verdict.tolerance)
        least = least_size(plain_theory(self.theory), design.danger.loading, blank, limit, axial=True)
        symbol = property_symbol(blank.sought, blank.tag)
        adoption = sizing.adopt(self.problem, self.data, sheet.know(symbol, least, MM), symbol)
        design.choice = Choice(design.first.table, None, blank.sought, adoption=adoption)
        if adoption.adopted is not None:
            section = design.choice.section = blank.resized(blank.sizes | {blank.sought: adoption.adopted})
            design.choice.derived = section.complete()
            design.checks.append(self._check(section, design.danger))

    def _angles(self, check: Check) -> tuple[float, float] | None:
        sheet, section, forces = self.data.sheet, check.section, check.place.forces
        if not (forces.Mz and forces.My):
            return None
        psi = sheet.let("ψ", atan(forces.My / forces.Mz), DEGREE)
        if section.shape != "rectangle":
            return psi, sheet.let("φ", psi, DEGREE)
        return psi, sheet.let("φ", atan(section.get("I_z") / section.get("I_y") * tan(psi)), DEGREE)
