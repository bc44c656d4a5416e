"""The worksheet: what a solver names, and what it answers."""

import math
from enum import Enum
from itertools import count
from typing import TypeAlias

from sopromat.worksheet.algebra import Quantity
from sopromat.worksheet.terms import PI, Term, anonymous, formula_of, symbol_of, term
from sopromat.worksheet.units import Unit

Answer: TypeAlias = float | int | str | bool | list[float] | list[list[float]] | None


class Remark(Enum):
    """Why a problem, though solved, is a poor one to set. A key for people words it by the member's name."""

    NO_PROFILE = "no profile in the catalogue is strong enough"
    NO_SIZE = "no size in the list is strong enough"
    INCURABLE = "no size can keep the stress within the allowable one"
    TOO_SLENDER = "the member is more slender than the table of φ reaches"
    UNBENT = "there is no bending at all"
    UNLOADED = "no segment carries any load"
    IDLE_BAR = "a bar carries no load"

    @property
    def is_shortage(self) -> bool:
        return self not in (Remark.UNBENT, Remark.UNLOADED, Remark.IDLE_BAR)


class Sheet:
    """A worksheet that keeps numbers only, which is all that a row of a key needs."""

    worked = False
    pi = math.pi

    def __init__(self) -> None:
        self.answers: dict[str, Answer] = {}
        self.remarks: list[Remark] = []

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

    def reserve(self, number: float) -> None:
        """Keep later results from taking this one's symbol."""

    def unnamed(self, value: float, unit: Unit) -> float:
        """A number that stands in a formula with no symbol, such as an ordinate read off a diagram."""
        return value

    def take(self) -> list[float]:
        """What has been named since the last call: the lines of one step."""
        return []


class WorkedSheet(Sheet):
    """A worksheet that also keeps every formula, for the report."""

    worked = True
    pi = PI

    def __init__(self) -> None:
        super().__init__()
        self.quantities: list[Quantity] = []
        # The symbols of the data, which no result may reuse.
        self.taken: set[str] = set()
        self._untaken = 0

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

    def take(self) -> list[float]:
        start, self._untaken = self._untaken, len(self.quantities)
        return [term(quantity) for quantity in self.quantities[start:]]

    def free(self, symbol: str) -> str:
        """The symbol itself, or its nearest kin if the data have taken it."""
        while symbol in self.taken:
            symbol += "′" if "_" in symbol else "_{0}"
        return symbol

    def _record(self, quantity: Quantity) -> Term:
        self.quantities.append(quantity)
        return term(quantity)
