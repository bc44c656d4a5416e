"""The inputs as a run first read them. One that is saved meanwhile must not give a key of two problems."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_files: dict[Path, bytes] | None = None


@contextmanager
def taken() -> Iterator[None]:
    """Within it, a file is read from the disk once."""
    before = current()
    restore({})
    try:
        yield
    finally:
        restore(before)


def current() -> dict[Path, bytes] | None:
    return _files


def restore(files: dict[Path, bytes] | None) -> None:
    """In a worker, what its parent had read."""
    global _files
    _files = files


def kept(path: Path) -> bytes | None:
    return _files.get(path.resolve()) if _files else None


def keep(path: Path, content: bytes) -> None:
    if _files is not None:
        _files[path.resolve()] = content
