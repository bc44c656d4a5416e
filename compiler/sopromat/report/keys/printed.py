"""The key as PDF: compact tables with a repeated header."""

import io
import json
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path

from markupsafe import Markup
from pypdf import PdfWriter

from sopromat.errors import InputError, Refusal
from sopromat.report import breaking, tex
from sopromat.report.body import Body, Page
from sopromat.report.documents import typeset
from sopromat.report.keys.earlier import STUDENTS
from sopromat.report.keys.for_people import Column, Marking
from sopromat.report.keys.key import Key, Part
from sopromat.report.wording import check_wording
from sopromat.worksheet.digits import significant

# The width of a landscape page in ems of the table's type, and the padding of a cell.
_ROOM, _PADDING = 84.0, 0.75
# Both engines hold a whole table in memory, so a long key is set in volumes of this many rows and then bound.
_VOLUME = 1000


def write(key: Key, path: Path) -> None:
    check_wording(key.file, key.style)
    for student in key.students or []:
        try:
            tex.escape(student.name + student.group)
        except Refusal as refusal:
            raise InputError(replace(student.place, message=refusal.message, mend=refusal.mend)) from None
    book, body, count = PdfWriter(), None, 0
    for part in key.parts:
        marking = Marking(key, part)
        rows = marking.rows()
        while volume := list(islice(rows, _VOLUME)):
            body = body or Body(marking.language, key.style.templates, path.stem, "key", first_page=len(book.pages) + 1)
            body.text += _tables(Page(body, marking.notation.digits), key, part, marking, volume) + "\n"
            count += len(volume)
            key.advance(len(volume))
            if count >= _VOLUME:
                book.append(io.BytesIO(typeset(body, {}, key.engine, key.warn)))
                body, count = None, 0
    if body:
        book.append(io.BytesIO(typeset(body, {}, key.engine, key.warn)))
    if key.students:
        book.add_metadata({STUDENTS: json.dumps([student[:2] for student in key.students])})
    book.write(path)


def _tables(page: Page, key: Key, part: Part, marking: Marking, rows: list[list[str | float | None]]) -> str:
    columns = marking.columns
    texts = [[_written(marking, cell, column) for cell, column in zip(row, columns, strict=True)] for row in rows]
    notes: dict[str, int] = {}
    if part.has_notes:
        for row in texts:
            row[-1] = row[-1] and f"{notes.setdefault(row[-1], len(notes) + 1)})"
    heads = [_head(page, column) for column in columns]
    widths = [
        max(0.58 * max(len(row[index]) for row in texts), *(_width(line) for line in head)) + _PADDING
        for index, head in enumerate(heads)
    ]
    tables = [
        ([[heads[index][line] for index in kept] for line in (0, 1)], [[row[index] for index in kept] for row in texts])
        for kept in _fitting(columns, widths)
    ]
    title = part.file.head.title or part.file.path.stem
    notice = part.file.head.notice or key.file.head.notice
    return page.render("key.tex.j2", title=title, notice=notice, tables=tables, notes=notes, named=bool(key.students))


def _fitting(columns: list[Column], widths: list[float]) -> Iterator[list[int]]:
    """The columns of each table. Where all do not fit, the data go first, and then the answers take several tables."""
    if sum(widths) <= _ROOM:
        yield list(range(len(columns)))
        return
    who = [index for index, column in enumerate(columns) if column.role == "who"]
    kept = list(who)
    for index, column in enumerate(columns):
        if column.role in ("answer", "note"):
            if kept != who and sum(widths[one] for one in (*kept, index)) > _ROOM:
                yield kept
                kept = list(who)
            kept.append(index)
    yield kept


def _head(page: Page, column: Column) -> tuple[str, str]:
    """In two lines: the symbol, and its unit with the section that it belongs to."""
    if not column.symbol:
        word, _, owner = column.word.partition(" (")
        return word, owner and f"({owner}"
    unit = page.lines.notation.titled("", column.unit).strip(", ⟦⟧")
    return page.lines.s(column.symbol), " ".join(filter(None, (unit, column.word and f"({column.word})")))


def _width(text: str) -> float:
    return breaking.width(text[2:-2]) if isinstance(text, Markup) else 0.6 * len(text)


def _written(marking: Marking, cell: str | float | None, column: Column) -> str:
    if cell is None or isinstance(cell, str):
        return cell or ("" if column.role in ("note", "who") else "—")
    digits, exponent = significant(cell, marking.notation.digits, 9 if column.role == "data" else 0)
    if 0 < exponent < 7:
        digits, exponent = f"{cell:.0f}", 0
    power = "·10" + str(exponent).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")) if exponent else ""
    return digits.replace(".", marking.notation.point).replace("-", "–") + power
