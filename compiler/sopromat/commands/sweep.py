"""Solving all of a file's variants on all cores, and counting those that need their author's eye."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from sopromat.commands.console import Console
from sopromat.commands.workers import in_parallel
from sopromat.errors import Fault, SopromatError
from sopromat.messages import Message, counted, joined, msg, verbatim
from sopromat.problem import ProblemFile
from sopromat.source.document import Document
from sopromat.survey import Row, solve_rows

_BATCH = 250
# A forked worker finds its file here already read; another reads it from the snapshot.
_open: dict[Path, ProblemFile] = {}


def _solve_batch(job: tuple[Path, range | Sequence[str]]) -> list[Row]:
    path, which = job
    file = _open[path] if path in _open else _open.setdefault(path, ProblemFile(Document(path)))
    return list(solve_rows(file, map(file.code_at, which) if isinstance(which, range) else which))


def _lost(job: tuple[Path, range | Sequence[str]]) -> list[Row]:
    raise SopromatError(
        msg("{path}: the system stopped the work twice, perhaps for lack of memory; no key was written", path=job[0])
    )


def sweep(file: ProblemFile, codes: Sequence[str] | None, console: Console) -> Iterator[list[Row]]:
    """Rows in batches, for `codes` or for every variant."""
    which = range(len(file.variants) if file.variants else 1) if codes is None else codes
    jobs = [(file.path, which[start : start + _BATCH]) for start in range(0, len(which), _BATCH)]
    _open.clear()
    _open[file.path] = file
    with (
        console.progress(len(which), verbatim(file.path.name)) as advance,
        closing(in_parallel(_solve_batch, jobs, _lost, least=4)) as batches,
    ):
        for batch in batches:
            advance(len(batch))
            yield batch


@dataclass
class Tally:
    """Variants by what is wrong with them, with the first few codes of each sort."""

    total: int = 0
    counts: Counter[str] = field(default_factory=Counter)
    causes: Counter[object] = field(default_factory=Counter)
    examples: dict[object, list[Row]] = field(default_factory=dict)

    def add(self, rows: list[Row]) -> None:
        self.total += len(rows)
        for row in rows:
            if row.fault:
                self.counts["unsolved"] += 1
                self._note((row.fault.line, row.fault.field, row.fault.mend), row)
            elif row.remarks:
                shortage = any(remark.is_shortage for remark in row.remarks)
                self.counts["shortage" if shortage else "degenerate"] += 1
                self._note(row.note, row)

    def _note(self, cause: object, row: Row) -> None:
        self.causes[cause] += 1
        if self.causes[cause] <= 5:
            self.examples.setdefault(cause, []).append(row)

    def findings(self, path: Path) -> Iterator[tuple[bool, Fault]]:
        """One for each cause: whether it stops the solution, and its message with the codes."""
        for cause, rows in self.examples.items():
            count, fault = self.causes[cause], rows[0].fault or Fault(rows[0].note, file=path)
            codes = ", ".join(row.variant.code for row in rows)
            yield bool(rows[0].fault), fault.within(_variants(codes, count)) if codes else fault

    @property
    def summary(self) -> Message:
        total = counted("{count:,} variant", "{count:,} variants", self.total)
        sorts = [_counted_sort(sort, count) for sort, count in self.counts.items()]
        return joined(", ", [total, *(sorts or [msg("all solved")])])


def _variants(codes: str, count: int) -> Message:
    if count > 5:
        return msg("variants {codes} and {more:,} more", codes=codes, more=count - 5)
    return msg("variants {codes}", codes=codes) if count > 1 else msg("variant {code}", code=codes)


def _counted_sort(sort: str, count: int) -> Message:
    return {
        "unsolved": counted("{count:,} cannot be solved", "{count:,} cannot be solved", count),
        "shortage": msg("{count:,} with no size that passes", count=count),
        "degenerate": counted("{count:,} degenerate", "{count:,} degenerate", count),
    }[sort]
