"""On the printed pages the answer has company, a figure stays in its step, and a standard's number is whole."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from audit.tally import Tally

LONE_ANSWER = "the answer stands alone on a page"
STRAY_FIGURE = "a figure is outside its step"
BROKEN_STANDARD = "a GOST number is broken"
_ANSWER = r"(?:Ответ|Answer)\."
_STEP = rf"\d+\.[^\W\d]|{_ANSWER}"
_IN_SOURCE = re.compile(r"\\subsubsection\*\{\d+\. |\\begin\{answer\}|\\caption\{(\w+\.)~(\d+\.) ?(\w{0,3})")


class Line(NamedTuple):
    """`text` has no spaces, which a PDF does not keep."""

    page: int
    text: str
    begins_bold: bool


def check_order(lines: Sequence[Line], source: str, tally: Tally) -> None:
    for at, line in enumerate(lines):
        if line.begins_bold and re.match(_ANSWER, line.text):
            holds = at > 0 and lines[at - 1].page == line.page
            tally.check("answers on a page", holds, LONE_ANSWER, f"page {line.page}")
        for standard in re.finditer(r"(?:ГОСТ|GOST)(\d*\W?\d*)", line.text):
            holds = bool(re.fullmatch(r"\d+\W\d+", standard[1]))
            tally.check("GOST numbers", holds, BROKEN_STANDARD, f"page {line.page}: {standard[0]}")
    _check_figures(lines, source, tally)


def _check_figures(lines: Sequence[Line], source: str, tally: Tally) -> None:
    """As many steps begin before a caption on the page as before it in the text."""
    starts = [at for at, line in enumerate(lines) if line.begins_bold and re.match(_STEP, line.text)]
    marks = list(_IN_SOURCE.finditer(source))
    if len(starts) != sum(not mark[1] for mark in marks):
        tally.counts["documents whose steps were not found on the page"] += 1
        return
    steps = 0
    for mark in marks:
        if not mark[1]:
            steps += 1
        elif places := [at for at, line in enumerate(lines) if line.text.startswith("".join(mark.groups()))]:
            holds = any(sum(start < place for start in starts) == steps for place in places)
            tally.check("figures in their steps", holds, STRAY_FIGURE, mark[1] + mark[2])
        else:
            tally.counts["captions not found on the page"] += 1
