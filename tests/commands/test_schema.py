"""The JSON Schema, judged by an independent validator."""

import json
import tomllib

import pytest

from helpers import CASES, ROOT, case
from sopromat.commands.schema import file_schema

jsonschema = pytest.importorskip("jsonschema")

FOLDERS = (CASES, ROOT / "problems", ROOT / "templates" / "starters")
FILES = sorted(path for folder in FOLDERS for path in folder.rglob("*.toml") if path.name != "answers.toml")


@pytest.fixture(scope="module")
def complaints():
    validator = jsonschema.Draft7Validator(file_schema())
    return lambda text: [error.message for error in validator.iter_errors(tomllib.loads(text))]


def test_the_command_prints_a_valid_schema(run):
    status, output, _ = run("schema")
    assert status == 0 and output.isascii()
    jsonschema.Draft7Validator.check_schema(json.loads(output))


def test_every_file_of_ours_fits(complaints):
    assert {path.name: found for path in FILES if (found := complaints(path.read_text("utf-8")))} == {}


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("beam-overhang", '"beam"', '"baem"'),
        ("beam-overhang", "allowable", "alowable"),
        ("beam-overhang", '"roller"', '"roler"'),
        ("beam-overhang", '"i-beam"', '"t-beam"'),
        ("beam-overhang", 'length = "a + b"', ""),
        ("beam-overhang", 'force = "F"', "force = true"),
        ("beam-overhang", 'force = "F"', 'heating = "40 K"'),
        ("variants-beam", "supports", "suports"),
        ("variants-beam", "columns", "colums"),
        ("section-rolled", "corner = [0, 0]", "corner = [0]"),
    ],
)
def test_a_mistake_does_not_fit(name, old, new, complaints):
    assert complaints(case(name, old, new))
