"""The [variants] table: which row gives each column for a student's code."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import ValidationError

from sopromat.errors import Fault, InputError, Refusal, suggest
from sopromat.source.document import Document
from sopromat.source.expressions import literal, plain_typography
from sopromat.source.fields import Table
from sopromat.source.scope import check_name
from sopromat.source.spelling import read_unit
from sopromat.source.spreadsheets import Row, read_rows
from sopromat.source.text import fold
from sopromat.source.validation import findings
from sopromat.worksheet.units import ONE, Unit

MAX_VARIANTS = 1_000_000
SCHEME = "scheme"

_SCHEME_HEADERS = {fold(header) for header in (SCHEME, "схема", "номер схемы", "№ схемы")}
_NUMBER = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]{1,2})?")


class _Model(Table):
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
    rows: dict[str, tuple[str | None, list[float | None]]]
    digit_of: list[int]
    digits: int
    file: Path | None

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
            if code not in self.rows:
                raise Refusal(f'there is no variant "{code}"', suggest(code, self.rows), "variants")
            return Variant(code, *self.rows[code])
        if len(code) != self.digits or not all(digit in self.rows for digit in code):
            mend = f"a code has {self.digits} digits, each one of {', '.join(self.rows)}; for example {self.first}"
            raise Refusal(f'there is no variant "{code}"', mend, "variants.code")
        rows = [self.rows[digit] for digit in code]
        cells = [rows[digit][1][column] for column, digit in enumerate(self.digit_of[:-1])]
        return Variant(code, rows[self.digit_of[-1]][0], cells)


def read_variants(document: Document, schemes: Sequence[str]) -> Variants:
    """`schemes` are the labels of the file's [schemes.N] tables."""
    try:
        model = _Model.model_validate(document.tables["variants"])
    except ValidationError as error:
        faults = [document.fault(("variants", *place), *words) for place, *words in findings(error, _Model)]
        raise InputError(*faults) from None
    file = document.path.parent / model.file if model.file else None
    header, rows = _file_table(document, model, file) if file else _inline_table(document, model)
    columns = _columns(header)
    if (SCHEME in columns) != bool(schemes) and len(schemes) != 1:
        message = "no column chooses the scheme" if schemes else 'the column "scheme" has no schemes to choose from'
        mend = 'add the column "scheme"' if schemes else "write [schemes.1], [schemes.2], … in place of [scheme]"
        raise InputError(header.fault(message, mend))
    table = _rows(rows, columns, schemes)
    digit_of = _digits(document, model.code, columns, rows)
    columns.pop(SCHEME, None)
    digits = len(model.code or [])
    return Variants(columns, table, [digit_of.get(name, 0) for name in (*columns, SCHEME)], digits, file)


def _inline_table(document: Document, model: _Model) -> tuple[Row, list[Row]]:
    if not model.columns or not model.rows:
        mend = 'give columns = […] and the table [variants.rows], or file = "table.csv"'
        raise InputError(document.fault(("variants",), "the variant table is empty", mend))
    header = Row(["", *model.columns], document.fault(("variants", "columns"), ""))
    places = {label: document.fault(("variants", "rows", label), "") for label in model.rows}
    return header, [Row([label, *cells], places[label]) for label, cells in model.rows.items()]


def _file_table(document: Document, model: _Model, file: Path) -> tuple[Row, list[Row]]:
    if model.columns or model.rows:
        raise InputError(document.fault(("variants", "file"), "file replaces columns and rows", "keep one of the two"))
    if not file.is_file():
        mend = "put the table beside the problem file, or correct its name"
        raise InputError(document.fault(("variants", "file"), f'there is no file "{file}"', mend))
    rows = read_rows(file)
    # A title above the header fills one cell.
    while rows and sum(cell != "" for cell in rows[0].cells) < 2 and not (rows[0].cells[1:] and not rows[0].cells[0]):
        rows.pop(0)
    if len(rows) < 2:
        raise InputError(Fault("the table has no rows", "put the header first, and a row for each label below", file))
    width = len(rows[0].cells)
    return rows[0], [Row(row.cells + [""] * (width - len(row.cells)), row.place) for row in rows[1:]]


