"""What the columns of a variant table mean: the labels, the named numbers, and those that are passed over."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from sopromat.errors import Fault, InputError, Refusal
from sopromat.messages import msg
from sopromat.source.columns import SCHEME, Measure, Title, plain_title, read_measure, words_and_measure
from sopromat.source.scope import look_of
from sopromat.source.spreadsheets.choice import read_sheet
from sopromat.source.spreadsheets.grid import Row, Sheet, once, whole
from sopromat.source.spreadsheets.layout import (
    Header,
    columns_of,
    counts_columns,
    holds_numbers,
    is_note,
    is_serial,
    is_signature,
    is_total,
)
from sopromat.source.variant_layout import LABEL, Expected, find_layout, holds_data, is_datum, is_short_label
from sopromat.source.variant_units import with_measure

_LABEL_TITLE = re.compile(r"(?i).*(вариант|строк|цифр|шифр|\bвар\b|\bстр\b|variant|\brow\b|label|digit).*")
# A manual's row that says which digit of the code picks each column.
_DIGIT_ROW = re.compile(r"(?i).*(цифр|букв|шифр|digit)\D*")


class Column(NamedTuple):
    name: str
    measure: Measure
    at: int


class Listing(NamedTuple):
    """`labels` is the index of the labels' column, and `header` is where a fault of the whole table stands."""

    header: Row
    labels: int
    columns: list[Column]
    rows: list[Row]
    warnings: list[Fault]


def label_of(text: str) -> str:
    return whole(re.sub(r"(?i)^(вариант|вар\.|variant) (?=\S+$)|^№ ?(?=\d)", "", text))


def checked_columns(header: Header, titles: dict[int, Title | Refusal]) -> tuple[list[Column], list[Fault]]:
    """The columns, and the warnings about the spelling of their units."""
    columns: dict[str, Column] = {}
    faults, warnings = [], []
    for index, title in titles.items():
        row = header.row_of(index)
        if isinstance(title, Refusal):
            faults.append(row.fault(title.message, title.mend, index))
        elif look_of(title.name) in columns:
            faults.append(row.fault(msg('two columns are named "{name}"', name=title.name), msg("rename one"), index))
        else:
            measure = title.measure or Measure()
            columns[look_of(title.name)] = Column(title.name, measure, index)
            warnings += [row.fault(*slip, index) for slip in measure.slips]
    if faults:
        raise InputError(*once(faults))
    return list(columns.values()), once(warnings)


def read_listing(where: Path, expected: Expected) -> Listing:
    sheet, warnings = read_sheet(where, lambda one: found.score if (found := find_layout(one, expected)) else 0)
    layout = find_layout(sheet, expected)
    rows = layout.body if layout else []
    if rows and counts_columns(rows[0]) and any(row.texts[:1] == rows[0].texts[:1] for row in rows[1:]):
        rows = rows[1:]
    if layout and (second := _second_header(layout.header, rows)) is not None:
        message = msg("another table begins here, and was not read")
        warnings.append(rows[second].fault(message, msg("if it goes on with the first, give it the same header")))
        rows = rows[:second]
    body = [row for row in rows if holds_data(row, expected.schemes)]
    body = [row for row in body if not _closes(row.at(min(row.cells)).text)] or body
    mend = msg("put the header first, and a row for each label below")
    if layout is None or not body:
        raise InputError(Fault(msg("the table has no rows"), mend, sheet.path))
    header = layout.header
    if 2 * sum(map(is_datum, header.main.cells.values())) > len(header.main.cells):
        raise InputError(header.main.fault(msg("the table has no header"), msg('head each column as in "F, кН"')))
    named = _named(header, body, expected)
    labels = _labels(header, body, named, expected)
    if not (body := [row for row in rows if _is_listed(row, labels, header, expected)]):
        raise InputError(header.main.fault(msg("the table has no rows"), mend))
    named.pop(labels, None)
    warnings += _recased(header, named, expected)
    others = [index for index in columns_of([header.main, *body]) if index != labels and index not in named]
    _check_widths(sheet, header, body, others, len(named))
    titles: dict[int, Title | Refusal] = dict(named)
    lacks_names = bool((expected.picked or expected.names.keys()) - {look_of(title.name) for title in named.values()})
    for index in others:
        if is_note(header.title(index)) or _repeats(body, index, labels, header):
            continue
        title = _unexpected(header, index)
        is_sound = all(is_datum(row.at(index)) or row.at(index).is_dash for row in body)
        if isinstance(title, Title):
            is_kept = expected.picked is None and (is_sound or bool(title.measure and holds_numbers(body, index)))
        else:
            is_kept = lacks_names and holds_numbers(body, index) and not _has_own_name(header.title(index), expected)
        if is_kept:
            titles[index] = title
        elif holds_numbers(body, index):
            message = msg('the column of numbers "{title}" was passed over', title=header.title(index))
            mend = msg('if the problem needs it, head it as in "F, кН" and use that name; if not, head it "примечание"')
            warnings.append(header.row_of(index).fault(message, mend, index))
    measured = {index: with_measure(titles[index], header, body, index) for index in sorted(titles)}
    columns, slips = checked_columns(header, measured)
    return Listing(header.main, labels, columns, body, warnings + slips)


