"""A compressed member's solution, step by step."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from sopromat.errors import Refusal
from sopromat.kinds.buckling.answers import CRITICAL_FORCE, PANELS, PHI, SAFETY, SLENDERNESS, SPACING, STRESS
from sopromat.kinds.buckling.approximations import Approximation, Trial, Trials
from sopromat.kinds.buckling.battens import Battens, space_battens
from sopromat.kinds.buckling.critical import Critical, find_critical
from sopromat.kinds.buckling.model import ENDS, Buckling
from sopromat.kinds.buckling.stability import Strut
from sopromat.mechanics.composite import Composite, Similar
from sopromat.source.data import Data
from sopromat.source.parts import PROFILES
from sopromat.source.sections import Section
from sopromat.steps import sizing
from sopromat.steps.choosing import adopt_least, sought_in
from sopromat.steps.composites import Assembly, as_similar
from sopromat.steps.headings import ALLOWED_FORCE, AREA
from sopromat.steps.sizing import Choice
from sopromat.steps.strength import (
    Allowable,
    Verdict,
    allowable_compressive,
    judge,
    needed,
    overstress,
    passes,
)
from sopromat.worksheet.answers import OK, Answers
from sopromat.worksheet.sheet import Remark
from sopromat.worksheet.units import KN, MPA, ONE, M


@dataclass(slots=True)
class Check:
    """A section under the force: its stress against φ·[σ]."""

    trial: Trial
    stress: float | None = None
    limit: float | None = None
    verdict: Verdict | None = None


@dataclass(slots=True)
class Column:
    """`lighter` is the failing profile before the one that was picked.

    `laws` give the properties of a figure of similar parts.
    """

    choice: Choice
    trials: Trials
    approximations: list[Approximation] = field(default_factory=list)
    check: Check | None = None
    lighter: Check | None = None
    figure: Composite | None = None
    laws: Sequence[float] = ()
    allowed: float | None = None
    critical: Critical | None = None
    battens: Battens | None = None

    def has_met(self, trial: Trial) -> bool:
        """Whether one of the approximations has worked this section out already."""
        return any(step.trial is trial for step in self.approximations)


@dataclass(slots=True)
class Working:
    strut: Strut
    ends: str | None
    force: float | None
    allowable: Allowable | None
    # The two sides of the stability condition, in symbols.
    condition: tuple[float, float] = (0.0, 0.0)
    columns: list[Column] = field(default_factory=list)


def solve(problem: Buckling, data: Data) -> Working:
    sheet, working = data.sheet, _state_condition(problem, data)
    for table in problem.section:
        column = _choose(problem, data, working, table)
        if sheet.worked:
            column.figure = _figure(data, column)
        if check := column.check:
            if check.limit:
                column.allowed = sheet.find(ALLOWED_FORCE, check.limit * check.trial.section.get("A"))
            column.critical = find_critical(problem, data, check.trial, working.force)
            if problem.scheme.battens:
                column.battens = space_battens(sheet, working.strut, check.trial)
        working.columns.append(column)
        sheet.answer(_answers(problem, working, column), table.name)
    return working


def _state_condition(problem: Buckling, data: Data) -> Working:
    scheme = problem.scheme
    length = data.named(scheme.length, "l", M)
    force = data.named(scheme.force, "F", KN) if scheme.force else None
    if scheme.mu and scheme.mu["z"] is not scheme.mu["y"]:
        mu = {axis: data.named(value, f"μ_{{{axis}}}", ONE) for axis, value in scheme.mu.items()}
    else:
        mu = dict.fromkeys(
            "zy", data.constant(scheme.mu["z"] if scheme.mu else None, "μ", ONE, ENDS.get(scheme.ends or "", 1))
        )
    ends = next((name for name, factor in ENDS.items() if factor == mu["z"] == mu["y"]), None)
    working = Working(Strut(length, mu, scheme.free_axes), ends, force, allowable_compressive(problem, data))
    if data.sheet.worked:
        F, A, phi, limit = (data.sheet.variable(symbol, ONE) for symbol in ("F", "A", "φ", "[σ]"))
        limit = working.allowable.compression if working.allowable else limit
        working.condition = data.sheet.find(STRESS, (force or F) / A), phi * limit
    return working


def _trials(problem: Buckling, data: Data, strut: Strut, table: Section) -> Trials:
    figure = (
        None if table.shape in PROFILES else as_similar(data, table) if table.parts else sizing.solid_of(data, table)
    )
    return Trials(data, table, strut, problem.material.name, figure)


def _choose(problem: Buckling, data: Data, working: Working, table: Section) -> Column:
    sheet, strut = data.sheet, working.strut
    trials = _trials(problem, data, strut, table)
    column = Column(choice := Choice(table, None, sought_in(data, table)), trials)
    if isinstance(trials.figure, Similar):
        with sheet.step() as column.laws:
            for name in ("A", "I_z", "I_y", "I_zy"):
                if trials.figure.sample.get(name):
                    trials.figure.law(name)
    size = profile = None
    if choice.sought:
        if working.force is None:
            raise Refusal("a section cannot be sized without the force", 'add force = "…", or give every size', table)
        limit = needed(working.allowable).compression
        area = float(working.force) / float(limit)
        numbers = Strut(float(strut.length), {axis: float(mu) for axis, mu in strut.mu.items()}, strut.free_axes)
        plain = _trials(problem, data.plain, numbers, table) if sheet.worked else trials
        start = data.number(problem.method.phi_start) if problem.method.phi_start else 0.5
        if start > 1:
            raise Refusal("φ cannot exceed 1", "write phi_start = 0.5", problem.method.phi_start)
        if choice.sought == "profile":
            tolerance = overstress(problem, data)
            choice.pick = sizing.pick_lightest(
                trials.profiles, lambda one: passes(plain.excess(area, None, one), 1, tolerance)
            )
            profile = choice.pick.profile
        else:
            choice.adoption = adopt_least(problem, data, trials.symbol, lambda one: plain.excess(area, one))
            size, choice.hopeless = choice.adoption.adopted if choice.adoption else None, choice.adoption is None
        if sheet.worked and not choice.hopeless:
            column.approximations = trials.approximate(working.force, limit, sheet.know("φ_{1}", start, ONE))
            if choice.pick and choice.pick.lighter:
                column.lighter = _check(problem, data, working, trials.run(None, choice.pick.lighter, check=False))
    if size or profile or not choice.sought:
        if profile and table.parts:
            Assembly(data.plain, table, None, profile).build()  # its parts must fit together
        column.check = _check(problem, data, working, trials.run(size, profile, check=profile is None))
        choice.section = column.check.trial.section
        if column.check.trial.phi is None:
            sheet.remarks.append(Remark.TOO_SLENDER)
    sizing.note_shortage(data, choice)
    return column


def _figure(data: Data, column: Column) -> Composite | None:
    """The section to draw with the task."""
    choice, figure = column.choice, column.trials.figure
    if isinstance(figure, Similar):
        return figure.sample
    if isinstance(choice.section, Composite):
        return choice.section
    size = choice.adoption.adopted if choice.adoption else None
    return Assembly(data, choice.table, size, choice.profile).build() if choice.section else None


def _check(problem: Buckling, data: Data, working: Working, trial: Trial) -> Check:
    sheet, check = data.sheet, Check(trial)
    if working.force:
        check.stress = sheet.find(STRESS, working.force / trial.section.get("A"))
    if working.allowable and trial.phi:
        check.limit = sheet.let("[σ]_{@stability}", trial.phi * working.allowable.compression, MPA)
        if check.stress:
            check.verdict = judge(problem, data, check.stress, check.limit)
    return check


def _answers(problem: Buckling, working: Working, column: Column) -> Answers:
    answers, check, critical = sizing.size_answers(column.choice), column.check, column.critical
    answers |= dict.fromkeys((AREA, SLENDERNESS, PHI, STRESS, CRITICAL_FORCE, SAFETY))
    if check:
        trial = check.trial
        answers |= {AREA: trial.section.get("A"), SLENDERNESS: trial.slenderness, PHI: trial.phi, STRESS: check.stress}
    if critical:
        answers |= {CRITICAL_FORCE: critical.force, SAFETY: critical.safety}
    answers[ALLOWED_FORCE] = column.allowed
    if problem.scheme.battens:
        battens = column.battens
        answers |= {PANELS: int(battens.panels) if battens else None, SPACING: battens.spacing if battens else None}
    if working.force and working.allowable:
        answers[OK] = bool(check and check.verdict and check.verdict.ok)
    return answers
