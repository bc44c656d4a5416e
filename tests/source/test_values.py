"""Values, names and keywords as people type them. The expected numbers are the units' definitions."""

import math
import re

import pytest

import sopromat
from helpers import EXPECTED, ROOT, case
from sopromat.errors import Refusal
from sopromat.source.data import Data
from sopromat.source.doubts import USUAL
from sopromat.source.scope import Scope, symbol_for
from sopromat.worksheet import units as u

GIVEN = {"a": "2 м", "b": "3 м", "F": "10 кН", "q": "4 кН/м", "P_1": "1 кН", "alpha": "30°"}
SPELLINGS = [
    (u.LENGTH, 1.5, "1,5 м|1.5m|1,5м|150 см|150 cм|150 сm|1500 мм|1 500 мм|1\u00a0500\u202fмм|15 дм| 1,5  м |1,5 м."),
    (u.LENGTH, -1.5, "-1,5 м|−1,5 м|–1,5 м|— 1,5 м|\u200b-1,5 м"),
    (u.FORCE, 25e3, "25 кН|25кH|25 kН|25kN|25 КН|25 000 Н|25000 H|0,025 МН|2,5e4 N|2,5Е4 Н"),
    (u.FORCE, 25e3, "25×10³ Н|25·10^3 Н|25*10**3 Н|25 x 10^(3) Н|25х10³Н|25∙10⁺³ Н|250000·10⁻¹ Н"),
    (u.FORCE, 9806.65, "1 тс|1000 кгс|1000 кГ|1 tf|10³ kgf"),
    (u.MOMENT, 12e3, "12 кНм|12kNm|12 кН м|12 кН·м|12 кН*м|12 кН-м|12 кН.м|12 кH⋅м|12 кН × м|1200 кН·см|12e6 Н·мм"),
    (u.INTENSITY, 1e4, "10 кН/м|10 kN / m|10 Н/мм|0,1 кН/см|10 кН·м⁻¹"),
    (u.AREA, 12e-4, "12 см2|12 см²|12 см^2|12cm**2|1200 мм²|0,0012 м2"),
    (u.STRESS, 160e6, "160 МПа|160MPa|160 MПa|160 МРа|160 Н/мм²|160 Н/мм2|16 кН/см²|0,16 ГПа|1,6·10^8 Па|160 МН/м²"),
    (u.STRESS, 1600 * 98066.5, "1600 кгс/см²|1600 кГ/см2|16 кгс/мм²"),
    (u.SPEED, 2 * math.pi, "60 об/мин|60 rpm|60 об./мин.|60 об / мин|60 мин⁻¹|60 мин-1|60 1/мин"),
    (u.SPEED, 20, "20 рад/с|20 rad/s|20 с⁻¹|20 1/с|20 рад/сек"),
    (u.ANGLE, math.pi / 6, "30°|30 °|30 град|30 град.|30 градусов|30º|30⁰|30 deg|pi/6|π/6|alpha|α"),
    (u.POWER, 15e3, "15 кВт|15kW|15000 Вт|15 кBт"),
    (u.TEMPERATURE, 40, "40 K|40 К|40 °C|40°С|40 ºC|40℃"),
    (u.EXPANSION, 1.25e-5, "1,25e-5 1/K|125·10⁻⁷ 1/°С|1,25e-5 K⁻¹|1,25e-5 1/град|1,25e-5/K"),
    (u.NUMBER, 0.05, "5 %|5%|0,05|1/20"),
    (u.LENGTH, 3.5, "a + b/2|а + b/2|a + 150 см|(a + b + a)/2|2a − 0,5 м|0,5(a + b) + 1 м|b + a*sin(30°)/2"),
    (u.LENGTH, 5, "sqrt(a^2 + 21 м²)|(a + b)*tg(45°)|(a² + 21 м²)^0,5"),
    (u.MOMENT, 16e3, "q*a^2|q a²|q·a·a|0,8F*a|8 P1*a|8P₁·a"),
    (u.FORCE, 0, "0|0,0|0 кН|0*F"),
]


def number(text, dimension, **given):
    scope = Scope(GIVEN | given, {}, {})
    value = scope.read(text, dimension)
    return Data(scope, []).number(value), value.slips


@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [(text, dimension, expected) for dimension, expected, texts in SPELLINGS for text in texts.split("|")],
)
def test_a_usual_spelling_is_read_without_a_warning(text, dimension, expected):
    assert number(text, dimension) == (pytest.approx(expected, rel=1e-12), ())


