"""What can go wrong, in words that tell the author what to mend."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from difflib import get_close_matches
from pathlib import Path

from sopromat.messages import NOTHING, Message, msg, translated

MAX_FAULTS = 50


@dataclass(frozen=True)
class Fault:
    """One mistake in an input, and where it stands."""

    message: Message
    mend: Message = NOTHING
    file: Path | None = None
    line: int | None = None
    text: str = ""
    field: str = ""

    def within(self, context: Message) -> "Fault":
        return replace(self, message=msg("{message} ({context})", message=self.message, context=context))

    def __str__(self) -> str:
        return self.in_language("en")

    def in_language(self, language: str) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part)
        lines = [": ".join(part for part in (place, self.field, translated(self.message, language)) if part)]
        if self.text:
            lines.append(f"  {self.line} | {self.text[:160]}")
        if self.mend:
            lines.append("  " + labelled_mend(self.mend).in_language(language))
        return "\n".join(map(_shown, lines))


def labelled_mend(mend: Message) -> Message:
    return msg("mend: {mend}", mend=mend)


def _shown(line: str) -> str:
    """A message quotes its input, which may be endless or hold characters that steer a terminal."""
    short = line if len(line) <= 600 else f"{line[:400]} … {line[-150:]}"
    return re.sub(r"[\x00-\x08\x0a-\x1f\x7f-\x9f]", lambda control: repr(control[0])[1:-1], short)


class SopromatError(Exception):
    """A failure that is not the input's fault, such as a missing typesetter."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


class InputError(SopromatError):
    """The input is at fault; `faults` lists every mistake that was found."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(NOTHING)
        self.args = self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class Refusal(ValueError):
    """A mistake found by code that knows nothing of files.

    `at` is the part of the model to blame, or its dotted path; the reader turns it into a line.
    """

    def __init__(self, message: Message, mend: Message = NOTHING, at: object = None) -> None:
        super().__init__(message)
        self.message = message
        self.mend = mend
        self.at = at


def suggest(word: str, choices: Iterable[str], most: int = 24) -> Message:
    """The mend for a misspelt word: the nearest choice, or else the choices."""
    listed = list(dict.fromkeys(choices))
    return guess(word, listed) or use_one_of(listed[:most] + ["…"] * (len(listed) > most))


def guess(word: str, choices: Iterable[str]) -> Message | None:
    """The mend that names the nearest choice, if any is near."""
    by_lower = {choice.lower(): choice for choice in reversed(list(choices))}
    nearest = get_close_matches(word.lower()[:60], by_lower, n=1)
    return did_you_mean(by_lower[nearest[0]]) if nearest else None


def did_you_mean(word: object) -> Message:
    return msg('did you mean "{word}"?', word=word)


def use_one_of(choices: Iterable[str]) -> Message:
    return msg("use one of: {choices}", choices=", ".join(choices))
