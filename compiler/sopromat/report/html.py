"""One HTML file that needs no other: MathML for the formulas, and the figures and the style sheet within it."""

from pathlib import Path

from sopromat.report import pandoc
from sopromat.report.body import Body
from sopromat.resources import template_file

# A phone's width in ems of its formulas. On a wider screen the rows of a formula run on.
ROOM = 26.0


def write(body: Body, folder: str, workshop: Path) -> bytes:
    (workshop / "page.css").write_bytes(template_file("page/html.css", body.templates).read_bytes())
    options = [f"--template={template_file('page/html.html', body.templates).resolve()}", "--css=page.css"]
    options += [f"--metadata=lang:{body.language.code}", f"--metadata=pagetitle:{body.title} "]
    return pandoc.convert(body, folder, "html", workshop, "--mathml", "--embed-resources", *options)