def _second_header(header: Header, rows: list[Row]) -> int | None:
    """Where the table of another task begins, under this one."""
    own = [row.texts for row in header.rows]
    for index, row in enumerate(rows):
        if len(row.texts) > 1 and row.texts not in own and not any(map(is_datum, row.cells.values())):
            first = row.texts[0]
            is_labels = is_serial(first) or (_LABEL_TITLE.fullmatch(first) and not _closes(first))
            if index and is_labels and any(any(map(is_datum, one.cells.values())) for one in rows[index : index + 4]):
                return index
    return None


def _recased(header: Header, named: dict[int, Title], expected: Expected) -> Iterator[Fault]:
    for index, title in named.items():
        if not any(expected.title(row.at(index).text) for row in header.rows):
            message = msg('"{title}" is read as the column "{name}"', title=header.title(index), name=title.name)
            yield header.row_of(index).fault(
                message, msg('write "{name}": capitals make another name', name=title.name), index
            )


def _has_own_name(title: str, expected: Expected) -> bool:
    """«Сила P, кН» is of no use to a problem that has no P, whatever else that problem lacks."""
    words, measure = words_and_measure(title)
    own = re.fullmatch(r"[А-яЁё ]+ ([^\W\dА-яЁё]\w*)", words)
    return bool(measure and own and look_of(own[1]) not in expected.names)


def _closes(text: str) -> bool:
    return is_total(text) or is_signature(text) or (" " in text and _DIGIT_ROW.fullmatch(text) is not None)


def _is_listed(row: Row, labels: int, header: Header, expected: Expected) -> bool:
    """A row with a label is never dropped for what its other cells hold, nor one with numbers for its label."""
    label = row.at(labels).text
    if _closes(label) or (label in header.titles(labels) and not any(map(is_datum, row.cells.values()))):
        return False
    if not LABEL.fullmatch(label_of(label)) and any(map(_closes, row.texts)):
        return False
    return is_short_label(label_of(label)) or holds_data(row, expected.schemes)


def _named(header: Header, body: list[Row], expected: Expected) -> dict[int, Title]:
    """The columns that the problem expects. A title from above the main row yields to one within it."""
    text = " ".join(header.main.texts)
    any_case = text in (text.upper(), text.lower(), text.title())
    named: dict[int, Title] = {}
    filled = set(columns_of(body))
    for rows in ([*header.below[::-1], header.main], header.above[::-1]):
        taken = {look_of(title.name) for title in named.values()}
        for index in columns_of(rows):
            texts = [row.at(index).text for row in rows if index in row.cells and not row.at(index).from_left]
            # «м» under «a» is its unit, though the problem may have an M.
            texts = [text for text in texts if text == texts[-1] or not read_measure(text)]
            found = [expected.title(text) for text in texts]
            found += [expected.title(text, any_case=True) for text in texts if any_case or _is_in_capitals(text)]
            title = next(filter(None, found), None)
            own = header.main.at(index).text
            is_free = header.main in rows or not own or read_measure(own) is not None
            is_new = title and look_of(title.name) not in taken and index not in named
            if title and is_new and is_free and (index in filled or header.main in rows):
                named[index] = title
    for index, title in list(named.items()):
        is_twin = sum(look_of(other.name) == look_of(title.name) for other in named.values()) > 1
        if is_twin and isinstance(_unexpected(header, index), Refusal) and not holds_numbers(body, index):
            del named[index]  # «Схема опирания» beside «Схема» is a remark
    if len(expected.schemes) < 2:
        # So it is where there is no scheme to choose.
        named = {i: one for i, one in named.items() if one.name != SCHEME or _unexpected(header, i) == Title(SCHEME)}
    return dict(sorted(named.items()))


