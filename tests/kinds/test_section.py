"""Sections against sectionproperties and the handbook."""

import math

import pytest
import shapely
from shapely import affinity

from helpers import FAULTS, body_of
from sections import analysed, assert_is_true, composite, labels_of, plain, point, random_figure, rectangle
from sopromat.coursework import open_file
from sopromat.figures.dimensions import marks_of
from sopromat.figures.plan import Plan
from sopromat.notation import Notation


@pytest.mark.parametrize("seed", range(12))
def test_agrees_with_sectionproperties(seed, answers):
    parts, polygon = random_figure(seed)
    got, peer = answers(composite(*parts)), analysed(polygon)
    assert got["A"] * 1e6 == pytest.approx(peer.get_area(), rel=1e-4)
    assert (got["z_C"] * 1e3, got["y_C"] * 1e3) == pytest.approx(peer.get_c(), abs=0.01)
    inertias = [got[name] * 1e12 for name in ("I_z", "I_y", "I_zy", "I_max", "I_min")]
    assert inertias == pytest.approx([*peer.get_ic(), *peer.get_ip()], abs=1e-4 * inertias[3])
    assert math.sin(got["alpha"] - math.radians(peer.get_phi())) == pytest.approx(0, abs=3e-3)


@pytest.mark.parametrize("mirror", [False, True])
@pytest.mark.parametrize("rotate", [0, 90, 180, 270])
def test_an_angle_in_its_eight_positions(mirror, rotate, answers):
    """Against its sharp-cornered outline, which differs from the rolled one by a few per cent."""
    outline = shapely.Polygon([(0, 0), (63, 0), (63, 8), (8, 8), (8, 100), (0, 100)])
    outline = affinity.rotate(affinity.scale(outline, -1 if mirror else 1, 1), rotate)
    peer = analysed(affinity.translate(outline, -outline.bounds[0], -outline.bounds[1]))
    turned = f"mirror = {str(mirror).lower()}, rotate = {rotate}"
    part = f'{{ shape = "angle", number = "100x63x8", {turned}, corner = [0, 0] }}'
    got = answers(composite(part))
    assert (got["z_C"] * 1e3, got["y_C"] * 1e3) == pytest.approx(peer.get_c(), rel=0.03)
    assert [got[name] * 1e12 for name in ("I_z", "I_y", "I_zy")] == pytest.approx(peer.get_ic(), rel=0.05)


def test_round_off_does_not_tip_an_axis(answers):
    got = answers(composite(rectangle(100.1, 10.3, 0.1, 0.7), rectangle(10.3, 30.7, 45, 11)))
    assert (got["I_zy"], got["alpha"]) == (0, pytest.approx(math.pi / 2))
    assert answers(composite(rectangle(30, 60, 0.1, 0.2), rectangle(30, 60, 30.1, 0.2)))["alpha"] == 0


def test_symmetry_is_used(write):
    text = body_of(
        write(composite(rectangle(20, 60, -50, 0), rectangle(20, 60, 30, 0), rectangle(100, 20, -50, 60)))
    ).text
    assert "вертикальной оси симметрии" in text
    assert "A = 2 A_{1} + A_{3}" in text


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ([rectangle(50, 50, 0, 0), rectangle(50, 50, 40, 40)], "parts 1 and 2 overlap"),
        ([rectangle(50, 50, 0, 0), rectangle(20, 20, 40, 0, ", hole = true")], "part 2, reaches outside"),
        (
            [rectangle(50, 50, 0, 0), *(rectangle(20, 20, z, 5, ", hole = true") for z in (5, 15))],
            "parts 2 and 3, overlap",
        ),
        ([rectangle(50, 50, 0, 0), rectangle(50, 50, 0, 0, ", hole = true")], "leave nothing"),
        (
            [f'{{ shape = "polygon", points = [{point(0, 0)}, {point(9, 9)}, {point(9, 0)}, {point(0, 7)}] }}'],
            "crosses itself",
        ),
    ],
)
def test_a_figure_that_cannot_be(parts, words, refusal):
    assert words in str(refusal(composite(*parts)))


def test_a_profiles_sizes_stand_under_its_own_part():
    text = plain(body_of(FAULTS / "section-angle-and-plate.toml").text)
    plate, _, angle = text.partition("Часть 1")[2].partition("Часть 3")[0].partition("Часть 2")
    assert "6,3 см" not in plate and "h_{2} = 10 см" in angle and "b_{2} = 6,3 см" in angle


