"""A finished LaTeX body as a reader meets it: headings, sentences, displayed formulas, tables and figures."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias, cast

from audit.formulas import formulas
from audit.parser import Statement, parse
from audit.tally import Tally
from audit.units import Unreadable
from audit.vocabulary import says

# A "lead" is the italic opening of a segment, a bar or a trial; an "item" is one of a list.
Sort: TypeAlias = Literal["heading", "lead", "item", "sentence", "display", "table", "figure", "caption"]
Part: TypeAlias = Literal["task", "solution", "answer"]

# Stands in a passage's words for each formula, or for each statement of a formula that has several.
FORMULA = "§"
_INLINE = r"\\\(.*?\\\)"
_BLOCK = re.compile(
    r"(?P<display>(?:(?<!\\)\\\[.*?\\\]\s*)+)"
    r"|(?P<table>\\begin\{longtable\}.*?\\end\{longtable\})"
    r"|\\includegraphics\{[^{}]*/(?P<figure>[^{}/]*)\.pdf\}"
    r"|\\(?:sub)*section\*\{(?P<heading>[^\n]*)\}"
    rf"|^\\textit\{{(?P<lead>(?:{_INLINE}|[^{{}}\n])*)\}}"
    r"|\\caption\{(?P<caption>[^\n]*)\}"
    r"|\\item (?P<item>[^\n]*)"
    r"|(?P<answer>\\begin\{answer\})",
    re.DOTALL | re.MULTILINE,
)
# A full stop that is followed by a tie, as in «рис.~1», ends no sentence.
_SENTENCE = re.compile(rf"(?:{_INLINE}|[^.\n]|\.(?=\S)|\n(?!\n))+\.?", re.DOTALL)


class Cell(NamedTuple):
    words: str
    statements: list[Statement]
    latex: str


class Passage(NamedTuple):
    """`step` counts the headings so far. A figure's `words` are its name; a table's first row is its head."""

    sort: Sort
    part: Part
    step: int
    words: str
    statements: list[Statement]
    rows: tuple[tuple[Cell, ...], ...] = ()
    head_rows: int = 0

    @property
    def quoted(self) -> str:
        texts = iter(statement.text for statement in self.statements)
        return re.sub(FORMULA, lambda _: next(texts, ""), self.words)[:300]

    def words_after(self, index: int) -> str:
        """Those between a statement and the next."""
        return "".join(self.words.split(FORMULA)[index + 1 : index + 2])


def passages(text: str) -> list[Passage]:
    found: list[Passage] = []
    part: Part = "task"
    step = 0
    for sort, latex in _blocks(text):
        if sort == "answer":
            part, step = "answer", step + 1
        elif sort == "figure":
            found.append(Passage("figure", part, step, latex, []))
        elif sort == "table":
            found.append(_table(latex, part, step))
        else:
            cell = _cell(latex)
            if sort == "heading":
                part, step = "solution" if says("solution", cell.words) else part, step + 1
            if cell.words:
                found.append(Passage(sort, part, step, cell.words, cell.statements))
    return found


def _blocks(text: str) -> Iterator[tuple[Sort | Literal["answer"], str]]:
    at = 0
    for block in _BLOCK.finditer(text):
        yield from (("sentence", one) for one in _SENTENCE.findall(text[at : block.start()]))
        yield cast("Sort", block.lastgroup), block[block.lastindex or 0]
        at = block.end()
    yield from (("sentence", one) for one in _SENTENCE.findall(text[at:]))


def _cell(latex: str) -> Cell:
    statements: list[Statement] = []

    def taken(math: re.Match[str]) -> str:
        own = [one for formula in formulas(math[0], Tally()) for one in _readable(formula.latex)]
        statements.extend(own)
        return FORMULA * len(own)

    words = re.sub(rf"(?:\\\[.*?\\\]\s*)+|{_INLINE}", taken, latex.replace(FORMULA, ""), flags=re.DOTALL)
    words = re.sub(r"\\(?:begin|end)\{\w+\}(?:\[[^]]*\])?|\\[a-zA-Z]+|[{}]", "", words)
    return Cell(" ".join(words.replace("~", " ").split()), statements, latex)


def _readable(latex: str) -> list[Statement]:
    """The arithmetic reports a formula that cannot be read."""
    try:
        return parse(latex)
    except Unreadable:
        return []


def _table(latex: str, part: Part, step: int) -> Passage:
    head, _, rest = latex.partition(r"\endhead")
    heads, body = (
        [tuple(map(_cell, re.split(r"(?<!\\)&", row))) for row in re.findall(r"^(.*)\\\\%?$", own, re.MULTILINE)]
        for own in (head, rest)
    )
    cells = [cell for row in heads + body for cell in row]
    words, statements = " | ".join(cell.words for cell in cells), [one for cell in cells for one in cell.statements]
    return Passage("table", part, step, words, statements, tuple(heads + body), len(heads))
