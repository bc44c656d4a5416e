"""Sections against sectionproperties and the handbook."""

import math

import pytest
import shapely
from shapely import affinity

from helpers import body_of
from sections import analysed, composite, point, random_figure, rectangle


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
