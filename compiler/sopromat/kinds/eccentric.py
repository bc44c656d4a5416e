"""A short column under an eccentric force: the BRU text's task 5."""

import math
from dataclasses import dataclass, field
from typing import Annotated

from sopromat.errors import Refusal
from sopromat.kinds.kind import Kind, Mark
from sopromat.mechanics.composite import Composite
from sopromat.mechanics.kern import Tangent, tangents
from sopromat.source import fields
from sopromat.source.data import Data
from sopromat.source.sections import FIGURES, Section
from sopromat.source.tables import Problem
from sopromat.steps import sizing
from sopromat.steps.choosing import choose_figure, sought_in
from sopromat.steps.composites import Assembly
from sopromat.steps.eccentricity import Loading, load_section
from sopromat.steps.geometry import geometry_answers
from sopromat.steps.sizing import Choice
from sopromat.steps.strength import Allowable, Verdict, allowable_normal, judge, needed
from sopromat.worksheet.sheet import Answer
from sopromat.worksheet.units import CM, CM2, CM4, KN, MM, MPA, ONE


class EccentricScheme(fields.Table):
    at: fields.Point
    dir: Annotated[str, fields.keyword("compression", "tension", сжатие="compression", растяжение="tension")]
    force: fields.Force | None = None


class Eccentric(Problem):
    shapes = FIGURES

    scheme: EccentricScheme


@dataclass(slots=True)
class Column:
    choice: Choice
    loading: Loading | None = None
    verdicts: list[Verdict] = field(default_factory=list)
    allowed: float | None = None
    kern: list[Tangent] = field(default_factory=list)

    @property
    def kern_radius(self) -> float | None:
        """Where the kern is a circle, and one tangent serves for all."""
        radii = [math.hypot(*tangent.pole) for tangent in self.kern]
        is_circle = all(tangent.on_arc for tangent in self.kern) and math.isclose(min(radii), max(radii), rel_tol=1e-6)
        return radii[0] if is_circle else None


@dataclass(slots=True)
class Working:
    """`sign` is 1 in tension."""

    force: float | None
    sign: int
    allowable: Allowable | None
    columns: list[Column] = field(default_factory=list)


def solve(problem: Eccentric, data: Data) -> Working:
    scheme = problem.scheme
    size = data.number(scheme.force) if scheme.force else 0.0
    force = None
    if scheme.force and size:
        force = data.named(scheme.force, "F", KN) if size > 0 else data.magnitude(scheme.force, "F", KN)
    sign = (1 if scheme.dir == "tension" else -1) * (-1 if size < 0 else 1)
    working = Working(force, sign, allowable_normal(problem, data))
    for table in problem.section:
        working.columns.append(_solve_column(problem, data, working, table))
        sizing.record(data, table.prefix, _answers(working, working.columns[-1]))
    return working


def _solve_column(problem: Eccentric, data: Data, working: Working, table: Section) -> Column:
    sheet, force, sign, allowable = data.sheet, working.force, working.sign, working.allowable
    if sought_in(data, table) and not force:
        raise Refusal("a section cannot be sized without the force", 'add force = "…", or give every size', table)

    def excess(assembly: Assembly, section: Composite) -> float:
        mean = sign * float(force or 0.0) / section.get("A")
        stresses = [mean * extreme.factor for extreme in load_section(problem.scheme.at, assembly, section).extremes]
        return max(abs(stress) / float(needed(allowable).against(stress)) for stress in stresses)

    if sought_in(data, table):
        needed(allowable)
    choice, assembly = choose_figure(problem, data, table, excess)
    column = Column(choice)
    if not isinstance(choice.section, Composite):
        return column
    loading = column.loading = load_section(problem.scheme.at, assembly, choice.section)
    area = choice.section.get("A")
    # Inside the kern both points have stress of one sign, and only the first can govern.
    governing = [extreme for extreme in loading.extremes if extreme is loading.extremes[0] or extreme.factor < 0]
    if allowable:
        for extreme in governing:
            limit = allowable.against(sign * extreme.factor)
            extreme.allowed = sheet.let(f"[F]_{{{extreme.name}}}", limit * area / abs(extreme.factor), KN)
        column.allowed = sheet.know("[F]", min(extreme.allowed or 0.0 for extreme in governing), KN)
    if acting := force or column.allowed:
        for extreme in loading.extremes:
            extreme.stress = sheet.let(f"σ_{{{extreme.name}}}", sign * acting / area * extreme.factor, MPA)
    if force and allowable:
        column.verdicts = [
            judge(problem, data, one.stress, allowable.against(one.stress)) for one in governing if one.stress
        ]
    column.kern = tangents(loading.axes)
    return column


def _answers(working: Working, column: Column) -> dict[str, Answer]:
    loading = column.loading
    answers = sizing.size_answers(column.choice) | geometry_answers(loading.geometry if loading else None)
    stresses = [one.stress for one in loading.extremes if one.stress is not None] if loading and working.force else []
    answers["z_0"], answers["y_0"] = loading.crossings if loading else (None, None)
    answers |= {"sigma_min": min(stresses, default=None), "sigma_max": max(stresses, default=None)}
    answers |= {"F_allowed": column.allowed, "kern": [list(tangent.pole) for tangent in column.kern] or None}
    if working.force and working.allowable:
        answers["ok"] = loading is not None and all(verdict.ok for verdict in column.verdicts)
    return answers


KIND = Kind(
    Eccentric,
    solve,
    (
        Mark("profile", "@profile", ONE),
        Mark("([a-z])", r"\1", MM),
        Mark("A", "A", CM2),
        Mark("([zy])_C", r"\1_{C}", CM),
        Mark("I_([zy])", r"I_{\1}", CM4),
        Mark("([zy])_0", r"\1_{0}", CM),
        Mark("sigma_(min|max)", r"σ_{\1}", MPA),
        Mark("F_allowed", "[F]", KN),
    ),
)
