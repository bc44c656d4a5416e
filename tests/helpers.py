import tomllib
from pathlib import Path

import pypdf

from sopromat.coursework import open_file
from sopromat.report.body import ROOM
from sopromat.report.sheets import write_body
from sopromat.report.style import Style

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
FAULTS = ROOT / "tests" / "faults"
EXPECTED = tomllib.loads((CASES / "answers.toml").read_text("utf-8"))


def case(name, *replacements):
    """A checked case's text, with each old piece replaced by the new one after it."""
    text = (CASES / f"{name}.toml").read_text("utf-8")
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def body_of(path, code=None, language=None, sheet="solution"):
    return write_body(open_file(Path(path)), code, Style(language), sheet)(ROOM)


def pdf_text(path):
    return "\n".join(page.extract_text() for page in pypdf.PdfReader(path).pages)
