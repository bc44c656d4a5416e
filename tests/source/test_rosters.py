"""Rosters as a department keeps them."""

import datetime
import hashlib
import zipfile

import openpyxl
import pytest

import sopromat
from helpers import case
from sheets import saved
from sopromat.source.dealing import deal
from sopromat.source.roster import read_roster

HEAD = "№;ФИО;Группа;Вариант\n"
BODY = "1;Студент 1;ПГС-21;1835\n2;Студент 2;ПГС-21;2047\n3;Студент 3;ПГС-21;0912\n"
ROSTER = HEAD + BODY
STUDENTS = [("Студент 1", "ПГС-21", "1835"), ("Студент 2", "ПГС-21", "2047"), ("Студент 3", "ПГС-21", "0912")]
BOOKS = "ФИО;Группа;№ зачётки\nСтудент 1;ПГС-21;211835\nСтудент 2;ПГС-21;21-2047\nСтудент 3;ПГС-21;912\n"
LAST_DIGITS = case("variants-beam", "[variants]", '[variants]\ncode_from = "last-digits"')

TITLES = {
    "Вариант": ("Вар.", "№ вар", "В-т", "Bap.", "Вариант РГР", "Вариант задания", "Шифр студента", "Вариант (РГР 1)"),
    "ФИО": ("Ф.И.О. обучающегося", "Фамилия, имя", "Фамилия и инициалы", "Обучающийся", "ФИО (полностью)", "Студенты"),
    "Группа": ("Гр.", "Шифр группы", "Уч. группа", "Академическая группа"),
}
FOOTERS = (
    ";Итого: 3;;",
    "Всего студентов;<;<;3",
    ";Всего;3;\n;из них;;\n;отлично;1;",
    "\nПреподаватель;Фамилия И. О.;;\n;(подпись);(ФИО);",
    ";Зав. кафедрой;________;\n;Дата: 01.09.2026",
    ";Староста группы _______",
    "* — академический отпуск;<;<;<",
    "4;;;\n5;;;",
    "4;;^;\n5;;^;",
)
LAYOUTS = [
    *(ROSTER.replace(old, new) for old, titles in TITLES.items() for new in titles),
    *(ROSTER + footer for footer in FOOTERS),
    "Университет\nСписок студентов;<;<;<\nФИО преподавателя;Преподаватель 1\n\n" + ROSTER,
    "№;ФИО;Группа;Задание;<\n^;^;^;вариант;дата\n" + BODY,
    "№;ФИО;Группа;Вариант;<\n^;^;^;номер;дата выдачи\n" + BODY,
    ";Сведения;<;Вариант\n№;ФИО;Группа;^\n" + BODY,
    "№;Студент;<;Группа;Вариант\n^;Фамилия;Имя;^;^\n" + BODY.replace("Студент ", "Студент;"),
    HEAD + "1;2;3;4\n" + BODY,
    HEAD + "-;-;-;-\n" + BODY,
    ROSTER.replace("\n3;", "\n" + HEAD + "3;"),
    ROSTER.replace("\n3;", "\n;Итого;2;\n2 подгруппа;<;<;<\n3;"),
    ROSTER.replace("2047", "2047;староста"),
    ROSTER.replace("1835", "1,835E+03").replace("2047", "2.047"),
    "Примечание;ФИО;Группа;Вариант\nстароста" + BODY[1:].replace("\n2", "\n").replace("\n3", "\n"),
    "ФИО;Студент 1;Студент 2;Студент 3\nГруппа;ПГС-21;ПГС-21;ПГС-21\nВариант;1835;2047;0912",
    "№;ФИО;Группа;Вариант;Руководитель\n^;^;^;^;ФИО\n" + BODY,
    "№;ФИО;Группа;Вариант;Пн;Вт\n" + BODY.replace("2047", "2047;н;н"),
    ";ФИО;Группа;Вариант\nстароста" + BODY[1:].replace("\n2", "\n").replace("\n3", "\n"),
    "№;ФИО;Вариант\nГруппа ПГС-21;<;<\n" + BODY.replace("ПГС-21;", ""),
]


