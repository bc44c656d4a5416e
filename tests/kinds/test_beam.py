"""Beams against PyNite, against closed forms, and against the laws that any beam obeys."""

import math
from dataclasses import replace
from itertools import pairwise

import pytest

from audit.agreement import wording
from helpers import CASES, body_of, case
from members import Beam, E, in_pynite, random_beam, sampled_moments
from sopromat.coursework import open_file
from sopromat.mechanics.catalogue import catalogue

SQUARE = '[section]\nshape = "square"\nb = "100 mm"'
BEAMS = [
    pytest.param(random_beam(seed, redundant), id=f"{seed}-{redundant}")
    for redundant in (False, True)
    for seed in range(24)
]


def near(value):
    return pytest.approx(value, rel=1e-7, abs=1e-5)


def reactions(beam, got):
    return [
        (x, got[f"R_{name}"], got.get(f"M_{name}", 0)) for name, (_, x) in zip("ABCDEKL", beam.supports, strict=False)
    ]


@pytest.mark.parametrize("beam", BEAMS)
def test_agrees_with_pynite(beam, answers):
    got, model = answers(beam.text(rest=SQUARE)), in_pynite(beam, 0.1**4 / 12)
    for x, force, moment in reactions(beam, got):
        assert (force, moment) == near((model.nodes[str(x)].RxnFY["Combo 1"], model.nodes[str(x)].RxnMZ["Combo 1"]))
    node = model.nodes[str(beam.point)]
    assert (got["v_Z"], got["theta_Z"]) == pytest.approx((node.DY["Combo 1"], node.RZ["Combo 1"]), rel=1e-7, abs=1e-10)
    assert got["M_max"] == pytest.approx(max(z for z, _ in sampled_moments(model)), rel=2e-4)


@pytest.mark.parametrize("beam", BEAMS[::3])
def test_equilibrium_and_the_slope_of_the_moment(beam, answers):
    got = answers(beam.text())
    force = sum(found for _, found, _ in reactions(beam, got))
    moment = sum(x * found + couple for x, found, couple in reactions(beam, got))
    for sort, _, size, place in beam.loads:
        if sort == "distributed":
            (a, b), (p, q) = place, size
            force += 1e3 * (p + q) / 2 * (b - a)
            moment += 1e3 * (b - a) / 6 * (p * (2 * a + b) + q * (a + 2 * b))
        else:
            force += 1e3 * size * (sort == "force")
            moment += 1e3 * size * (place if sort == "force" else 1)
    assert (force, moment) == pytest.approx((0, 0), abs=1e-4)
    for index, (start, end) in enumerate(pairwise(beam.stations)):
        rise = sum(
            1e3 * (size[1] - size[0]) * (end - start) / (place[1] - place[0])
            for sort, _, size, place in beam.loads
            if sort == "distributed" and place[0] <= start < place[1]
        )
        # The trapezium rule with its end correction is exact for a parabola.
        area = (got["Q_left"][index] + got["Q_right"][index]) / 2 * (end - start) - rise * (end - start) ** 2 / 12
        assert got["M_right"][index] - got["M_left"][index] == near(area)


@pytest.mark.parametrize("beam", BEAMS[1::3])
def test_superposition_mirror_and_units(beam, answers):
    whole = answers(beam.text(rest=SQUARE))
    one, other = (answers(replace(beam, loads=loads).text(rest=SQUARE)) for loads in (beam.loads[:3], beam.loads[3:]))
    for name in ("R_A", "v_Z", "theta_Z"):
        assert one[name] + other[name] == pytest.approx(whole[name], rel=1e-7, abs=1e-9)
    mirror = answers(beam.mirrored().text(rest=SQUARE))
    assert mirror["M_left"] == near(whole["M_right"][::-1])
    assert mirror["Q_left"] == near([-shear for shear in whole["Q_right"][::-1]])
    assert (mirror["v_Z"], mirror["theta_Z"]) == pytest.approx((whole["v_Z"], -whole["theta_Z"]), abs=1e-10)
    in_millimetres = answers(beam.text(rest=SQUARE, metre="мм", scale=1000))
    assert all(in_millimetres[name] == near(answer) for name, answer in whole.items())


