"""The time and the memory of a whole command, its workers included."""

import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def python(*arguments: str | Path, repeats: int = 3) -> Cost:
    """The best time of several runs. Memory is watched in one more, since watching takes time itself."""
    command = [sys.executable, *map(str, arguments)]
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        times.append(time.perf_counter() - start)
    return Cost(min(times), _peak(command))


def sopromat(*arguments: str | Path, repeats: int = 3) -> Cost:
    return python("-m", "sopromat", *arguments, repeats=repeats)


def _peak(command: list[str]) -> float:
    """Pages that forked workers share are counted once."""
    peak = 0
    with psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                usage = [one.memory_full_info() for one in (process, *process.children(recursive=True))]
                peak = max(peak, sum(getattr(one, "pss", one.rss) for one in usage))
            time.sleep(0.03)
    return peak / 1e6
