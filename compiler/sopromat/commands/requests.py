"""What a command was asked to do with one file: which of its variants."""

from collections.abc import Sequence
from pathlib import Path

from sopromat.commands.console import Console
from sopromat.commands.inputs import Input
from sopromat.coursework import CourseworkFile, open_file
from sopromat.errors import InputError
from sopromat.problem import ProblemFile


def read_file(path: Path, console: Console) -> ProblemFile | CourseworkFile:
    file = open_file(path)
    for problem in file.problems:
        for warning in problem.warnings:
            console.warn(warning)
    return file


def asked_codes(
    file: ProblemFile | CourseworkFile, given: Input, codes: Sequence[str], console: Console
) -> list[str] | None:
    """Those of `codes` that the file has, or None if none was asked for."""
    if not codes:
        return None
    known = []
    for code in dict.fromkeys(codes):
        try:
            known.append(file.checked(code.strip()))
            given.fitted.add(code)
        except InputError as error:
            if not given.found:
                console.fail(error)
    return known
