"""The critical force: Euler's for a slender member, and Yasinsky's straight line for a stockier one.

Neither may exceed Euler's stress or the yield stress.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from sopromat.errors import Refusal
from sopromat.kinds.buckling.answers import CRITICAL_FORCE, SAFETY
from sopromat.kinds.buckling.approximations import Trial
from sopromat.kinds.buckling.material import Substance
from sopromat.kinds.buckling.model import Buckling
from sopromat.mechanics.diagram import TIE
from sopromat.messages import msg
from sopromat.source.data import Data
from sopromat.steps.strength import elastic_modulus
from sopromat.worksheet.terms import as_printed, sqrt
from sopromat.worksheet.units import KN, MPA, ONE

# Below this slenderness the critical stress is held level.
_STOCKY = 40
_SYMBOLS = {"euler": "σ_{@euler}", "yasinsky": "σ_{@yasinsky}"}


class Regime(NamedTuple):
    """`formula` is the one for this slenderness: "euler", "yasinsky", or "bound" where only Euler's ceiling is known.

    `governs` is what gives the `stress`: "euler", "yasinsky" or "yield".
    """

    formula: str
    governs: str
    stress: float


@dataclass(slots=True)
class Critical:
    """`limit` is the limiting slenderness. Where a `ceiling` cuts the formula's stress, `uncut` is that stress."""

    formula: str
    governs: str
    limit: float | None
    is_stocky: bool
    uncut: float | None
    ceiling: float | None
    stress: float
    force: float
    safety: float | None
    buckles: bool

    @property
    def is_bound(self) -> bool:
        """Whether the critical force is known only not to exceed `force`."""
        return self.formula == "bound"

    @property
    def is_yielding(self) -> bool:
        return self.governs == "yield"


@dataclass(slots=True)
class Resistance:
    """A material's critical stress at any slenderness. `allowable` is its allowable stress in compression."""

    problem: Buckling
    substance: Substance
    allowable: float | None

    def regime(self, slenderness: float) -> Regime | None:
        """In plain numbers. None where the material's constants tell nothing."""
        substance, stresses = self.substance, {}
        is_slender = slenderness >= min(substance.limit, self._elastic_from) * (1 - TIE)
        if substance.yasinsky and not is_slender:
            a, b = substance.yasinsky
            stresses["yasinsky"] = a - b * max(slenderness, _STOCKY)
            if stresses["yasinsky"] <= 0:
                mend = msg("check a, b and lambda_limit")
                raise Refusal(msg("Yasinsky's a − bλ is not positive here"), mend, "material.yasinsky")
        if substance.E:
            stresses["euler"] = math.pi**2 * substance.E / slenderness**2
        if not stresses:
            return None
        formula = "euler" if is_slender else "yasinsky" if substance.yasinsky else "bound"
        if substance.yield_stress:
            stresses["yield"] = substance.yield_stress
        governs = min(stresses, key=stresses.__getitem__)
        return Regime(formula, governs, stresses[governs])

    @property
    def _elastic_from(self) -> float:
        """The slenderness at which Euler's stress is the allowable one, and so surely within Hooke's law."""
        substance = self.substance
        if self.problem.material.lambda_limit or substance.yasinsky or not (substance.E and self.allowable):
            return math.inf
        return math.pi * math.sqrt(substance.E / float(self.allowable))

    def stress_by(self, data: Data, name: str, slenderness: float, is_stocky: bool) -> float:
        material = self.problem.material
        if name == "yield":
            return data.constant(material.yield_stress, "σ_{@yield}", MPA)
        if name == "euler":
            return data.sheet.pi**2 * elastic_modulus(self.problem, data) / slenderness**2
        assert self.substance.yasinsky
        a, b = (
            data.constant(material.yasinsky[index] if material.yasinsky else None, f"{letter}_{{@yasinsky}}", MPA, own)
            for index, (letter, own) in enumerate(zip("ab", self.substance.yasinsky, strict=True))
        )
        return a - b * (as_printed(_STOCKY, b) if is_stocky else slenderness)

    def critical(self, data: Data, trial: Trial, load: float | None, is_needed: bool) -> Critical | None:
        """A mere bound is worked out only if it `is_needed` or the load reaches it."""
        sheet, slenderness, area = data.sheet, trial.slenderness, trial.section.get("A")
        regime = self.regime(float(slenderness))
        if regime is None:
            return None
        formula, governs, _ = regime
        buckles = load is not None and float(load) >= regime.stress * float(area) * (1 - TIE)
        if formula == "bound" and not (buckles or is_needed):
            return None
        if self.problem.material.E:
            elastic_modulus(self.problem, data)  # a datum even on Yasinsky's line, which it may cut
        limit = None if formula == "bound" else self._limit(data, slenderness)
        stocky = formula == "yasinsky" and is_stocky(slenderness)
        uncut = ceiling = None
        stress = self.stress_by(data, governs, slenderness, stocky)
        if formula == "bound":
            stress = sheet.let("σ_{@critical}^{max}", stress, MPA)
            force = sheet.let("F_{@critical}^{max}", stress * area, KN)
            return Critical(formula, governs, limit, stocky, uncut, ceiling, stress, force, None, buckles)
        if governs != formula:
            uncut = sheet.let(_SYMBOLS[formula], self.stress_by(data, formula, slenderness, stocky), MPA)
            ceiling = stress if governs == "yield" else sheet.let(_SYMBOLS[governs], stress, MPA)
        stress = sheet.let("σ_{@critical}", ceiling or stress, MPA)
        force = sheet.find(CRITICAL_FORCE, stress * area)
        safety = sheet.find(SAFETY, force / load) if load else None
        return Critical(formula, governs, limit, stocky, uncut, ceiling, stress, force, safety, buckles)

    def _limit(self, data: Data, slenderness: float) -> float:
        substance = self.substance
        is_tabulated = substance.name and slenderness >= substance.limit * (1 - TIE)
        if self.allowable and not is_tabulated and slenderness >= self._elastic_from * (1 - TIE):
            limit = data.sheet.pi * sqrt(elastic_modulus(self.problem, data) / self.allowable)
            return data.sheet.let("λ_{@limit}", limit, ONE)
        return data.constant(self.problem.material.lambda_limit, "λ_{@limit}", ONE, substance.limit)


def is_stocky(slenderness: float) -> bool:
    return slenderness < _STOCKY * (1 - TIE)
