"""One body, written out in each of the formats that were asked for."""

import hashlib
import re
import tempfile
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TypeAlias

from sopromat.errors import Fault, InputError, SopromatError
from sopromat.figures.render import render
from sopromat.messages import Message, msg
from sopromat.report import html, latex
from sopromat.report.body import FOLDER, ROOM, Body
from sopromat.resources import template_file

_FIGURES = "figures"


Warn: TypeAlias = Callable[[Fault], object]


def _warn_in_python(fault: Fault) -> None:
    warnings.warn(str(fault), stacklevel=2)


def documents(
    body_for: Callable[[float], Body], name: str, formats: Sequence[str], engine: str, warn: Warn = _warn_in_python
) -> dict[str, bytes]:
    """The files by their paths within the output folder."""
    files: dict[str, bytes] = {}
    if "pdf" in formats or "tex" in formats:
        body = body_for(ROOM)
        figures = _figures(body, "pdf")
        if "pdf" in formats:
            files[f"{name}.pdf"] = typeset(body, figures, engine, warn)
        if "tex" in formats:
            folder = _figure_folder(name)
            files[f"{name}.tex"] = latex.document(body, folder).encode()
            files |= {f"{folder}/{figure}": content for figure, content in figures.items()} | _pictures(body)
    if "docx" in formats:
        from sopromat.report import word  # python-docx is slow to load

        body = body_for(word.ROOM)
        with _workshop(body, _figures(body, "png")) as workshop:
            files[f"{name}.docx"] = word.write(body, _FIGURES, workshop)
    if "html" in formats:
        body = body_for(html.ROOM)
        with _workshop(body, _figures(body, "svg")) as workshop:
            files[f"{name}.html"] = html.write(body, _FIGURES, workshop)
    return files


def typeset(body: Body, figures: dict[str, bytes], engine: str, warn: Warn = _warn_in_python) -> bytes:
    if engine == "latex" and not latex.is_usable():
        raise SopromatError(msg("pdfLaTeX is absent, or lacks the Russian fonts; install them, or use --engine typst"))
    with _workshop(body, figures) as workshop:
        if engine != "typst" and latex.is_usable():
            try:
                return latex.typeset(latex.document(body, _FIGURES), workshop)
            except latex.TexFailure as failure:
                # An installation may have every file that we look for, and still be broken.
                if engine == "latex":
                    raise
                warn(_fallback(body, failure.complaint))
        from sopromat.report import typst  # large, and not needed beside TeX

        return typst.typeset(body, _FIGURES, workshop)


def _fallback(body: Body, complaint: Message) -> Fault:
    own = template_file("page/latex.tex", body.templates)
    if body.templates and own.is_relative_to(body.templates):
        message = msg("pdfLaTeX failed, so Typst set the PDF, without this file: {complaint}", complaint=complaint)
        return Fault(message, msg("correct the file; --engine latex stops at the error"), own)
    return Fault(
        msg("pdfLaTeX failed, so Typst set the PDF: {complaint}", complaint=complaint),
        msg("repair TeX, or use --engine typst"),
    )


def _figures(body: Body, kind: str) -> dict[str, bytes]:
    return {f"{stem}.{kind}": render(canvas, kind) for stem, canvas in body.figures.items()}


def _pictures(body: Body) -> dict[str, bytes]:
    """What a lecturer's templates show besides our figures, such as a letterhead's emblem."""
    pictures = {}
    for name in re.findall(r"\\includegraphics(?:\[[^]]*\])?\{([^}]*)\}", re.sub(r"(?<!\\)%.*", "", body.text)):
        if body.templates and not name.startswith(FOLDER):
            path = body.templates / name
            if not (re.fullmatch(r"[A-Za-z0-9_-]+\.(png|jpe?g)", name) and path.is_file()):
                mend = msg("put a PNG or JPEG file in this folder, and name it in Latin letters, as in emblem.png")
                raise InputError(
                    Fault(
                        msg('a template shows "{name}", which is not a picture here', name=name), mend, body.templates
                    )
                )
            pictures[name] = path.read_bytes()
    return pictures


@contextmanager
def _workshop(body: Body, figures: dict[str, bytes]) -> Iterator[Path]:
    """A scratch folder with all that the body shows."""
    with tempfile.TemporaryDirectory(prefix="sopromat-") as scratch:
        workshop = Path(scratch)
        (workshop / _FIGURES).mkdir()
        for name, content in figures.items():
            (workshop / _FIGURES / name).write_bytes(content)
        for name, content in _pictures(body).items():
            (workshop / name).write_bytes(content)
        yield workshop


def _figure_folder(name: str) -> str:
    """A name that every TeX can read."""
    safe = re.sub(r"[^A-Za-z0-9_-]+", "-", name).strip("-")
    if safe != name:
        safe = f"{safe}-{hashlib.sha256(name.encode()).hexdigest()[:6]}".lstrip("-")
    return f"{safe}-{_FIGURES}"
