"""LaTeX formulas, read as a student reads them: by the signs and brackets on the page."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from audit.expressions import OPERATIONS, Expression, Number, Operation, Symbol
from audit.units import DEGREE, NONE, PERCENT, Unit, Unreadable, read_unit

RELATION = r"[=<>]|\\(?:leq?|geq?|approx|ne)(?![a-z])"
_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_NUMBER = r"10\^\{(-?\d+)\}|(\d+(?:(?:\{,\}|\.)\d+)?)(?: \\cdot 10\^\{(-?\d+)\})?"
_UNIT = r"\\ ((?:\\text\{[^{}]*\}(?:\^\{[-\d.]+\})?)+)"
_GREEK = (
    r"\\(?:alpha|beta|[gG]amma|[dD]elta|varepsilon|zeta|eta|[tT]heta|kappa|[lL]ambda|mu|nu|xi|pi|rho|[sS]igma|tau"
    r"|varphi|Phi|chi|[pP]si|[oO]mega|ell)(?![a-z])"
)
_LETTER = rf"(?:{_GREEK}|\\overline{_GROUP}|\\text{_GROUP}|[A-Za-z]+)"
# A superscript that is not a number belongs to the name.
_MARKS = rf"(?:_{_GROUP}|\^(?!\{{-?\d[\d/]*\}}){_GROUP}| ?')*"
_ARGUMENT = r"(?:\((?:[^()]|\([^()]*\))*\))?"
_SYMBOL = rf"(?:\\sum |\\Delta (?={_LETTER})|[A-Z]+(?={_GREEK}))?(?:{_LETTER}|\[[^\]]*\]){_MARKS}{_ARGUMENT}"
_FUNCTION = rf"\\(?:operatorname|text)\{{({'|'.join(name for name in OPERATIONS if name.isalpha())})\}}"
_BRACKETS = {r"\(": r"\)", r"\\left\(": r"\\right\)", r"\\Bigl\(": r"\\Bigr\)", r"\{": r"\}"}
_BARS = {r"\\left\|": r"\\right\|", r"\\Bigl\|": r"\\Bigr\|"}
_END_OF_PRODUCT = rf"$|[-+)}};,]|\\right|\\Bigr|{RELATION}"


class TwoSigns(Unreadable):
    pass


class Statement(NamedTuple):
    """Members joined by relations: `relations[i]` stands between `members[i]` and `members[i + 1]`."""

    members: list[Expression]
    relations: list[str]
    text: str


@lru_cache(maxsize=4096)
def parse(latex: str) -> list[Statement]:
    """The statements of one formula, which semicolons or commas part. Raises Unreadable."""
    return _Parser(latex).statements()


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.at = text, 0

    def statements(self) -> list[Statement]:
        found = []
        while not self._sees("$"):
            start, members, relations = self.at, [self._sum()], []
            while relation := self._take(RELATION):
                relations.append(relation[0].lstrip("\\").removesuffix("q"))
                members.append(self._sum())
            found.append(Statement(members, relations, self.text[start : self.at].strip()))
            self._need(r"[;,](?:\s*\\quad|\\ )?|$")
        return found

    def _sees(self, pattern: str) -> re.Match[str] | None:
        while self.text.startswith((" ", "\n"), self.at):
            self.at += 1
        return re.compile(pattern).match(self.text, self.at)

    def _take(self, pattern: str) -> re.Match[str] | None:
        if match := self._sees(pattern):
            self.at = match.end()
        return match

    def _need(self, pattern: str) -> re.Match[str]:
        if match := self._take(pattern):
            return match
        raise Unreadable(f"stuck at «{self.text[self.at : self.at + 30]}»")

    def _sum(self) -> Expression:
        negative = self._take("-")
        total = _negated(self._product()) if negative else self._product()
        while sign := self._take("[-+]"):
            total = Operation(sign[0], (total, self._product()))
        return total

    def _product(self) -> Expression:
        product = self._power()
        while not self._sees(_END_OF_PRODUCT):
            sign = self._take(r"\\cdot|\\times|/")
            if not sign and self._sees(r"\d"):
                raise Unreadable("a number follows a factor with no sign between them")
            product = Operation("/" if sign and sign[0] == "/" else "*", (product, self._power()))
        return product

    def _power(self) -> Expression:
        base = self._factor()
        return Operation("^", (base, self._group())) if self._take(r"\^") else base

    def _group(self) -> Expression:
        self._need(r"\{")
        return self._until(r"\}")

    def _until(self, closing: str) -> Expression:
        inside = self._sum()
        self._need(closing)
        return inside

    def _factor(self) -> Expression:
        if self._sees("[-+]"):
            raise TwoSigns("a sign follows a sign")
        if number := self._take(_NUMBER):
            digits = (number[2] or "1").replace("{,}", ".")
            return Number(Decimal(f"{digits}e{number[1] or number[3] or 0}"), self._unit())
        if self._take(r"\\d?frac"):
            return Operation("/", (self._group(), self._group()))
        if root := self._take(r"\\sqrt(?:\[(\d+)\])?"):
            return Operation("root", (self._group(), Number(Decimal(root[1] or 2))))
        if function := self._take(_FUNCTION):
            return Operation(function[1], (self._power(),))
        return self._enclosed() or Symbol(self._need(_SYMBOL)[0].replace(" ", ""))

    def _enclosed(self) -> Expression | None:
        for opening, closing in _BRACKETS.items():
            if self._take(opening):
                inside = self._until(closing)
                return (
                    inside._replace(unit=self._unit()) if isinstance(inside, Number) and inside.unit == NONE else inside
                )
        for opening, closing in _BARS.items():
            if bar := self._take(opening):
                inside = self._until(closing)
                if self._take(f"_{_GROUP}{_MARKS}"):
                    return Symbol(self.text[bar.start() : self.at].replace(" ", ""))
                return Operation("abs", (inside,))
        return None

    def _unit(self) -> Unit:
        if self._take(r"\^\{\\circ\}"):
            return DEGREE
        if self._take(r"\\,\\%"):
            return PERCENT
        unit = self._take(_UNIT)
        return read_unit(re.sub(r"\\text|[{}^]", "", unit[1])) if unit else NONE


def _negated(expression: Expression) -> Expression:
    if isinstance(expression, Number):
        return expression._replace(digits=-expression.digits)
    return Operation("negate", (expression,))
