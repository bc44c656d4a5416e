"""The fonts of the figures, and how much room a label takes."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import matplotlib
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from sopromat.notation import BAR, Run

POINT = 25.4 / 72
SIZE = 10.5
_SCRIPT = 0.72
_RISE = {"": 0.0, "_": -0.2, "^": 0.38}


class Glyphs(NamedTuple):
    """A run of text at its offset from the start of the label's baseline."""

    text: str
    x: float
    y: float
    italic: bool
    size: float


class Lettering(NamedTuple):
    glyphs: list[Glyphs]
    width: float
    ascent: float
    descent: float


@cache
def font(italic: bool, size: float) -> FontProperties:
    """STIX comes with matplotlib, and has Cyrillic and Greek."""
    name = "STIXGeneralItalic.ttf" if italic else "STIXGeneral.ttf"
    return FontProperties(fname=Path(matplotlib.get_data_path(), "fonts", "ttf", name), size=size)


@cache
def _advance(character: str, italic: bool) -> float:
    """In ems. Measured between two bars, since a text's own extent leaves out its spaces."""
    with_it, without = (
        text_to_path.get_text_width_height_descent(text, font(italic, 100), ismath=False)[0]
        for text in (f"|{character}|", "||")
    )
    return float(with_it - without) / 100


def letter(runs: list[Run], size: float = SIZE) -> Lettering:
    glyphs, x, script_start, em = [], 0.0, 0.0, size * POINT
    end, previous = 0.0, ""
    for run in runs:
        is_barred, run = run.text.endswith(BAR), run._replace(text=run.text.removesuffix(BAR))
        scale, italic = _SCRIPT if run.level else 1.0, run.style == "letter"
        if run.level != previous:
            # A superscript stands over the subscript before it.
            x = script_start if run.level and previous else end + (0.04 * em if run.level != "_" else 0.0)
            script_start = x
        indent = (len(run.text) - len(run.text.lstrip(" "))) * _advance(" ", italic) * em * scale
        if run.text.strip():
            glyphs.append(Glyphs(run.text.strip(" "), x + indent, _RISE[run.level] * em, italic, size * scale))
        x += sum(_advance(character, italic) for character in run.text) * em * scale
        if is_barred:
            # The font has no combining bar.
            glyphs.append(Glyphs("–", x - 0.56 * em, 0.53 * em, False, size))
        end, previous = max(end, x), run.level
    levels, text = {run.level for run in runs}, "".join(run.text for run in runs)
    descent = 0.34 if "_" in levels else 0.21 if set(text) & set(",()|[]/gjpqyQруфцщдβγμρφχψζηξ") else 0.03
    return Lettering(glyphs, end, (0.9 if "^" in levels or BAR in text else 0.7) * em, descent * em)
