"""What the text says that a drawing must agree with: values, equations of equilibrium and the laws of internal forces.

A place is the number of formulas that stand before something. Names are plain, as a label shows them: M_z1, σ_2.
"""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cached_property, lru_cache
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from audit.arithmetic import Reading
from audit.drawn.shapes import Array
from audit.expressions import OPERATIONS, Expression, Number, Operation, Symbol, Value, evaluate, symbols
from audit.formulas import formulas
from audit.parser import Statement, parse
from audit.tally import Tally
from audit.units import Unreadable

INTERNAL = re.compile(r"(N_|Q_[yz]|[Mm]_[yzкt])(\d+)′*(\(.+\))?")
POINT = r"[^\W\d_][^\W_]*(_\d+)?′*"
_FIGURE = re.compile(r"\\includegraphics\{[^{}]*/([^{}/]*)\.pdf\}")
_SIDE = re.compile(r"(сжат|растянут)\w+[\s~]+вол|(compress|tension|stretch)\w*[\s~]+side")
_LETTERS = {unicodedata.name(letter).split()[-1].lower(): letter for letter in "αβγδεζηθκμνξπρστφχψω"} | {"lambda": "λ"}
_SIGNS = (
    _LETTERS
    | {name.title(): letter.upper() for name, letter in _LETTERS.items()}
    | {"sum": "Σ", "ell": "ℓ", "le ": "≤"}
)
_COMMAND = re.compile(rf"\\(?:var)?({'|'.join(_SIGNS)})|\\[A-Za-z]+|[{{}} ]")


@lru_cache(4096)
def plain(latex: str) -> str:
    return _COMMAND.sub(lambda command: _SIGNS.get(command[1], ""), latex).replace("'", "′")


def names(expression: Expression) -> set[str]:
    return {plain(name) for name in symbols(expression)}


def terms(expression: Expression, sign: int = 1) -> Iterator[tuple[int, Expression]]:
    if isinstance(expression, Operation) and expression.name in ("+", "-", "negate"):
        *first, last = expression.operands
        for operand in first:
            yield from terms(operand, sign)
        yield from terms(last, sign if expression.name == "+" else -sign)
    else:
        yield sign, expression


def calculate(expression: Expression, known: Mapping[str, float | Array]) -> Array:
    """At many points at once."""
    if isinstance(expression, Operation):
        operation = np.power if expression.name == "^" else OPERATIONS[expression.name]
        return np.asarray(operation(*(calculate(one, known) for one in expression.operands)))
    return np.asarray(expression.si if isinstance(expression, Number) else known[plain(expression.name)])


class Equation(NamedTuple):
    """`total` is what follows the Σ: Y, M_A, M_x. A check is a sum that is worked out, and not set equal to zero."""

    total: str
    side: Expression
    place: int
    text: str
    is_check: bool


class Reach(NamedTuple):
    """0 ≤ x ≤ length. `points` are those named before it: the segment's ends, and last the origin of x."""

    variable: str
    length: float
    points: list[str]
    place: int

    @property
    def origin(self) -> str:
        return self.points[-1] if self.points else ""


class Law(NamedTuple):
    """An internal force along its segment or bar. A level one has no `reach`."""

    name: str
    formula: Expression
    known: dict[str, Value]
    reach: Reach | None
    place: int
    text: str

    @property
    def parts(self) -> tuple[str, int]:
        """The force, as a diagram's title names it, and the number of its segment or bar."""
        match = INTERNAL.match(self.name)
        assert match
        return match[1].removesuffix("_"), int(match[2])

    def at(self, shares: Array) -> Array:
        """At shares of the length from the origin."""
        known: dict[str, float | Array] = {name: value.si for name, value in self.known.items()}
        if self.reach:
            known[self.reach.variable] = shares * self.reach.length
        return calculate(self.formula, known) + 0 * shares

    @property
    def doubt(self) -> float:
        """What rounding leaves unsure at the far end, where the terms are largest."""
        far = {self.reach.variable: Value(self.reach.length, 1e-3 * self.reach.length)} if self.reach else {}
        known = self.known | far
        return evaluate(self.formula, {name: known[plain(name)] for name in symbols(self.formula)}, 1e-3).doubt


