"""One solution to be audited, and the audit of it."""

import traceback
from pathlib import Path
from typing import NamedTuple

import sopromat
from audit.agreement import check_answer, check_labels
from audit.arithmetic import Reading
from audit.figures import check_figure
from audit.pages import check_pages
from audit.tally import Tally
from sopromat.coursework import CourseworkFile, open_file
from sopromat.report.body import ROOM, Body
from sopromat.report.documents import documents
from sopromat.report.sheets import write_body
from sopromat.report.style import Style


class Specimen(NamedTuple):
    """With an `engine`, the solution is typeset too. A `generated` problem may be one that the product refuses."""

    path: Path
    code: str | None
    language: str
    engine: str | None = None
    generated: bool = False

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
    body = write_body(file, specimen.code, Style(specimen.language))(ROOM)
    # A coursework's tasks are problem files, whose arithmetic and figures are audited as such.
    if not isinstance(file, CourseworkFile):
        tally.counts.update(["solutions", f"solutions of {file.kind_name}", f"solutions in {specimen.language}"])
        key = sopromat.solve(sopromat.load(specimen.path), specimen.code).answers
        check_solution(body, key, tally, file.head.report.digits)
    if specimen.engine:
        tally.counts[f"documents by {specimen.engine}"] += 1
        check_pages(documents(lambda _: body, "audit", ["pdf"], specimen.engine)["audit.pdf"], body.text, tally)


def check_solution(body: Body, key: dict[str, object], tally: Tally, digits: int = 4) -> None:
    reading = Reading(tally, digits).read(body.text)
    check_answer(reading, key)
    check_labels(reading, key, body.figures.values())
    for name, canvas in body.figures.items():
        check_figure(name, canvas, tally)
