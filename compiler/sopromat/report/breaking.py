"""No engine breaks a long formula, so we do: at =, then at + and −, and at last between factors."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, takewhile
from typing import NamedTuple

import sympy as sp

from sopromat.report.formula import Printer
from sopromat.worksheet import algebra
from sopromat.worksheet.algebra import Formula

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S")
_SCRIPT = 0.74
# In ems of Computer Modern, with the space that the sign takes on both sides.
_WIDTHS = {
    "=": 1.34, "<": 1.34, ">": 1.34, r"\le": 1.34, r"\ge": 1.34, r"\approx": 1.34, "+": 1.23, "-": 1.23,
    r"\times": 1.23, r"\cdot": 0.73, "(": 0.39, ")": 0.39, "[": 0.28, "]": 0.28, "|": 0.28, ",": 0.3, ".": 0.28,
    ";": 0.45, r"\ ": 0.33, r"\,": 0.17, r"\quad": 1.0, r"\left": 0.35, r"\right": 0.35, r"\sum": 1.65,
    r"\sqrt": 1.05, r"\text": 0.0, r"\operatorname": 0.35, r"\%": 0.85, "M": 1.08, "W": 1.08, "m": 0.88,
}  # fmt: skip
_OPERATORS = ("+", "-", "/", r"\cdot")
_OPEN, _CLOSE = r"\Bigl(", r"\Bigr)"


class Piece(NamedTuple):
    """A row may break at `sign`, the relation or operator before `text`."""

    sign: str
    text: str


@lru_cache(maxsize=4096)
def width(latex: str) -> float:
    """About how many ems a formula takes; never much less than it does."""
    tokens = iter(_TOKEN.findall(latex))
    return _group(tokens)


def _group(tokens: Iterator[str]) -> float:
    total = 0.0
    for token in tokens:
        if token == "}":
            break
        total += _token(token, tokens)
    return total


def _token(token: str, tokens: Iterator[str]) -> float:
    if token == "{":
        return _group(tokens)
    if token in (r"\frac", r"\dfrac"):
        return max(_token(next(tokens), tokens), _token(next(tokens), tokens)) + 0.25
    if token in "_^":
        return _SCRIPT * _token(next(tokens), tokens) + 0.05
    return _WIDTHS.get(token, 0.5 if token.isdigit() else 0.82 if token.isupper() else 0.6)


def pieces(printer: Printer, formula: Formula, room: float, first: bool = True) -> list[Piece]:
    """The formula whole, if it fits in a row, or else in the largest parts that do."""
    text = printer.write(formula, first)
    if width(text) <= room or formula.is_Atom:
        return [Piece("", text)]
    if formula.is_Add or algebra.negated(formula) is not None:
        found: list[Piece] = []
        for sign, part in printer.signed_terms(formula):
            head, *tail = _operand(printer, part, room - 2, first and not found and sign == "+")
            found += [Piece(sign, head.text) if found else Piece("", sign.strip("+") + head.text), *tail]
        return found
    if (parts := algebra.fraction(formula)) is not None:
        above, below = parts
        if above is not sp.S.One and width(printer.write(below)) < room - 2:
            return pieces(printer, algebra.multiply(algebra.divide(sp.S.One, below), above), room)
        head, *tail = _enclosed(printer, below, room)
        return [*_operand(printer, above, room, first), Piece("/", head.text), *tail]
    if formula.is_Mul:
        found = []
        for factor in formula.args:
            head, *tail = _operand(printer, factor, room, first and not found)
            found += [Piece(r"\cdot" if found else "", head.text), *tail]
        return found
    if formula.is_Pow:
        return _enclosed(printer, formula.base, room, after=f"^{{{formula.exp}}}")
    if formula.func is sp.Abs:
        return _enclosed(printer, formula.args[0], room, r"\Bigl|", r"\Bigr|")
    name = "" if formula.func is sp.UnevaluatedExpr else printer.notation.words[formula.func.__name__]
    return _enclosed(printer, formula.args[0], room, rf"\operatorname{{{name}}}{_OPEN}" if name else _OPEN)


def _operand(printer: Printer, formula: Formula, room: float, first: bool) -> list[Piece]:
    if not formula.is_Add:
        return pieces(printer, formula, room, first)
    text = printer.term(formula, first)
    return [Piece("", text)] if width(text) <= room else _enclosed(printer, formula, room)


def _enclosed(
    printer: Printer, formula: Formula, room: float, opening: str = _OPEN, closing: str = _CLOSE, after: str = ""
) -> list[Piece]:
    found = pieces(printer, formula, room - 3)
    found[0] = Piece("", opening + found[0].text)
    found[-1] = Piece(found[-1].sign, found[-1].text + closing + after)
    return found


def rows(line: list[Piece], room: float, repeat_sign: bool) -> list[str]:
    """Fill rows with pieces. Russian typesetting ends a broken row with the sign that begins the next."""
    filled = [line[0].text]
    for at, (sign, text) in enumerate(line[1:], 1):
        joined = f"{filled[-1]} {sign} {text}"
        # A side of an equation that is itself broken starts a row, unless that leaves the symbol alone.
        rest = takewhile(lambda piece: piece.sign in _OPERATORS, line[at + 1 :]) if sign == "=" and at > 1 else ()
        if width(" ".join([joined, *chain(*rest)])) <= room - 1.5:
            filled[-1] = joined
        elif sign.endswith("quad"):
            filled[-1] += sign.removesuffix(r"\quad")
            filled.append(text)
        else:
            sign = r"\times" if sign == r"\cdot" else sign
            filled[-1] += f" {sign}{{}}" if repeat_sign else ""
            filled.append(f"{{}}{sign} {text}")
    return filled
