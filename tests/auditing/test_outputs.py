"""Faults planted in a key's verdict, a task sheet, the Word and HTML files and the order of the pages."""

import io
import re
import zipfile
from dataclasses import replace

import pypdf
import pytest

from audit import limits, order, sheets
from audit.awkward import awkward_problem
from audit.formats import check_formats
from audit.pages import check_pages
from audit.source import Source
from audit.tally import Tally
from auditing.planting import rules, version
from sopromat.report.body import Body
from sopromat.report.documents import documents, typeset
from sopromat.report.language import load_language

RUSSIAN = load_language("ru")
BRITTLE = 'allowable_tension = "40 МПа"\nallowable_compression = "12 кН/см²"'
COLUMN = {"A": 1e-3, "sigma": 40e6, "phi": 0.5}
# A solid shaft of 50 mm under 1 kN·m has τ = 16T/(πd³) = 40.7 MPa.
SHAFT = {"d": 0.05, "tau": 10e6}
VERDICTS = {
    "a stress": ("beam", 'allowable = "160 MPa"', {}, "sigma_max", 170e6, 167e6),
    "a stress, by yield": ("frame", 'yield = "240 MPa"\nsafety = 2', {}, "AB.sigma_eq", 130e6, 120e6),
    "the weaker side": ("axial", BRITTLE, {}, "sigma", [50e6, -30e6], [30e6, -50e6]),
    "a shear stress elsewhere": ("shaft", 'allowable_shear = "30 MPa"', SHAFT, "T_max", 1e3, 700.0),
    "a critical force": ("buckling", 'allowable = "140 MPa"', COLUMN, "F_cr", 28.8e3, 80e3),
    "a critical stress": ("buckling", 'yield = "240 MPa"\nsafety = 1.5', COLUMN, "F_cr", 264e3, 240e3),
}


def judged(write, kind, material, key, warned=()):
    tally, source = Tally(), Source(write(f'kind = "{kind}"\n[material]\n{material}'))
    limits.check_limits(source, key, lambda: warned, tally)
    return tally


@pytest.mark.parametrize(("kind", "material", "key", "name", "wrong", "right"), VERDICTS.values(), ids=VERDICTS)
def test_an_ok_beyond_a_limit_is_found(kind, material, key, name, wrong, right, write):
    assert len(judged(write, kind, material, key | {name: wrong, "ok": True}).faults) == 1
    assert judged(write, kind, material, key | {name: right, "ok": True}).faults == []


def test_each_alternative_answers_for_its_own_ok(write):
    key = {"I.sigma_max": 200e6, "I.ok": False, "II.sigma_max": 150e6, "II.ok": True}
    assert judged(write, "beam", 'allowable = "160 MPa"', key).faults == []
    assert rules(judged(write, "beam", 'allowable = "160 MPa"', key | {"I.ok": True})) == {limits.BROKEN}


def test_a_limit_that_is_warned_of_is_counted_apart(write):
    key = SHAFT | {"T_max": 1e3, "ok": True}
    tally = judged(write, "shaft", 'allowable_shear = "30 MPa"', key, ["material.allowable_shear"])
    assert (tally.faults, tally.counts["limits that the product warns of as unused"]) == ([], 1)


def test_a_limit_is_read_from_the_row_that_the_code_picks(write):
    table = '[variants]\ncolumns = ["a, m", "[σ], МПа"]\ncode = [["a"], ["[σ]"]]\nrows = { 1 = [1, 150], 2 = [2, 170] }'
    source = Source(write(f'kind = "axial"\n[material]\nallowable = "[σ]"\n{table}'), "12")
    assert source.setting("material", "allowable") == 170e6


CANTILEVER = """kind = "beam"
[given]
F = "7 kN"
[scheme]
length = "2 m"
supports = [{ type = "fixed", at = 0 }]
loads = [{ force = "F", at = "2 m", dir = "down" }]
"""


def test_a_datum_that_the_task_sheet_lacks_is_found(write):
    def without_force(*arguments):
        sheet = sheets.task_sheet(*arguments)
        return replace(sheet, text=re.sub(r"F = [^)]*", "F", sheet.text), figures={})

    source, whole, spoilt = Source(write(CANTILEVER)), Tally(), Tally()
    sheets.check_sheet(source, "ru", whole)
    sheets.check_sheet(source, "ru", spoilt, without_force)
    assert whole.counts["changed data"] >= 3 and whole.faults == []
    assert {(sheets.UNSTATED, "given.F = 6.3 kN"), (sheets.UNSTATED, "scheme.loads.0.dir = up")} <= set(spoilt.faults)


def in_word(word, old, new):
    changed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(word)) as before, zipfile.ZipFile(changed, "w") as after:
        after.writestr("word/document.xml", before.read("word/document.xml").replace(old, new))
    return changed.getvalue()


def test_a_number_that_differs_in_one_format_is_found():
    def found(*files):
        tally = Tally()
        check_formats([text] * 3, *files, tally)
        return rules(tally)

    text = r"Рис.~2 \[ W_{1} = \frac{25{,}5 \cdot 10^{3}}{160} = 159{,}4\ \text{см}^{3} \]"
    pdf, word, html = documents(lambda _: Body(RUSSIAN, text=text), "x", ["pdf", "docx", "html"], "typst").values()
    other = typeset(Body(RUSSIAN, text=text.replace("160", "180")), {}, "typst")
    assert found(pdf, word, html) == set()
    assert found(pdf, in_word(word, b">160<", b">180<"), html) == {"Word has other numbers than the PDF"}
    assert found(pdf, word, html.replace(b">160<", b">16<")) == {"HTML has other numbers than the PDF"}
    assert found(other, word, html) == {"the PDF lacks a number of its text"}


LINES = "Строка.\n\n" * 30
STEP, CAPTION = "\\subsubsection*{2. Эпюры}\n", "Рис.~1. Схема\n\n"
# What is typeset, with ¶ for a new page, and the text that it is said to come from.
PAGES = {
    order.LONE_ANSWER: (LINES + "‹¶|›\\textbf{Ответ.} Всё.", r"\begin{answer}"),
    order.STRAY_FIGURE: (f"‹{CAPTION}|›{STEP}‹|{CAPTION}›Строка.", STEP + r"\caption{Рис.~1. Схема}"),
    order.BROKEN_STANDARD: ("Двутавр по ГОСТ~8239-‹\n\n|›89.", ""),
}


@pytest.mark.parametrize("rule", PAGES)
def test_a_page_out_of_order_is_found(rule, engine):
    text, source = PAGES[rule]
    for right in (False, True):
        tally, writer, pdf = Tally(), pypdf.PdfWriter(), io.BytesIO()
        for page in version(text, right).split("¶"):
            writer.append(io.BytesIO(typeset(Body(RUSSIAN, text=page), {}, engine)))
        writer.write(pdf)
        check_pages(pdf.getvalue(), source, tally)
        assert rules(tally) == (set() if right else {rule})


@pytest.mark.parametrize(
    ("name", "piece"),
    [
        ("beam-odd", "\nx1 = "), ("torsion-odd", 'find = "W"'), ("beam-options", 'find = "R_A"'),
        ("shaft", "allowable_shear"), ("frame", "allowable_shear"), ("buckling", "\nE = "), ("buckling", "\nyield = "),
    ],
)  # fmt: skip
def test_the_generator_makes_the_rarer_names_and_limits(name, piece):
    assert any(piece in awkward_problem(name, seed) for seed in range(30))
