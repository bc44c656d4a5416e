"""`sopromat build`: worked solutions, task sheets and handouts."""

import re
from argparse import Namespace
from contextlib import closing
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from sopromat.commands.console import Console, own_errors
from sopromat.commands.inputs import Input, find_inputs, numbered, report_unfitted
from sopromat.commands.stamps import Stamps, digest
from sopromat.commands.watch import watch
from sopromat.commands.workers import in_parallel
from sopromat.errors import Fault, InputError, SopromatError
from sopromat.report.output import write_whole
from sopromat.report.style import Style, checked_style

if TYPE_CHECKING:
    from sopromat.source.roster import Student


class Job(NamedTuple):
    """One document. `sheet` is "solution", "statement" or "handout"."""

    path: Path
    name: str
    code: str | None
    student: "Student | None"
    sheet: str
    formats: list[str]
    engine: str
    style: Style

    @property
    def request(self) -> str:
        return repr(self._replace(path=self.path.resolve()))


class Built(NamedTuple):
    files: dict[str, bytes]
    sources: list[Path]
    contents: str
    warnings: list[Fault]
    default_code: str | None


def run(options: Namespace, console: Console) -> None:
    if options.watch:
        watch(options, console, build_all)
    else:
        build_all(options, console)


def build_all(options: Namespace, console: Console) -> None:
    jobs = _jobs(options, console)
    stamps = Stamps(options.out, options.templates) if options.changed else None
    stale = [job for job in jobs if not (stamps and stamps.is_current(job.name, job.request))]
    if stale:
        import_module("sopromat.report.documents")  # once, for all the workers
    elif jobs and not options.watch:
        console.tell(f"{options.out} is up to date")
    with console.progress(len(stale), "documents") as advance, closing(in_parallel(_attempt, stale)) as results:
        for job, built in zip(stale, results, strict=True):
            advance(1)
            with console.reporting(job.path):
                if isinstance(built, SopromatError):
                    raise built
                _deliver(job, built, options.out, console)
                if stamps:
                    stamps.record(job.name, job.request, built.sources, built.contents, list(built.files))


def _jobs(options: Namespace, console: Console) -> list[Job]:
    style = checked_style(options.language, options.templates)
    sheet = "handout" if options.handout else "statement" if options.statement_only else "solution"
    if options.handout and (options.variant or options.roster):
        raise InputError(Fault("a handout serves every variant", "leave out --variant and --roster"))
    inputs = find_inputs(options.paths, console)
    if options.variant or options.roster or options.handout:
        documents = _chosen_documents(inputs, options, console)
    else:
        documents = [(given, None, None) for given in inputs]
    ending = {"solution": None, "statement": "task", "handout": "handout"}[sheet]
    parts = [(given.name, code, student and _file_word(student.name), ending) for given, code, student in documents]
    names = numbered(["-".join(filter(None, words)) for words in parts])
    return [
        Job(given.path, name, code, student, sheet, options.to, options.engine, style)
        for (given, code, student), name in zip(documents, names, strict=True)
    ]


def _chosen_documents(
    inputs: list[Input], options: Namespace, console: Console
) -> list[tuple[Input, str | None, "Student | None"]]:
    from sopromat.commands.requests import asked_codes, read_file, seat, students_of

    students = students_of(options, console)
    documents: list[tuple[Input, str | None, Student | None]] = []
    for given in inputs:
        with console.reporting(given.path):
            file = read_file(given.path, console)
            if students is not None:
                documents += [(given, student.code, student) for student in seat(file, given, students, console)]
            elif options.variant:
                documents += [(given, code, None) for code in asked_codes(file, given, options.variant, console) or []]
            elif file.variants:
                documents.append((given, None, None))
            elif not given.found:
                raise InputError(Fault("has no [variants] to hand out", "use --statement-only", given.path))
    report_unfitted(inputs, options.variant, console)
    return documents


def _file_word(name: str) -> str:
    """Letters and digits only, so that a name cannot steer a file out of its folder."""
    return re.sub(r"[\W_]+", "_", name).strip("_")[:60] or "student"


def _attempt(job: Job) -> Built | SopromatError:
    from sopromat.coursework import open_file
    from sopromat.report.documents import documents
    from sopromat.report.sheets import write_body

    try:
        with own_errors(job.path):
            file = open_file(job.path)
            sources = [path.resolve() for path in file.sources]
            contents = digest(sources)
            body = write_body(file, job.code, job.style, job.sheet, job.student)
            default = file.variants.first if file.variants and job.code is None and job.sheet != "handout" else None
            warnings = [warning for problem in file.problems for warning in problem.warnings]
            return Built(documents(body, job.name, job.formats, job.engine), sources, contents, warnings, default)
    except SopromatError as error:
        return error


def _deliver(job: Job, built: Built, out: Path, console: Console) -> None:
    for warning in built.warnings:
        console.warn(warning)
    write_whole(out, built.files)
    written = ", ".join(str(out / f"{job.name}.{suffix}") for suffix in job.formats)
    console.tell(
        written + (f" (no --variant, so variant {built.default_code}, the first row)" if built.default_code else "")
    )
