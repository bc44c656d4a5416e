"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
import shutil

import pytest

from helpers import ROOT
from sopromat.kinds import KINDS

PAGES = [*ROOT.glob("README*.md"), *(ROOT / "docs").rglob("*.md")]


def blocks(page, language=r"\w+"):
    return re.findall(rf"```({language})\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_lead_somewhere(page):
    targets = re.findall(r'(?:\]\(|src=")(?!http|#)([^)"#]+)', re.sub(r"(?s)```.*?```", "", page.read_text("utf-8")))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_kind_has_its_page():
    assert sorted(page.stem for page in (ROOT / "docs/kinds").glob("*.md")) == sorted(KINDS)


def test_the_readmes_problem_is_the_practicums_beam(answers):
    assert answers(blocks("README.md", "toml")[0][1])["profile"] == "16"


def test_the_russian_readmes_beam_is_sized_by_its_overhang(answers):
    assert answers(blocks("README.ru.md", "toml")[0][1])["W_required"] == pytest.approx(8e3 * 1.5 / 160e6)


@pytest.mark.parametrize("page", ["docs/tutorial.md", "docs/ru/tutorial.md"])
def test_the_tutorial_from_start_to_end(page, run, write, tmp_path):
    for language, text in blocks(page):
        if language != "sh":
            write(text, "beam.toml" if language == "toml" else "group.csv")
            continue
        for line in text.splitlines():
            status, out, errors = run(*shlex.split(line, comments=True)[1:])
            assert status == 0, errors
            assert "solve" not in line.split()[:2] or re.search(r"profile += 18\n", out)
    assert {"beam.docx", "beam-213.pdf", "beam-key.pdf", "beam-213-Студент_1.pdf"} <= {
        path.name for path in (tmp_path / "build").iterdir()
    }


def test_the_api_example(tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "problems/examples", tmp_path / "problems/examples")
    monkeypatch.chdir(tmp_path)
    exec(blocks("docs/api.md", "python")[0][1])
    assert capsys.readouterr().out == "20900.0\n"
