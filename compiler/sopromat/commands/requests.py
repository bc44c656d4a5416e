"""What a command was asked to do with one file: which variants, for which students, in which style."""

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from sopromat.commands.console import Console
from sopromat.commands.inputs import Input
from sopromat.coursework import CourseworkFile, open_file
from sopromat.errors import Fault, InputError
from sopromat.problem import ProblemFile
from sopromat.source.roster import Student, deal, read_roster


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


def students_of(options: Namespace, console: Console) -> list[Student] | None:
    if options.roster is None:
        return None
    if options.variant:
        raise InputError(Fault("--roster gives each student's variant", "leave out --variant"))
    students, faults = read_roster(options.roster)
    if faults:
        console.fail(InputError(*faults))
    return students


def seat(file: ProblemFile | CourseworkFile, given: Input, students: list[Student], console: Console) -> list[Student]:
    """The students with their codes. One with a bad code is reported and left out."""
    if file.variants is None:
        if not given.found:
            raise InputError(Fault("has no [variants] to deal to the students", "leave out --roster", file.path))
        return []
    seated, faults = deal(students, file.variants)
    if faults:
        console.fail(InputError(*faults))
    return seated
