"""Nothing comes from nowhere: a symbol is defined before its use, and a substituted number stands earlier."""

import math
import re
from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import product

from audit.agreement import wording
from audit.expressions import Expression, Number, Operation, symbols
from audit.parser import Statement
from audit.passages import Passage
from audit.spelling import drawn_symbols, flat, index_of, letter_of
from audit.statements import equal_groups, name_of, names_in, numbers_in, values_of
from audit.tally import Tally
from audit.units import NONE
from sopromat.figures.canvas import Canvas

UNDEFINED = "a symbol is used before it is defined"
SHARED = "an author's name is also another quantity's symbol"
TWO_MEANINGS = "a symbol has two dimensions"
NOWHERE = "a number comes from nowhere"
_NUMERAL = re.compile(r"\d+(?:[.,]\d+)?")
# A line with no formula in symbols may count, halve or average without saying so.
_SMALL_WHOLES = [Number(Decimal(whole)) for whole in (1, 2, 3, 4, 6, 8, 12)]


def check_symbols(text: Sequence[Passage], figures: Mapping[str, Canvas], tally: Tally) -> None:
    """A rule or an equation may come first, if its own step goes on to say what its symbols are."""
    known: set[str] = set()
    for at, passage in enumerate(text):
        if not at or passage.step != text[at - 1].step:
            step = [one for one in text if one.step == passage.step]
            # A sentence may point to a figure that stands later in its step.
            known |= {
                name for canvas in _canvases(step, figures) for one in canvas.texts for name in drawn_symbols(one)
            }
            soon = {name for one in step for statement in one.statements for name in _defined(statement, one)}
        for statement in passage.statements:
            known |= _defined(statement, passage)
            is_worked = any(own.digits for _, own in values_of(statement))
            for name in sorted(names_in(*statement.members)):
                if not name.startswith(r"\sum"):
                    holds = flat(name) in known or (not is_worked and _is_meant(name, known | soon))
                    tally.check("uses of a symbol", holds, UNDEFINED, f"{name} in {statement.text}")
                    known |= set() if holds else {flat(name)}


def _defined(statement: Statement, passage: Passage) -> set[str]:
    """A symbol is defined by its line, by its range, or by being named in a sentence or in a table."""
    groups = equal_groups(statement)
    if not statement.relations:
        return set(map(flat, names_in(*statement.members))) if passage.sort != "display" else set()
    names = {name for name, _ in values_of(statement)} | {name_of(groups[0][0]), _ranging(statement)}
    head = statement.members[0]
    if isinstance(head, Operation) and len(names_in(head)) == 1 and head.name != "+":
        names |= names_in(head)  # i² = …, tg 2α = …
    elif isinstance(head, Operation) and head.name == "*":
        names |= {name_of(head.operands[-1])}
    names |= {name.removeprefix("EI") for name in names}
    return set(map(flat, names))


def _ranging(statement: Statement) -> str:
    """The x of 0 ≤ x ≤ a."""
    return name_of(statement.members[1]) if statement.relations[:2] == ["le", "le"] else ""


def _is_meant(name: str, known: set[str]) -> bool:
    """A rule writes N, or N_i, for any of N₁, N₂, …, and a sentence on δ_ij explains δ₂₁."""
    stem = letter_of(name) + re.sub(r"[ijk]$", "", index_of(name))
    indices = iter("ij")
    general = re.sub(r"\d", lambda _: next(indices, ""), flat(name))
    return bool({flat(name), general} & known) or any(
        re.fullmatch(rf"{re.escape(stem)}[\dA-Z–]*(max)?", one) for one in known
    )


def _canvases(text: Iterable[Passage], figures: Mapping[str, Canvas]) -> list[Canvas]:
    return [figures[one.words] for one in text if one.sort == "figure" and one.words in figures]


def check_names(text: Sequence[Passage], given: Iterable[str], sought: Iterable[str], tally: Tally) -> None:
    """A given keeps the value that the data state. A sought size keeps one dimension. Neither is a coordinate."""
    stated = [(one.part, statement) for one in text for statement in one.statements]
    values = [(part, flat(name), number, one) for part, one in stated for name, number in values_of(one)]
    for name in sorted({*map(flat, given), *map(flat, sought)}):
        own = [(part, number, one) for part, other, number, one in values if other == name]
        data = [number for part, number, _ in own if part == "task"]
        clashes = [one for _, one in stated if flat(_ranging(one)) == name]
        if data:
            # A unit load is written F = 1, and a negative datum is used by its magnitude.
            clashes += [one for _, number, one in own if not _is_same_size(number, data[0])]
        elif sizes := [(number, one) for _, number, one in own if number.digits and name in map(flat, sought)]:
            clashes += [one for number, one in sizes if number.unit.powers != sizes[-1][0].unit.powers]
        tally.check("authors' names", not clashes, SHARED, f"{name} in {clashes[0].text}" if clashes else "")


