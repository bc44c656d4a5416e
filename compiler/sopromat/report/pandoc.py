"""Pandoc, as the pypandoc-binary package ships it."""

import os
import subprocess
from importlib.util import find_spec
from pathlib import Path

from sopromat.errors import SopromatError
from sopromat.resources import TEMPLATES

TIME_LIMIT = 600


def convert(latex: str, target: str, workshop: Path, *options: str) -> bytes:
    """A LaTeX body in another format. Content that pandoc would drop is a failure, not a warning."""
    package = find_spec("pypandoc")
    assert package is not None and package.origin is not None
    program = Path(package.origin).parent / "files" / ("pandoc.exe" if os.name == "nt" else "pandoc")
    command = [str(program), "--from=latex", f"--to={target}", "--output=-", "--wrap=none", "--fail-if-warnings"]
    command += [f"--lua-filter={TEMPLATES / 'page' / 'pandoc.lua'}", *options]
    try:
        run = subprocess.run(
            command, input=latex.encode(), cwd=workshop, capture_output=True, timeout=TIME_LIMIT, check=False
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise SopromatError(f"pandoc could not be run ({error}); reinstall the package pypandoc-binary") from None
    if run.returncode:
        complaint = run.stderr.decode("utf-8", "replace").splitlines()[:6]
        raise SopromatError("pandoc failed:\n" + "\n".join(f"  {line[:200]}" for line in complaint))
    return run.stdout
