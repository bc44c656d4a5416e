"""An eccentrically loaded column's solution, step by step."""

import math
from dataclasses import dataclass, field

from sopromat.errors import Refusal
from sopromat.kinds.eccentric.answers import CROSSING, EXTREME_STRESS, KERN
from sopromat.kinds.eccentric.kern import Corner, Tangent, tangents, worked_out
from sopromat.kinds.eccentric.loading import Loading, conditions, force_point, load_section, point_names
from sopromat.kinds.eccentric.model import Eccentric
from sopromat.mechanics.composite import Composite
from sopromat.mechanics.parts import Point
from sopromat.messages import msg
from sopromat.source.data import Data
from sopromat.source.sections import Section
from sopromat.steps import sizing
from sopromat.steps.choosing import Condition, Found, choose_figure, sought_in
from sopromat.steps.composites import Assembly
from sopromat.steps.geometry import geometry_answers
from sopromat.steps.headings import ALLOWED_FORCE
from sopromat.steps.sizing import Choice
from sopromat.steps.strength import Allowable, Verdict, allowable_normal, governing, judge, needed
from sopromat.worksheet.answers import OK, Answers
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.units import KN, MPA


@dataclass(slots=True)
class Column:
    """`point` is the force's on the task's drawing."""

    found: Found
    point: Point | None = None
    loading: Loading | None = None
    verdicts: list[Verdict] = field(default_factory=list)
    allowed: float | None = None
    kern: list[Tangent] = field(default_factory=list)

    @property
    def choice(self) -> Choice:
        return self.found.choice

    @property
    def point_names(self) -> str:
        """Those of the dangerous points, the one on the force's side first."""
        return point_names(self.found.assembly)

    @property
    def sizes(self) -> list[float]:
        """Those of a lone shape: the one that was adopted, and any that follows from it."""
        if not self.loading or self.choice.table.parts or not self.choice.adoption:
            return []
        return list(dict.fromkeys(size for part in self.loading.axes.section.parts for size in part.sizes.values()))

    @property
    def worst(self) -> Verdict:
        return governing(self.verdicts)

    @property
    def corners(self) -> list[Corner]:
        return list({corner.name: corner for tangent in self.kern for corner in tangent.through}.values())

    @property
    def has_arcs(self) -> bool:
        return any(tangent.on_arc for tangent in self.kern)

    @property
    def has_unworked_tangents(self) -> bool:
        return not self.kern_radius and len(self.shown_tangents) < len(self.kern)

    @property
    def kern_radius(self) -> float | None:
        """Where the kern is a circle, and one tangent serves for all."""
        radii = [math.hypot(*tangent.pole) for tangent in self.kern]
        is_circle = all(tangent.on_arc for tangent in self.kern) and math.isclose(min(radii), max(radii), rel_tol=1e-6)
        return radii[0] if is_circle else None

    @property
    def shown_tangents(self) -> list[Tangent]:
        return self.kern[:1] if self.kern_radius else worked_out(self.kern)


@dataclass(slots=True)
class Working:
    """`sign` is 1 in tension."""

    force: float | None
    sign: int
    allowable: Allowable | None
    # The force's point, in each coordinate that does not wait on a size.
    at: list[float | None]
    columns: list[Column] = field(default_factory=list)

    @property
    def is_tension(self) -> bool:
        return self.sign > 0


def solve(problem: Eccentric, data: Data) -> Working:
    scheme = problem.scheme
    size = data.number(scheme.force) if scheme.force else 0.0
    force = None
    if scheme.force and size:
        force = data.named(scheme.force, "F", KN) if size > 0 else data.magnitude(scheme.force, "F", KN)
    sign = (1 if scheme.dir == "tension" else -1) * (-1 if size < 0 else 1)
    at = [None if value.late else data.number(value) for value in scheme.at]
    working = Working(force, sign, allowable_normal(problem, data), at)
    for table in problem.section:
        working.columns.append(_solve_column(problem, data, working, table))
        data.sheet.answer(_answers(working, working.columns[-1]), table.name)
    return working


def _solve_column(problem: Eccentric, data: Data, working: Working, table: Section) -> Column:
    sheet, found = data.sheet, _choose(problem, data, working, table)
    column, section = Column(found), found.choice.section
    if found.choice.sought:
        sheet.did("eccentric.task_size")
    if found.figure and sheet.worked:
        column.point = force_point(problem.scheme.at, found.assembly)
    if not isinstance(section, Composite):
        return column
    loading = column.loading = load_section(problem.scheme.at, found.assembly, section)
    sheet.did("eccentric.task_neutral")
    if working.allowable:
        column.allowed = _find_allowed_force(sheet, loading, working.sign, working.allowable)
    if acting := working.force or column.allowed:
        mean = working.sign * acting / section.get("A")
        for extreme in loading.extremes:
            extreme.stress = sheet.let(f"σ_{{{extreme.name}}}", mean * extreme.factor, MPA)
        sheet.did("eccentric.task_stresses" if any(loading.gradient) else "eccentric.task_stress")
    if working.force and working.allowable:
        stresses = [one.stress for one in loading.governing if one.stress]
        column.verdicts = [judge(problem, data, stress, working.allowable.against(stress)) for stress in stresses]
        sheet.did("verdict.task")
    if column.allowed:
        sheet.did("eccentric.task_force")
    column.kern = tangents(loading.axes)
    sheet.did("eccentric.task_kern")
    return column


def _choose(problem: Eccentric, data: Data, working: Working, table: Section) -> Found:
    if sought_in(data, table):
        if not working.force:
            raise Refusal(
                msg("a section cannot be sized without the force"), msg('add force = "…", or give every size'), table
            )
        needed(working.allowable)

    def of_trial(assembly: Assembly, section: Composite) -> list[Condition]:
        force = working.force or 0.0
        force = working.sign * (force if assembly.data.sheet.worked else float(force))
        return conditions(load_section(problem.scheme.at, assembly, section), force, needed(working.allowable))

    # z₀ and y₀ are the neutral line's.
    return choose_figure(problem, data, table, of_trial, offset="e")


def _find_allowed_force(sheet: Sheet, loading: Loading, sign: int, allowable: Allowable) -> float:
    area = loading.axes.section.get("A")
    for extreme in loading.governing:
        limit = allowable.against(sign * extreme.factor)
        extreme.allowed = sheet.let(f"[F]_{{{extreme.name}}}", limit * area / abs(extreme.factor), KN)
    return sheet.read(ALLOWED_FORCE, min(extreme.allowed or 0.0 for extreme in loading.governing))


def _answers(working: Working, column: Column) -> Answers:
    loading = column.loading
    answers = sizing.size_answers(column.choice) | geometry_answers(loading.geometry if loading else None)
    stresses = [one.stress for one in loading.extremes if one.stress is not None] if loading and working.force else []
    answers[CROSSING.of("z")], answers[CROSSING.of("y")] = loading.crossings if loading else (None, None)
    answers |= {
        EXTREME_STRESS.of("min"): min(stresses, default=None),
        EXTREME_STRESS.of("max"): max(stresses, default=None),
    }
    answers |= {ALLOWED_FORCE: column.allowed, KERN: [list(tangent.pole) for tangent in column.kern] or None}
    if working.force and working.allowable:
        answers[OK] = loading is not None and all(verdict.ok for verdict in column.verdicts)
    return answers
