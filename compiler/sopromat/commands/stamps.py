"""What each document in a folder was made from, so that `--changed` can skip it."""

import hashlib
import json
from collections.abc import Iterable
from pathlib import Path

from sopromat import snapshot
from sopromat.report.output import STAMPS
from sopromat.resources import PACKAGE, folders


def digest(paths: Iterable[Path]) -> str:
    total = hashlib.sha256()
    for path in paths:
        try:
            total.update(hashlib.sha256(snapshot.kept(path) or path.read_bytes()).digest())
        except OSError:
            total.update(b"absent")
    return total.hexdigest()


class Stamps:
    """A file for each document, so that builds which run at once keep each other's."""

    def __init__(self, out: Path, templates: Path | None) -> None:
        self._out = out
        program = [path for folder in (PACKAGE, *folders(templates)) for path in sorted(folder.rglob("*.*"))]
        self._program = digest(path for path in program if path.suffix != ".pyc")

    def is_current(self, name: str, request: str) -> bool:
        try:
            made_for, sources, contents, outputs = json.loads((self._out / STAMPS / name).read_bytes())
            whole = all((self._out / output).is_file() for output in outputs)
            return whole and made_for == self._program + request and contents == digest(map(Path, sources))
        except (OSError, TypeError, ValueError):
            return False

    def stamp(self, request: str, sources: list[Path], contents: str, outputs: list[str]) -> bytes:
        return json.dumps([self._program + request, list(map(str, sources)), contents, outputs]).encode()