def _columns(header: Row) -> dict[str, Unit]:
    columns: dict[str, Unit] = {}
    for title in header.cells[1:]:
        text = plain_typography(str(title))
        in_brackets = re.fullmatch(r"(.+?)\s*\((.+)\)", text)
        name, spelling = in_brackets.groups() if in_brackets else text.partition(",")[::2]
        name, spelling = name.strip(), spelling.strip()
        try:
            name = SCHEME if fold(name.lower()) in _SCHEME_HEADERS else name
            check_name(name)
        except Refusal:
            mend = 'write a name, a comma and a unit: "F, кН"'
            raise InputError(header.fault(f'"{title}" cannot head a column', mend)) from None
        found = read_unit(spelling, 0, lambda _: False) if spelling else (ONE, 0)
        if found is None or found[1] != len(spelling):
            raise InputError(header.fault(f'unknown unit "{spelling}" in "{title}"', 'write it as in "F, кН"'))
        if name in columns:
            raise InputError(header.fault(f'two columns are named "{name}"', "rename one"))
        columns[name] = found[0]
    return columns


def _rows(
    rows: list[Row], columns: dict[str, Unit], schemes: Sequence[str]
) -> dict[str, tuple[str | None, list[float | None]]]:
    table: dict[str, tuple[str | None, list[float | None]]] = {}
    faults = []
    for row in rows:
        label, *cells = row.cells
        try:
            if len(cells) != len(columns):
                mend = 'give one value for each column; a decimal comma splits a number, so write 1.5 or "1,5"'
                raise Refusal(f"the row has {len(cells)} values for {len(columns)} columns", mend)
            if str(label) in table or not re.fullmatch(r"\w[\w.-]{0,19}", str(label)):
                raise Refusal(f'"{label}" cannot label this row', "give each row its own label of letters or digits")
            by_name = dict(zip(columns, cells, strict=True))
            scheme = str(by_name.pop(SCHEME)) if SCHEME in columns else next(iter(schemes), None)
            if scheme is not None and scheme not in schemes:
                raise Refusal(f'there is no scheme "{scheme}"', f"add [schemes.{scheme}], or {suggest('', schemes)}")
            table[str(label)] = scheme, [_cell(cell, name, columns[name]) for name, cell in by_name.items()]
        except Refusal as refusal:
            faults.append(row.fault(refusal.message, refusal.mend))
    if faults:
        raise InputError(*faults[:20])
    return table


def _cell(cell: object, name: str, unit: Unit) -> float | None:
    text = plain_typography(str(cell)).replace(" ", "")
    if text == "-":
        return None
    if not _NUMBER.fullmatch(text) or not math.fabs(number := float(text.replace(",", "."))) < 1e15:
        what = f'"{cell}" in the column "{name}" is not a number' if text else f'the cell of "{name}" is empty'
        raise Refusal(what, "write a number in the column's unit, or a dash for an absent load")
    return literal(number, unit).value


def _digits(
    document: Document, code: list[list[str]] | None, columns: dict[str, Unit], rows: list[Row]
) -> dict[str, int]:
    if code is None:
        return {}
    place = document.fault(("variants", "code"), "")
    by_fold = {fold(name): name for name in columns} | dict.fromkeys(_SCHEME_HEADERS, SCHEME)
    digit_of: dict[str, int] = {}
    for digit, group in enumerate(code):
        for spelling in group:
            name = spelling if spelling in columns else by_fold.get(fold(spelling), "")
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
    if len(rows) ** len(code) > MAX_VARIANTS:
        message = f"{len(rows)} rows and {len(code)} digits make more than {MAX_VARIANTS:,} variants"
        raise InputError(
            replace(place, message=message, mend="join groups of columns, so that the code has fewer digits")
        )
    return digit_of
