"""Which solutions to audit: seeded variants of the shipped problems, and awkward problems of every kind."""

import random
from collections.abc import Iterator, Sequence
from itertools import count, cycle, islice
from pathlib import Path

from audit.awkward import GENERATORS, RARER, awkward_problem
from audit.specimens import Specimen
from sopromat.coursework import CourseworkFile, open_file
from sopromat.report.style import languages

PROBLEMS = Path(__file__).parent.parent / "problems"
LANGUAGES = sorted(languages(None), reverse=True)
# One document in so many is audited thoroughly. The number is odd, so that both sorts and both engines get a turn.
THOROUGH = 3


def shipped_files() -> list[Path]:
    return sorted(PROBLEMS.rglob("*.toml"))


def codes_by_scheme(path: Path, dice: random.Random) -> Iterator[list[str | None]]:
    """Round after round, a code for each scheme of the file."""
    file = open_file(path)
    if not file.variants:
        yield [None]
        return
    codes = list(file.variants.codes())
    dice.shuffle(codes)
    if isinstance(file, CourseworkFile):
        yield [codes[0]]
        return
    waiting: dict[str | None, list[str | None]] = {scheme: [] for scheme in file.schemes}
    for code in codes:
        waiting[file.variant(code).scheme].append(code)
        if all(waiting.values()):
            yield [own.pop() for own in waiting.values()]


def shipped(seed: int) -> Iterator[tuple[Path, str | None]]:
    """Every scheme of every file comes once before any comes again."""
    dice = random.Random(seed)
    rounds = {path: codes_by_scheme(path, dice) for path in shipped_files()}
    while one_round := [(path, code) for path, own in rounds.items() for code in next(own, [])]:
        yield from dice.sample(one_round, len(one_round))


def generated(name: str, seed: int, folder: Path) -> Path:
    path = folder / f"{name}-{seed}.toml"
    folder.mkdir(parents=True, exist_ok=True)
    path.write_text(awkward_problem(name, seed), "utf-8")
    return path


def specimens(seed: int, folder: Path) -> Iterator[Specimen]:
    """Shipped and awkward problems by turns, without end. The awkward ones are written into `folder`."""
    dice, own = random.Random(seed), shipped(seed)
    for number, name in zip(count(seed * 100_000), cycle([*GENERATORS, *RARER])):
        for path, code in islice(own, 1):
            yield Specimen(path, code, dice.choice(LANGUAGES))
        yield Specimen(generated(name, number, folder), None, dice.choice(LANGUAGES), generated=True)


def with_engines(chosen: Sequence[Specimen], documents: int, engines: Sequence[str]) -> list[Specimen]:
    """The first `documents` are typeset. Engines change at every second one, so that each gets both sorts."""
    typeset = [
        one._replace(engine=engines[at // 2 % len(engines)], thorough=at % THOROUGH == 0)
        for at, one in enumerate(chosen[:documents])
    ]
    return [*typeset, *chosen[documents:]]
