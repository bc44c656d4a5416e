"""The formulas of a finished LaTeX body, in reading order, with their broken rows joined."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from audit.tally import Tally

_MATH = re.compile(r"(?<!\\)\\\[(.*?)\\\]|(?<!\\)\\\((.*?)\\\)|\\(begin|end)\{answer\}", re.DOTALL)
_SIGN = r"(?:[-+=<>/]|\\[a-z]+)"


class Formula(NamedTuple):
    latex: str
    in_answer: bool


def formulas(text: str, tally: Tally) -> list[Formula]:
    found: list[Formula] = []
    carried = None
    for row, in_answer in _rows(text):
        opening = re.match(rf"\{{\}}({_SIGN})", row)
        if carried and (not opening or opening[1] != carried):
            tally.fault("a broken row repeats another sign", f"{found[-1].latex} {carried} | {row}")
        closing = re.search(rf" ({_SIGN})\{{\}}$", row)
        carried = closing[1] if closing else None
        row = re.sub(r"\\text\{[.,;:]\}$", "", row[: closing.start()] if closing else row)
        if opening and found:
            tally.counts["broken rows joined"] += 1
            found[-1] = Formula(f"{found[-1].latex} {row[2:]}", in_answer)
        else:
            found.append(Formula(row, in_answer))
    return found


def _rows(text: str) -> Iterator[tuple[str, bool]]:
    in_answer = False
    for match in _MATH.finditer(text):
        display, inline, edge = match.groups()
        if edge:
            in_answer = edge == "begin"
        # A lone sign in braces is a character of the author's own text.
        elif not re.fullmatch(r"\{[^{}]*\}", inline or ""):
            for row in re.sub(r"\\(begin|end)\{gathered\}", "", display or inline or "").split("\\\\"):
                yield row.strip(), in_answer
