"""What each document in a folder was made from, so that `--changed` can skip it."""

import hashlib
import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from sopromat.report.output import write_whole
from sopromat.resources import PACKAGE, folders

_FILE = ".sopromat-stamps.json"


def digest(paths: Iterable[Path]) -> str:
    total = hashlib.sha256()
    for path in paths:
        try:
            total.update(hashlib.sha256(path.read_bytes()).digest())
        except OSError:
            total.update(b"absent")
    return total.hexdigest()


class Stamps:
    def __init__(self, out: Path, templates: Path | None) -> None:
        self._out = out
        program = [path for folder in (PACKAGE, *folders(templates)) for path in sorted(folder.rglob("*.*"))]
        self._program = digest(path for path in program if path.suffix != ".pyc")
        try:
            self._stamps: dict[str, Any] = dict(json.loads((out / _FILE).read_bytes()))
        except (OSError, TypeError, ValueError):
            self._stamps = {}

    def is_current(self, name: str, request: str) -> bool:
        try:
            made_for, sources, contents, outputs = self._stamps[name]
            whole = all((self._out / output).is_file() for output in outputs)
            return whole and made_for == self._program + request and contents == digest(map(Path, sources))
        except (KeyError, TypeError, ValueError):
            return False

    def record(self, name: str, request: str, sources: list[Path], contents: str, outputs: list[str]) -> None:
        self._stamps[name] = [self._program + request, list(map(str, sources)), contents, outputs]
        write_whole(self._out, {_FILE: json.dumps(self._stamps).encode()})
