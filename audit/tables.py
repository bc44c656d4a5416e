"""A table's cell follows from its row by a printed formula, and agrees with the text that names the same quantity."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import islice, product

from audit.agreement import Key, floats, wording
from audit.cells import Column, Row, rows_of
from audit.expressions import Expression, Number, Operation, Value, evaluate, symbols
from audit.glossary import PI
from audit.parser import Statement, parse
from audit.passages import Passage
from audit.spelling import flat, plain
from audit.statements import name_of, names_in, numbers_in, result_of, values_of
from audit.tally import Tally
from audit.vocabulary import says
from sopromat.figures.canvas import Canvas

WRONG_CELL = "a cell does not follow from its row"
OTHER_VALUE = "a cell differs from the text"
WRONG_TOTAL = "a column does not add up"
_BENDING, _TORQUE, _EQUIVALENT = ("M_и", "M_b"), ("M_к", "M_t", "T"), ("M_экв", "M_eq")
_MOMENTS = {"M_z", "M_y", *_TORQUE}
# The torque's weight in the equivalent moment, by theory of strength.
_TWIST = {"3": 1.0, "III": 1.0, "4": 0.75, "IV": 0.75}
# What the text says in words: points are moved to the centroid and turned, and a tangent through two cuts the axes.
_UNWRITTEN = r"""
    z_{P} = z' - z_{C}; u_{P} = z_{P} \text{cos} \alpha + y_{P} \text{sin} \alpha;
    y_{P} = y' - y_{C}; v_{P} = y_{P} \text{cos} \alpha - z_{P} \text{sin} \alpha;
    Z = (z_{a} y_{b} - z_{b} y_{a}) / (y_{b} - y_{a}); Y = (z_{a} y_{b} - z_{b} y_{a}) / (z_{a} - z_{b});
    U = (u_{a} v_{b} - u_{b} v_{a}) / (v_{b} - v_{a}); V = (u_{a} v_{b} - u_{b} v_{a}) / (u_{a} - u_{b})"""
_REQUIRED = re.compile(r"\^(тр|req)$")
_TURNED = str.maketrans("yz", "zy")
_MOST_READINGS = 40

Named = Mapping[str, Number]


def check_tables(
    text: Sequence[Passage], figures: Mapping[str, Canvas], key: Key, theory: str, tally: Tally, digits: int = 4
) -> None:
    tables = {at: rows_of(one, text[at - 1]) for at, one in enumerate(text) if one.sort == "table"}
    elsewhere = _elsewhere(text, figures, key) if tables else []
    for at, rows in tables.items():
        # The moments of each bar's sections are tabled once, for all the steps that follow.
        so_far = [
            row
            for other, own in tables.items()
            for row in own
            if text[other].step == text[at].step or (other < at and row.named.keys() & _MOMENTS)
        ]
        working = _Working(text, at, so_far, theory, digits)
        for index, row in enumerate(rows if text[at].part != "task" else ()):
            for place, (column, number) in enumerate(row.cells):
                if number is None or not (column.name or column.formula):
                    continue
                detail = f"{column.name or 'a formula'} = {number.digits} in row {index + 1} ({row.label})"
                if says("total", row.label):
                    terms = [working.value(term) for one in rows[:index] if (term := one.cells[place][1]) is not None]
                    holds = number.allows(sum(one.si for one in terms), 3, sum(one.doubt for one in terms))
                    tally.check("cells recomputed", holds, WRONG_TOTAL, detail)
                elif values := list(working.recomputed(column, row)):
                    holds = any(number.allows(one.si, digits - 1, one.doubt) for one in values)
                    tally.check("cells recomputed", holds, WRONG_CELL, f"{detail}, for {values[-1].si:g} in SI")
                elif named := working.named(column.name + row.label, number):
                    holds = any(_is_size_of(number, one.si) for one in named)
                    tally.check("cells named in the text", holds, OTHER_VALUE, detail)
                elif any(_is_size_of(number, size * scale) for size in elsewhere for scale in (1, number.unit.factor)):
                    tally.counts["cells whose number stands elsewhere"] += 1
                else:
                    tally.counts["cells that only their table gives"] += 1


def _elsewhere(text: Sequence[Passage], figures: Mapping[str, Canvas], key: Key) -> list[float]:
    stated = [member for one in text if one.sort != "table" for own in one.statements for member in own.members]
    drawn = " ".join(wording(label) for canvas in figures.values() for label in canvas.texts)
    numbers = [number for member in stated for number in numbers_in(member)]
    labels = (float(one.replace(",", ".")) for one in re.findall(r"\d+(?:[.,]\d+)?", drawn))
    return list({0.0, *floats(list(key.values())), *(one.si for one in numbers), *labels})


def _is_size_of(number: Number, value: float) -> bool:
    return number._replace(digits=abs(number.digits)).allows(abs(value), 3)


def _family(name: str) -> str:
    """A symbol without the index of its row: M_zC and M_z1 are both M_z."""
    base, mark, raised = name.partition("^")
    return re.sub(r"(?<=_)(.*?)(?:[A-Z]+|\d+|i)$", r"\1", base).rstrip("_") + mark + raised


def _at_worst_point(cells: Named) -> Named:
    """A size and a margin follow from the worst of a section's three points, whichever the worked line took."""
    at_points: dict[str, list[Number]] = defaultdict(list)
    for name in (one for one in cells if one.endswith(")")):
        at_points[name.partition("^")[0]].append(cells[name])
    return {f"{name}^({point})": max(own) for name, own in at_points.items() for point in "123"}


