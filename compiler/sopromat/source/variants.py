"""The [variants] table: which row gives each column for a student's code."""

import os
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from pathlib import Path
from typing import Annotated, Any, NamedTuple, TypeAlias

from pydantic import ValidationError

from sopromat.errors import MAX_FAULTS, Fault, InputError, Refusal, suggest
from sopromat.messages import NOTHING, msg
from sopromat.source.columns import SCHEME, column_name, decimal_marks, read_cell
from sopromat.source.document import Document
from sopromat.source.fields import Table, keyword
from sopromat.source.mentions import undefined_names
from sopromat.source.scope import look_of
from sopromat.source.spreadsheets.choice import file_and_sheet
from sopromat.source.spreadsheets.grid import Row, Sort, once, ungrouped, whole
from sopromat.source.text import fold
from sopromat.source.validation import TO_THE_TOP, TOP_LEVEL, findings
from sopromat.source.variant_columns import Listing, label_of, read_listing
from sopromat.source.variant_inline import inline_listing
from sopromat.source.variant_layout import LABEL, Expected
from sopromat.worksheet.units import Unit

MAX_VARIANTS = 1_000_000

_Rows: TypeAlias = dict[str, tuple[str | None, list[float | None]]]


class VariantsTable(Table):
    columns: list[str] | None = None
    rows: dict[str, list[Any]] | None = None
    file: str | None = None
    code: list[list[str]] | None = None
    code_from: Annotated[str, keyword("last-digits")] | None = None


class Variant(NamedTuple):
    """`cells` follow `Variants.columns`, in SI; None is a dash."""

    code: str
    scheme: str | None
    cells: list[float | None]


@dataclass(frozen=True)
class Variants:
    """Each row holds its scheme and its cells. `digit_of` says which digit picks each column, the scheme's last.

    `last_digits` is how many of a record book's number make a student's code, or 0 if codes do not come from it.
    """

    columns: dict[str, Unit]
    rows: _Rows
    digit_of: list[int]
    digits: int
    file: Path | None
    warnings: Sequence[Fault] = ()
    last_digits: int = 0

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
        """A code as it was before a spreadsheet took it for a number: 12 or 12,0 for 0012, and 1,835 for 1835."""
        code = code.lstrip("'")
        if self.digits and len(plain := ungrouped(code)) == self.digits:
            return plain
        number = re.fullmatch("[0-9]+", whole(code.replace(" ", "")))
        if code in self.rows:
            return code
        if number is None:
            return label_of(code)
        if self.digits:
            return number[0].zfill(self.digits)
        return next((label for label in self.rows if label.lstrip("0") == number[0].lstrip("0")), code)

    @property
    def first(self) -> str:
        return next(iter(self.rows)) * max(self.digits, 1)

    def pick(self, code: str) -> Variant:
        if not self.digits:
            if (label := _label_like(code, self.rows)) is None:
                raise Refusal(msg('there is no variant "{code}"', code=code), suggest(code, self.rows), "variants")
            return Variant(label, *self.rows[label])
        if len(code) != self.digits or not all(digit in self.rows for digit in code):
            mend = msg(
                "a code has {digits} digits, each one of {listed}; for example {first}",
                digits=self.digits,
                listed=", ".join(self.rows),
                first=self.first,
            )
            raise Refusal(msg('there is no variant "{code}"', code=code), mend, "variants.code")
        rows = [self.rows[digit] for digit in code]
        cells = [rows[digit][1][column] for column, digit in enumerate(self.digit_of[:-1])]
        return Variant(code, rows[self.digit_of[-1]][0], cells)


def read_variants(document: Document, schemes: Sequence[str], faults: list[Fault]) -> Variants:
    """`schemes` are the labels of the file's [schemes.N] tables.

    Mistakes that leave the columns known are added to `faults`, so that the rest of the file can still be checked.
    """
    model = _validated(document)
    where = document.path.parent / model.file.replace("\\", "/") if model.file else None
    listing = (
        _file_table(document, model, where, schemes)
        if where
        else inline_listing(document, model.columns, model.rows, faults)
    )
    columns = {column.name: column.measure.unit for column in listing.columns}
    if (SCHEME in columns) != bool(schemes) and len(schemes) != 1:
        message = (
            msg("no column chooses the scheme") if schemes else msg('the column "scheme" has no schemes to choose from')
        )
        mend = (
            msg('add the column "scheme"') if schemes else msg("write [schemes.1], [schemes.2], … in place of [scheme]")
        )
        raise InputError(listing.header.fault(message, mend))
    table, digit_of, last_digits = _rows(listing, schemes, faults), {}, 0
    if not table:
        raise InputError(*faults[:MAX_FAULTS])
    try:
        digit_of = _digits(document, model.code, columns, listing)
        last_digits = _last_digits(document, model, table)
    except InputError as error:
        faults += error.faults
    columns.pop(SCHEME, None)
    picks, file = [digit_of.get(name, 0) for name in (*columns, SCHEME)], where and file_and_sheet(where)[0]
    return Variants(columns, table, picks, len(model.code or []), file, listing.warnings, last_digits)


def _validated(document: Document) -> VariantsTable:
    raw = document.tables["variants"]
    rows = raw.get("rows") if isinstance(raw, dict) else None
    for key in rows if isinstance(rows, dict) else ():
        if key in (*TOP_LEVEL, *VariantsTable.model_fields):
            mend = TO_THE_TOP if key in TOP_LEVEL else msg("move this line above [variants.rows]")
            raise InputError(
                document.fault(("variants", "rows", key), msg('"{key}" fell among the rows', key=key), mend)
            )
    try:
        return VariantsTable.model_validate(raw)
    except ValidationError as error:
        faults = [document.fault(("variants", *place), *words) for place, *words in findings(error, VariantsTable)]
        raise InputError(*faults) from None


