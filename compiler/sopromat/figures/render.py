"""A finished canvas as a file, through matplotlib."""

import io
from itertools import groupby

import matplotlib
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from sopromat.figures.canvas import Canvas, Stroke
from sopromat.figures.lettering import font

# The room on a page, in mm; a larger drawing is scaled down whole.
MOST_WIDTH, MOST_HEIGHT = 165.0, 225.0
_INCH = 25.4
_NO_DATE = {"pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": {}}


def plot(canvas: Canvas) -> Figure:
    box = canvas.finish().bounds
    width, height = box.right - box.left, box.top - box.bottom
    scale = min(canvas.scale, MOST_WIDTH / width, MOST_HEIGHT / height)
    figure = Figure(figsize=(width * scale / _INCH, height * scale / _INCH), frameon=False)
    to_paper = Affine2D().translate(-box.left, -box.bottom).scale(scale / _INCH) + figure.dpi_scale_trans
    for (weight, colour, dashes, fill), strokes in groupby(canvas.strokes, key=lambda stroke: stroke[1:5]):
        figure.add_artist(
            PathCollection(
                [_path(stroke) for stroke in strokes],
                transform=to_paper,
                linewidths=weight * scale,
                edgecolors=colour if weight else "none",
                facecolors=fill or "none",
                linestyles=[(0, tuple(dash / weight for dash in dashes))] if dashes else "solid",
                joinstyle="round",
                clip_on=False,
            )
        )
    for lettering, place, colour in canvas.texts:
        for glyphs in lettering.glyphs:
            figure.add_artist(
                Text(
                    place.left + glyphs.x,
                    place.bottom + lettering.descent + glyphs.y,
                    glyphs.text,
                    color=colour,
                    fontproperties=font(glyphs.italic, glyphs.size * scale),
                    transform=to_paper,
                    parse_math=False,
                    usetex=False,
                )
            )
    return figure


def render(canvas: Canvas, kind: str) -> bytes:
    """`kind` is pdf, svg or png. The same drawing always gives the same bytes."""
    file = io.BytesIO()
    with matplotlib.rc_context({"pdf.fonttype": 3, "svg.hashsalt": "sopromat", "savefig.bbox": "standard"}):
        plot(canvas).savefig(file, format=kind, dpi=400 if kind == "png" else 72, metadata=_NO_DATE[kind])
    return file.getvalue()


def _path(stroke: Stroke) -> Path:
    return Path([*stroke.points, stroke.points[0]], closed=True) if stroke.closed else Path(stroke.points)
