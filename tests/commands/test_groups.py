"""Runs with rosters: what they say, how their outputs are named, and one file for the printer."""

import csv
import re

import docx
import pypdf
import pytest

from helpers import case
from sheets import saved

FIRST = "ФИО;Группа;Вар.\nСтудент 1;ПГС-21;1835\nСтудент 2;ПГС-21;2047\nСтудент 3;ПГС-21;0912"
SECOND = FIRST.replace("ПГС-21", "ПГС-22")


@pytest.fixture(autouse=True)
def _files(write, tmp_path):
    write(case("variants-beam"), "task.toml")
    write(FIRST, "a.csv")
    write(SECOND, "b.csv")


@pytest.fixture
def built(tmp_path):
    return lambda pattern="*": sorted(path.name for path in (tmp_path / "build").glob(pattern))


@pytest.fixture
def groups_in(tmp_path):
    def groups_in(name):
        return [row["group"] for row in csv.DictReader((tmp_path / "build" / name).read_text("utf-8").splitlines())]

    return groups_in


def test_one_line_says_what_was_understood(run, tmp_path):
    saved(tmp_path / "a.xlsx", FIRST.replace("2047", ""))
    status, out, errors = run("keys", "task.toml", "--roster", "a.xlsx", "--to", "csv")
    assert (status, errors) == (0, "")
    assert out.startswith('a.xlsx#Лист1: columns "ФИО", "Группа", "Вар."; students: 3; codes read: 2, dealt: 1\n')


def test_several_rosters_get_a_key_each(run, write, built, groups_in, tmp_path):
    saved(tmp_path / "all.xlsx", FIRST, SECOND)
    rosters = ("a.csv", "missing.csv", "all.xlsx#Лист1", "all.xlsx#Лист2", "./a.csv")
    status, _, errors = run("keys", "task.toml", "--to", "csv", *(f"--roster={roster}" for roster in rosters))
    assert status == 2 and errors.count("error") == 1
    assert built() == ["task-a-key.csv", "task-all-Лист1-key.csv", "task-all-Лист2-key.csv"]
    assert groups_in("task-all-Лист2-key.csv") == ["ПГС-22"] * 3


def test_namesakes_of_two_groups_get_their_own_documents(run, write, built):
    for name, text in {"a": FIRST, "b": SECOND}.items():
        write(text.partition("\nСтудент 2")[0], f"{name}/group.csv")
    rosters = ("--roster", "a/group.csv", "--roster", "b/group.csv")
    assert run("build", "task.toml", *rosters, "--statement-only", "--to", "tex")[0] == 0
    assert built("*.tex") == ["task-a-group-1835-Студент_1-task.tex", "task-b-group-1835-Студент_1-task.tex"]


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "pdf"])
def test_a_later_groups_key_leaves_the_first_alone(suffix, run, write, built, tmp_path):
    def key(roster):
        return run("keys", "task.toml", "--roster", roster, "--to", suffix, "--engine", "typst")[1]

    key("a.csv")
    first = (tmp_path / "build" / f"task-key.{suffix}").read_bytes()
    assert "another group's key" in key("b.csv")
    assert (tmp_path / "build" / f"task-key.{suffix}").read_bytes() == first
    assert "another" not in key(write(FIRST.replace("Студент 3", "Студент 4"), "a-corrected.csv"))
    assert built() == [f"task-b-key.{suffix}", f"task-key.{suffix}"]


@pytest.mark.parametrize(("old", "new"), [("2047", "20477"), ("Студент 2", "#REF!")])
def test_a_key_that_lacks_a_student_replaces_no_key(old, new, run, write, groups_in):
    run("keys", "task.toml", "--roster", "a.csv", "--to", "csv")
    status, out, _ = run("keys", "task.toml", "--roster", write(FIRST.replace(old, new), "a.csv"), "--to", "csv")
    assert status == 2 and "all solved" not in out and "lacks 1 of the 3 students" in out.splitlines()[-1]
    assert (len(groups_in("task-key.csv")), len(groups_in("task-key-incomplete.csv"))) == (3, 2)


def test_any_task_of_a_coursework_may_say_where_codes_come_from(run, write, tmp_path):
    write(case("variants-beam", "[variants]", '[variants]\ncode_from = "last-digits"'), "second.toml")
    work = write('kind = "coursework"\nproblems = ["task.toml", "second.toml"]', "work.toml")
    assert run("keys", work, "--roster", write("ФИО;№ зачётки\nСтудент 1;211835", "a.csv"), "--to", "csv")[0] == 0
    assert "\n1835," in (tmp_path / "build" / "work-key.csv").read_text("utf-8")


def test_together_each_student_starts_on_a_new_sheet(run, built, engine, tmp_path):
    assert run("build", "task.toml", "--roster", "a.csv", "--together", "--statement-only", "--engine", engine)[0] == 0
    assert built() == ["task-a-task.pdf"]
    pages = [page.extract_text() for page in pypdf.PdfReader(tmp_path / "build" / "task-a-task.pdf").pages]
    assert [re.findall(r"Студент\s*(\d)", page) for page in pages] == [["1"], [], ["2"], [], ["3"]]


def test_together_in_word_each_student_has_a_section_with_its_own_figures(run, write, built, tmp_path):
    work = write('kind = "coursework"\nproblems = ["task.toml"]', "work.toml")
    roster = write(FIRST.partition("\nСтудент 3")[0], "a.csv")
    assert run("build", work, "--roster", roster, "--to", "docx")[0] == 0
    apart = [docx.Document(tmp_path / "build" / name) for name in built()]
    assert run("build", work, "--roster", roster, "--to", "docx", "--together")[0] == 0
    book = docx.Document(tmp_path / "build" / "work-a.docx")

    def content(document):
        pictures = [document.part.related_parts[link].blob for link in document.element.xpath(".//a:blip/@r:embed")]
        return document.element.xpath(".//w:t/text() | .//m:t/text()"), pictures

    assert content(book) == tuple(one + other for one, other in zip(*map(content, apart), strict=True))
    assert [section.start_type for section in book.sections] == [docx.enum.section.WD_SECTION.ODD_PAGE] * 2
    marks = book.element.xpath(".//w:bookmarkStart/@w:name")
    targets = [field.split()[1] for field in book.element.xpath(".//w:fldSimple/@w:instr")]
    assert len(set(marks)) == len(marks) and len(set(targets)) == len(targets) and set(targets) <= set(marks)
    assert set(book.element.xpath(".//w:numId/@w:val")) <= set(book.part.numbering_part.element.xpath("*/@w:numId"))


def test_together_keeps_a_whole_file_and_skips_a_current_one(run, write, built):
    def build(text):
        flags = ("--together", "--statement-only", "--to", "docx", "--changed")
        return run("build", "task.toml", "--roster", write(text, "a.csv"), *flags)[:2]

    one = FIRST.partition("\nСтудент 2")[0]
    assert build(one)[0] == 0 and "up to date" in build(one)[1]
    status, out = build(one + "\nСтудент 2;ПГС-21;20477")
    assert status == 2 and "up to date" not in out and "lacks 1 of the 2" in out
    assert built("*.docx") == ["task-a-task-incomplete.docx", "task-a-task.docx"]


@pytest.mark.parametrize(
    ("flags", "words"),
    [("--roster a.csv --to pdf,html", '"html"'), ("--roster a.csv --to tex", '"tex"'), ("", "add --roster")],
)
def test_together_is_refused_where_it_makes_no_sense(flags, words, run, built):
    status, _, errors = run("build", "task.toml", "--together", *flags.split())
    assert status == 2 and words in errors and not built()
