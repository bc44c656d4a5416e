"""The steps that a bar in tension and a shaft in torsion share."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from sopromat.errors import Refusal
from sopromat.mechanics.diagram import Diagram, first_largest
from sopromat.mechanics.equilibrium import Equation, forces
from sopromat.mechanics.member import FreeBody, Load, Support, left_end
from sopromat.mechanics.rod import RodCut, balance_rod, cut_rod, force_at, force_diagram
from sopromat.mechanics.solids import Solid, property_symbol
from sopromat.source.data import Data
from sopromat.source.members import MemberScheme
from sopromat.source.scope import Value
from sopromat.source.sections import Section
from sopromat.source.tables import Problem
from sopromat.steps import sizing
from sopromat.steps.layout import Layout, lay_out
from sopromat.steps.rod_sections import Reach, RodSections, Sizer
from sopromat.steps.strength import Allowable, Verdict, judge
from sopromat.worksheet.sheet import Answer, Remark, Sheet
from sopromat.worksheet.terms import symbol_of, total
from sopromat.worksheet.units import MPA, ONE, M, Unit


@dataclass(frozen=True)
class Action:
    """What tells tension from torsion. In a symbol, # stands for a segment's number or a point's letter."""

    force: str
    stress: str
    change: str
    shift: str
    force_unit: Unit
    change_unit: Unit
    resists: str
    stiffens: str
    modulus: Callable[[Problem, Data, Reach], float]
    # The names of the answers for the force, the stress and the change.
    answers: tuple[str, str, str]


@dataclass(slots=True)
class Response:
    """What one choice of section makes of the internal forces. `shifts` are the stations' displacements."""

    sections: RodSections
    stresses: list[list[float]] = field(default_factory=list)
    verdicts: list[Verdict] = field(default_factory=list)
    changes: list[float] = field(default_factory=list)
    largest: float = 0.0
    total: float = 0.0
    shifts: list[float] = field(default_factory=list)
    stress_diagram: Diagram | None = None
    shift_diagram: Diagram | None = None

    @property
    def table(self) -> Section:
        return self.sections.table


class Recheck(NamedTuple):
    """One segment's force, found again from the other side: a check that involves the reaction."""

    segment: int
    from_left: bool
    force: float


@dataclass(slots=True)
class Rod:
    """`extremes` holds each segment's internal force: one value, or those at its ends and its peak."""

    action: Action
    layout: Layout
    supports: list[Support]
    loads: list[Load]
    reactions: list[Equation]
    check: float
    origin: int
    cuts: list[RodCut]
    peaks: dict[int, float]
    extremes: list[list[float]]
    diagram: Diagram
    allowable: Allowable | None
    responses: list[Response] = field(default_factory=list)
    recheck: Recheck | None = None


def lay_out_rod(problem: Problem, data: Data, scheme: MemberScheme, points: list[Value]) -> Layout:
    steps = [step.to for table in problem.section for step in table.steps]
    return lay_out(data, scheme.length, [*(support.at for support in scheme.supports), *points, *steps])


def refuse_indeterminate(holding: int, scheme: MemberScheme) -> None:
    if holding > 1:
        message = "the member is held at more than one point, so it is statically indeterminate; this is not solved yet"
        raise Refusal(message, "leave one fixed support", scheme.supports)


