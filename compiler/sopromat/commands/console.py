"""Messages, progress and the exit status."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from sopromat.commands.terminal import hush_leftovers
from sopromat.errors import Fault, InputError, SopromatError

FAILED, BAD_INPUT = 1, 2


class Console:
    def __init__(self) -> None:
        self.status = 0
        self._said: set[str] = set()
        self._write: Callable[..., None] = print

    def tell(self, text: str) -> None:
        self._write(text, file=sys.stdout)

    def note(self, text: str) -> None:
        """On the error stream, and only once however many documents share the cause."""
        if text not in self._said:
            self._said.add(text)
            self._write(text, file=sys.stderr)

    def warn(self, fault: Fault) -> None:
        self.note(f"warning: {fault}")

    def fail(self, error: SopromatError) -> None:
        hush_leftovers()
        for fault in error.faults if isinstance(error, InputError) else [error]:
            self.note(f"error: {fault}")
        self.status = BAD_INPUT if isinstance(error, InputError) and self.status != FAILED else FAILED

    @contextmanager
    def reporting(self, path: Path | None = None) -> Iterator[None]:
        """One bad file is reported, and the others are still done."""
        try:
            with own_errors(path):
                yield
        except SopromatError as error:
            self.fail(error)

    @contextmanager
    def progress(self, total: int, name: str) -> Iterator[Callable[[int], object]]:
        """A bar on a terminal, and nothing elsewhere. Yields the function that advances it."""
        if total < 2 or not sys.stderr.isatty():
            yield lambda _: None
            return
        from tqdm import tqdm

        tqdm.monitor_interval = 0  # its thread would be forked into the workers
        with tqdm(total=total, desc=name, unit="", leave=False) as bar:
            self._write = bar.write
            try:
                yield bar.update
            finally:
                self._write = print


@contextmanager
def own_errors(path: Path | None) -> Iterator[None]:
    """A fault of ours becomes a message too; SOPROMAT_DEBUG=1 keeps its traceback."""
    try:
        yield
    except (SopromatError, BrokenPipeError):
        raise
    except Exception as error:
        if os.environ.get("SOPROMAT_DEBUG"):
            raise
        cause = f"{type(error).__name__}: {error}"
        if not isinstance(error, OSError):
            cause = f"sopromat itself failed ({cause}); please report this with the file. SOPROMAT_DEBUG=1 shows where"
        raise SopromatError(f"{path}: {cause}" if path else cause) from error
