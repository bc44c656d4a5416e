"""Many variants solved in a row, each as the flat cells of a key."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from sopromat.errors import Fault, InputError
from sopromat.messages import Message, joined
from sopromat.problem import ProblemFile
from sopromat.source.variants import Variant
from sopromat.worksheet.answers import Answer, Heading
from sopromat.worksheet.sheet import Remark


class Cell(NamedTuple):
    """What one column of a key holds: an answer, or its `item`th value, counted from 1; of a point, one `axis`."""

    heading: Heading
    item: int = 0
    axis: str = ""


class Row(NamedTuple):
    """`cells` are the answers `names` as a CSV key writes them, and `heads` say what each is.

    A variant with a `fault` has none.
    """

    variant: Variant
    names: tuple[str, ...]
    heads: tuple[Cell, ...]
    cells: list[str]
    fault: Fault | None
    remarks: list[Remark]

    @property
    def note(self) -> Message:
        return self.fault.message if self.fault else joined("; ", (remark.value for remark in self.remarks))


def solve_rows(file: ProblemFile, codes: Iterable[str | None]) -> Iterator[Row]:
    for code in codes:
        variant = file.variant(code)
        try:
            sheet = file.solve(variant).data.sheet
        except InputError as error:
            yield Row(variant, (), (), [], error.faults[0], [])
            continue
        cells: list[str] = []
        shape = [_flatten(answer, cells) for answer in sheet.results.values()]
        names, heads = _columns(tuple(sheet.headings.values()), tuple(shape))
        yield Row(variant, names, heads, cells, None, list(dict.fromkeys(sheet.remarks)))


def _flatten(answer: Any, cells: list[str]) -> int | None:
    """Adds the answer's cells. Returns a list's length, negated for a list of points, or None for one value."""
    sort = type(answer)
    if sort is float:
        cells.append(f"{answer + 0.0:.12g}")
    elif sort is not list:
        cells.append("" if answer is None else str(answer).lower() if sort is bool else str(answer))
    elif answer and type(answer[0]) is list:
        cells += [f"{number + 0.0:.12g}" for point in answer for number in point]
        return -len(answer)
    else:
        cells += [f"{number + 0.0:.12g}" for number in answer]
        return len(answer)
    return None


@lru_cache(maxsize=1024)
def _columns(headings: tuple[Heading, ...], shape: tuple[int | None, ...]) -> tuple[tuple[str, ...], tuple[Cell, ...]]:
    columns: dict[str, Cell] = {}
    for heading, size in zip(headings, shape, strict=True):
        if size is None:
            columns[heading.name] = Cell(heading)
            continue
        for item in range(1, abs(size) + 1):
            for axis in ("",) if size >= 0 else "zy":
                columns[f"{heading.name}.{item}.{axis}".rstrip(".")] = Cell(heading, item, axis)
    return tuple(columns), tuple(columns.values())


def merge_names(layouts: Iterable[Sequence[str]]) -> list[str]:
    """Every name once; one that only some variants have stands after the name that it follows there."""
    merged: list[str] = []
    for names in layouts:
        place = 0
        for name in names:
            if name not in merged:
                merged.insert(place, name)
            place = merged.index(name) + 1
    # A list that is null in one variant leaves that variant's numbered cells empty.
    return [name for name in merged if f"{name}.1" not in merged and f"{name}.1.z" not in merged]


def by_name(answers: Iterable[Answer]) -> dict[str, Any]:
    """As JSON and the API give them."""
    return {heading.name: _plain(value) for heading, value in answers}


def _plain(answer: Any) -> Any:
    """Twelve significant digits, as in a CSV key: the rest is round-off."""
    if isinstance(answer, list):
        return [_plain(item) for item in answer]
    if isinstance(answer, float):
        return float(f"{answer + 0.0:.12g}") if math.isfinite(answer) else None
    return answer
