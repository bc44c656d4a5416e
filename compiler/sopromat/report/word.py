"""A Word file with native equations. Pandoc writes it, and what pandoc cannot say is added afterwards."""

import io
from itertools import pairwise
from pathlib import Path

import docx
from docx.document import Document
from docx.enum.table import WD_TABLE_ALIGNMENT
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt
from docx.table import Table, _Cell

from sopromat.errors import Fault, InputError
from sopromat.messages import msg
from sopromat.report import pandoc, templating, word_styles
from sopromat.report.body import Body

# 165 mm is 33 ems of 14 pt, and Word's Cambria Math is a tenth wider than the font that formulas are measured in.
ROOM = 30.0
# A table of more columns than this is set in smaller type.
_MANY_COLUMNS = 8
_TEXT_WIDTH = Mm(word_styles.TEXT_WIDTH).pt
# Word's own page borders cannot stand 20 mm from the edge, so the frame is a drawing in the header.
_FRAME = (
    f'<w:r {nsdecls("w")} xmlns:v="urn:schemas-microsoft-com:vml"><w:pict><v:rect filled="f" strokeweight="0.8pt" '
    'style="position:absolute;margin-left:56.7pt;margin-top:14.2pt;width:524.4pt;height:813.5pt;z-index:-1;'
    'mso-position-horizontal-relative:page;mso-position-vertical-relative:page"/></w:pict></w:r>'
)

_UNSEEN_BRACKETS = f'<m:d {nsdecls("m")}><m:dPr><m:begChr m:val=""/><m:endChr m:val=""/></m:dPr><m:e/></m:d>'


def write(body: Body, folder: str, workshop: Path) -> bytes:
    (workshop / "reference.docx").write_bytes(_reference(body.templates))
    options = ("--reference-doc=reference.docx", f"--metadata=lang:{body.language.code}")
    document = docx.Document(io.BytesIO(pandoc.convert(body, folder, "docx", workshop, *options)))
    document.core_properties.title = body.title[:255]
    _break_pages(document)
    _dash_lists(document)
    _set_numbers_alike(document)
    _centre_fractions(document)
    _tie_answers(document, str(templating.say(body.language, "page.answer", {})))
    for table in document.tables:
        if table._tbl.tblStyle_val:
            _fit(table)
    page = document.sections[0]
    if body.layout == "coursework":
        page.different_first_page_header_footer = True
        _ask_for_page_numbers(document)
    if body.layout == "handout":
        word_styles.set_smaller(document)
    for header in (page.header, page.first_page_header) if body.framed else ():
        header.paragraphs[0]._p.append(parse_xml(_FRAME))
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def _reference(templates: Path | None) -> bytes:
    own = templates / "page" / "word.docx" if templates else None
    if not (own and own.is_file()):
        return word_styles.reference()
    try:
        docx.Document(str(own))
    except Exception:  # python-docx raises whatever its zip and XML readers do
        raise InputError(Fault(msg("is not a Word document"), msg("save it from Word as .docx"), own)) from None
    return own.read_bytes()


def _break_pages(document: Document) -> None:
    """The paragraph after a break opens the page: a break of its own would leave a blank page after a full one."""
    for mark, following in pairwise(document.paragraphs):
        if mark._p.style == "PageBreak":
            following.paragraph_format.page_break_before = True
            document.element.body.remove(mark._p)


def _dash_lists(document: Document) -> None:
    for level in document.part.numbering_part.element.xpath(".//w:lvl[w:numFmt/@w:val='bullet']"):
        level.find(qn("w:lvlText")).set(qn("w:val"), "–")
        for symbol_font in level.findall(qn("w:rPr")):
            level.remove(symbol_font)
    for item in document.element.xpath(".//w:p[w:pPr/w:numPr]"):
        item.style = "Continuation"


def _set_numbers_alike(document: Document) -> None:
    """A number with a decimal comma is text within its equation, and would take the paragraph's font."""
    for text in document.element.xpath(".//m:r[m:rPr/m:nor]/m:t[contains(., ',')]"):
        font = f'<w:rPr {nsdecls("w")}><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
        text.addprevious(parse_xml(font))


def _centre_fractions(document: Document) -> None:
    """LibreOffice sets a numerator or a denominator flush left if it begins with text, as a decimal comma makes it."""
    for part in document.element.xpath(".//m:num | .//m:den"):
        first = next(part.iter(qn("m:r")), None)
        if first is not None and first.find(f"{qn('m:rPr')}/{qn('m:nor')}") is not None:
            brackets = parse_xml(_UNSEEN_BRACKETS)
            brackets[-1].extend(list(part))
            part.append(brackets)


def _tie_answers(document: Document, heading: str) -> None:
    """The answer never opens a page."""
    for before, paragraph in pairwise(document.paragraphs):
        if paragraph.runs and paragraph.runs[0].bold and paragraph.text.startswith(heading):
            before.paragraph_format.keep_with_next = paragraph.paragraph_format.keep_together = True


def _fit(table: Table) -> None:
    table.alignment = WD_TABLE_ALIGNMENT.CENTER
    size = 10 if len(table.columns) > _MANY_COLUMNS else 12
    # Pandoc makes all columns alike, and a word would be broken in a narrow one.
    widths = [max(_longest_word(cell) for cell in column.cells) * size * 0.6 + 14 for column in table.columns]
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Pt(width * min(1.2, _TEXT_WIDTH / sum(widths)))
    for row in table.rows:
        row._tr.get_or_add_trPr().insert(0, OxmlElement("w:cantSplit"))
        for paragraph in (paragraph for cell in row.cells for paragraph in cell.paragraphs):
            paragraph.paragraph_format.keep_with_next = row._tr is not table._tbl.tr_lst[-1]
            for run in paragraph.runs if size < 12 else ():
                run.font.size = Pt(size)
    after = table._tbl.getnext()
    if after.tag == qn("w:p"):
        after.get_or_add_pPr().spacing_before = Pt(8)


def _longest_word(cell: _Cell) -> int:
    text = "".join(piece.text or "" for piece in cell._tc.xpath(".//w:t | .//m:t"))
    return max(map(len, text.split(" ")))


def _ask_for_page_numbers(document: Document) -> None:
    """Word fills in the contents' fields on opening, if it is told to. The schema fixes the setting's place."""
    settings = document.settings.element
    later = settings.xpath("w:hdrShapeDefaults | w:footnotePr | w:endnotePr | w:compat | w:rsids | m:mathPr")
    if later and not settings.xpath("w:updateFields"):
        later[0].addprevious(parse_xml(f'<w:updateFields {nsdecls("w")} w:val="true"/>'))