class Printed:
    """Formulas are parsed only when they are asked for."""

    def __init__(self, reading: Reading, text: str) -> None:
        self._glossary, self.digits, self._text = reading.glossary, reading.digits, text
        self._latex: list[str] = []
        self.figures: dict[str, int] = {}
        pieces = _FIGURE.split(text)
        for piece, figure in zip(pieces[::2], [*pieces[1::2], None], strict=True):
            self._latex += [one.latex for one in formulas(piece, Tally()) if not one.in_answer]
            if figure:
                self.figures[figure] = len(self._latex)
        self._plain = [plain(latex) for latex in self._latex]
        self._results: dict[str, list[tuple[int, Number]]] = {}
        self._heads: dict[str, list[int]] = {}
        for place, line in enumerate(self._plain):
            for head in dict.fromkeys(re.findall(r"(?:^|;)([^=;]+)=", line)):
                self._heads.setdefault(head, []).append(place)

    def _statements(self, place: int) -> list[Statement]:
        try:
            return parse(self._latex[place]) if place < len(self._latex) else []
        except Unreadable:
            return []

    def definitions(self, name: str) -> Iterator[tuple[int, Statement]]:
        for place in self._heads.get(name, ()):
            for statement in self._statements(place):
                if isinstance(head := statement.members[0], Symbol) and plain(head.name) == name:
                    yield place, statement

    def results(self, name: str) -> list[tuple[int, Number]]:
        if name not in self._results:
            ends = [(place, statement.members[-1]) for place, statement in self.definitions(name)]
            self._results[name] = [(place, end) for place, end in ends if isinstance(end, Number)]
        return self._results[name]

    def number(self, name: str, place: int) -> Number | None:
        """The last value before a place; for an unknown, the first after it."""
        results = self.results(name)
        before = [number for own, number in results if own < place]
        return before[-1] if before else results[0][1] if results else None

    def is_found(self, name: str, place: int) -> bool:
        return any(own < place for own, _ in self.results(name))

    def values(self, wanted: set[str], place: int) -> dict[str, Value]:
        numbers = {name: self.number(name, place) for name in wanted}
        return {name: self._glossary.value(number) for name, number in numbers.items() if number is not None}

    def names_in(self, label: str) -> list[str]:
        """The symbols of a label such as 2qa, the longest that the text knows first."""
        known = [name for name in self._heads if name in label and any(self.definitions(name))]
        return re.findall("|".join(map(re.escape, sorted(known, key=len, reverse=True))), label) if known else []

    def power(self, name: str, place: int) -> float | None:
        """Of the metre in a load's unit: 0 for a force, 1 for a couple. None if the symbol is no load's."""
        number = self.number(name, place)
        newtons, metres, *_ = number.unit.powers if number else (0, 0)
        return metres if newtons == 1 and metres > -2 else None

    def is_internal(self, name: str) -> bool:
        """A datum that is named like an internal force stands before the first figure."""
        return bool(INTERNAL.fullmatch(name)) and not self.is_found(name, min(self.figures.values(), default=0))

    def sources(self, name: str) -> set[str]:
        """The symbols of the formula that first gives this one."""
        return next((names(statement.members[1]) for _, statement in self.definitions(name)), set())

    def made_from(self, name: str) -> set[str]:
        likely = (head for head, places in self._heads.items() if head != name and name in self._plain[places[0]])
        return {head for head in likely if name in self.sources(head)}

    def points_before(self, place: int) -> list[str]:
        """The letters that stand alone, as names of points do, since the last formula that says something."""
        lone = takewhile(lambda one: not re.search("[=≤]", one), reversed(self._plain[:place]))
        return [one for one in lone if re.fullmatch(POINT, one) and not re.match("[xs]_", one)][::-1]

    @cached_property
    def equations(self) -> list[Equation]:
        found = []
        for place in (place for place, line in enumerate(self._plain) if "Σ" in line):
            own = self._statements(place)
            for at, statement in enumerate(own):
                head, *rest = statement.members
                if not (rest and isinstance(head, Symbol) and head.name.startswith(r"\sum")):
                    continue
                if isinstance(rest[0], Number):
                    following = [*own[at + 1 :], *self._statements(place + 1)][:1]
                    if not following or following[0].members[1:] != rest[:1]:
                        continue
                    statement, rest = following[0], following[0].members
                found.append(Equation(plain(head.name)[1:], rest[0], place, statement.text, statement is own[at]))
        return found

    @cached_property
    def reaches(self) -> list[Reach]:
        found = []
        for place in (place for place, line in enumerate(self._plain) if line.startswith("0≤")):
            for statement in self._statements(place):
                if len(statement.members) > 2 and isinstance(variable := statement.members[1], Symbol):
                    end = statement.members[-1]
                    known = {name: one.si for name, one in self.values(names(end), place).items()}
                    if names(end) <= known.keys():
                        length = float(calculate(end, known))
                        found.append(Reach(plain(variable.name), length, self.points_before(place), place))
        return found

    @cached_property
    def laws(self) -> list[Law]:
        """In reading order."""
        found = [
            self._law(name, place, statement)
            for name in self._heads
            if self.is_internal(name) and "(" not in name
            for place, statement in self.definitions(name)
        ]
        return sorted(filter(None, found), key=lambda law: law.place)

    def _law(self, name: str, place: int, statement: Statement) -> Law | None:
        formula = statement.members[1]
        own = names(formula)
        reach = next((one for one in reversed(self.reaches) if one.place <= place and one.variable in own), None)
        wanted = own - {reach.variable if reach else ""}
        known = self.values(wanted, place)
        return Law(name, formula, known, reach, place, statement.text) if wanted <= known.keys() else None

    @cached_property
    def moment_side(self) -> int:
        """1 if moments are drawn on the compressed side, as they are where the text is silent; −1 if on the other."""
        said = _SIDE.search(self._text)
        return -1 if said and (said[1] or said[2]) not in ("сжат", "compress") else 1
