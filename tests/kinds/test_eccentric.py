"""Eccentric loading against the general flexure formula and closed forms."""

import math
import re

import pytest

from helpers import FAULTS, ROOT, body_of, case
from sections import analysed, assert_is_true, composite, labels_of, plain, point, random_figure, rectangle
from sopromat.coursework import open_file
from sopromat.report.sheets import write_body
from sopromat.report.style import Style


def column(at, section, force='force = "100 kN"', material=""):
    scheme = f'[scheme]\nat = {point(*at)}\ndir = "compression"\n{force}'
    return f'kind = "eccentric"\n{scheme}\n[material]\n{material}\n[section]\n{section}'


BLOCK = 'shape = "rectangle"\nb = "120 mm"\nh = "300 mm"'


@pytest.mark.parametrize(
    ("at", "low", "high", "crossings"),
    [
        ((0, 0), -1, -1, (None, None)),
        ((0, 50), -2, 0, (None, -0.15)),
        ((10, 0), -1.5, -0.5, (-0.12, None)),
        ((60, 150), -7, 5, (-0.02, -0.05)),
    ],
)
def test_a_force_on_a_rectangle(at, low, high, crossings, answers, write):
    got, mean = answers(column(at, BLOCK)), 100e3 / 0.036
    assert (got["sigma_min"] / mean, got["sigma_max"] / mean) == pytest.approx((low, high))
    assert (got["z_0"], got["y_0"]) == pytest.approx(crossings)
    assert sorted(got["kern"]) == [[-0.02, 0], [0, -0.05], [0, 0.05], [0.02, 0]]
    assert "Ядро сечения" in body_of(write(column(at, BLOCK))).text


def test_a_rings_kern_is_a_circle(answers):
    got = answers(column((30, 40), 'shape = "ring"\nd = "200 mm"\nratio = 0.6'))
    assert [math.hypot(*corner) for corner in got["kern"]] == pytest.approx([0.2 * 1.36 / 8] * 12)
    assert got["sigma_min"] == pytest.approx(-100e3 / (math.pi * 0.01 * 0.64) * (1 + 0.05 / 0.034))


@pytest.mark.parametrize("seed", range(5))
def test_an_unsymmetric_column(seed, answers):
    """By the general flexure formula on the peer's figure; and a force on the kern's edge leaves no tension."""
    parts, polygon = random_figure(seed)
    peer = analysed(polygon)
    (z_C, y_C), (I_z, I_y, I_zy) = peer.get_c(), peer.get_ic()

    def loaded(z, y):
        return answers(
            composite(
                *parts, kind="eccentric", rest=f'[scheme]\nat = {point(z, y)}\ndir = "compression"\nforce = "1 kN"'
            )
        )

    got = loaded(z_C + 40, y_C - 25)
    along_z, along_y = ((40 * I_z + 25 * I_zy) / (I_z * I_y - I_zy**2), (-25 * I_y - 40 * I_zy) / (I_z * I_y - I_zy**2))
    stresses = [
        -1e9 * (1 / peer.get_area() + along_z * (z - z_C) + along_y * (y - y_C)) for z, y in polygon.exterior.coords
    ]
    assert (got["sigma_min"], got["sigma_max"]) == pytest.approx((min(stresses), max(stresses)), rel=2e-3)
    assert (got["z_0"], got["y_0"]) == pytest.approx(
        [-1e-3 / (peer.get_area() * slope) for slope in (along_z, along_y)], rel=2e-3
    )
    for z, y in got["kern"]:
        edge = loaded(1e3 * (got["z_C"] + z), 1e3 * (got["y_C"] + y))
        assert edge["sigma_max"] / edge["sigma_min"] == pytest.approx(0, abs=2e-4)


def test_a_column_is_sized_by_trial(answers):
    got = answers(column((0, 50), 'shape = "rectangle"\nh = "300 mm"', material='allowable = "10 MPa"'))
    assert (got["b_required"], got["b"], got["ok"]) == (pytest.approx(2 * 100e3 / (0.3 * 10e6)), 0.067, True)


def test_tension_swaps_the_allowables(answers):
    got = answers(case("eccentric-column", '"compression"', '"tension"'))
    assert (got["sigma_max"], got["F_allowed"], got["ok"]) == (
        pytest.approx(6054190, rel=1e-5),
        pytest.approx(90e3 * 4 / 6.05419, rel=1e-5),
        False,
    )


def test_the_task_sheet_of_a_column_to_be_sized_can_be_solved(monkeypatch):
    sheet = plain(body_of(FAULTS / "eccentric-size.toml", sheet="statement").text)
    assert "z_{F} = 4 см" in sheet and "y_{F} = 6 см" in sheet
    labels = labels_of(monkeypatch, lambda: body_of(FAULTS / "eccentric-size.toml", sheet="statement"))
    assert sorted(labels) == ["F", "b", "h", "y", "y_{F} = 60", "z", "z_{F} = 40"]


