"""Students' documents bound into one for the printer. Each starts on an odd page, so on a new sheet of paper."""

import io
from collections.abc import Sequence
from copy import deepcopy
from typing import Any

import docx
from docx.enum.section import WD_SECTION
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from pypdf import PdfWriter

from sopromat.errors import Fault, InputError
from sopromat.messages import msg


def bound(suffix: str, documents: Sequence[tuple[str, bytes]]) -> bytes:
    """`documents` are PDF or Word files, each after its student's name."""
    file = io.BytesIO()
    if suffix == "pdf":
        _bound_pdf(documents).write(file)
    else:
        _bound_word([content for _, content in documents]).save(file)
    return file.getvalue()


def _bound_pdf(documents: Sequence[tuple[str, bytes]]) -> PdfWriter:
    book = PdfWriter()
    for name, content in documents:
        if len(book.pages) % 2:
            book.add_blank_page()
        book.append(io.BytesIO(content), outline_item=name, import_outline=False)
    return book


def _bound_word(contents: list[bytes]) -> Any:
    """A section for each student. All come from one reference document, so they share their styles and footers."""
    book = docx.Document(io.BytesIO(contents[0]))
    section = book.sections[-1]
    section.start_type = WD_SECTION.ODD_PAGE
    last = section._sectPr
    _number_pages_anew(last)
    images: dict[bytes, str] = {}
    for number, content in enumerate(contents[1:], 2):
        other = docx.Document(io.BytesIO(content))
        if other.element.xpath(".//w:footnoteReference"):
            raise InputError(Fault(msg("Word documents with footnotes cannot be bound together"), msg("use --to pdf")))
        _end_section(last)
        _move_links(other, book, images)
        _move_lists(other, book)
        for mark in other.element.xpath(".//w:bookmarkStart/@w:name | .//w:hyperlink/@w:anchor"):
            mark.getparent().set(mark.attrname, f"{mark}_{number}")
        for field in other.element.xpath(".//w:fldSimple[contains(@w:instr, 'PAGEREF')]"):
            command, mark, *switches = field.get(qn("w:instr")).split()
            field.set(qn("w:instr"), " ".join((command, f"{mark}_{number}", *switches)))
        for mark in other.element.xpath(".//w:bookmarkStart/@w:id | .//w:bookmarkEnd/@w:id | .//wp:docPr/@id"):
            mark.getparent().set(mark.attrname, str(int(mark) + 100_000 * number))
        for block in other.element.body.xpath("*[not(self::w:sectPr)]"):
            last.addprevious(block)
    return book


def _number_pages_anew(section: Any) -> None:
    """The schema fixes the setting's place."""
    numbers = section.find(qn("w:pgNumType"))
    if numbers is None:
        numbers = OxmlElement("w:pgNumType")
        before = ("type", "pgSz", "pgMar", "paperSrc", "pgBorders", "lnNumType")
        section.xpath(" | ".join(f"w:{tag}" for tag in before))[-1].addnext(numbers)
    numbers.set(qn("w:start"), numbers.get(qn("w:start"), "1"))


def _end_section(last: Any) -> None:
    """A section ends in its last paragraph: one of its own could spill onto a page of its own."""
    paragraph = next(block for block in last.itersiblings(preceding=True) if block.tag != qn("w:bookmarkEnd"))
    if paragraph.tag != qn("w:p"):
        last.addprevious(paragraph := OxmlElement("w:p"))
    paragraph.set_sectPr(deepcopy(last))


def _move_links(other: Any, book: Any, images: dict[bytes, str]) -> None:
    """Pictures are added by hand, since python-docx would search all the earlier ones for each."""
    for mark in other.element.xpath(".//a:blip/@r:embed | .//w:hyperlink/@r:id"):
        link, relations = other.part.rels[mark], book.part.rels
        name = f"rIdBound{len(relations)}"
        if link.is_external:
            relations.add_relationship(link.reltype, link.target_ref, name, is_external=True)
        elif (picture := link.target_part).blob in images:
            name = images[picture.blob]
        else:
            picture.partname = type(picture.partname)(f"/word/media/{name}.{picture.partname.ext}")
            relations.add_relationship(link.reltype, picture, name)
            images[picture.blob] = name
        mark.getparent().set(mark.attrname, name)


def _move_lists(other: Any, book: Any) -> None:
    """Each list gets a number of its own in the book, so that it counts from its own start."""
    ours, theirs = book.part.numbering_part.element, other.part.numbering_part.element
    known = set(ours.xpath("w:abstractNum/@w:abstractNumId"))
    for look in theirs.xpath("w:abstractNum"):
        if look.get(qn("w:abstractNumId")) not in known:
            ours.insert(0, look)
    shift = max(map(int, ours.xpath("w:num/@w:numId")), default=0)
    for mark in [*theirs.xpath("w:num/@w:numId"), *other.element.xpath(".//w:numId/@w:val[. != '0']")]:
        mark.getparent().set(mark.attrname, str(int(mark) + shift))
    ours.extend(theirs.xpath("w:num"))
