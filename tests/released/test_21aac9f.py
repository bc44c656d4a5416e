"""What commit 21aac9f offers its users keeps working: its problem files, a script, its templates and its phrases.

FROZEN. The folder beside this file is that commit's own input and output, so this is the one place where the
product's output is the expected value. Never edit the folder. A wrong answer that is mended goes into CORRECTED.
"""

import json
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from jinja2 import Environment, meta

from audit.arithmetic import Reading
from audit.tally import Tally
from helpers import ROOT
from sopromat.coursework import open_file
from sopromat.report.sheets import write_body
from sopromat.report.style import Style

FROZEN = Path(__file__).parent / "21aac9f"
PROBLEMS, TEMPLATES = FROZEN / "problems", FROZEN / "templates"
ANSWERS = [json.loads(line) for line in (FROZEN / "answers.jsonl").read_text("utf-8").splitlines()]
KIND_OF = {line["file"]: line["kind"] for line in ANSWERS}
SHARED = sorted(path.name for path in TEMPLATES.glob("*.j2") if path.name.partition(".")[0] not in KIND_OF.values())
# By file and answer.
CORRECTED = {
    # Yasinsky's line gave 233.5 MPa, over the file's yield stress of 220 MPa.
    ("examples/buckling-battened.toml", "F_cr"): 220e6 * 34.8e-4,
    ("examples/buckling-battened.toml", "n_y"): 220e6 * 34.8e-4 / 340e3,
}


def close_to(value):
    if isinstance(value, list):
        return [close_to(item) for item in value]
    return pytest.approx(value, rel=1e-9, abs=1e-12) if isinstance(value, float) else value


def folder_with(tmp_path, *names):
    for name in names:
        (tmp_path / "mine" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(TEMPLATES / name, tmp_path / "mine" / name)
    return tmp_path / "mine"


def written(file, templates, sheet="solution"):
    return write_body(open_file(PROBLEMS / file), None, Style("ru", templates), sheet)().text


def assert_is_a_true_solution(text):
    tally = Tally()
    Reading(tally, 4).read(text)
    assert (tally.faults, "Ответ" in text, tally.counts["substitutions"] > 0) == ([], True, True)


def test_a_script_gets_the_same_answers_under_the_same_names(tmp_path):
    done = subprocess.run([sys.executable, FROZEN / "script.py", PROBLEMS, tmp_path], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    for line, frozen in zip(map(json.loads, done.stdout.splitlines()), ANSWERS, strict=True):
        expected = {name: CORRECTED.get((frozen["file"], name), value) for name, value in frozen["answers"].items()}
        line["answers"] = {name: line["answers"][name] for name in expected}
        assert line == frozen | {"answers": {name: close_to(value) for name, value in expected.items()}}


@pytest.fixture(scope="module")
def kinds_files(tmp_path_factory):
    """Over today's shared templates. A problem uses only its own kind's."""
    mine = folder_with(tmp_path_factory.mktemp("kinds"), *{f"{kind}.tex.j2" for kind in KIND_OF.values()})
    (mine / "phrases").mkdir()
    phrases = '[page]\nsolution = "Ход решения"\ncaption = "Рисунок << number >> – << text >>"'
    (mine / "phrases" / "ru.toml").write_text(phrases, "utf-8")
    return mine


@pytest.mark.parametrize("file", KIND_OF)
def test_a_copy_of_a_kinds_template_with_a_few_phrases_reworded(file, kinds_files):
    text = written(file, kinds_files)
    assert "Ход решения" in text and "Рисунок 1 – " in text
    assert_is_a_true_solution(text)


@pytest.mark.parametrize("file", KIND_OF)
def test_a_copy_of_every_template_and_phrase(file):
    assert_is_a_true_solution(written(file, TEMPLATES))


@pytest.fixture(scope="module")
def shared_files(tmp_path_factory):
    """Under today's templates of the kinds. One folder serves all, so that its templates are compiled once."""
    return folder_with(tmp_path_factory.mktemp("shared"), *SHARED, "phrases/ru.toml")


@pytest.mark.parametrize("file", KIND_OF)
def test_a_copy_of_the_shared_templates_and_the_phrases(file, shared_files):
    assert_is_a_true_solution(written(file, shared_files))


@pytest.mark.parametrize("sheet", ["solution", "statement", "handout"])
def test_a_coursework_through_the_copied_templates(sheet):
    assert written("practicum/coursework.toml", TEMPLATES, sheet).count(r"\section*") >= 8


def test_a_phrase_keeps_its_key_and_can_do_with_the_values_that_it_had():
    """A copied template passes only those. Whatever else a phrase uses must be derived from them."""
    from sopromat.report.released import PHRASE_VALUES

    jinja = Environment("<%", "%>", "<<", ">>", "<#", "#>")
    everywhere = {"s", "n", "v", "u", "say", "next_figure"}
    frozen = tomllib.loads((TEMPLATES / "phrases/ru.toml").read_text("utf-8"))
    for path in (ROOT / "templates/phrases").glob("*.toml"):
        today = tomllib.loads(path.read_text("utf-8"))
        for group, table in frozen.items():
            for name, phrase in table.items():
                now, then = (
                    meta.find_undeclared_variables(jinja.parse(str(one))) for one in (today[group][name], phrase)
                )
                assert now <= then | everywhere | set(PHRASE_VALUES.get(f"{group}.{name}", ())), f"{group}.{name}"
