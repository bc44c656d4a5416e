"""The LaTeX document, and its PDF by pdfLaTeX."""

import os
import re
import shutil
import subprocess
from functools import cache
from pathlib import Path

from pylatex import Document, NoEscape, Package

from sopromat.errors import SopromatError
from sopromat.messages import NOTHING, Message, joined, msg
from sopromat.report.body import Body
from sopromat.resources import template_file

TIME_LIMIT = 300
# What pdfLaTeX needs to set Russian in outline fonts, and the packages of our preamble.
_NEEDED = ("t2aenc.def", "russianb.ldf", "sfrm1200.pfb", "caption.sty", "float.sty", "geometry.sty")
_ANSWER = r"\begin{answer}"
# TeX Live's settings, and MiKTeX's, which ignores those.
_CONFINED = {"openin_any": "p", "openout_any": "p"}
_CONFINED |= {"MIKTEX_CORE_ALLOWUNSAFEINPUTFILES": "false", "MIKTEX_CORE_ALLOWUNSAFEOUTPUTFILES": "false"}
_PORTRAIT = {"left": "25mm", "right": "15mm", "top": "20mm", "bottom": "20mm", "footskip": "10mm"}
_LANDSCAPE = {"landscape": True, "margin": "12mm", "bottom": "16mm", "footskip": "8mm"}

_PAGES = {"key": _LANDSCAPE, "handout": _PORTRAIT | {"top": "12mm", "bottom": "15mm", "footskip": "7mm"}}


class TexFailure(SopromatError):
    def __init__(self, message: Message, complaint: Message = NOTHING) -> None:
        super().__init__(message)
        self.complaint = complaint


def document(body: Body, folder: str) -> str:
    """The whole .tex file, with its figures in `folder`."""
    page = Document(
        documentclass="article",
        document_options=["10pt" if body.layout == "handout" else "12pt", "a4paper"],
        fontenc="T2A",
        lmodern=False,
        page_numbers=True,
        geometry_options=_PAGES.get(body.layout, _PORTRAIT),
    )
    page.packages.discard(Package("lastpage"))
    page.packages.append(Package("babel", options=[body.language.settings["babel"], "shorthands=off"]))
    for name in ("cmap", "amsmath", "graphicx", "float", "caption", "longtable", "indentfirst"):
        page.packages.append(Package(name))
    page.preamble.append(NoEscape(template_file("page/latex.tex", body.templates).read_text("utf-8-sig")))
    if body.framed:
        page.preamble.append(NoEscape(r"\pageframe"))
    if body.layout == "key":
        page.append(NoEscape(rf"\keylayout\setcounter{{page}}{{{body.first_page}}}"))
    elif body.layout == "coursework":
        page.append(NoEscape(r"\courseworklayout"))
    page.append(NoEscape(_with_blanks(_kept_together(body.located(folder)))))
    # cmap makes the PDF's text searchable only if it comes before the fonts.
    source = str(page.dumps()).replace("\\usepackage{cmap}%\n", "")
    return source.replace("\\usepackage", "\\usepackage{cmap}%\n\\usepackage", 1) + "\n"


def _kept_together(text: str) -> str:
    """A standard's number stays on one line, and the answer with the formula or the figure before it."""
    text = re.sub(r"(?:ГОСТ|GOST)[~ ]\d+-\d+", r"\\mbox{\g<0>}", text)
    *solutions, last = text.split(_ANSWER)
    for index, solution in enumerate(solutions):
        if solution.rstrip().endswith((r"\]", r"\end{figure}", r"\end{sketch}")):
            at = max(map(solution.rfind, (r"\[ ", r"\begin{figure}", r"\begin{sketch}")))
            solutions[index] = f"{solution[:at]}\\postdisplaypenalty=10000\n{solution[at:]}\\postdisplaypenalty=0\n"
    return _ANSWER.join([*solutions, last])


def _with_blanks(text: str) -> str:
    """Underscores in a row are a line to fill in by hand, which the font would print in dashes."""
    return re.sub(r"(\\_){3,}", lambda line: rf"\rule[-2pt]{{{len(line[0]) * 1.25:g}mm}}{{0.4pt}}", text)


@cache
def is_usable() -> bool:
    """Whether pdfLaTeX is here, and can set Russian."""
    if not (shutil.which("pdflatex") and shutil.which("kpsewhich")):
        return False
    try:
        found = subprocess.run(["kpsewhich", *_NEEDED], capture_output=True, timeout=30, check=False)
    except (OSError, subprocess.TimeoutExpired):
        return False
    return len(found.stdout.splitlines()) == len(_NEEDED)


def typeset(source: str, workshop: Path) -> bytes:
    """Run pdfLaTeX in `workshop`, which holds the figures. It may run no program, and is told to stay there."""
    (workshop / "document.tex").write_text(source, "utf-8")
    command = ["pdflatex", "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "document.tex"]
    environment = {**os.environ, **_CONFINED, "max_print_line": "200"}
    # A long table settles its columns on a later run, and the contents learn their pages.
    for attempt in range(3):
        try:
            run = subprocess.run(
                command,
                cwd=workshop,
                env=environment,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=TIME_LIMIT,
                check=False,
            )
        except subprocess.TimeoutExpired:
            message = msg("pdfLaTeX did not finish in {seconds} s; try --engine typst", seconds=TIME_LIMIT)
            raise TexFailure(message, message) from None
        log = run.stdout.decode("utf-8", "replace")
        if run.returncode:
            message = msg("pdfLaTeX failed; --engine typst may do instead:\n{complaint}", complaint=_complaint(log))
            raise TexFailure(message, joined(" ", _complaint(log).split()))
        if "Rerun" not in log and (attempt or not (workshop / "document.toc").exists()):
            break
    return (workshop / "document.pdf").read_bytes()


def _complaint(log: str) -> str:
    """The first error and its place, without the pages of chatter around them."""
    lines = log.splitlines()
    errors = [line for line in lines if re.match(r"!|l\.\d+", line)]
    return "\n".join(f"  {line}" for line in (errors or lines[-4:])[:4])
