"""The process's streams and signals, set up alike on every system."""

import io
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager


def prepare_streams() -> None:
    """What goes to a file or a pipe is UTF-8, whatever the system's code page."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_own = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=stream.encoding if is_own else "utf-8", errors="backslashreplace")


@contextmanager
def interruptible() -> Iterator[None]:
    """A closed terminal or a request to stop ends the run as Ctrl-C does, so that it clears up."""
    names = ("SIGHUP", "SIGTERM") if threading.current_thread() is threading.main_thread() else ()
    signals = [getattr(signal, name) for name in names if hasattr(signal, name)]
    # Under nohup, a signal that is ignored stays so.
    ours = [one for one in signals if signal.getsignal(one) == signal.SIG_DFL]
    for one in ours:
        signal.signal(one, signal.default_int_handler)
    try:
        yield
    finally:
        for one in ours:
            signal.signal(one, signal.SIG_DFL)


def hush_leftovers() -> None:
    """After a failure, openpyxl's half-written sheets would each print a traceback as they are collected."""
    if not os.environ.get("SOPROMAT_DEBUG"):
        sys.unraisablehook = lambda _: None
