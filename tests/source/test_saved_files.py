"""Problem files, variant tables and rosters as Notepad and Excel save them."""

import csv
import datetime
import io

import openpyxl
import pytest

import sopromat
from helpers import EXPECTED, case
from sopromat.source.dealing import deal
from sopromat.source.roster import read_roster

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"]
TABLE = "№;схема;a, м;F, кН\n1;1;1,5;8\n2;1;2;-\n0;1;0,5;1200\n"
CANTILEVER = """kind = "beam"
[schemes.1]
length = "a"
supports = [{ type = "fixed", at = 0 }]
loads = [{ force = "F", at = "a", dir = "down" }]
[variants]
code = [["scheme"], ["a"], ["F"]]
"""
# F·a for the codes 111, 122 and 020.
MOMENTS = [12e3, 0, 2400e3]
ROSTER = "ФИО;Группа;Вариант\nСтудент 1;ПГС-1;012\nСтудент Второй;ПГС-1;120\n"
STUDENTS = [("Студент 1", "ПГС-1", "012"), ("Студент Второй", "ПГС-1", "120")]


@pytest.fixture
def moments(answers):
    def moments(table):
        text = CANTILEVER + f"file = '{table}'"
        return [answers(text, code)["M_max"] for code in ("111", "122", "020")]

    return moments


@pytest.fixture
def seated(write):
    write(TABLE, "table.csv")
    variants = sopromat.load(write(CANTILEVER + 'file = "table.csv"'))._file.variants

    def seated(path):
        roster = read_roster(path)
        seating = deal(roster, variants)
        if roster.faults or seating.faults:
            raise sopromat.InputError(*roster.faults, *seating.faults)
        return [student[:3] for student in seating.students]

    return seated


def workbook(path, rows, empty_sheet_first=False):
    book = openpyxl.Workbook()
    sheet = book.create_sheet() if empty_sheet_first else book.active
    for row in rows:
        sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_encoding_and_line_end_reads_alike(encoding, end, write, moments, seated):
    text = case("beam-overhang", "[given]", "# «Балка № 1» — ёмкий „пример“…\n[given]")
    problem = sopromat.load(write(text.replace("\n", end), "beam.toml", encoding))
    assert sopromat.solve(problem).answers["M_max"] == pytest.approx(EXPECTED["beam-overhang"]["M_max"])
    assert moments(write(TABLE.replace("\n", end), "saved.csv", encoding).name) == MOMENTS
    assert seated(write(ROSTER.replace("\n", end), "group.csv", encoding)) == STUDENTS


@pytest.mark.parametrize("encoding", ["cp866", "koi8-r", "mac-cyrillic"])
def test_another_code_page_is_refused_rather_than_garbled(encoding, write, seated):
    with pytest.raises(sopromat.InputError, match="save it as UTF-8"):
        seated(write("name\nСтудент Первый\nСтудент Второй\nСтудентка Ёлочная", "group.csv", encoding))


def test_a_file_that_is_not_text_is_refused(tmp_path):
    with pytest.raises(sopromat.InputError, match="save it as UTF-8"):
        sopromat.load(workbook(tmp_path / "problem.toml", [["kind"]]))


def test_pasted_spaces_and_marks_do_not_matter(answers):
    pasted = case("beam-overhang", " = ", "\u00a0=\u2009", "[scheme]", "\ufeff[scheme]\u200b") + "\x1a"
    assert answers(pasted) == answers(case("beam-overhang"))


def test_a_file_copied_from_a_chat_reads_alike(answers):
    pasted = "```toml\n" + case("beam-overhang", 'kind = "beam"', 'kind = "Ｂｅａｍ."') + "```\n"
    assert answers(pasted) == answers(case("beam-overhang"))


def _with_commas(table):
    written = io.StringIO()
    csv.writer(written).writerows(line.split(";") for line in table.splitlines())
    return written.getvalue()


SHEETS = {
    "tabs": lambda text: text.replace(";", "\t"),
    "commas": _with_commas,
    "declared separator": lambda text: "sep=;\n" + text,
    "title": lambda text: "Таблица 1, исходные данные\n\n" + text,
    "title in two cells": lambda text: "Таблица 1;Исходные данные;;\nКафедра;;;\n" + text,
    "empty rows": lambda text: "\n" + text.replace("\n", "\n;;;\n\n"),
    "empty columns": lambda text: "".join(f";{line.replace(';', ';;')};\n" for line in text.splitlines()),
    "spaces": lambda text: text.replace(";", " \u00a0; "),
    "no last line end": str.rstrip,
}


@pytest.mark.parametrize("saved", SHEETS)
def test_a_sheet_reads_alike_however_it_was_saved(saved, write, moments, seated):
    assert moments(write(SHEETS[saved](TABLE), "saved.csv").name) == MOMENTS
    assert seated(write(SHEETS[saved](ROSTER), "group.csv")) == STUDENTS


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *((";-", f";{dash}") for dash in ("–", "—", "−", "‒", "--")),
        (";1,5;8\n2;1;2;-\n0;1;0,5", ";1.5;8\n2;1;2;-\n0;1;.5"),
        ("1200", "1\u00a0200,00"),
        ("1200", "1,2E+03"),
        ("\n1;1;", "\n1,0;1,0;"),
        ("схема", "СХЕМА"),
        ("схема", "Scheme"),
        ("схема", "№ схемы"),
        ("№", ""),
        ("a, м", "а,м"),
        ("a, м", "a (м)"),
        ("a, м", "a [м]"),
        ("a, м", '"a,\nм"'),
        ("F, кН", "F кH"),
        ("F, кН\n1;1;1,5;8", "F, кН;Примечание\n1;1;1,5;8;из пособия"),
    ],
)
def test_a_table_reads_alike_however_it_was_typed(old, new, write, moments):
    assert old in TABLE
    assert moments(write(TABLE.replace(old, new), "table.csv").name) == MOMENTS


