"""The reference document that gives a Word file its page and its styles."""

import io
from functools import cache
from typing import NamedTuple

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt

from sopromat.report import pandoc

_FONT = "Times New Roman"
TEXT_WIDTH, _INDENT = 165, 12.5


class _Look(NamedTuple):
    """Sizes and spaces are in points, indents in mm."""

    align: Align
    size: int = 14
    bold: bool = False
    before: int = 0
    after: int = 0
    first_line: float = 0
    left: float = 0
    keep_with_next: bool = False


_TEXT = _Look(Align.JUSTIFY, first_line=_INDENT)
_HEADING = _Look(Align.CENTER, bold=True, before=12, after=6, keep_with_next=True)
_FIGURE = _Look(Align.CENTER, before=6, after=3)
# Pandoc's own styles, and those that templates/page/docx.lua names.
_LOOKS = {
    "Body Text": _TEXT,
    "First Paragraph": _TEXT,
    "Lead-in": _TEXT._replace(keep_with_next=True),
    "Continuation": _Look(Align.JUSTIFY),
    "Values": _TEXT._replace(align=Align.LEFT),
    "Formula": _Look(Align.CENTER, before=3, after=3),
    "Formula Row": _Look(Align.CENTER, before=3, keep_with_next=True),
    "Heading 1": _HEADING._replace(size=16),
    "Heading 2": _HEADING,
    "Heading 3": _HEADING._replace(align=Align.LEFT, left=_INDENT, after=3),
    "Figure": _FIGURE,
    "Captioned Figure": _FIGURE._replace(keep_with_next=True),
    "Image Caption": _Look(Align.CENTER, size=12, after=9),
    "Compact": _Look(Align.LEFT, size=12, before=2, after=2),
    "Centred": _Look(Align.CENTER, after=8),
    "Flush Right": _Look(Align.RIGHT),
    "Title": _Look(Align.CENTER, size=18, bold=True, after=12),
    "Signatures": _Look(Align.LEFT, before=12, left=TEXT_WIDTH / 2 - 5),
    "TOC Heading": _HEADING._replace(size=16),
    "Contents Line": _Look(Align.LEFT, after=6),
    "Page Break": _Look(Align.LEFT),
    "Footer": _Look(Align.CENTER, size=12),
}


@cache
def reference() -> bytes:
    document = docx.Document(io.BytesIO(pandoc.run(["--print-default-data-file=reference.docx"])))
    _set_page(document)
    _set_styles(document)
    footer = document.sections[0].footer.paragraphs[0]
    footer.style = document.styles["Footer"]
    footer._p.append(parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'))
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def _set_page(document: Document) -> None:
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(30), Mm(15), Mm(20), Mm(20)
    page.header_distance, page.footer_distance, page.gutter = Mm(10), Mm(10), Mm(0)


def _set_styles(document: Document) -> None:
    styles = {style.name: style for style in document.styles}
    # The theme's fonts and colours would win over ours.
    for themed in document.styles.element.xpath(".//w:rFonts | .//w:color | w:style[@w:type='paragraph']/w:rPr"):
        themed.getparent().remove(themed)
    fonts = f'<w:rFonts {nsdecls("w")} w:ascii="{_FONT}" w:hAnsi="{_FONT}" w:cs="{_FONT}" w:eastAsia="{_FONT}"/>'
    document.styles.element.xpath(".//w:rPrDefault/w:rPr")[0].insert(0, parse_xml(fonts))
    styles["Normal"].font.name, styles["Normal"].font.size = _FONT, Pt(14)
    for name, look in _LOOKS.items():
        style = styles.get(name) or document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        style.base_style = styles["Normal"]
        style.font.size, style.font.bold = Pt(look.size), look.bold
        lines = style.paragraph_format
        lines.alignment, lines.keep_with_next, lines.widow_control = look.align, look.keep_with_next, True
        lines.space_before, lines.space_after, lines.line_spacing = Pt(look.before), Pt(look.after), 1.1
        lines.first_line_indent, lines.left_indent = Mm(look.first_line), Mm(look.left)
    contents = document.styles["Contents Line"].paragraph_format
    contents.right_indent = Mm(12)
    contents.tab_stops.add_tab_stop(Mm(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    rules = "".join(f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="000000"/>' for side in sides)
    margins = styles["Table"].element.xpath("w:tblPr/w:tblCellMar")[0]
    margins.addprevious(parse_xml(f"<w:tblBorders {nsdecls('w')}>{rules}</w:tblBorders>"))


def set_smaller(document: Document) -> None:
    """For a handout, which has to fit one page."""
    page = document.sections[0]
    page.top_margin, page.bottom_margin, page.header_distance, page.footer_distance = Mm(12), Mm(15), Mm(5), Mm(7)
    for style in document.styles:
        if style.name in (*_LOOKS, "Normal"):
            style.font.size = Pt({"Heading 1": 12, "Compact": 9}.get(style.name, 10))
            lines = style.paragraph_format
            lines.line_spacing, lines.space_before, lines.space_after = (
                1,
                Pt(1),
                Pt(3 if "Heading" in style.name else 0),
            )
    for size in document.element.xpath(".//w:tbl//w:rPr/w:sz"):
        size.getparent().remove(size)
