"""The solved rows of a key. They wait on disk, because the columns are known only once every variant is solved."""

import pickle
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import IO

from sopromat.coursework import CourseworkFile
from sopromat.errors import Fault
from sopromat.problem import ProblemFile
from sopromat.report.style import Style
from sopromat.source.roster import Student
from sopromat.survey import Cell, Row, merge_names


@dataclass
class Part:
    """One problem's rows."""

    file: ProblemFile
    spool: IO[bytes]
    batches: int = 0
    layouts: dict[tuple[str, ...], tuple[Cell, ...]] = field(default_factory=dict)
    has_notes: bool = False

    def add(self, rows: list[Row]) -> None:
        pickle.dump(rows, self.spool)
        self.batches += 1
        self.layouts.update((row.names, row.heads) for row in rows)
        self.has_notes = self.has_notes or any(row.fault or row.remarks for row in rows)

    @property
    def names(self) -> list[str]:
        return merge_names(self.layouts)

    @property
    def heads(self) -> dict[str, Cell]:
        known = {name: head for names, heads in self.layouts.items() for name, head in zip(names, heads, strict=True)}
        return {name: known[name] for name in self.names}

    def rows(self, names: list[str]) -> Iterator[tuple[Row, list[str]]]:
        """Each row with its cells for `names`; an answer that a variant lacks is empty."""
        picks = {layout: [layout.index(name) if name in layout else -1 for name in names] for layout in self.layouts}
        self.spool.seek(0)
        for _ in range(self.batches):
            for row in pickle.load(self.spool):
                cells = [*row.cells, ""]
                yield row, [cells[index] for index in picks[row.names]]


@dataclass
class Key:
    """`students` run beside the rows of each part. A writer calls `advance` with the count of rows that it wrote."""

    file: ProblemFile | CourseworkFile
    parts: list[Part]
    students: list[Student] | None
    style: Style
    engine: str
    warn: Callable[[Fault], object]
    advance: Callable[[int], object] = lambda _: None
