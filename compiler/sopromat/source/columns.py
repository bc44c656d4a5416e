"""The titles and the cells of a variant table, as people write them."""

import re
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import NamedTuple

from sopromat.errors import Refusal
from sopromat.messages import msg
from sopromat.source.expressions import NAME, literal, plain_typography
from sopromat.source.scope import check_name, look_of
from sopromat.source.spelling import SUPERSCRIPTS, Reading, Slip, known_units, read_unit
from sopromat.source.spreadsheets.grid import Cell, Sort
from sopromat.source.spreadsheets.layout import NUMBER, keyword_of
from sopromat.source.text import loose
from sopromat.worksheet.units import ONE, Unit

SCHEME = "scheme"

_SCHEME_TITLES = {loose(title) for title in (SCHEME, "схема", "номер схемы", "№ схемы")}
_WORDED_SCHEME = re.compile(
    r"(?i)((№|n|no\.?|номер|тип|вариант) ?)?(расч\S+ )?(схем[аы]|сх\.|scheme)"
    r"( ?№| no\.?| number|,? \(?(по|на|рис).*| \w+)?"
)
# F, кН and F (кН) and F [кН] and F кН.
_TITLE = re.compile(r"(?P<name>\[?[^,(\[ ]*) ?,? ?(?:\((?P<round>.*)\)|\[(?P<square>.*)\]|(?P<plain>.*))")
_BEFORE_UNIT = re.compile(r", ?(?:в )?| в | in | ?[(\[](?:в )?| ")
_TEN = r"10(?:\^\(?(-?[0-9]{1,2})\)?|(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2}))"
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_VALUE = re.compile(rf"(?P<number>{NUMBER.pattern})(?: ?[*xх] ?(?P<ten>{_TEN}))? ?(?P<unit>[^\d\s].{{0,20}})?")


class Measure(NamedTuple):
    """A unit, and the power of ten in front of it: 10⁵ МПа."""

    unit: Unit = ONE
    power: int = 0
    slips: tuple[Slip, ...] = ()


class Title(NamedTuple):
    name: str
    measure: Measure | None = None


def column_name(title: str) -> str:
    return _name_and_unit(title)[0]


def _name_and_unit(title: str) -> tuple[str, str]:
    text = plain_typography(title)
    parts = _TITLE.fullmatch(text)
    if parts is None or loose(text) in _SCHEME_TITLES:
        return SCHEME, ""
    return parts["name"], (parts["round"] or parts["square"] or parts["plain"] or "").strip()


@lru_cache(maxsize=1024)
def read_measure(text: str) -> Measure | None:
    """The unit that is all of the text, in brackets or not."""
    text = re.sub(r"^[(\[](.*)[)\]]$", r"\1", plain_typography(text))
    ten = re.match(rf"[*xх]? ?{_TEN} ?[*,]? ?", text)
    # A prefix that stands apart, as in "к Н", is no kelvin.
    spelling = re.sub(r"^([KkКк]) (?=[NН])", r"\1", text[ten.end() :] if ten else text)
    try:
        reading = read_unit(spelling, 0, lambda _: False) if 0 < len(spelling) < 40 else None
    except Refusal:
        return None
    reading = Reading(ONE, 0, []) if ten and not spelling else reading
    if reading is None or reading.end != len(spelling):
        return None
    return Measure(reading.unit, _power(ten[0]) if ten else 0, tuple(reading.slips))


def _power(text: str) -> int:
    ten = re.search(_TEN, text)
    return int((ten[1] or ten[2]).translate(SUPERSCRIPTS)) if ten else 0


def plain_title(title: str) -> Title:
    """A name and its unit, and nothing else."""
    name, spelling = _name_and_unit(title)
    if re.search(rf"[*/] ?{_TEN}", re.split(r"[,(]", plain_typography(title))[0]):
        mend = msg('put the power of ten with the unit, as in "E, 10⁵ МПа", or write the numbers in full')
        raise Refusal(
            msg('"{title}" does not say whether its numbers are to be multiplied or divided', title=title), mend
        )
    try:
        check_name(name)
    except Refusal:
        raise Refusal(
            msg('"{title}" cannot head a column', title=title), msg('write a name, a comma and a unit: "F, кН"')
        ) from None
    if not spelling and not name.isascii() and name in known_units() and name not in "НК":
        raise Refusal(
            msg('the unit "{name}" heads a column of its own', name=name),
            msg('put the whole header in quotes: "F, кН"'),
        )
    if spelling and read_measure(spelling) is None:
        if words_and_measure(title)[1]:
            raise Refusal(
                msg('"{title}" holds no name that the problem uses', title=title),
                msg('write a name, a comma and a unit: "F, кН"'),
            )
        raise Refusal(
            msg('unknown unit "{spelling}" in "{title}"', spelling=spelling.rpartition(", ")[2], title=title),
            msg('write it as in "F, кН"'),
        )
    return Title(name, read_measure(spelling))


