"""Outputs are written whole or not at all."""

import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from sopromat.errors import SopromatError


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """A scratch folder whose contents move into `folder` once all of them are written."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".writing-", dir=folder) as scratch:
            new, old = Path(scratch, "new"), Path(scratch, "old")
            new.mkdir()
            old.mkdir()
            yield new
            _swap(new, old, folder)
    except OSError as error:
        name = Path(error.filename2 or error.filename or folder).name
        mend = "close it in other programs, and check the folder's permissions and free space"
        raise SopromatError(f"{folder}: cannot write {name}: {error.strerror}\n  mend: {mend}") from None


def write_whole(folder: Path, files: Mapping[str, bytes]) -> None:
    with staged(folder) as scratch:
        for name, content in files.items():
            (scratch / name).parent.mkdir(exist_ok=True)
            (scratch / name).write_bytes(content)


def _swap(new: Path, old: Path, folder: Path) -> None:
    """If one file cannot be replaced, as when a viewer has locked it, those before it are put back."""
    moved: list[str] = []
    try:
        for name in sorted(path.name for path in new.iterdir()):
            target = folder / name
            if target.exists() and target.is_dir() != (new / name).is_dir():
                raise FileExistsError(0, "something else has this name", str(target))
            moved.append(name)
            if target.exists():
                os.replace(target, old / name)
            os.replace(new / name, target)
    except BaseException:
        for name in moved:
            if not (new / name).exists():
                os.replace(folder / name, new / name)
            if (old / name).exists():
                shutil.move(old / name, folder / name)
        raise
