"""Which rows under a roster's header are students, among headings, totals, signatures and remarks."""

import re
from enum import Enum, auto

from sopromat.errors import Fault, InputError
from sopromat.messages import msg
from sopromat.source.roster_columns import Columns, Role, is_header, roles_in
from sopromat.source.spreadsheets.grid import Row
from sopromat.source.spreadsheets.layout import counts_columns, is_number, is_serial, is_signature, is_total

_GROUP_HEADING = re.compile(r"(?i)(?:учебная |список )?(?:групп[аы]|гр\.|group)[ :№]+(\S{0,20}\d\S{0,20})")
_SUBGROUP = re.compile(r"(?i)(\S+ )?(подгруппа|subgroup)( \S+){0,2}")
# «Работы сдать до 1 декабря»: no name goes on in small letters for so long.
_SENTENCE = re.compile(r"[А-ЯЁA-Z]\w* [а-яёa-z]\S* [а-яёa-z\d]\S* .+|[^:]{3,}: .*|\d+ (студент|чел)\S*")


class _Sort(Enum):
    STUDENT = auto()
    NAME_ALONE = auto()
    HEADING = auto()
    TOTAL = auto()
    SIGNATURE = auto()
    REMARK = auto()
    NAMELESS = auto()
    BLANK = auto()


def students_rows(columns: Columns, titles: list[Row], body: list[Row]) -> tuple[list[tuple[Row, str]], list[Fault]]:
    """Each with the group of the heading above it; and a warning for each row that might have been a student's."""
    name = columns.of[columns.name[0]]
    titled = {column: title for column in range(1, name) if is_serial(title := columns.header.title(column))}
    serials = [
        column for column, title in titled.items() if title or any(is_number(row.at(column).text) for row in body)
    ]
    sorts = [_sort(row, columns, serials) for row in body]
    group = next(filter(None, map(_group_of, titles[::-1])), "") if any(map(_group_of, body)) else ""
    is_bare = _Sort.STUDENT not in sorts
    listed: list[tuple[Row, str]] = []
    doubtful, signatures, has_ended = list[Row](), list[Row](), False
    for index, (row, sort) in enumerate(zip(body, sorts, strict=True)):
        # In a list of bare names, one name under a signature is the signer's, and two are more students.
        goes_on = is_bare and sorts[index + 1 : index + 2] == [_Sort.NAME_ALONE]
        if sort is _Sort.HEADING:
            group, signatures, has_ended = _group_of(row) or group, [], False
        elif sort in (_Sort.TOTAL, _Sort.SIGNATURE):
            signatures += [row] * (sort is _Sort.SIGNATURE and name in row.cells)
            has_ended = True
        elif sort is _Sort.STUDENT or (sort is _Sort.NAME_ALONE and (goes_on or not has_ended)):
            listed.append((row, group))
            doubtful += signatures
            signatures, has_ended = [], False
        elif sort is _Sort.NAMELESS and not has_ended:
            listed.append((row, group))
        elif sort is _Sort.NAME_ALONE or (sort is _Sort.REMARK and not has_ended):
            doubtful.append(row)
    return listed, [_doubt(row, name) for row in doubtful]


def _group_of(row: Row) -> str:
    """The group that a row names for the students under it."""
    found = _GROUP_HEADING.fullmatch(" ".join(row.texts))
    return found[1] if found else ""


def _sort(row: Row, columns: Columns, serials: list[int]) -> _Sort:
    name = columns.of[columns.name[0]]
    own = {
        column: cell.text
        for column, cell in row.cells.items()
        if not (cell.from_above or cell.from_left or cell.is_dash)
    }
    codes = [column for role, column in columns.of.items() if role in (Role.VARIANT, Role.RECORD_BOOK)]
    has_name = any(columns.of[role] in own for role in columns.name)
    has_group = bool(re.search(r"\w", own.get(columns.of.get(Role.GROUP, 0), "").replace("_", "")))
    is_numbered = any(is_number(own.get(column, "")) for column in (*serials, *codes))
    leading = [text for column, text in own.items() if column == name or column in serials or not has_name]
    if _group_of(row) or (len(row.texts) == 1 and _SUBGROUP.fullmatch(row.texts[0])):
        return _Sort.HEADING
    if any(map(is_total, leading)):
        return _Sort.TOTAL
    # A row with a running number or a code is a student's, even if the name is «Староста».
    if any(map(is_signature, leading)) and not (is_numbered and has_name and not _is_signed(row, serials)):
        return _Sort.SIGNATURE
    if is_header(row, name) and not is_numbered:
        _check_same_columns(row, columns)
        return _Sort.HEADING if len(row.texts) > 1 or len(columns.of) == 1 else _Sort.SIGNATURE
    if counts_columns(row) or row.at(name).from_above:
        return _Sort.BLANK
    has_code = any(column in own for column in codes)
    if has_name and (has_code or has_group or is_numbered):
        return _Sort.STUDENT
    if has_name:
        return _Sort.REMARK if _SENTENCE.fullmatch(row.at(name).text) else _Sort.NAME_ALONE
    if has_code:
        return _Sort.NAMELESS
    words = [text for column, text in own.items() if column not in columns.of.values() and re.search(r"[^\W\d]", text)]
    return _Sort.REMARK if words else _Sort.BLANK


def _is_signed(row: Row, serials: list[int]) -> bool:
    """«Преподаватель» stands where a student has a running number."""
    return bool(serials) and is_signature(row.at(serials[0]).text)


def _check_same_columns(row: Row, columns: Columns) -> None:
    for column, role in roles_in(row).items():
        is_moved = column != columns.of.get(role) and row.at(column).text not in columns.header.titles(column)
        if is_moved and role in (Role.GROUP, Role.VARIANT):
            mend = msg("give both lists the same columns, or put each on a sheet of its own")
            raise InputError(row.fault(msg("a second list begins here, with other columns"), mend, column))


def _doubt(row: Row, name: int) -> Fault:
    column = name if name in row.cells else max(row.cells, key=lambda one: len(row.at(one).text))
    mend = msg("if it is a student, write the name alone in its column, above any total or signature")
    return row.fault(msg('"{text}" is not taken for a student', text=row.at(column).text), mend, column)
