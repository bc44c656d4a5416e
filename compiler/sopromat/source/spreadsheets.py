"""The rows of a CSV or XLSX file, however a spreadsheet saved them."""

import csv
import io
import warnings
import zipfile
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from sopromat.errors import Fault, InputError
from sopromat.source.text import read_bytes, read_text, visible

MAX_ROWS = 20_000
MAX_COLUMNS = 200
MAX_WORKBOOK_BYTES = 20_000_000
_SHEET_ROWS = 2**20


class Row(NamedTuple):
    """`place` is a fault without a message: the file and the line of this row."""

    cells: list[Any]
    place: Fault

    def fault(self, message: str, mend: str) -> Fault:
        return replace(self.place, message=message, mend=mend)


def read_rows(path: Path) -> list[Row]:
    """The rows that are not empty, as trimmed text, without empty columns and without empty cells at their ends."""
    suffix = path.suffix.lower()
    if suffix not in (".csv", ".tsv", ".txt", ".xlsx"):
        raise InputError(Fault("is neither CSV nor XLSX", "save it in one of these formats", path))
    rows = _workbook(path) if suffix == ".xlsx" else _delimited(path)
    filled = sorted({column for row in rows for column, cell in enumerate(row.cells) if cell})
    return [Row([row.cells[column] for column in filled if column < len(row.cells)], row.place) for row in rows]


def _filled(lines: Iterable[tuple[int, list[str]]], path: Path) -> list[Row]:
    rows = []
    for line, raw in lines:
        cells = [" ".join(cell.split()) for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(cells, Fault("", "", path, line, "; ".join(cells))))
        if len(cells) > MAX_COLUMNS or len(rows) > MAX_ROWS:
            size = f"{MAX_COLUMNS} columns" if len(cells) > MAX_COLUMNS else f"{MAX_ROWS:,} rows"
            raise InputError(rows[-1].fault(f"the table has more than {size}", "split it"))
    return rows


def _delimited(path: Path) -> list[Row]:
    lines = read_text(path).split("\n")
    declared = lines[0].lower().startswith("sep=") and lines[0][4:5]
    if declared:
        lines[0] = ""
    filled = [line for line in lines if line.strip()][-50:]
    # Commas come last: they also stand in headers ("F, кН") and in numbers.
    delimiter = declared or next(
        (mark for mark in ";\t|" if 2 * sum(mark in line for line in filled) >= len(filled)), ","
    )
    reader = csv.reader(io.StringIO("\n".join(lines) + "\n\n"), delimiter=delimiter, skipinitialspace=True)
    found, line = [], 1
    try:
        for cells in reader:
            if cells:
                found.append((line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(Fault(f"not valid CSV: {error}", "check the quotes", path, line)) from None
    # An open quote swallows the rest of the file, and with it the empty line that was added above.
    if cells:
        line = found[-1][0]
        raise InputError(Fault("a quote is never closed", "close it, or remove it", path, line, lines[line - 1]))
    return _filled(found, path)


def _workbook(path: Path) -> list[Row]:
    """The first visible sheet that is not empty."""
    import openpyxl  # slow to load, and most problems do without it

    content = io.BytesIO(read_bytes(path, MAX_WORKBOOK_BYTES))
    try:
        if sum(part.file_size for part in zipfile.ZipFile(content).infolist()) > MAX_WORKBOOK_BYTES:
            raise InputError(Fault("the workbook is too large", "copy the table to a workbook of its own", path))
        with warnings.catch_warnings(action="ignore"):
            sheets = openpyxl.load_workbook(content, read_only=True, data_only=True).worksheets
            tables = (_filled(_lines(sheet), path) for sheet in sheets if sheet.sheet_state == "visible")
            return next(filter(None, tables), [])
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in openpyxl's XML and ZIP layers in many ways
        raise InputError(Fault("cannot be read as a workbook", "open it and save it again as XLSX", path)) from None


def _lines(sheet: Any) -> Iterable[tuple[int, list[str]]]:
    sheet.reset_dimensions()
    for line, row in enumerate(islice(sheet.iter_rows(max_col=MAX_COLUMNS + 1, values_only=True), _SHEET_ROWS), 1):
        if row.count(None) < len(row):
            yield line, ["" if cell is None else _text(cell) for cell in row]


def _text(cell: object) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else visible(str(cell))
