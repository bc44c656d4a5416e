"""The steps that a bar in tension and a shaft in torsion share."""

from sopromat.mechanics.compatibility import Holder, kept_holder
from sopromat.mechanics.diagram import Diagram, first_largest
from sopromat.mechanics.equilibrium import Equation, forces
from sopromat.mechanics.member import FreeBody, Load, Support, left_end
from sopromat.mechanics.rod import RodCut, balance_rod, cut_rod, force_at, force_diagram
from sopromat.mechanics.solids import property_symbol
from sopromat.source.data import Data
from sopromat.source.members import MemberScheme
from sopromat.source.scope import Value
from sopromat.source.tables import Problem
from sopromat.steps.action import Action, Heating, plain, thermal_strains
from sopromat.steps.layout import Layout, lay_out
from sopromat.steps.rod_peaks import force_peak, shift_peaks
from sopromat.steps.rod_redundancy import Indeterminate, Redundancy
from sopromat.steps.rod_sections import RodSections, Sizer, size_answers
from sopromat.steps.rod_task import name_points, note_tasks, state_givens
from sopromat.steps.rod_working import Recheck, Response, Rod
from sopromat.steps.strength import Allowable, judge
from sopromat.worksheet.answers import OK, Answers, Result
from sopromat.worksheet.sheet import Remark, Sheet
from sopromat.worksheet.terms import symbol_of, total
from sopromat.worksheet.units import MPA, ONE, M


def lay_out_rod(problem: Problem, data: Data, scheme: MemberScheme, points: list[Value]) -> Layout:
    steps = [step.to for table in problem.section for step in table.steps]
    return lay_out(data, scheme.length, [*(support.at for support in scheme.supports), *points, *steps])


def solve_rod(
    problem: Problem,
    data: Data,
    action: Action,
    layout: Layout,
    supports: list[Support],
    loads: list[Load],
    holders: list[Holder],
    allowable: Allowable | None,
    heatings: list[Heating],
) -> Rod:
    """`holders` are the supports, or the unknown moment, that balance the loads."""
    sheet, member = data.sheet, layout.member
    name_points(sheet, action, layout)

    redundancy = None
    if len(holders) > 1:
        redundancy = Indeterminate(problem, data, action, layout, loads, holders, heatings, allowable).solve()
    reactions, origin = _find_reactions(sheet, action, layout, loads, holders, redundancy)

    everything = sorted([*(equation.load for equation in reactions if equation.found), *loads], key=left_end)
    cuts = cut_rod(sheet, member, everything, action.force, action.force_unit)
    diagram = force_diagram(member, everything, cuts)
    peaks, extremes = _extremes(sheet, action, everything, cuts, diagram)
    check = total(forces(member, everything))
    rod = Rod(action, layout, supports, loads, reactions, check, origin, cuts, peaks, extremes, diagram, allowable)
    rod.holders, rod.heatings, rod.redundancy = holders, heatings, redundancy
    if sheet.worked and len(reactions) == 1 and reactions[0].found:
        rod.recheck = _recheck(sheet, rod, everything)
    _answer_forces(sheet, rod)

    sizer = Sizer(problem, data, action.resists, extremes, allowable)
    for table in problem.section:
        response = Response((redundancy and redundancy.sections) or sizer.choose(layout, table))
        if sheet.worked and allowable:
            _state_condition(sheet, action, allowable, response.sections)
        if sheet.worked:
            state_givens(problem, data, rod, response)
        if response.sections.complete:
            _find_stresses(problem, data, rod, response)
            _find_changes(problem, data, rod, response)
        rod.responses.append(response)
        sheet.answer(size_answers(data, response.sections) | _answers(rod, response), table.name)
    if redundancy and redundancy.is_unsized:
        _withdraw_sample(sheet, rod, keep_stresses=not loads and not problem.section[0].find)
    if sheet.worked:
        note_tasks(sheet, rod)
    return rod


def _find_reactions(
    sheet: Sheet,
    action: Action,
    layout: Layout,
    loads: list[Load],
    holders: list[Holder],
    redundancy: Redundancy | None,
) -> tuple[list[Equation], int]:
    """With the station from which displacements are measured."""
    if not holders:
        return [], 0
    redundants = [one.equation for one in redundancy.redundants] if redundancy else []
    support, symbol, _ = kept_holder(holders)
    known = [*(equation.load for equation in redundants if equation.found), *loads]
    last = balance_rod(sheet, layout.member, known, support, symbol, action.force_unit)
    return [*redundants, last], 0 if support.type == "unknown" else support.at


