"""A group's list of students, and the variants that they are dealt."""

import hashlib
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from sopromat.errors import Fault, InputError, Refusal
from sopromat.source.spreadsheets import Row, read_rows
from sopromat.source.text import check_cell_text, fold
from sopromat.source.variants import Variants

MAX_STUDENTS = 2000
# A prime: stepping by it visits every variant, and moves a clash to a code that differs in every digit.
_STRIDE = 1237

_HEADERS = {
    "name": ("name", "fullname", "student", "фио", "студент", "фамилияимяотчество", "фиостудента"),
    "group": ("group", "группа"),
    "variant": ("variant", "code", "вариант", "шифр", "номерварианта"),
}
_COLUMN_OF = {fold(header): column for column, headers in _HEADERS.items() for header in headers}
_DASHES = set("-–—−")


class Student(NamedTuple):
    """`place` is the student's line in the roster, as a fault without a message."""

    name: str
    group: str
    code: str
    place: Fault


def _column(header: str) -> str | None:
    return _COLUMN_OF.get(fold("".join(filter(str.isalpha, header.lower()))))


def read_roster(path: Path) -> tuple[list[Student], list[Fault]]:
    """The students, and the faults of the rows that were left out. Columns with other headers are passed over."""
    rows = read_rows(path)
    start = next((index for index, row in enumerate(rows) if "name" in map(_column, row.cells)), None)
    if start is None:
        mend = "head the columns name, group, variant (or ФИО, группа, вариант)"
        raise InputError(rows[0].fault("no column holds the names", mend) if rows else Fault("is empty", mend, path))
    header, rows = rows[start], rows[start + 1 :]
    columns = [_column(cell) for cell in header.cells]
    if repeated := next((column for column in _HEADERS if columns.count(column) > 1), None):
        raise InputError(header.fault(f"two columns hold the {repeated}", "keep one"))
    _refuse_misspelt(header, columns)
    if not 0 < len(rows) <= MAX_STUDENTS:
        raise InputError(header.fault(f"the roster has {len(rows):,} students", f"list from 1 to {MAX_STUDENTS:,}"))
    students, faults = [], []
    for row in rows:
        try:
            students.append(_student(row, columns))
        except Refusal as refusal:
            faults.append(row.fault(refusal.message, refusal.mend))
    return students, faults


def _refuse_misspelt(header: Row, columns: list[str | None]) -> None:
    """A variant column that went unnoticed would have its codes dealt anew."""
    for cell, column in zip(header.cells, columns, strict=True):
        words = [fold(word) for word in _HEADERS["variant"]]
        if column is None and "variant" not in columns and get_close_matches(fold(cell.lower()), words, cutoff=0.7):
            raise InputError(header.fault(f'unknown column "{cell}"', 'did you mean "variant" (вариант)?'))


def _student(row: Row, columns: list[str | None]) -> Student:
    if len(row.cells) > len(columns):
        raise Refusal("the row has more cells than the header", "put a name that holds a comma in quotes")
    cells = {column: " ".join(cell.split()) for column, cell in zip(columns, row.cells, strict=False)}
    name, group, code = ("" if cells.get(column) in _DASHES else cells.get(column, "") for column in _HEADERS)
    if not name:
        raise Refusal("the row has no name", "add the name, or remove the row")
    for text in (name, group):
        check_cell_text(text)
    return Student(name, group, code, row.place)


def deal(students: list[Student], variants: Variants) -> tuple[list[Student], list[Fault]]:
    """Missing codes are drawn from the student's name, so that adding a student leaves the others' as they were."""
    codes: dict[int, str] = {}
    faults = []
    for index, student in enumerate(students):
        if student.code:
            try:
                codes[index] = variants.pick(variants.restored(student.code)).code
            except Refusal as refusal:
                faults.append(replace(student.place, message=refusal.message, mend=refusal.mend))
    taken = set(codes.values())
    for index, student in enumerate(students):
        if student.code:
            continue
        if len(taken) >= len(variants):
            message = f"all {len(variants)} variants are taken, so none is left for this student"
            faults.append(replace(student.place, message=message, mend="write this student's variant in the roster"))
            continue
        number = int.from_bytes(hashlib.sha256(f"{student.name}\n{student.group}".encode()).digest()[:8])
        while (code := variants.code_at(number % len(variants))) in taken:
            number += 1 if len(variants) % _STRIDE == 0 else _STRIDE
        codes[index] = code
        taken.add(code)
    return [students[index]._replace(code=codes[index]) for index in sorted(codes)], faults
