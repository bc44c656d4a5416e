"""`sopromat keys`: the answers of every variant, of the named ones, or of a group."""

import tempfile
from argparse import Namespace
from collections.abc import Sequence
from contextlib import ExitStack
from importlib import import_module

from sopromat.commands.console import Console
from sopromat.commands.inputs import Input, find_inputs, report_unfitted
from sopromat.commands.requests import asked_codes, read_file, seat, students_of
from sopromat.commands.sweep import Tally, sweep
from sopromat.coursework import CourseworkFile
from sopromat.problem import ProblemFile
from sopromat.report.keys.key import Key, Part
from sopromat.report.output import staged
from sopromat.report.style import Style, checked_style
from sopromat.source.roster import Student

_WRITERS = {"csv": "for_programs", "xlsx": "workbook", "pdf": "printed"}


def run(options: Namespace, console: Console) -> None:
    style = checked_style(options.language, options.templates)
    students = students_of(options, console)
    inputs = find_inputs(options.paths, console)
    for given in inputs:
        with console.reporting(given.path):
            file = read_file(given.path, console)
            seated = None if students is None else seat(file, given, students, console)
            codes = (
                asked_codes(file, given, options.variant, console) if seated is None else [one.code for one in seated]
            )
            # In a folder, a coursework's tasks have their own full keys, and a lone problem needs none.
            needless = given.found and codes is None and (isinstance(file, CourseworkFile) or not file.variants)
            if codes != [] and not needless:
                _write_key(file, given, codes, seated, style, options, console)
    report_unfitted(inputs, options.variant, console)


def _write_key(
    file: ProblemFile | CourseworkFile,
    given: Input,
    codes: Sequence[str] | None,
    students: list[Student] | None,
    style: Style,
    options: Namespace,
    console: Console,
) -> None:
    problems = [problem for problem in file.problems if problem.variants or not file.variants]
    tallies = [Tally() for _ in problems]
    with ExitStack() as spools:
        parts = [Part(problem, spools.enter_context(tempfile.TemporaryFile())) for problem in problems]
        for part, tally in zip(parts, tallies, strict=True):
            for rows in sweep(part.file, codes, console):
                part.add(rows)
                tally.add(rows)
            if not part.file.variants:
                part.file.solve(part.file.variant(None))  # with nothing else to show, its fault is the input's
        key = Key(file, parts, students, style, options.engine)
        names = [f"{given.name}-key.{suffix}" for suffix in options.to]
        with staged(options.out) as scratch:
            for suffix, name in zip(options.to, names, strict=True):
                with console.progress(sum(tally.total for tally in tallies), name) as key.advance:
                    import_module(f"sopromat.report.keys.{_WRITERS[suffix]}").write(key, scratch / name)
    console.tell(", ".join(str(options.out / name) for name in names))
    for problem, tally in zip(problems, tallies, strict=True):
        console.tell(f"{problem.path}: {tally}" + ("; the note column says why" if tally.counts else ""))
