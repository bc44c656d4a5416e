"""A section under the force: its stress against φ·[σ], and the force against the critical one."""

from collections.abc import Sequence
from dataclasses import dataclass

from sopromat.kinds.buckling.answers import STRESS
from sopromat.kinds.buckling.approximations import Trial
from sopromat.kinds.buckling.critical import Critical, Resistance
from sopromat.source.data import Data
from sopromat.steps.strength import Verdict, judge, overstress, passes
from sopromat.worksheet.terms import spelt_out
from sopromat.worksheet.units import MPA, ONE

# The factor of safety on the critical stress, where the table of φ leaves none. No allowed overstress uses it up.
RESERVE = 2.0


@dataclass(slots=True)
class Check:
    """`limits` are those by the table and by the critical stress, where the `limit` is the lesser of two."""

    trial: Trial
    stress: float | None = None
    limit: float | None = None
    verdict: Verdict | None = None
    critical: Critical | None = None
    limits: Sequence[float] = ()

    @property
    def buckles(self) -> bool:
        return bool(self.critical and self.critical.buckles)


def reserve(data: Data) -> float:
    return data.constant(None, "[n]_{@stability}", ONE, RESERVE)


def table_is_unsafe(resistance: Resistance, data: Data, trial: Trial, force: float | None) -> bool:
    """Whether the table of φ would allow the critical stress, or pass a force that buckles this section."""
    if not (trial.phi and resistance.allowable and (regime := resistance.regime(float(trial.slenderness)))):
        return False
    limit, stress = float(trial.phi) * float(resistance.allowable), float(force or 0) / float(trial.section.get("A"))
    if passes(regime.stress, limit, 0):
        return True
    return passes(regime.stress, stress, 0) and passes(stress, limit, overstress(resistance.problem, data))


def check_section(
    resistance: Resistance, data: Data, trial: Trial, force: float | None, is_guarded: bool, is_final: bool = True
) -> Check:
    """A section that `is_guarded` must also keep the reserve on its critical stress."""
    sheet, check = data.sheet, Check(trial)
    if force:
        check.stress = sheet.find(STRESS, force / trial.section.get("A"))
    if is_final or (is_guarded and trial.phi):
        check.critical = resistance.critical(data, trial, force, is_guarded)
    if resistance.allowable and trial.phi:
        limit = trial.phi * resistance.allowable
        if is_guarded and check.critical:
            check.limits = [
                sheet.let("[σ]_{φ}", limit, MPA),
                sheet.let("[σ]_{@critical}", check.critical.stress / reserve(data), MPA),
            ]
            limit = spelt_out(min(check.limits))
        check.limit = sheet.let("[σ]_{@stability}", limit, MPA)
        if check.stress:
            check.verdict = judge(resistance.problem, data, check.stress, check.limit)
    return check