@pytest.mark.parametrize("shape", ["i-beam", "channel"])
@pytest.mark.parametrize("beam", BEAMS[::8])
def test_the_pick_passes_and_the_next_lighter_does_not(beam, shape, answers):
    got = answers(beam.text(rest=f'[material]\nallowable = "400 MPa"\n[section]\nshape = "{shape}"'))
    passing = [profile.number for profile in catalogue(shape) if got["M_max"] / profile.W_z <= 420e6]
    assert (
        (got["profile"], got["ok"]) == (passing[0], True) if passing else (got["profile"], got["ok"]) == (None, False)
    )


@pytest.mark.parametrize("beam", BEAMS[::5])
def test_the_report_and_the_compiled_key_are_one_solution(beam, write):
    file = open_file(write(beam.text(rest=SQUARE)))
    worked = file.solve(file.variant(None), worked=True).data.sheet.results
    *_, compiled = (file.solve(file.variant(None)).data.sheet.results for _ in range(25))
    assert all(compiled[name] == near(answer) for name, answer in worked.items())


def span(*loads, supports=(("pin", 0.0), ("roller", 6.0)), hinges=(), point=3.0):
    return Beam(6.0, list(supports), list(hinges), list(loads), point)


def test_a_triangular_load_peaks_at_its_handbook_place(answers):
    got = answers(span(("distributed", "y", (0, -9), (0.0, 6.0))).text())
    assert (got["M_max"], got["x_max"]) == near((9e3 * 36 / (9 * math.sqrt(3)), 6 / math.sqrt(3)))
    assert got["EI_v_Z"] == near(-5 * 9e3 * 6**4 / 768)


def test_twelve_equal_spans_approach_the_endless_beam(answers, write):
    beam = Beam(12.0, [("pin", float(x)) for x in range(13)], [], [("distributed", "y", (-12, -12), (0.0, 12.0))])
    assert answers(beam.text())["M_left"][6] == pytest.approx(-12e3 / 12, rel=1e-3)
    assert "longtable" in body_of(write(beam.text())).text


def test_a_couple_on_a_hinge_must_say_its_side(answers, refusal):
    text = span(("moment", "z", 12, 2.0), supports=[("fixed", 0.0), ("roller", 6.0)], hinges=[2.0], point=2.0).text(
        rest=SQUARE
    )
    assert "side" in str(refusal(text))
    left, right = (answers(text.replace('dir = "+z"', f'dir = "+z", side = "{side}"')) for side in ("left", "right"))
    assert (left["R_B"], left["M_A"], right["R_B"]) == near((0, -12e3, -3e3))
    assert (left["theta_Z"], left["theta_Z_left"]) == (None, pytest.approx(12e3 * 2 / (E * 0.1**4 / 12)))


def test_a_point_named_like_a_support_does_not_rename_it(answers):
    got = answers(case("beam-continuous", '"K"', '"C"'))
    assert (got["R_C"], got["v_C"]) == pytest.approx((10509.3, -0.0145833), rel=1e-5)


def test_the_stretched_side_changes_the_drawing_and_not_the_signs(write):
    heights = {}
    for side in ("compressed", "stretched"):
        body = body_of(write(case("beam-overhang") + f'[report]\nmoments_on = "{side}"'))
        labels = {
            "".join(one.text for one in text.lettering.glyphs): text.box.top
            for text in list(body.figures.values())[-1].texts
        }
        heights[side] = labels["16,8"] - labels["−12"]
    assert heights["compressed"] > 0 > heights["stretched"]


