"""The [variants] table: which row gives each column for a student's code."""

import os
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from pathlib import Path
from statistics import median_high
from typing import Any, NamedTuple, TypeAlias

from pydantic import ValidationError

from sopromat.errors import Fault, InputError, Refusal, suggest
from sopromat.source.columns import (
    SCHEME,
    column_name,
    decimal_marks,
    is_number,
    read_cell,
    read_columns,
    without_notes,
)
from sopromat.source.document import Document
from sopromat.source.fields import Table
from sopromat.source.scope import look_of
from sopromat.source.spreadsheets import Row, read_rows
from sopromat.source.text import fold
from sopromat.source.validation import TO_THE_TOP, TOP_LEVEL, findings
from sopromat.worksheet.units import Unit

MAX_VARIANTS = 1_000_000

_LABEL = re.compile(r"[A-Za-zЀ-џ0-9][A-Za-zЀ-џ0-9_.-]{0,19}")
_Rows: TypeAlias = dict[str, tuple[str | None, list[float | None]]]


class VariantsTable(Table):
    columns: list[str] | None = None
    rows: dict[str, list[Any]] | None = None
    file: str | None = None
    code: list[list[str]] | None = None


class Variant(NamedTuple):
    """`cells` follow `Variants.columns`, in SI; None is a dash."""

    code: str
    scheme: str | None
    cells: list[float | None]


