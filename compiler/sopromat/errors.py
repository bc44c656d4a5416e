"""What can go wrong, in words that tell the author what to mend."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from difflib import get_close_matches
from pathlib import Path

MAX_FAULTS = 50


@dataclass(frozen=True)
class Fault:
    """One mistake in an input, and where it stands."""

    message: str
    mend: str = ""
    file: Path | None = None
    line: int | None = None
    text: str = ""
    field: str = ""

    def within(self, context: str) -> "Fault":
        return replace(self, message=f"{self.message} ({context})")

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part)
        lines = [": ".join(part for part in (place, self.field, self.message) if part)]
        if self.text:
            lines.append(f"  {self.line} | {self.text[:160]}")
        if self.mend:
            lines.append(f"  mend: {self.mend}")
        return "\n".join(map(_shown, lines))


def _shown(line: str) -> str:
    """A message quotes its input, which may be endless or hold characters that steer a terminal."""
    short = line if len(line) <= 600 else f"{line[:400]} … {line[-150:]}"
    return re.sub(r"[\x00-\x08\x0a-\x1f\x7f-\x9f]", lambda control: repr(control[0])[1:-1], short)


class SopromatError(Exception):
    """A failure that is not the input's fault, such as a missing typesetter."""


class InputError(SopromatError):
    """The input is at fault; `faults` lists every mistake that was found."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class Refusal(ValueError):
    """A mistake found by code that knows nothing of files.

    `at` is the part of the model to blame, or its dotted path; the reader turns it into a line.
    """

    def __init__(self, message: str, mend: str = "", at: object = None) -> None:
        super().__init__(message)
        self.message = message
        self.mend = mend
        self.at = at


def suggest(word: str, choices: Iterable[str], most: int = 24) -> str:
    """The mend for a misspelt word: the nearest choice, or else the choices."""
    listed = list(dict.fromkeys(choices))
    by_lower = {choice.lower(): choice for choice in reversed(listed)}
    nearest = get_close_matches(word.lower()[:60], by_lower, n=1)
    if nearest:
        return f'did you mean "{by_lower[nearest[0]]}"?'
    return "use one of: " + ", ".join(listed[:most]) + (", …" if len(listed) > most else "")