def solve_rod(
    problem: Problem,
    data: Data,
    action: Action,
    layout: Layout,
    supports: list[Support],
    loads: list[Load],
    holder: tuple[Support, str] | None,
    allowable: Allowable | None,
) -> Rod:
    """`holder` is the support, or the unknown moment, that balances the loads, with its reaction's symbol."""
    sheet, member = data.sheet, layout.member
    reactions = [balance_rod(sheet, member, loads, *holder, action.force_unit)] if holder else []
    everything = sorted([*(equation.load for equation in reactions if equation.found), *loads], key=left_end)
    cuts = cut_rod(sheet, member, everything, action.force, action.force_unit)
    diagram = force_diagram(member, everything, cuts)
    peaks, extremes = _extremes(sheet, action, cuts, diagram)
    if not any(force for ends in extremes for force in ends):
        sheet.remarks.append(Remark.UNLOADED)
    origin = holder[0].at if holder and holder[0].type != "unknown" else 0
    layout.name(range(member.last + 1))
    check = total(forces(member, everything))
    rod = Rod(action, layout, supports, loads, reactions, check, origin, cuts, peaks, extremes, diagram, allowable)

    if sheet.worked and reactions and reactions[0].found:
        rod.recheck = _recheck(sheet, rod, everything)

    name = action.answers[0]
    sheet.answers |= {name: diagram.left, f"{name}_left": diagram.left, f"{name}_right": diagram.right}
    sheet.answers[f"{name}_max"] = max(abs(force) for ends in extremes for force in ends)
    sizer = Sizer(problem, data, action.resists, extremes, allowable)
    for table in problem.section:
        response = Response(sizer.choose(layout, table))
        if sheet.worked and allowable:
            _state_condition(sheet, action, allowable, response.sections)
        if response.sections.complete:
            _find_stresses(problem, data, rod, response)
            _find_changes(problem, data, rod, response)
        rod.responses.append(response)
        sizing.record(data, table.prefix, _size_answers(response.sections) | _answers(rod, response))
    return rod


def _recheck(sheet: Sheet, rod: Rod, loads: list[Load]) -> Recheck:
    cut = rod.cuts[min(rod.reactions[0].support.at, len(rod.cuts) - 1)]
    other = FreeBody.of(cut.body.member, loads, cut.body.segment, not cut.body.from_left)
    force = sheet.let(symbol_of(cut.force.far), force_at(other, 0), rod.action.force_unit)
    return Recheck(other.segment, other.from_left, force)


def _state_condition(sheet: Sheet, action: Action, allowable: Allowable, sections: RodSections) -> None:
    force, stress = (sheet.variable(f"|{plain(symbol)}|", ONE) for symbol in (action.force, action.stress))
    sections.condition = sheet.let(symbol_of(stress), force / sheet.variable(property_symbol(action.resists), ONE), MPA)
    sections.limit = sheet.variable("[σ]", MPA) if allowable.differs else allowable.tension


def plain(pattern: str) -> str:
    """An action's symbol without a number."""
    return pattern.replace("_{#}", "").replace(" #", "")


def _extremes(
    sheet: Sheet, action: Action, cuts: list[RodCut], diagram: Diagram
) -> tuple[dict[int, float], list[list[float]]]:
    peaks, extremes = {}, []
    for segment, cut in enumerate(cuts):
        values = [cut.force.near] if cut.force.constant else [cut.force.near, cut.force.far]
        for peak in diagram.peaks(segment):
            symbol = f"x_{{{segment + 1}}}^{{*}}"
            x = peaks[segment] = sheet.know(symbol, abs(peak.x - diagram.positions[cut.body.origin]), M)
            values.append(
                sheet.let(f"{symbol_of(cut.force.formula)}({symbol})", force_at(cut.body, x), action.force_unit)
            )
        extremes.append(values)
    return peaks, extremes


def _find_stresses(problem: Problem, data: Data, rod: Rod, response: Response) -> None:
    action, sheet = rod.action, data.sheet
    resisting = [reach.section.get(action.resists) for reach in response.sections.by_segment() if reach.section]
    for segment, ends in enumerate(rod.extremes):
        symbol = action.stress.replace("#", str(segment + 1))
        arguments = ["".join(symbol_of(force).partition("(")[1:]) for force in ends]
        response.stresses.append(
            [sheet.let(symbol + at, force / resisting[segment], MPA) for force, at in zip(ends, arguments, strict=True)]
        )
    response.stress_diagram = rod.diagram.scaled([1 / value for value in resisting])
    stresses = [stress for ends in response.stresses for stress in ends]
    response.largest = sheet.know(f"|{plain(action.stress)}|_{{max}}", max(map(abs, stresses)), MPA)
    if rod.allowable:
        groups = [[s for s in stresses if s > 0], [s for s in stresses if s < 0]] if rod.allowable.differs else []
        for group in [group for group in groups if group] or [stresses]:
            worst = group[first_largest([abs(stress) for stress in group])]
            response.verdicts.append(judge(problem, data, worst, rod.allowable.against(worst), "Δ" + action.stress[0]))


