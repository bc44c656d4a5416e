"""A table's rows as quantities: each number under its column's symbol, in its column's unit."""

import re
from typing import NamedTuple

from audit.expressions import Expression, Number, Operation
from audit.passages import FORMULA, Cell, Passage
from audit.statements import name_of, result_of
from audit.units import NONE, Unit, Unreadable, read_unit


class Column(NamedTuple):
    """`name` is empty for a column that is headed by a formula alone, or by words."""

    name: str
    formula: Expression | None
    unit: Unit


class Row(NamedTuple):
    """A row whose first cell is empty goes on with the label above it."""

    label: str
    cells: list[tuple[Column, Number | None]]

    @property
    def named(self) -> dict[str, Number]:
        return {column.name: number for column, number in self.cells if column.name and number is not None}


def rows_of(table: Passage, before: Passage | None = None) -> list[Row]:
    """The sentence `before` a table may give the unit of all its columns."""
    common = _unit(before.statements[-1].text) if before and before.statements else NONE
    columns = [_column(heads, common) for heads in zip(*table.rows[: table.head_rows], strict=False)]
    rows: list[Row] = []
    for cells in table.rows[table.head_rows :]:
        label = _text(cells[0]) or (rows[-1].label if rows else "")
        rows.append(Row(label, [(one, _number(cell, one)) for one, cell in zip(columns, cells, strict=False)]))
    return rows


def _text(cell: Cell) -> str:
    texts = iter(one.text for one in cell.statements)
    return re.sub(FORMULA, lambda _: next(texts), cell.words)


def _column(heads: tuple[Cell, ...], common: Unit) -> Column:
    members = heads[0].statements[0].members if heads[0].statements else []
    formula = next((one for one in members if isinstance(one, Operation) and not name_of(one)), None)
    name = name_of(members[0]) if members else ""
    # An upright i is a word, "inner", and not the index of a row.
    if r"\text{i}" not in heads[0].latex:
        name = re.sub(r"_i$|(?<=_\w)i$", "", name)
    unit = _unit(heads[-1].latex) if len(heads) > 1 or "," in heads[0].latex else common
    return Column(name, formula, unit)


def _unit(latex: str) -> Unit:
    text = re.sub(r"\\text(superscript)?|\\[()\s,]|[{}^~\s]", "", latex).replace(r"\circ", "°").replace(r"\%", "%")
    try:
        return read_unit(text.rpartition(",")[2])
    except Unreadable:
        return NONE


def _number(cell: Cell, column: Column) -> Number | None:
    number = result_of(cell.statements[0].members) if len(cell.statements) == 1 else None
    return number._replace(unit=column.unit) if number is not None and number.unit == NONE else number