def test_a_table_may_be_a_workbook_in_a_folder(tmp_path, moments):
    rows = [["Таблица 1"], [], ["№", "схема", "a, м", "F, кН"], [1, 1, "1,5", 8], [2, 1.0, 2, "—"], [0, 1, 0.5, 1200]]
    (tmp_path / "мои таблицы").mkdir()
    workbook(tmp_path / "мои таблицы" / "table.XLSX", rows, empty_sheet_first=True)
    assert moments("мои таблицы\\table.XLSX") == MOMENTS


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        (";8\n", ";\n", 2, 'the cell of "F" is empty'),
        (";8\n", ";8 9\n", 2, "not a number"),
        (";8\n", ";8;9\n", 2, "4 values for 3 columns"),
        ("1,5", "01.май", 2, "is a date"),
        ("1200", "1.200", 4, "a fraction or thousands"),
        ("\n2;", "\n1;", 3, "cannot label this row"),
        ("\n2;", '\n"2;', 3, "never closed"),
        ("a, м", "длина балки", 1, "unknown unit"),
        (TABLE, "№,схема,a, м,F, кН\n1,1,1,5,8,5", 1, "heads a column of its own"),
    ],
)
def test_an_unclear_table_is_refused_on_its_own_line(old, new, line, words, write, moments):
    with pytest.raises(sopromat.InputError, match=words) as raised:
        moments(write(TABLE.replace(old, new), "table.csv").name)
    assert (raised.value.faults[0].file.name, raised.value.faults[0].line) == ("table.csv", line)


def test_a_workbook_is_refused_for_a_date_for_damage_and_for_its_old_format(tmp_path, write, moments):
    workbook(tmp_path / "date.xlsx", [["№", "схема", "a, м", "F, кН"], [1, 1, datetime.date(2020, 5, 1), 8]])
    write(TABLE, "damaged.xlsx")
    write(TABLE, "old.xls")
    for name, words in {"date.xlsx": "is a date", "damaged.xlsx": "save it again", "old.xls": "nor XLSX"}.items():
        with pytest.raises(sopromat.InputError, match=words):
            moments(name)


@pytest.mark.parametrize(
    "text",
    [
        ROSTER.replace("012", "12"),
        ROSTER.replace("012", "12,0"),
        ROSTER.replace("012", "'012"),
        ROSTER.replace("ФИО;Группа;Вариант", "NAME;group;Variant"),
        ROSTER.replace("ФИО;Группа;Вариант", "Ф.И.О.;№ группы;Шифр"),
        ROSTER.replace("Вариант", "Bариант"),
        ROSTER.replace("Второй", "Второи\u0306"),
        "№;Шифр;Фамилия;Имя;Группа;Оценка\n1;012;Студент;1;ПГС-1;5\n2;120;Студент;Второй;ПГС-1",
    ],
)
def test_a_roster_reads_alike_however_it_was_typed(text, write, seated):
    assert seated(write(text, "group.csv")) == STUDENTS


def test_a_code_that_a_workbook_holds_as_a_number_gets_its_zeros_back(tmp_path, seated):
    rows = [["ФИО", "группа", "шифр"], ["Студент 1", "ПГС-1", 12], ["Студент Второй", "ПГС-1", 120.0]]
    assert seated(workbook(tmp_path / "group.xlsx", rows)) == STUDENTS


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (ROSTER.replace("ФИО", "Кто"), 1, "no column holds the names"),
        (ROSTER.replace("Вариант", "Вареант"), 1, 'did you mean "variant"'),
        (ROSTER.replace("Вариант", "Шифр зачётной книжки"), 1, 'did you mean "variant"'),
        (ROSTER.replace("Группа", "Шифр"), 1, "two columns"),
        (ROSTER.replace("120", "129"), 3, 'no variant "129"'),
        (ROSTER.replace("120", "1200"), 3, "a code has 3 digits"),
        (ROSTER.replace("Студент 1", ""), 2, "no name"),
        (ROSTER + "***", 4, "no name"),
        (ROSTER.replace("Студент 1", "Студент\x07"), 2, "printable"),
        ("name,group\nСтудент, Первый,ПГС-1", 2, "more cells than the header"),
        ("ФИО\n", 1, "0 students"),
        ("ФИО\n" + "".join(f"Студент {number}\n" for number in range(28)), 29, "all 27 variants are taken"),
    ],
)
def test_an_unclear_roster_is_refused_on_its_own_line(text, line, words, write, seated):
    with pytest.raises(sopromat.InputError, match=words) as raised:
        seated(write(text, "group.csv"))
    assert [fault.line for fault in raised.value.faults] == [line]


def test_dealt_codes_all_differ_and_repeat_on_every_run(write, seated):
    roster = write("ФИО;шифр\n" + "Студент;—\n" * 26 + "Студент 27;012", "group.csv")
    dealt = seated(roster)
    assert len({code for *_, code in dealt}) == 27 and dealt[-1][2] == "012"
    assert seated(roster) == dealt


def test_a_student_added_below_leaves_the_others_their_codes(write, seated):
    names = "ФИО\n" + "".join(f"Студент {number}\n" for number in range(20))
    assert seated(write(names + "Студент 20", "longer.csv"))[:20] == seated(write(names, "group.csv"))
