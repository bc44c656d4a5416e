"""The stability of a compressed member by the factor φ: the BRU text's task 6."""

from dataclasses import dataclass, field

from sopromat.errors import Refusal
from sopromat.kinds.kind import Kind, Mark
from sopromat.mechanics.composite import Composite, Similar
from sopromat.mechanics.diagram import TIE
from sopromat.mechanics.stability import Strut
from sopromat.source.data import Data
from sopromat.source.parts import PROFILES
from sopromat.source.sections import Section
from sopromat.source.struts import ENDS, Buckling
from sopromat.steps import sizing
from sopromat.steps.approximations import Approximation, Trial, Trials
from sopromat.steps.battens import space_battens
from sopromat.steps.choosing import adopt_least, sought_in
from sopromat.steps.composites import Assembly, as_similar
from sopromat.steps.sizing import Choice
from sopromat.steps.strength import (
    Allowable,
    Verdict,
    allowable_compressive,
    elastic_modulus,
    judge,
    needed,
    overstress,
    passes,
)
from sopromat.worksheet.sheet import Answer, Remark
from sopromat.worksheet.units import CM2, KN, MM, MPA, ONE, M

# The limiting slenderness and Yasinsky's a and b of St3.
_ST3 = (100.0, 310e6, 1.14e6)
# Below this slenderness the critical stress is held level.
_STOCKY = 40


@dataclass(slots=True)
class Check:
    """A section under the force: its stress against φ·[σ]."""

    trial: Trial
    stress: float | None = None
    limit: float | None = None
    verdict: Verdict | None = None


@dataclass(slots=True)
class Column:
    """`lighter` is the failing profile before the one that was picked. `lines` are a report's, by step."""

    choice: Choice
    trials: Trials
    approximations: list[Approximation] = field(default_factory=list)
    check: Check | None = None
    lighter: Check | None = None
    figure: Composite | None = None
    results: dict[str, float] = field(default_factory=dict)
    lines: dict[str, list[float]] = field(default_factory=dict)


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
        working.condition = data.sheet.let("σ", (force or F) / A, MPA), phi * limit
    for table in problem.section:
        column = _choose(problem, data, working, table)
        if data.sheet.worked:
            column.figure = _figure(data, column)
        if column.check:
            _find_forces(problem, data, working, column, column.check)
            if scheme.battens:
                panels, spacing, column.lines["battens"] = space_battens(data.sheet, working.strut, column.check.trial)
                column.results |= {"panels": panels, "batten_spacing": spacing}
        working.columns.append(column)
        sizing.record(data, table.prefix, _answers(problem, working, column))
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
        sheet.take()
        for name in ("A", "I_z", "I_y", "I_zy"):
            if trials.figure.sample.get(name):
                trials.figure.law(name)
        column.lines["laws"] = sheet.take()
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
        check.stress = sheet.let("σ", working.force / trial.section.get("A"), MPA)
    if working.allowable and trial.phi:
        check.limit = sheet.let("[σ]_{@stability}", trial.phi * working.allowable.compression, MPA)
        if check.stress:
            check.verdict = judge(problem, data, check.stress, check.limit)
    return check


def _find_forces(problem: Buckling, data: Data, working: Working, column: Column, check: Check) -> None:
    """Another material never borrows St3's constants or steel's E."""
    sheet, material, results = data.sheet, problem.material, column.results
    slenderness, area, is_st3 = check.trial.slenderness, check.trial.section.get("A"), material.name == "St3"
    if check.limit:
        results["F_allowed"] = sheet.let("[F]", check.limit * area, KN)
    if not (material.lambda_limit or is_st3):
        return
    limit = results["lambda_limit"] = data.constant(material.lambda_limit, "λ_{@limit}", ONE, _ST3[0])
    if slenderness >= limit * (1 - TIE):
        if not (material.E or is_st3):
            return
        stress = sheet.pi**2 * elastic_modulus(problem, data) / slenderness**2
    elif material.yasinsky or is_st3:
        a, b = (
            data.constant(
                material.yasinsky[index] if material.yasinsky else None, f"{name}_{{@yasinsky}}", MPA, _ST3[index + 1]
            )
            for index, name in enumerate("ab")
        )
        stress = a - b * max(slenderness, _STOCKY)
        if stress <= 0:
            raise Refusal("Yasinsky's a − bλ is not positive here", "check a, b and lambda_limit", "material.yasinsky")
    else:
        return
    results["sigma_cr"] = sheet.let("σ_{@critical}", stress, MPA)
    results["F_cr"] = sheet.let("F_{@critical}", results["sigma_cr"] * area, KN)
    if working.force:
        results["n_y"] = sheet.let("n_{@stability}", results["F_cr"] / working.force, ONE)


def _answers(problem: Buckling, working: Working, column: Column) -> dict[str, Answer]:
    answers, check, results = sizing.size_answers(column.choice), column.check, column.results
    answers |= dict.fromkeys(("A", "lambda_max", "phi", "sigma"))
    if check:
        trial = check.trial
        answers |= {
            "A": trial.section.get("A"),
            "lambda_max": trial.slenderness,
            "phi": trial.phi,
            "sigma": check.stress,
        }
    answers |= {name: results.get(name) for name in ("F_cr", "n_y", "F_allowed")}
    if problem.scheme.battens:
        answers |= {
            "panels": int(results["panels"]) if check else None,
            "batten_spacing": results.get("batten_spacing"),
        }
    if working.force and working.allowable:
        answers["ok"] = bool(check and check.verdict and check.verdict.ok)
    return answers


KIND = Kind(
    Buckling,
    solve,
    (
        Mark("profile", "@profile", ONE),
        Mark("([a-z])", r"\1", MM),
        Mark("A", "A", CM2),
        Mark("lambda_max", "λ_{max}", ONE),
        Mark("phi", "φ", ONE),
        Mark("sigma", "σ", MPA),
        Mark("F_allowed", "[F]", KN),
        Mark("F_cr", "F_{@critical}", KN),
        Mark("n_y", "n_{@stability}", ONE),
        Mark("panels", "n_{@panels}", ONE),
        Mark("batten_spacing", "l_{@panels}", M),
    ),
)
