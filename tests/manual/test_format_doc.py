"""The examples and the tables of the format's page are true, in both languages."""

import re
import tomllib

import pytest

from helpers import EXPECTED, ROOT
from sopromat.coursework import TitlePage
from sopromat.kinds import KINDS
from sopromat.source.parts import Part
from sopromat.source.sections import SIZES, Section
from sopromat.source.tables import Material, Method, Problem, Report


class Page:
    def __init__(self, path):
        self.path = path
        self.text = (ROOT / path).read_text("utf-8")
        self.examples = re.findall(r"(?s)```toml\n(.*?)```", self.text)
        self.table, self.roster = re.findall(r"(?s)```csv\n(.*?)```", self.text)
        self.outputs = re.findall(r"(?m)^\| `((?:build|keys)[^`]*)` \| (`task.*) \|$", self.text)
        self.beam = self.examples[0]
        self.task = self.example("[schemes.1]")

    def example(self, words):
        (found,) = (text for text in self.examples if words in text)
        return found

    def whole(self, text):
        """A fragment replaces the same tables of the page's first example, whose givens are fitted to it."""
        replaced = tomllib.loads(text)
        if "kind" in replaced:
            return text
        tables = re.split(r"(?m)^(?=\[)", self.beam)
        kept = "".join(table for table in tables if replaced.keys().isdisjoint(tomllib.loads(table)))
        if "scheme" in replaced and '"F"' not in text:
            kept = kept.replace('F = "8 кН"\n', "")
        if "variants" in replaced:
            kept = kept.replace('F = "8 кН"', 'F = "k*P"')
        return kept + text


PAGES = [Page("docs/format.md"), Page("docs/ru/format.md")]
on_each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.path)


@pytest.mark.parametrize(
    ("page", "text"),
    [pytest.param(page, text, id=f"{page.path}-{at}") for page in PAGES for at, text in enumerate(page.examples)],
)
def test_an_example_is_solved_without_a_warning(page, text, run, write):
    write(page.table, "table.csv")
    write(page.beam, "task-1.toml")
    write(page.task, "task-2.toml")
    status, _, errors = run("check", write(page.whole(text)))
    assert (status, errors) == (0, "")


@on_each_page
@pytest.mark.parametrize("words", ["title =", "sin(30°)"], ids=["plain", "arithmetic"])
def test_the_first_example_is_the_practicums_beam(page, words, answers):
    got = answers(page.whole(page.example(words)))
    assert [got["R_A"], got["M_max"]] == pytest.approx([EXPECTED["beam-overhang"][name] for name in ("R_A", "M_max")])


@on_each_page
def test_the_stepped_bar_is_sized_by_its_thin_step(page, answers):
    assert answers(page.example('find = "A"'))["A"] == pytest.approx(32e3 / 160e6)


@on_each_page
def test_a_code_picks_the_rows_that_the_page_says(page, answers):
    assert answers(page.task, "102")["W_required"] == pytest.approx(17e3 * 3.0 / 150e6)


@pytest.mark.parametrize(
    ("page", "command", "names"),
    [pytest.param(page, *row, id=f"{page.path}-{row[0]}") for page in PAGES for row in page.outputs],
)
def test_outputs_are_named_as_the_page_says(page, command, names, run, write, tmp_path):
    write("\n".join(page.roster.splitlines()[:2]), "group.csv")
    verb, *flags = command.split()
    assert run(verb, write(page.task, "task.toml"), *flags, "--engine", "typst")[0] == 0
    assert set(names.split("`")[1::2]) <= {path.name for path in (tmp_path / "build").iterdir()}


@on_each_page
def test_every_shared_key_kind_and_shape_is_described(page):
    models = (Problem, Material, Method, Report, Section, Part, TitlePage)
    keys = {field.alias or name for model in models for name, field in model.model_fields.items()}
    quoted = set(re.findall(r"`\[*([\w-]+)", page.text))
    assert {*keys, *KINDS, *SIZES} - quoted == set()


@on_each_page
@pytest.mark.parametrize("command", ["build", "solve", "keys", "check"])
def test_a_commands_flags_are_those_on_the_page(page, command, run, capsys):
    with pytest.raises(SystemExit):
        run(command, "--help")
    offered = set(re.findall(r"(?m)^  (--[\w-]+)", capsys.readouterr().out))
    of_this_command = rf"(?m)^\| `(--[\w-]+)[^|]*\| (?:[^|]*`{command}`|every command|во всех)"
    assert offered == set(re.findall(of_this_command, page.text))