@pytest.mark.parametrize(
    ("text", "dimension", "expected", "meant"),
    [
        ("160 мПа", u.STRESS, 160e6, "МПа"),
        ("160 МПА", u.STRESS, 160e6, "МПа"),
        ("160 mpa", u.STRESS, 160e6, "MPa"),
        ("8 кн", u.FORCE, 8e3, "кН"),
        ("8 Кн/м", u.INTENSITY, 8e3, "кН"),
        ("15 квт", u.POWER, 15e3, "кВт"),
        ("2 М", u.LENGTH, 2, "м"),
        ("1 кг/см2", u.STRESS, 98066.5, "кгс"),
        ("1 т/м", u.INTENSITY, 9806.65, "тс"),
    ],
)
def test_a_slip_with_one_meaning_is_taken_and_noted(text, dimension, expected, meant):
    value, (slip,) = number(text, dimension)
    assert (value, slip.mend.split('"')[1]) == (pytest.approx(expected), meant)


def test_a_space_makes_a_unit_and_a_star_a_product():
    assert number("20 kN*m", u.MOMENT, m="5 kN*m")[0] == 20e3
    assert number("2*m", u.MOMENT, m="5 kN*m")[0] == 10e3
    assert number("2 m", u.LENGTH, m="5 kN*m")[0] == 2


@pytest.mark.parametrize(
    ("text", "dimension", "words"),
    [
        ("2m", u.LENGTH, "may be a unit or the given name"),
        ("2Н", u.FORCE, "may be a unit or the given name"),
        ("2 kN m", u.MOMENT, "may be a unit or a given name"),
        ("a/2b", u.NUMBER, "two ways"),
        ("2M", u.LENGTH, 'unknown name or unit "M"'),
        ("5 мН", u.FORCE, 'unknown name or unit "мН"'),
        ("8", u.FORCE, "a plain number, but a force is needed"),
        ("8 кН", u.MOMENT, "a force, but a moment is needed"),
        ("30", u.ANGLE, "an angle is needed"),
        ("a + 1", u.LENGTH, "adds a plain number to a length"),
        ("sin(30)", u.NUMBER, "takes an angle with its unit"),
        ("1,5,5 м", u.LENGTH, "cannot read"),
        ("1 50 мм", u.LENGTH, "cannot read"),
        ("1.500,5 мм", u.LENGTH, "cannot read"),
        ("(a + b", u.LENGTH, "unfinished"),
        ("a/0", u.LENGTH, "divides by zero"),
        ("a/(b - b)*a", u.LENGTH, "cannot be worked out"),
        ("sqrt(a*a - b*b)", u.LENGTH, "cannot be worked out"),
        ("a^b", u.LENGTH, "a power must be a plain number"),
        (" ", u.LENGTH, "empty"),
        ("print(1)", u.NUMBER, 'unknown name or unit "print"'),
        ("a.real", u.LENGTH, "cannot read"),
        (True, u.NUMBER, "a value is expected"),
        (math.inf, u.NUMBER, "unknown name"),
    ],
)
def test_an_unclear_value_is_refused(text, dimension, words):
    with pytest.raises(Refusal, match=words) as raised:
        number(text, dimension, m="5 kN*m", H="2 м")
    assert raised.value.mend


@pytest.mark.parametrize(
    ("name", "symbol"),
    {
        "F1": "F_{1}", "F₁": "F_{1}", "P_z": "P_{z}", "sigma": "σ", "omega2": "ω_{2}", "ℓ": "l",
        "[σ]": "[σ]", "[tau]": "[τ]", "[σ]_р": "[σ]_{р}", "[σ_р]": "[σ_{р}]", "[σр]": "[σ_{р}]",
    }.items(),
)  # fmt: skip
def test_a_name_prints_as_a_mechanic_writes_it(name, symbol):
    assert symbol_for(name) == symbol


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("beam-overhang", '"beam"', '" Beam "'),
        ("beam-overhang", '"i-beam"', '"Двутавр"'),
        ("beam-overhang", '"i-beam"', '"I beam"'),
        ("beam-overhang", '"pin"', '"PIN"'),
        ("beam-overhang", '"down"', '"Вниз"'),
        ("beam-overhang", '"down"', '"−у"'),
        ("beam-overhang", '"ccw"', '"против часовой стрелки"'),
        ("beam-overhang", 'M = "15', '"М" = "15'),
        ("section-rolled", '"20У"', "20"),
        ("section-rolled", '"20У"', '"№ 20y"'),
        ("section-rolled", '"100x63x8"', '"100×63×8"'),
        ("section-rolled", '"100x63x8"', '"100 х 63 х 8"'),
        ("buckling-battened", "[material]", '[material]\nname = "Ст.3"'),
        ("buckling-battened", "[material]", '[material]\nname = "CT3"'),
        ("buckling-battened", '"number"', '"Number"'),
        ("shaft-pulley-gear", "[method]", '[method]\ntheory = "III"'),
        ("shaft-pulley-gear", "[method]", "[method]\ntheory = 3"),
    ],
)
def test_a_keyword_in_a_lecturers_form_changes_no_answer(name, old, new, answers):
    assert answers(case(name, old, new)) == answers(case(name))


