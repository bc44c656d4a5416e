"""One body, written out in each of the formats that were asked for."""

import hashlib
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path

from sopromat.errors import SopromatError
from sopromat.figures.render import render
from sopromat.report import latex
from sopromat.report.body import Body
from sopromat.report.output import staged

_FIGURES = "figures"


def write_documents(body: Body, name: str, formats: Sequence[str], engine: str, out: Path) -> list[Path]:
    figures = {f"{stem}.pdf": render(canvas, "pdf") for stem, canvas in body.figures.items()}
    with staged(out) as scratch:
        if "pdf" in formats:
            (scratch / f"{name}.pdf").write_bytes(typeset(body, figures, engine))
        if "tex" in formats:
            folder = _figure_folder(name)
            (scratch / f"{name}.tex").write_text(latex.document(body, folder), "utf-8")
            _save(figures, scratch / folder)
    return [out / f"{name}.{suffix}" for suffix in formats]


def typeset(body: Body, figures: dict[str, bytes], engine: str) -> bytes:
    if engine == "latex" and not latex.is_usable():
        raise SopromatError("pdfLaTeX is absent, or lacks the Russian fonts; install them, or use --engine typst")
    with tempfile.TemporaryDirectory(prefix="sopromat-") as scratch:
        workshop = Path(scratch)
        _save(figures, workshop / _FIGURES)
        if engine != "typst" and latex.is_usable():
            try:
                return latex.typeset(latex.document(body, _FIGURES), workshop)
            except SopromatError:
                # An installation may have every file that we look for, and still be broken.
                if engine == "latex":
                    raise
        from sopromat.report import typst  # large, and not needed beside TeX

        return typst.typeset(body, _FIGURES, workshop)


def _save(figures: dict[str, bytes], folder: Path) -> None:
    folder.mkdir()
    for name, content in figures.items():
        (folder / name).write_bytes(content)


def _figure_folder(name: str) -> str:
    """A name that every TeX can read."""
    safe = re.sub(r"[^A-Za-z0-9_-]+", "-", name).strip("-")
    if safe != name:
        safe = f"{safe}-{hashlib.sha256(name.encode()).hexdigest()[:6]}".lstrip("-")
    return f"{safe}-{_FIGURES}"
