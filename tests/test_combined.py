"""Oblique bending, shafts and impact, against PyNite and closed forms."""

import math

import pytest

from helpers import case
from members import Beam, E, in_pynite, random_beam, sampled_moments
from sopromat.mechanics.catalogue import catalogue

BEAMS = [
    pytest.param(random_beam(seed, redundant, "yz"), id=f"{seed}-{redundant}")
    for redundant in (False, True)
    for seed in range(8)
]
STEEL = '[material]\nallowable = "160 MPa"\n[method]\nround = "none"\n[section]\n'


@pytest.mark.parametrize("beam", BEAMS)
def test_oblique_agrees_with_pynite(beam, answers):
    model = in_pynite(beam)
    moments = sampled_moments(model)
    got = answers(beam.text("oblique", STEEL + 'shape = "rectangle"\nratio = 0.6'))
    for name, (sort, x) in zip("ABCDEKL", beam.supports, strict=False):
        node = model.nodes[str(x)]
        pairs = {f"R_{name}y": node.RxnFY, f"R_{name}z": node.RxnFZ}
        pairs |= {f"M_{name}y": node.RxnMY, f"M_{name}z": node.RxnMZ} if sort == "fixed" else {}
        assert [got[key] for key in pairs] == pytest.approx([value["Combo 1"] for value in pairs.values()], abs=1e-3)
    b, h = got["b"], got["h"]
    assert max(6 * z / (b * h * h) + 6 * y / (b * b * h) for z, y in moments) == pytest.approx(160e6, rel=2e-4)
    d = answers(beam.text("oblique", STEEL + 'shape = "circle"'))["d"]
    assert max(math.hypot(*pair) for pair in moments) * 32 / (math.pi * d**3) == pytest.approx(160e6, rel=2e-4)
    h = answers(beam.text("oblique", STEEL + 'shape = "rectangle"\nb = "150 mm"'))["h"]
    assert max(6 * z / (0.15 * h * h) + 6 * y / (0.15**2 * h) for z, y in moments) == pytest.approx(160e6, rel=2e-4)
    picked = answers(beam.text("oblique", STEEL.replace("160", "900") + 'shape = "i-beam"'))["profile"]
    passing = (one.number for one in catalogue("i-beam") if max(z / one.W_z + y / one.W_y for z, y in moments) <= 945e6)
    assert picked == next(passing, None)


@pytest.mark.parametrize("beam", BEAMS[::3])
def test_a_mirrored_beam_needs_the_same_section(beam, answers):
    one, other = (answers(own.text("oblique", STEEL + 'shape = "square"')) for own in (beam, beam.mirrored()))
    assert (other["b"], other["My_left"]) == (pytest.approx(one["b"]), pytest.approx(one["My_right"][::-1], abs=1e-4))


def test_a_force_at_an_angle(answers):
    text = Beam(2.0, [("fixed", 0.0)], [], [("force", "y", 10, 2.0)]).text(
        "oblique", STEEL + 'shape = "rectangle"\nratio = 2'
    )
    got = answers(text.replace('"+y"', '"240°"'))
    assert (got["R_Ay"], got["R_Az"], got["beta"]) == pytest.approx(
        (5e3 * math.sqrt(3), 5e3, math.atan(4 / math.sqrt(3)))
    )


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ('theory = "III"', math.hypot(1909.9, 895.247)),
        ("theory = 4", math.sqrt(1909.9**2 + 0.75 * 895.247**2)),
        ('theory = "mohr"', 0.25 * 1909.9 + 0.75 * math.hypot(1909.9, 895.247)),
    ],
)
def test_theories_on_the_practicums_shaft(method, expected, answers):
    allowables = 'allowable_tension = "70 МПа"\nallowable_compression = "140 МПа"'
    got = answers(case("shaft-pulley-gear", "[method]", f"[method]\n{method}", 'allowable = "70 МПа"', allowables))
    assert got["M_eq"] == pytest.approx(expected, rel=1e-4)
    assert got["sigma_eq"] == pytest.approx(expected * 32 / (math.pi * 0.07**3), rel=1e-4)


