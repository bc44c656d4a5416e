"""No label of a finished drawing touches another label or a line, leaves the sheet, or is too small to read."""

import math
import re
from functools import cache
from itertools import pairwise

import numpy as np
import shapely
from matplotlib.font_manager import get_font
from matplotlib.textpath import TextPath

from audit.agreement import wording
from audit.tally import Tally
from sopromat.figures.canvas import WHITE, Canvas, Stroke, Text
from sopromat.figures.lettering import font
from sopromat.figures.render import MOST_HEIGHT, MOST_WIDTH

_MM = 25.4 / 72
_SMALLEST_TYPE = 6.5
# The radius of ⊕ and ⊖, in mm.
_SIGN = 1.7


def check_figure(name: str, canvas: Canvas, tally: Tally) -> None:
    tally.counts["figures"] += 1
    sheet = canvas.finish().bounds
    scale = min(1, MOST_WIDTH / (sheet.right - sheet.left), MOST_HEIGHT / (sheet.top - sheet.bottom))
    texts = [text for text in canvas.texts if text.lettering.glyphs]
    inks = [_ink(text) for text in texts]
    strokes = [stroke for stroke in canvas.strokes if stroke.weight and len(stroke.points) > 1]
    lines = [_line(stroke) for stroke in strokes]
    near_lines, near_labels = shapely.STRtree(lines), shapely.STRtree(inks)
    _check_signs(name, strokes, lines, near_lines, tally)
    for at, (text, ink) in enumerate(zip(texts, inks, strict=True)):
        label, runs = f"«{wording(text)}» in {name}", text.lettering.glyphs
        tally.counts["labels"] += 1
        for other in near_labels.query(ink, "intersects"):
            if other > at:
                tally.fault("a label overlaps a label", f"{label}, and «{wording(texts[other])}»")
        close = near_lines.query(ink, "dwithin", 1)
        if any(shapely.distance(ink, lines[one]) < strokes[one].weight * _MM / 2 for one in close):
            tally.fault("a label crosses a line", label)
        if not shapely.box(*sheet).contains(ink):
            tally.fault("a label is cut off", label)
        if not all(_has_glyph(character, run.italic) for run in runs for character in run.text):
            tally.fault("a missing glyph", label)
        if canvas.notation.point != "." and re.search(r"\d\.\d", wording(text)):
            tally.fault("a decimal point for a comma", label)
        if max(run.size for run in runs) * scale < _SMALLEST_TYPE:
            tally.fault("the labels are too small", f"{name} is shrunk to {scale:.0%}")


def _check_signs(
    name: str, strokes: list[Stroke], lines: list[shapely.LineString], near: shapely.STRtree, tally: Tally
) -> None:
    """A line drawn over ⊖ makes it ⊕. A sign's white disc hides what was drawn before it."""
    for at, (ring, bar) in enumerate(pairwise(lines)):
        if strokes[at].fill != WHITE or not math.isclose(ring.length, 2 * math.pi * _SIGN, rel_tol=0.02):
            continue
        disc = ring.centroid.buffer(0.8 * _SIGN)
        # A hole may happen to be as large, but has no bar in it.
        if disc.contains(bar):
            tally.counts["signs"] += 1
            if any(other > at and not disc.contains(lines[other]) for other in near.query(disc, "intersects")):
                tally.fault("a line crosses a sign", name)


def _line(stroke: Stroke) -> shapely.LineString:
    return shapely.LineString(stroke.points + stroke.points[:1] if stroke.closed else stroke.points)


def _ink(text: Text) -> shapely.Geometry:
    """The boxes round the outlines of a label's glyphs, and not the room that the product set aside for them."""
    boxes = []
    for run in text.lettering.glyphs:
        x, y = text.box.left + run.x, text.box.bottom + text.lettering.descent + run.y
        left, bottom, right, top = (edge * run.size * _MM for edge in _extent(run.text, run.italic))
        boxes.append(shapely.box(x + left, y + bottom, x + right, y + top))
    return shapely.union_all(boxes)


@cache
def _extent(text: str, italic: bool) -> tuple[float, ...]:
    path = TextPath((0, 0), text.replace("$", r"\$"), prop=font(italic, 1))
    drawn = np.asarray(path.vertices)[np.asarray(path.codes) != TextPath.CLOSEPOLY]
    return (*drawn.min(axis=0), *drawn.max(axis=0)) if len(drawn) else (0, 0, 0, 0)


@cache
def _has_glyph(character: str, italic: bool) -> bool:
    return bool(get_font(str(font(italic, 1).get_file())).get_char_index(ord(character)))