def words_and_measure(title: str) -> tuple[str, Measure | None]:
    """«Длины участков, м» in its two parts."""
    text = plain_typography(title)
    for gap in _BEFORE_UNIT.finditer(text[:200]):
        tail = text[gap.end() :]
        measure = read_measure(tail[:-1] if re.search(r"[(\[]", gap[0]) else tail)
        # After a mere space, a misspelt unit is rather a name: «Момент M».
        if measure and (gap[0] != " " or not measure.slips):
            return text[: gap.start()], measure
    return text, None


def expected_title(title: str, expected: Collection[str]) -> Title | None:
    """The title, if it names the scheme or one of the `expected` looks, alone or among words: «Сила F, кН»."""
    if len(title) > 200:
        return None
    try:
        plain = plain_title(title)
        if plain.name == SCHEME or look_of(plain.name) in expected:
            return plain
    except Refusal:
        pass
    if _WORDED_SCHEME.fullmatch(title) or keyword_of(title) == keyword_of("схема"):
        return Title(SCHEME)
    words, measure = words_and_measure(title)
    # «Высота сечения Н» ends with a name, though Н is a unit too.
    for text, unit in ((words, measure), (plain_typography(title), None)):
        found = [word for word in NAME.finditer(text) if look_of(word[0]) in expected]
        # A Russian «с» or «а» between words is no name; and what follows a name must be words, not an unknown unit.
        found = [word for word in found if not text[word.end() :].strip(" )") or _opens(word, text)]
        if len(found) == 1 and re.search(r"[^\W\d]{3}", text[: found[0].start()] + text[found[0].end() :]):
            return Title(found[0][0], unit)
    return None


def _opens(word: re.Match[str], text: str) -> bool:
    """«F — сила», «F (сила)», or a Latin or Greek name amid Russian words."""
    rest = text[word.end() :]
    is_russian = re.fullmatch("[А-яЁё]+", word[0])
    return bool(
        re.fullmatch(r"( ?- ?| \(| )[А-яЁё]{4}[А-яЁё )]*" if not is_russian else r"( - | \()[А-яЁё )]{4,}", rest)
    )


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """Those of the comma and the point that the table's text surely uses before fractions."""
    sure = (cell.text for cell in cells if cell.sort is Sort.TEXT and not _THOUSANDS.fullmatch(cell.text))
    return {mark for text in sure for mark in ",." if mark in text}


def own_measure(cell: Cell) -> Measure | None:
    """The unit that stands in the cell itself: 8 кН."""
    value = _VALUE.fullmatch(plain_typography(cell.text))
    return read_measure(value["unit"]) if value and value["unit"] else None


def is_value(cell: Cell) -> bool:
    value = _VALUE.fullmatch(plain_typography(cell.text).removeprefix("'"))
    return value is not None and (not value["unit"] or own_measure(cell) is not None)


def read_cell(cell: Cell, name: str, measure: Measure, marks: set[str]) -> float | None:
    """The number in SI, or None for a dash."""
    text = re.sub("^- ", "-", plain_typography(cell.readable()).removeprefix("'"))
    if text and not text.strip("-"):
        return None
    mend = msg("write a number in the column's unit, or a dash for an absent load")
    if not text:
        raise Refusal(msg('the cell of "{name}" is empty', name=name), mend)
    if cell.sort is Sort.TEXT and (grouped := _THOUSANDS.fullmatch(text)) and marks and grouped[1] not in marks:
        message = msg('"{text}" in the column "{name}" may be a fraction or thousands', text=cell.text, name=name)
        raise Refusal(message, msg("use one decimal mark in the whole table, and none between thousands"))
    value = _VALUE.fullmatch(text)
    own = value and (read_measure(value["unit"]) if value["unit"] else measure)
    if value is None or own is None or (own is not measure and (own.slips or own.power)):
        raise Refusal(msg('"{text}" in the column "{name}" is not a number', text=cell.text, name=name), mend)
    if own.unit.dimension != measure.unit.dimension:
        raise Refusal(
            msg('"{text}" is not a number in the unit of the column "{name}"', text=cell.text, name=name), mend
        )
    number = float(re.sub("[еЕ]", "e", value["number"]).replace(",", ".").replace(" ", ""))
    number *= 10.0 ** (own.power + _power(value["ten"] or ""))
    if abs(number) >= 1e15:
        raise Refusal(msg('"{text}" in the column "{name}" is not a number', text=cell.text, name=name), mend)
    return literal(number, own.unit).value