@pytest.fixture
def seat(write):
    """The students, the faults and the warnings."""

    def seat(path, problem=None):
        roster = read_roster(path)
        seating = deal(roster, sopromat.load(write(problem or case("variants-beam")))._file.variants)
        return [one[:3] for one in seating.students], roster.faults + seating.faults, roster.warnings + seating.warnings

    return seat


@pytest.mark.parametrize("name", ["group.csv", "group.xlsx"])
@pytest.mark.parametrize("text", LAYOUTS, ids=range(len(LAYOUTS)))
def test_every_layout_gives_the_same_students(text, name, seat, tmp_path):
    assert seat(saved(tmp_path / name, text)) == (STUDENTS, [], [])


def test_a_name_that_begins_like_a_footer_is_a_name(seat, tmp_path):
    names = [
        "Деканатский Студент",
        "Итоговый Студент",
        "Студент 3 (переведён из другой группы)",
        "*Студент 4",
        "студент пятый",
    ]
    students, *messages = seat(saved(tmp_path / "group.csv", "\n".join(["ФИО", *names])))
    assert [name for name, *_ in students] == names and messages == [[], []]


def test_a_list_of_bare_names_goes_on_under_a_total(seat, tmp_path):
    text = "ФИО\nСтудент 1\nИтого: 1\nСтудент 2\nСтудент 3\nПреподаватель\nПервый П. П."
    students, _, (warning,) = seat(saved(tmp_path / "group.csv", text))
    assert [name for name, *_ in students] == [name for name, *_ in STUDENTS] and warning.line == 7


@pytest.mark.parametrize("footer", [";Работы сдать до 1 декабря", ";Итого: 3\n;Студент 4", "Студент 4"])
def test_a_line_that_is_not_taken_for_a_student_is_named(footer, seat, tmp_path):
    students, faults, (warning,) = seat(saved(tmp_path / "group.csv", ROSTER + footer))
    assert (students, faults) == (STUDENTS, []) and footer.rpartition(";")[2] in warning.message


def test_a_merged_group_survives_being_saved_as_csv(seat, tmp_path):
    text = ROSTER.replace("2;ПГС-21", "2;^").replace("3;ПГС-21", "3;^")
    students, _, (warning,) = seat(saved(tmp_path / "group.csv", text))
    assert students == STUDENTS and warning.field == "C2"
    assert seat(saved(tmp_path / "group.csv", ROSTER.replace("3;ПГС-21", "3;")))[0][2] == ("Студент 3", "", "0912")


def test_a_merged_group_is_everyones_and_moves_no_dealt_code(seat, tmp_path):
    def drawn(lot):
        return f"{int.from_bytes(hashlib.sha256(lot.encode()).digest()[:8]) % 10_000:04}"

    students, *_ = seat(saved(tmp_path / "group.xlsx", "ФИО;Группа\nСтудент 1;Г-1\nСтудент 2;^"))
    assert students == [("Студент 1", "Г-1", drawn("Студент 1\nГ-1")), ("Студент 2", "Г-1", drawn("Студент 2\n"))]


@pytest.mark.parametrize("title", ["№ зачётки", "Номер зачетной книжки", "Зач. кн.", "№ з/к", "Шифр зачётки", "Шифр"])
def test_a_code_is_the_last_digits_of_a_record_book(title, seat, tmp_path):
    assert seat(saved(tmp_path / "group.xlsx", BOOKS.replace("№ зачётки", title)), LAST_DIGITS) == (STUDENTS, [], [])


def test_record_books_in_the_place_of_codes_are_one_fault(seat, tmp_path):
    with pytest.raises(sopromat.InputError, match="code_from") as raised:
        seat(saved(tmp_path / "group.csv", ROSTER.replace("ПГС-21;", "ПГС-21;21")))
    assert [fault.field for fault in raised.value.faults] == ["D1"]


