"""The PDF without TeX: the same LaTeX body, through pandoc and Typst."""

import re
from pathlib import Path

import typst

from sopromat.errors import SopromatError
from sopromat.messages import msg
from sopromat.report import pandoc
from sopromat.report.body import Body
from sopromat.resources import template_file

# Pandoc's formulas, respaced: Typst would set a gap after a decimal comma, and before a closing full stop.
_RESPACING = (
    (r"(?<=\d) \\, (?=\d)", r' class("normal", \\,) '),
    (r' upright\("([.,;])"\)', r'#h(0pt, weak: true)class("normal", \\\1)'),
    (r'(upright\("[^"]*"\)) (?=\d)', r"\1"),
    (r"\^compose", " degree"),
    (r"#scale\(x: 180%, y: 180%\)\[\\?(.)\]", r"lr(size: #200%, \\\1)"),
)


def _respace(formula: re.Match[str]) -> str:
    text = formula[0]
    for pattern, replacement in _RESPACING if text.startswith("$") else ():
        text = re.sub(pattern, replacement, text)
    return text


def typeset(body: Body, folder: str, workshop: Path) -> bytes:
    preamble = template_file("page/typst.typ", body.templates).read_bytes()
    source = workshop / "document.typ"
    markup = pandoc.convert(body, folder, "typst", workshop).decode()
    source.write_bytes(preamble + re.sub(r"\\.|\$[^$]*\$", _respace, markup).encode())
    inputs = {"language": body.language.code, "title": body.title, "layout": body.layout}
    inputs |= {"framed": str(body.framed), "first-page": str(body.first_page)}
    try:
        pdf, warnings = typst.compile_with_warnings(
            str(source), root=str(workshop), ignore_system_fonts=True, sys_inputs=inputs
        )
    except RuntimeError as error:
        raise SopromatError(msg("Typst failed: {error}", error=str(error)[:600])) from None
    if warnings:
        raise SopromatError(msg("Typst could not set all of the page: {message}", message=warnings[0].message))
    assert isinstance(pdf, bytes)
    return pdf
