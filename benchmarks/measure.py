"""The time and the memory of a whole command, its workers included."""

import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil


class Cost(NamedTuple):
    seconds: float
    megabytes: float


SOPROMAT = ("-m", "sopromat")


def by_turns(*runs: Sequence[str | Path], repeats: int) -> list[Cost]:
    """The best time of each Python command. They take turns, so that a machine's slow spell falls on all of them.

    Memory is watched in one more run, since watching takes time itself.
    """
    commands = [[sys.executable, *map(str, arguments)] for arguments in runs]
    rounds = [[_seconds(command) for command in commands] for _ in range(repeats)]
    return [Cost(min(times), _peak(command)) for command, *times in zip(commands, *rounds, strict=True)]


def sopromat(*arguments: str | Path, repeats: int = 3) -> Cost:
    return by_turns((*SOPROMAT, *arguments), repeats=repeats)[0]


def _seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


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