@pytest.mark.parametrize("spelling", ['"6,5У"', "6.5", '"6.5y"'])
def test_a_channels_number_may_hold_a_comma(spelling, answers):
    area = answers(f'kind = "section"\n[section]\nshape = "channel"\nnumber = {spelling}')["A"]
    assert area == pytest.approx(7.51e-4)  # GOST 8240-97


@pytest.mark.parametrize(("header", "name"), [("[σ], МПа", "[σ]"), ("[σ] (МПа)", "[sigma]"), ("[σ_р] [МПа]", "[σр]")])
def test_the_allowable_stress_may_be_a_column(header, name, answers):
    text = case("beam-overhang", '"160 МПа"', f'"{name}"')
    text += f'[variants]\ncolumns = ["{header}"]\ncode = [["{name}"]]\nrows = {{ 1 = [160], 2 = [80] }}'
    assert answers(text, "2")["W_required"] == pytest.approx(2 * EXPECTED["beam-overhang"]["W_required"])


def warnings_of(run, write, text):
    status, _, errors = run("solve", write(text), "--json")
    assert status == 0
    return errors.split("warning: ")[1:]


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("beam-overhang", '"160 МПа"', '"160 мПа"', 'material.allowable: "мПа" is read as "МПа"'),
        ("beam-overhang", '"8 кН"', '"8 кн"', 'given.F: "кн" is read as "кН"'),
        ("beam-overhang", '"160 МПа"', '"160 ГПа"', "160000 MPa is unusual for a strength"),
        ("beam-overhang", '"8 кН"', '"8000 МН"', "given.F: 8000000 kN is unusual for a force"),
        ("beam-overhang", "[given]", '[given]\nE = "1e4 МПа"', '"E" is never used'),
        ("beam-box-section", 'length = "5 м"', 'length = "1500 м"', "1500 m is unusual for a member's length"),
        ("axial-stepped", '"2.1e4 кН/см²"', '"200 МПа"', "200 MPa is unusual for Young's modulus"),
        ("axial-stepped", '"2.1e4 кН/см²"', '"2·105 МПа"', "210 MPa is unusual for Young's modulus"),
        ("shaft-pulley-gear", '"380 мм"', '"380 м"', "given.D1: 380000 mm is unusual for a size"),
        ("variants-beam", '"F, кН"', '"F, кн"', '"кн" is read as "кН"'),
    ],
)
def test_a_warning_stands_on_the_line_of_its_slip(name, old, new, words, run, write):
    text = case(name, old, new)
    (warning,) = warnings_of(run, write, text)
    line = text[: text.index(new) + len(new)].count("\n") + 1
    assert f"problem.toml:{line}: " in warning and words in warning and "mend: " in warning


def test_a_warning_names_the_row_that_is_out_of_scale(run, write):
    found = warnings_of(run, write, case("variants-beam", "7 = [1, 1.5,", "7 = [1, 1500,"))
    assert found and all("(variant 7777)" in warning for warning in found)


MANUAL = (ROOT / "docs" / "input.md").read_text("utf-8")


def test_the_manual_states_the_ranges_that_are_watched():
    stated = {
        key: (float(least), float(most), unit)
        for keys, least, most, unit in re.findall(r"(?m)^\| (.+) \| (\S+) to ([\d.]+) ?(\S*) \|$", MANUAL)
        for key in re.findall(r"\w+", keys)
    }
    assert stated == {key: (usual.least, usual.most, usual.unit.name) for key, usual in USUAL.items()}


def test_each_row_of_the_manuals_units_is_one_quantity():
    rows = MANUAL.partition("| quantity | units |")[2].partition("\n\n")[0].splitlines()[2:]
    dimensions = [{Scope({}, {}, {}).parse(f"2 {unit}").dimension for unit in row.split("`")[1::2]} for row in rows]
    in_order = (u.LENGTH, u.FORCE, u.STRESS, u.POWER, u.SPEED, u.ANGLE, u.TEMPERATURE, u.EXPANSION, u.NUMBER)
    assert dimensions == [{dimension} for dimension in in_order]


@pytest.mark.parametrize("name", EXPECTED)
def test_a_books_problem_gets_no_warning(name, write):
    assert sopromat.load(write(case(name)))._file.warnings == []
