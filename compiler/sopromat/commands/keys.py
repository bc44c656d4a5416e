"""`sopromat keys`: the answers of every variant, of the named ones, or of a group."""

import tempfile
from argparse import Namespace
from collections.abc import Sequence
from contextlib import ExitStack
from importlib import import_module
from itertools import chain, count

from sopromat import snapshot
from sopromat.commands.console import Console
from sopromat.commands.groups import Group, groups_of, seatings
from sopromat.commands.inputs import Input, find_inputs, report_unfitted
from sopromat.commands.requests import asked_codes, read_file
from sopromat.commands.sweep import Tally, sweep
from sopromat.coursework import CourseworkFile
from sopromat.messages import joined, msg, verbatim
from sopromat.problem import ProblemFile
from sopromat.report.keys.earlier import is_of_another_group
from sopromat.report.keys.key import Key, Part
from sopromat.report.output import staged
from sopromat.report.style import Style, checked_style
from sopromat.source.dealing import Seating

_WRITERS = {"csv": "for_programs", "xlsx": "workbook", "pdf": "printed"}


@snapshot.taken()
def run(options: Namespace, console: Console) -> None:
    style = checked_style(options.language, options.templates)
    groups = groups_of(options, console)
    inputs = find_inputs(options.paths, console)
    for given in inputs:
        with console.reporting(given.path):
            file = read_file(given.path, console)
            if groups is not None:
                for group, seating in seatings(file, given, groups, console):
                    with console.reporting(given.path):
                        name = _name_for(given, group, seating, options, console)
                        codes = [student.code for student in seating.students]
                        _write_key(file, name, codes, seating, style, options, console)
                continue
            asked = asked_codes(file, given, options.variant, console)
            # In a folder, a coursework's tasks have their own full keys, and a lone problem needs none.
            needless = given.found and asked is None and (isinstance(file, CourseworkFile) or not file.variants)
            if asked != [] and not needless:
                _write_key(file, f"{given.name}-key", asked, None, style, options, console)
    report_unfitted(inputs, options.variant, console)


def _name_for(given: Input, group: Group, seating: Seating, options: Namespace, console: Console) -> str:
    """A name under which the key replaces neither another group's nor, if it lacks a student, any at all."""
    own = f"{given.name}-{group.word}"
    stems = chain([given.name] * group.is_alone, [own], (f"{own}-{number}" for number in count(2)))
    for name in (f"{stem}-key" for stem in stems):
        paths = (options.out / f"{name}.{suffix}" for suffix in _WRITERS)
        taken = next((path for path in paths if is_of_another_group(path, seating.students)), None)
        if taken is None:
            break
        console.tell(msg("{taken} is another group's key, so it is kept", taken=taken))
    if seating.left_out and (earlier := [path for to in options.to if (path := options.out / f"{name}.{to}").exists()]):
        console.tell(msg("{earlier} is kept, since the new key lacks a student", earlier=earlier[0]))
        return f"{name}-incomplete"
    return name


def _write_key(
    file: ProblemFile | CourseworkFile,
    stem: str,
    codes: Sequence[str] | None,
    seating: Seating | None,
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
        key = Key(file, parts, seating.students if seating else None, style, options.engine, console.warn)
        names = [f"{stem}.{suffix}" for suffix in options.to]
        with staged(options.out) as scratch:
            for suffix, name in zip(options.to, names, strict=True):
                with console.progress(sum(tally.total for tally in tallies), verbatim(name)) as key.advance:
                    import_module(f"sopromat.report.keys.{_WRITERS[suffix]}").write(key, scratch / name)
    console.tell(joined(", ", (options.out / name for name in names)))
    for problem, tally in zip(problems, tallies, strict=True):
        if tally.counts:
            console.tell(msg("{path}: {tally}; the note column says why", path=problem.path, tally=tally.summary))
        elif not (seating and seating.left_out):
            console.tell(joined(": ", [problem.path, tally.summary]))
    if seating and seating.left_out:
        total = len(seating.students) + seating.left_out
        console.tell(
            msg(
                "{path}: the key is incomplete, and lacks {left_out} of the {total} students",
                path=file.path,
                left_out=seating.left_out,
                total=total,
            )
        )
