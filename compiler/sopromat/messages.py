"""What the program says to its user, in English or through a gettext catalogue under locale/.

A message is English text that remembers its pattern, and is translated only where a person reads it. So whatever a
program reads, such as the API's errors or a CSV key's notes, is the same in every language.
"""

import gettext
import os
import string
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any, Self

LANGUAGES = ("en", "ru")
DOMAIN = "sopromat"
CATALOGUES = Path(__file__).parent / "locale"
_WINDOWS_RUSSIAN = 0x19
# In place of the comma between thousands and the decimal point.
_NUMBER_MARKS = {"ru": str.maketrans(",.", " ,")}


class Message(str):
    """`pattern` has {names} for the `values`. One with a `plural` takes its form from the value `count`."""

    pattern: str
    plural: str
    values: dict[str, Any]

    def __new__(cls, pattern: str, plural: str, values: dict[str, Any]) -> Self:
        values = {name: _plain(value) for name, value in values.items()}
        english = plural if plural and values["count"] != 1 else pattern
        # With no values, braces are plain text, as in a mend that shows a TOML table.
        self = super().__new__(cls, english.format_map(values) if values else english)
        self.pattern, self.plural, self.values = pattern, plural, values
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.pattern, self.plural, self.values)

    def in_language(self, language: str) -> str:
        words = catalogue(language)
        pattern = self.pattern
        if pattern:  # the empty pattern would give the catalogue's header
            pattern = (
                words.ngettext(pattern, self.plural, self.values["count"]) if self.plural else words.gettext(pattern)
            )
        return _Filler(language).vformat(pattern, (), self.values) if self.values else pattern


def _plain(value: object) -> object:
    """A message travels between processes, so it keeps no more of a value than it prints."""
    if isinstance(value, Message | int):
        return value
    return float(value) if isinstance(value, float) else str(value)


class _Filler(string.Formatter):
    def __init__(self, language: str) -> None:
        self._language = language

    def format_field(self, value: Any, format_spec: str) -> str:
        text = format(translated(value, self._language), format_spec)
        return text if isinstance(value, str) else text.translate(_NUMBER_MARKS.get(self._language, {}))


NOTHING = Message("", "", {})


def msg(pattern: str, /, **values: Any) -> Message:
    """`pattern` is a literal, so that it can be extracted. A user's text goes only into the values."""
    return Message(pattern, "", values)


def counted(singular: str, plural: str, /, count: int, **values: Any) -> Message:
    return Message(singular, plural, {"count": count, **values})


def joined(separator: str, parts: Iterable[object]) -> Message:
    """Whole messages, or text that needs no translation, with punctuation between them."""
    values = {f"part{index}": part for index, part in enumerate(parts)}
    return Message(separator.join(f"{{{name}}}" for name in values), "", values)


def verbatim(text: object) -> Message:
    """What is the same in every language: a path, JSON, another program's output."""
    return joined("", [text])


def all_of(first: object, *others: object) -> Message:
    return msg("{one} and {other}", one=first, other=all_of(*others)) if others else verbatim(first)


def any_of(first: object, *others: object) -> Message:
    return msg("{one} or {other}", one=first, other=any_of(*others)) if others else verbatim(first)


def translated(value: Any, language: str) -> Any:
    return value.in_language(language) if isinstance(value, Message) else value


@cache
def catalogue(language: str) -> gettext.NullTranslations:
    if language not in LANGUAGES[1:]:  # a key's language may be any that a lecturer has phrases for
        return gettext.NullTranslations()
    return gettext.translation(DOMAIN, CATALOGUES, [language], fallback=True)


def usual_language() -> str:
    """SOPROMAT_MESSAGES, then the system's language, then English."""
    asked = os.environ.get("SOPROMAT_MESSAGES", "").strip().lower()[:2]
    return asked if asked in LANGUAGES else "ru" if _system_is_russian() else "en"


def _system_is_russian() -> bool:
    for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        if value := os.environ.get(variable):
            return value.lower().startswith("ru")
    if sys.platform == "win32":
        import ctypes

        return bool(ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF == _WINDOWS_RUSSIAN)
    return False
