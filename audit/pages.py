"""No page is spoilt: nothing is past a margin, no glyph is missing, no heading is stranded, no page is half empty."""

import io
import re
from collections.abc import Iterator
from typing import Any, TypeAlias

import pdfplumber
from pdfplumber.page import Page

from audit.order import Line, check_order
from audit.tally import Tally

Mark: TypeAlias = dict[str, Any]

_MM = 72 / 25.4
_LEFT, _RIGHT, _TOP, _BOTTOM = 25 * _MM, 15 * _MM, 20 * _MM, 20 * _MM
# Typst hangs a hyphen or a comma into the margin, and a glyph's box is taller than its ink. In points.
_OVERHANG, _LEADING = 3.5, 14.0
# A heading and a sentence stay with their figure. No gap between its strokes is wider than the second of these.
_LEAD_IN, _WITHIN_FIGURE, _CAPTION = 35 * _MM, 16 * _MM, 20 * _MM
_BOLD = re.compile(r"SFBX|CMBX|Bold")


def check_pages(pdf: bytes, source: str, tally: Tally) -> None:
    """`source` is the LaTeX body that was typeset."""
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        pages = [(page, _marks(page)) for page in document.pages]
        printed = "".join(mark["text"] for page, _ in pages for mark in page.chars)
    tally.counts["documents"] += 1
    check_order([line for page, marks in pages for line in _lines(page.page_number, marks)], source, tally)
    lost = set(re.findall(r"[^\x00-\x7f\W]", source.lower())) - set(printed.lower())
    for glyph in sorted(lost | set(re.findall(r"\(cid:0\)|\ufffd", printed))):
        tally.fault("a missing glyph", repr(glyph))
    for (page, marks), (_, following) in zip(pages, [*pages[1:], (None, [])], strict=True):
        tally.counts["pages"] += 1
        where = f"page {page.page_number}"
        if not marks:
            tally.fault("an empty page", where)
            continue
        if outside := [mark for mark in marks if _is_outside(mark, page)]:
            tally.fault("past a margin", f"{where}: {_words(outside) or 'a line'}")
        if not following:
            continue
        foot = max(mark["bottom"] for mark in marks)
        last = [mark for mark in marks if mark["bottom"] > foot - 4]
        first = [mark for mark in following if mark["top"] < min(one["top"] for one in following) + 4]
        if _is_heading(last):
            tally.fault("a heading at the foot of a page", f"{where}: {_words(last)}")
        if foot < page.height / 2 and not (_is_heading(first) and r"\newpage" in source):
            if _opening_figure(following) > page.height - _BOTTOM - foot:
                tally.counts["pages left half empty by a figure that would not fit"] += 1
            else:
                tally.fault("a half-empty page", where)


def _opening_figure(marks: list[Mark]) -> float:
    """The height that a page's opening figure takes, with its caption and the words that lead to it; or else 0."""
    strokes = sorted((one for one in marks if "text" not in one), key=lambda one: one["top"])
    if not strokes or strokes[0]["top"] > _TOP + _LEAD_IN:
        return 0.0
    bottom, is_drawn = strokes[0]["bottom"], False
    for stroke in strokes:
        if stroke["top"] > bottom + _WITHIN_FIGURE:
            break
        # Tables and fractions have only level and upright lines.
        bottom, is_drawn = max(bottom, stroke["bottom"]), is_drawn or stroke["object_type"] == "curve"
    return float(bottom + _CAPTION - _TOP) if is_drawn else 0.0


def _marks(page: Page) -> list[Mark]:
    """Glyphs and strokes, without the page's number and its ruled frame."""
    glyphs = [mark for mark in page.chars if mark["text"].strip()]
    glyphs = [mark for mark in glyphs if not (mark["text"].isdigit() and mark["top"] > page.height - _BOTTOM + 4)]
    strokes = [*page.lines, *page.rects, *page.curves]
    return glyphs + [one for one in strokes if one["width"] < 180 * _MM and one["height"] < 280 * _MM]


def _lines(page: int, marks: list[Mark]) -> Iterator[Line]:
    """From the top of the page down. An index or an exponent, off the baseline, makes a line of its own."""
    rows: list[list[Mark]] = []
    for mark in sorted((one for one in marks if "text" in one), key=lambda one: -one["matrix"][5]):
        if not rows or rows[-1][0]["matrix"][5] - mark["matrix"][5] > 1:
            rows.append([])
        rows[-1].append(mark)
    for row in rows:
        row.sort(key=lambda one: one["x0"])
        yield Line(page, "".join(mark["text"] for mark in row), bool(_BOLD.search(row[0]["fontname"])))


def _is_outside(mark: Mark, page: Page) -> bool:
    across = mark["x0"] < _LEFT - _OVERHANG or mark["x1"] > page.width - _RIGHT + _OVERHANG
    return bool(across or mark["top"] < _TOP - _LEADING or mark["bottom"] > page.height - _BOTTOM + _LEADING)


def _is_heading(line: list[Mark]) -> bool:
    """A heading may hold a formula, which is not bold."""
    bold = [mark for mark in line if _BOLD.search(mark.get("fontname", ""))]
    return len(bold) > 0.7 * len(line)


def _words(marks: list[Mark]) -> str:
    return "".join(mark.get("text", "") for mark in marks)[:60]
