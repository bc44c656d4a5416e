"""Redraws the manual's pictures from the examples. Run it from the project's root, with the test extra installed."""

from pathlib import Path

import pypdfium2

from sopromat.coursework import open_file
from sopromat.figures.render import render
from sopromat.report.body import ROOM
from sopromat.report.documents import documents
from sopromat.report.sheets import write_body
from sopromat.report.style import Style

HERE = Path(__file__).parent
# Each kind's example, and which of its figures to show.
FIGURES = {
    "axial": ("axial-design", -3),
    "torsion": ("torsion-design", -3),
    "beam": ("beam-overhang", -1),
    "section": ("section-rolled", -1),
    "eccentric": ("eccentric-column", -2),
    "buckling": ("buckling-four-channels", 0),
    "oblique": ("oblique-rectangle", -1),
    "shaft": ("shaft-pulley-gear", 0),
    "impact": ("impact-cantilever", 0),
    "frame": ("frame-four-bars", 0),
}


def save(pdf: bytes, name: str, dpi: int) -> None:
    pypdfium2.PdfDocument(pdf)[0].render(dpi / 72).to_pil().quantize(32).save(HERE / f"{name}.png", optimize=True)


for kind, (example, index) in FIGURES.items():
    body_for = write_body(open_file(Path("problems/examples", f"{example}.toml")), None, Style())
    save(render(list(body_for(ROOM).figures.values())[index], "pdf"), kind, 110)
    if kind == "beam":
        save(documents(body_for, "page", ["pdf"], "auto")["page.pdf"], "page", 100)
