"""The worksheet: what a solver names, and what it answers."""

import math
import re
from enum import Enum
from itertools import count
from types import TracebackType
from typing import NamedTuple

from sopromat.errors import Refusal
from sopromat.messages import msg
from sopromat.worksheet.algebra import Quantity
from sopromat.worksheet.answers import Answer, Answers, Heading, Result
from sopromat.worksheet.terms import PI, Term, anonymous, formula_of, is_derived, symbol_of, term
from sopromat.worksheet.units import Unit

_DRESSED = re.compile(r"([^^(]+_\{[^}]*\})(\^\{.*|\(.*)")


class Remark(Enum):
    """Why a problem, though solved, is a poor one to set. A key for people words it by the member's name."""

    NO_PROFILE = msg("no profile in the catalogue is strong enough")
    NO_SIZE = msg("no size in the list is strong enough")
    INCURABLE = msg("no size can keep the stress within the allowable one")
    TOO_SLENDER = msg("the member is more slender than the table of φ reaches")
    UNBENT = msg("there is no bending at all")
    UNLOADED = msg("no segment carries any load")
    IDLE_BAR = msg("a bar carries no load")

    @property
    def is_shortage(self) -> bool:
        return self not in (Remark.UNBENT, Remark.UNLOADED, Remark.IDLE_BAR)


class Task(NamedTuple):
    """What a step that was done answers: a phrase for the list of what is required, and the values that it takes."""

    phrase: str
    values: dict[str, object]


class Sought(str):
    """The symbol of a size that the author named in `find`. No other quantity may take it."""


class Step(list[float]):
    """The lines that were named within one `with sheet.step()`, without those of the steps inside it."""

    def __init__(self, open_steps: list["Step"] | None = None) -> None:
        self._open_steps = open_steps

    def __enter__(self) -> "Step":
        if self._open_steps is not None:
            self._open_steps.append(self)
        return self

    def __exit__(self, *_: type[BaseException] | BaseException | TracebackType | None) -> None:
        if self._open_steps is not None:
            self._open_steps.pop()

    @property
    def derived(self) -> list[float]:
        """Those that a formula gives, and not a table or a default."""
        return [line for line in self if is_derived(line)]


# A key prints no lines, so all of its steps are this one, which stays empty.
_UNWRITTEN = Step()


class Sheet:
    """A worksheet that keeps numbers only, which is all that a row of a key needs."""

    worked = False
    pi = math.pi

    def __init__(self) -> None:
        self.headings: dict[str, Heading] = {}
        self.results: dict[str, Result] = {}
        self.remarks: list[Remark] = []
        # What was solved as written, though it looks like a slip or rests on a default that the data contradict.
        self.doubts: list[Refusal] = []

    @property
    def answers(self) -> list[Answer]:
        return [Answer(self.headings[name], result) for name, result in self.results.items()]

    def answer(self, answers: Answers, owner: str | None = None) -> None:
        """`owner` is the section or the bar to which they belong."""
        headings, results = self.headings, self.results
        for heading, result in answers.items():
            own = heading.within(owner) if owner else heading
            if (holder := headings.get(own.name, own)) is not own and not holder.is_like(own):
                own = self._settle_clash(holder, own)
            headings[own.name], results[own.name] = own, result

    def _settle_clash(self, holder: Heading, newcomer: Heading) -> Heading:
        """Of two answers of one name, that which the author named gives way. Returns the newcomer's heading."""
        moved = (newcomer if newcomer.about and (newcomer.is_size or not holder.is_size) else holder).aside()
        if moved.is_like(holder):
            self.headings[moved.name], self.results[moved.name] = moved, self.results[holder.name]
        message = msg(
            'two answers would be named "{name}", so that of "{about}" is "{moved}"',
            name=holder.name,
            about=moved.about,
            moved=moved.name,
        )
        self.doubts.append(
            Refusal(message, msg("give the size or the point another name"), "section" if moved.is_size else "scheme")
        )
        return newcomer if moved.is_like(holder) else moved

    def find(self, heading: Heading, formula: float) -> float:
        """Name the result of a formula as its answer is named."""
        return formula

    def read(self, heading: Heading, value: float) -> float:
        """Name a value from a diagram or a table as its answer is named."""
        return value

    def let(self, symbol: str, formula: float, unit: Unit) -> float:
        """Name the result of a formula."""
        return formula

    def know(self, symbol: str, value: float, unit: Unit) -> float:
        """Name a value that is read from a table or a diagram, or is adopted."""
        return value

    def variable(self, symbol: str, unit: Unit) -> float:
        """A symbol with no value: a running coordinate or an unknown."""
        return math.nan

    def fresh(self, stem: str, first: int = 1) -> str:
        """The first of F₁, F₂, … that is not taken."""
        return stem

    def free(self, symbol: str) -> str:
        return symbol

    def reserve(self, number: float) -> None:
        """Keep later results from taking this one's symbol."""

    def unnamed(self, value: float, unit: Unit) -> float:
        """A number that stands in a formula with no symbol, such as an ordinate read off a diagram."""
        return value

    def did(self, phrase: str, **values: object) -> None:
        """Called by a step once it is done, so that the list of tasks cannot promise what the solution leaves out."""

    def step(self) -> Step:
        """A scope that gathers the lines named in it."""
        return _UNWRITTEN


class WorkedSheet(Sheet):
    """A worksheet that also keeps every formula, for the report."""

    worked = True
    pi = PI

    def __init__(self) -> None:
        super().__init__()
        self.quantities: list[Quantity] = []
        # The symbols of the data, which no result may reuse.
        self.taken: set[str] = set()
        self.tasks: list[Task] = []
        self._open_steps: list[Step] = []

    def did(self, phrase: str, **values: object) -> None:
        if Task(phrase, values) not in self.tasks:
            self.tasks.append(Task(phrase, values))

    def find(self, heading: Heading, formula: float) -> Term:
        return self.let(heading.symbol, formula, heading.unit)

    def read(self, heading: Heading, value: float) -> Term:
        return self.know(heading.symbol, value, heading.unit)

    def let(self, symbol: str, formula: float, unit: Unit) -> Term:
        return self._record(Quantity(self.free(symbol), float(formula) + 0.0, unit, formula_of(formula)))

    def know(self, symbol: str, value: float, unit: Unit) -> Term:
        return self._record(Quantity(self.free(symbol), float(value) + 0.0, unit))

    def variable(self, symbol: str, unit: Unit) -> Term:
        return term(Quantity(self.free(symbol), math.nan, unit))

    def fresh(self, stem: str, first: int = 1) -> str:
        return next(symbol for number in count(first) if (symbol := f"{stem}_{{{number}}}") not in self.taken)

    def reserve(self, number: float) -> None:
        self.taken.add(symbol_of(number))

    def unnamed(self, value: float, unit: Unit) -> float:
        return anonymous(value, unit)

    def step(self) -> Step:
        return Step(self._open_steps)

    def free(self, symbol: str) -> str:
        """The symbol itself, or its nearest kin if the data have taken it. x₁* and N₁(0) follow x₁ and N₁."""
        if isinstance(symbol, Sought):
            return symbol
        dressed = _DRESSED.fullmatch(symbol)
        stem, dress = dressed.groups() if dressed and symbol not in self.taken else (symbol, "")
        while stem in self.taken:
            stem += "′" if "_" in stem else "_{0}"
        return stem + dress

    def _record(self, quantity: Quantity) -> Term:
        self.quantities.append(quantity)
        if self._open_steps:
            self._open_steps[-1].append(term(quantity))
        return term(quantity)
