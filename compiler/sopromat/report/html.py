"""One HTML file that needs no other: MathML for the formulas, and the figures and the style sheet within it."""

import re
from pathlib import Path

from sopromat.report import pandoc
from sopromat.report.body import Body
from sopromat.resources import template_file

# A phone's width in ems of its formulas. On a wider screen the rows of a formula run on.
ROOM = 26.0


def write(body: Body, folder: str, workshop: Path) -> bytes:
    for name in ("html.html", "html.css", "math.woff"):
        (workshop / name).write_bytes(template_file(f"page/{name}", body.templates).read_bytes())
    options = ["--template=./html.html", "--css=html.css"]
    options += [f"--metadata=lang:{body.language.code}", f"--metadata=pagetitle:{body.title} "]
    page = pandoc.convert(body, folder, "html", workshop, "--mathml", "--embed-resources", *options)
    # A number with a decimal comma went through pandoc as text, to stay in one piece.
    page = re.sub(rb"<mtext[^>]*>(\d+,\d+)</mtext>", rb"<mn>\1</mn>", page)
    return re.sub(rb"<annotation .*?</annotation>", b"", page, flags=re.DOTALL)
