"""The data of one variant as terms, with the symbols that a report prints."""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from sopromat.source.data import Data
from sopromat.source.scope import Scope, Value, names_in, symbol_for
from sopromat.source.text import fold
from sopromat.worksheet import algebra
from sopromat.worksheet import units as u
from sopromat.worksheet.algebra import Formula, Quantity
from sopromat.worksheet.sheet import WorkedSheet
from sopromat.worksheet.terms import PI, Term, formula_of, symbol_of, term
from sopromat.worksheet.units import Unit


class WorkedData(Data):
    """Data that also know their symbols, and list themselves for the report's «Дано»."""

    sheet: WorkedSheet

    def __init__(self, scope: Scope, cells: Sequence[float | None]) -> None:
        self._plain = plain = Data(scope, cells)
        self.sheet = WorkedSheet()
        self._scope, self._cells, self._numbers, self._named = scope, cells, plain._numbers, {}
        self.listed: list[Term] = []
        self.defaults: list[Term] = []
        self.reversed_loads: list[float] = []
        self.meanings: dict[Formula, tuple[float, str]] = {}
        self.rules: dict[str, dict[str, object]] = {}
        self._literals: dict[object, Term] = {}
        self._mentions = Counter(name for value in scope.values for name in value.names)
        self._mentions.update(name for parsed in scope.definitions.values() for name in names_in(parsed.formula))
        absent = {name for name, cell in zip(scope.columns, cells, strict=True) if cell is None}
        symbols = [symbol_for(name) for name in (*scope.names, *scope.sought) if name in scope.used]
        # A Cyrillic А looks like the Latin one that a solution would use.
        self.sheet.taken.update(symbols, map(fold, symbols))
        for name in scope.names:
            if name in scope.used and name not in absent:
                self.listed.append(self._name(name))

    @property
    def plain(self) -> Data:
        return self._plain

    @property
    def constants(self) -> list[Term]:
        """The data that are the same in every variant."""
        varying = {formula_of(self._named[name]) for name in self._scope.columns if name in self._named}

        def varies(formula: Formula | None) -> bool:
            leaves = [] if formula is None else algebra.leaves(formula)
            return any(leaf in varying or varies(getattr(leaf, "definition", None)) for leaf in leaves)

        return [number for number in self.listed if not varies(number.formula)]

    def reader(self, found: Mapping[str, float]) -> Callable[[Value], float]:
        return lambda value: self.given(value, found)

    def __call__(self, value: Value) -> float:
        return Term(self.number(value), formula_of(self.given(value, {})))

    def named(self, value: Value, symbol: str, unit: Unit) -> float:
        return self(value) if value.name else self._once((value, unit), symbol, self(value), unit)

    def state(self, rule: str, **values: object) -> None:
        self.rules[rule] = values

    def explain(self, number: float, meaning: str) -> None:
        self.meanings[formula_of(number)] = (number, meaning)

    def constant(self, value: Value | None, symbol: str, unit: Unit, default: float = math.nan) -> float:
        if value is None:
            if symbol not in self._literals:
                self._literals[symbol] = self.sheet.know(symbol, default, unit)
                self.defaults.append(self._literals[symbol])
            return self._literals[symbol]
        if value.name is None:
            return self.named(value, symbol, unit)
        own = self._name(value.name)
        if self._mentions[value.name] == 1 and own.formula.symbol != symbol:
            self.sheet.taken.discard(own.formula.symbol)
            own.formula.symbol = self.sheet.free(symbol)
        return own

    def magnitude(self, value: Value, stem: str, unit: Unit) -> float:
        size = self(value)
        negative = size < 0
        if negative and algebra.negated(formula_of(size)) is not None:
            size = -size
        formula = formula_of(size)
        if size > 0 and not formula.is_Add and not _has_literal(formula):
            return size
        if negative and size < 0 and value not in self._literals:
            self.reversed_loads.append(self._once(value, self.sheet.fresh(stem), abs(size), unit))
        return self._once(value, self.sheet.fresh(stem), abs(size), unit)

    def stretch(self, start: Value | None, end: Value, number: int) -> float:
        length = super().stretch(start, end, number)
        formula = algebra.collect(formula_of(self(end) - (self(start) if start and self.number(start) else 0)))
        if not _has_literal(formula) and len(algebra.terms(formula)) <= 2:
            return Term(length, formula)
        worked = Term(length, formula) if not _has_literal(formula) else Term(length, Quantity("", length, u.M))
        return self._once(("stretch", number), self.sheet.fresh("l", number), worked, u.M)

    def _once(self, key: object, symbol: str, number: float, unit: Unit) -> Term:
        if key not in self._literals:
            self._literals[key] = _datum(self.sheet.free(symbol), number, unit)
            self.sheet.taken.add(self._literals[key].formula.symbol)
            self.listed.append(self._literals[key])
        return self._literals[key]

    def _name(self, name: str) -> Term:
        named = self._named.get(name)
        if not isinstance(named, Term):
            number = super()._name(name)
            typed = self._scope.columns.get(name)
            if typed is not None:
                named = term(Quantity(symbol_for(name), number, u.usual_unit(typed.dimension), typed=typed))
            else:
                named = _datum(
                    symbol_for(name), number, u.usual_unit(self._scope.definitions[name].dimension or u.NUMBER)
                )
            self._named[name] = named
        return named

    def _in_a_formula(self, number: float) -> float:
        """A speed in revolutions enters a formula as an angular speed, which has a line of its own."""
        speed = formula_of(number)
        if getattr(speed, "typed", None) != u.RPM:
            return number
        own = number if speed.symbol else self._once(("rpm", float(number)), "n", number, u.RAD_PER_S)
        # In this one formula n counts revolutions a minute, and is a pure number.
        count = Quantity(symbol_of(own), float(own) / u.RPM.factor, u.ONE, formula_of(own), u.ONE)
        subscript = symbol_of(own).partition("_")[2]
        return self._once(formula_of(own), f"ω_{subscript}" if subscript else "ω", PI * term(count) / 30, u.RAD_PER_S)

    def _leaf(self, atom: Any) -> float:
        return term(atom) if isinstance(atom, Quantity) else Term(float(atom), algebra.constant(float(atom)))


def _has_literal(formula: Formula) -> bool:
    return any(isinstance(leaf, Quantity) and not leaf.symbol for leaf in algebra.leaves(formula))


def _datum(symbol: str, number: float, unit: Unit) -> Term:
    """A literal keeps the unit it was typed in; anything else keeps its formula."""
    formula = formula_of(number)
    bare = formula if (inner := algebra.negated(formula)) is None else inner
    if bare.is_Number:
        return term(Quantity(symbol, float(number), unit, typed=unit))
    if isinstance(bare, Quantity) and not bare.symbol:
        return term(Quantity(symbol, float(number), unit, typed=bare.typed or unit))
    return term(Quantity(symbol, float(number), unit, formula))
