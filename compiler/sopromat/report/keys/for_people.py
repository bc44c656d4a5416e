"""The columns of a key that a person marks by: the data beside the answers, in the course's units."""

from collections.abc import Iterator
from typing import NamedTuple

from markupsafe import Markup

from sopromat.report import templating
from sopromat.report.keys.key import Key, Part
from sopromat.report.language import Language, language_for
from sopromat.source.scope import symbol_for
from sopromat.survey import Row
from sopromat.worksheet.answers import OK, Heading
from sopromat.worksheet.terms import subscripted
from sopromat.worksheet.units import ONE, Unit

# The letters of a channel's number, as in 16аУ.
_LATIN = str.maketrans("аУ", "aU")


class Column(NamedTuple):
    """Headed by a `symbol` in markup with its unit, by a `word`, or by both. `role` is "who", "data" or "answer"."""

    role: str
    word: str = ""
    symbol: str = ""
    unit: Unit = ONE
    heading: Heading | None = None


class Marking:
    """One problem's table. A cell is text, a number in its column's unit, or None."""

    def __init__(self, key: Key, part: Part) -> None:
        self._key, self._part = key, part
        self.language: Language = language_for(key.style, key.file.head.report.language, key.file.document)
        self.notation = self.language.notation(part.file.head.report.digits)
        self._words = {name: self.word(name) for name in ("yes", "no", "unsolved")}
        variants = part.file.variants
        self._data = list(variants.columns.items()) if variants else []
        self._schemes = len(part.file.schemes) > 1
        answers = sorted(self._answers(), key=lambda answer: answer[0])
        self._names, self._answer_columns = [name for _, name, _ in answers], [column for *_, column in answers]
        self.columns = [Column("who", self.word(name)) for name in ("name", "group") if key.students]
        self.columns += [Column("who", self.word("variant"))] + [Column("who", self.word("scheme"))] * self._schemes
        self.columns += [Column("data", "", symbol_for(name), unit) for name, unit in self._data]
        self.columns += [column for *_, column in answers] + [Column("note", self.word("note"))] * part.has_notes

    def word(self, name: str) -> str:
        return str(templating.say(self.language, f"keys.{name}", {}))

    def meaning(self, heading: Heading) -> str:
        about = Markup(self.notation.plain(heading.about))
        return str(templating.say(self.language, f"answer.{heading.meaning}", {"about": about}))

    def _answers(self) -> Iterator[tuple[tuple[int, int], str, Column]]:
        """Each with its rank: section by section, and within one in the kind's order."""
        owners: dict[str, int] = {"": 0}
        for name, (heading, item, axis) in self._part.heads.items():
            owner = heading.owner
            if heading.is_like(OK):
                column = Column("answer", self.word("ok") + (f" ({owner})" if owner else ""), heading=heading)
                yield (owners.setdefault(owner, len(owners)), 1000), name, column
            elif (rank := self._part.file.kind.rank(heading)) is not None:
                symbol = (heading.brief or heading.symbol).replace("#", axis)
                column = Column(
                    "answer", owner, subscripted(symbol, str(item)) if item else symbol, heading.unit, heading
                )
                yield (owners.setdefault(owner, len(owners)), rank), name, column

    def rows(self) -> Iterator[list[str | float | None]]:
        students = self._key.students
        for index, (row, cells) in enumerate(self._part.rows(self._names)):
            line: list[str | float | None] = [*(students[index][:2] if students else ()), row.variant.code]
            line += [row.variant.scheme] * self._schemes
            line += [
                None if cell is None else _in_unit(cell, unit)
                for cell, (_, unit) in zip(row.variant.cells, self._data, strict=True)
            ]
            line += map(self._cell, cells, self._answer_columns)
            yield line + [self._note(row)] * self._part.has_notes

    def _cell(self, cell: str, column: Column) -> str | float | None:
        if cell in ("true", "false"):
            return self._words["yes" if cell == "true" else "no"]
        if column.heading and column.heading.is_text:
            number = cell.replace("x", "×").replace(".", self.notation.point)
            return (number if self.language.code == "ru" else number.translate(_LATIN)) or None
        return _in_unit(float(cell), column.unit) if cell else None

    def _note(self, row: Row) -> str | None:
        if row.fault:
            return f"{self._words['unsolved']}: {row.fault.message.in_language(self.language.code)}"
        return "; ".join(self.word(remark.name.lower()) for remark in row.remarks) or None


def _in_unit(number: float, unit: Unit) -> float:
    return float(f"{number / unit.factor:.11g}")