def _answer_forces(sheet: Sheet, rod: Rod) -> None:
    headings, found = rod.action.answers, {equation.support: equation.found for equation in rod.reactions}
    largest = max(abs(force) for ends in rod.extremes for force in ends)
    if not largest:
        sheet.remarks.append(Remark.UNLOADED)
    sheet.answer({headings.reaction.of(holder.support.name): found[holder.support] for holder in rod.holders})
    values: list[Result] = [rod.diagram.left, rod.diagram.left, rod.diagram.right, largest]
    sheet.answer(dict(zip(headings.forces, values, strict=True)))


def _withdraw_sample(sheet: Sheet, rod: Rod, keep_stresses: bool) -> None:
    """Where strength fixes no size, the report works a sample one out, and its numbers are no answers."""
    for heading, _ in sheet.answers:
        if heading.is_like(OK):
            sheet.answer({heading: rod.redundancy is not None and rod.redundancy.outcome == "any"})
        elif not (keep_stresses and any(map(heading.is_like, rod.action.answers.responses))):
            sheet.answer({heading: None})


def _recheck(sheet: Sheet, rod: Rod, loads: list[Load]) -> Recheck:
    cut = rod.cuts[min(rod.reactions[0].support.at, len(rod.cuts) - 1)]
    other = FreeBody.of(cut.body.member, loads, cut.body.segment, not cut.body.from_left)
    force = sheet.let(symbol_of(cut.force.far), force_at(other, 0), rod.action.force_unit)
    return Recheck(other.segment, other.from_left, force)


def _state_condition(sheet: Sheet, action: Action, allowable: Allowable, sections: RodSections) -> None:
    force, stress = (sheet.variable(f"|{symbol.replace('#', 'i')}|", ONE) for symbol in (action.force, action.stress))
    resisting = sheet.variable(property_symbol(action.resists, "i" * bool(sections.table.steps)), ONE)
    sections.condition = sheet.let(symbol_of(stress), force / resisting, MPA)
    sections.limit = sheet.variable("[σ]", MPA) if allowable.differs else allowable.tension


def _extremes(
    sheet: Sheet, action: Action, loads: list[Load], cuts: list[RodCut], diagram: Diagram
) -> tuple[dict[int, float], list[list[float]]]:
    peaks, extremes = {}, []
    for segment, cut in enumerate(cuts):
        values = [cut.force.near] if cut.force.constant else [cut.force.near, cut.force.far]
        if diagram.peaks(segment):
            symbol = f"x_{{{segment + 1}}}^{{*}}"
            x = peaks[segment] = sheet.let(symbol, force_peak(cut.body, loads), M)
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
            sense = ("_{@tension}" if worst > 0 else "_{@compression}") if rod.allowable.differs and worst else ""
            symbol = f"Δ{action.stress[0]}{sense}"
            response.verdicts.append(judge(problem, data, worst, rod.allowable.against(worst), symbol))


def _find_changes(problem: Problem, data: Data, rod: Rod, response: Response) -> None:
    action, sheet, unit = rod.action, data.sheet, rod.action.change_unit
    rigidities = action.rigidities(problem, data, response.sections)
    strains = thermal_strains(problem, data, response.sections, rod.heatings) if rod.heatings else [0] * len(rod.cuts)
    for segment, (cut, rigidity, strain) in enumerate(zip(rod.cuts, rigidities, strains, strict=True)):
        force, divisor = cut.mean
        change = total([force * cut.body.length / (divisor * rigidity), strain * cut.body.length])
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
        elastic = rod.diagram.scaled([1 / value for value in rigidities])
        slopes = [[own[0] + float(strain), *own[1:]] for own, strain in zip(elastic.polynomials, strains, strict=True)]
        response.shift_diagram = Diagram.of(elastic.positions, list(slopes)).integral(response.shifts)
        for cut, rigidity, strain in zip(rod.cuts, rigidities, strains, strict=True):
            start = shifts[cut.body.origin]
            response.shift_peaks += shift_peaks(sheet, action, cut, response.shift_diagram, rigidity, strain, start)


def _answers(rod: Rod, response: Response) -> Answers:
    diagram, headings = response.stress_diagram, rod.action.answers.responses
    answers: Answers = dict.fromkeys(headings)
    if diagram:
        values: list[Result] = [diagram.left, diagram.left, diagram.right, response.largest]
        answers |= zip(headings, [*values, response.changes, response.total, response.shifts], strict=True)
    if rod.allowable:
        answers[OK] = not response.sections.ran_out and all(verdict.ok for verdict in response.verdicts)
    return answers
