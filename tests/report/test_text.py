"""An author's text comes out as it was typed, or is refused by name."""

import csv
import html
import json
import re

import docx
import openpyxl
import pytest

from helpers import case, pdf_text
from sopromat.errors import Refusal
from sopromat.report import tex

PIECES = [
    r"\input{secret}", r"\\", "50%", "$x$", "#let", "{{ 7*7 }}", "<< 7*7 >>", "<% x %>", "<script>", "a_b^c", "&amp;",
    "~", "*b*", "@ref", "[x]", "//c", "`t`", "a--b", "'q'", '"q"', "a|b", "^^5c", "?`", "a,,b",
]  # fmt: skip
MARKUP = " ".join(PIECES)
NAME = r"a_b^{c} $%#\x @y |<i>"


def quoted(text):
    return json.dumps(text, ensure_ascii=False)


def squeezed(text):
    return "".join(text.replace("\u200c", "").split())


def with_sections(*names):
    tables = "".join(f'[[section]]\nname = {quoted(name)}\nshape = "circle"\n' for name in names)
    return case("beam-overhang").partition("[section]")[0] + tables


def missing_from(text, times):
    return [piece for piece in PIECES if squeezed(text).count(squeezed(piece)) < times]


@pytest.fixture
def marked_up(write):
    head = "".join(f"{key} = {quoted(MARKUP)}\n" for key in ("title", "statement"))
    return write(head + with_sections(NAME, "второе"))


def test_markup_is_printed_as_typed(marked_up, run, tmp_path, engine):
    assert run("build", marked_up, "--engine", engine)[0] == 0
    text = pdf_text(tmp_path / "build" / "problem.pdf")
    assert missing_from(text, 2) == []
    assert squeezed(NAME) in squeezed(text)


def test_markup_stays_text_in_word_and_html(marked_up, run, tmp_path):
    assert run("build", marked_up, "--to", "docx,html")[0] == 0
    runs = docx.Document(tmp_path / "build" / "problem.docx").element.xpath(".//w:t")
    page = (tmp_path / "build" / "problem.html").read_text("utf-8")
    assert "<script" not in page and "<i>" not in page
    shown = html.unescape(re.sub(r"<[^>]*>", "", page.partition("<body>")[2]))
    for text in ("".join(node.text or "" for node in runs), shown):
        assert missing_from(text, 2) == []
        assert squeezed(NAME) in squeezed(text)


def test_a_paragraph_may_begin_like_a_heading_or_a_list(run, write, tmp_path):
    paragraphs = ["Первый абзац.", "= A", "- B", "+ C", "1. D", "/ E: f", "[G]", "%% H"]
    path = write("statement = " + quoted("\n\n".join(paragraphs)) + "\n" + case("axial-design"))
    assert run("build", path, "--engine", "typst", "--statement-only")[0] == 0
    assert squeezed("".join(paragraphs)) in squeezed(pdf_text(tmp_path / "build" / "problem-task.pdf"))


def is_accepted(character):
    try:
        return bool(tex.escape(character))
    except Refusal:
        return False


def test_every_character_that_is_accepted_can_be_set(run, write, tmp_path, engine):
    accepted = [character for character in map(chr, range(33, 0x2400)) if is_accepted(character)]
    path = write(f"statement = {quoted(' '.join(accepted))}\n" + case("axial-design"))
    assert run("build", path, "--engine", engine, "--statement-only")[0] == 0
    text = squeezed(pdf_text(tmp_path / "build" / "problem-task.pdf"))
    assert "".join(map(chr, range(33, 127))) in text
    assert set("ёў«»№—≤±×°") <= set(text)


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ('title = "Балка 梁"\n' + case("beam-overhang"), 1, "U+6881"),
        ('notice = "a\\u0007"\n' + case("beam-overhang"), 1, "U+0007"),
        ('statement = "a\\ue000"\n' + case("beam-overhang"), 1, "U+E000"),
        (with_sections("★"), 23, "black star"),
        (with_sections("=1+1"), 23, "a spreadsheet would run it"),
        (case("beam-overhang", '"pin",', '"pin", name = "$A$",'), 12, "cannot name a point"),
    ],
    ids=range(6),
)
@pytest.mark.parametrize("command", ["check", "build", "keys"])
def test_what_cannot_come_out_as_typed_is_refused_by_name(command, text, line, words, run, write, tmp_path):
    status, _, errors = run(command, write(text))
    assert status == 2 and f"problem.toml:{line}:" in errors and words in errors
    assert not list(tmp_path.glob("build/*"))


def roster(write, *names):
    return write("ФИО\tшифр\n" + "".join(f"{name}\t0012\n" for name in names), "group.csv")


def test_names_stay_text_in_keys(run, write, tmp_path, engine):
    student = r"Студент \input{x} 5% $a$ #b {{c}} <d>"
    path = write('notice = "=1+1"\n' + case("variants-beam", "[section]", f"[section]\nname = {quoted(NAME)}"))
    assert run("keys", path, "--roster", roster(write, student), "--to", "csv,xlsx,pdf", "--engine", engine)[0] == 0
    (row,) = csv.DictReader((tmp_path / "build" / "problem-key.csv").read_text("utf-8").splitlines())
    assert (row["variant"], row["name"]) == ("0012", student) and f"{NAME}.profile" in row
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "build" / "problem-key.xlsx").active for cell in row]
    assert {"0012", student, "=1+1"} <= {cell.value for cell in cells if cell.data_type == "s"}
    assert squeezed(student) in squeezed(pdf_text(tmp_path / "build" / "problem-key.pdf"))


@pytest.mark.parametrize("name", ["=1+1", "+7", "-Студент", "@Студент"])
def test_a_student_whom_a_spreadsheet_would_take_for_a_formula_is_left_out(name, run, write, tmp_path):
    group = roster(write, name, "Студент 2")
    status, _, errors = run("keys", write(case("variants-beam")), "--roster", group, "--to", "csv")
    assert status == 2 and "group.csv:2:" in errors
    rows = csv.DictReader((tmp_path / "build" / "problem-key.csv").read_text("utf-8").splitlines())
    assert [row["name"] for row in rows] == ["Студент 2"]


def test_a_students_name_cannot_choose_a_folder(run, write, tmp_path):
    group = roster(write, "../../Студент", "C:\\Студент", "/Студент")
    arguments = ("--roster", group, "--statement-only", "--to", "tex", "--out", "deep/down/out")
    assert run("build", write(case("variants-beam")), *arguments)[0] == 0
    written = list(tmp_path.rglob("*.tex"))
    assert len(written) == 3 and {path.parent for path in written} == {tmp_path / "deep" / "down" / "out"}
