"""`sopromat solve`: the answers on the terminal, for a person or as JSON."""

import json
from argparse import Namespace

from sopromat.commands.console import Console
from sopromat.commands.inputs import find_inputs, report_unfitted
from sopromat.commands.requests import asked_codes, read_file
from sopromat.problem import Solved
from sopromat.survey import by_name
from sopromat.worksheet.units import ANGLE, DEGREE, Unit


def run(options: Namespace, console: Console) -> None:
    inputs = find_inputs(options.paths, console)
    for given in inputs:
        with console.reporting(given.path):
            file = read_file(given.path, console)
            codes = asked_codes(file, given, options.variant, console)
            if codes is None and file.variants:
                console.note(f"{file.path}: no --variant, so this is variant {file.variants.first}, the first row")
            for code in [file.variants.first if file.variants else None] if codes is None else codes:
                for problem in file.problems:
                    with console.reporting(problem.path):
                        solved = problem.solve(problem.variant(code if problem.variants else None))
                        console.tell(_as_json(solved) if options.json else _as_text(solved))
    report_unfitted(inputs, options.variant, console)


def _as_json(solved: Solved) -> str:
    answers = by_name(solved.answers)
    file = solved.file
    return json.dumps(
        {"file": str(file.path), "kind": file.kind_name, "variant": solved.variant.code or None, "answers": answers}
    )


def _as_text(solved: Solved) -> str:
    file, code = solved.file, solved.variant.code
    width = max(len(heading.name) for heading, _ in solved.answers)
    lines = [f"{file.path}: {file.kind_name}" + (f", variant {code}" if code else "")]
    for heading, value in solved.answers:
        unit = DEGREE if heading.unit.dimension == ANGLE else heading.unit
        after = "" if value is None else unit.name if unit == DEGREE else f" {unit.name}"
        lines.append(f"  {heading.name:<{width}} = {_written(value, unit)}{after}".rstrip())
    return "\n".join([*lines, *(f"  note: {remark.value}" for remark in dict.fromkeys(solved.data.sheet.remarks))])


def _written(answer: object, unit: Unit) -> str:
    if isinstance(answer, list):
        return "[" + ", ".join(_written(item, unit) for item in answer) + "]"
    if isinstance(answer, float):
        return f"{answer / unit.factor + 0.0:.6g}"
    return "none" if answer is None else str(answer).lower() if isinstance(answer, bool) else str(answer)
