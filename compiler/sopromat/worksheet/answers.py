"""An answer: its value, and the heading that says what it is."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from sopromat.worksheet.units import ONE, Unit

Result: TypeAlias = float | int | str | bool | list[float] | list[list[float]] | None


@dataclass(frozen=True, eq=False, slots=True)
class Heading:
    """`name` is the released one, and `meaning` a phrase of the group [answer], which each language words.

    In a name and a symbol, # stands for the point, the size or the axis that the answer is `about`. `owner` is its
    section or bar. `brief` is a shorter symbol for a key. An answer that `is_text` has no unit to be converted to.
    """

    name: str
    symbol: str
    unit: Unit
    meaning: str
    brief: str = ""
    is_text: bool = False
    is_size: bool = False
    about: str = ""
    owner: str = ""

    def of(self, about: str, symbol: str = "") -> "Heading":
        """For one point, size or axis; `symbol` is how that prints, if not as it is named."""
        return _filled(self, about, symbol or about)

    def within(self, owner: str | None) -> "Heading":
        return _owned(self, owner) if owner else self

    def aside(self) -> "Heading":
        """Under a name that no other answer has."""
        return _aside(self)

    def is_like(self, other: "Heading") -> bool:
        return self.meaning == other.meaning


class Answer(NamedTuple):
    """The value is in SI, and None where the problem has none."""

    heading: Heading
    value: Result


Answers: TypeAlias = dict[Heading, Result]

OK = Heading("ok", "", ONE, "ok", is_text=True)


# A key asks for the same few headings in every row.
@lru_cache(maxsize=4096)
def _filled(heading: Heading, about: str, shown: str) -> Heading:
    symbol, brief = (text.replace("#", shown) for text in (heading.symbol, heading.brief))
    return replace(heading, name=heading.name.replace("#", about), symbol=symbol, brief=brief, about=shown)


@lru_cache(maxsize=256)
def _aside(heading: Heading) -> Heading:
    return replace(heading, name=f"{heading.name}_{'size' if heading.is_size else 'point'}")


@lru_cache(maxsize=4096)
def _owned(heading: Heading, owner: str) -> Heading:
    return replace(heading, name=f"{owner}.{heading.name}", owner=".".join(filter(None, (owner, heading.owner))))
