"""One spelling for a symbol, whether it stands in a formula, on a drawing or in the problem's file."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from sopromat.figures.canvas import Text


@cache
def plain(latex: str) -> str:
    r"""`\sigma_{\text{eq}}(a)` is σ_eq, and `\overline{M}_{1}` is M¯_1. Bars of magnitude are dropped."""
    name = re.sub(r"(?<=[\w}'])\(.*\)$", "", latex)
    name = re.sub(r"\\overline\{([^{}]*)\}", r"\1¯", name)
    name = re.sub(r"\\(?:left|right|Big[lr])\||\\text|\\ ", "", name)
    name = re.sub(r"\\(?:var)?([A-Za-z]+)", _greek, re.sub(r"\\Delta(?=\S)", "Δ", name))
    return re.sub(r"[{} ]", "", name)


def _greek(command: re.Match[str]) -> str:
    size = "CAPITAL" if command[1][0].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {size} LETTER {command[1].upper().replace('LAMBDA', 'LAMDA')}")
    except KeyError:
        return command[0]


def letter_of(name: str) -> str:
    """Of a plain symbol: M for M_z1, [σ] for [σ]_t."""
    return re.split(r"[_^']", name)[0]


def index_of(name: str) -> str:
    return name.partition("_")[2].partition("^")[0]


def flat(name: str) -> str:
    """A plain symbol as a file names it: R_A and RA, or x_1 and x1, print alike."""
    return re.sub(r"[_^]", "", name)


def drawn_symbols(text: Text) -> Iterator[str]:
    """The symbols of a label, flat. Upright words, such as units, are none."""
    name = ""
    for run in text.lettering.glyphs:
        if run.y:
            name += run.text.replace("–", "¯").replace(" ", "") if name else ""
            continue
        for character in run.text:
            is_letter = character.isalpha() and (run.italic or "GREEK" in unicodedata.name(character))
            if name and not (is_letter and name == "Δ"):
                yield name
                name = ""
            name += character * is_letter
    if name:
        yield name