def test_the_governing_condition_is_an_equation():
    """F/(1.5b²)·(6·0.04/b + 6·0.06/(1.5b) − 1) = 3 MPa."""
    body = body_of(FAULTS / "eccentric-size.toml").text
    assert_is_true(body)
    text = plain(body)
    assert "растягивающее напряжение в точке E" in text
    assert "b^{3} + 0,04444 b - 0,02133 = 0" in text and "корень b = 224,7 мм" in text
    assert r"z_{D} = \frac{b}{2}" in text and r"Y_{3} = \frac{h}{2}" in text


def test_a_round_columns_equation(write):
    """4F/(πd²)·(1 + 8e/d) = [σ], with e = 50 mm."""
    text = plain(body_of(write(column((30, 40), 'shape = "circle"', material='allowable = "10 MPa"'))).text)
    assert "d^{3} - 0,01273 d - 0,005093 = 0" in text and "53,13" in text


@pytest.mark.parametrize("material", ['allowable = "10 MPa"', 'allowable = "0.000001 MPa"'])
def test_a_size_beside_fixed_lengths_is_dimensioned_even_if_none_passes(material, monkeypatch, write):
    parts = (
        'shape = "composite"\nfind = "t"\nparts = [{ shape = "rectangle", b = "t + 2 cm", h = "2t", corner = [0, 0] }]'
    )
    path = write(column((15, 25), parts, material=material))
    assert sorted(labels_of(monkeypatch, lambda: body_of(path, sheet="statement"))) == ["15", "25", "2t", "F", "t + 20"]


def test_a_profiles_centroid_and_the_neutral_line_have_their_own_symbols(write):
    text = plain(body_of(write(column((10, 20), 'shape = "channel"\nnumber = "20"'))).text)
    assert "e_{z} = 2,07 см" in text and "z_{0} = 2,07" not in text


def test_no_diagram_is_promised_for_a_central_force(write):
    assert "эпюр" not in body_of(write(column((0, 0), BLOCK))).text.lower()


def test_a_corner_that_lies_on_another_parts_circle(answers):
    """The plate's corner (30, −40) is on the half-disc's circle of radius 50, but is no point of its arc."""
    parts = ['{ shape = "semicircle", d = "100 mm", center = [0, 0] }', rectangle(60, 40, -30, -40)]
    got = answers(column((5, -20), f'shape = "composite"\nparts = [{", ".join(parts)}]'))
    area, z_F, y_F = got["A"], 0.005, -0.02 - got["y_C"]
    factor = 1 / area + z_F * 0.03 / got["I_y"] + y_F * (-0.04 - got["y_C"]) / got["I_z"]
    assert got["sigma_min"] == pytest.approx(-100e3 * factor)


BRITTLE = 'allowable_tension = "3 MPa"\nallowable_compression = "20 MPa"'


def test_the_dangerous_points_are_not_named_like_the_area(write):
    text = plain(body_of(write(column((60, 150), BLOCK, material=BRITTLE))).text)
    assert "k_{D}" in text and "k_{E}" in text and not re.search(r"_\{[AB]\}", text)
    # 7 and 5 times 2.78 MPa: one condition holds and the other fails, so each verdict says which it is.
    assert "прочности на сжатие выполнено" in text and "прочности на растяжение не выполнено" in text


def test_the_dangerous_points_leave_the_authors_names_alone(write):
    text = column((30, 40), 'shape = "circle"\nd = "D"') + '\n[given]\nD = "20 cm"'
    page = plain(body_of(write(text)).text)
    assert "G со стороны силы и H" in page and "k_{G}" in page and "_{D}" not in page


def test_a_released_template_names_the_points_as_its_phrases_do(write):
    file = open_file(write(column((60, 150), BLOCK, material=BRITTLE)))
    text = plain(write_body(file, None, Style("ru", ROOT / "tests/released/21aac9f/templates"))().text)
    assert "A со стороны силы" in text and not re.search(r"_\{[DE]\}", text)
    assert all(f"{stem}_{{{name}}}" in text for stem in ("z", "k", "sigma", "[F]") for name in "AB")


def test_a_sized_rectangle_is_answered_with_both_sides_and_needs_no_drawing_of_its_centroid(write):
    """Under a central force, b·2b = F/[σ] = 50 cm²."""
    sought = column((0, 0), 'shape = "rectangle"\nratio = 2', material='allowable = "20 MPa"')
    text = plain(body_of(write(sought)).text)
    assert "Сечение: b = 50 мм, h = 100 мм" in text and "Центры тяжести и оси" not in text


def test_a_force_on_a_dimensioned_side_is_not_dimensioned_again(write, monkeypatch):
    tee = f'shape = "composite"\nparts = [{rectangle(40, 120, -20, 0)}, {rectangle(160, 30, -80, 120)}]'
    on_side = labels_of(monkeypatch, lambda: body_of(write(column((55, 120), tee)), sheet="statement"))
    assert on_side.count("120") == 1 and "55" in on_side
    assert "125" in labels_of(monkeypatch, lambda: body_of(write(column((55, 125), tee)), sheet="statement"))


def test_an_angles_tip_is_found_from_its_quoted_thickness(write):
    angle = 'shape = "composite"\nparts = [{ shape = "angle", number = "100x63x8", corner = [0, 0] }]'
    text = body_of(write(column((0, 0), angle))).text
    assert "s = 0,8 см" in plain(text) and "y_{E} = s - e_{y}" in plain(text)
    assert_is_true(text)
