"""The PDF, the Word file and the HTML page hold the same numbers: those of the LaTeX body."""

import io
import re
import zipfile
from collections import Counter
from collections.abc import Sequence
from html.parser import HTMLParser
from xml.etree import ElementTree

import pdfplumber

from audit.tally import Tally

_NUMBER = re.compile(r"\d+(?:[.,]\d+)*")
_REWRITTEN = re.compile(r"frac\{1\}|\^\{1/2?")
# A table's columns and a figure's file are not printed as they are written.
_UNPRINTED = re.compile(r"\\includegraphics\{[^{}]*\}|\\begin\{longtable\}\{[^\n]*|\\[hv]space\*?\{[^{}]*\}")


def check_formats(sources: Sequence[str], pdf: bytes, word: bytes, html: bytes, tally: Tally) -> None:
    """`sources` are the LaTeX bodies of the three files, which break their long formulas at different widths."""
    wanted = _written(sources[0])
    tally.counts["solutions in Word and HTML"] += 1
    for name, text, source in (("Word", _word_text(word), sources[1]), ("HTML", _html_text(html), sources[2])):
        found = _numbers(text) + _rewritten(sources[0]) - _rewritten(source)
        tally.counts[f"numbers in {name}"] += found.total()
        if found != wanted:
            lost, added = (" ".join(list(own)[:10]) or "none" for own in (wanted - found, found - wanted))
            tally.fault(f"{name} has other numbers than the PDF", f"lost {lost}; added {added}")
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        printed = "".join(mark["text"] for page in document.pages for mark in page.chars)
    # A PDF does not say where a number ends and its exponent begins, so its numbers are looked for and not listed.
    lost = " ".join(number for number, count in wanted.items() if printed.count(number) < count)
    tally.check("PDFs whose numbers were found", not lost, "the PDF lacks a number of its text", lost)


def _written(latex: str) -> Counter[str]:
    return _numbers(_UNPRINTED.sub(" ", latex).replace("{,}", ","))


def _rewritten(latex: str) -> Counter[str]:
    """What a line gains where a wide fraction becomes (1/a)·(…), or a wide root (…)^(1/n)."""
    return _numbers(" ".join(_REWRITTEN.findall(latex)))


def _numbers(text: str) -> Counter[str]:
    return Counter(_NUMBER.findall(text))


def _word_text(word: bytes) -> str:
    """Runs that follow one another are one text; any other element, such as a fraction's part, is set off."""

    def text_of(element: ElementTree.Element) -> str:
        tag = element.tag.rpartition("}")[2]
        inside = (element.text or "") if tag == "t" else "".join(map(text_of, element))
        return inside if tag in ("t", "r") or tag.endswith("Pr") else f" {inside} "

    with zipfile.ZipFile(io.BytesIO(word)) as archive:
        return text_of(ElementTree.fromstring(archive.read("word/document.xml")))


def _html_text(html: bytes) -> str:
    reader = _Visible()
    reader.feed(html.decode())
    return " ".join(reader.texts)


class _Visible(HTMLParser):
    _HIDDEN = ("head", "style", "script", "annotation", "svg")

    def __init__(self) -> None:
        super().__init__()
        self.texts: list[str] = []
        self._hidden = 0

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._hidden += tag in self._HIDDEN

    def handle_endtag(self, tag: str) -> None:
        self._hidden -= tag in self._HIDDEN

    def handle_data(self, data: str) -> None:
        self.texts += [] if self._hidden else [data]