@dataclass(frozen=True)
class Variants:
    """Each row holds its scheme and its cells. `digit_of` says which digit picks each column, the scheme's last."""

    columns: dict[str, Unit]
    rows: _Rows
    digit_of: list[int]
    digits: int
    file: Path | None
    warnings: Sequence[Fault] = ()

    def __len__(self) -> int:
        return len(self.rows) ** max(self.digits, 1)  # type: ignore[no-any-return]

    def codes(self) -> Iterator[str]:
        return map("".join, product(sorted(self.rows), repeat=self.digits)) if self.digits else iter(self.rows)

    @cached_property
    def _labels(self) -> list[str]:
        return sorted(self.rows) if self.digits else list(self.rows)

    def code_at(self, index: int) -> str:
        """The code at this place in `codes()`."""
        labels = self._labels
        return "".join(
            labels[index // len(labels) ** power % len(labels)] for power in range(max(self.digits, 1))[::-1]
        )

    def restored(self, code: str) -> str:
        """A code as it was before a spreadsheet took it for a number: 12 or 12,0 for 0012."""
        code = code.lstrip("'")
        number = re.fullmatch(r"([0-9]+)(?:[.,]0+)?", code.replace(" ", ""))
        if number is None or code in self.rows:
            return code
        if self.digits:
            return number[1].zfill(self.digits)
        return next((label for label in self.rows if label.lstrip("0") == number[1].lstrip("0")), code)

    @property
    def first(self) -> str:
        return next(iter(self.rows)) * max(self.digits, 1)

    def pick(self, code: str) -> Variant:
        if not self.digits:
            if (label := _label_like(code, self.rows)) is None:
                raise Refusal(f'there is no variant "{code}"', suggest(code, self.rows), "variants")
            return Variant(label, *self.rows[label])
        if len(code) != self.digits or not all(digit in self.rows for digit in code):
            mend = f"a code has {self.digits} digits, each one of {', '.join(self.rows)}; for example {self.first}"
            raise Refusal(f'there is no variant "{code}"', mend, "variants.code")
        rows = [self.rows[digit] for digit in code]
        cells = [rows[digit][1][column] for column, digit in enumerate(self.digit_of[:-1])]
        return Variant(code, rows[self.digit_of[-1]][0], cells)


def read_variants(document: Document, schemes: Sequence[str], faults: list[Fault]) -> Variants:
    """`schemes` are the labels of the file's [schemes.N] tables.

    Mistakes that leave the columns known are added to `faults`, so that the rest of the file can still be checked.
    """
    model = _validated(document)
    file = document.path.parent / model.file.replace("\\", "/") if model.file else None
    header, rows = _file_table(document, model, file) if file else _inline_table(document, model)
    header, rows = without_notes(header, rows)
    columns, warnings = read_columns(header)
    if (SCHEME in columns) != bool(schemes) and len(schemes) != 1:
        message = "no column chooses the scheme" if schemes else 'the column "scheme" has no schemes to choose from'
        mend = 'add the column "scheme"' if schemes else "write [schemes.1], [schemes.2], … in place of [scheme]"
        raise InputError(header.fault(message, mend))
    table, digit_of = _rows(rows, columns, schemes, faults), {}
    try:
        digit_of = _digits(document, model.code, columns, rows)
    except InputError as error:
        faults += error.faults
    columns.pop(SCHEME, None)
    digits = len(model.code or [])
    return Variants(columns, table, [digit_of.get(name, 0) for name in (*columns, SCHEME)], digits, file, warnings)


def _validated(document: Document) -> VariantsTable:
    raw = document.tables["variants"]
    rows = raw.get("rows") if isinstance(raw, dict) else None
    for key in rows if isinstance(rows, dict) else ():
        if key in (*TOP_LEVEL, *VariantsTable.model_fields):
            mend = TO_THE_TOP if key in TOP_LEVEL else "move this line above [variants.rows]"
            raise InputError(document.fault(("variants", "rows", key), f'"{key}" fell among the rows', mend))
    try:
        return VariantsTable.model_validate(raw)
    except ValidationError as error:
        faults = [document.fault(("variants", *place), *words) for place, *words in findings(error, VariantsTable)]
        raise InputError(*faults) from None


def _inline_table(document: Document, model: VariantsTable) -> tuple[Row, list[Row]]:
    if not model.columns or not model.rows:
        mend = 'give columns = […] and the table [variants.rows], or file = "table.csv"'
        raise InputError(document.fault(("variants",), "the variant table is empty", mend))
    header = Row(["", *model.columns], document.fault(("variants", "columns"), ""))
    places = {label: document.fault(("variants", "rows", label), "") for label in model.rows}
    return header, [Row([label, *cells], places[label]) for label, cells in model.rows.items()]


def _file_table(document: Document, model: VariantsTable, file: Path) -> tuple[Row, list[Row]]:
    if model.columns or model.rows:
        raise InputError(document.fault(("variants", "file"), "file replaces columns and rows", "keep one of the two"))
    if not os.path.isfile(file):
        mend = "put the table beside the problem file, or correct its name"
        raise InputError(document.fault(("variants", "file"), f'there is no file "{file}"', mend))
    rows = read_rows(file)
    rows = rows[_header_index(rows) :]
    if len(rows) < 2:
        raise InputError(Fault("the table has no rows", "put the header first, and a row for each label below", file))
    width = len(rows[0].cells)
    return rows[0], [
        Row([_whole(row.cells[0]), *row.cells[1:], *[""] * (width - len(row.cells))], row.place) for row in rows[1:]
    ]


def _header_index(rows: list[Row]) -> int:
    """The header is the fullest row above the numbers. A title may hold a number too, but is narrower."""
    width = median_high([len(row.cells) for row in rows[-20:]] or [0])
    numeric = (
        index for index, row in enumerate(rows) if len(row.cells) >= width and any(map(is_number, row.cells[1:]))
    )
    above = range(next(numeric, len(rows) - 1))
    return max(above, key=lambda index: (len(rows[index].cells), sum(map(bool, rows[index].cells))), default=0)


def _rows(rows: list[Row], columns: dict[str, Unit], schemes: Sequence[str], faults: list[Fault]) -> _Rows:
    table: _Rows = {}
    marks = decimal_marks(cell for row in rows for cell in row.cells[1:])
    for row in rows:
        label, *cells = row.cells
        try:
            if len(cells) != len(columns):
                mend = 'give one value for each column; a decimal comma splits a number, so write 1.5 or "1,5"'
                raise Refusal(f"the row has {len(cells)} values for {len(columns)} columns", mend)
            if label in table or not _LABEL.fullmatch(label):
                raise Refusal(f'"{label}" cannot label this row', "give each row its own label of letters or digits")
            by_name = dict(zip(columns, cells, strict=True))
            scheme = _scheme(str(by_name.pop(SCHEME)), schemes) if SCHEME in columns else next(iter(schemes), None)
            table[label] = scheme, [read_cell(cell, name, columns[name], marks) for name, cell in by_name.items()]
        except Refusal as refusal:
            faults.append(row.fault(refusal.message, refusal.mend))
    return table


def _scheme(cell: str, schemes: Sequence[str]) -> str:
    if (label := _label_like(_whole(cell), schemes)) is None:
        raise Refusal(f'there is no scheme "{cell}"', f"add [schemes.{cell}], or {suggest('', schemes)}")
    return label


def _whole(text: str) -> str:
    """1 as it was before a spreadsheet made it 1,0."""
    return re.sub(r"^([0-9]+)[.,]0+$", r"\1", text.strip())


def _label_like(text: str, labels: Collection[str]) -> str | None:
    """The label itself, or the only one that differs from it in letter case or alphabet."""
    if text in labels:
        return text
    alike = [label for label in labels if fold(label.upper()) == fold(text.upper())]
    return alike[0] if len(alike) == 1 else None


def _digits(
    document: Document, code: list[list[str]] | None, columns: dict[str, Unit], rows: list[Row]
) -> dict[str, int]:
    if code is None:
        return {}
    place = document.fault(("variants", "code"), "")
    by_look = {look_of(name): name for name in columns}
    digit_of: dict[str, int] = {}
    for digit, group in enumerate(code):
        for spelling in group:
            name = by_look.get(look_of(column_name(spelling)), "")
            if name not in columns:
                raise InputError(
                    replace(place, message=f'there is no column "{spelling}"', mend=suggest(spelling, columns))
                )
            if name in digit_of:
                raise InputError(replace(place, message=f'the column "{name}" is picked twice', mend="list it once"))
            digit_of[name] = digit
    if missing := [name for name in columns if name not in digit_of]:
        raise InputError(replace(place, message=f'no digit picks the column "{missing[0]}"', mend="add it to a group"))
    for row in rows:
        if len(str(row.cells[0])) != 1:
            raise InputError(row.fault("with a code, a row's label is one digit", "label the tenth row 0"))
    if len(rows) ** min(len(code), 20) > MAX_VARIANTS:
        message = f"{len(rows)} rows and {len(code)} digits make more than {MAX_VARIANTS:,} variants"
        raise InputError(
            replace(place, message=message, mend="join groups of columns, so that the code has fewer digits")
        )
    return digit_of
