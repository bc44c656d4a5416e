"""A compressed member's solution, step by step."""

from sopromat.errors import Refusal
from sopromat.kinds.buckling.answers import CRITICAL_FORCE, PANELS, PHI, SAFETY, SLENDERNESS, SPACING, STRESS
from sopromat.kinds.buckling.approximations import Trials
from sopromat.kinds.buckling.battens import space_battens
from sopromat.kinds.buckling.check import RESERVE, check_section, table_is_unsafe
from sopromat.kinds.buckling.critical import Resistance
from sopromat.kinds.buckling.equation import size_equation
from sopromat.kinds.buckling.material import identify
from sopromat.kinds.buckling.model import ENDS, Buckling
from sopromat.kinds.buckling.stability import Strut
from sopromat.kinds.buckling.working import Column, Working
from sopromat.mechanics.catalogue import Profile
from sopromat.mechanics.composite import Composite, Similar
from sopromat.messages import msg
from sopromat.source.data import Data
from sopromat.source.parts import PROFILES
from sopromat.source.sections import Section
from sopromat.steps import sizing
from sopromat.steps.choosing import adopt_least, sought_in
from sopromat.steps.composites import Assembly, as_similar
from sopromat.steps.headings import ALLOWED_FORCE, AREA
from sopromat.steps.sizing import Choice
from sopromat.steps.strength import allowable_compressive, needed, overstress, passes
from sopromat.worksheet.answers import OK, Answers
from sopromat.worksheet.sheet import Remark, Sheet
from sopromat.worksheet.units import KN, ONE, M


def solve(problem: Buckling, data: Data) -> Working:
    sheet, working = data.sheet, _state_condition(problem, data)
    for table in problem.section:
        column = _choose(problem, data, working, table)
        if sheet.worked:
            column.figure = _figure(data, column)
        if check := column.check:
            if check.limit:
                column.allowed = sheet.find(ALLOWED_FORCE, check.limit * check.trial.section.get("A"))
            if problem.scheme.battens:
                column.battens = space_battens(sheet, working.strut, check.trial)
        working.columns.append(column)
        _doubt(data, working, column)
        _note_tasks(sheet, working, column)
        sheet.answer(_answers(problem, working, column), table.name)
    if sheet.worked and working.lightest:
        sheet.did("sizing.task_compare")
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
    allowable = allowable_compressive(problem, data)
    substance = identify(problem, data, uses_table=allowable is not None)
    resistance = Resistance(problem, substance, allowable.compression if allowable else None)
    working = Working(Strut(length, mu, scheme.free_axes), ends, force, allowable, resistance)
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
    sheet, resistance = data.sheet, working.resistance
    trials = _trials(problem, data, working.strut, table)
    column = Column(choice := Choice(table, None, sought_in(data, table)), trials)
    if isinstance(trials.figure, Similar):
        with sheet.step() as column.laws:
            for name in ("A", "I_z", "I_y", "I_zy"):
                if trials.figure.sample.get(name):
                    trials.figure.law(name)
    size, profile = _size(problem, data, working, column) if choice.sought else (None, None)
    if size or profile or not choice.sought:
        if profile and table.parts:
            Assembly(data.plain, table, None, profile).build()  # its parts must fit together
        trial = trials.run(size, profile, check=profile is None)
        column.is_guarded = column.is_guarded or table_is_unsafe(resistance, data, trial, working.force)
        column.check = check_section(resistance, data, trial, working.force, column.is_guarded)
        choice.section = trial.section
        if trial.phi is None and working.reads_table:
            sheet.remarks.append(Remark.TOO_SLENDER)
    sizing.note_shortage(data, choice)
    return column


