"""The headers and the cells of a variant table, as people write them."""

import re
from collections.abc import Iterable

from sopromat.errors import Fault, InputError, Refusal
from sopromat.source.expressions import literal, plain_typography
from sopromat.source.scope import check_name, look_of
from sopromat.source.spelling import Reading, known_units, read_unit
from sopromat.source.spreadsheets import Row
from sopromat.source.text import loose
from sopromat.worksheet.units import ONE, Unit

SCHEME = "scheme"

_SCHEME_HEADERS = {loose(header) for header in (SCHEME, "схема", "номер схемы", "№ схемы")}
_NOTE_HEADERS = {loose(header) for header in ("note", "notes", "comment", "примечание", "примечания", "комментарий")}
# F, кН and F (кН) and F [кН] and F кН.
_HEADER = re.compile(r"(?P<name>\[?[^,(\[ ]*) ?,? ?(?:\((?P<round>.*)\)|\[(?P<square>.*)\]|(?P<plain>.*))")
_NUMBER = re.compile(r"[-+]?(([0-9]{1,3}( [0-9]{3})+|[0-9]+)([.,][0-9]*)?|[.,][0-9]+)([eEеЕ][-+]?[0-9]{1,2})?")
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_DATE = re.compile(r"\d\d\.[а-я]{3}|[а-я]{3}\.\d\d|\d{4}-\d\d-\d\d.*|\d\d\.\d\d\.\d{4}")


def without_notes(header: Row, rows: list[Row]) -> tuple[Row, list[Row]]:
    """The table without its columns of remarks."""
    notes = {index for index, title in enumerate(header.cells) if index and loose(title) in _NOTE_HEADERS}
    kept = [
        row._replace(cells=[cell for index, cell in enumerate(row.cells) if index not in notes])
        for row in (header, *rows)
    ]
    return kept[0], kept[1:]


def column_name(title: str) -> str:
    return _name_and_unit(title)[0]


def _name_and_unit(title: str) -> tuple[str, str]:
    text = plain_typography(title)
    parts = _HEADER.fullmatch(text)
    if parts is None or loose(text) in _SCHEME_HEADERS:
        return SCHEME, ""
    return parts["name"], (parts["round"] or parts["square"] or parts["plain"] or "").strip()


def read_columns(header: Row) -> tuple[dict[str, Unit], list[Fault]]:
    """The unit of each column after the labels', and the warnings about their spelling."""
    columns: dict[str, Unit] = {}
    faults, warnings, looks = [], [], set()
    for title in header.cells[1:]:
        try:
            name, reading = _column(title)
            if look_of(name) in looks:
                raise Refusal(f'two columns are named "{name}"', "rename one")
        except Refusal as refusal:
            faults.append(header.fault(refusal.message, refusal.mend))
            continue
        looks.add(look_of(name))
        columns[name] = reading.unit
        warnings += [header.fault(*slip) for slip in reading.slips]
    if faults:
        raise InputError(*dict.fromkeys(faults))
    return columns, warnings


def _column(title: str) -> tuple[str, Reading]:
    name, spelling = _name_and_unit(title)
    try:
        check_name(name)
    except Refusal:
        mend = 'write a name, a comma and a unit: "F, кН"; only the first column holds the labels of the rows'
        raise Refusal(f'"{title}" cannot head a column', mend) from None
    if not spelling and not name.isascii() and name in known_units() and name not in "НК":
        raise Refusal(f'the unit "{name}" heads a column of its own', 'put the whole header in quotes: "F, кН"')
    reading = read_unit(spelling, 0, lambda _: False) if spelling and len(spelling) < 40 else Reading(ONE, 0, [])
    if reading is None or reading.end != len(spelling):
        raise Refusal(f'unknown unit "{spelling}" in "{title}"', 'write it as in "F, кН"')
    return name, reading


def is_number(cell: object) -> bool:
    return _NUMBER.fullmatch(plain_typography(str(cell))) is not None


def decimal_marks(cells: Iterable[object]) -> set[str]:
    """Those of the comma and the point that the table surely uses before fractions."""
    sure = (cell for cell in cells if isinstance(cell, str) and not _THOUSANDS.fullmatch(cell))
    return {mark for cell in sure for mark in ",." if mark in cell}


def read_cell(cell: object, name: str, unit: Unit, marks: set[str]) -> float | None:
    """The number in SI, or None for a dash."""
    text = re.sub("^- ", "-", plain_typography(str(cell)).removeprefix("'"))
    if text and not text.strip("-"):
        return None
    if isinstance(cell, str) and (grouped := _THOUSANDS.fullmatch(text)) and marks and grouped[1] not in marks:
        message = f'"{cell}" in the column "{name}" may be a fraction or thousands'
        raise Refusal(message, "use one decimal mark in the whole table, and none between thousands")
    if _DATE.fullmatch(text):
        message = f'"{cell}" in the column "{name}" is a date'
        raise Refusal(message, "the spreadsheet took a number such as 1.5 for a date: type it again, with a comma")
    number = float(re.sub("[еЕ]", "e", text).replace(",", ".").replace(" ", "")) if _NUMBER.fullmatch(text) else None
    if number is None or abs(number) >= 1e15:
        what = f'"{cell}" in the column "{name}" is not a number' if text else f'the cell of "{name}" is empty'
        raise Refusal(what, "write a number in the column's unit, or a dash for an absent load")
    return literal(number, unit).value
