"""Sizing one bar of a frame by its moments, and the check with its axial force that may raise the size."""

from dataclasses import dataclass, field

from sopromat.errors import Refusal
from sopromat.kinds.frame.danger import Danger, Place
from sopromat.kinds.frame.demands import Demand, by_axial_force, by_moments, by_shear
from sopromat.kinds.frame.model import Frame, FrameSection
from sopromat.kinds.frame.sections import BarSection, Turn
from sopromat.kinds.frame.skeleton import AXES
from sopromat.kinds.frame.stresses import Point, least_size, plain_theory, stresses, worst_section
from sopromat.kinds.frame.trials import Trial, spelt_section
from sopromat.mechanics.diagram import TIE
from sopromat.mechanics.solids import property_symbol
from sopromat.messages import msg
from sopromat.source.data import Data
from sopromat.steps import sizing
from sopromat.steps.sizing import Adoption, Choice
from sopromat.steps.strength import Allowable, Verdict, governing, judge, needed
from sopromat.steps.theories import Theory
from sopromat.worksheet.terms import atan, tan
from sopromat.worksheet.units import DEGREE, MM, ONE


@dataclass(slots=True)
class Check:
    """`normal` is the verdict on the equivalent stress, and `shear` that on the shear stress of torsion.

    `angles` are those of the force line from y and of the neutral line from z, in oblique bending.
    """

    section: BarSection
    place: Place
    points: list[Point]
    stress: float
    normal: Verdict | None
    shear: Verdict | None
    properties: list[float]
    is_uneven: bool
    angles: tuple[float, float] | None = None

    @property
    def verdict(self) -> Verdict | None:
        """The one that governs."""
        verdicts = [one for one in (self.normal, self.shear) if one]
        return governing(verdicts) if verdicts else None

    @property
    def bends_out_of_plane(self) -> bool:
        return self.section.shape == "rectangle" and self.section.aspect != 1

    def is_elsewhere_than(self, place: Place) -> bool:
        return self.place.forces.s != place.forces.s


@dataclass(slots=True)
class Design:
    """`first` is the size that the moments gave. Where it failed its check, `choice` has the raised one.

    `demands` are those of the equivalent stress and then of the shear stress; `demand` is the one that governs.
    `trial` is the equation of the raised size.
    """

    danger: Danger
    blank: BarSection
    first: Choice
    choice: Choice
    demands: list[Demand]
    demand: Demand | None
    checks: list[Check] = field(default_factory=list)
    trial: Trial | None = None

    @property
    def is_idle(self) -> bool:
        return not (self.danger.moment or self.danger.place.forces.N)

    @property
    def is_sized_by_shear(self) -> bool:
        return len(self.demands) > 1 and self.demand is self.demands[1]

    @property
    def is_drawn(self) -> bool:
        """Whether its section has points, lines or a turn to show."""
        final = self.final
        if final is None or not self.danger.moment:
            return False
        return bool(final.angles) or len(final.points) > 1 or final.section.shape == "rectangle"

    @property
    def final(self) -> Check | None:
        return self.checks[-1] if self.choice.section else None

    @property
    def ok(self) -> bool:
        return not self.choice.ran_out and not (self.final and self.final.verdict and not self.final.verdict.ok)


