"""The columns of a key that a person marks by: the data beside the answers, in the course's units."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from sopromat.report import templating
from sopromat.report.keys.key import Key, Part
from sopromat.report.language import Language, language_for
from sopromat.source.scope import symbol_for
from sopromat.survey import Row
from sopromat.worksheet.terms import subscripted
from sopromat.worksheet.units import ONE, Unit


class Column(NamedTuple):
    """Headed by a `symbol` in markup with its unit, by a `word`, or by both. `role` is "who", "data" or "answer"."""

    role: str
    word: str = ""
    symbol: str = ""
    unit: Unit = ONE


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
        self._names, self._units = [name for _, name, _ in answers], [column.unit for *_, column in answers]
        self.columns = [Column("who", self.word(name)) for name in ("name", "group") if key.students]
        self.columns += [Column("who", self.word("variant"))] + [Column("who", self.word("scheme"))] * self._schemes
        self.columns += [Column("data", "", symbol_for(name), unit) for name, unit in self._data]
        self.columns += [column for *_, column in answers] + [Column("note", self.word("note"))] * part.has_notes

    def word(self, name: str) -> str:
        return str(templating.say(self.language, f"keys.{name}", {}))

    def _answers(self) -> Iterator[tuple[tuple[int, int], str, Column]]:
        """Each with its rank: section by section, and within one in the kind's order."""
        owners: dict[str, int] = {"": 0}
        for name in self._part.names:
            match = re.fullmatch(r"(?:(.*?)\.)??([^.]+)(?:\.(\d+))?", name)
            assert match is not None
            owner, answer, index = match[1] or "", match[2], match[3]
            if answer == "ok":
                word = f"{self.word('ok')} ({owner})" if owner else self.word("ok")
                yield (owners.setdefault(owner, len(owners)), 1000), name, Column("answer", word)
            elif mark := self._part.file.kind.mark_for(answer):
                rank, symbol, unit = mark
                symbol = subscripted(symbol, index) if index else symbol
                yield (owners.setdefault(owner, len(owners)), rank), name, Column("answer", owner, symbol, unit)

    def rows(self) -> Iterator[list[str | float | None]]:
        students = self._key.students
        for index, (row, cells) in enumerate(self._part.rows(self._names)):
            line: list[str | float | None] = [*(students[index][:2] if students else ()), row.variant.code]
            line += [row.variant.scheme] * self._schemes
            line += [
                None if cell is None else _in_unit(cell, unit)
                for cell, (_, unit) in zip(row.variant.cells, self._data, strict=True)
            ]
            line += map(self._cell, self._names, cells, self._units)
            yield line + [self._note(row)] * self._part.has_notes

    def _cell(self, name: str, cell: str, unit: Unit) -> str | float | None:
        if cell in ("true", "false"):
            return self._words["yes" if cell == "true" else "no"]
        if name.endswith("profile"):
            return cell.replace("x", "×").replace(".", self.notation.point) or None
        return _in_unit(float(cell), unit) if cell else None

    def _note(self, row: Row) -> str | None:
        if row.fault:
            return f"{self._words['unsolved']}: {row.fault.message}"
        return "; ".join(self.word(remark.name.lower()) for remark in row.remarks) or None


def _in_unit(number: float, unit: Unit) -> float:
    return float(f"{number / unit.factor:.11g}")