def _file_table(document: Document, model: VariantsTable, where: Path, schemes: Sequence[str]) -> Listing:
    if model.columns or model.rows:
        raise InputError(
            document.fault(("variants", "file"), msg("file replaces columns and rows"), msg("keep one of the two"))
        )
    if not os.path.isfile(file := file_and_sheet(where)[0]):
        mend = msg("put the table beside the problem file, or correct its name")
        raise InputError(document.fault(("variants", "file"), msg('there is no file "{file}"', file=file), mend))
    picked = {look_of(name): name for group in model.code or [] for name in map(column_name, group) if name != SCHEME}
    if not model.code:
        return read_listing(where, Expected(undefined_names(document.tables), None, schemes))
    # A name that the problem uses and `code` forgets is still a column, so that the fault is laid on `code`.
    listing = read_listing(where, Expected(undefined_names(document.tables) | picked, picked.keys(), schemes))
    if missing := picked.keys() - {look_of(column.name) for column in listing.columns}:
        names = ", ".join(f'"{name}"' for look, name in picked.items() if look in missing)
        mend = msg('head each column with its name and unit, as in "F, кН", or correct the name in [variants] code')
        raise InputError(listing.header.fault(msg("there is no column {names}", names=names), mend))
    return listing


def _rows(listing: Listing, schemes: Sequence[str], faults: list[Fault]) -> _Rows:
    table: _Rows = {}
    marks = decimal_marks(row.at(column.at) for row in listing.rows for column in listing.columns)
    found, labels = [], set()
    for row in listing.rows:
        scheme, cells, index = next(iter(schemes), None), [], listing.labels
        try:
            label = _label(row, listing)
            if not label:
                raise Refusal(msg("the row has no label"), msg('give it a label; a row of totals begins with "Итого"'))
            if label in labels or not LABEL.fullmatch(label):
                raise Refusal(
                    msg('"{label}" cannot label this row', label=label),
                    msg("give each row its own label of letters or digits"),
                )
            labels.add(label)
            for name, measure, index in listing.columns:
                if name == SCHEME:
                    scheme = _scheme(row.at(index).readable(), schemes)
                else:
                    cells.append(read_cell(row.at(index), name, measure, marks))
            table[label] = scheme, cells
        except Refusal as refusal:
            found.append(row.fault(refusal.message, refusal.mend, index))
    faults += once(found)
    return table


def _label(row: Row, listing: Listing) -> str:
    """A key of [variants.rows] stands as it was typed; such a row has no number."""
    cell = row.at(listing.labels)
    return label_of(cell.readable()) if row.number else cell.text


def _scheme(cell: str, schemes: Sequence[str]) -> str:
    if not cell:
        raise Refusal(msg("the row names no scheme"), suggest("", schemes))
    if (label := _label_like(whole(cell), schemes)) is None:
        raise Refusal(
            msg('there is no scheme "{cell}"', cell=cell),
            msg("add [schemes.{cell}], or {choices}", cell=cell, choices=suggest("", schemes)),
        )
    return label


def _last_digits(document: Document, model: VariantsTable, table: _Rows) -> int:
    if not model.code_from:
        return 0
    if not all(label.isdecimal() for label in table):
        message = msg("a code can come from a record book's number only if the rows are labelled by numbers")
        raise InputError(document.fault(("variants", "code_from"), message, msg("label the rows 1, 2, …, 9, 0")))
    return len(model.code) if model.code else max(map(len, table), default=1)


def _label_like(text: str, labels: Collection[str]) -> str | None:
    """The label itself, or the only one that differs from it in letter case or alphabet."""
    if text in labels:
        return text
    alike = [label for label in labels if fold(label.upper()) == fold(text.upper())]
    return alike[0] if len(alike) == 1 else None


def _digits(
    document: Document, code: list[list[str]] | None, columns: dict[str, Unit], listing: Listing
) -> dict[str, int]:
    if code is None:
        return {}
    place = document.fault(("variants", "code"), NOTHING)
    by_look = {look_of(name): name for name in columns}
    digit_of: dict[str, int] = {}
    for digit, group in enumerate(code):
        for spelling in group:
            name = by_look.get(look_of(column_name(spelling)), "")
            if name not in columns:
                raise InputError(
                    replace(
                        place,
                        message=msg('there is no column "{spelling}"', spelling=spelling),
                        mend=suggest(spelling, columns),
                    )
                )
            if name in digit_of:
                raise InputError(
                    replace(
                        place, message=msg('the column "{name}" is picked twice', name=name), mend=msg("list it once")
                    )
                )
            digit_of[name] = digit
    if missing := [name for name in columns if name not in digit_of]:
        raise InputError(
            replace(
                place,
                message=msg('no digit picks the column "{missing}"', missing=missing[0]),
                mend=msg("add it to a group"),
            )
        )
    rows = listing.rows
    for row in rows:
        label = row.at(listing.labels)
        if len(label_of(label.text)) > 1 and label.sort in (Sort.TEXT, Sort.NUMBER):
            message = msg("with a code, a row's label is one digit")
            raise InputError(row.fault(message, msg("label the tenth row 0"), listing.labels))
    if len(rows) ** min(len(code), 20) > MAX_VARIANTS:
        message = msg(
            "{rows} rows and {digits} digits make more than {most:,} variants",
            rows=len(rows),
            digits=len(code),
            most=MAX_VARIANTS,
        )
        raise InputError(
            replace(place, message=message, mend=msg("join groups of columns, so that the code has fewer digits"))
        )
    return digit_of
