"""The pydantic types from which every kind builds its model."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Annotated, Any, NamedTuple

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PlainValidator, ValidationInfo

from sopromat.errors import Refusal, suggest
from sopromat.messages import msg
from sopromat.source.expressions import describe, example
from sopromat.source.scope import Scope, Value
from sopromat.source.text import DASHES, fold, loose
from sopromat.worksheet import units as u
from sopromat.worksheet.units import Dimension

MAX_TEXT = 10_000
# JSON Schema, for editors.
ANY_VALUE = {"type": ["string", "number"]}


class Table(BaseModel):
    """A TOML table that refuses keys it does not know."""

    model_config = ConfigDict(extra="forbid", frozen=True, arbitrary_types_allowed=True, defer_build=True)

    def written(self, *keys: str) -> list[str]:
        """Those of `keys` that the author gave."""
        return [key for key in keys if key in self.model_fields_set]


@dataclass(frozen=True)
class _Described:
    """Tells an editor what a validator of our own accepts."""

    schema: dict[str, Any] = field(default_factory=dict, kw_only=True, compare=False)

    def __get_pydantic_json_schema__(self, *_: object) -> dict[str, Any]:
        return dict(self.schema)


@dataclass(frozen=True)
class _Plain(_Described, PlainValidator):
    pass


@dataclass(frozen=True)
class _Before(_Described, BeforeValidator):
    pass


def scope_of(info: ValidationInfo) -> Scope:
    assert isinstance(info.context, Scope)
    return info.context


def measured(dimension: Dimension, positive: bool = False) -> PlainValidator:
    def read(raw: object, info: ValidationInfo) -> Value:
        return scope_of(info).read(raw, dimension, positive)

    return _Plain(read, schema=ANY_VALUE | {"description": f"{describe(dimension)}, such as {example(dimension)}"})


def keyword(*choices: str, **aliases: str) -> BeforeValidator:
    """One of `choices`, in any letter case."""
    known = {loose(word): choice for word, choice in {**{c: c for c in choices}, **aliases}.items()}

    def read(raw: object) -> str:
        word = loose(str(raw))
        if word not in known:
            raise Refusal(msg('"{raw}" is not known here', raw=raw), suggest(str(raw), choices))
        return known[word]

    return _Before(read, schema={"enum": [*choices, *(int(word) for word in choices if word.isdigit()), *aliases]})


def parsed_by(read: Callable[[Any, Scope], Any], **schema: object) -> PlainValidator:
    def validate(raw: object, info: ValidationInfo) -> Any:
        return read(raw, scope_of(info))

    return _Plain(validate, schema=schema)


class Direction(NamedTuple):
    """Along an axis, a turn (`axis` is "turn", counter-clockwise positive), or at an angle from +z towards +y."""

    axis: str
    sign: int = 1
    angle: Value | None = None


_DIRECTIONS = {
    "up": Direction("y"),
    "down": Direction("y", -1),
    "right": Direction("x"),
    "left": Direction("x", -1),
    "ccw": Direction("turn"),
    "cw": Direction("turn", -1),
    **{f"{mark}{axis}": Direction(axis, sign) for axis in "xyz" for mark, sign in (("+", 1), ("-", -1))},
}
_RUSSIAN = {
    "вверх": "up", "вниз": "down", "вправо": "right", "влево": "left", "почасовой": "cw", "противчасовой": "ccw",
}  # fmt: skip


def _direction(raw: object, scope: Scope) -> Direction:
    word = re.sub(f"[{DASHES}]", "-", "".join(str(raw).lower().split()))
    word = _RUSSIAN.get(word.removesuffix("стрелке").removesuffix("стрелки"), fold(word))
    if word in _DIRECTIONS:
        return _DIRECTIONS[word]
    if re.fullmatch(r"[-+]?[^\W\d]+", word) and not scope.defines(str(raw).strip(f"+ {DASHES}")) and word != "pi":
        raise Refusal(msg('"{raw}" is not a direction', raw=raw), suggest(word, _DIRECTIONS))
    return Direction("angle", 1, scope.read(raw, u.ANGLE))


def _point(raw: object, scope: Scope) -> tuple[Value, Value]:
    if not isinstance(raw, list) or len(raw) != 2:
        raise Refusal(msg("a point of a section has two coordinates"), msg('write [z, y], as in ["20 мм", 0]'))
    return scope.read(raw[0], u.LENGTH), scope.read(raw[1], u.LENGTH)


def _point_name(name: str) -> str:
    if not re.fullmatch(r"[A-Za-zА-яЁё0-9]{1,8}", name):
        raise Refusal(
            msg('"{name}" cannot name a point', name=name),
            msg('use up to eight letters and digits, such as "C" or "K1"'),
        )
    return name


Position = Annotated[Value, measured(u.LENGTH)]
Size = Annotated[Value, measured(u.LENGTH, positive=True)]
Area = Annotated[Value, measured(u.AREA, positive=True)]
Force = Annotated[Value, measured(u.FORCE)]
Moment = Annotated[Value, measured(u.MOMENT)]
Stress = Annotated[Value, measured(u.STRESS, positive=True)]
Factor = Annotated[Value, measured(u.NUMBER, positive=True)]
Expansion = Annotated[Value, measured(u.EXPANSION)]
Number = Annotated[Value, measured(u.NUMBER)]
Dir = Annotated[Direction, parsed_by(_direction, anyOf=[{"enum": list(_DIRECTIONS)}, ANY_VALUE])]
Point = Annotated[tuple[Value, Value], parsed_by(_point, type="array", items=ANY_VALUE, minItems=2, maxItems=2)]
PointName = Annotated[str, AfterValidator(_point_name)]
Text = Annotated[
    str,
    Field(max_length=MAX_TEXT),
    _Before(lambda raw: str(raw) if type(raw) is int else raw, schema={"type": ["string", "integer"]}),
]
ProfileNumber = Annotated[str, _Before(lambda raw: str(raw) if type(raw) in (int, float) else raw, schema=ANY_VALUE)]
