"""The catalogues against themselves."""

import math

import pytest

from sopromat.mechanics.catalogue import catalogue

FAMILIES = ("i-beam", "channel", "equal-angle", "unequal-angle")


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
