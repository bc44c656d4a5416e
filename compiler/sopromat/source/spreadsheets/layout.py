"""What stands around the rows of any table: a header of several rows, a count of columns, totals and signatures."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from sopromat.source.expressions import plain_typography
from sopromat.source.spreadsheets.grid import Row, Sort, whole
from sopromat.source.text import loose

NUMBER = re.compile(r"[-+]?(([0-9]{1,3}( [0-9]{3})+|[0-9]+)([.,][0-9]*)?|[.,][0-9]+)([eEеЕ][-+]?[0-9]{1,2})?")

_MOST_HEADER_ROWS = 3
_TOTAL = re.compile(r"(?i)\W*(итого?|всего|в том числе|из них|(grand |sub)?totals?|Σ|∑)(?![^\W\d])")
_SIGNATURE = re.compile(
    r"(?i)\W*((ст\.? ?|старший |ведущий )?преп(од|одаватель|одавателя|одаватели)?|подпис[ьи]|зав\.? ?каф\w*|зав"
    r"|заведующ(ий|ая)|(зам\.? ?|заместитель )?(декана?|директора?)|и\. ?о\. (декана|директора|зав\w*)|староста|куратор"
    r"|экзаменатор|лектор|доцент|профессор|ассистент|секретарь|методист|руководитель|исполнитель|начальник|м\. ?п\.$"
    r"|(составил|проверил|выдал|принял|утвердил)[аи]?|составитель|утверждаю|согласовано|дата|примечани[ея]|прим|сноска"
    r"|сумма|среднее|средний балл|количество|кол-во|число|не ?явил\w+|не ?аттест\w+|отлично|хорошо|(не)?удовл\w*"
    r"|(не ?)?зачтено|sum|average|count"
    r"|указани[ея]|внимание|источник|продолжение|окончание|teacher|lecturer|instructor|signature|signed|date|notes?)"
    r"(?![^\W\d])|[*¹²†]+\)? ?([-–—]|(?-i:(\w+ )?[а-яa-z]))|.*___"
)
_SERIALS = ("", "n", "no", "nr", "пп", "nпп", "noпп", "номер", "номерпп", "номерпопорядку", "попорядку", "number")
_NOTES = ("note", "notes", "comment", "примечание", "примечания", "комментарий")


class Header(NamedTuple):
    """`main` is the row that names the columns; those `above` and `below` it complete their titles."""

    above: list[Row]
    main: Row
    below: list[Row]

    @property
    def rows(self) -> list[Row]:
        return [*self.above, self.main, *self.below]

    def titles(self, column: int) -> list[str]:
        """From the top down. A row above speaks only for a column that has no title of its own."""
        own = [row.at(column).text for row in (self.main, *self.below) if not row.at(column).is_dash]
        return list(dict.fromkeys(filter(None, own if any(own) else [row.at(column).text for row in self.above[-1:]])))

    def title(self, column: int) -> str:
        return " ".join(self.titles(column))

    def row_of(self, column: int) -> Row:
        return next((row for row in (self.main, *self.below, *self.above[::-1]) if column in row.cells), self.main)


def split_at(rows: list[Row], main: int, continues: Callable[[Row], bool]) -> tuple[Header, list[Row]]:
    """The header around the row of the index `main`, and the rows under it."""
    top, end = main, main + 1
    while top and main - top < _MOST_HEADER_ROWS and rows[top - 1].number == rows[top].number - 1:
        top -= 1
    while end < len(rows) and end - main <= _MOST_HEADER_ROWS and continues(rows[end]):
        end += 1
    return Header(rows[top:main], rows[main], rows[main + 1 : end]), rows[end:]


@lru_cache(maxsize=1024)
def keyword_of(title: str) -> str:
    """One spelling for a title, whatever its case, alphabet and punctuation."""
    return loose("".join(filter(str.isalnum, title.lower().replace("ё", "е"))))


def is_number(text: str) -> bool:
    return bool(NUMBER.fullmatch(text) or NUMBER.fullmatch(plain_typography(text).removeprefix("'")))


def is_total(text: str) -> bool:
    return _TOTAL.match(text) is not None


def is_signature(text: str) -> bool:
    """Or a footnote, a date or a count of marks: words that end a table, but might also begin a name."""
    return _SIGNATURE.match(text) is not None


def is_serial(title: str) -> bool:
    """Whether the title is that of a running number: № п/п, or none at all."""
    return keyword_of(title) in map(keyword_of, _SERIALS)


def is_note(title: str) -> bool:
    return loose(title) in map(loose, _NOTES)


def counts_columns(row: Row) -> bool:
    """A printed form numbers its columns under the header: 1, 2, 3, …"""
    return len(row.texts) > 1 and list(map(whole, row.texts)) == [str(n + 1) for n in range(len(row.texts))]


def holds_numbers(rows: Sequence[Row], column: int) -> bool:
    cells = [cell for row in rows if (cell := row.at(column)).text and not (cell.is_dash or cell.from_left)]
    return bool(cells) and 2 * sum(is_number(one.text) or one.sort is Sort.UNSAVED for one in cells) >= len(cells)


def columns_of(rows: Sequence[Row]) -> list[int]:
    return sorted({column for row in rows for column in row.cells})
