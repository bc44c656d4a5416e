"""A group's list of students, and the variants that they are dealt."""

import hashlib
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from sopromat.errors import Fault, InputError, Refusal
from sopromat.source.spreadsheets import Row, read_rows
from sopromat.source.text import DASHES, check_cell_text, loose
from sopromat.source.variants import Variants

MAX_STUDENTS = 2000
MAX_NAME = 200
# A prime: stepping by it visits every variant, and moves a clash to a code that differs in every digit.
_STRIDE = 1237

_HEADERS = {
    "name": ("name", "fullname", "student", "фио", "студент", "фамилияимяотчество", "фиостудента", "фамилияио"),
    "group": ("group", "группа", "группы", "номергруппы", "учебнаягруппа"),
    "variant": ("variant", "code", "вариант", "шифр", "варианта", "номерварианта", "код"),
    "surname": ("surname", "lastname", "фамилия"),
    "first name": ("firstname", "имя"),
    "patronymic": ("patronymic", "отчество"),
}
_COLUMN_OF = {loose(header): column for column, headers in _HEADERS.items() for header in headers}
_PARTS_OF_NAME = ("surname", "name", "first name", "patronymic")


class Student(NamedTuple):
    """`place` is the student's line in the roster, as a fault without a message."""

    name: str
    group: str
    code: str
    place: Fault


def _column(header: str) -> str | None:
    return _COLUMN_OF.get(loose("".join(filter(str.isalnum, header))))


def read_roster(path: Path) -> tuple[list[Student], list[Fault]]:
    """The students, and the faults of the rows that were left out. Columns with other headers are passed over."""
    rows = read_rows(path)
    heads = (index for index, row in enumerate(rows) if {"name", "surname"} & set(map(_column, row.cells)))
    start = next(heads, None)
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
        words = [loose(word) for word in _HEADERS["variant"] if word != "код"]
        alike = get_close_matches(loose(cell)[:60], words, cutoff=0.7) or any(word in loose(cell) for word in words)
        if column is None and "variant" not in columns and alike:
            raise InputError(header.fault(f'unknown column "{cell}"', 'did you mean "variant" (вариант)?'))


def _student(row: Row, columns: list[str | None]) -> Student:
    if len(row.cells) > len(columns):
        raise Refusal("the row has more cells than the header", "put a name that holds a comma in quotes")
    cells = {column: cell for column, cell in zip(columns, row.cells, strict=False) if cell.strip(DASHES)}
    is_whole = "name" in columns and "surname" not in columns
    name = " ".join(cells[part] for part in (("name",) if is_whole else _PARTS_OF_NAME) if part in cells)
    group, code = cells.get("group", ""), cells.get("variant", "")
    if not any(map(str.isalnum, name)):
        raise Refusal("the row has no name", "add the name, or remove the row")
    for text in (name, group):
        check_cell_text(text)
        if len(text) > MAX_NAME or not text.isprintable():
            raise Refusal(f'"{text}" cannot be a name', f"use up to {MAX_NAME} printable characters")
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
