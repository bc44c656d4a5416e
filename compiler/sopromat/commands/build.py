"""`sopromat build`: worked solutions, task sheets and handouts."""

import re
from argparse import Namespace
from contextlib import closing
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from sopromat import snapshot
from sopromat.commands.console import Console, own_errors
from sopromat.commands.inputs import Input, find_inputs, numbered, report_unfitted
from sopromat.commands.stamps import Stamps, digest
from sopromat.commands.watch import watch
from sopromat.commands.workers import in_parallel
from sopromat.errors import Fault, InputError, SopromatError
from sopromat.messages import msg, verbatim
from sopromat.report.output import write_document
from sopromat.report.style import Style, checked_style

if TYPE_CHECKING:
    from sopromat.commands.groups import Group
    from sopromat.source.dealing import Seating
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


class Order(NamedTuple):
    """What is asked of one input: `words` for the output's name, and the code and the student of each document."""

    given: Input
    words: list[str]
    documents: "list[tuple[str | None, Student | None]]"
    left_out: int = 0


class Output(NamedTuple):
    """The files of one name: one job's, or a group's if it `is_bound`. `left_out` counts students with no job."""

    name: str
    jobs: list[Job]
    is_bound: bool
    left_out: int

    @property
    def request(self) -> str:
        return repr([self.left_out, *(job.request for job in self.jobs)])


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


@snapshot.taken()
def build_all(options: Namespace, console: Console) -> None:
    outputs = _outputs(options, console)
    stamps = Stamps(options.out, options.templates) if options.changed else None
    stale = [output for output in outputs if not (stamps and stamps.is_current(output.name, output.request))]
    jobs = [job for output in stale for job in output.jobs]
    if stale:
        import_module("sopromat.report.documents")  # once, for all the workers
    elif outputs and not options.watch:
        console.tell(msg("{out} is up to date", out=options.out))
    with (
        console.progress(len(jobs), msg("documents")) as advance,
        closing(in_parallel(_attempt, jobs, _lost)) as results,
    ):
        for output in stale:
            parts = []
            for job, result in zip(output.jobs, results, strict=False):
                advance(1)
                if isinstance(result, SopromatError):
                    console.fail(result)
                else:
                    parts.append((job, result))
            with console.reporting(output.jobs[0].path):
                if parts:
                    _deliver(output, parts, options.out, stamps, console)


def _outputs(options: Namespace, console: Console) -> list[Output]:
    style = checked_style(options.language, options.templates)
    sheet = "handout" if options.handout else "statement" if options.statement_only else "solution"
    _check_flags(options)
    inputs = find_inputs(options.paths, console)
    if options.variant or options.roster or options.handout:
        orders = _chosen_orders(inputs, options, console)
    else:
        orders = [Order(given, [], [(None, None)]) for given in inputs]
    ending = {"solution": None, "statement": "task", "handout": "handout"}[sheet]
    names = numbered(["-".join(filter(None, (order.given.name, *order.words, ending))) for order in orders])
    outputs = []
    for order, name in zip(orders, names, strict=True):
        jobs = [Job(order.given.path, name, *one, sheet, options.to, options.engine, style) for one in order.documents]
        outputs.append(Output(name, jobs, options.together, order.left_out))
    return outputs


def _check_flags(options: Namespace) -> None:
    if options.handout and (options.variant or options.roster):
        raise InputError(Fault(msg("a handout serves every variant"), msg("leave out --variant and --roster")))
    if options.together and not options.roster:
        raise InputError(
            Fault(msg("--together binds the documents of a group"), msg("add --roster, or leave out --together"))
        )
    for suffix in options.to if options.together else ():
        if suffix not in ("pdf", "docx"):
            message = msg(
                '--together makes a file to print, and cannot make one in the format "{suffix}"', suffix=suffix
            )
            raise InputError(Fault(message, msg("use --to pdf or --to docx, or leave out --together")))


def _chosen_orders(inputs: list[Input], options: Namespace, console: Console) -> list[Order]:
    from sopromat.commands.groups import groups_of, seatings
    from sopromat.commands.requests import asked_codes, read_file

    groups = groups_of(options, console)
    orders: list[Order] = []
    for given in inputs:
        with console.reporting(given.path):
            file = read_file(given.path, console)
            if groups is not None:
                for group, seating in seatings(file, given, groups, console):
                    orders += _group_orders(given, group, seating, options.together)
            elif options.variant:
                codes = asked_codes(file, given, options.variant, console) or []
                orders += [Order(given, [code], [(code, None)]) for code in codes]
            elif file.variants:
                orders.append(Order(given, [], [(None, None)]))
            elif not given.found:
                raise InputError(Fault(msg("has no [variants] to hand out"), msg("use --statement-only"), given.path))
    report_unfitted(inputs, options.variant, console)
    return orders


def _group_orders(given: Input, group: "Group", seating: "Seating", together: bool) -> list[Order]:
    if together:
        return [Order(given, [group.word], [(one.code, one) for one in seating.students], seating.left_out)]
    words = [] if group.is_alone else [group.word]
    return [Order(given, [*words, one.code, _file_word(one.name)], [(one.code, one)]) for one in seating.students]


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
            # Where a code was chosen, the parent has read the file and warned already.
            warnings = [warning for problem in file.problems if job.code is None for warning in problem.warnings]
            files = documents(body, job.name, job.formats, job.engine, warnings.append)
            return Built(files, sources, contents, warnings, default)
    except SopromatError as error:
        return error


def _lost(job: Job) -> SopromatError:
    if job.student:
        return SopromatError(
            msg(
                "{name}: not built for {student}: the system stopped the work, perhaps for lack of memory",
                name=job.name,
                student=job.student.name,
            )
        )
    return SopromatError(
        msg("{name}: not built: the system stopped the work, perhaps for lack of memory", name=job.name)
    )


def _deliver(
    output: Output, parts: list[tuple[Job, Built]], out: Path, stamps: Stamps | None, console: Console
) -> None:
    (job, built), name = parts[0], output.name
    for warning in (warning for _, part in parts for warning in part.warnings):
        console.warn(warning)
    total = len(output.jobs) + output.left_out
    if len(parts) < total and (earlier := [path for to in job.formats if (path := out / f"{name}.{to}").exists()]):
        console.tell(msg("{earlier} is kept, since the new document lacks a student", earlier=earlier[0]))
        name += "-incomplete"
    if output.is_bound:
        built = built._replace(files={f"{name}.{suffix}": _bound(parts, suffix) for suffix in job.formats})
    stamps = stamps if len(parts) == total else None
    stamp = stamps.stamp(output.request, built.sources, built.contents, list(built.files)) if stamps else None
    write_document(out, name, built.files, stamp)
    written = ", ".join(str(out / f"{name}.{suffix}") for suffix in job.formats)
    if len(parts) < total:
        console.tell(
            msg(
                "{written}: the document is incomplete, and lacks {left_out} of the {total} students",
                written=written,
                left_out=total - len(parts),
                total=total,
            )
        )
    elif built.default_code:
        console.tell(
            msg("{written} (no --variant, so variant {code}, the first row)", written=written, code=built.default_code)
        )
    else:
        console.tell(verbatim(written))


def _bound(parts: list[tuple[Job, Built]], suffix: str) -> bytes:
    from sopromat.report.binding import bound

    return bound(suffix, [(job.student.name, one.files[f"{job.name}.{suffix}"]) for job, one in parts if job.student])
