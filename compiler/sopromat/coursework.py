"""A coursework: several problem files that share one variant code."""

from pathlib import Path
from typing import Annotated

from pydantic import Field, ValidationError

from sopromat.errors import Fault, InputError
from sopromat.messages import msg
from sopromat.problem import COURSEWORK, ProblemFile
from sopromat.source.document import Document
from sopromat.source.fields import Table, Text, keyword
from sopromat.source.tables import Head
from sopromat.source.validation import findings

MAX_PROBLEMS = 40


class TitlePage(Table):
    """`form` is the practicum's title page, or the BRU text's."""

    form: Annotated[str, keyword("practicum", "bru")] = "practicum"
    ministry: Text | None = None
    university: Text | None = None
    department: Text | None = None
    work: Text | None = None
    discipline: Text | None = None
    topic: Text | None = None
    student: Text | None = None
    group: Text | None = None
    teacher: Text | None = None
    city: Text | None = None
    year: Text | None = None


class Coursework(Head):
    problems: list[str] = Field(min_length=1, max_length=MAX_PROBLEMS)
    title_page: TitlePage = Field(default_factory=TitlePage)


class CourseworkFile:
    kind_name = COURSEWORK

    def __init__(self, document: Document) -> None:
        self.path, self.document = document.path, document
        try:
            self.head = Coursework.model_validate(document.tables)
        except ValidationError as error:
            raise InputError(*(document.fault(*finding) for finding in findings(error, Coursework))) from None
        self.problems: list[ProblemFile] = []
        faults: list[Fault] = []
        for index, name in enumerate(self.head.problems):
            try:
                self.problems.append(self._read(index, self.path.parent / name.replace("\\", "/")))
            except InputError as error:
                faults += error.faults
        if faults:
            raise InputError(*faults)
        self.variants = next((problem.variants for problem in self.problems if problem.variants), None)
        for index, problem in enumerate(self.problems):
            own, first = problem.variants, self.variants
            if own and first and (own.digits, set(own.rows)) != (first.digits, set(first.rows)):
                message = msg("{name} has other variant codes than the tasks before it", name=problem.path.name)
                mend = msg("give every task the same row labels and the same count of digits")
                raise InputError(document.fault(("problems", index), message, mend))

    @property
    def sources(self) -> list[Path]:
        return [self.path, *(source for problem in self.problems for source in problem.sources)]

    def checked(self, code: str) -> str:
        return next((problem for problem in self.problems if problem.variants), self.problems[0]).checked(code)

    def _read(self, index: int, path: Path) -> ProblemFile:
        place = ("problems", index)
        if not path.is_file():
            mend = msg("put it beside the coursework, or correct its name")
            raise InputError(self.document.fault(place, msg('there is no file "{path}"', path=path), mend))
        if any(problem.path == path for problem in self.problems):
            raise InputError(self.document.fault(place, msg("{name} is listed twice", name=path.name), msg("keep one")))
        document = Document(path)
        if _is_coursework(document):
            raise InputError(
                self.document.fault(place, msg("a coursework cannot hold a coursework"), msg("list its problems"))
            )
        return ProblemFile(document)


def _is_coursework(document: Document) -> bool:
    return str(document.tables.get("kind")).strip().lower() == COURSEWORK


def open_file(path: Path) -> ProblemFile | CourseworkFile:
    document = Document(path)
    return CourseworkFile(document) if _is_coursework(document) else ProblemFile(document)
