"""A sheet's rows and cells, each of which knows its address."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import Enum, auto
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeAlias

from sopromat.errors import Fault, InputError, Refusal
from sopromat.messages import NOTHING, Message, msg
from sopromat.source.text import DASHES

MAX_ROWS = 20_000
MAX_COLUMNS = 200

_ERROR = re.compile(r"#(N/A|Н/Д|ИМЯ\?|NAME\?|[A-ZА-Я/0]{3,10}!|#{3,})|Err:\d{3}|Ошибка:\d{3}")
_MONTH = "(янв|фев|мар|апр|май|июн|июл|авг|сен|окт|ноя|дек|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
_DATE = re.compile(rf"\d\d?[.-]{_MONTH}|{_MONTH}[.-]\d\d|(19|20)\d\d-[01]\d-[0-3]\d( .*)?|[0-3]\d\.[01]\d\.(19|20)\d\d")
_WIDE_DIGITS = str.maketrans("０１２３４５６７８９．", "0123456789.")
_WHOLE = re.compile(r"([0-9]+)[.,]0+|([0-9](?:[.,][0-9]{1,20})?[eEеЕ]\+[01]?[0-9])")


class Sort(Enum):
    TEXT = auto()
    NUMBER = auto()  # stored as one, so its point is surely a decimal point
    DATE = auto()
    ERROR = auto()
    UNSAVED = auto()  # a formula whose value the file does not hold


class Cell(NamedTuple):
    """A merged cell stands in each of its places, and says there from which side it came."""

    text: str = ""
    sort: Sort = Sort.TEXT
    from_above: bool = False
    from_left: bool = False

    @property
    def is_dash(self) -> bool:
        return bool(self.text) and not self.text.strip(DASHES)

    def readable(self) -> str:
        """The text, unless the spreadsheet has lost what was typed."""
        if self.sort is Sort.UNSAVED:
            mend = msg("open the file in Excel or LibreOffice and save it, so that it holds the values of its formulas")
            raise Refusal(msg("the formula has no saved value"), mend)
        if self.sort is Sort.ERROR:
            raise Refusal(
                msg("the cell shows the error {text}", text=self.text), msg("mend its formula, or type the value")
            )
        if self.sort is Sort.DATE:
            mend = msg("the spreadsheet takes 1.5 or 3-21 for a date: give the cell the format Text, and type it again")
            raise Refusal(msg('"{text}" is a date', text=self.text), mend)
        return self.text


def typed(text: str) -> Cell:
    text = " ".join(text.translate(_WIDE_DIGITS).split())
    return Cell(text, Sort.ERROR if _ERROR.fullmatch(text) else Sort.DATE if _DATE.fullmatch(text) else Sort.TEXT)


def whole(text: str) -> str:
    """12 as it was before a spreadsheet made it 12,0 or 1,2E+01."""
    found = _WHOLE.fullmatch(text.strip())
    if found is None or found[1]:
        return found[1] if found else text.strip()
    number = Decimal(re.sub("[еЕ]", "e", found[2]).replace(",", "."))
    return str(int(number)) if number == int(number) else found[0]


def ungrouped(text: str) -> str:
    """1835 as it was before a spreadsheet parted its thousands."""
    return re.sub("[.,]", "", text) if re.fullmatch(r"[1-9][0-9]{0,2}([.,][0-9]{3})+", text) else text


class Row(NamedTuple):
    """`cells` are the filled ones, by column, from the left. `locate` gives the place of a column, or of the row."""

    number: int
    cells: dict[int, Cell]
    locate: Callable[[int | None], Fault]

    def at(self, column: int | None) -> Cell:
        return self.cells.get(column or 0, Cell())

    @property
    def texts(self) -> list[str]:
        """A merged cell counts once."""
        return [cell.text for cell in self.cells.values() if not cell.from_left]

    def fault(self, message: Message, mend: Message, column: int | None = None) -> Fault:
        return replace(self.locate(column), message=message, mend=mend)


Lines: TypeAlias = dict[int, dict[int, Cell]]


@dataclass(frozen=True)
class Sheet:
    """`lines` are the filled cells by line and column, both from 1. A CSV file has a `delimiter` and no `name`."""

    path: Path
    lines: Lines
    name: str = ""
    delimiter: str = ""

    def __str__(self) -> str:
        return f"{self.path}#{self.name}" if self.name else str(self.path)

    def place(self, line: int, column: int | None) -> Fault:
        text = "; ".join(cell.text for cell in self.lines[line].values() if not cell.from_left)
        address = f"{_letters(column)}{line}" if column else ""
        return Fault(
            NOTHING, NOTHING, self.path, line, text, f"{self.name}!{address}" if self.name and address else address
        )

    def rows(self) -> list[Row]:
        return [Row(line, cells, partial(self.place, line)) for line, cells in self.lines.items()]

    def turned(self) -> list[Row]:
        """The columns as rows, without the titles and footnotes, which are lines of one cell."""
        columns: Lines = {}
        for row in self.rows():
            for column, cell in row.cells.items() if len(row.texts) > 1 else ():
                turned = cell._replace(from_above=cell.from_left, from_left=cell.from_above)
                columns.setdefault(column, {})[row.number] = turned
        return [
            Row(column, cells, partial(self._turned_place, column, min(cells)))
            for column, cells in sorted(columns.items())
        ]

    def _turned_place(self, column: int, first: int, line: int | None) -> Fault:
        return self.place(line or first, column)


def _letters(column: int) -> str:
    before, last = divmod(column - 1, 26)
    return (_letters(before) if before else "") + chr(ord("A") + last)


def filled(lines: Iterable[tuple[int, dict[int, Cell]]], path: Path) -> Lines:
    """Without the empty cells and lines, and within the limits."""
    kept: Lines = {}
    for line, cells in lines:
        if own := {column: cell for column, cell in cells.items() if cell.text}:
            kept[line] = own
            if max(own) > MAX_COLUMNS:
                raise InputError(
                    Fault(msg("the table has more than {most} columns", most=MAX_COLUMNS), msg("split it"), path, line)
                )
            if len(kept) > MAX_ROWS:
                raise InputError(
                    Fault(msg("the table has more than {most:,} rows", most=MAX_ROWS), msg("split it"), path, line)
                )
    return kept


def once(faults: Iterable[Fault]) -> list[Fault]:
    """Cells with one cause make one fault, which lists their addresses."""
    alike: dict[object, list[Fault]] = {}
    for fault in faults:
        is_cell = re.search(r"(^|!)[A-Z]+\d+$", fault.field)
        alike.setdefault((fault.message, fault.mend) if is_cell else fault, []).append(fault)
    joined = []
    for first, *others in alike.values():
        addresses = [first.field, *(other.field.rpartition("!")[2] for other in others[:5]), *["…"] * (len(others) > 5)]
        joined.append(replace(first, field=", ".join(dict.fromkeys(addresses))))
    return joined
