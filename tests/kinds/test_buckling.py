"""Struts against the BRU text's table of φ, interpolated here afresh."""

import csv
import math

import numpy as np
import pytest

from helpers import ROOT, body_of, case
from sopromat.mechanics.catalogue import catalogue

ROWS = list(csv.DictReader((ROOT / "compiler/sopromat/data/buckling-factors.csv").read_text().splitlines()))


def phi(slenderness, material="St3"):
    rows = [row for row in ROWS if row[material]]
    return np.interp(
        slenderness, [float(row["slenderness"]) for row in rows], [float(row[material]) for row in rows], right=0
    )


def strut(section, force=300, length=3, ends='ends = "pinned-pinned"', material='allowable = "160 MPa"'):
    scheme = f'[scheme]\nlength = "{length} m"\nforce = "{force} kN"\n{ends}'
    return f'kind = "buckling"\n{scheme}\n[material]\n{material}\n[section]\n{section}'


@pytest.mark.parametrize("force", [20, 150, 333, 480, 900, 1400, 3000])
@pytest.mark.parametrize("family", ["i-beam", "channel", "equal-angle"])
def test_the_iteration_ends_on_the_lightest_profile_that_passes(force, family, answers, write):
    def passes(one):
        least = (one.I_z + one.I_y) / 2 - math.hypot((one.I_z - one.I_y) / 2, one.I_zy)
        return force * 1e3 / one.A <= 1.05 * 160e6 * phi(3 / math.sqrt(least / one.A))

    text = strut(f'shape = "{family.removeprefix("equal-")}"', force)
    expected = next((one.number for one in catalogue(family) if passes(one)), None)
    got = answers(text)
    assert (got["profile"], got["ok"]) == (expected, expected is not None)
    assert 1 <= body_of(write(text)).text.count("Приближение~") <= 6


def test_a_solid_section_meets_the_condition_exactly(answers):
    got = answers(
        strut(
            'shape = "rectangle"\nratio = 1.5', 150, 4, "mu = { z = 1, y = 0.5 }", 'name = "wood"\nallowable = "10 MPa"'
        )
    )
    b = got["b_required"]
    assert 150e3 / (1.5 * b * b) == pytest.approx(10e6 * phi(4 * math.sqrt(12) / (1.5 * b), "wood"))
    assert got["F_cr"] is None


def test_a_box_sized_by_one_parameter(answers):
    parts = '{ shape = "rectangle", b = "a", h = "a", center = [0, 0] }, '
    parts += '{ shape = "circle", d = "a/2", center = [0, 0], hole = true }'
    a = answers(strut(f'shape = "composite"\nfind = "a"\nparts = [{parts}]'))["a_required"]
    area, inertia = a**2 * (1 - math.pi / 16), a**4 * (1 / 12 - math.pi / 1024)
    assert 300e3 / area == pytest.approx(160e6 * phi(3 / math.sqrt(inertia / area)))


@pytest.mark.parametrize(
    ("length", "stress"), [(0.5, 310e6 - 1.14e6 * 40), (1.75, 310e6 - 1.14e6 * 70), (3.75, math.pi**2 * 2e11 / 150**2)]
)
def test_the_critical_force_in_each_range(length, stress, answers):
    assert answers(strut('shape = "circle"\nd = "100 mm"', length=length))["F_cr"] == pytest.approx(
        stress * math.pi * 0.05**2
    )


def test_another_material_uses_only_its_own_constants(answers):
    def critical(constants):
        return answers(
            strut('shape = "circle"\nd = "100 mm"', material=f'name = "wood"\nlambda_limit = 75\n{constants}')
        )["F_cr"]

    assert (critical(""), critical('E = "1e4 MPa"')) == (None, pytest.approx(math.pi**3 * 1e10 * 0.05**2 / 120**2))


def test_past_the_table_the_member_fails(answers):
    got = answers(strut('shape = "circle"\nd = "40 mm"', force=1))
    assert (got["lambda_max"], got["phi"], got["ok"]) == (300, None, False)


def test_a_free_axis_holds_a_branch_to_forty(answers):
    got = answers(case("buckling-four-channels", "free_axes", "battens = true\nfree_axes"))
    assert got["panels"] == math.ceil(480 / (40 * math.sqrt(78.8 / 19.5)))
