"""A lecturer's folder of templates and phrases."""

import re
import textwrap

import docx
import pypdf
import pytest
from PIL import Image

from helpers import CASES, ROOT, pdf_text

PROBLEM = CASES / "axial-design.toml"
HOW_TO = (ROOT / "docs" / "output.md").read_text("utf-8").partition("## Your own letterhead")[2]


def example(language):
    return textwrap.dedent(re.search(rf"```{language}\n(.*?) *```", HOW_TO, re.DOTALL)[1])


def test_the_how_to_works_in_every_format(run, write, tmp_path):
    write(example("latex") + r"\includegraphics[width=20mm]{emblem.png}", "mine/letterhead.tex.j2")
    write(example("toml"), "mine/phrases/ru.toml")
    Image.new("L", (8, 8)).save(tmp_path / "mine" / "emblem.png")
    status, _, errors = run("build", PROBLEM, "--templates", "mine", "--to", "pdf,docx,html,tex")
    assert (status, errors) == (0, "")
    out = tmp_path / "build"
    word = "\n".join(paragraph.text for paragraph in docx.Document(out / "axial-design.docx").paragraphs)
    for text in (pdf_text(out / "axial-design.pdf"), word, (out / "axial-design.html").read_text("utf-8")):
        for words in ("Весенний семестр", "Ход решения", "Рисунок 1", "Ответ"):
            assert words in text
    assert len(pypdf.PdfReader(out / "axial-design.pdf").pages[0].images) == 1
    assert (out / "emblem.png").is_file()


@pytest.mark.parametrize(
    ("name", "text", "complaint"),
    [
        ("phrases/ru.toml", '[page]\nsolutoin = "Ход"', r"ru.toml:2: .*unknown phrase(?s:.*)solution"),
        ("phrases/ru.toml", '[pages]\nsolution = "Ход"', r"ru.toml:1: .*unknown group"),
        ("phrases/ru.toml", "[page]\nsolution = 5", r"ru.toml:2: .*wrong sort"),
        ("phrases/ru.toml", '[page]\ngiven = "<< nothing >>"', r"ru.toml:2: .*nothing"),
        ("phrases/ru.toml", '[page]\ncaption = "<< number / 0 >>"', r"ru.toml:2: .*cannot be filled in"),
        ("phrases/ru.toml", '[page]\nsolution = "На 100% верно"', r"ru.toml:2: .*% is a command"),
        ("phrases/ru.toml", '[page]\nsolution = "\\textbf{Ход}"', r"ru.toml:2: (?s:.*)single quotes"),
        ("letterhead.tex.j2", "Кафедра\n<< nothing >>", r"letterhead.tex.j2:2: .*nothing"),
        ("letterhead.tex.j2", "Кафедра\n<% if %>", r"letterhead.tex.j2:2: the template fails"),
        ("letterhead.tex.j2", r"\fancybox{Кафедра}", r"fancybox.* would be left out"),
        ("letterhead.tex.j2", r"\includegraphics{absent.png}", r'"absent.png", which is not a picture here'),
    ],
)
def test_a_mistake_is_reported_where_it_stands(run, write, tmp_path, name, text, complaint):
    write(text, f"mine/{name}")
    status, _, errors = run("build", PROBLEM, "--templates", "mine", "--engine", "typst", "--statement-only")
    assert status == 2
    assert re.search(complaint, errors)
    assert not list(tmp_path.glob("build/*.pdf"))


@pytest.mark.parametrize("target", ["pdf", "docx", "html"])
def test_a_formula_that_cannot_be_converted_fails_the_build(run, write, target):
    write(r"\(\nonsense{x}\)", "mine/letterhead.tex.j2")
    status, _, errors = run(
        "build", PROBLEM, "--templates", "mine", "--engine", "typst", "--to", target, "--statement-only"
    )
    assert status != 0
    assert "nonsense" in errors


def test_a_template_in_another_encoding_is_refused(run, write):
    write("Кафедра", "mine/letterhead.tex.j2", "cp1251")
    status, _, errors = run("build", PROBLEM, "--templates", "mine")
    assert status == 2
    assert "letterhead.tex.j2: is not UTF-8" in errors


def test_an_absent_folder_is_refused(run):
    status, _, errors = run("build", PROBLEM, "--templates", "nowhere")
    assert status == 2
    assert "no such folder" in errors


def test_a_template_extends_ours_by_its_blocks(run, write, tmp_path):
    write(example("jinja"), "mine/axial.tex.j2")
    write('%% extends "sopromat/base.tex.j2"\n%% block opening\nСрок сдачи.\n%% endblock\n', "mine/base.tex.j2")
    assert run("build", PROBLEM, "--templates", "mine", "--to", "tex")[::2] == (0, "")
    text = (tmp_path / "build" / "axial-design.tex").read_text("utf-8")
    order = [
        text.index(words) for words in ("Срок сдачи", "Требуется", "Сверьте знаки", "Реакция опоры", "Ответ", "Подпись")
    ]
    assert order == sorted(order)
