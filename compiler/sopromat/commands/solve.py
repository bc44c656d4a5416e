"""`sopromat solve`: the answers on the terminal, for a person or as JSON."""

import json
from argparse import Namespace

from sopromat.commands.console import Console
from sopromat.commands.inputs import find_inputs, report_unfitted
from sopromat.commands.requests import asked_codes, read_file
from sopromat.messages import Message, joined, msg, verbatim
from sopromat.problem import Solved
from sopromat.survey import by_name
from sopromat.worksheet.unit_names import unit_name
from sopromat.worksheet.units import ANGLE, DEGREE, Unit


def run(options: Namespace, console: Console) -> None:
    inputs = find_inputs(options.paths, console)
    for given in inputs:
        with console.reporting(given.path):
            file = read_file(given.path, console)
            codes = asked_codes(file, given, options.variant, console)
            if codes is None and file.variants:
                console.note(
                    msg(
                        "{path}: no --variant, so this is variant {first}, the first row",
                        path=file.path,
                        first=file.variants.first,
                    )
                )
            for code in [file.variants.first if file.variants else None] if codes is None else codes:
                for problem in file.problems:
                    with console.reporting(problem.path):
                        solved = problem.solve(problem.variant(code if problem.variants else None))
                        console.tell(verbatim(_as_json(solved)) if options.json else _as_text(solved))
    report_unfitted(inputs, options.variant, console)


def _as_json(solved: Solved) -> str:
    answers = by_name(solved.answers)
    file = solved.file
    return json.dumps(
        {"file": str(file.path), "kind": file.kind_name, "variant": solved.variant.code or None, "answers": answers}
    )


def _as_text(solved: Solved) -> Message:
    file, code = solved.file, solved.variant.code
    width = max(len(heading.name) for heading, _ in solved.answers)
    title = f"{file.path}: {file.kind_name}"
    lines = [msg("{title}, variant {code}", title=title, code=code) if code else verbatim(title)]
    for heading, value in solved.answers:
        unit = DEGREE if heading.unit.dimension == ANGLE else heading.unit
        gap = "" if unit == DEGREE else " "
        after = [gap, unit_name(unit)] if value is not None and unit.name else []
        lines.append(joined("", [f"  {heading.name:<{width}} = ", _written(value, unit), *after]))
    notes = [msg("note: {remark}", remark=remark.value) for remark in dict.fromkeys(solved.data.sheet.remarks)]
    return joined("\n  ", [joined("\n", lines), *notes])


def _written(answer: object, unit: Unit) -> Message:
    """Numbers keep their decimal point in every language, since commas part a list."""
    if isinstance(answer, list):
        return verbatim("[" + ", ".join(_written(item, unit) for item in answer) + "]")
    if isinstance(answer, float):
        return verbatim(f"{answer / unit.factor + 0.0:.6g}")
    if isinstance(answer, bool):
        return msg("true") if answer else msg("false")
    return msg("none") if answer is None else verbatim(answer)
