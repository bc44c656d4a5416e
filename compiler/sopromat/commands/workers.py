"""Running many jobs on all cores, in their order and in bounded memory."""

import multiprocessing
import os
import signal
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from sopromat import snapshot

Job = TypeVar("Job")
Result = TypeVar("Result")

# Each worker holds its own SymPy and matplotlib, about 100 MB.
MOST_WORKERS = 8


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _start_worker(scratch: str, inputs: dict[Path, bytes] | None) -> None:
    """The parent alone answers Ctrl-C and a closed terminal, and clears up what its workers leave."""
    for name in ("SIGINT", "SIGHUP"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    tempfile.tempdir = scratch
    snapshot.restore(inputs)
    threading.Thread(target=_follow_parent, daemon=True).start()


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def start_method() -> str:
    """A forked worker starts with the parent's imports and caches, but would wait for Typst's threads."""
    return "fork" if sys.platform == "linux" and "typst" not in sys.modules else "spawn"


def in_parallel(
    work: Callable[[Job], Result], jobs: Sequence[Job], lost: Callable[[Job], Result], least: int = 2
) -> Generator[Result, None, None]:
    """Fewer than `least` jobs are not worth starting workers for.

    When a worker is killed, the first job that has no result is tried alone. If it dies again, `lost` stands for it.
    """
    workers = min(_cores(), len(jobs), MOST_WORKERS)
    if workers < 2 or len(jobs) < least:
        yield from map(work, jobs)
        return
    done = 0
    while done < len(jobs):
        with suppress(BrokenProcessPool), closing(_in_pool(work, jobs[done:], workers)) as results:
            for result in results:
                done += 1
                yield result
        if done < len(jobs):
            try:
                (result,) = _in_pool(work, jobs[done : done + 1], 1)
            except BrokenProcessPool:
                result = lost(jobs[done])
            done += 1
            yield result


def _in_pool(work: Callable[[Job], Result], jobs: Sequence[Job], workers: int) -> Generator[Result, None, None]:
    context = multiprocessing.get_context(start_method())
    with (
        tempfile.TemporaryDirectory(prefix="sopromat-", ignore_cleanup_errors=True) as scratch,
        ProcessPoolExecutor(workers, context, _start_worker, (scratch, snapshot.current())) as pool,
    ):
        running: deque[Future[Result]] = deque()
        try:
            for job in jobs:
                with _signals_held():
                    running.append(pool.submit(work, job))
                if len(running) > 3 * workers:
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()
        except BaseException:
            # Jobs are short: those under way end by themselves, and no result of theirs is written.
            pool.shutdown(cancel_futures=True)
            raise


@contextmanager
def _signals_held() -> Iterator[None]:
    """A worker that is born here does not hear Ctrl-C while it starts, and the parent hears it a moment later."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGHUP})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
