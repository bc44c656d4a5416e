"""What the program says to its user, in English or through a gettext catalogue under locale/.

A message is English text that remembers its pattern, and is translated only where a person reads it. So whatever a
program reads, such as the API's errors or a CSV key's notes, is the same in every language.
"""

import gettext
import locale
import os
import sys
from functools import cache
from pathlib import Path
from typing import Any, Self

LANGUAGES = ("en", "ru")
DOMAIN = "sopromat"
CATALOGUES = Path(__file__).parent / "locale"
_WINDOWS_RUSSIAN = 0x19


class Message(str):
    """`pattern` has {names} for the `values`. One with a `plural` takes its form from the value `count`."""

    pattern: str
    plural: str
    values: dict[str, Any]

    def __new__(cls, pattern: str, plural: str, values: dict[str, Any]) -> Self:
        self = super().__new__(cls, _filled(plural if plural and values["count"] != 1 else pattern, values))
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
        return _filled(pattern, {name: translated(value, language) for name, value in self.values.items()})


def _filled(pattern: str, values: dict[str, Any]) -> str:
    """With no values, braces are plain text, as in a mend that shows a TOML table."""
    return pattern.format_map(values) if values else pattern


def msg(pattern: str, /, **values: Any) -> Message:
    """`pattern` is a literal, so that it can be extracted. A user's text goes only into the values."""
    return Message(pattern, "", values)


def counted(singular: str, plural: str, /, count: int, **values: Any) -> Message:
    return Message(singular, plural, {"count": count, **values})


def translated(value: Any, language: str) -> Any:
    return value.in_language(language) if isinstance(value, Message) else value


@cache
def catalogue(language: str) -> gettext.NullTranslations:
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
    return (locale.getlocale()[0] or "").lower().startswith("ru")
