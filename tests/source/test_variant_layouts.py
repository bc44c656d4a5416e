"""Variant tables laid out as in a printed manual."""

import pytest

import sopromat
from sheets import saved

BEAM = """kind = "beam"
[schemes.1]
length = "a + c"
supports = [{ type = "fixed", at = 0 }]
loads = [{ force = "F", at = "a + c", dir = "down" }, { moment = "M", at = "a", dir = "cw" }]
[schemes.2]
length = "a + c"
supports = [{ type = "fixed", at = 0 }]
loads = [{ force = "F", at = "a", dir = "down" }, { moment = "M", at = "a", dir = "cw" }]
[variants]
"""
CODE = 'code = [["scheme"], ["a", "c"], ["F", "M"]]\n'
HEAD = "№;схема;a, м;c, м;F, кН;M, кН·м\n"
BODY = "1;1;1,5;2;8;10\n2;2;2;1;-;12\n0;1;0,5;3;20;14\n"
TABLE = HEAD + BODY
ROWS = {"1": ("1", [1.5, 2, 8e3, 10e3]), "2": ("2", [2, 1, None, 12e3]), "0": ("1", [0.5, 3, 20e3, 14e3])}


def turned(text):
    rows = [line.split(";") for line in text.splitlines()]
    swapped = {"<": "^", "^": "<"}
    return "".join(";".join(swapped.get(cell, cell) for cell in column) + "\n" for column in zip(*rows, strict=True))


def beside(left, right):
    return "".join(f"{one};{other}\n" for one, other in zip(left.splitlines(), right.splitlines(), strict=True))


HEADERS = {
    "plain": HEAD,
    "units in a row": "№;схема;a;c;F;M\n;;м;м;кН;кН·м\n",
    "units in brackets": "№;схема;a;c;F;M\nед. изм.;-;(м);[м];(кН);(кН·м)\n",
    "units above": ";;м;м;кН;кН·м\n№;схема;a;c;F;M\n",
    "dashes for units": HEAD + ";-;-;-;-;-\n",
    "a unit for two": "№;схема;Длины, м;<;F, кН;M, кН·м\n^;^;a;c;^;^\n",
    "a unit over the last of two": "№;схема;;Длины, м;F, кН;M, кН·м\n^;^;a;c;^;^\n",
    "groups above": ";;Размеры (м);<;Нагрузки;<\n№;схема;a;c;F, кН;M, кН·м\n",
    "three rows": "Номер строки;Номер схемы;Длины;<;Сила;Момент\n^;^;a;c;F;M\n^;^;м;м;кН;кН·м\n",
    "words": "Вариант;Расчётная схема;Длина a, м;Длина консоли с, м;Сила F, кН;Момент М, кН·м\n",
    "other words": "№ вар.;Схема по рис. 3;a — пролёт, м;Консоль (c), м;Сила F в кН;Момент M пары сил (кНм)\n",
    "words over units": "Цифра шифра;Схема №;Пролёт a;Консоль c;Сила F;Момент M\n^;^;м;м;кН;кН·м\n",
    "capitals": HEAD.upper(),
    "numbered columns": HEAD + "1;2;3;4;5;6\n",
}
LAYOUTS = {
    **{name: header + BODY for name, header in HEADERS.items()},
    **{f"{name}, across": turned(header + BODY) for name, header in HEADERS.items()},
    "title": "Таблица 1. Сила F, кН;<;<;<;<;<\n" + TABLE,
    "title with a unit": "Исходные данные, см;<;<;<;<;<\n" + TABLE,
    "title and footnote, across": "Таблица 1;<;<;<\n" + turned(TABLE) + "Примечание: сила F дана в кН;<;<;<",
    "labels under a title, across": "Величина;Вариант;<;<\n^;1;2;0\n" + turned(TABLE).partition("\n")[2],
    "footnote": TABLE + "\n* Собственный вес не учитывать;<;<;<;<;<\nПринять E =;;",
    "total": TABLE + "Итого;;4;6;28;36",
    "signature": TABLE + "\nСоставил;;доцент;;2026\nЗав. кафедрой ______",
    "digits of the code": TABLE + "Цифра шифра;1;2;2;3;3",
    "letters of the code": TABLE + ";а;б;б;в;в",
    "header repeated": TABLE.replace("\n0;", "\nПродолжение таблицы 1\n" + HEAD + "0;"),
    "labels last": "".join(";".join(line.split(";")[::-1]) + "\n" for line in TABLE.splitlines()),
    "labels in words": HEAD + "".join(f"Вариант {line}\n" for line in BODY.splitlines()),
    "labels twice": beside(TABLE, "№ строки\n1\n2\n0"),
    "a count before the labels": beside("№ п/п\n1\n2\n3", TABLE.replace("№", "№ варианта")),
    "remarks": beside(TABLE, "Откуда взято\nпособие\n\nс. 12"),
    "remarks first": beside("Автор\nкафедра\nпособие\nсборник", TABLE),
    "remarks with no title": beside(TABLE, "\nпроверено\n\n "),
    "units in the cells": TABLE.replace("F, кН", "F").replace(";8;", ";8 кН;").replace(";20;", ";20000 Н;"),
    "a power of ten": TABLE.replace("F, кН", "F, 10³ Н"),
    "off the corner": "\n\n" + "".join(f";;{line}\n" for line in TABLE.splitlines()),
}


@pytest.fixture
def table(write, tmp_path):
    def table(*sheets, name="table.xlsx", text=BEAM + CODE, sheet="", **options):
        saved(tmp_path / name, *sheets, **options)
        return sopromat.load(write(f'{text}file = "{name}{sheet}"'))._file.variants

    return table


