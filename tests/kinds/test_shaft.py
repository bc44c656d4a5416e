"""Shafts against the practicum, PyNite and closed forms."""

import math

import pytest

from helpers import case
from members import Beam, in_pynite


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
