"""A TOML file, and the line on which each of its values stands."""

import re
import tomllib
from collections import Counter
from functools import cached_property
from pathlib import Path
from typing import Any, TypeAlias

from sopromat.errors import Fault, InputError
from sopromat.messages import NOTHING, Message, msg
from sopromat.source.text import read_text
from sopromat.source.traps import syntax_fault, tidied

Place: TypeAlias = tuple[str | int, ...]

_TOKEN = re.compile(
    r'''\#[^\n]*|"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|[\[\]{}=,.\n]|[^\s\[\]{}=,.\#]+''',
    re.DOTALL,
)


class Document:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.text = tidied(read_text(path), path)
        self.lines = self.text.split("\n")
        try:
            self.tables: dict[str, Any] = tomllib.loads(self.text)
        except RecursionError:
            raise InputError(Fault(msg("is nested too deeply"), msg("remove the spare brackets"), path)) from None
        except ValueError as error:
            raise InputError(syntax_fault(str(error), self.text, path)) from None
        if isinstance(kind := self.tables.get("kind"), str):
            self.tables["kind"] = kind.rstrip(". ")  # like any keyword, it may end with a full stop

    def fault(self, place: Place, message: Message, mend: Message = NOTHING) -> Fault:
        """A fault on the line of `place`, or of the nearest thing around it that the file has."""
        known = place
        while known and known not in self._line_of:
            known = known[:-1]
        line = self._line_of.get(known, 1)
        field = "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in place).lstrip(".")
        return Fault(message, mend, self.path, line, self.lines[line - 1].strip() if known else "", field)

    @cached_property
    def _line_of(self) -> dict[Place, int]:
        return _Locator(self.text).lines


class _Locator:
    """Walks text that tomllib has accepted; tomllib itself keeps no positions."""

    def __init__(self, text: str) -> None:
        self.lines: dict[Place, int] = {}
        self._tokens: list[tuple[str, int]] = []
        line = 1
        for token in _TOKEN.findall(text + "\n"):
            if not token.startswith("#"):
                self._tokens.append((token, line))
            line += token.count("\n")
        self._tokens.reverse()
        self._arrays: Counter[Place] = Counter()
        table: Place = ()
        while self._skip("\n"):
            if self._tokens[-1][0] == "[":
                table = self._header()
            else:
                self._pair(table)

    def _skip(self, *tokens: str) -> str:
        """Pass over `tokens`, and show what comes next."""
        while self._tokens and self._tokens[-1][0] in tokens:
            self._tokens.pop()
        return self._tokens[-1][0] if self._tokens else ""

    def _key(self, place: Place) -> Place:
        while self._skip(".") not in ("=", "]"):
            token, line = self._tokens.pop()
            if place in self._arrays:
                place = (*place, self._arrays[place] - 1)
            place = (*place, next(iter(tomllib.loads(f"{token} = 0"))))
            self.lines.setdefault(place, line)
        return place

    def _header(self) -> Place:
        line = self._tokens.pop()[1]
        repeated = self._tokens[-1][0] == "["
        self._skip("[")
        place = self._key(())
        self._skip("]")
        if repeated:
            self._arrays[place] += 1
            place = (*place, self._arrays[place] - 1)
        self.lines[place] = line
        return place

    def _pair(self, table: Place) -> None:
        place = self._key(table)
        self._tokens.pop()
        self._value(place)

    def _value(self, place: Place) -> None:
        token, line = self._tokens.pop()
        self.lines.setdefault(place, line)
        if token in ("[", "{"):
            index = 0
            while self._skip(",", "\n") not in ("]", "}"):
                if token == "[":
                    self._value((*place, index))
                else:
                    self._pair(place)
                index += 1
            self._tokens.pop()
        while self._tokens[-1][0] not in ("\n", ",", "]", "}"):
            self._tokens.pop()
