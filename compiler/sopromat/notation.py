"""How a language writes numbers, units and symbols, for the page and its figures alike.

Symbols are written in a small markup: `M_{z1}`, `x^{*}`, and `@word` for a word from the language's file.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from sopromat.worksheet.digits import Decimal, rounded
from sopromat.worksheet.terms import label
from sopromat.worksheet.units import DEGREE, Unit

# After a letter, it draws a bar over it: the mark of a unit state.
BAR = "\u0304"
_PIECE = re.compile(r"([_^])\{([^}]*)\}|((?:(?![_^]\{).)+)", re.DOTALL)
_RUN = re.compile(r"@([a-z]+) ?|⟦([^⟧]*)⟧|(max|min)|([A-Za-zα-ω]+\u0304?)|([^@⟦A-Za-zα-ω]+|.)", re.DOTALL)


class Run(NamedTuple):
    """`level` is "" on the line, "_" below it and "^" above. `style` is "letter" (italic), "word" or "sign"."""

    text: str
    level: str
    style: str


@dataclass(frozen=True, eq=False)
class Notation:
    """`units` and `words` translate unit names and the markup's @words."""

    point: str
    units: Mapping[str, str]
    words: Mapping[str, str]
    digits: int = 4
    # A handout's drawings serve every variant, so they show symbols alone.
    bare: bool = False

    def unit_name(self, unit: Unit) -> str:
        return re.sub("[A-Za-z]+", lambda name: self.units.get(name[0], name[0]), unit.name)

    def rounded(self, number: float, unit: Unit, extra: int = 0) -> Decimal:
        return rounded(number, unit, self.digits + extra)

    def number(self, number: float, unit: Unit) -> str:
        """A value without its unit, as markup."""
        digits, exponent = self.rounded(number, unit)
        text = digits.replace(".", self.point) + (f"·10^{{{exponent}}}" if exponent else "")
        return text.replace("-", "−")

    def measure(self, number: float, unit: Unit) -> str:
        gap = " " if unit.name and unit != DEGREE else ""
        return f"{self.number(number, unit)}{gap}⟦{self.unit_name(unit)}⟧"

    def named(self, number: float, unit: Unit) -> str:
        """F = 8 кН"""
        if self.bare and label(number):
            return label(number)
        return f"{label(number)} = {self.measure(number, unit)}".removeprefix(" = ")

    def titled(self, symbol: str, unit: Unit) -> str:
        """N, кН"""
        name = self.words["degrees"] if unit == DEGREE else self.unit_name(unit)
        return f"{symbol}, ⟦{name}⟧" if name else symbol

    def runs(self, markup: str) -> list[Run]:
        """Text between ⟦ and ⟧ is upright, and is not markup."""
        found = []
        for piece in _PIECE.finditer(markup):
            level, inside = piece[1] or "", piece[2] if piece[1] else piece[3]
            for word, verbatim, upright, letters, signs in _RUN.findall(inside):
                text = self.words[word] if word else verbatim or upright
                signs = re.sub(r"(?<=\d)\.(?=\d)", self.point, signs)
                if text or letters or signs:
                    found.append(
                        Run(text or letters or signs, level, "word" if text else "letter" if letters else "sign")
                    )
        return found

    def plain(self, markup: str) -> str:
        """Markup as plain text, for a terminal or a spreadsheet."""
        return "".join(run.text for run in self.runs(markup))
