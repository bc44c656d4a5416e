"""The public Python API. Its imports wait until they are needed, so that --help and a repeated `make` are instant."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sopromat.errors import InputError
from sopromat.messages import msg

if TYPE_CHECKING:
    from sopromat.problem import ProblemFile

FORMATS = ("pdf", "tex", "docx", "html")
ENGINES = ("auto", "latex", "typst")


@dataclass(frozen=True)
class Problem:
    """A problem file that has been read and validated."""

    path: Path
    kind: str
    _file: "ProblemFile" = field(repr=False)

    def variants(self) -> Iterator[str]:
        """Every variant's code; none for a file without [variants]."""
        return self._file.variants.codes() if self._file.variants else iter(())


@dataclass(frozen=True)
class Solution:
    """`answers` are in SI, by the names of docs/format.md. `variant` is None for a file without [variants]."""

    problem: Problem
    variant: str | None
    answers: dict[str, Any]


def load(path: str | os.PathLike[str]) -> Problem:
    """Read a problem file. Raises InputError, which lists every mistake found."""
    from sopromat.coursework import CourseworkFile, open_file

    file = open_file(Path(path))
    if isinstance(file, CourseworkFile):
        raise InputError(
            file.document.fault(("kind",), msg("a coursework is not one problem"), msg("load each of its files"))
        )
    return Problem(file.path, file.kind_name, file)


def solve(problem: Problem, variant: str | None = None) -> Solution:
    """Solve one variant; with no code, the first row throughout. Raises InputError if it cannot be solved."""
    from sopromat.survey import by_name

    picked = problem._file.variant(variant)
    answers = by_name(problem._file.solve(picked).answers)
    return Solution(problem, picked.code or None, answers)


def render(
    solution: Solution,
    out: str | os.PathLike[str] = "build",
    *,
    to: str | Sequence[str] = "pdf",
    engine: str = "auto",
    name: str | None = None,
    language: str | None = None,
) -> list[Path]:
    """Write the worked solution as `out`/NAME.pdf or NAME-CODE.pdf, in each format of `to`, and return the paths."""
    from sopromat.report.documents import documents
    from sopromat.report.output import write_document
    from sopromat.report.sheets import write_body
    from sopromat.report.style import checked_style

    formats = list(dict.fromkeys(to.split(",") if isinstance(to, str) else to))
    if not set(formats) <= set(FORMATS) or engine not in ENGINES:
        raise ValueError(f"`to` takes {', '.join(FORMATS)}, and `engine` takes {', '.join(ENGINES)}")
    file = solution.problem._file
    body = write_body(file, solution.variant, checked_style(language, None))
    stem = name or "-".join(filter(None, (file.path.stem, solution.variant)))
    if Path(stem).name != stem:
        raise ValueError("`name` is a file's name; its folder goes in `out`")
    write_document(Path(out), stem, documents(body, stem, formats, engine))
    return [Path(out, f"{stem}.{suffix}") for suffix in formats]