def _is_in_capitals(title: str) -> bool:
    """«D, ММ» has lost its case with its unit's. «D, мм» is not d."""
    return title.isupper() and (measure := words_and_measure(title)[1]) is not None and bool(measure.slips)


def _labels(header: Header, body: list[Row], named: dict[int, Title], expected: Expected) -> int:
    """The first column, unless the problem needs its numbers or another is headed as the labels' own."""

    def distinct(index: int) -> list[str]:
        return [label for label in {label_of(row.at(index).text) for row in body} if LABEL.fullmatch(label)]

    def is_needed(index: int) -> bool:
        title = named.get(index)
        if title is None or sum(look_of(other.name) == look_of(title.name) for other in named.values()) > 1:
            return False
        if title.name == SCHEME:
            return len(expected.schemes) > 1
        return title.measure is not None if expected.picked is None else look_of(title.name) in expected.picked

    columns = columns_of(body)
    free = [index for index in columns if not is_needed(index) and (index == columns[0] or index not in named)]
    fit = [index for index in free if 2 * len(distinct(index)) > len(body)]
    worded = [index for index in fit if _LABEL_TITLE.fullmatch(header.title(index))]
    serial = [index for index in fit if is_serial(header.title(index))]
    titled = [*worded, *(index for index in serial if header.title(index))]
    if expected.picked is not None:
        titled.sort(key=lambda index: max(map(len, distinct(index))) > 1)
    elif columns[0] in fit:
        # A title that is a name, as «Вариант» is, heads a column of data when it follows the labels.
        titled = [index for index in titled if index == columns[0] or isinstance(_unexpected(header, index), Refusal)]
    leading = [index for index in fit if index == columns[0] or index < min(named, default=0)]
    if found := [*titled, *leading, *serial]:
        return found[0]
    if columns[0] in free:
        return columns[0]
    mend = msg('add a column headed "№", with a label for each row')
    raise InputError(header.main.fault(msg("no column holds the labels of the rows"), mend, columns[0]))


def _repeats(body: list[Row], index: int, labels: int, header: Header) -> bool:
    """A manual repeats the labels beside each group of columns, and may count the rows too."""
    title = header.title(index)
    is_same = all(row.at(index).text == row.at(labels).text for row in body)
    is_count = all(whole(row.at(index).text) == str(number) for number, row in enumerate(body, 1))
    is_label_title = is_serial(title) or _LABEL_TITLE.fullmatch(title) is not None
    return (is_same or is_count) and is_label_title and isinstance(_unexpected(header, index), Refusal)


def _check_widths(sheet: Sheet, header: Header, body: list[Row], others: list[int], count: int) -> None:
    """In a CSV file, a number past the header's end has been split off, and has moved its neighbours."""
    end = max(columns_of(header.rows))
    spare = [index for index in others if index > end] if sheet.delimiter else []
    for index in others if sheet.delimiter == "," else ():
        if read_measure(header.title(index)) and isinstance(refusal := _unexpected(header, index), Refusal):
            raise InputError(header.main.fault(refusal.message, refusal.mend, index))
    for row in body:
        if extra := [index for index in spare if index in row.cells and is_datum(row.at(index))]:
            columns = count + len(others) - len(spare)
            mend = msg('give one value for each column; a decimal comma splits a number, so write 1.5 or "1,5"')
            message = msg(
                "the row has {values} values for {columns} columns", values=columns + len(extra), columns=columns
            )
            raise InputError(row.fault(message, mend, extra[0]))


def _unexpected(header: Header, index: int) -> Title | Refusal:
    """The title of a column whose name the problem does not seem to use."""
    titles = header.titles(index)
    if not titles:
        return Refusal(
            msg("a column of numbers has no title"), msg('write a name, a comma and a unit above it: "F, кН"')
        )
    try:
        return plain_title(next((text for text in titles[:0:-1] if not read_measure(text)), titles[0]))
    except Refusal as refusal:
        return refusal