TEE = """[material]
allowable_tension = "30 MPa"
allowable_compression = "90 MPa"
allowable_shear = "20 MPa"
[section]
shape = "composite"
{find}
parts = [
  {{ shape = "rectangle", b = "6*{t}", h = "{t}", corner = ["-3*{t}", 0] }},
  {{ shape = "rectangle", b = "{t}", h = "{web}", corner = ["-{t}/2", "{t}"] }},
]"""


def test_a_tee_is_sized_by_the_worst_of_four_fibres(answers):
    """M is +32/3 in the span and −6 over the support; the tee has y_C = 41t/22 and I = 4681t⁴/132."""
    beam = Beam(4.0, [("pin", 0.0), ("roller", 3.0)], [], [("distributed", "y", (-12, -12), (0.0, 4.0))])
    got = answers(beam.text(rest=TEE.format(find='find = "t"', t="t", web="5*t")))
    top, inertia = 6 - 41 / 22, 4681 / 132
    assert got["t_required"] == pytest.approx((6e3 * top / inertia / 30e6) ** (1 / 3))
    assert got["tau_max"] == pytest.approx(20e3 * top**2 / 2 / inertia / 0.029**2)
    assert got["sigma_compression"] == pytest.approx(32e3 / 3 * top / inertia / 0.029**3)


def test_a_size_that_is_no_common_factor_is_found_by_trial(answers):
    beam = span(("force", "y", -5, 3.0))
    found = answers(beam.text(rest=TEE.format(find='find = "t"', t="t", web="100 mm") + '\n[method]\nround = "none"'))
    given = answers(beam.text(rest=TEE.format(find="", t=f"({found['t']} m)", web="100 mm")))
    assert given["sigma_tension"] == pytest.approx(30e6)


@pytest.mark.parametrize(
    ("section", "expected"),
    [
        ('shape = "rectangle"\nb = "50 mm"\nh = "100 mm"', 1.5 * 5e3 / 5e-3),
        ('shape = "circle"\nd = "100 mm"', 4 / 3 * 5e3 / (math.pi * 0.05**2)),
        (
            'shape = "composite"\nparts = [{ shape = "circle", d = "100 mm", center = [0, 0] }]',
            4 / 3 * 5e3 / (math.pi * 0.05**2),
        ),
        (
            'shape = "composite"\nparts = [{ shape = "triangle", points = [[0, 0], ["8 cm", 0], ["4 cm", "9 cm"]] }]',
            1.5 * 5e3 / 36e-4,
        ),
        ('shape = "i-beam"\nnumber = 20', 5e3 * 104e-6 / (1840e-8 * 5.2e-3)),
    ],
)
def test_zhuravskys_stress(section, expected, answers):
    got = answers(
        span(("force", "y", -10, 3.0)).text(rest=f'[material]\nallowable_shear = "90 MPa"\n[section]\n{section}')
    )
    assert got["tau_max"] == pytest.approx(expected, rel=1e-6)


def test_shear_may_govern_the_size(answers):
    rest = '[material]\nallowable = "10 MPa"\nallowable_shear = "1 MPa"\n[section]\nshape = "square"'
    got = answers(span(("force", "y", -60, 0.1)).text(rest=rest))
    assert (got["b_required"], got["ok"]) == (pytest.approx(math.sqrt(1.5 * 59e3 / 1e6)), True)


def test_a_skew_section_is_refused(refusal):
    rest = '[section]\nshape = "composite"\nparts = [{ shape = "angle", number = "100x63x8", corner = [0, 0] }]'
    assert "principal axes" in str(refusal(span(("force", "y", -1, 3.0)).text(rest=rest)))


def test_each_value_at_a_jump_stands_on_its_own_side():
    """The couple takes the moment from −40 kN·m on its left to −20 on its right."""
    texts = [text for canvas in body_of(CASES / "beam-deflection.toml").figures.values() for text in canvas.texts]
    left, right = (next(text.box for text in texts if wording(text) == value) for value in ("−40", "−20"))
    assert left.centre[0] < right.centre[0] and left.centre[1] < right.centre[1]