SHAFT = """kind = "shaft"
[scheme]
length = "1 m"
supports = [{ type = "bearing", at = 0 }, { type = "bearing", at = "0.8 m" }]
wheels = [
  { type = "gear", at = "0.4 m", d = "100 mm", role = "output", tangential = "+z", weight = "1 kN" },
  { type = "pulley", at = "1 m", d = "400 mm", role = "input", tensions = ["5 kN", "2 kN"], pull = "down" },
]
[material]
allowable = "80 MPa"
[section]
shape = "ring"
ratio = 0.5
"""


def test_an_overhung_pulley_and_a_hollow_shaft(answers):
    """The torque is 600 N·m, so the gear takes 12 kN; its worse side is the one towards the pulley."""
    got = answers(SHAFT)
    assert (got["R_Ay"], got["R_By"], got["R_Az"], got["T"]) == (-1250, 9250, -6000, [0, 600, 600])
    moment = math.sqrt(500**2 + 2400**2 + 600**2)
    assert (got["x_max"], got["d_required"]) == pytest.approx(
        (0.4, (32 * moment / (math.pi * 80e6 * 15 / 16)) ** (1 / 3))
    )


def test_a_third_bearing_agrees_with_pynite(answers):
    got = answers(SHAFT.replace("at = 0 }, ", 'at = 0 }, { type = "bearing", at = "0.3 m" }, '))
    loads = [("force", "z", 12, 0.4), ("force", "y", -1, 0.4), ("force", "y", -7, 1.0)]
    node = in_pynite(Beam(1.0, [("pin", 0.0), ("pin", 0.3), ("pin", 0.8)], [], loads)).nodes["0.3"]
    assert (got["R_By"], got["R_Bz"]) == pytest.approx((node.RxnFY["Combo 1"], node.RxnFZ["Combo 1"]))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('role = "output",', 'role = "output", torque = "1 kN*m",', "do not balance"),
        ('role = "output"', 'role = "input"', "is an output"),
        ('tensions = ["5 kN", "2 kN"], ', "", "cannot be found"),
        ('tensions = ["5 kN", "2 kN"]', 'power = "5 kW"', "speed"),
        ('pull = "down"', 'pull = "+x"', "across the shaft"),
        ('weight = "1 kN"', 'radial = "-z"', "right angles"),
    ],
)
def test_a_shaft_that_cannot_be(old, new, words, refusal):
    assert words in str(refusal(SHAFT.replace(old, new)))


def struck(supports, section, height="0.2 m", rounding="none"):
    return f"""kind = "impact"
[scheme]
length = "4 m"
supports = [{supports}]
drop = {{ weight = "500 N", height = "{height}", at = "2 m" }}
[material]
allowable = "160 MPa"
[method]
round = "{rounding}"
[section]
{section}"""


SIMPLE = '{ type = "pin", at = 0 }, { type = "roller", at = "4 m" }'
CLAMPED = '{ type = "fixed", at = 0 }, { type = "fixed", at = "4 m" }'


def dynamic_stress(modulus, inertia, moment=4, sag=48):
    deflection = 500 * 4**3 / (sag * E * inertia)
    return 500 * 4 / moment / modulus * (1 + math.sqrt(1 + 0.4 / deflection))


@pytest.mark.parametrize(("supports", "moment", "sag"), [(SIMPLE, 4, 48), (CLAMPED, 8, 192)])
def test_without_rounding_the_size_is_the_full_formulas_root(supports, moment, sag, answers):
    got = answers(struck(supports, 'shape = "circle"'))
    d = got["d"]
    assert dynamic_stress(math.pi * d**3 / 32, math.pi * d**4 / 64, moment, sag) == pytest.approx(160e6)
    d = got["d_required"]
    simplified = 2000 / moment * 32 / (math.pi * d**3) * math.sqrt(0.4 * sag * E * math.pi * d**4 / 64 / (500 * 64))
    assert simplified == pytest.approx(160e6)


def test_a_sudden_load_doubles_the_stress(answers):
    got = answers(struck(SIMPLE, 'shape = "square"', "0 m", "1 mm"))
    assert (got["k_d"], got["b_required"]) == pytest.approx((2, (6 * 1000 / 160e6) ** (1 / 3)))


def test_the_lightest_profile_that_takes_the_blow(answers):
    passing = (one.number for one in catalogue("i-beam") if dynamic_stress(one.W_z, one.I_z) <= 168e6)
    assert answers(struck(SIMPLE, 'shape = "i-beam"'))["profile"] == next(passing)
