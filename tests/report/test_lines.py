"""A line is true at a glance, and a symbol has one meaning."""

import re
from decimal import Decimal

import pytest

from helpers import FAULTS, ROOT, body_of, case
from sopromat.coursework import open_file
from sopromat.report.language import load_language
from sopromat.report.lines import Lines
from sopromat.source.scope import look_of, symbol_for
from sopromat.worksheet.sheet import WorkedSheet
from sopromat.worksheet.units import MM, ONE

PRACTICUM = ROOT / "problems" / "practicum"
NUMBER = r"(\d+(?:\.\d+)?)"


def plain(path, code=None):
    return body_of(path, code).text.replace("{,}", ".")


@pytest.mark.parametrize("code", ["6284", "1835", "0912"])
def test_a_difference_is_true_to_its_last_digit(code):
    lines = re.findall(rf"= {NUMBER} - {NUMBER} = (-?){NUMBER}", plain(PRACTICUM / "1-4-section.toml", code))
    assert lines
    for one, other, sign, result in lines:
        printed = Decimal(sign + result)
        assert abs(Decimal(one) - Decimal(other) - printed) <= Decimal(10) ** (printed.adjusted() - 3) / 2


def test_a_stress_has_one_value_in_its_check_and_its_margin():
    text = plain(PRACTICUM / "1-3a-beam.toml", "4729")
    compared = re.findall(rf"\\sigma_{{\\text{{max}}}} = {NUMBER}\\ \\text{{МПа}} <", text)
    assert compared and compared == re.findall(rf"\\frac{{\d+ - {NUMBER}}}{{\d+}} \\cdot 100", text)


def test_a_converted_datum_is_rounded_like_any_other():
    assert r"30\ \text{кгс} = 0.2942\ \text{кН}" in plain(FAULTS / "shaft-radial-outwards.toml")


@pytest.mark.parametrize(
    ("name", "symbol"),
    [
        ("Δt", "Δt"),
        ("∆T", "ΔT"),
        ("Δt1", "Δt_{1}"),
        ("Delta_t", "Δt"),
        ("Δl_2", "Δl_{2}"),
        ("Δphi", "Δφ"),
        ("Δ1", "Δ_{1}"),
        ("Δst", "Δ_{st}"),
    ],
)
def test_a_change_of_something_stays_on_the_line(name, symbol):
    assert symbol_for(name) == symbol


def test_names_that_were_one_name_still_are():
    assert look_of("Δt") == look_of("Δ_t")


def test_a_given_named_like_a_coordinate(write):
    text = plain(write(re.sub(r"\ba\b", "x1", case("beam-overhang"))))
    assert not re.search(r"x_\{1\}\^|0 \\le x_\{1\} ", text)
    assert r"0 \le x_{1}' \le x_{1}" in text


@pytest.mark.parametrize("name", ["W", "R_A"])
def test_a_size_named_like_an_answer_replaces_none(name, answers, write):
    text = (FAULTS / "beam-cast-iron-tee.toml").read_text("utf-8")
    renamed = re.sub(r'(?<=["*-])t\b', name, re.sub(r"(?<=\d)t\b", "*t", text))
    before, after = answers(text), answers(renamed)
    assert sorted(map(str, before.values())) == sorted(map(str, after.values()))
    # The moments about B: 16 kN at 1 m to its left, and 5 kN at 1 m to its right.
    assert (after["R_A"], after["W_required"]) == (pytest.approx(5500), before["W_required"])
    assert any("two answers" in warning.message for warning in open_file(write(renamed)).warnings)


@pytest.mark.parametrize(
    ("method", "words"),
    [
        ('round = "5 мм"', "кратного \\(5"),
        ('round = "Ra20"', "ряду Ra20"),
        ('round = ["70 мм", "60 мм"]', r"\(60\); \(70"),
        ('overstress = "3 %"', "перегрузка до \\(3"),
        ("overstress = 0", "Перегрузка не допускается"),
    ],
)
def test_a_task_sheet_has_the_rules_on_which_the_size_depends(method, words, write):
    text = (FAULTS / "torsion-textbook-power.toml").read_text("utf-8") + f"\n[method]\n{method}\n"
    assert words in body_of(write(text), sheet="statement").text


def test_a_sum_gets_no_more_digits_than_it_needs():
    assert not re.findall(r"[+-] \d\.\d{7}", plain(PRACTICUM / "1-1-axial.toml"))


def test_a_short_product_is_true_to_its_last_digit():
    sheet, lines = WorkedSheet(), Lines(load_language("en").notation(4), 39.0, False)
    height = sheet.let("h", sheet.know("k", 1.5, ONE) * sheet.know("b", 0.14895712345, MM), MM)
    assert lines.eq(height).text.endswith(r"1.5 \cdot 148.96 = 223.4\ \text{mm}")
