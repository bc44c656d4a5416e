"""The line `symbol = formula = numbers = result unit`, and its kin. Templates call these by name."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import sympy as sp
from markupsafe import Markup

from sopromat.mechanics.diagram import TIE
from sopromat.notation import Notation
from sopromat.report import breaking, tex
from sopromat.report.breaking import Piece
from sopromat.report.formula import Printer
from sopromat.report.substitution import (
    MOST_EXTRA_DIGITS,
    Numbers,
    digits_to_convert,
    enough_digits,
    measure,
    symbolic,
    system_for,
    vanishing_digits,
)
from sopromat.worksheet import algebra
from sopromat.worksheet import units as u
from sopromat.worksheet.algebra import Formula, Quantity
from sopromat.worksheet.terms import formula_of
from sopromat.worksheet.units import Unit

_RELATIONS = {"=": "=", "≥": r"\ge", "≤": r"\le"}
# A taller block could not break across pages.
_ROWS_IN_A_BLOCK = 4


@dataclass
class Line:
    pieces: list[Piece]

    def add(self, sign: str, pieces: list[Piece] | str) -> "Line":
        head, *tail = [Piece("", pieces)] if isinstance(pieces, str) else pieces
        self.pieces += [Piece(sign if self.pieces else "", head.text), *tail]
        return self

    @property
    def text(self) -> str:
        return " ".join(f"{sign} {text}".strip() for sign, text in self.pieces)


def quantity_of(number: float) -> Quantity:
    formula = formula_of(number)
    assert isinstance(formula, Quantity), f"{formula} has no name on the worksheet"
    return formula


def _is_one_value(formula: Formula) -> bool:
    """F, −F or |F|, whose numbers would only repeat the result."""
    if formula.func is sp.Abs or algebra.negated(formula) is not None:
        return _is_one_value(formula.args[-1])
    return bool(formula.is_Atom)


@dataclass(frozen=True)
class Lines:
    """`room` is the width of the text in ems."""

    notation: Notation
    room: float
    repeat_sign: bool

    def eq(
        self,
        number: float,
        relation: str = "=",
        also: Unit | None = None,
        above: float | None = None,
        valued: float | None = None,
    ) -> Line:
        """The whole line. `also` converts the result once more; `above` is a value that it must be seen to exceed.

        The numbers come from `valued`, if that is given: the same quantity, with some parts of its formula worked out.
        """
        quantity = quantity_of(number)
        line = Line([]).add("", self._symbol(quantity))
        formula, unit, sign = quantity.definition, quantity.unit, _RELATIONS[relation]
        if formula is None or (formula.is_Number and not formula):
            return line.add(sign, measure(self.notation, number, unit) if number else "0")
        named = any(getattr(leaf, "symbol", "") for leaf in algebra.leaves(formula))
        if named and self._in_symbols(formula) != line.pieces:
            line.add(sign, self._in_symbols(formula))
            sign = "="
        formula = formula if valued is None else quantity_of(valued).definition
        if math.isnan(number):
            numbers = self._in_numbers(formula, Numbers(self.notation, system_for(formula, unit)))
            return line if numbers == self._in_symbols(formula) else line.add("=", numbers)
        extra = 0 if above is None else self._digits_to_tell_apart(number, above, unit)
        if also:
            extra = max(extra, digits_to_convert(self.notation, number, unit))
        self._substitute(line, sign, formula, number, unit, extra)
        return line.add("=", measure(self.notation, number, also)) if also and number else line

    def _substitute(self, line: Line, sign: str, formula: Formula, number: float, unit: Unit, extra: int = 0) -> None:
        if _is_one_value(formula):
            line.add(sign, measure(self.notation, number, unit, extra) if number else "0")
            return
        if not number:
            numbers, exact = vanishing_digits(self.notation, formula, unit)
            line.add(sign, self._in_numbers(formula, numbers)).add("=" if exact else r"\approx", "0")
            return
        numbers = enough_digits(self.notation, formula, number, unit, extra)
        line.add(sign, self._in_numbers(formula, numbers))
        if unit == u.PERCENT:
            line.add(r"\cdot", r"100\,\%")
        decimal, first_unit = Numbers(self.notation, numbers.system, extra).decimal(number, unit)
        if first_unit != unit and unit not in (u.PERCENT, u.DEGREE):
            line.add("=", tex.number(self.notation, decimal) + tex.unit(self.notation, first_unit))
        line.add("=", measure(self.notation, number, unit, extra))

    def rule(self, number: float, limit: float | None = None) -> Line:
        """A quantity's formula in symbols alone, as a definition or, with `limit`, as a condition."""
        quantity = quantity_of(number)
        line = Line([]).add("", self._symbol(quantity)).add("=", self._in_symbols(quantity.definition))
        return line if limit is None else line.add(r"\le", self._in_symbols(formula_of(limit)))

    def balance(self, name: str, left_side: float) -> Line:
        """ΣY = 0; the terms = 0"""
        line = Line([]).add("", self._sum(name) + " = 0")
        return line.add(r";\quad", self._in_symbols(formula_of(left_side))).add("=", "0")

    def equation_of(self, left_side: float, right_side: float) -> Line:
        """An equation in symbols."""
        return (
            Line([]).add("", self._in_symbols(formula_of(left_side))).add("=", self._in_symbols(formula_of(right_side)))
        )

    def check(self, name: str, vanishing: float, unit: Unit, valued: float | None = None) -> Line:
        """ΣY = the terms = their numbers = 0"""
        line, formula = Line([]).add("", self._sum(name)), formula_of(vanishing)
        if formula.is_Number:
            return line.add("=", "0")
        numbers = formula if valued is None else formula_of(valued)
        self._substitute(line.add("=", self._in_symbols(formula)), "=", numbers, vanishing, unit)
        return line

    def zero(self, left_side: float) -> Line:
        """An equation in numbers and its unknown."""
        formula = formula_of(left_side)
        return (
            Line([]).add("", self._in_numbers(formula, Numbers(self.notation, system_for(formula, u.KN)))).add("=", "0")
        )

    def between(self, x: float, length: float) -> Line:
        """0 ≤ x ≤ a = 2 м"""
        line = Line([]).add("", "0").add(r"\le", self._in_symbols(formula_of(x)))
        return line.add(r"\le", self._in_symbols(formula_of(length))).add("=", measure(self.notation, length, u.M))

    def compare(self, number: float, limit: float, unit: Unit) -> Line:
        """σ = 154,1 МПа < [σ] = 160 МПа, with as many digits as it takes to see that."""
        line = Line([]).add("", self._in_symbols(formula_of(number)))
        named = not formula_of(limit).is_Number
        if math.isclose(number, limit, rel_tol=TIE):
            line.add("=", measure(self.notation, number, unit))
            return line.add("=", self._in_symbols(formula_of(limit))) if named else line
        extra = self._digits_to_tell_apart(number, limit, unit)
        line.add("=", measure(self.notation, number, unit, extra))
        sign = "<" if number < limit else ">"
        if named:
            line.add(sign, self._in_symbols(formula_of(limit)))
        return line.add("=" if named else sign, measure(self.notation, limit, unit, extra))

    def datum(self, number: float) -> Line:
        """A given value as it was typed, and in the unit of the working where that is another."""
        quantity = quantity_of(number)
        if quantity.definition is not None:
            return self.eq(number)
        typed, unit = quantity.typed or quantity.unit, quantity.unit
        line = Line([]).add("", self._symbol(quantity)).add("=", measure(self.notation, number, typed))
        if typed.dimension.force and typed.dimension == unit.dimension and not math.isclose(typed.factor, unit.factor):
            line.add("=", measure(self.notation, number, unit))
        return line

    def show(self, *items: Any, end: str = ".") -> Markup:
        """Each line on a row of its own. An item is a line, a named quantity, or a list of these."""
        lines = list(self._lines(items))
        return self._display([[line] for line in lines], end)

    def row(self, *items: Any, end: str = ".") -> Markup:
        """As many lines on a row as fit."""
        groups: list[list[Line]] = []
        for line in self._lines(items):
            if groups and sum(breaking.width(one.text) + 1.5 for one in (*groups[-1], line)) < self.room - 2:
                groups[-1].append(line)
            else:
                groups.append([line])
        return self._display(groups, end)

    def inline(self, line: Line) -> Markup:
        return Markup(rf"\({line.text}\)")

    def s(self, thing: float | str) -> Markup:
        """A symbol, or a short formula in symbols, within a sentence."""
        text = tex.symbol(self.notation, thing) if isinstance(thing, str) else self._symbols.write(formula_of(thing))
        return Markup(rf"\({text}\)")

    def n(self, number: float, unit: Unit | None = None, bare: bool = False) -> Markup:
        """A value with its unit, or `bare` without it, within a sentence or a table."""
        unit = unit or quantity_of(number).unit
        text = tex.number(self.notation, self.notation.rounded(number, unit))
        return Markup(rf"\({text if bare or not number else measure(self.notation, number, unit)}\)")

    def v(self, number: float, unit: Unit | None = None, name: str | None = None) -> Markup:
        """symbol = value unit, within a sentence."""
        return Markup(f"{self.s(name or number)[:-2]} = {self.n(number, unit)[2:]}")

    def _display(self, groups: list[list[Line]], end: str) -> Markup:
        blocks = []
        for index, group in enumerate(groups):
            line = Line([])
            for one in group:
                line.add(r";\quad", one.pieces)
            rows = breaking.rows(line.pieces, self.room, self.repeat_sign)
            mark = end if index == len(groups) - 1 else ";"
            rows[-1] += rf"\text{{{mark}}}" if mark else ""
            for start in range(0, len(rows), _ROWS_IN_A_BLOCK):
                block = " \\\\\n".join(rows[start : start + _ROWS_IN_A_BLOCK])
                blocks.append(
                    rf"\[ {block} \]"
                    if "\n" not in block
                    else f"\\[ \\begin{{gathered}}\n{block}\n\\end{{gathered}} \\]"
                )
        return Markup("\n".join(blocks))

    def _lines(self, items: Iterable[Any]) -> Iterator[Line]:
        for item in items:
            if isinstance(item, Line):
                yield item
            elif isinstance(item, float):
                yield self.eq(item)
            elif item is not None and item is not False:
                yield from self._lines(item)

    @property
    def _symbols(self) -> Printer:
        return Printer(self.notation, lambda quantity, _: symbolic(self.notation, quantity))

    def _symbol(self, quantity: Quantity) -> str:
        return tex.symbol(self.notation, quantity.symbol)

    def _sum(self, name: str) -> str:
        return rf"\sum {tex.symbol(self.notation, name)}"

    def _in_symbols(self, formula: Formula) -> list[Piece]:
        return breaking.pieces(self._symbols, formula, self.room - 4)

    def _in_numbers(self, formula: Formula, numbers: Numbers) -> list[Piece]:
        return breaking.pieces(Printer(self.notation, numbers.leaf), formula, self.room - 4)

    def _digits_to_tell_apart(self, one: float, other: float, unit: Unit) -> int:
        for extra in range(MOST_EXTRA_DIGITS):
            if self.notation.rounded(one, unit, extra).value != self.notation.rounded(other, unit, extra).value:
                return extra
        return 0
