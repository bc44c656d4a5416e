"""A formula's tree as LaTeX, in symbols or in numbers. Brackets follow from the tree, so none can be lost."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple

import sympy as sp

from sopromat.notation import Notation
from sopromat.report import tex
from sopromat.worksheet import algebra
from sopromat.worksheet.algebra import Formula, Quantity
from sopromat.worksheet.digits import significant

_TRIGONOMETRY = (sp.sin, sp.cos, sp.tan)


class Leaf(NamedTuple):
    """`bare` leaves can take an exponent with no brackets."""

    text: str
    numeric: bool
    bare: bool = True


@dataclass(frozen=True)
class Printer:
    """`leaf` writes a quantity; it is told whether that stands inside a sine or its kin."""

    notation: Notation
    leaf: Callable[[Quantity, bool], Leaf]
    in_angle: bool = False

    def write(self, formula: Formula, first: bool = True) -> str:
        """`first` says that no sign stands before the formula, so that a negative number needs no brackets."""
        if formula.is_Atom:
            text = self._atom(formula).text
            return f"({text})" if text.startswith("-") and not first else text
        if formula.is_Add:
            parts = enumerate(self.signed_terms(formula))
            return "".join(
                (f" {sign} " if index else sign.strip("+")) + self.term(part, first and not index and sign == "+")
                for index, (sign, part) in parts
            )
        if (inner := algebra.negated(formula)) is not None:
            text = "-" + self.term(inner, False)
            return text if first else bracketed(text)
        if (parts_of := algebra.fraction(formula)) is not None:
            above, below = (self.write(part).replace(r"\frac", r"\dfrac") for part in parts_of)
            return rf"\frac{{{above}}}{{{below}}}"
        if formula.is_Mul:
            return self._product(formula, first)
        if formula.is_Pow:
            return self._power(formula)
        return self._function(formula)

    def signed_terms(self, formula: Formula) -> list[tuple[str, Formula]]:
        inners = [(part, algebra.negated(part)) for part in algebra.terms(formula)]
        return [("+", part) if inner is None else ("-", inner) for part, inner in inners]

    def term(self, formula: Formula, first: bool) -> str:
        """A term of a sum, or a factor: a sum in this place takes brackets."""
        return bracketed(self.write(formula)) if formula.is_Add else self.write(formula, first)

    def _atom(self, atom: Formula) -> Leaf:
        if isinstance(atom, Quantity):
            return self.leaf(atom, self.in_angle)
        decimal = significant(float(atom), 6, 9)
        return Leaf(tex.number(self.notation, decimal), True, not decimal.exponent)

    def _product(self, formula: Formula, first: bool) -> str:
        text, previous = "", None
        for factor, following in zip_longest(formula.args, formula.args[1:]):
            written = self.term(factor, first and previous is None)
            if written == "1" and following is not None and not self._is_numeric(following):
                continue
            if written.startswith("10^") and text[-1:].isdigit():
                # π·d³ with d = 10 must not read as the one number 3,142·10³.
                written = bracketed(written)
            if previous is not None:
                text += r" \cdot " if self._needs_dot(previous, factor) else " "
            text, previous = text + written, factor
        return text

    def _needs_dot(self, left: Formula, right: Formula) -> bool:
        base = right.base if right.is_Pow and right.exp.is_Integer else right
        if base.is_Add or (right.is_Pow and not right.exp.is_Integer) or right.func in _TRIGONOMETRY:
            return (self._is_numeric(left) and not left.is_Number) or (not left.is_Atom and not left.is_Add)
        if (not base.is_Atom and base.func is not sp.Abs) or self._is_numeric(base):
            return True
        leftmost = left.base if left.is_Pow and left.exp.is_Integer else left
        return (
            not leftmost.is_Atom
            or leftmost == base
            or any(mark in self._atom(leftmost).text for mark in ("(", "Delta"))
        )

    def _is_numeric(self, formula: Formula) -> bool:
        return self._atom(algebra.leaves(formula)[0]).numeric

    def _power(self, formula: Formula) -> str:
        base, exponent = formula.base, formula.exp
        if exponent.p == 1:
            degree = "" if exponent.q == 2 else f"[{exponent.q}]"
            return rf"\sqrt{degree}{{{self.write(base)}}}"
        text = self.write(base)
        single = self._single(base)
        if not (single and single.bare and not text.startswith("-")):
            text = bracketed(text)
        return f"{text}^{{{exponent}}}"

    def _single(self, formula: Formula) -> Leaf | None:
        """The one leaf that a formula prints as; a number needs no bars to be made positive."""
        if formula.is_Atom:
            return self._atom(formula)
        if formula.func is sp.Abs and formula.args[0].is_Atom and (leaf := self._atom(formula.args[0])).numeric:
            return leaf._replace(text=leaf.text.removeprefix("-"))
        return None

    def _function(self, formula: Formula) -> str:
        argument = formula.args[0]
        if formula.func is sp.UnevaluatedExpr:
            return bracketed(self.write(argument))
        if formula.func is sp.Abs:
            single = self._single(formula)
            return single.text if single else rf"\left|{self.write(argument)}\right|"
        name = self.notation.words[formula.func.__name__]
        text = Printer(self.notation, self.leaf, formula.func in _TRIGONOMETRY).write(
            argument, first=not argument.is_Atom
        )
        if not argument.is_Atom and not algebra.fraction(argument):
            text = bracketed(text)
        return rf"\operatorname{{{name}}} {text}"


def bracketed(text: str) -> str:
    return rf"\left({text}\right)" if r"\frac" in text or r"\sqrt" in text else f"({text})"
