"""The key as XLSX: real numbers, codes as text, a frozen header and filters. A sheet for each task."""

import re
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from sopromat.report.keys.for_people import Column, Marking
from sopromat.report.keys.key import Key, Part
from sopromat.report.wording import check_wording

_FILLS = {"who": "D9D9D9", "data": "EDEDED", "answer": "DDEBF7", "note": "D9D9D9"}


def write(key: Key, path: Path) -> None:
    check_wording(key.file, key.style)
    book = Workbook(write_only=True)
    for number, part in enumerate(key.parts, 1):
        title = re.sub(
            r"[\[\]:*?/\\']", "_", f"{number} {part.file.path.stem}" if len(key.parts) > 1 else part.file.path.stem
        )
        _fill(book.create_sheet(title[:31]), key, part)
    book.save(path)


def _fill(sheet: Any, key: Key, part: Part) -> None:
    marking = Marking(key, part)
    columns = marking.columns
    heads = [_head(marking, column) for column in columns]
    for index, (column, head) in enumerate(zip(columns, heads, strict=True), 1):
        is_wide = column.role == "note" or (key.students and index == 1)
        sheet.column_dimensions[get_column_letter(index)].width = 40 if is_wide else max(11, len(head) + 5)
    sheet.freeze_panes = f"{get_column_letter(4 if key.students else 2)}2"
    header = [_text(sheet, head) for head in heads]
    for cell, column in zip(header, columns, strict=True):
        cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor=_FILLS[column.role])
        cell.alignment = Alignment(horizontal="left")
        if column.heading:
            cell.comment = Comment(marking.meaning(column.heading), "sopromat", 60, 240)
    # The notice stands past the table's last column, so that the header stays the first row.
    notice = part.file.head.notice or key.file.head.notice
    sheet.append(header + ([None, _text(sheet, notice)] if notice else []))
    count = 0
    for count, row in enumerate(marking.rows(), 1):  # noqa: B007
        sheet.append([_text(sheet, cell) if isinstance(cell, str) else cell and float(f"{cell:.6g}") for cell in row])
        key.advance(1)
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{count + 1}"


def _head(marking: Marking, column: Column) -> str:
    if not column.symbol:
        return column.word
    text = marking.notation.plain(marking.notation.titled(column.symbol, column.unit))
    return f"{text} ({column.word})" if column.word else text


def _text(sheet: Any, text: str) -> Any:
    """Never a formula, and never a number that would lose its zeros."""
    cell = WriteOnlyCell(sheet, text)
    cell.data_type, cell.number_format = "s", "@"
    return cell
