"""Outputs are written whole or not at all."""

import errno
import os
import re
import secrets
import shutil
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from sopromat.errors import SopromatError, labelled_mend
from sopromat.foreign import complaint_of
from sopromat.messages import joined, msg

STAMPS = ".sopromat-stamps"
_SCRATCH = ".writing-"
# In a folder of figures, all else is the user's.
_OUR_FIGURE = re.compile(r"figure-\d+\.pdf")
# A scratch folder younger than this, in seconds, may be about to be locked.
_SETTLING = 60


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """A scratch folder whose contents move into `folder` once all of them are written."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with _scratch_in(folder) as scratch:
            yield scratch / "new"
            _swap(scratch / "new", scratch / "old", folder)
    except Exception as error:
        if (cause := _as_os_error(error)) is None:
            raise
        name = Path(cause.filename2 or cause.filename or folder).name
        name = folder.name if name.startswith(_SCRATCH) else name
        mend = msg("close it in other programs, and check the folder's permissions and free space")
        message = msg(
            "{folder}: cannot write {name}: {cause}", folder=folder, name=name, cause=complaint_of(cause.strerror)
        )
        raise SopromatError(joined("\n  ", [message, labelled_mend(mend)])) from None


def write_whole(folder: Path, files: Mapping[str, bytes]) -> None:
    with staged(folder) as scratch:
        for name, content in files.items():
            (scratch / name).parent.mkdir(exist_ok=True)
            (scratch / name).write_bytes(content)


def write_document(folder: Path, name: str, files: Mapping[str, bytes], stamp: bytes | None = None) -> None:
    """`stamp` says what the files were made from. An earlier one goes, so that it cannot vouch for these."""
    with suppress(OSError):
        (folder / STAMPS / name).unlink()
    write_whole(folder, {**files, f"{STAMPS}/{name}": stamp} if stamp else files)


def _as_os_error(error: Exception) -> OSError | None:
    """lxml, under openpyxl, reports a failed write in its own words: IO_ENOSPC."""
    if isinstance(error, OSError):
        return error
    if type(error).__module__.startswith("lxml") and str(error).startswith("IO_"):
        number = getattr(errno, str(error).removeprefix("IO_"), errno.EIO)
        return OSError(number, os.strerror(number))
    return None


@contextmanager
def _scratch_in(folder: Path) -> Iterator[Path]:
    """Not by tempfile: on Windows it hangs in a folder that it cannot write, and makes files that only we may read."""
    for left in folder.glob(f"{_SCRATCH}*"):
        _clear_if_abandoned(left, folder)
    scratch = folder / f"{_SCRATCH}{secrets.token_hex(6)}"
    scratch.mkdir()
    try:
        with _locked(scratch):
            (scratch / "old").mkdir()
            (scratch / "new").mkdir()
            yield scratch
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


@contextmanager
def _locked(scratch: Path) -> Iterator[bool]:
    """Whether the lock was had. The system lets go of it when its holder dies, however that comes."""
    from filelock import FileLock  # slow to load, and a run with nothing to write does without it

    lock = FileLock(scratch / "lock", blocking=False)
    try:
        with suppress(OSError, NotImplementedError):
            lock.acquire()
        yield lock.is_locked
    finally:
        lock.release(force=True)


def _clear_if_abandoned(scratch: Path, folder: Path) -> None:
    """What a killed run had moved out of the way, and not yet replaced, is put back."""
    with suppress(OSError):
        if not (scratch / "new").exists() and time.time() - scratch.stat().st_mtime < _SETTLING:
            return
        with _locked(scratch) as is_abandoned:
            for name in _files_in(scratch / "old") if is_abandoned else ():
                if not (folder / name).exists():
                    os.replace(scratch / "old" / name, folder / name)
        if is_abandoned:
            shutil.rmtree(scratch)


def _files_in(folder: Path) -> list[Path]:
    """Stamps come last, after what they vouch for."""
    files = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return sorted(files, key=lambda name: (name.parts[0] == STAMPS, name))


def _swap(new: Path, old: Path, folder: Path) -> None:
    """If one file cannot be replaced, as when a viewer has locked it, those before it are put back."""
    fresh, moved = _files_in(new), list[Path]()
    inner = sorted({name.parent for name in fresh} - {Path()})
    stale = [
        home / path.name
        for home in inner
        for path in (folder / home).glob("*")
        if _OUR_FIGURE.fullmatch(path.name) and home / path.name not in fresh
    ]
    try:
        for name in (*stale, *fresh):
            target = folder / name
            if target.is_dir():
                raise FileExistsError(errno.EEXIST, os.strerror(errno.EEXIST), str(target))
            for home in (target.parent, (old / name).parent):
                home.mkdir(exist_ok=True)
            moved.append(name)
            if target.exists():
                os.replace(target, old / name)
            if name in fresh:
                os.replace(new / name, target)
    except BaseException:
        for name in moved:
            if name in fresh and not (new / name).exists():
                os.replace(folder / name, new / name)
            if (old / name).exists():
                shutil.move(old / name, folder / name)
        raise