@pytest.mark.parametrize(("turn", "words"), [(0, "второй и четвёртой"), (90, "первой и третьей")])
def test_the_sign_of_an_angles_product_is_explained(turn, words, write):
    part = f'{{ shape = "angle", number = "100x63x8", rotate = {turn}, corner = [0, 0] }}'
    text = plain(body_of(write(composite(part))).text)
    assert f"вдоль {words} четвертей" in text and f"I_{{zy}} = {'' if turn else '-'}40,5" in text


def test_circles_are_dimensioned_by_their_diameters(monkeypatch):
    labels = labels_of(monkeypatch, lambda: body_of(FAULTS / "section-circles.toml", sheet="statement"))
    assert sorted(labels) == ["1", "2", "d/4 = 20", "∅2d = 160", "∅d = 80"]


def test_a_square_is_called_a_square(write):
    assert "Сечение — квадрат" in plain(body_of(FAULTS / "buckling-wood.toml", sheet="statement").text)
    text = plain(body_of(write(composite(rectangle(40, 40, 0, 0), rectangle(40, 20, 0, 40)))).text)
    assert "1 — квадрат; 2 — прямоугольник" in text


def test_a_polygon_of_many_corners_is_given_in_a_table(answers, write, monkeypatch):
    """A regular one: A = nR²·sin φ/2 and I = nR⁴·sin φ·(2 + cos φ)/24."""
    step = math.tau / 27
    corners = [(round(100 * math.cos(k * step), 4), round(100 * math.sin(k * step), 4)) for k in range(27)]
    text = composite(f'{{ shape = "polygon", points = [{", ".join(point(*one) for one in corners)}] }}')
    got = answers(text)
    assert got["A"] == pytest.approx(27 * 0.01 * math.sin(step) / 2, rel=1e-5)
    assert got["I_z"] == pytest.approx(27 * 1e-4 * math.sin(step) * (2 + math.cos(step)) / 24, rel=1e-5)
    sheet = plain(body_of(write(text), sheet="statement").text)
    assert "97,3045&23,0616" in sheet
    labels = labels_of(monkeypatch, lambda: body_of(write(text), sheet="statement"))
    assert {str(number) for number in range(1, 28)} <= set(labels) and len(labels) == 27 + 2 + 2
    assert_is_true(body_of(write(text)).text)


def test_a_column_in_one_size_is_worked_in_that_size(write):
    scheme = '[scheme]\nlength = "3 m"\nends = "pinned-pinned"\nforce = "300 kN"\n[material]\nallowable = "160 MPa"'
    squares = ((6, "false"), (4, "true"))
    parts = [
        f'{{ shape = "rectangle", b = "{b}t", h = "{b}t", center = [0, 0], hole = {hole} }}' for b, hole in squares
    ]
    body = body_of(write(composite(*parts, kind="buckling", rest=scheme) + 'find = "t"')).text
    assert_is_true(body)
    assert "= 20 t^{2}" in plain(body) and "= 86,67 t^{4}" in plain(body)


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
@pytest.mark.parametrize(("shape", "number"), [("angle", "100x63x8"), ("channel", "20")])
def test_a_profiles_extension_lines_start_on_it_and_run_along_none_of_its_gaps(shape, number, turn, write):
    text = composite(f'{{ shape = "{shape}", number = "{number}", rotate = {turn}, corner = [0, 0] }}')
    file = open_file(write(text))
    section = file.solve(file.variant(None), worked=True).working[0].section
    for along in (0, 1):
        marks = marks_of(Notation(",", {}, {}), section, along)
        assert len(marks) == 2
        for mark in marks:
            beside = [corner for corner in section.parts[0].corners if abs(corner[along] - mark[along]) < 1e-6]
            nearest = max(beside, key=lambda corner: corner[0] if along else -corner[1])
            # At the tip of an angle's leg either corner will do, and they are 8 mm apart.
            assert any(math.dist(mark, corner) < 1e-6 for corner in beside) and math.dist(mark, nearest) < 0.0081


@pytest.mark.parametrize("degrees", [0, 20, 45, -70])
def test_the_centroids_name_stays_beside_it_among_four_axes(degrees, write):
    file = open_file(write(composite(rectangle(120, 180, 0, 0))))
    plan = Plan.of(Notation(",", {}, {}), file.solve(file.variant(None), worked=True).working[0].section)
    plan.centre(math.radians(degrees))
    for angle in (0, 90, degrees, degrees + 90):
        plan.axis(plan.centroid, math.radians(angle), "z")
    assert math.dist(plan.canvas.finish().texts[0].box.centre, plan.centroid) < 8
