"""A strut's section by successive approximations of φ, and the trial of any one section."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

from sopromat.kinds.buckling.stability import Row, Strut, buckling_factor, factors, rows_for
from sopromat.mechanics.catalogue import Profile
from sopromat.mechanics.composite import Composite, Similar
from sopromat.mechanics.search import LARGEST, least_size
from sopromat.mechanics.solids import CrossSection, Rolled, Solid, property_symbol
from sopromat.source.data import Data
from sopromat.source.parts import PROFILES
from sopromat.source.scope import sought_symbol
from sopromat.source.sections import Section
from sopromat.steps import sizing
from sopromat.steps.composites import Assembly
from sopromat.worksheet.terms import leading_to, total
from sopromat.worksheet.units import CM2, MM, ONE, PERCENT

MOST_APPROXIMATIONS = 6
# Two values of φ closer than this agree.
AGREEMENT = 0.05


@dataclass(slots=True)
class Trial:
    """One section: its slenderness, and its φ unless it is past the table. `lines` lead to the slenderness.

    `rows` are those of the table that give φ.
    """

    section: CrossSection
    profile: Profile | None
    slenderness: float
    phi: float | None
    lines: list[float]
    rows: list[Row]


@dataclass(slots=True)
class Approximation:
    """`sizing` leads from the assumed φ to a size or a profile. A profile met `again` is not worked out twice."""

    phi: float
    sizing: list[float]
    trial: Trial
    again: bool
    gap: float | None = None

    @property
    def agrees(self) -> bool:
        return bool(self.trial.phi) and (self.gap or 0) < AGREEMENT

    @property
    def given_area(self) -> float | None:
        """That of the parts beside the profiles that are sought, where there are such."""
        return self.sizing[1] if self.trial.profile and len(self.sizing) > 2 else None

    @property
    def is_short(self) -> bool:
        """Whether even the largest profile lacks the area."""
        return self.trial.profile is not None and self.sizing[-1] > self.trial.profile.A


@dataclass(slots=True)
class Trials:
    """The sections that one [section] table can stand for. `figure` is there where a size enters as a power.

    `ceiling` is the most that φ may count for at a slenderness, where the table alone is unsafe.
    """

    data: Data
    table: Section
    strut: Strut
    material: str
    figure: Solid | Similar | None
    ceiling: Callable[[float], float] | None = None
    _by_profile: dict[Profile, Trial] = field(default_factory=dict)

    @property
    def symbol(self) -> str:
        if isinstance(self.figure, Solid):
            return property_symbol(self.figure.sought or "")
        return sought_symbol(self.table.find or "b")

    @property
    def profiles(self) -> list[Profile]:
        model = self.table.sought_profile
        return sizing.candidates(model.shape, model.legs)

    def section(self, size: float | None = None, profile: Profile | None = None, check: bool = True) -> CrossSection:
        data, table = self.data, self.table
        if table.shape in PROFILES:
            return Rolled(
                data.sheet, table.shape, profile=profile or sizing.profile_of(table.shape, table.number or "", table)
            )
        if self.figure:
            return self.figure.at(data.sheet, size)
        return Assembly(data, table, size, profile).build(check)

    def run(
        self, size: float | None = None, profile: Profile | None = None, tag: str = "", check: bool = True
    ) -> Trial:
        if profile in self._by_profile and not check:
            return self._by_profile[profile]
        sheet = self.data.sheet
        with sheet.step() as own:
            section = self.section(size, profile, check)
            slenderness = self.strut.slenderness(sheet, section)
        # Among many trials, a figure's own lines run on with the rest.
        geometry = section.working() if isinstance(section, Composite) and (tag or self.table.find == "number") else []
        phi, rows = buckling_factor(self.material, slenderness), rows_for(self.material, slenderness)
        name = sheet.let if len(rows) > 1 else sheet.know
        phi = phi and name(f"φ′_{{{tag}}}" if tag else "φ", phi, ONE)
        trial = Trial(section, profile, slenderness, phi, [*leading_to(own, geometry), *own], rows)
        if profile:
            self._by_profile[profile] = trial
        return trial

    def excess(self, needed_area: float, size: float | None = None, profile: Profile | None = None) -> float:
        """The stress over φ·[σ], where `needed_area` is F/[σ]. Past the table it is infinite."""
        section = self.section(size, profile, check=profile is None)
        slenderness = self.strut.slenderness(self.data.sheet, section)
        phi = buckling_factor(self.material, slenderness)
        if phi and self.ceiling:
            phi = min(phi, self.ceiling(slenderness))
        return needed_area / (phi * section.get("A")) if phi else math.inf

    def approximate(self, force: float, limit: float, phi: float) -> list[Approximation]:
        """Until the two values of φ agree or a profile comes back; a swing between two profiles is such a return."""
        sheet, found = self.data.sheet, list[Approximation]()
        for number in range(1, MOST_APPROXIMATIONS + 1):
            with sheet.step() as lines:
                size, profile = self._for_area(sheet.let("A_{@required}", force / (phi * limit), CM2))
            again = profile in self._by_profile
            trial = self.run(size, profile, str(number), check=False)
            step = Approximation(phi, lines, trial, again)
            found.append(step)
            if trial.phi and not again and not math.isclose(trial.phi, phi):
                step.gap = sheet.let("Δφ", (phi - trial.phi if phi > trial.phi else trial.phi - phi) / phi, PERCENT)
            if again or step.agrees:
                break
            phi = sheet.let(f"φ_{{{number + 1}}}", (phi + trial.phi) / 2 if trial.phi else phi / 2, ONE)
        return found

    def _for_area(self, area: float) -> tuple[float | None, Profile | None]:
        """The size that gives this area, or the first profile that has it."""
        sheet, table = self.data.sheet, self.table
        if self.figure:
            return sheet.let(self.symbol, self.figure.law("A").size_for(area), MM), None
        if table.find not in (None, "number"):
            plain = Trials(self.data.plain, table, self.strut, self.material, None)
            size = least_size(lambda size: float(area) / plain.section(size).get("A"), 1.5)
            return sheet.know(self.symbol, size or LARGEST, MM), None
        count = max(1, sum(part.shape in PROFILES and not part.number for part in table.parts))
        first = Trials(self.data.plain, table, self.strut, self.material, None).section(None, self.profiles[0], False)
        rest = total([first.get("A"), -count * self.profiles[0].A])
        if count > 1 or rest:
            given = rest and sheet.know("A_{@given}", abs(rest), CM2)
            area = sheet.let("A_{@required 1}", (area - given if rest > 0 else area + given) / count, CM2)
        return None, next((profile for profile in self.profiles if area <= profile.A), self.profiles[-1])

    @property
    def table_end(self) -> float:
        return factors(self.material)[0][-1]
