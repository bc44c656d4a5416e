"""Where a column of a variant table has its unit."""

import re

from sopromat.errors import Refusal
from sopromat.messages import msg
from sopromat.source.columns import SCHEME, Measure, Title, own_measure, read_measure, words_and_measure
from sopromat.source.scope import look_of
from sopromat.source.spreadsheets.grid import Row
from sopromat.source.spreadsheets.layout import Header, columns_of
from sopromat.worksheet.units import PERCENT

_NO_UNIT = re.compile(r"(?i)(б/р|безразм.*|(отн\. ?|доли )?ед\.?|шт\.?|раз|none)?")
_TABLE_TITLE = re.compile("(?i)табл|данны|задани|задач|вариант|table|data|task|problem")


def with_measure(title: Title | Refusal, header: Header, body: list[Row], index: int) -> Title | Refusal:
    """With the unit from its own title, from under it, from a title over several columns, or from its cells."""
    if isinstance(title, Refusal) or title.name == SCHEME:
        return title
    texts = [row.at(index).text for row in (header.main, *header.below)]
    own = [text for text in texts if text and look_of(text) != look_of(title.name)]
    below = [measure for text in own[bool(title.measure) :] if (measure := read_measure(text))]
    measures = [*filter(None, [title.measure]), *below]
    if len({(measure.unit.factor, measure.unit.dimension, measure.power) for measure in measures}) > 1:
        return Refusal(msg('the column "{name}" has two different units', name=title.name), msg("keep one"))
    if not measures and (shared := _shared_measure(header, index)):
        measures.append(shared)
    if not measures and (unknown := _unknown_unit(header, index, title.name)):
        return Refusal(
            msg('unknown unit "{unknown}" under "{name}"', unknown=unknown, name=title.name),
            msg('write it as in "кН", or a dash for none'),
        )
    if not measures:
        cells = [own_measure(row.at(index)) for row in body if not row.at(index).is_dash]
        measures += [one for one in cells[:1] if one and all(cells) and one.unit != PERCENT]
    return title._replace(measure=measures[0] if measures else None)


def _unknown_unit(header: Header, index: int, name: str) -> str:
    """What a row of units says of this column, if it is neither the column's own title nor "no unit"."""
    for row in header.below:
        cell = row.at(index)
        is_of_units = 2 * sum(read_measure(text) is not None for text in row.texts) >= len(row.texts)
        is_own = cell.from_above or look_of(name) in map(look_of, re.split(r"[ ,]", cell.text))
        if is_of_units and not (is_own or cell.is_dash or _NO_UNIT.fullmatch(cell.text)):
            return cell.text
    return ""


def _shared_measure(header: Header, index: int) -> Measure | None:
    """«Длины, м» over a, b and c."""
    left = min(columns_of([header.main, *header.below]))
    lowest = max((row.number for row in header.rows if index in row.cells), default=0)
    for row in (row for row in header.rows[::-1] if row.number < lowest):
        starts = [one for one, cell in row.cells.items() if not cell.from_left]
        if len(starts) == 1 and (starts[0] <= left or _TABLE_TITLE.search(row.texts[0])):
            continue
        nearest = [one for one in starts if one <= index][-1:]
        # A gap among the columns' own titles belongs to a shared one, which may stand over any of its columns.
        if index not in row.cells and (row is header.main or any(header.main.at(one).from_above for one in starts)):
            nearest += [one for one in starts if one > index][:1]
        for start in (one for one in nearest if _reaches(header, row, one, index)):
            text = row.at(start).text
            if measure := words_and_measure(text)[1] or (row is not header.main and read_measure(text)):
                return measure
    return None


def _reaches(header: Header, row: Row, start: int, index: int) -> bool:
    """A merged title shows how far it goes. Any other goes on over the titles under it that have no unit."""
    if index in row.cells or row.at(start + 1).from_left:
        return index in row.cells
    lower = [one for one in header.rows if one.number > row.number]
    for column in range(start, index, 1 if start < index else -1):
        under = [cell.text for one in lower if (cell := one.at(column)).text and not cell.from_above]
        if any(words_and_measure(text)[1] for text in under) or (column == start and not under):
            return False
    return True
