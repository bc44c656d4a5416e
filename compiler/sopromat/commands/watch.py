"""`sopromat build --watch`: build again whenever a source is saved."""

import time
from argparse import Namespace
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from sopromat.commands.console import Console
from sopromat.errors import InputError
from sopromat.messages import msg
from sopromat.source.spreadsheets.choice import file_and_sheet

_PAUSE = 0.3
_SOURCES = (".toml", ".csv", ".tsv", ".txt", ".xlsx")
# Not the whole folder of templates: the documents may be written into it.
_TEMPLATES = ("*.j2", "*.png", "*.jpg", "*.jpeg", "phrases/*", "page/*")


def watch(options: Namespace, console: Console, build: Callable[[Namespace, Console], None]) -> None:
    options.changed = True
    # A broken file names no others, so those that it once named stay watched.
    tables: set[Path] = set()
    console.tell(msg("watching for changes; Ctrl-C stops"))
    with suppress(KeyboardInterrupt):
        while True:
            tables |= _tables(options.paths)
            seen = _snapshot(options, tables)
            # A console of its own, so that a mistake made twice is reported twice.
            attempt = Console(console.language)
            with attempt.reporting():
                build(options, attempt)
            print(end="", flush=True)
            while _snapshot(options, tables) == seen:
                time.sleep(_PAUSE)
            time.sleep(_PAUSE)  # an editor may save in several writes


def _tables(paths: list[Path]) -> set[Path]:
    """The files that the problems refer to, which may lie in other folders."""
    from sopromat.coursework import open_file

    found: set[Path] = set()
    for path in paths:
        for file in path.rglob("*.toml") if path.is_dir() else [path]:
            with suppress(Exception):  # the build reports it
                try:
                    found.update(open_file(file).sources)
                except InputError as error:
                    found.update(fault.file for fault in error.faults if fault.file)
    return found


def _snapshot(options: Namespace, tables: set[Path]) -> dict[Path, tuple[int, int]]:
    files = {*tables, *(file_and_sheet(where)[0] for where in options.roster)}
    if options.templates:
        files.update(file for pattern in _TEMPLATES for file in options.templates.glob(pattern))
    for path in options.paths:
        files.update(
            file
            for file in (path.rglob("*") if path.is_dir() else path.parent.glob("*"))
            if file.suffix.lower() in _SOURCES
        )
    times = {}
    for file in files:
        with suppress(OSError):
            status = file.stat()
            times[file] = status.st_mtime_ns, status.st_size
    return times
