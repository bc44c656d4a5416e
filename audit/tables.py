"""A table's cell follows from its row by a printed formula, and agrees with the text that names the same quantity."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from audit.agreement import Key, floats, wording
from audit.expressions import Expression, Number, Operation, Value, evaluate, symbols
from audit.glossary import PI
from audit.passages import Cell, Passage
from audit.spelling import flat, plain
from audit.statements import name_of, names_in, numbers_in, result_of, values_of
from audit.tally import Tally
from audit.units import NONE, Unit, Unreadable, read_unit
from audit.vocabulary import says
from sopromat.figures.canvas import Canvas

WRONG_CELL = "a cell does not follow from its row"
OTHER_VALUE = "a cell differs from the text"
WRONG_TOTAL = "a column does not add up"
_DEEPEST = 3
_BENDING, _TORQUE, _EQUIVALENT = ("M_и", "M_b"), ("M_к", "M_t", "T"), ("M_экв", "M_eq")
# The torque's weight in the equivalent moment, by theory of strength.
_TWIST = {"3": 1.0, "III": 1.0, "4": 0.75, "IV": 0.75}
_ROW_INDEX = re.compile(r"(?<=_)(.*?)(?:[A-Z]+|\d+|i)$")


class Column(NamedTuple):
    """`name` is empty for a column that is headed by a formula alone, or by words."""

    name: str
    formula: Expression | None
    unit: Unit


def columns_of(table: Passage) -> list[Column]:
    found = []
    for heads in zip(*table.rows[: table.head_rows], strict=False):
        members = heads[0].statements[0].members if heads[0].statements else []
        formula = next((one for one in members if isinstance(one, Operation) and not name_of(one)), None)
        name = re.sub(r"_i$|(?<=_\w)i$", "", name_of(members[0])) if members else ""
        found.append(Column(name, formula, _unit(heads[-1])))
    return found


def _unit(head: Cell) -> Unit:
    text = re.sub(r"\\text|\\[()\s,]|[{}^~\s]", "", head.latex).replace(r"\circ", "°").replace(r"\%", "%")
    try:
        return read_unit(text.rpartition(",")[2])
    except Unreadable:
        return NONE


def _family(name: str) -> str:
    """A symbol without the index of its row: M_zC and M_z1 are both M_z."""
    return _ROW_INDEX.sub(r"\1", name).rstrip("_")


def check_tables(
    text: Sequence[Passage], figures: Mapping[str, Canvas], key: Key, theory: str, tally: Tally, digits: int = 4
) -> None:
    for at, table in enumerate(text):
        if table.sort == "table" and table.part != "task":
            _Table(table, [one for one in text if one.step <= table.step], at, theory, digits).check(
                _elsewhere(text, figures, key), tally
            )


def _elsewhere(text: Sequence[Passage], figures: Mapping[str, Canvas], key: Key) -> list[float]:
    stated = [member for one in text if one.sort != "table" for own in one.statements for member in own.members]
    drawn = " ".join(wording(label) for canvas in figures.values() for label in canvas.texts)
    numbers = [number for member in stated for number in numbers_in(member)]
    sizes = [*floats(list(key.values())), *(one.si for one in numbers), *(float(one.digits) for one in numbers)]
    return [*map(abs, sizes), *(float(one.replace(",", ".")) for one in re.findall(r"\d+(?:[.,]\d+)?", drawn))]


class _Table:
    def __init__(self, table: Passage, text: Sequence[Passage], at: int, theory: str, digits: int) -> None:
        self._columns, self._digits = columns_of(table), digits
        self._twist = _TWIST.get(theory)
        self._rows = table.rows[table.head_rows :]
        self._formulas: dict[str, list[Expression]] = defaultdict(list)
        self._known: dict[str, Number] = {}
        for index, passage in enumerate(text):
            for statement in passage.statements:
                if index < at:
                    self._known |= {flat(name): number for name, number in values_of(statement)}
                name, formulas = name_of(statement.members[0]), statement.members[1:2]
                if statement.relations[:1] == ["="] and isinstance(formulas[0], Operation) and names_in(*formulas):
                    self._formulas[_family(name)] += formulas

    def check(self, elsewhere: Sequence[float], tally: Tally) -> None:
        rows = [self._numbers(row) for row in self._rows]
        for at, (cells, numbers) in enumerate(zip(self._rows, rows, strict=True)):
            label = next((cell.words.replace("§", "") or cell.statements[0].text for cell in cells if cell.words), "")
            is_total = bool(says("total", label))
            own = {column.name: number for column, number in zip(self._columns, numbers, strict=False) if number}
            for place, (column, number) in enumerate(zip(self._columns, numbers, strict=False)):
                if number is None or not (column.name or column.formula):
                    continue
                detail = f"row {at + 1} ({label}), column {place + 1}: {number.digits}"
                if is_total:
                    terms = [self._value(term) for row in rows[:at] if (term := row[place]) is not None]
                    holds = number.allows(sum(one.si for one in terms), 3, sum(one.doubt for one in terms))
                    tally.check("cells recomputed", holds, WRONG_TOTAL, detail)
                elif values := self._recomputed(column, own):
                    holds = any(number.allows(one.si, self._digits - 1, one.doubt) for one in values)
                    tally.check("cells recomputed", holds, WRONG_CELL, detail)
                elif (named := self._known.get(flat(column.name + label))) and named.unit.powers == number.unit.powers:
                    tally.check("cells named in the text", _is_size_of(number, named.si), OTHER_VALUE, detail)
                elif not number.digits or any(
                    _is_size_of(number, size * scale) for size in elsewhere for scale in (1, number.unit.factor)
                ):
                    tally.counts["cells whose number stands elsewhere"] += 1
                else:
                    tally.counts["cells that only their table gives"] += 1

    def _numbers(self, row: Sequence[Cell]) -> list[Number | None]:
        found = [result_of(cell.statements[0].members) if len(cell.statements) == 1 else None for cell in row]
        return [
            number._replace(unit=column.unit) if number and number.unit == NONE else number
            for column, number in zip(self._columns, found, strict=False)
        ]

    def _value(self, number: Number) -> Value:
        return Value(number.si, number.last_place(self._digits))

    def _recomputed(self, column: Column, row: Mapping[str, Number]) -> list[Value]:
        """By the column's own formula, or by each printed formula for its symbol that takes cells of the row."""
        others = {name: number for name, number in row.items() if name != column.name}
        if (law := self._by_law(column.name, others)) is not None:
            return [law]
        formulas = [column.formula] if column.formula else self._formulas[column.name]
        return [value for formula in formulas for value in self._evaluated(formula, others, _DEEPEST)]

    def _by_law(self, name: str, row: Mapping[str, Number]) -> Value | None:
        """A worked line leaves out the moments that are zero in its own section, so these two formulas are known."""
        shares = {"M_z": 1.0, "M_y": 1.0} if row.keys() & {"M_z", "M_y"} else dict.fromkeys(_BENDING, 1.0)
        if name in _EQUIVALENT and self._twist is not None:
            shares |= dict.fromkeys(_TORQUE, self._twist)
        elif name not in _BENDING:
            return None
        terms = [(share, self._value(row[one])) for one, share in shares.items() if one in row]
        size = math.sqrt(sum(share * term.si**2 for share, term in terms))
        return Value(size, sum(term.doubt for _, term in terms)) if terms else None

    def _evaluated(self, formula: Expression, row: Mapping[str, Number], depth: int) -> list[Value]:
        known, uses_row = dict(PI), False
        for symbol in symbols(formula) - PI.keys():
            name = plain(symbol)
            own = row.get(name) or row.get(_family(name))
            inner = self._formulas[_family(name)] if depth and not own else []
            if own:
                known[symbol], uses_row = self._value(own), True
            elif values := [value for one in inner for value in self._evaluated(one, row, depth - 1)]:
                known[symbol], uses_row = values[-1], True
            elif flat(name) in self._known:
                known[symbol] = self._value(self._known[flat(name)])
            else:
                return []
        value = evaluate(formula, known)
        return [value] if uses_row and not math.isnan(value.si) else []


def _is_size_of(number: Number, value: float) -> bool:
    return number._replace(digits=abs(number.digits)).allows(abs(value), 3)
