"""Pandoc, as the pypandoc-binary package ships it."""

import json
import os
import re
import subprocess
from importlib.util import find_spec
from pathlib import Path

from sopromat.errors import Fault, InputError, SopromatError
from sopromat.foreign import complaint_of
from sopromat.messages import msg
from sopromat.report.body import Body
from sopromat.resources import TEMPLATES

TIME_LIMIT = 600
_PAGE = TEMPLATES / "page"
# Pandoc keeps the text of an environment that it does not know, and these commands hold none.
_MERE_LAYOUT = re.compile(
    r"\\(begin|end|centering|noindent|par|[vh]space|hfill|(small|med|big)skip|nopagebreak|raggedright"
    r"|tiny|(script|footnote|normal)size|small|[lL]arge|LARGE|[hH]uge)\b"
)


def convert(body: Body, folder: str, target: str, workshop: Path, *options: str) -> bytes:
    """The body in another format. Content that pandoc would drop is a failure, not a warning."""
    source = (_PAGE / "pandoc.tex").read_text("utf-8") + body.located(folder)
    arguments = ["--from=latex", f"--to={target}", "--output=-", "--wrap=none", "--fail-if-warnings", "--log=log.json"]
    # On Windows, Lua cannot open a path with letters outside the code page, so no path of the install reaches it.
    for name in ("pandoc", target, "formulas"):
        (workshop / f"{name}.lua").write_bytes((_PAGE / f"{name}.lua").read_bytes())
    arguments += [f"--lua-filter={name}.lua" for name in ("pandoc", target)]
    converted = run([*arguments, *options], source, workshop)
    for entry in json.loads((workshop / "log.json").read_bytes()):
        if entry["type"] == "SkippedContent" and not _MERE_LAYOUT.match(entry["contents"]):
            message = msg("{entry} would be left out of the document", entry=entry["contents"].strip()[:80])
            if body.templates:
                mend = msg("keep your templates and phrases to the LaTeX that docs/output.md lists")
                raise InputError(Fault(message, mend, body.templates))
            raise SopromatError(message)
    return converted


def run(arguments: list[str], source: str = "", workshop: Path | None = None) -> bytes:
    package = find_spec("pypandoc")
    assert package is not None and package.origin is not None
    program = Path(package.origin).parent / "files" / ("pandoc.exe" if os.name == "nt" else "pandoc")
    try:
        done = subprocess.run(
            [str(program), *arguments],
            input=source.encode(),
            cwd=workshop,
            capture_output=True,
            timeout=TIME_LIMIT,
            check=False,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise SopromatError(
            msg("pandoc could not be run ({error}); reinstall the package pypandoc-binary", error=complaint_of(error))
        ) from None
    if done.returncode:
        complaint = done.stderr.decode("utf-8", "replace").splitlines()[:6]
        lines = "\n".join(f"  {line[:200]}" for line in complaint)
        raise SopromatError(msg("pandoc failed:\n{complaint}", complaint=lines))
    return done.stdout
