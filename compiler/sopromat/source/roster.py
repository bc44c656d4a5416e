"""A group's list of students."""

from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from sopromat.errors import Fault, InputError, Refusal
from sopromat.messages import msg
from sopromat.source.roster_columns import Columns, Role, main_row, read_columns, runs_across
from sopromat.source.roster_rows import students_rows
from sopromat.source.spreadsheets.choice import read_sheet
from sopromat.source.spreadsheets.grid import Row, Sheet, Sort, once, whole
from sopromat.source.spreadsheets.layout import columns_of, holds_numbers, is_note, is_serial
from sopromat.source.text import check_cell_text

MAX_STUDENTS = 2000
MAX_NAME = 200


class Student(NamedTuple):
    """`place` is the student's line in the roster, as a fault without a message."""

    name: str
    group: str
    code: str
    place: Fault


class Entry(NamedTuple):
    """A student who has no code yet. A missing one is drawn from `lot`.

    Only a group in the student's own cell, under a plain title, is part of the lot: codes that were handed out
    must not move when the reader learns to find a group elsewhere.
    """

    name: str
    group: str
    lot: str
    row: Row


@dataclass
class Roster:
    """Each of `faults` stands for students who were left out, `left_out` in all."""

    sheet: Sheet
    columns: Columns
    warnings: list[Fault]
    entries: list[Entry] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    left_out: int = 0

    def numbers_passed_over(self) -> list[int]:
        """Columns of numbers that mean nothing to us, and are neither remarks nor a count of the rows."""
        rows, header = [entry.row for entry in self.entries], self.columns.header
        unread = [column for column in columns_of(rows) if column not in self.columns.of.values()]
        return [
            column
            for column in unread
            if holds_numbers(rows, column)
            and not is_note(header.title(column))
            and not (is_serial(header.title(column)) and _counts_rows(rows, column))
        ]


def _counts_rows(rows: list[Row], column: int) -> bool:
    """A list may have been sorted, have lost a student, or begin again for each group."""
    texts = [whole(row.at(column).text).rstrip(".") for row in rows]
    numbers = [int(text) for text in texts if text.isdecimal() and len(text) < 9]
    steps = [after - before for before, after in pairwise(sorted(set(numbers)))]
    return min(numbers, default=1) < 100 and 2 * steps.count(1) >= len(steps) - 1 and max(steps, default=1) < 10


def read_roster(where: Path) -> Roster:
    """`where` is a file, or FILE.xlsx#SHEET."""
    sheet, warnings = read_sheet(where, _fitness)
    rows = sheet.rows()
    if (main := main_row(rows)) is not None and runs_across(rows, main):
        main = main_row(rows := sheet.turned())
    if main is None:
        mend = msg("head the columns name, group, variant (or ФИО, группа, вариант)")
        if not rows:
            raise InputError(Fault(msg("is empty"), mend, sheet.path))
        raise InputError(max(rows[:20], key=lambda row: len(row.texts)).fault(msg("no column holds the names"), mend))
    columns, body = read_columns(rows, main)
    listed, doubts = students_rows(columns, rows[:main], body)
    roster = Roster(sheet, columns, warnings + doubts)
    if not 0 < len(listed) <= MAX_STUDENTS:
        message = msg("the roster has {count:,} students", count=len(listed))
        raise InputError(columns.header.main.fault(message, msg("list from 1 to {most:,}", most=MAX_STUDENTS)))
    for row, group in _with_groups_carried_down(roster, listed):
        try:
            roster.entries.append(_entry(roster, row, group))
        except InputError as error:
            roster.faults += error.faults
    roster.left_out, roster.faults, roster.warnings = len(roster.faults), once(roster.faults), once(roster.warnings)
    return roster


def _with_groups_carried_down(roster: Roster, listed: list[tuple[Row, str]]) -> list[tuple[Row, str]]:
    """A merged cell that was saved as CSV leaves its group to the first of its students alone."""
    column = roster.columns.of.get(Role.GROUP)
    cells = [row.at(column) for row, _ in listed]
    written = [index for index, cell in enumerate(cells) if cell.text]
    is_once_each = len({cells[index].text for index in written}) == len(written)
    has_gaps = all(after - before > 2 for before, after in pairwise([*written, len(cells)]))
    are_groups = all(cells[index].text[0].isalnum() and cells[index].sort is not Sort.DATE for index in written)
    if not (written[:1] == [0] and is_once_each and has_gaps and are_groups):
        return listed
    message = msg('the group "{text}" is written once, and is taken for the students under it too', text=cells[0].text)
    roster.warnings.append(listed[0][0].fault(message, msg("write the group in each row, or a dash for none"), column))
    blocks = pairwise([*written, len(cells)])
    return [(row, cells[first].text) for first, end in blocks for row, _ in listed[first:end]]


def _fitness(sheet: Sheet) -> int:
    rows = sheet.rows()
    return int(main_row(rows) not in (None, len(rows) - 1))


def _entry(roster: Roster, row: Row, heading: str) -> Entry:
    columns = roster.columns
    if roster.sheet.delimiter == "," and max(row.cells) > max(columns_of(columns.header.rows)):
        raise InputError(
            row.fault(msg("the row has more cells than the header"), msg("put a name that holds a comma in quotes"))
        )
    parts = {role: _text(row, columns.of[role]) for role in columns.name}
    name, column = " ".join(filter(None, parts.values())), columns.of.get(Role.GROUP)
    if not any(map(str.isalnum, name)):
        raise InputError(
            row.fault(msg("the row has no name"), msg("add the name, or remove the row"), columns.of[columns.name[0]])
        )
    group = _text(row, column)
    for text in (name, group or heading):
        try:
            check_cell_text(text)
            if len(text) > MAX_NAME or not text.isprintable():
                raise Refusal(
                    msg('"{text}" cannot be a name', text=text),
                    msg("use up to {most} printable characters", most=MAX_NAME),
                )
        except Refusal as refusal:
            at = columns.of[columns.name[0]] if text == name else column
            raise InputError(row.fault(refusal.message, refusal.mend, at)) from None
    is_own = Role.GROUP in columns.plain and not row.at(column).from_above
    return Entry(name, group or heading, f"{name}\n{group if is_own else ''}", row)


def _text(row: Row, column: int | None) -> str:
    cell = row.at(column)
    try:
        return "" if cell.is_dash or cell.from_left else cell.readable()
    except Refusal as refusal:
        raise InputError(row.fault(refusal.message, refusal.mend, column)) from None