def test_a_written_variant_wins_over_the_record_book(seat, tmp_path):
    text = BOOKS.replace("зачётки", "зачётки;вариант").replace("211835", "219999;1835")
    assert seat(saved(tmp_path / "group.csv", text), LAST_DIGITS)[0] == STUDENTS


@pytest.mark.parametrize(("number", "words"), [("", "no record-book"), ("2,1E+11", "rounded"), ("б/н", "fewer digits")])
def test_no_code_is_dealt_in_place_of_a_record_books(number, words, seat, tmp_path):
    students, (fault,), _ = seat(saved(tmp_path / "group.csv", BOOKS.replace("211835", number)), LAST_DIGITS)
    assert students == STUDENTS[1:] and fault.field == "C2" and words in fault.message
    with pytest.raises(sopromat.InputError, match="no column holds the record-book numbers"):
        seat(saved(tmp_path / "group.csv", "ФИО\nСтудент 1"), LAST_DIGITS)


@pytest.mark.parametrize(
    ("title", "words"), [("№ зачётки", "code_from"), ("Билет", "Билет"), ("", "no title"), ("№", "passed over")]
)
def test_a_column_of_numbers_that_is_passed_over_is_a_warning(title, words, seat, tmp_path):
    students, faults, (warning,) = seat(saved(tmp_path / "group.csv", ROSTER.replace("Вариант", title)))
    assert (len(students), faults, warning.field) == (3, [], "D1") and words in str(warning)


def test_the_first_list_is_read_and_another_is_named(seat, tmp_path):
    path = saved(tmp_path / "group.xlsx", "Памятка", HEAD + "1;Студент 9;ПГС-11;5555", ROSTER)
    students, _, (warning,) = seat(path)
    assert students == [("Студент 9", "ПГС-11", "5555")] and "Лист2" in warning.message and "#Лист3" in warning.mend
    assert seat(tmp_path / "group.xlsx#Лист3") == (STUDENTS, [], [])
    assert seat(saved(tmp_path / "a.xlsx#1.csv", ROSTER))[0] == STUDENTS


@pytest.mark.parametrize(
    ("address", "value", "words"),
    [
        ("D2", '=RIGHT("211835",4)', "no saved value"),
        ("B2", "=Лист2!A1", "no saved value"),
        ("B2", "#REF!", "shows the error"),
        ("D2", "#Н/Д", "shows the error"),
        ("C2", datetime.datetime(2021, 3, 1), "is a date"),
    ],
)
def test_a_cell_that_has_lost_its_value_is_named(address, value, words, seat, tmp_path):
    book = openpyxl.load_workbook(path := saved(tmp_path / "group.xlsx", ROSTER))
    book.active[address] = value
    book.save(path)
    students, (fault,), _ = seat(path)
    assert students == STUDENTS[1:] and fault.field == f"Лист1!{address}" and words in fault.message


def test_a_formula_with_a_saved_value_is_that_value(seat, tmp_path):
    draft = saved(tmp_path / "draft.xlsx", ROSTER.replace("1835", "=1835") + '4;=""')
    values = {"D2": '<c r="D2"><f>1835</f><v>1835</v></c>', "B5": '<c r="B5" t="str"><f>""</f><v></v></c>'}
    with zipfile.ZipFile(draft) as old, zipfile.ZipFile(tmp_path / "group.xlsx", "w") as new:
        for name in old.namelist():
            text = old.read(name).decode()
            for address, cell in values.items() if name.endswith("sheet1.xml") else ():
                before, _, after = text.partition(f'<c r="{address}">')
                text = before + cell + after.partition("</c>")[2]
            new.writestr(name, text)
    assert seat(tmp_path / "group.xlsx") == (STUDENTS, [], [])


@pytest.mark.parametrize("group", ["бСТЗС-21", "мПГСз-1", "зСТРО-3"])
def test_a_groups_name_is_no_sign_of_another_encoding(group, seat, write):
    students, *_ = seat(write(ROSTER.replace("ПГС-21", group), "group.csv", "cp1251"))
    assert students == [(name, group, code) for name, _, code in STUDENTS]
