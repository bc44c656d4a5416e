"""A bar's or a shaft's task as the report sets it: the points' letters, what is given and what is required."""

from sopromat.source.data import Data
from sopromat.source.tables import Problem
from sopromat.steps.action import Action, expansion_of
from sopromat.steps.layout import Layout
from sopromat.steps.rod_statement import stated, stated_sizes
from sopromat.steps.rod_working import Response, Rod
from sopromat.worksheet.sheet import Sheet, WorkedSheet
from sopromat.worksheet.terms import symbol_of


def name_points(sheet: Sheet, action: Action, layout: Layout) -> None:
    """A support's letter is part of an answer's name. The other points pass over the letters of quantities."""
    taken = [*sheet.taken, *("AE" if action.resists == "A" else "")] if isinstance(sheet, WorkedSheet) else []
    first = layout.names.get(0, "A") if len(layout.names) == 1 else "A"
    crowded = Layout(layout.member, {}, layout.names | {-index: symbol for index, symbol in enumerate(taken, 1)})
    crowded.name(range(layout.member.last + 1), first)
    layout.names |= {at: name for at, name in crowded.names.items() if at >= 0}


def state_givens(problem: Problem, data: Data, rod: Rod, response: Response) -> None:
    letters = set(rod.layout.names.values())
    for reach in response.sections.reaches:
        givens, step = stated_sizes(data, response.table, reach, letters), reach.step
        if step and (step.E if rod.action.resists == "A" else step.G):
            modulus = rod.action.modulus(problem, data, reach)
            givens.append(stated(symbol_of(modulus), modulus, letters))
        if step and step.expansion and any(one.start < reach.end and reach.start < one.end for one in rod.heatings):
            expansion = expansion_of(problem, data, reach, step.expansion)
            givens.append(stated(symbol_of(expansion), expansion, letters))
        response.givens.append(givens)


def note_tasks(sheet: Sheet, rod: Rod) -> None:
    """Where strength fixes no size, the rest of the solution is an example, and answers no task."""
    group = rod.action.group
    if rod.redundancy and rod.redundancy.is_unsized:
        sheet.did(f"{group}.task_size")
        return
    if rod.reactions:
        is_unknown = rod.reactions[0].support.type == "unknown"
        sheet.did(f"{group}.task_" + ("redundants" if rod.redundancy else "unknown" if is_unknown else "reaction"))
    sheet.did(f"{group}.task_forces")
    if any(response.sections.sought for response in rod.responses):
        sheet.did(f"{group}.task_size")
    for response in rod.responses:
        if response.stresses:
            sheet.did(f"{group}.task_stresses")
        if response.verdicts:
            sheet.did("verdict.task")
        if response.changes:
            sheet.did(f"{group}.task_changes")
    if rod.lightest:
        sheet.did("sizing.task_compare")