def _size(problem: Buckling, data: Data, working: Working, column: Column) -> tuple[float | None, Profile | None]:
    """The least section that passes; for a report, also the approximations that lead to it."""
    sheet, strut, resistance = data.sheet, working.strut, working.resistance
    choice, trials, force = column.choice, column.trials, working.force
    if force is None:
        mend = msg('add force = "…", or give every size')
        raise Refusal(msg("a section cannot be sized without the force"), mend, choice.table)
    limit = needed(working.allowable).compression
    numbers = Strut(float(strut.length), {axis: float(mu) for axis, mu in strut.mu.items()}, strut.free_axes)
    plain = _trials(problem, data.plain, numbers, choice.table) if sheet.worked else trials
    start = data.number(problem.method.phi_start) if problem.method.phi_start else 0.5
    if start > 1:
        raise Refusal(msg("φ cannot exceed 1"), msg("write phi_start = 0.5"), problem.method.phi_start)

    def ceiling(slenderness: float) -> float:
        regime = resistance.regime(slenderness)
        return regime.stress / RESERVE / float(limit) if regime else 1.0

    size, profile = _search(problem, data, choice, plain, float(force) / float(limit))
    if (size or profile) and table_is_unsafe(
        resistance, data, plain.run(size and float(size), profile, check=False), force
    ):
        column.is_guarded, plain.ceiling = True, ceiling
        size, profile = _search(problem, data, choice, plain, float(force) / float(limit))
    if sheet.worked and not choice.hopeless:
        if not column.is_guarded:
            column.approximations = trials.approximate(force, limit, sheet.know("φ_{1}", start, ONE))
        if choice.adoption:
            column.equation = size_equation(trials, plain, resistance, force, float(choice.adoption.required))
        if choice.pick and choice.pick.lighter:
            lighter = trials.run(None, choice.pick.lighter, check=False)
            column.lighter = check_section(resistance, data, lighter, force, column.is_guarded, is_final=False)
    return size, profile


def _search(
    problem: Buckling, data: Data, choice: Choice, plain: Trials, area: float
) -> tuple[float | None, Profile | None]:
    """`area` is F/[σ]."""
    if choice.sought == "profile":
        tolerance = overstress(problem, data)
        choice.pick = sizing.pick_lightest(
            plain.profiles, lambda one: passes(plain.excess(area, None, one), 1, tolerance)
        )
        return None, choice.pick.profile
    choice.adoption = adopt_least(problem, data, plain.symbol, lambda one: plain.excess(area, one))
    choice.hopeless = choice.adoption is None
    return choice.adoption.adopted if choice.adoption else None, None


def _figure(data: Data, column: Column) -> Composite | None:
    """The section to draw with the task."""
    choice, figure = column.choice, column.trials.figure
    if isinstance(figure, Similar):
        return figure.sample
    if isinstance(choice.section, Composite):
        return choice.section
    size = choice.adoption.adopted if choice.adoption else None
    return Assembly(data, choice.table, size, choice.profile).build() if choice.section else None


def _doubt(data: Data, working: Working, column: Column) -> None:
    if working.substance.is_doubted:
        return
    if column.is_guarded:
        message = msg(
            "the table of φ for {table} allows the critical stress with these data, "
            "so the allowable stress is cut to 1/{reserve:g} of it",
            table=working.substance.table,
            reserve=RESERVE,
        )
        data.doubt(
            message, msg("check the allowable stress, E, lambda_limit and yasinsky against the name"), "material"
        )
    elif not working.allowable and column.check and not column.critical:
        message = msg("the material's data give neither an allowable force nor a critical one at this slenderness")
        data.doubt(message, msg("give allowable; or E, lambda_limit and, below that limit, yasinsky"), "material")


def _note_tasks(sheet: Sheet, working: Working, column: Column) -> None:
    check = column.check
    if column.choice.sought:
        sheet.did("buckling.task_size" if column.approximations else "buckling.task_least")
    if check and not (column.choice.sought or check.limit):
        sheet.did("buckling.task_slenderness")
    if check and working.force and (working.allowable or check.critical):
        sheet.did("buckling.task_check")
    if column.allowed:
        sheet.did("buckling.task_allowed")
    if column.critical:
        sheet.did("buckling.task_critical", safety=bool(working.force))
    if column.battens:
        sheet.did("buckling.task_battens")


def _answers(problem: Buckling, working: Working, column: Column) -> Answers:
    answers, check, critical = sizing.size_answers(column.choice), column.check, column.critical
    answers |= dict.fromkeys((AREA, SLENDERNESS, PHI, STRESS, CRITICAL_FORCE, SAFETY))
    if check:
        trial = check.trial
        answers |= {AREA: trial.section.get("A"), SLENDERNESS: trial.slenderness, STRESS: check.stress}
        answers[PHI] = trial.phi if working.reads_table else None
    if critical:
        answers |= {CRITICAL_FORCE: critical.force, SAFETY: critical.safety}
    answers[ALLOWED_FORCE] = column.allowed
    if problem.scheme.battens:
        battens = column.battens
        answers |= {PANELS: int(battens.panels) if battens else None, SPACING: battens.spacing if battens else None}
    if working.force and working.allowable:
        answers[OK] = bool(check and check.verdict and check.verdict.ok and not check.buckles)
    elif working.force:
        answers[OK] = not check.buckles if check and check.critical else None
    return answers
