"""One body, written out in each of the formats that were asked for."""

import hashlib
import re
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from sopromat.errors import SopromatError
from sopromat.figures.render import render
from sopromat.report import latex
from sopromat.report.body import ROOM, Body

_FIGURES = "figures"


def documents(body_for: Callable[[float], Body], name: str, formats: Sequence[str], engine: str) -> dict[str, bytes]:
    """The files by their paths within the output folder."""
    files: dict[str, bytes] = {}
    if "pdf" in formats or "tex" in formats:
        body = body_for(ROOM)
        figures = {f"{stem}.pdf": render(canvas, "pdf") for stem, canvas in body.figures.items()}
        if "pdf" in formats:
            files[f"{name}.pdf"] = typeset(body, figures, engine)
        if "tex" in formats:
            folder = _figure_folder(name)
            files[f"{name}.tex"] = latex.document(body, folder).encode()
            files |= {f"{folder}/{figure}": content for figure, content in figures.items()}
    return files


def typeset(body: Body, figures: dict[str, bytes], engine: str) -> bytes:
    if engine == "latex" and not latex.is_usable():
        raise SopromatError("pdfLaTeX is absent, or lacks the Russian fonts; install them, or use --engine typst")
    with tempfile.TemporaryDirectory(prefix="sopromat-") as scratch:
        workshop = Path(scratch)
        (workshop / _FIGURES).mkdir()
        for name, content in figures.items():
            (workshop / _FIGURES / name).write_bytes(content)
        if engine != "typst" and latex.is_usable():
            try:
                return latex.typeset(latex.document(body, _FIGURES), workshop)
            except SopromatError:
                # An installation may have every file that we look for, and still be broken.
                if engine == "latex":
                    raise
        from sopromat.report import typst  # large, and not needed beside TeX

        return typst.typeset(body, _FIGURES, workshop)


def _figure_folder(name: str) -> str:
    """A name that every TeX can read."""
    safe = re.sub(r"[^A-Za-z0-9_-]+", "-", name).strip("-")
    if safe != name:
        safe = f"{safe}-{hashlib.sha256(name.encode()).hexdigest()[:6]}".lstrip("-")
    return f"{safe}-{_FIGURES}"
