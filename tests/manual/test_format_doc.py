"""The examples and the tables of docs/format.md are true."""

import re
import tomllib

import pytest

from helpers import EXPECTED, ROOT
from sopromat.coursework import TitlePage
from sopromat.kinds import KINDS
from sopromat.source.parts import Part
from sopromat.source.sections import SIZES, Section
from sopromat.source.tables import Material, Method, Problem, Report

PAGE = (ROOT / "docs" / "format.md").read_text("utf-8")
EXAMPLES = re.findall(r"(?s)```toml\n(.*?)```", PAGE)
TABLE, ROSTER = re.findall(r"(?s)```csv\n(.*?)```", PAGE)
BEAM = EXAMPLES[0]


def example(words):
    (found,) = (text for text in EXAMPLES if words in text)
    return found


TASK = example("[schemes.1]")


def whole(text):
    """A fragment replaces the same tables of the page's first example."""
    replaced = tomllib.loads(text)
    if "kind" in replaced:
        return text
    kept = [table for table in re.split(r"(?m)^(?=\[)", BEAM) if replaced.keys().isdisjoint(tomllib.loads(table))]
    return "".join(kept) + text


@pytest.mark.parametrize("text", EXAMPLES, ids=range(len(EXAMPLES)))
def test_an_example_is_solved_without_a_warning(text, run, write):
    write(TABLE, "table.csv")
    write(BEAM, "task-1.toml")
    write(TASK, "task-2.toml")
    status, _, errors = run("check", write(whole(text)))
    assert (status, errors) == (0, "")


@pytest.mark.parametrize("text", [BEAM, example("sin(30°)")], ids=["plain", "arithmetic"])
def test_the_first_example_is_the_practicums_beam(text, answers):
    got = answers(whole(text))
    assert [got["R_A"], got["M_max"]] == pytest.approx([EXPECTED["beam-overhang"][name] for name in ("R_A", "M_max")])


def test_the_stepped_bar_is_sized_by_its_thin_step(answers):
    assert answers(example('find = "A"'))["A"] == pytest.approx(32e3 / 160e6)


def test_a_code_picks_the_rows_that_the_page_says(answers):
    assert answers(TASK, "102")["W_required"] == pytest.approx(17e3 * 3.0 / 150e6)


@pytest.mark.parametrize(("command", "names"), re.findall(r"(?m)^\| `((?:build|keys)[^`]*)` \| (`task.*) \|$", PAGE))
def test_outputs_are_named_as_the_page_says(command, names, run, write, tmp_path):
    write("\n".join(ROSTER.splitlines()[:2]), "group.csv")
    verb, *flags = command.split()
    assert run(verb, write(TASK, "task.toml"), *flags, "--engine", "typst")[0] == 0
    assert set(names.split("`")[1::2]) <= {path.name for path in (tmp_path / "build").iterdir()}


def test_every_shared_key_kind_and_shape_is_described():
    models = (Problem, Material, Method, Report, Section, Part, TitlePage)
    keys = {field.alias or name for model in models for name, field in model.model_fields.items()}
    quoted = set(re.findall(r"`\[*([\w-]+)", PAGE))
    assert {*keys, *KINDS, *SIZES} - quoted == set()


@pytest.mark.parametrize("command", ["build", "solve", "keys", "check"])
def test_a_commands_flags_are_those_on_the_page(command, run, capsys):
    with pytest.raises(SystemExit):
        run(command, "--help")
    offered = set(re.findall(r"(?m)^  (--[\w-]+)", capsys.readouterr().out))
    assert offered == set(re.findall(rf"(?m)^\| `(--[\w-]+)[^|]*\| [^|]*`{command}`", PAGE))