def check_meanings(text: Sequence[Passage], tally: Tally) -> None:
    """A symbol whose values have two dimensions stands for two things."""
    first: dict[str, tuple[Number, Statement]] = {}
    for statement in (one for passage in text for one in passage.statements):
        for name, number in values_of(statement):
            if number.digits and not name.startswith(r"\sum"):
                before, line = first.setdefault(name, (number, statement))
                is_same = before.unit.powers == number.unit.powers
                tally.check("values of a symbol", is_same, TWO_MEANINGS, f"{name}, first in {line.text}")


def _is_same_size(number: Number, datum: Number) -> bool:
    size = number._replace(digits=abs(number.digits))
    return (not number.digits or number.unit.powers == datum.unit.powers) and size.allows(abs(datum.si), 3)


def check_origins(text: Sequence[Passage], figures: Mapping[str, Canvas], tally: Tally, digits: int = 4) -> None:
    shown = _Shown(digits)
    for at, passage in enumerate(text):
        if not at or passage.step != text[at - 1].step:
            for canvas in _canvases((one for one in text if one.step == passage.step), figures):
                shown.add_numerals(" ".join(map(wording, canvas.texts)))
        if passage.sort in ("sentence", "table"):
            shown.add_numerals(re.sub(r"(?i)(рис\.|fig\.|№|no\.|гост|gost) ?[\d.-]+", "", passage.words))
        for statement in passage.statements:
            for number, constants in _substituted(statement) if passage.part == "solution" else ():
                holds = shown.has(number) or any(shown.is_like(number, one) for one in constants)
                tally.check("substituted numbers", holds, NOWHERE, f"{number.digits} in {statement.text}")
            is_equation = isinstance(statement.members[0], Operation) and statement.relations == ["="]
            for group in equal_groups(statement):
                for member in (one for one in group if isinstance(one, Number) or one is group[-1] or is_equation):
                    for number in numbers_in(member):
                        shown.add(number, in_any_unit=passage.sort == "table" or not isinstance(member, Number))


def _substituted(statement: Statement) -> Iterator[tuple[Number, list[Number]]]:
    """Each number that is put into a formula, with the formula's own constants."""
    for group in equal_groups(statement):
        worked = [one for one in group if isinstance(one, Operation) and not names_in(one)]
        if worked and len(group) > 1:
            formulas = [one for one in group if isinstance(one, Operation) and symbols(one)]
            constants = [number for one in formulas for number in numbers_in(one)] if formulas else _SMALL_WHOLES
            constants = [*constants, *map(_exact, (0, math.pi))]
            yield from ((number, constants) for number in _operands(worked[0]) if not _is_power_of_ten(number))


def _operands(expression: Expression) -> Iterator[Number]:
    if isinstance(expression, Number):
        yield expression
    elif isinstance(expression, Operation):
        for operand in expression.operands[: 1 if expression.name in ("^", "root") else None]:
            yield from _operands(operand)


def _is_power_of_ten(number: Number) -> bool:
    """10³ changes a unit, and so does the 100 of a percentage."""
    _, figures, exponent = number.digits.as_tuple()
    return (figures == (1,) and exponent != 0) or (number.digits == 100 and number.unit != NONE)


def _exact(value: float) -> Number:
    return Number(Decimal(repr(value)))


class _Shown:
    """The sizes of the numbers that the reader has met, in each unit in which a formula may take them."""

    def __init__(self, digits: int) -> None:
        self._digits = digits
        self._sizes: list[tuple[float, float]] = []
        self._seen: set[tuple[Number, bool]] = set()

    def add_numerals(self, words: str) -> None:
        for numeral in _NUMERAL.findall(words):
            self.add(Number(Decimal(numeral.replace(",", "."))), in_any_unit=True)

    def add(self, number: Number, in_any_unit: bool = False) -> None:
        """A cell, an ordinate or a dimension has its unit elsewhere, so it may be taken at any power of ten."""
        if not number.digits or (number, in_any_unit) in self._seen:
            return
        self._seen.add((number, in_any_unit))
        force, length = number.unit.powers[:2]
        units = {kilo**force * size**length for kilo, size in product((1, 1e3), (1, 1e-2, 1e-3))} | {number.unit.factor}
        units |= {10.0**power for power in range(-9, 13)} if in_any_unit and number.unit == NONE else set()
        units |= {math.pi / 180} if number.unit.is_angle else set()
        for unit in units:
            insort(self._sizes, (abs(number.si) / unit, number.last_place(self._digits) / unit))

    def has(self, number: Number) -> bool:
        size, place = abs(float(number.digits)), number._replace(unit=NONE).last_place(self._digits)
        near = self._sizes[bisect_left(self._sizes, (size * 0.98,)) : bisect_left(self._sizes, (size * 1.02,))]
        return any(abs(size - other) <= 0.56 * max(place, own) for other, own in near)

    def is_like(self, number: Number, constant: Number) -> bool:
        return abs(abs(number.si) - abs(constant.si)) <= 0.56 * number.last_place(min(self._digits, 4))
