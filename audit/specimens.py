"""One solution to be audited, and the audit of it."""

import traceback
from functools import cache
from pathlib import Path
from typing import NamedTuple

import sopromat
from audit.agreement import check_answer, check_labels
from audit.arithmetic import Reading
from audit.claims import check_fibres, check_senses, check_verdicts
from audit.danger import check_danger
from audit.definitions import check_meanings, check_names, check_origins, check_symbols
from audit.drawings import check_drawings
from audit.figures import check_figure
from audit.formats import check_formats
from audit.glance import check_glance
from audit.laws import check_laws
from audit.limits import check_limits, tolerance_of
from audit.pages import check_pages
from audit.passages import passages
from audit.sheets import check_sheet
from audit.source import Source
from audit.tables import check_tables
from audit.tally import Tally
from audit.tasks import check_tasks
from sopromat.coursework import CourseworkFile, open_file
from sopromat.report import html, word
from sopromat.report.body import ROOM, Body
from sopromat.report.documents import documents
from sopromat.report.sheets import write_body
from sopromat.report.style import Style


class Specimen(NamedTuple):
    """A `generated` problem may be one that the product refuses.

    With an `engine`, the solution is typeset too. A `thorough` audit adds the task sheet, Word and HTML.
    """

    path: Path
    code: str | None
    language: str
    engine: str | None = None
    generated: bool = False
    thorough: bool = False

    @property
    def command(self) -> str:
        options = {"--variant": self.code, "--language": self.language, "--engine": self.engine, "--to": "pdf,tex"}
        return f"sopromat build {self.path} " + " ".join(f"{name} {one}" for name, one in options.items() if one)


def examine(specimen: Specimen) -> Tally:
    tally = Tally()
    try:
        _examine(specimen, tally)
    except sopromat.InputError as refusal:
        tally.counts["problems refused"] += 1
        if not specimen.generated:
            tally.fault("refused", str(refusal))
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        tally.fault("no document", f"{error!r} at {Path(place.filename).name}:{place.lineno}")
    return tally


def _examine(specimen: Specimen, tally: Tally) -> None:
    file = open_file(specimen.path)
    body_for = cache(write_body(file, specimen.code, Style(specimen.language)))
    body = body_for(ROOM)
    # A coursework's tasks are problem files, whose arithmetic and figures are audited as such.
    if not isinstance(file, CourseworkFile):
        tally.counts.update(["solutions", f"solutions of {file.kind_name}", f"solutions in {specimen.language}"])
        solution = sopromat.solve(sopromat.load(specimen.path), specimen.code)
        source, key, digits = Source(specimen.path, solution.variant), solution.answers, file.head.report.digits
        check_solution(body, key, tally, digits)
        check_words(body, key, source, tally, digits)
        check_limits(source, key, lambda: [warning.field for warning in file.warnings], tally)
        if specimen.thorough:
            check_sheet(source, specimen.language, tally)
    if specimen.engine:
        tally.counts[f"documents by {specimen.engine}"] += 1
        in_all_formats = specimen.thorough and not isinstance(file, CourseworkFile)
        files = documents(body_for, "audit", ["pdf", *["docx", "html"] * in_all_formats], specimen.engine)
        check_pages(files["audit.pdf"], body.text, tally)
        if in_all_formats:
            sources = [body_for(room).text for room in (ROOM, word.ROOM, html.ROOM)]
            check_formats(sources, files["audit.pdf"], files["audit.docx"], files["audit.html"], tally)


def check_solution(body: Body, key: dict[str, object], tally: Tally, digits: int = 4) -> None:
    reading = Reading(tally, digits).read(body.text)
    check_answer(reading, key)
    check_labels(reading, key, body.figures.values())
    check_drawings(reading, body, tally)
    for name, canvas in body.figures.items():
        check_figure(name, canvas, tally)


def check_words(body: Body, key: dict[str, object], source: Source, tally: Tally, digits: int = 4) -> None:
    text = passages(body.text)
    if not any(passage.part == "solution" for passage in text):
        tally.counts["solutions whose working was not found"] += 1
    check_verdicts(text, key, tolerance_of(source), tally)
    check_senses(text, tally)
    check_fibres(text, tally)
    check_danger(text, key, tally)
    check_tasks(text, tally)
    check_symbols(text, body.figures, tally)
    check_meanings(text, tally)
    check_names(text, source.given, source.sought, tally)
    check_origins(text, body.figures, tally, digits)
    check_tables(text, body.figures, key, source.theory, tally, digits)
    check_glance(text, tally)
    check_laws(text, tally, digits)
