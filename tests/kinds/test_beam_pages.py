"""What a lecturer would mark on a beam's page. The expected values follow by hand."""

import pytest

from helpers import body_of

SPAN = """kind = "beam"
[scheme]
length = "4 m"
supports = [{ type = "pin", at = 0 }, { type = "roller", at = "4 m" }]
loads = [{ force = "10 kN", at = "2 m", dir = "down" }]
[material]
allowable = "10 MPa"
"""
FORCE = '{ force = "10 kN", at = "2 m", dir = "down" }'
TWO_SQUARES = """[[section]]
name = "thin"
shape = "square"
b = "{} cm"
[[section]]
name = "thick"
shape = "square"
b = "{} cm"
"""
STRUCK = """kind = "impact"
[scheme]
length = "3 m"
supports = [{ type = "fixed", at = 0 }, { type = "roller", at = "3 m" }]
drop = { weight = "1 kN", height = 0, at = "1.5 m" }
[material]
allowable = "10 MPa"
"""


@pytest.fixture
def page(write):
    return lambda source: body_of(write(source)).text.replace("{,}", ",").replace(r" \cdot ", "·")


# The span needs W = 1000 cm³, or b = 18.2 cm. The struck beam has M = 2·3Pl/16, and needs b = 8.8 cm.
@pytest.mark.parametrize(("beam", "weak", "strong"), [(SPAN, 15, 20), (STRUCK, 7, 10)], ids=["beam", "impact"])
def test_a_section_that_fails_does_not_win_the_comparison(page, beam, weak, strong):
    text = page(beam + TWO_SQUARES.format(weak, strong))
    assert text.count("экономичнее всех сечение «thick»") == 2
    assert f"A = b^{{2}} = {weak}^{{2}} = {weak**2}" in text
    assert "не прошло ни одно" in page(beam + TWO_SQUARES.format(weak - 1, weak))
    assert "Однако" not in page(beam + TWO_SQUARES.format(strong, strong + 1))


def test_a_dangerous_peak_has_its_distance_from_the_left_end_derived(page):
    # R_B = 3ql/8 = 15 kN, so Q vanishes 1.5 m from B.
    text = page(SPAN.replace(FORCE, '{ distributed = "10 kN/m", from = "2 m", to = "4 m", dir = "down" }'))
    assert "= 4 - 1,5 = 2,5" in text


def test_points_leave_their_letters_to_the_modulus_and_the_data(page):
    loads = ", ".join(f'{{ force = "K", at = "{at} m", dir = "down" }}' for at in (1, 2, 3))
    text = page(SPAN.replace(FORCE, loads) + '[given]\nK = "1 kN"\n')
    assert r"\(D\)–\(L\)" in text and r"\(E\)" not in text


def test_a_varying_load_is_described_as_it_is_divided(page):
    load = '{{ distributed = ["{} kN/m", "6 kN/m"], from = 0, to = "4 m", dir = "down" }}'
    triangle, trapezium = (page(SPAN.replace(FORCE, load.format(first))) for first in (0, 2))
    for words in ("на две треугольные", "представляем как равномерную"):
        assert words in trapezium and words not in triangle


def test_an_unbent_beam_states_its_moment_and_its_profiles_modulus(page):
    text = page(SPAN.replace('at = "2 m"', 'at = "4 m"') + '[section]\nshape = "i-beam"\n')
    before = text[: text.index(r"\sigma_{\text{max}} =")]
    assert r"\left|M_{z}\right|_{\text{max}} = 0" in before and "W_{z} = 39,7" in before


def test_the_answer_says_which_way_a_section_moves(page):
    text = page(SPAN.replace("[material]", 'displacements = [{ name = "C", at = "1 m" }]\n[material]'))
    moved = text[text.rindex("Перемещения:") :]
    assert moved.index("(вниз)") < moved.index("(по ходу часовой стрелки)")


def test_a_struck_beam_names_its_dangerous_section(page):
    # 3Pl/16 at the clamp, against 5Pl/32 under the weight.
    assert r"в сечении~\(A\); оно и является опасным" in page(STRUCK + '[section]\nshape = "square"\n')


def test_a_handout_has_the_section_and_no_sought_number(write):
    section = """[section]
shape = "composite"
find = "number"
parts = [
  { shape = "i-beam", center = [0, 0] },
  { shape = "rectangle", b = "c", h = "1 cm", corner = ["-c/2", "profile.h/2"] },
]
[variants]
columns = ["c, cm"]
rows = { 1 = [30], 2 = [32] }
"""
    body = body_of(write(SPAN + section), sheet="handout")
    assert "Прокат в сечении: двутавр." in body.text
    (canvas,) = body.figures.values()
    assert any("c" in "".join(run.text for run in text.lettering.glyphs) for text in canvas.texts)
