"""The names that a problem file expects of its variant table. They tell the table's header from all around it."""

import re
from collections.abc import Iterator
from typing import Any

from sopromat.source.expressions import NAME, RESERVED, plain_typography
from sopromat.source.scope import look_of
from sopromat.source.spelling import known_units
from sopromat.source.text import fold

_TEXT_KEYS = {"kind", "title", "statement", "notice", "report", "variants"}
_KEYWORD_KEYS = {"type", "dir", "shape", "name", "theory", "ends", "bars", "on", "find"}


def undefined_names(tables: dict[str, Any]) -> dict[str, str]:
    """By their looks. The file is not validated yet, so a word that is no name may be among them."""
    given = tables.get("given")
    defined = list(given) if isinstance(given, dict) else []
    values = list(given.values()) if isinstance(given, dict) else []
    values += [table for key, table in tables.items() if key != "given" and key not in _TEXT_KEYS]
    units, names = {fold(unit) for unit in known_units()}, {}
    for text in _texts(values):
        for word in NAME.finditer(text):
            is_unit = fold(word[0].rstrip("234")) in units and re.search(r"\d ?[^\W\d]*[ */]?$", text[: word.start()])
            is_power = re.fullmatch(r"\d[eеEЕxх]\d*", text[max(0, word.start() - 1) : word.end()])
            # In "2*M" the letter is a factor, and in "2 кН*м" a unit.
            is_factor = re.search(r"\d ?[*/] ?$", text[: word.start()])
            if (is_factor or not is_unit) and not is_power and word[0] not in RESERVED:
                names[look_of(word[0])] = word[0]
    for name in defined:
        names.pop(look_of(name), None)
    return names


def _texts(values: list[Any]) -> Iterator[str]:
    waiting = list(values)
    while waiting:
        value = waiting.pop()
        if isinstance(value, str):
            yield plain_typography(value[:300])
        elif isinstance(value, list):
            waiting += value
        elif isinstance(value, dict):
            waiting += [inner for key, inner in value.items() if key not in _KEYWORD_KEYS]
