"""Messages, progress and the exit status."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from sopromat.commands.terminal import hush_leftovers
from sopromat.errors import Fault, InputError, SopromatError
from sopromat.foreign import complaint_of
from sopromat.messages import Message, joined, msg

FAILED, BAD_INPUT = 1, 2
_BAR_WITHOUT_WORDS = "{l_bar}{bar}| {n_fmt}/{total_fmt} [{elapsed}<{remaining}]"


class Console:
    def __init__(self, language: str) -> None:
        self.language = language
        self.status = 0
        self._said: set[str] = set()
        self._write: Callable[..., None] = print

    def tell(self, message: Message) -> None:
        self._write(message.in_language(self.language), file=sys.stdout)

    def note(self, message: Message) -> None:
        """On the error stream, and only once however many documents share the cause."""
        if (text := message.in_language(self.language)) not in self._said:
            self._said.add(text)
            self._write(text, file=sys.stderr)

    def warn(self, fault: Fault) -> None:
        self.note(msg("warning: {fault}", fault=fault.in_language(self.language)))

    def fail(self, error: SopromatError) -> None:
        hush_leftovers()
        faults: Sequence[Fault | Message] = error.faults if isinstance(error, InputError) else [error.message]
        for fault in faults:
            self.note(msg("error: {fault}", fault=fault.in_language(self.language)))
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
    def progress(self, total: int, name: Message) -> Iterator[Callable[[int], object]]:
        """A bar on a terminal, and nothing elsewhere. Yields the function that advances it."""
        if total < 2 or not sys.stderr.isatty():
            yield lambda _: None
            return
        from tqdm import tqdm

        tqdm.monitor_interval = 0  # its thread would be forked into the workers
        look = None if self.language == "en" else _BAR_WITHOUT_WORDS
        with tqdm(total=total, desc=name.in_language(self.language), unit="", leave=False, bar_format=look) as bar:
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
        cause = joined(": ", [type(error).__name__, complaint_of(error)])
        if not isinstance(error, OSError):
            cause = msg(
                "sopromat itself failed ({cause}); please report this with the file. SOPROMAT_DEBUG=1 shows where",
                cause=cause,
            )
        raise SopromatError(joined(": ", [path, cause]) if path else cause) from error
