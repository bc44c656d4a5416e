"""The rows of a CSV or XLSX file, however a spreadsheet saved them."""

import csv
import io
import warnings
import zipfile
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from sopromat.errors import Fault, InputError
from sopromat.source.text import read_bytes, read_text

MAX_ROWS = 20_000
MAX_COLUMNS = 200
MAX_WORKBOOK_BYTES = 20_000_000


class Row(NamedTuple):
    """`place` is a fault without a message: the file and the line of this row."""

    cells: list[Any]
    place: Fault

    def fault(self, message: str, mend: str) -> Fault:
        return replace(self.place, message=message, mend=mend)


def read_rows(path: Path) -> list[Row]:
    """The rows that are not empty, as trimmed text, without empty cells at their ends."""
    suffix = path.suffix.lower()
    if suffix not in (".csv", ".tsv", ".txt", ".xlsx"):
        raise InputError(Fault("is neither CSV nor XLSX", "save it in one of these formats", path))
    lines = _workbook(path) if suffix == ".xlsx" else _delimited(path)
    if len(lines) > MAX_ROWS:
        raise InputError(Fault(f"has more than {MAX_ROWS:,} rows", "split the table", path))
    rows = []
    for line, raw in lines:
        cells = [cell.strip() for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(cells, Fault("", "", path, line, "; ".join(cells))))
    while rows and not any(row.cells[0] for row in rows):
        rows = [Row(row.cells[1:], row.place) for row in rows]
    return rows


def _delimited(path: Path) -> list[tuple[int, list[str]]]:
    lines = read_text(path).split("\n")
    declared = lines[0].lower().startswith("sep=") and lines[0][4:5]
    if declared:
        lines[0] = ""
    filled = [line for line in lines[:50] if line.strip()]
    # Commas come last: they also stand in headers ("F, кН") and in numbers.
    delimiter = declared or next(
        (mark for mark in "\t;" if 2 * sum(mark in line for line in filled) > len(filled)), ","
    )
    reader = csv.reader(io.StringIO("\n".join(lines)), delimiter=delimiter, skipinitialspace=True)
    try:
        return [(reader.line_num, cells) for cells in reader]
    except csv.Error as error:
        raise InputError(Fault(f"not valid CSV: {error}", "check the quotes", path, reader.line_num)) from None


def _workbook(path: Path) -> list[tuple[int, list[str]]]:
    import openpyxl  # slow to load, and most problems do without it

    content = io.BytesIO(read_bytes(path, MAX_WORKBOOK_BYTES))
    try:
        if sum(part.file_size for part in zipfile.ZipFile(content).infolist()) > MAX_WORKBOOK_BYTES:
            raise InputError(Fault("the workbook is too large", "copy the table to a workbook of its own", path))
        with warnings.catch_warnings(action="ignore"):
            sheet = openpyxl.load_workbook(content, read_only=True, data_only=True).worksheets[0]
            sheet.reset_dimensions()
            rows = sheet.iter_rows(max_row=MAX_ROWS + 1, max_col=MAX_COLUMNS, values_only=True)
            return [(line, list(map(_text, row))) for line, row in enumerate(rows, 1) if row.count(None) < len(row)]
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in openpyxl's XML and ZIP layers in many ways
        raise InputError(Fault("cannot be read as a workbook", "open it and save it again as XLSX", path)) from None


def _text(cell: object) -> str:
    return "" if cell is None else f"{cell:.15g}" if isinstance(cell, float) else str(cell)