def _root_of_square(statement: Statement) -> dict[str, list[Number]]:
    """The i of a line that gives i²."""
    head, square = statement.members[0], result_of(statement.members[1:])
    if not (isinstance(head, Operation) and head.operands[1:] == (Number(Decimal(2)),) and head.name == "^" and square):
        return {}
    return {flat(name_of(head.operands[0])): [Number(Decimal(f"{abs(square.si) ** 0.5:.4g}"))]}


class _Working:
    """The formulas and values that stand before a table, or in its step, and the `rows` of the tables so far."""

    def __init__(self, text: Sequence[Passage], at: int, rows: Sequence[Row], theory: str, digits: int) -> None:
        self._rows, self._twist, self._digits = rows, _TWIST.get(theory), digits
        self._columns = {name for row in rows for name in row.named}
        stated = (own for one in text if one.part == "task" for own in one.statements)
        self._given = {name for own in stated for name, _ in values_of(own)}
        self._formulas: dict[str, list[Expression]] = defaultdict(list)
        for line in parse(_UNWRITTEN):
            self._formulas[name_of(line.members[0])].append(line.members[1])
        self._known: dict[str, list[Number]] = defaultdict(list)
        for passage in (one for one in text if one.step <= text[at].step and one.sort != "table"):
            for statement in passage.statements:
                for name, number in values_of(statement):
                    self._known[flat(name)].append(number)
                self._known |= _root_of_square(statement)
                name, formulas = name_of(statement.members[0]), statement.members[1:2]
                if statement.relations[:1] in (["="], ["ge"]) and names_in(*formulas):
                    self._formulas[_family(name) + "≥" * (statement.relations[0] == "ge")] += formulas
        # Mohr's ratio of the allowable stresses; it takes a prime if the author has a K.
        ratios = [one for name, own in self._known.items() if name.rstrip("′'") == "K" for one in own]
        self._ratio = next((self.value(one) for one in ratios[::-1] if not any(one.unit.powers)), None)

    def value(self, number: Number) -> Value:
        return Value(number.si, number.last_place(self._digits))

    def named(self, name: str, like: Number) -> list[Number]:
        return [one for one in self._known.get(flat(name), ()) if one.unit.powers == like.unit.powers]

    def recomputed(self, column: Column, row: Row) -> Iterator[Value]:
        """By the column's own formula, or by each printed formula for its symbol that takes cells of the row."""
        if (law := self._by_law(column.name, row.named)) is not None:
            yield law
            return
        name = _REQUIRED.sub("≥", column.name)
        name = name if name in self._formulas else re.sub(r"(?<=^[zyuv])_[kя]$", "", name)
        for cells, is_turned in product(self._readings(row), (False, True)):
            if name.endswith("≥"):
                cells = {**cells, **{_REQUIRED.sub("", one): cells[one] for one in cells if _REQUIRED.search(one)}}
            if name.startswith("Δ") or name.endswith("≥"):
                cells = {**cells, **_at_worst_point(cells)}
            if name in _EQUIVALENT and (bending := next((cells[one] for one in _BENDING if one in cells), None)):
                # The worked section may bend in one plane only, and then its line has that moment for the resultant.
                cells = {**cells, "M_z": bending, "M_y": bending}
            others = {one: number for one, number in cells.items() if one != column.name}
            if is_turned:
                others = {one.translate(_TURNED) if one[0] in "MWI" else one: others[one] for one in others}
            own = name.translate(_TURNED) if is_turned and name[0:1] in ("W", "I") else name
            for formula in [column.formula] if column.formula else self._formulas.get(own, ()):
                yield from self._evaluated(formula, others)

    def _readings(self, row: Row) -> list[Named]:
        """A bar's row goes on in the tables before it, where the bar may have a row for each of its sections."""
        earlier = self._rows[: next(at for at, one in enumerate(self._rows) if one is row)]
        own = [one.named for one in earlier if one.label == row.label and one.named.keys() != row.named.keys()]
        merged = {name: number for one in own for name, number in one.items()}
        sections = [one for one in own if one.keys() & _MOMENTS]
        # A tangent's row names the two points that it runs through.
        for end, point in zip("ab", re.findall(r"P_\{\d+\}", row.label.partition("(")[2]), strict=False):
            merged |= {
                name.replace("P", end): at for one in earlier if one.label == point for name, at in one.named.items()
            }
        return [merged | one | row.named for one in sections or [{}]]

    def _by_law(self, name: str, row: Named) -> Value | None:
        """A worked line leaves out the moments that are zero in its own section, so these two formulas are known."""
        shares = {"M_z": 1.0, "M_y": 1.0} if row.keys() & {"M_z", "M_y"} else dict.fromkeys(_BENDING, 1.0)
        if name in _EQUIVALENT and self._twist is not None:
            shares |= dict.fromkeys(_TORQUE, self._twist)
        elif name in _EQUIVALENT and self._ratio is not None:
            return self._by_mohr(self._ratio, shares, row)
        elif name not in _BENDING:
            return None
        return self._resultant({one: share for one, share in shares.items() if one != name}, row)

    def _by_mohr(self, ratio: Value, shares: Mapping[str, float], row: Named) -> Value | None:
        if (both := self._resultant({**shares, **dict.fromkeys(_TORQUE, 1.0)}, row)) is None:
            return None
        bending = self._resultant(shares, row) or Value(0.0)
        size = (1 - ratio.si) / 2 * bending.si + (1 + ratio.si) / 2 * both.si
        return Value(size, both.doubt * max(1, ratio.si) + ratio.doubt * (both.si - bending.si) / 2)

    def _resultant(self, shares: Mapping[str, float], row: Named) -> Value | None:
        terms = [(share, self.value(row[one])) for one, share in shares.items() if one in row]
        size = math.sqrt(sum(share * term.si**2 for share, term in terms))
        return Value(size, sum(term.doubt for _, term in terms)) if terms else None

    def _evaluated(self, formula: Expression, row: Named) -> Iterator[Value]:
        choices: dict[str, list[Value]] = {}
        uses_row = False
        for symbol in sorted(symbols(formula) - PI.keys()):
            name = plain(symbol)
            cell = row.get(name, row.get(_family(name)))
            # A given force b₁ is no width, though the widths' column is b.
            if cell is not None and name in self._given and not self.named(name, cell):
                cell = None
            if cell is not None:
                # The sign of N chooses the side of the section, and the line adds its magnitude.
                sizes = [cell._replace(digits=-cell.digits)] * (name == "N" and cell.digits < 0)
                choices[symbol], uses_row = [self.value(one) for one in (cell, *sizes)], True
                continue
            # What has a column elsewhere is another row's; anything else is common to all the rows.
            is_common = not {name, _family(name)} & self._columns
            choices[symbol] = [self.value(one) for one in self._known.get(flat(name), ())[::-1] if is_common]
            # A stress that is zero in every row has no column.
            choices[symbol] += [Value(0.0)] * (is_common and name[0] in "στ")
        for values in islice(product(*choices.values()), _MOST_READINGS * uses_row):
            value = evaluate(formula, PI | dict(zip(choices, values, strict=True)))
            yield from [] if math.isnan(value.si) else [value]
