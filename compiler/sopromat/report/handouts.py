"""A task's handout: all of its schemes on one sheet, with its variant table."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple

from sopromat.errors import InputError
from sopromat.figures import handouts
from sopromat.figures.canvas import Canvas
from sopromat.problem import ProblemFile, Solved
from sopromat.report.body import Body, Page
from sopromat.report.drawings import drawing_named
from sopromat.source.scope import symbol_for
from sopromat.source.variants import Variant, Variants
from sopromat.source.worked_data import WorkedData
from sopromat.worksheet.terms import typed

_ROMAN = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")
_TRIALS = 500
# A handout's page, in mm.
_HEIGHT, _LINE, _ROW, _HEADING_AND_GAPS = 270.0, 4.4, 4.5, 15.0
_LETTERS_IN_A_LINE = 92


class Handout(NamedTuple):
    """The variant table, the data that all variants share, and a working of each scheme to draw."""

    header: list[object]
    units: list[str]
    rows: list[list[object]]
    digits: int
    constants: Sequence[float]
    samples: dict[str | None, object]


def write_handout(body: Body, file: ProblemFile) -> str:
    variants = file.variants
    assert variants is not None
    page = Page(body, file.head.report.digits)
    samples = {label: solved for label in file.schemes if (solved := _sample(file, variants, label))}
    notation, several = page.lines.notation, len(file.schemes) > 1
    header: list[object] = [page.say("handout.row"), *[page.say("keys.scheme")] * several]
    header += [page.lines.s(symbol_for(name)) for name in variants.columns]
    units = [""] * (1 + several) + [notation.titled("", unit).strip(", ⟦⟧") for unit in variants.columns.values()]
    rows: list[list[object]] = []
    if variants.digits:
        digits = [variants.digit_of[-1]] * several + variants.digit_of[:-1]
        rows.append([page.say("handout.digit"), *(_ROMAN[digit] if digit < 10 else digit + 1 for digit in digits)])
    for label, (scheme, cells) in variants.rows.items():
        rows.append([label, *[scheme] * several])
        for cell, unit in zip(cells, variants.columns.values(), strict=True):
            rows[-1].append("—" if cell is None else page.lines.n(typed(cell, unit), unit, bare=True))
    first = next(iter(samples.values()), None) or file.solve(file.variant(None), worked=True)
    assert isinstance(first.data, WorkedData)
    workings = {label: solved.working for label, solved in samples.items()}
    context: dict[str, Any] = {
        "problem": first.model,
        "data": first.data,
        "w": first.working,
        "variant": Variant("", None, []),
    }
    context |= {"sheet": "handout", "student": None, "task_number": 0}
    context["handout"] = Handout(header, units, rows, variants.digits, first.data.constants, workings)
    # The schemes take the height that the words and the table leave, so those are written once to be measured.
    template, draft = f"{file.kind_name}.tex.j2", Page(replace(body, figures={}), file.head.report.digits)
    room = _HEIGHT - _height_of(draft.render(template, **context, draw=lambda *_: Canvas(notation)))

    def draw(name: str, *arguments: Any) -> Canvas:
        if name == "handouts.sheet":
            return handouts.sheet(notation, drawing_named(arguments[0]), arguments[1], room)
        return page.draw(name, *arguments)

    return page.render(template, **context, draw=draw)


def _height_of(text: str) -> float:
    """In mm, at a handout's size of type; somewhat more than Word takes, which takes the most."""
    words = re.sub(r"(?s)\\begin\{longtable\}.*?\\end\{longtable\}", "", text)
    paragraphs = (re.sub(r"\\[A-Za-z]+|[\\{}()^_]", "", part) for part in words.split("\n\n"))
    lines = sum(math.ceil(len(paragraph) / _LETTERS_IN_A_LINE) for paragraph in paragraphs)
    return _LINE * (lines + 2 * words.count(r"\[")) + _ROW * text.count(r"\hline") + _HEADING_AND_GAPS


def _sample(file: ProblemFile, variants: Variants, scheme: str | None) -> Solved | None:
    """A variant of this scheme with as few absent loads as the table has, so that the drawing shows them all."""
    labels = [label for label, row in variants.rows.items() if row[0] == scheme]
    if not labels:
        return None
    codes = [label * max(variants.digits, 1) for label in labels]
    if variants.digits:
        digit = variants.digit_of[-1]
        codes += islice((code for code in variants.codes() if code[digit] in labels), _TRIALS)
    candidates = [variants.pick(code) for code in codes]
    best = min(candidates, key=lambda one: sum(not cell for cell in one.cells))
    if variants.digits:
        # A row may leave out one load that another row gives.
        fill = [next((row[1][i] for row in variants.rows.values() if row[1][i]), None) for i in range(len(best.cells))]
        candidates.insert(0, best._replace(cells=[cell or other for cell, other in zip(best.cells, fill, strict=True)]))
    for variant in (candidates[0], best) if variants.digits else (best,):
        try:
            return file.solve(variant, worked=True)
        except InputError:
            if variant is best:
                raise
    return None
