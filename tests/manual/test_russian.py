"""The Russian pages and starters cannot drift from their English twins."""

import re
import shlex
import shutil
import tomllib

import pytest

import sopromat
from helpers import ROOT
from sopromat.kinds import KINDS

DOCS = ROOT / "docs"
STARTERS = ROOT / "templates/starters"
BLOCK = re.compile(r"(?s)```(\w+)\n(.*?)```")
ROSTER_TITLES = {"ФИО,группа,вариант": "name,group,variant"}
# The English pages may leave the language of messages unmentioned; a Russian reader needs it first of all.
ON_MESSAGES = {"--messages", "SOPROMAT_MESSAGES"}

on_each_page = pytest.mark.parametrize("name", ["tutorial.md", "format.md"])
on_each_starter = pytest.mark.parametrize("name", sorted(path.name for path in STARTERS.glob("*.toml")))


def twins(folder, name):
    return [path.read_text("utf-8") for path in (folder / name, folder / "ru" / name)]


def examples(page):
    """What each example says to the program, without its comments."""
    readers = {
        "toml": tomllib.loads,
        "sh": lambda text: [shlex.split(line, comments=True) for line in text.splitlines()],
        "csv": lambda text: [ROSTER_TITLES.get(line, line) for line in text.splitlines()],
    }
    return [readers[language](text) for language, text in BLOCK.findall(page)]


def quoted(text):
    return re.findall(r"`([^`]+)`", BLOCK.sub("", text))


def outline(page):
    """The headings' levels, and the keys, flags and values in each row of each table."""
    lines = BLOCK.sub("", page).splitlines()
    return [line.split()[0] if line[0] == "#" else set(quoted(line)) for line in lines if line.startswith(("#", "|"))]


@on_each_page
def test_the_examples_have_the_same_data_and_commands(name):
    english, russian = map(examples, twins(DOCS, name))
    assert english and russian == english


@on_each_page
def test_the_headings_and_the_tables_rows_are_the_same(name):
    english, russian = map(outline, twins(DOCS, name))
    assert russian == english


@on_each_page
def test_every_key_and_value_of_the_english_page_is_in_the_russian(name):
    english, russian = (set(quoted(page)) for page in twins(DOCS, name))
    assert english - russian == set()


@on_each_page
def test_the_flags_are_the_same(name):
    english, russian = (set(re.findall(r"--[a-z][\w-]+|SOPROMAT_\w+", page)) for page in twins(DOCS, name))
    assert russian == english | ON_MESSAGES


@on_each_page
def test_the_twins_link_to_each_other(name):
    english, russian = twins(DOCS, name)
    assert f"](ru/{name})" in english and f"](../{name})" in russian
    assert f"](docs/ru/{name})" in (ROOT / "README.ru.md").read_text("utf-8")


def test_the_same_starters_exist_in_both_languages():
    english, russian = ({path.stem for path in folder.glob("*.toml")} for folder in (STARTERS, STARTERS / "ru"))
    assert russian == english == {*KINDS, "coursework"}


@on_each_starter
def test_a_starter_differs_from_its_twin_by_a_russian_title_alone(name):
    english, russian = map(tomllib.loads, twins(STARTERS, name))
    assert re.fullmatch(r"[А-Яа-яё ]+", russian.pop("title"))
    assert russian == english


@on_each_starter
def test_a_starter_offers_the_same_lines_to_uncomment(name):
    english, russian = (re.findall(r"(?m)^ *# ((?:\{|\w+ =)[^#\n]*?) *(?:#.*)?$", one) for one in twins(STARTERS, name))
    assert russian == english


@pytest.mark.parametrize("kind", KINDS)
def test_a_starter_has_its_twins_answers(kind):
    english, russian = (sopromat.solve(sopromat.load(one / f"{kind}.toml")) for one in (STARTERS, STARTERS / "ru"))
    assert english.answers and russian.answers == english.answers


@on_each_starter
def test_a_starter_builds_without_a_warning(name, run, tmp_path):
    shutil.copytree(STARTERS / "ru", tmp_path, dirs_exist_ok=True)
    assert run("build", name, "--to", "tex")[::2] == (0, "")
