import re
import zipfile

import docx
import pytest
from docx.shared import Mm, Pt

from helpers import CASES, body_of
from sopromat.coursework import open_file
from sopromat.report import breaking, word
from sopromat.report.documents import documents
from sopromat.report.sheets import write_body
from sopromat.report.style import Style


@pytest.fixture
def built(run, tmp_path):
    def built(path, *options):
        status, _, errors = run("build", path, "--to", "docx", *options)
        assert (status, errors) == (0, "")
        return docx.Document(next((tmp_path / "build").glob("*.docx")))

    return built


def text_of(document):
    return "".join(node.text or "" for node in document.element.xpath(".//w:t | .//m:t"))


def test_the_page_is_a4_in_times_14_with_russian_margins_and_numbers(built):
    document = built(CASES / "axial-design.toml", "--statement-only")
    page = document.sections[0]
    sizes = (page.page_width, page.page_height, page.left_margin, page.right_margin, page.top_margin)
    assert [round(size.mm) for size in sizes] == [210, 297, 30, 15, 20]
    assert document.styles["Normal"].font.name == "Times New Roman"
    assert document.styles["Body Text"].font.size == Pt(14)
    assert page.footer._element.xpath(".//w:fldSimple/@w:instr") == ["PAGE"]


@pytest.mark.parametrize("name", ["beam-continuous", "eccentric-column", "buckling-battened", "shaft-pulley-gear"])
def test_every_formula_is_a_native_equation_that_fits_the_page(name, tmp_path):
    body = write_body(open_file(CASES / f"{name}.toml"), None, Style())(word.ROOM)
    displays = re.findall(r"\\\[(.*?)\\\]", re.sub(r"\\(begin|end)\{gathered\}", "", body.text), re.DOTALL)
    rows = [row for display in displays for row in display.split("\\\\\n")]
    assert max(map(breaking.width, rows)) < 165 / 25.4 * 72 / 14

    # The drawings take most of the time, and other tests look at them.
    body.text, body.figures = re.sub(r"\\includegraphics\{.*?\}", "", body.text), {}
    (tmp_path / "a.docx").write_bytes(documents(lambda _: body, "a", ["docx"], "auto")["a.docx"])
    document = docx.Document(tmp_path / "a.docx")
    assert len(document.element.xpath(".//m:oMathPara")) == len(rows)
    assert not re.search(r"[\\$]|[_^]\{", text_of(document))
    # LibreOffice shows an error mark in place of a formula with an index on a lone bracket.
    assert not document.element.xpath(".//*[m:sup or m:sub]/m:e/m:r[not(m:rPr/m:nor)]/m:t[. = ')' or . = ']']")


def test_figures_have_their_true_size_and_are_sharp(built):
    path = CASES / "torsion-design.toml"
    document, canvases = built(path), list(body_of(path).figures.values())
    for shape, canvas in zip(document.inline_shapes, canvases, strict=True):
        assert shape.width.mm == pytest.approx(min(canvas.bounds.right - canvas.bounds.left, 165), abs=0.5)
        picture = document.part.related_parts[shape._inline.xpath(".//a:blip/@r:embed")[0]].image
        assert picture.px_width / shape.width.inches >= 300
    captions = [paragraph.text for paragraph in document.paragraphs if paragraph.style.name == "Image Caption"]
    assert [caption[:7] for caption in captions] == [f"Рис.\u00a0{number}." for number in range(1, 5)]


def test_tables_are_ruled_and_repeat_their_header(built):
    table = built(CASES / "variants-beam.toml", "--handout").tables[0]
    assert len(table.style.element.xpath("w:tblPr/w:tblBorders/*[@w:val='single']")) == 6
    assert table._tbl.xpath("w:tr[1]/w:trPr/w:tblHeader")


def test_a_lecturers_reference_document_sets_the_page(built, tmp_path):
    reference = built(CASES / "torsion-design.toml", "--statement-only")
    reference.sections[0].left_margin = Mm(20)
    (tmp_path / "mine" / "page").mkdir(parents=True)
    reference.save(tmp_path / "mine" / "page" / "word.docx")
    built(CASES / "axial-design.toml", "--templates", "mine", "--statement-only")
    document = docx.Document(tmp_path / "build" / "axial-design-task.docx")
    assert round(document.sections[0].left_margin.mm) == 20
    assert "кручени" not in text_of(document)
    names = zipfile.ZipFile(tmp_path / "build" / "axial-design-task.docx").namelist()
    assert len(names) == len(set(names))


def test_a_reference_that_is_no_word_document_is_refused(run, write):
    write("not a document", "mine/page/word.docx")
    status, _, errors = run("build", CASES / "axial-design.toml", "--to", "docx", "--templates", "mine")
    assert status == 2
    assert "word.docx: is not a Word document" in errors


def test_no_part_of_a_fraction_begins_with_text(run, tmp_path):
    """LibreOffice would set it flush left."""
    assert run("build", CASES / "beam-overhang.toml", "--to", "docx")[0] == 0
    body = docx.Document(tmp_path / "build" / "beam-overhang.docx").element
    assert body.xpath(".//m:f//m:nor") and not body.xpath("(.//m:num | .//m:den)/*[1][m:rPr/m:nor]")
