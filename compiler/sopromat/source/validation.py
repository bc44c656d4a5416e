"""Pydantic's findings, and a solver's, as faults on the lines of the file."""

import typing
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import BaseModel, ValidationError

from sopromat.errors import MAX_FAULTS, Refusal, did_you_mean, suggest
from sopromat.foreign import complaint_of
from sopromat.messages import Message, msg
from sopromat.source.document import Place
from sopromat.source.scope import AlreadyReported
from sopromat.source.text import loose

TO_THE_TOP = msg("move this line to the top of the file, above the first [table]")
TOP_LEVEL = ("kind", "title", "statement", "notice", "format", "problems")
# What people call a key, where the nearest spelling would be another key: allowable_stress is not allowable_shear.
_MEANT = {
    loose(word): key
    for key, words in {
        "allowable": "allowable_stress allowable_normal allowable_bending allowable_sigma sigma stress",
        "allowable_shear": "allowable_tau allowable_torsion tau shear",
        "yield": "yield_stress yield_strength sigma_y sigma_t",
        "safety": "safety_factor",
        "E": "modulus young elastic_modulus",
        "G": "shear_modulus",
        "expansion": "alpha",
        "d": "diameter",
        "b": "width",
        "h": "height depth",
        "title": "name",
    }.items()
    for word in words.split()
}
_EXPECTED = {
    "list_type": (msg("a list is expected"), msg("put the items in [ ], with commas between them")),
    "tuple_type": (msg("a list is expected"), msg("put the items in [ ], with commas between them")),
    "model_type": (msg("a table is expected"), msg("write { key = value, … }, or a [table] with its keys below")),
    "dict_type": (msg("a table is expected"), msg("write { key = value, … }, or a [table] with its keys below")),
    "string_type": (msg("text is expected"), msg("put it in quotes")),
    "bool_parsing": (msg("true or false is expected"), msg("write true or false, without quotes")),
    "bool_type": (msg("true or false is expected"), msg("write true or false, without quotes")),
    **dict.fromkeys(
        ("int_type", "int_parsing", "int_from_float"), (msg("a whole number is expected"), msg("write it in digits"))
    ),
}


def findings(error: ValidationError, model: type[BaseModel]) -> Iterator[tuple[Place, Message, Message]]:
    """The place, the message and the mend of each mistake."""
    details = error.errors()[: 10 * MAX_FAULTS]
    # A misspelt key would otherwise be reported twice: as unknown, and as missing.
    meant = {
        (detail["loc"][:-1], _advice(model, detail["loc"])) for detail in details if detail["type"] == "extra_forbidden"
    }
    for detail in details:
        place = detail["loc"]
        cause = detail.get("ctx", {}).get("error")
        if isinstance(cause, AlreadyReported):
            continue
        if isinstance(cause, Refusal):
            yield (*place, *_steps(cause.at)), cause.message, cause.mend
        elif detail["type"] == "extra_forbidden":
            yield place, msg('unknown key "{key}"', key=place[-1]), _advice(model, place)
        elif detail["type"] == "missing" and isinstance(place[-1], str):
            if (place[:-1], did_you_mean(place[-1])) not in meant:
                key = place[-1]
                mend = msg("add the table [{key}]", key=key) if len(place) == 1 else msg("add {key} = …", key=key)
                yield place[:-1], msg('"{key}" is missing', key=key), mend
        elif most := detail.get("ctx", {}).get("max_length"):
            count = len(detail["input"])
            if isinstance(detail["input"], str):
                message = msg("there are {count:,} characters here", count=count)
            else:
                message = msg("there are {count:,} items here", count=count)
            yield place, message, msg("keep at most {most:,}", most=most)
        elif least := detail.get("ctx", {}).get("min_length"):
            yield place, msg("the list is too short"), msg("give at least {least}", least=least)
        else:
            yield (
                place,
                *_EXPECTED.get(
                    detail["type"], (complaint_of(detail["msg"].lower()), msg("see docs/format.md for this key"))
                ),
            )


def place_of(target: object, model: object) -> Place:
    """Where `target` stands in a validated model."""
    if target is None or isinstance(target, str) or type(target) is tuple:
        return _steps(target)
    return next((place for place, part in walk(model) if part is target), ())


def _steps(path: object) -> Place:
    return tuple(path.split(".")) if isinstance(path, str) else path if type(path) is tuple else ()


def walk(part: object, place: Place = ()) -> Iterator[tuple[Place, object]]:
    """Every part of a validated model, with its place."""
    yield place, part
    if isinstance(part, BaseModel):
        for name, field in type(part).model_fields.items():
            yield from walk(getattr(part, name), (*place, field.alias or name))
    elif isinstance(part, Mapping):
        for key, item in part.items():
            yield from walk(item, (*place, key))
    elif isinstance(part, list | tuple):
        for index, item in enumerate(part):
            yield from walk(item, (*place, index))


def _advice(model: type[BaseModel], place: Place) -> Message:
    key, tables = str(place[-1]), _tables_of(model)
    if key in TOP_LEVEL and (len(place) > 1 or "kind" not in tables):
        return TO_THE_TOP
    if place == ("material", "name"):
        limit = getattr(model, "main_limit", "allowable")
        return msg(
            'only the kind "buckling" knows materials by name: replace it with its stress, {limit} = "…"', limit=limit
        )
    # A section's name is not that of anything else, and would rename the answers.
    homes = [name for name, table in tables.items() if table and key in _tables_of(table) and key != "name"]
    if homes and len(place) - sum(isinstance(step, int) for step in place) <= 2:
        return msg("move this line into the table [{table}]", table=homes[0])
    for step in place[:-1]:
        model = _tables_of(model).get(str(step)) or model
    keys = [*_tables_of(model), *(("given", "variants", "schemes") if len(place) == 1 and "section" in tables else ())]
    if (meant := _MEANT.get(loose(key))) in keys:
        return did_you_mean(meant)
    return suggest(next((known for known in keys if loose(known) == loose(key)), key), keys)


def _tables_of(model: type[BaseModel]) -> dict[str, type[BaseModel] | None]:
    """A model's keys, each with the model of the table that it holds."""
    return {field.alias or name: _model_in(field.annotation) for name, field in model.model_fields.items()}


def _model_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_model_in, typing.get_args(annotation))), None)
