"""`sopromat schema`: a JSON Schema of the problem file, with which editors complete and check it."""

import json
from argparse import Namespace
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue, models_json_schema

from sopromat.commands.console import Console
from sopromat.coursework import Coursework
from sopromat.kinds import KINDS, kind_named
from sopromat.messages import verbatim
from sopromat.problem import COURSEWORK
from sopromat.source.fields import ANY_VALUE
from sopromat.source.variants import VariantsTable

_DEFINITIONS = "#/definitions/"


class _ForToml(GenerateJsonSchema):
    """TOML has no null, and the models' docstrings are for programmers."""

    def nullable_schema(self, schema: Any) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> JsonSchemaValue:
        return (
            self.generate_inner(schema["schema"]) if schema.get("default") is None else super().default_schema(schema)
        )

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def model_schema(self, schema: Any) -> JsonSchemaValue:
        return {key: value for key, value in super().model_schema(schema).items() if key != "description"}


def run(options: Namespace, console: Console) -> None:
    # ASCII, so that it survives a console of any encoding.
    console.tell(verbatim(json.dumps(file_schema(), indent=1)))


def file_schema() -> dict[str, Any]:
    models = {name: kind_named(name).model for name in KINDS} | {COURSEWORK: Coursework}
    pointers, shared = models_json_schema(
        [(model, "validation") for model in (*models.values(), VariantsTable)],
        ref_template=_DEFINITIONS + "{model}",
        schema_generator=_ForToml,
    )
    definitions = shared["$defs"]
    for name in KINDS:
        problem = _defined(pointers[models[name], "validation"], definitions)
        _add_what_the_reader_takes_out(problem, pointers[VariantsTable, "validation"], definitions)
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "sopromat problem file",
        "type": "object",
        "required": ["kind"],
        "properties": {"kind": {"enum": list(models)}},
        "allOf": [
            {
                "if": {"properties": {"kind": {"const": name}}, "required": ["kind"]},
                "then": pointers[model, "validation"],
            }
            for name, model in models.items()
        ],
        "definitions": definitions,
    }


def _defined(pointer: JsonSchemaValue, definitions: dict[str, JsonSchemaValue]) -> JsonSchemaValue:
    return definitions[pointer["$ref"].removeprefix(_DEFINITIONS)]


def _add_what_the_reader_takes_out(
    problem: JsonSchemaValue, variants: JsonSchemaValue, definitions: dict[str, JsonSchemaValue]
) -> None:
    """A model sees one scheme and a list of sections, and neither [given] nor [variants]."""
    keys = problem["properties"]
    keys["section"] = {"anyOf": [keys["section"]["items"], keys["section"]]}
    empty: JsonSchemaValue = {"additionalProperties": False}
    scheme = _defined(keys["scheme"], definitions) if "scheme" in keys else empty
    numbered = scheme | {"properties": scheme.get("properties", {}) | {"section": keys["section"]}}
    keys["schemes"] = {"type": "object", "additionalProperties": numbered}
    keys["given"] = {"type": "object", "additionalProperties": ANY_VALUE}
    keys["variants"] = variants
    if "scheme" in problem["required"]:
        problem["required"].remove("scheme")
        problem["oneOf"] = [{"required": ["scheme"]}, {"required": ["schemes"]}]
