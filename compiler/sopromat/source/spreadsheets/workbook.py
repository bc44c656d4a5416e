"""An XLSX workbook's sheets, with each cell as it is shown."""

import datetime
import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import iterparse

import openpyxl
from openpyxl.utils.cell import coordinate_to_tuple

from sopromat.errors import Fault, InputError
from sopromat.messages import msg
from sopromat.source.spreadsheets.grid import MAX_COLUMNS, Cell, Lines, Sheet, Sort, filled, typed
from sopromat.source.text import read_bytes, visible

MAX_WORKBOOK_BYTES = 20_000_000
_SHEET_ROWS = 2**20
_MOST_MERGED = 1_000_000
# What a number's format prints as it stands: a "%" in quotes multiplies nothing.
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*\]')


class Workbook:
    """`shown` are the names of the sheets that are not hidden."""

    def __init__(self, path: Path) -> None:
        self.path = path
        content = io.BytesIO(read_bytes(path, MAX_WORKBOOK_BYTES))
        with self._reading():
            if sum(part.file_size for part in zipfile.ZipFile(content).infolist()) > MAX_WORKBOOK_BYTES:
                raise self._too_large()
            self._book = openpyxl.load_workbook(content, read_only=True, data_only=True)
        self.names = [sheet.title for sheet in self._book.worksheets]
        self.shown = [sheet.title for sheet in self._book.worksheets if sheet.sheet_state == "visible"]

    def sheet(self, name: str) -> Sheet:
        with self._reading():
            source = self._book[name]
            unsaved, merged = _left_out_by_openpyxl(source)
            lines = filled(_lines(source, unsaved), self.path)
            self._spread(lines, merged)
        return Sheet(self.path, {line: dict(sorted(cells.items())) for line, cells in lines.items()}, name)

    def _spread(self, lines: Lines, merged: list[str]) -> None:
        """Only over the lines and the columns that hold something of their own."""
        numbers, columns, count = list(lines), sorted({column for cells in lines.values() for column in cells}), 0
        for corners in (area.split(":") for area in merged):
            (top, left), (bottom, right) = coordinate_to_tuple(corners[0]), coordinate_to_tuple(corners[-1])
            if (first := lines.get(top, {}).get(left)) is None:
                continue
            across = columns[bisect_left(columns, left) : bisect_right(columns, right)]
            for line in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
                if (count := count + len(across)) > _MOST_MERGED:
                    raise self._too_large()
                for column in across:
                    lines[line].setdefault(column, first._replace(from_above=line > top, from_left=column > left))

    def _too_large(self) -> InputError:
        return InputError(
            Fault(msg("the workbook is too large"), msg("copy the table to a workbook of its own"), self.path)
        )

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings(action="ignore"):
                yield
        except InputError:
            raise
        except Exception:  # a damaged workbook fails in openpyxl's XML and ZIP layers in many ways
            mend = msg("open it and save it again as XLSX, with no password")
            raise InputError(Fault(msg("cannot be read as a workbook"), mend, self.path)) from None


def _left_out_by_openpyxl(sheet: Any) -> tuple[Lines, list[str]]:
    """The formulas with no saved value, and the merged areas. Its quick mode shows neither."""
    unsaved: Lines = {}
    merged = []
    with sheet._get_source() as source:
        for _, element in iterparse(source):
            if element.tag.endswith("}mergeCell"):
                merged.append(element.attrib["ref"])
            elif element.tag.endswith("}row"):
                for cell in element:
                    formula = cell.findtext("{*}f") if len(cell) and cell.get("r") else None
                    value = None if formula is None else cell.findtext("{*}v")
                    # A formula that gave the empty text has been worked out.
                    if formula is not None and not value and (value is None or cell.get("t") != "str"):
                        line, column = coordinate_to_tuple(cell.attrib["r"])
                        unsaved.setdefault(line, {})[column] = Cell(f"={formula}", Sort.UNSAVED)
                element.clear()
    return unsaved, merged


def _lines(sheet: Any, unsaved: Lines) -> Iterator[tuple[int, dict[int, Cell]]]:
    sheet.reset_dimensions()
    for line, row in enumerate(islice(sheet.iter_rows(), _SHEET_ROWS), 1):
        if row:
            cells = {cell.column: _shown(cell) for cell in row[: MAX_COLUMNS + 1] if cell.value is not None}
            yield line, unsaved.get(line, {}) | cells


def _shown(cell: Any) -> Cell:
    value = cell.value
    if isinstance(value, datetime.date):
        return Cell(f"{value:%d.%m.%Y}", Sort.DATE)
    if isinstance(value, datetime.time | datetime.timedelta):
        return Cell(str(value), Sort.DATE)
    if isinstance(value, bool) or not isinstance(value, int | float):
        text = typed(visible(str(value)))
        # A workbook marks its dates, so what is text in it was meant as text.
        return text._replace(sort=Sort.TEXT) if text.sort is Sort.DATE else text
    if "%" in _LITERAL.sub("", cell.number_format or ""):
        return Cell(f"{value * 100:.15g}%", Sort.NUMBER)
    return Cell(f"{value:.15g}" if isinstance(value, float) else str(value), Sort.NUMBER)