def in_order(variants):
    places = [[name.replace("с", "c").replace("М", "M") for name in variants.columns].index(one) for one in "acFM"]
    return {label: (scheme, [cells[place] for place in places]) for label, (scheme, cells) in variants.rows.items()}


@pytest.mark.parametrize("code", [CODE, ""], ids=["code", "rows"])
@pytest.mark.parametrize("name", ["table.csv", "table.xlsx"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_rows(layout, name, code, table):
    variants = table(LAYOUTS[layout], name=name, text=BEAM + code)
    assert in_order(variants) == ROWS
    assert bool(variants.warnings) == layout.startswith("capitals")


def test_merged_cells_give_their_value_to_each_row_and_column(table):
    variants = table("№;схема;a;c;F, кН;M, кН·м\n^;^;м;<;^;^\n1;1;2;<;8;10\n2;^;3;1;^;12")
    assert variants.rows == {"1": ("1", [2, 2, 8e3, 10e3]), "2": ("1", [3, 1, 8e3, 12e3])}


def test_the_table_is_found_among_the_sheets_or_named(table):
    other = TABLE.replace(";8;", ";9;")
    later = table(turned(HEAD + "смысл;рисунок;длина;длина;сила;момент"), "№;d, мм\n1;20", TABLE)
    assert (later.rows, later.warnings) == (ROWS, [])
    first = table(TABLE, other)
    assert first.rows == ROWS and "table.xlsx#Лист2" in first.warnings[0].mend
    named = table(other, TABLE, sheet="#лист 2")
    assert (named.rows, named.warnings, named.file.name) == (ROWS, [], "table.xlsx")
    with pytest.raises(sopromat.InputError, match=r'(?s)no sheet "2026".*Лист1'):
        table(TABLE, sheet="#2026")


@pytest.mark.parametrize(
    ("title", "cell", "number_format"),
    [("k, %", "0,05", "0%"), ("k", "0,05", "0.0%"), ("k, %", "5", '0"%"'), ("k, %", "5 %", "@"), ("k", "5%", "@")],
)
def test_a_per_cent_cell_is_read_as_it_is_shown(title, cell, number_format, table):
    text = BEAM.replace('"F"', '"F*k"')
    variants = table(beside(HEAD + "1;1;1;1;1;1", f"{title}\n{cell}"), text=text, formats=[("G2", number_format)])
    assert variants.rows["1"][1][-1] == pytest.approx(0.05)


def test_the_tables_title_gives_no_unit_to_a_plain_number(table):
    text = ";Исходные данные, см\n" + beside("№;k\n1;2", HEAD[2:] + "1;1;1;1;1")
    assert table(text, text=BEAM.replace('"F"', '"F*k"')).rows["1"][1][0] == 2


def test_a_column_of_numbers_that_is_passed_over_is_a_warning(table):
    variants = table(beside(TABLE, "Год издания\n2001\n2001\n2014"))
    assert variants.rows == ROWS and [(one.field, "Год издания" in one.message) for one in variants.warnings] == [
        ("Лист1!G1", True)
    ]


def test_another_table_under_the_first_is_not_read_into_it(table):
    variants = table(TABLE + "\nЗадача 2\n№;схема;c, м;a, м;F, кН;M, кН·м\n3;1;1;2;3;4")
    assert variants.rows == ROWS and [warning.line for warning in variants.warnings] == [7]


def test_names_that_differ_in_case_stay_apart(table):
    text = BEAM.replace('"F"', '"A*1 МПа"')
    assert table("№;СХЕМА;A, ММ²;a, М;c, М;M, КН·М\n1;1;5;2;3;4", text=text).rows["1"][1] == [5e-6, 2, 3, 4e3]


@pytest.mark.parametrize(
    ("text", "address", "words"),
    [
        (TABLE.replace(";8;", ";=4*2;").replace(";20;", ";=4*5;"), "E2, E4", "no saved value"),
        (TABLE.replace("2;2;2;1;-;12", "=1+1;=2;=2;=1;=0;=12"), "A3", "no saved value"),
        (HEAD + "1;1;1;1;=4*2;1", "E2", "no saved value"),
        (TABLE.replace("c, м", "C, м"), "", 'no column "c"'),
        (TABLE.replace(";8;", ";#DIV/0!;"), "E2", "shows the error #DIV/0!"),
        (TABLE.replace(";8;", ";8 м;"), "E2", "not a number in the unit"),
        (turned(TABLE.replace(";20;", ";около 20;")), "D5", "not a number"),
        (TABLE.replace("1,5", "").replace("0,5", ""), "C2, C4", "is empty"),
        (TABLE + "в;нет;нет;нет;нет;нет", "B5", "no scheme"),
        (TABLE + ";;4;6;28;36", "A5", "no label"),
        (TABLE.replace("F, кН", "Сила, кН"), "", 'no column "F"'),
        (TABLE.replace("F, кН", "Сила F, пуд"), "E1", "unknown unit"),
        (TABLE.replace("F, кН", "F·10⁻³, Н"), "E1", "multiplied or divided"),
        (HEADERS["units in a row"].replace(";кН;", ";пуд;") + BODY, "E1", 'unknown unit "пуд"'),
        (BODY, "", "no header"),
        (HEAD + ";;см;;;\n" + BODY, "C1", "two different units"),
        ("".join(line.partition(";")[2] + "\n" for line in TABLE.splitlines()), "A1", "labels of the rows"),
    ],
    ids=range(17),
)
def test_a_doubt_names_its_cell_and_its_cause_once(text, address, words, table):
    with pytest.raises(sopromat.InputError) as raised:
        table(text)
    (fault,) = raised.value.faults
    assert fault.field.removeprefix("Лист1!") == address and words in fault.message
