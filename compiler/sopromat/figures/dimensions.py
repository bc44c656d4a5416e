"""What a section's drawing dimensions, and in which words: numbers are millimetres."""

import math
from functools import reduce
from itertools import pairwise
from typing import Any

from sopromat.figures.canvas import Point
from sopromat.mechanics.composite import Composite
from sopromat.mechanics.parts import Part
from sopromat.notation import Notation
from sopromat.worksheet import algebra
from sopromat.worksheet.algebra import Formula, Quantity
from sopromat.worksheet.terms import Term, formula_of, label, term, tidy, typed
from sopromat.worksheet.units import MM


def marks_of(notation: Notation, section: Composite, along: int) -> list[Point]:
    """The points that a chain joins. A circle gives its centre, and a polygon that has a table only its extremes."""
    marks = []
    for part in section.parts:
        if part.shape == "circle":
            marks.append((part.marks[1][0], part.marks[0][1]))
        elif part.table and not notation.bare:
            marks += [end(part.marks, key=lambda mark: mark[along]) for end in (min, max)]
        else:
            marks += part.marks
    # One for each coordinate: the nearest to the chain, which runs below or on the right.
    nearest: dict[float, Point] = {}
    for mark in sorted(marks, key=lambda mark: -mark[1] if along == 0 else mark[0]):
        nearest[round(float(mark[along]), 9) + 0.0] = mark
    return [nearest[key] for key in sorted(nearest)]


def diameter_of(part: Part) -> float:
    return part.marks[0][0] - part.marks[2][0]


def texts_for(notation: Notation, length: float, symbolic: bool) -> list[str]:
    """A length's labels, the fullest first. Where a size is still to be found, they are `symbolic`."""
    # A dimension is a datum, and keeps its digits.
    length, number = tidy(length), notation.number(typed(float(length), MM), MM)
    named, literals = _leaves(length)
    if not named or not (symbolic or notation.bare):
        return [f"{label(length)} = {number}", number] if len(named) == 1 and not literals else [number]
    return [label(in_millimetres(length))]


def in_millimetres(length: float) -> float:
    """Its formula with the literal lengths as bare numbers, and added up."""

    def leaf(atom: Any) -> float:
        if isinstance(atom, Quantity) and atom.symbol:
            return term(atom)
        is_length = isinstance(atom, Quantity) and atom.unit.dimension == MM.dimension
        return float(getattr(atom, "value", atom)) / (MM.factor if is_length else 1)

    parts = [algebra.evaluate(one, leaf) for one in algebra.terms(formula_of(tidy(length)))]
    named: list[Formula] = [one.formula for one in parts if isinstance(one, Term)]
    rest = algebra.constant(round(sum(one for one in parts if not isinstance(one, Term)), 6))
    ordered = sorted([*named, rest], key=lambda one: algebra.negated(one) is not None)
    return Term(math.nan, reduce(algebra.add, ordered))


def shows_number(length: float, symbolic: bool) -> bool:
    named, literals = _leaves(tidy(length))
    return bool(length) and (bool(literals) or not named or not symbolic)


def has_numbers(notation: Notation, section: Composite, symbolic: bool) -> bool:
    """Whether any dimension is a number, so that the caption must name the unit."""
    lengths = [diameter_of(part) for part in section.parts if part.shape == "circle"]
    for along in (0, 1):
        lengths += [b[along] - a[along] for a, b in pairwise(marks_of(notation, section, along))]
    return any(shows_number(length, bool(symbolic)) for length in lengths)


def corner_rows(notation: Notation, part: Part, symbolic: bool, columns: int) -> list[list[str]]:
    """A polygon's table of corners, as markup: number, z and y, in `columns` blocks side by side."""
    cells = [
        [str(number), *(texts_for(notation, at, symbolic)[-1] if at else "0" for at in corner)]
        for number, corner in enumerate(part.marks, 1)
    ]
    height = math.ceil(len(cells) / columns)
    cells += [["", "", ""]] * (height * columns - len(cells))
    return [[cell for own in cells[row::height] for cell in own] for row in range(height)]


def _leaves(length: float) -> tuple[list[Quantity], list[Quantity]]:
    """Those with a symbol, and the literal lengths."""
    quantities = [leaf for leaf in algebra.leaves(formula_of(length)) if leaf.is_Symbol]
    literals = [leaf for leaf in quantities if not leaf.symbol and leaf.unit.dimension.length]
    return [leaf for leaf in quantities if leaf.symbol], literals
