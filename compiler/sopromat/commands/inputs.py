"""The files that a command was given, each with a name of its own for its outputs."""

import glob
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from sopromat.commands.console import Console
from sopromat.errors import Fault, InputError, guess
from sopromat.messages import msg


class Input(NamedTuple):
    """A file that was `found` in a folder is passed over where a request does not fit it; a named one is not.

    `fitted` gathers the codes that the file turned out to have.
    """

    path: Path
    name: str
    found: bool
    fitted: set[str]


def find_inputs(paths: Sequence[Path], console: Console) -> list[Input]:
    files: dict[Path, tuple[Path, bool]] = {}
    for path in (match for pattern in paths for match in _matches(pattern)):
        with console.reporting(path):
            for file in _files_in(path):
                if file.resolve() not in files or file == path:
                    files[file.resolve()] = file, file != path
    names = distinct_names(list(files))
    return [Input(path, name, found, set()) for (path, found), name in zip(files.values(), names, strict=True)]


def report_unfitted(inputs: list[Input], codes: Sequence[str], console: Console) -> None:
    """A code that no file of a folder has would otherwise do nothing, in silence."""
    for code in codes:
        if inputs and all(given.found and code not in given.fitted for given in inputs):
            console.fail(
                InputError(
                    Fault(msg('no file has a variant "{code}"', code=code), msg("check the code, or name one file"))
                )
            )


def _matches(pattern: Path) -> list[Path]:
    """Windows leaves * and ? to the program."""
    if pattern.exists() or not set("*?") & set(str(pattern)):
        return [pattern]
    return sorted(map(Path, glob.glob(str(pattern).replace("[", "[[]")))) or [pattern]


def _files_in(path: Path) -> list[Path]:
    if not path.exists():
        near = [file.name for file in path.parent.glob("*.toml")]
        mend = guess(path.name, near) or msg("check the name, or start a file with `sopromat new KIND`")
        raise InputError(Fault(msg("no such file or folder"), mend, path))
    if not path.is_dir():
        return [path]
    files = [
        file
        for file in sorted(path.rglob("*"))
        if file.suffix.lower() == ".toml"
        and file.is_file()
        and not any(part.startswith((".", "~")) for part in file.relative_to(path).parts)
    ]
    if not files:
        raise InputError(Fault(msg("the folder holds no .toml file"), msg("start one with `sopromat new KIND`"), path))
    return files


def distinct_names(files: list[Path]) -> list[str]:
    """Files of one name take their folder's name in front."""
    stems = Counter(file.stem.casefold() for file in files)
    return numbered(
        [file.stem if stems[file.stem.casefold()] == 1 else f"{file.parent.name}-{file.stem}" for file in files]
    )


def numbered(names: list[str]) -> list[str]:
    """A repeated name gains -2, -3, …; letter case does not tell names apart on Windows."""
    reserved, taken, distinct = {name.casefold() for name in names}, set[str](), []
    for name in names:
        free, number = name, 1
        while free.casefold() in taken or (number > 1 and free.casefold() in reserved):
            number += 1
            free = f"{name}-{number}"
        taken.add(free.casefold())
        distinct.append(free)
    return distinct