@dataclass(slots=True)
class Designer:
    """`factor` multiplies the modulus that a bar with an axial force needs. `shear_limit` is [τ] in torsion."""

    problem: Frame
    data: Data
    allowable: Allowable | None
    theory: Theory
    factor: float | None
    shear_limit: float | None

    def design(self, table: FrameSection, danger: Danger) -> Design:
        blank = self._blank(table, danger)
        section = blank.resized(dict(blank.sizes))
        demands = self._demands(section, danger) if blank.sought else []
        demand = demands[0] if demands else None
        if demand and float(demands[-1].size) > float(demand.size) * (1 + TIE):
            demand = demands[-1]
        choice = sizing.choose_solid(self.problem, self.data, table, section, lambda _: demand.size if demand else 0.0)
        for one in demands:
            symbol = property_symbol(blank.sought or "", blank.tag)
            one.size = section.sheet.let(symbol, one.size, MM)
        design = Design(danger, blank, choice, choice, demands, demand)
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
                message = msg(
                    'h cannot lie along {h_along}: the bar "{listed}" itself does',
                    h_along=table.h_along,
                    listed="-".join(bar.ends),
                )
                at = ("section", [one is table for one in self.problem.section].index(True), "h_along")
                raise Refusal(
                    message, msg("name an axis across the bar, or give this bar a [[section]] of its own"), at
                )
            turn = Turn(table.h_along == AXES[bar.local[2][0]], fixed=True)
        tag = str(bar.number)
        if table.shape == "ring" and table.ratio:
            # Not the usual α, which in a frame is a rectangle's factor in torsion.
            self.data.named(table.ratio, "c", ONE)
        solid = sizing.solid_of(self.data, table, tag=tag if table.bars and len(table.bars) == 1 else "")
        return BarSection(solid.sheet, solid.shape, tag, {}, solid.sizes, solid.ratio, turn)

    def _demands(self, section: BarSection, danger: Danger) -> list[Demand]:
        allowable, forces = needed(self.allowable), danger.place.forces
        if not danger.moment:
            return [by_axial_force(self.theory, allowable, section, danger)] if forces.N else []
        demand = by_moments(self.theory, section, danger, self.factor if danger.loading.cut.carries("N") else None)
        if self.shear_limit and forces.T:
            return [demand, by_shear(self.shear_limit, section, demand.place)]
        return [demand]

    def _check(self, section: BarSection, danger: Danger) -> Check:
        trial = section.trial({}) if self.data.sheet.worked else section
        place = danger.place_of(worst_section(plain_theory(self.theory), danger.loading, trial), section.divisors)
        section.get("A")
        points = stresses(self.theory, section, place.forces)
        stress, limit = max(point.equivalent for point in points), self.theory.limit
        normal = judge(self.problem, self.data, stress, limit) if limit else None
        shear = None
        if self.shear_limit and place.forces.T:
            # The first point is where the shear stress of torsion is largest.
            shear = judge(self.problem, self.data, points[0].tau, self.shear_limit, "Δτ")
        properties = [value for name, value in section.known.items() if name[0] in "AW"]
        return Check(section, place, points, stress, normal, shear, properties, self.theory.is_uneven)

    def _raise_size(self, design: Design, first: Adoption) -> None:
        """To the least size that passes; with no rounding, to the one that meets the allowable stress itself."""
        blank, sheet, verdict = design.blank, self.data.sheet, design.checks[0].normal
        assert verdict and blank.sought
        limit = verdict.allowable if first.rule == "none" else (1 + verdict.tolerance) * verdict.allowable
        least = least_size(plain_theory(self.theory), design.danger.loading, blank, float(limit), axial=True)
        if sheet.worked:
            design.trial = self._trial(design, least, limit)
        symbol = property_symbol(blank.sought, blank.tag)
        adoption = sizing.adopt(self.problem, self.data, sheet.know(symbol, least, MM), symbol)
        design.choice = Choice(design.first.table, None, blank.sought, adoption=adoption)
        if adoption.adopted is not None:
            section = design.choice.section = blank.resized(blank.sizes | {blank.sought: adoption.adopted})
            design.choice.derived = section.complete()
            design.checks.append(self._check(section, design.danger))

    def _trial(self, design: Design, size: float, limit: float) -> Trial:
        blank, danger = design.blank, design.danger
        spelt = spelt_section(blank, size, "{}^{{*}}")
        worst = worst_section(plain_theory(self.theory), danger.loading, blank.trial({blank.sought or "": size}))
        place = danger.place_of(worst, spelt.divisors)
        point = max(stresses(self.theory, spelt, place.forces), key=lambda one: one.equivalent)
        return Trial(spelt, place, point.number, point.equivalent, limit)

    def _angles(self, check: Check) -> tuple[float, float] | None:
        sheet, section, forces = self.data.sheet, check.section, check.place.forces
        if not (forces.Mz and forces.My):
            return None
        psi = sheet.let("ψ", atan(forces.My / forces.Mz), DEGREE)
        if section.shape != "rectangle":
            return psi, sheet.let("φ", psi, DEGREE)
        return psi, sheet.let("φ", atan(section.get("I_z") / section.get("I_y") * tan(psi)), DEGREE)
