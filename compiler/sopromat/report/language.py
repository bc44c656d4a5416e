"""A language is one file of phrases. A lecturer's file of the same name replaces single phrases."""

import re
import tomllib
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from sopromat.errors import InputError, suggest
from sopromat.messages import Message, msg
from sopromat.notation import Notation
from sopromat.report.style import Style, languages
from sopromat.resources import TEMPLATES
from sopromat.source.document import Document

# Stands behind a language that only a lecturer's folder has.
_FALLBACK = "en"


@dataclass(frozen=True)
class Language:
    """`phrases` are by dotted name; `settings` is the file's [language] table; `own` is the lecturer's file."""

    code: str
    settings: dict[str, Any]
    phrases: dict[str, str]
    units: dict[str, str]
    words: dict[str, str]
    own: Document | None

    def notation(self, digits: int) -> Notation:
        return Notation(self.settings["decimal_point"], self.units, self.words, digits)


def language_for(style: Style, asked: str, document: Document) -> Language:
    """`asked` is the language that `document` names."""
    code, known = style.language or asked, languages(style.templates)
    if code not in known:
        message = msg('there are no phrases for the language "{code}"', code=code)
        raise InputError(document.fault(("report", "language"), message, suggest(code, known)))
    return load_language(code, style.templates)


def load_language(code: str, templates: Path | None = None) -> Language:
    ours = (TEMPLATES / "phrases" / f"{code if code in languages(None) else _FALLBACK}.toml").read_text("utf-8")
    tables = {group: dict(table) for group, table in _parsed(ours).items()}
    path = templates / "phrases" / f"{code}.toml" if templates else None
    own = Document(path) if path and path.is_file() else None
    if own:
        _override(tables, own)
    settings, units, words = (tables.pop(name) for name in ("language", "units", "words"))
    phrases = {f"{group}.{name}": phrase for group, table in tables.items() for name, phrase in table.items()}
    return Language(code, settings, phrases, units, words, own)


@lru_cache(maxsize=4)
def _parsed(phrases: str) -> dict[str, Any]:
    """A group's documents would each parse the same long file twice."""
    return tomllib.loads(phrases)


def _override(tables: dict[str, Any], own: Document) -> None:
    for group, table in own.tables.items():
        if group not in tables or not isinstance(table, dict):
            raise InputError(
                own.fault((group,), msg('unknown group of phrases "{group}"', group=group), suggest(group, tables))
            )
        for name, phrase in table.items():
            if name not in tables[group]:
                raise InputError(
                    own.fault((group, name), msg('unknown phrase "{name}"', name=name), suggest(name, tables[group]))
                )
            if type(phrase) is not type(tables[group][name]):
                raise InputError(
                    own.fault((group, name), msg("a wrong sort of value"), msg("write it as the product's file does"))
                )
            if isinstance(phrase, str) and (slip := _slip(phrase)):
                raise InputError(own.fault((group, name), *slip))
            tables[group][name] = phrase


def _slip(phrase: str) -> tuple[Message, Message] | None:
    """What LaTeX would misread, and its mend. After a bare %, the rest of the line would vanish without a word."""
    if re.search(r"[\x00-\x09\x0b-\x1f]", phrase):
        return msg("a backslash has turned into a control character"), msg(
            "put a phrase with a backslash in 'single quotes'"
        )
    text = re.sub(r"<<.*?>>|<%.*?%>|<#.*?#>|\\\(.*?\\\)|\$[^$]+\$|\\.", "", phrase, flags=re.DOTALL)
    if "<<" not in text and "<%" not in text and (sign := re.search(r"[%&#$_^]", text)):
        return msg("a phrase is LaTeX, where {sign} is a command", sign=sign[0]), msg(
            "write << '{sign}' >> in its place", sign=sign[0]
        )
    return None
