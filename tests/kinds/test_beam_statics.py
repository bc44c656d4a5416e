"""What a beam's page says and draws of its statics. The expected values are a handbook's, or follow by hand."""

import re

import pytest

from helpers import FAULTS, ROOT, body_of
from sopromat.mechanics.equilibrium import Restraints
from sopromat.mechanics.force_method import primary_system
from sopromat.mechanics.member import Support

PROPPED = (FAULTS / "beam-propped.toml").read_text("utf-8")


def text_of(path, code=None, sheet="solution"):
    """With broken rows joined, and numbers as they are typed."""
    text = body_of(path, code, sheet=sheet).text.replace("{,}", ",").replace(r" \cdot ", "·")
    return re.sub(r"\{\} \\\\\n\{\}\S+", "", text)


def labels(canvas):
    return {"".join(run.text for run in text.lettering.glyphs).replace(" ", "") for text in canvas.texts}


def drawn(path, sheet="solution"):
    return [labels(canvas) for canvas in body_of(path, sheet=sheet).figures.values()]


@pytest.fixture(scope="module")
def propped():
    return text_of(FAULTS / "beam-propped.toml")


def test_a_point_asked_for_on_a_support_has_one_name(propped, answers):
    assert "R_{D}" in propped and r"\theta_{D}" in propped and not re.search(r"[{(]B[}\\]", propped)
    assert answers(PROPPED)["R_B"] == pytest.approx(3 * 10e3 * 4 / 8)


def test_the_authors_name_for_a_support_stays_and_the_points_goes_to_no_other(write):
    path = write(PROPPED.replace('"roller",', '"roller", name = "B",').replace('{ name = "C", at = "l/2" }, ', ""))
    assert r"Точка~\(D\) совпадает с точкой~\(B\)" in (text := text_of(path)) and "_{D}" not in text


def test_segments_end_for_the_reason_that_is_given(propped):
    assert "концы балки, а также сечения, перемещения которых нужно найти;" in propped


def test_mohrs_integral_and_its_middle_ordinates_are_written(propped):
    assert r"\int M_{F} \overline{M}_{i}" in propped and r"\int M_{z} \overline{M}_{z}" in propped
    # A simple span has 3ql²/32 at its quarter and ql²/8 at its middle.
    assert r"\(2\)&\(-10\)&\(0\)&\(15\)&\(20\)" in propped
    assert any({"−1", "−0,75", "−0,5", "−0,25"} <= one for one in drawn(FAULTS / "beam-propped.toml"))


def test_a_support_is_reason_enough_for_no_deflection(propped):
    assert "закреплено на опоре" in propped and r"Единичная сила в сечении~\(D\)" not in propped


def test_equilibrium_is_not_offered_as_proof_of_a_redundant(propped):
    assert "Реакции найдены верно" not in propped and "неопределимость раскрыта верно" in propped


@pytest.mark.parametrize(
    ("given", "primary"),
    [
        ("fixed fixed", "pin roller"),
        ("fixed pin", "pin roller"),
        ("pin pin pin", "pin roller roller"),
        ("roller pin fixed", "roller pin roller"),
    ],
)
def test_a_primary_system_is_held_once_along_its_axis(given, primary):
    supports = tuple(Support("ABC"[at], at, sort) for at, sort in enumerate(given.split()))
    system, _ = primary_system(Restraints(supports, (), len(supports) - 1))
    assert [support.type for support in system.supports] == primary.split()


def test_a_hinged_beam_is_drawn_and_cut_part_by_part():
    figures, text = drawn(FAULTS / "beam-two-hinges.toml"), text_of(FAULTS / "beam-two-hinges.toml")
    forces = [{label for label in one if re.fullmatch("[RV][A-Z]", label)} for one in figures]
    assert forces[1:4] == [{"VK", "VL"}, {"RA", "RB", "VK"}, {"VL", "RC", "RD"}]
    # The suspended span is a simple one, with ql/2 at each end.
    assert "Q_{y3} = V_{K} - q x_{3} = 16 - 8 x_{3}" in text
    assert {"F–=1", "M–=1"} <= set().union(*figures)


def test_every_reaction_enters_a_check(write):
    text = text_of(write(PROPPED.replace("loads =", 'hinges = ["l/4"]\nloads =')))
    check = text[text.index("Для проверки") : text.index("Реакции найдены верно")]
    assert all(symbol in check for symbol in ("R_{A}", "M_{A}", "R_{D}"))


def test_a_varying_load_has_its_law():
    assert r"q(x_{1}) = \frac{q x_{1}}{l} = \frac{20 x_{1}}{5}" in text_of(FAULTS / "beam-two-channels.toml")


def test_a_length_is_substituted_as_its_value_which_stands_earlier():
    text = text_of(ROOT / "problems/practicum/1-3a-beam.toml", "4729")
    assert "(1,5 + 1,5)" not in text and text.index("a + c = 3") < text.index("34·3·1,5")


def test_an_authors_statement_leaves_no_datum_off_the_sheet(write):
    text = text_of(write('statement = "Рассчитать балку."\n' + PROPPED), sheet="statement")
    assert "двутавр" in text and r"\(C\), \(D\)" in text


@pytest.mark.parametrize(
    ("at", "length", "moment", "deflection"),
    [
        ("l + a", "l + a", r"\frac{P a}{W_{z}}", r"\frac{P a^{2}·(l + a)}{3 E I_{z}}"),
        ("a", "l", r"\frac{P a (l - a)}{W_{z} l}", r"\frac{P a^{2}·(l - a)^{2}}{3 E I_{z} l}"),
        ("l/2", "l", r"\frac{P l}{4 W_{z}}", r"\frac{P l^{3}}{48 E I_{z}}"),
    ],
)
def test_a_struck_beam_has_its_handbook_formulas(at, length, moment, deflection, write):
    source = (FAULTS / "impact-overhang.toml").read_text("utf-8")
    source = source.replace('at = "l + a"', f'at = "{at}"').replace('length = "l + a"', f'length = "{length}"')
    text = text_of(write(source))
    assert moment in text and deflection in text


def test_a_second_size_shows_its_equation():
    # At b = 30 mm: σ = 500·1/(18·10⁻⁶) = 27,78 MPa and Δ = 500·4/(3·2·10¹¹·54·10⁻⁸) = 6,173 mm.
    equation = r"\frac{27,78·10^{6}}{n^{3}}·\left(1 + \sqrt{1 + \frac{2·0,1 n^{4}}{6,173·10^{-3}}}\right)"
    assert equation in text_of(FAULTS / "impact-overhang.toml")


def test_a_handout_names_the_points_asked_for_and_the_section(write):
    table = '[variants]\ncolumns = ["q, кН/м"]\n[variants.rows]\n1 = [10]\n2 = [12]\n'
    path = write('statement = "Рассчитать балку."\n' + PROPPED.replace('q = "10 кН/м"', "") + table)
    assert {"C", "D"} <= drawn(path, "handout")[0] and "двутавр" in text_of(path, sheet="handout")


def test_a_quadratics_coefficients_are_derived(write):
    source = (FAULTS / "beam-two-channels.toml").read_text("utf-8").replace('[0, "q"]', '["10 кН/м", "q"]')
    # (20 − 10)/(2·5) kN/m²
    assert re.search(r"\\alpha_\{1\} = [^;]*\\frac\{20 - 10\}\{2·5\} = 1\\", text_of(write(source)))
