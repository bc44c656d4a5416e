"""A language is one file of phrases."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from sopromat.errors import Refusal, suggest
from sopromat.notation import Notation

_PACKAGE = Path(__file__).parent.parent
# A wheel carries the templates inside the package; a checkout keeps them at its top.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent.parent / "templates"


@dataclass(frozen=True)
class Language:
    """`phrases` are by dotted name; `settings` is the file's [language] table."""

    code: str
    settings: dict[str, Any]
    phrases: dict[str, Any]
    units: dict[str, str]
    words: dict[str, str]

    def notation(self, digits: int) -> Notation:
        return Notation(self.settings["decimal_point"], self.units, self.words, digits)


def languages() -> list[str]:
    return sorted(path.stem for path in (TEMPLATES / "phrases").glob("*.toml"))


@cache
def load_language(code: str) -> Language:
    if code not in languages():
        raise Refusal(f'there are no phrases for the language "{code}"', suggest(code, languages()), "report.language")
    tables = tomllib.loads((TEMPLATES / "phrases" / f"{code}.toml").read_text("utf-8"))
    settings, units, words = (tables.pop(name) for name in ("language", "units", "words"))
    phrases = {f"{group}.{name}": phrase for group, table in tables.items() for name, phrase in table.items()}
    return Language(code, settings, phrases, units, words)
