"""The numbers of one variant, as a solver reads them for a key."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from sopromat.errors import Refusal
from sopromat.messages import Message, msg
from sopromat.source.expressions import MAX_MAGNITUDE
from sopromat.source.scope import Scope, Value
from sopromat.worksheet import algebra
from sopromat.worksheet import units as u
from sopromat.worksheet.algebra import Formula, Quantity
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.units import Unit


class Data:
    """`cells` are the variant's columns in SI; None is a dash."""

    # Whether doubts are listened for. A key's rows need not look for any.
    is_watched = False

    def __init__(self, scope: Scope, cells: Sequence[float | None]) -> None:
        self.sheet = Sheet()
        self._scope, self._cells = scope, cells
        self._named: dict[str, float] = {}
        try:
            self._numbers = [float(number) for number in scope.compiled(*[cell or 0.0 for cell in cells])]
            sound = sum(map(abs, self._numbers)) < MAX_MAGNITUDE
        except (ArithmeticError, TypeError, ValueError):
            sound = False
        if not sound:
            # One by one, to find the value at fault.
            self._numbers = [1.0 if value.late else float(self.given(value, {})) for value in scope.values]
        for value in scope.positive:
            if self._numbers[value.index] <= 0:
                raise not_positive(value)

    @property
    def plain(self) -> "Data":
        """The same data in floats, for trials that the report does not show."""
        return self

    def number(self, value: Value) -> float:
        """A plain float, for decisions and drawings."""
        if value.late:
            raise Refusal(
                msg("this value depends on the size that is still to be found"), msg("use given names only"), value
            )
        return self._numbers[value.index]

    def glance(self, value: Value) -> float:
        """A value that is only weighed for a warning, and so does not count as used."""
        return self._numbers[value.index]

    def __call__(self, value: Value) -> float:
        """The value, with its formula in the given names."""
        return self.number(value)

    def is_area(self, sought: str) -> bool:
        return self._scope.sought[sought] == u.AREA

    def given(self, value: Value, found: Mapping[str, float]) -> float:
        """The value, once the sought names in it are `found`."""
        return self._work_out(value.formula, found, value)

    def reader(self, found: Mapping[str, float]) -> Callable[[Value], float]:
        """`given` for many values at once."""
        numbers = self._numbers
        try:
            if found:
                late = (found.get(name, math.nan) for name in self._scope.sought)
                numbers = self._scope.compiled_late(*[cell or 0.0 for cell in self._cells], *late)
        except (ArithmeticError, TypeError, ValueError):
            numbers = [math.nan] * len(numbers)

        def read(value: Value) -> float:
            number = numbers[value.index]
            sound = isinstance(number, int | float) and abs(number) < MAX_MAGNITUDE and (found or not value.late)
            return float(number) if sound else self.given(value, found)

        return read

    def named(self, value: Value, symbol: str, unit: Unit) -> float:
        """The value under the author's name for it, or else under `symbol`."""
        return self.number(value)

    def doubt(self, message: Message, mend: Message, at: object) -> None:
        """A warning on the line of `at`, which is as a refusal's. It changes no result."""
        self.sheet.doubts.append(Refusal(message, mend, at))

    def state(self, rule: str, **values: object) -> None:
        """For a rule of the method on which an answer depends, so that the task sheet has it. `rule` names a phrase."""

    def explain(self, number: float, meaning: str) -> None:
        """For a datum whose symbol alone would not say what it is. `meaning` names a phrase."""

    def constant(self, value: Value | None, symbol: str, unit: Unit, default: float = math.nan) -> float:
        """The value under its customary symbol, whatever the author called it."""
        return default if value is None else self.number(value)

    def magnitude(self, value: Value, stem: str, unit: Unit) -> float:
        """A load's absolute value; a literal is numbered after `stem`."""
        return abs(self.number(value))

    def stretch(self, start: Value | None, end: Value, number: int) -> float:
        """The length of segment `number`, from the positions of its ends."""
        return self.number(end) - (self.number(start) if start else 0.0)

    def _name(self, name: str) -> float:
        if name not in self._named:
            if name in self._scope.columns:
                self._named[name] = self._cells[list(self._scope.columns).index(name)] or 0.0
            else:
                self._named[name] = self._work_out(self._scope.definitions[name].formula, {}, ("given", name))
        return self._named[name]

    def _leaf(self, atom: Any) -> float:
        return atom.value if isinstance(atom, Quantity) else float(atom)

    def _in_a_formula(self, number: float) -> float:
        return number

    def _work_out(self, formula: Formula, found: Mapping[str, float], blame: object) -> float:
        def as_factor(number: float) -> float:
            return number if formula.is_Atom else self._in_a_formula(number)

        def leaf(atom: Any) -> float:
            if isinstance(atom, Quantity) or not atom.is_Symbol:
                return as_factor(self._leaf(atom))
            if atom.name in self._scope.sought and atom.name not in found:
                raise Refusal(
                    msg('"{name}" has no value here', name=atom.name),
                    msg("use it in the section that finds it, or that has just one profile"),
                    blame,
                )
            return found[atom.name] if atom.name in found else as_factor(self._name(atom.name))

        try:
            result: float = algebra.evaluate(formula, leaf)
            if math.fabs(result) < MAX_MAGNITUDE:
                return result
        except Refusal:
            raise
        except (ArithmeticError, TypeError, ValueError):
            pass
        raise Refusal(
            msg("the value cannot be worked out"),
            msg("look for a division by zero, a negative root or a huge power"),
            blame,
        )


def not_positive(value: Value) -> Refusal:
    return Refusal(msg("the value must be greater than zero"), msg("correct it, or the names that it uses"), value)
