"""Running many jobs on all cores, in their order and in bounded memory."""

import multiprocessing
import os
import signal
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")

# Each worker holds its own SymPy and matplotlib, about 100 MB.
MOST_WORKERS = 8


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _start_worker(scratch: str) -> None:
    """The parent alone answers Ctrl-C, and clears up what its workers leave."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tempfile.tempdir = scratch
    threading.Thread(target=_follow_parent, daemon=True).start()


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def in_parallel(work: Callable[[Job], Result], jobs: Sequence[Job], least: int = 2) -> Generator[Result, None, None]:
    """Fewer than `least` jobs are not worth starting workers for."""
    workers = min(_cores(), len(jobs), MOST_WORKERS)
    if workers < 2 or len(jobs) < least:
        yield from map(work, jobs)
        return
    # A forked worker starts with the parent's imports and caches, but without Typst's threads, and would wait for them.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" and "typst" not in sys.modules else "spawn")
    with (
        tempfile.TemporaryDirectory(prefix="sopromat-", ignore_cleanup_errors=True) as scratch,
        ProcessPoolExecutor(workers, context, _start_worker, (scratch,)) as pool,
    ):
        running: deque[Future[Result]] = deque()
        try:
            for job in jobs:
                running.append(pool.submit(work, job))
                if len(running) > 3 * workers:
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()
        except BaseException:
            # Jobs are short: those under way end by themselves, and no result of theirs is written.
            pool.shutdown(cancel_futures=True)
            raise
