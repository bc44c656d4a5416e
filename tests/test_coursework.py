import re

import docx
import pdfplumber
import pytest

from helpers import body_of, case

MM = 72 / 25.4
NOTICE = "Схемы составлены заново"
WORK = f"""kind = "coursework"
problems = ["beam.toml", "section.toml"]
notice = "{NOTICE}"
[report]
page_frame = true
[title_page]
university = "Технический университет"
student = "Студент 1"
group = "А-1"
"""


@pytest.fixture
def coursework(write):
    write('title = "Балка"\n' + case("variants-beam"), "beam.toml")
    write('title = "Сечение"\n' + case("section-symmetric"), "section.toml")
    return lambda text=WORK: write(text, "work.toml")


def test_the_pdf_has_a_title_page_true_contents_numbers_and_a_frame(run, coursework, engine, tmp_path):
    assert run("build", coursework(), "--variant", "1212", "--engine", engine)[0] == 0
    with pdfplumber.open(tmp_path / "build" / "work-1212.pdf") as pdf:
        pages = [page.extract_text(x_tolerance=2).replace("\u00a0", " ") for page in pdf.pages]
        for page in pdf.pages:
            upright = {round(edge["x0"] / MM) for edge in page.vertical_edges if edge["height"] > 285 * MM}
            assert upright == {20, 205}
        assert all(25 * MM - 1 < letter["x0"] < 195 * MM for letter in pdf.pages[0].chars)
    assert "Студент 1" in pages[0] and "Вариант 1212" in pages[0] and not pages[0].endswith("\n1")
    assert [page.split()[-1] for page in pages[1:]] == [str(number) for number in range(2, len(pages) + 1)]
    contents = re.findall(r"(?m)^(\w.*?\w)[ .]{5,}(\d+)$", pages[1])
    assert [title for title, _ in contents] == ["Исходные данные", "Задача 1. Балка", "Задача 2. Сечение"]
    assert all(pages[int(number) - 1].startswith(title) for title, number in contents)
    assert NOTICE in pages[2]


def test_figures_are_numbered_through_the_tasks(coursework):
    numbers = re.findall(r"\\caption\{Рис\.~(\d+)", body_of(coursework()).text)
    assert len(numbers) >= 4 and numbers == [str(number + 1) for number in range(len(numbers))]


def test_word_and_html_have_the_same_parts(run, coursework, tmp_path):
    assert run("build", coursework(), "--to", "docx,html")[0] == 0
    document = docx.Document(tmp_path / "build" / "work.docx")
    assert "Технический университет" in document.tables[0].cell(0, 0).text
    openings = [
        one.text.replace("\u00a0", " ") for one in document.paragraphs if one.paragraph_format.page_break_before
    ]
    assert openings == ["Содержание", "Исходные данные", "Задача 1. Балка", "Задача 2. Сечение"]
    targets = [field.split()[1] for field in document.element.xpath(".//w:fldSimple/@w:instr")]
    assert len(targets) == 3 and set(targets) <= set(document.element.xpath(".//w:bookmarkStart/@w:name"))
    page = document.sections[0]
    assert page.different_first_page_header_footer
    assert all(header._element.xpath(".//w:pict") for header in (page.header, page.first_page_header))

    html = (tmp_path / "build" / "work.html").read_text("utf-8")
    links = re.findall(r'href="#(\w+)"', html)
    assert len(links) == 3 and links == re.findall(r'<h1[^>]* id="(\w+)"', html)


def test_the_two_forms_and_their_blank_lines(coursework):
    practicum, bru = (body_of(coursework(WORK + f'form = "{form}"')).text for form in ("practicum", "bru"))
    assert r"Дисциплина: \_\_\_" in practicum and r"Кафедра \_\_\_" in practicum
    assert "ТЕХНИЧЕСКИЙ УНИВЕРСИТЕТ" in bru and "Проверил преподаватель" in bru and "Дисциплина" not in bru


def test_the_title_page_prints_text_as_text(run, coursework, engine, tmp_path):
    path = coursework(WORK + 'topic = """100% & #1\n[a] \\\\b"""\nwork = "*x* $y$"\nyear = 2030')
    assert run("build", path, "--engine", engine)[0] == 0
    with pdfplumber.open(tmp_path / "build" / "work.pdf") as pdf:
        text = pdf.pages[0].extract_text(x_tolerance=2)
    assert "100% & #1\n[a] \\b" in text and "*X* $Y$" in text and "2030" in text


@pytest.mark.parametrize("options", [(), ("--statement-only",)])
def test_the_rosters_student_wins(run, coursework, write, tmp_path, options):
    roster = write("name,group,variant\nСтудент 2,Б-2,2121\n", "group.csv")
    assert run("build", coursework(), "--roster", roster, "--to", "tex", *options)[0] == 0
    text = next((tmp_path / "build").glob("*.tex")).read_text("utf-8")
    assert "Студент 2" in text and "Б-2" in text and "2121" in text
    assert "Студент 1" not in text and "А-1" not in text


def test_the_task_sheet_has_no_title_page_and_no_solution(coursework):
    text = body_of(coursework(), "1212", sheet="statement").text
    assert text.count("Требуется:") == 2 and NOTICE in text
    assert not re.search(r"\{cover\}|\\newpage|Содержание|Решение|Ответ", text)


def test_an_english_coursework_has_only_its_authors_russian(coursework):
    text = body_of(coursework(), language="en").text
    assert set(re.findall("[А-я]+", text)) <= set(re.findall("[А-я]+", WORK + " Балка Сечение"))
