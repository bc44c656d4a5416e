"""What a file says and its solver never asks for. One watch serves every kind."""

from collections.abc import Iterator, Sequence
from typing import Any

from sopromat.messages import NOTHING, Message, joined, msg
from sopromat.source.data import Data
from sopromat.source.document import Place
from sopromat.source.fields import Table
from sopromat.source.scope import Scope, Value
from sopromat.source.tables import Problem
from sopromat.source.validation import walk
from sopromat.worksheet.units import Unit

_WATCHED = ("material", "method")
# Besides those tables' keys: what a step or a scheme may have to no purpose.
_ELSEWHERE = ("E", "G", "expansion", "speed")
_PURPOSES = {
    "E": msg("only displacements, changes of length and critical forces need it"),
    "G": msg("only angles of twist need it"),
    "expansion": msg("only heating needs it"),
    "speed": msg("only a power needs it"),
    "allowable_shear": msg("no shear stress is found here, so it is not checked"),
    "round": msg("no size is found and rounded here"),
    "theory": msg("no normal and shear stresses are combined here"),
    "overstress": msg("no stress is compared with an allowable one here"),
}
_TWINS = {"E": ("G", msg("the shear modulus")), "G": ("E", msg("Young's modulus"))}


class _Watched:
    """A table that notes which of its keys are asked for."""

    def __init__(self, table: Table, asked: set[str]) -> None:
        self._table, self._asked = table, asked

    def __getattr__(self, name: str) -> Any:
        self._asked.add(name)
        return getattr(self._table, name)


class Watch(Data):
    """Data that note which values are read. To see whether a value was given is not to read it."""

    is_watched = True

    def __init__(self, scope: Scope, cells: Sequence[float | None]) -> None:
        self._read: set[Value] = set()
        self._asked: set[str] = set()
        self.defaults: set[str] = set()
        super().__init__(scope, cells)

    def over(self, model: Problem) -> Problem:
        return model.model_copy(update={name: _Watched(getattr(model, name), self._asked) for name in _WATCHED})

    def number(self, value: Value) -> float:
        self._read.add(value)
        return super().number(value)

    def constant(self, value: Value | None, symbol: str, unit: Unit, default: float = float("nan")) -> float:
        if value is None:
            self.defaults.add(symbol)
        return super().constant(value, symbol, unit, default)

    def keys(self, model: Problem) -> Iterator[tuple[Place, bool]]:
        """Each key that may go unread, and whether it was read."""
        for name in _WATCHED:
            table: Table = getattr(model, name)
            for key in table.written(*type(table).model_fields):
                values = {part for _, part in walk(getattr(table, key)) if isinstance(part, Value)}
                was_read = not values.isdisjoint(self._read) if values else key in self._asked
                yield (name, type(table).model_fields[key].alias or key), was_read
        for place, part in walk(model):
            if (
                isinstance(part, Value)
                and place[0] not in _WATCHED
                and place[-1] in _ELSEWHERE
                and "nodes" not in place
            ):
                yield place, part in self._read


def unread_words(key: str, kind: str, defaults: set[str]) -> tuple[Message, Message]:
    """The warning's message and mend. `defaults` are the symbols of the constants that the solver assumed."""
    message = msg('"{key}" has no effect on this problem of the kind "{kind}"', key=key, kind=kind)
    twin, meaning = _TWINS.get(key, ("", NOTHING))
    if twin in defaults:
        mend = msg(
            'if it is {meaning}, rename it "{twin}"; otherwise give the material\'s {twin} in its place',
            meaning=meaning,
            twin=twin,
        )
        return msg("{message}, and steel's {twin} is assumed", message=message, twin=twin), mend
    return joined(": ", [message, _PURPOSES[key]]) if key in _PURPOSES else message, msg("remove it")
