"""Where a variant table stands on a sheet: its header, its direction and its rows."""

import re
from collections import Counter
from collections.abc import Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from statistics import median_high
from typing import NamedTuple

from sopromat.source.columns import SCHEME, Title, expected_title, is_value, read_measure
from sopromat.source.scope import look_of
from sopromat.source.spreadsheets.grid import MAX_COLUMNS, Cell, Row, Sheet, Sort
from sopromat.source.spreadsheets.layout import NUMBER, Header, is_number, split_at

LABEL = re.compile(r"[A-Za-zЀ-џ0-9][A-Za-zЀ-џ0-9_.-]{0,19}")
# How far down a header is sought by its names.
_DEPTH = 100


@dataclass(frozen=True)
class Expected:
    """What the problem file asks of its table. `names` go by their looks; `picked` are the looks that `code` lists."""

    names: dict[str, str]
    picked: Set[str] | None
    schemes: Sequence[str]

    @cached_property
    def _in_one_case(self) -> dict[str, str]:
        """A header in capitals, or in small letters, may still tell the names apart."""
        spelt = [(look_of(case(name)), name) for name in self.names.values() for case in (str.upper, str.lower)]
        looks = Counter(look for look, _ in set(spelt))
        return {look: name for look, name in spelt if looks[look] == 1} | self.names

    def title(self, text: str, any_case: bool = False) -> Title | None:
        names = self._in_one_case if any_case else self.names
        title = expected_title(text, names)
        if title and title.name != SCHEME and look_of(title.name) not in self.names:
            return title._replace(name=names[look_of(title.name)])
        return title


class Layout(NamedTuple):
    """`score` counts the expected names in the header."""

    header: Header
    body: list[Row]
    score: int


def find_layout(sheet: Sheet, expected: Expected) -> Layout | None:
    """A table that runs across the sheet is taken only if its names say so."""
    upright = _layout(sheet.rows(), expected)
    across = _layout(sheet.turned(), expected) if len(sheet.lines) <= MAX_COLUMNS else None
    return across if across and across.score > (upright.score if upright else 0) else upright


def is_datum(cell: Cell) -> bool:
    """A number, or what a spreadsheet has made of one."""
    if cell.sort is not Sort.TEXT or NUMBER.fullmatch(cell.text):
        return True
    return is_value(cell) and not read_measure(cell.text)


def is_short_label(text: str) -> bool:
    return len(text) <= 2 and text.isalnum()


def holds_data(row: Row, schemes: Sequence[str]) -> bool:
    """Footnotes, signatures and a repeated header hold no numbers."""
    return len(row.cells) > 1 and (any(map(is_datum, row.cells.values())) or _is_bare(row, schemes))


def _is_bare(row: Row, schemes: Sequence[str]) -> bool:
    """A row may hold no number at all: a label, a scheme's letter and dashes."""
    first, *others = row.cells.values()
    labels = {label.upper() for label in schemes}
    fits = all(cell.is_dash or cell.text.upper() in labels for cell in others)
    return fits and not first.from_above and LABEL.fullmatch(first.text) is not None


def _layout(rows: list[Row], expected: Expected) -> Layout | None:
    if len(rows) < 2:
        return None
    scores = [_score(row, expected) for row in rows[: min(_DEPTH, len(rows) - 1)]]
    main = max(range(len(scores)), key=lambda index: (scores[index], len(rows[index].texts)))
    if not scores[main]:
        main = _fullest_above_numbers(rows)
    left = min(rows[main].cells)

    def continues(row: Row) -> bool:
        if any(is_datum(cell) for cell in row.cells.values()):
            return False
        if min(row.cells) > left or row.at(left).from_above:
            return True
        is_titled = any(read_measure(text) or expected.title(text) for text in row.texts[1:])
        return not _is_bare(row, expected.schemes) and (is_titled or not is_short_label(row.at(left).text))

    header, body = split_at(rows, main, continues)
    has_data = any(holds_data(row, expected.schemes) for row in body)
    return Layout(header, body, max(scores) if has_data else 0)


def _score(row: Row, expected: Expected) -> int:
    cells = [cell for cell in row.cells.values() if not cell.from_left]
    if len(cells) < 2 or 3 * sum(map(is_datum, cells)) > len(cells):
        return 0
    return len({title.name for cell in cells if (title := expected.title(cell.text, any_case=True))})


def _fullest_above_numbers(rows: list[Row]) -> int:
    """A title may hold a number too, but is narrower than the table."""
    width = median_high([len(row.texts) for row in rows[-20:]])
    numeric = (
        index for index, row in enumerate(rows) if len(row.texts) >= width and any(map(is_number, row.texts[1:]))
    )
    above = range(next(numeric, len(rows) - 1))
    return max(above, key=lambda index: (max(rows[index].cells), len(rows[index].texts)), default=0)