def _find_changes(problem: Problem, data: Data, rod: Rod, response: Response) -> None:
    action, sheet, unit = rod.action, data.sheet, rod.action.change_unit
    rigidities = []
    for segment, (cut, reach) in enumerate(zip(rod.cuts, response.sections.by_segment(), strict=True)):
        assert reach.section is not None
        rigidities.append(action.modulus(problem, data, reach) * reach.section.get(action.stiffens))
        force, divisor = cut.mean
        change = force * cut.body.length / (divisor * rigidities[-1])
        response.changes.append(sheet.let(action.change.replace("#", str(segment + 1)), change, unit))
    response.total = sheet.let(plain(action.change), total(response.changes), unit)

    def symbol(station: int) -> str:
        return action.shift.replace("#", rod.layout.names[station])

    shifts = {rod.origin: sheet.know(symbol(rod.origin), 0.0, unit)}
    for at in range(rod.origin + 1, len(rod.cuts) + 1):
        shifts[at] = sheet.let(symbol(at), total([shifts[at - 1], response.changes[at - 1]]), unit)
    for at in range(rod.origin - 1, -1, -1):
        shifts[at] = sheet.let(symbol(at), total([shifts[at + 1], -response.changes[at]]), unit)
    response.shifts = [shifts[at] for at in sorted(shifts)]
    if sheet.worked:
        response.shift_diagram = rod.diagram.scaled([1 / value for value in rigidities]).integral(response.shifts)


def _size_answers(sections: RodSections) -> dict[str, Answer]:
    """A stepped member's sizes are lists over the segments; the size in `find` is one number."""
    reaches, answers = sections.by_segment(), dict[str, Answer]()
    if not sections.table.steps and reaches[0].choice:
        answers |= sizing.size_answers(reaches[0].choice)
    elif sections.complete:
        each = [sizing.size_answers(reach.choice) for reach in reaches if reach.choice]
        for name in each[0]:
            if all(name in sizes for sizes in each):
                answers[name] = [size for sizes in each if isinstance(size := sizes[name], float)]
    areas = [reach.section.get("A") for reach in reaches if reach.section] if sections.complete else None
    answers["A"] = areas if sections.table.steps or not areas else areas[0]
    if sections.table.steps:
        answers["A_segments"] = areas
        solids = [reach.section for reach in reaches if isinstance(reach.section, Solid)]
        if sections.table.shape in ("circle", "ring"):
            answers["d_segments"] = [solid.sizes["d"] for solid in solids] if areas else None
    if name := sections.table.find:
        answers[f"{name}_required"] = sections.common.required if sections.common else 0.0
        answers[name] = sections.common.adopted if sections.common else None
    return answers


def _answers(rod: Rod, response: Response) -> dict[str, Answer]:
    _, stress, change = rod.action.answers
    diagram = response.stress_diagram
    answers: dict[str, Answer] = {
        stress: diagram and diagram.left,
        f"{stress}_left": diagram and diagram.left,
        f"{stress}_right": diagram and diagram.right,
        f"{stress}_max": diagram and response.largest,
        change: diagram and response.changes,
        f"{change}_total": diagram and response.total,
        "displacement": diagram and response.shifts,
    }
    if rod.allowable:
        answers["ok"] = not response.sections.ran_out and all(verdict.ok for verdict in response.verdicts)
    return answers
