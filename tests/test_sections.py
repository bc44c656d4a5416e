"""Sections against sectionproperties and the handbook; the catalogues against themselves."""

import math
import random

import pytest
import shapely
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry
from shapely import affinity

from helpers import body_of, case
from sopromat.mechanics.catalogue import catalogue

FAMILIES = ("i-beam", "channel", "equal-angle", "unequal-angle")


def point(z, y):
    return f'["{z} mm", "{y} mm"]'


def composite(*parts, kind="section", rest=""):
    return f'kind = "{kind}"\n{rest}\n[section]\nshape = "composite"\nparts = [{", ".join(parts)}]\n'


def rectangle(b, h, z, y, rest=""):
    return f'{{ shape = "rectangle", b = "{b} mm", h = "{h} mm", corner = {point(z, y)}{rest} }}'


def random_figure(seed):
    """A rectangle with something on three of its sides and a hole: the parts' text, and the same figure in Shapely."""
    dice = random.Random(seed)
    b, h, z, y = dice.randrange(80, 200), dice.randrange(80, 200), dice.randrange(-90, 90), dice.randrange(-90, 90)
    apex = dice.choice([z, z + b, z + b / 2, z + dice.randrange(10, 70)])
    roof = [(z, y + h), (z + b, y + h), (apex, y + h + dice.randrange(20, 90))]
    wing = [
        (z, y),
        (z, y + h),
        (z - dice.randrange(20, 50), y + h - 9),
        (z - 15, y + h / 2),
        (z - dice.randrange(20, 50), y),
    ]
    wing = dice.choice([wing, wing[::-1], [(z, y), (z, y + h), (z - 30, dice.choice([y, y + h, y + h / 2]))]])
    d, toward = dice.randrange(30, 70), dice.choice(["right", "down"])
    flat = (z + b, y + h / 2) if toward == "right" else (z + b / 2, y)
    hole = (z + dice.randrange(25, 55), y + dice.randrange(25, 55))
    parts = [
        rectangle(b, h, z, y),
        f'{{ shape = "triangle", points = [{", ".join(point(*one) for one in roof)}] }}',
        f'{{ shape = "polygon", points = [{", ".join(point(*one) for one in wing)}] }}',
        f'{{ shape = "semicircle", d = "{d} mm", toward = "{toward}", center = {point(*flat)} }}',
        f'{{ shape = "circle", d = "30 mm", center = {point(*hole)}, hole = true }}',
    ]
    pieces = [
        shapely.box(z, y, z + b, y + h),
        shapely.Polygon(roof),
        shapely.Polygon(wing),
        shapely.Point(flat).buffer(d / 2, 48),
    ]
    return parts, shapely.union_all(pieces, grid_size=1e-6) - shapely.Point(hole).buffer(15, 32)


def analysed(polygon):
    section = Section(Geometry(polygon).create_mesh(0, coarse=True))
    section.calculate_geometric_properties()
    return section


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


@pytest.mark.parametrize(
    "profile", [one for family in FAMILIES for one in catalogue(family)], ids=lambda one: f"{one.family}-{one.number}"
)
def test_a_catalogue_row_is_consistent(profile):
    assert profile.i_z == pytest.approx(math.sqrt(profile.I_z / profile.A), rel=0.015)
    assert profile.i_y == pytest.approx(math.sqrt(profile.I_y / profile.A), rel=0.015)
    assert profile.W_z == pytest.approx(profile.I_z / (profile.h - profile.y0), rel=0.025)
    assert profile.W_y == pytest.approx(profile.I_y / (profile.b - profile.z0), rel=0.025)
    assert profile.I_zy**2 < profile.I_z * profile.I_y
    if profile.S_z:
        assert profile.I_z / profile.S_z / profile.h == pytest.approx(0.85, abs=0.04)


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
