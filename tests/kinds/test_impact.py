"""Impact against closed forms."""

import math

import pytest

from members import E
from sopromat.mechanics.catalogue import catalogue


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
