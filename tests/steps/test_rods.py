"""Bars and torsion shafts, determinate or not, against PyNite and closed forms."""

import math
import random
import re
from itertools import pairwise

import pytest
from Pynite import FEModel3D

from helpers import FAULTS, body_of, case
from members import E, G


def rod(kind, supports, loads, section, length=3, material=""):
    held = ", ".join(f'{{ type = "fixed", at = "{x} m"{rest} }}' for x, rest in supports)
    scheme = f'[scheme]\nlength = "{length} m"\nsupports = [{held}]\nloads = [{loads}]'
    return f'kind = "{kind}"\n{scheme}\n[material]\n{material}\n[section]\n{section}'


def random_rod(seed, kind, mirrored=False):
    dice = random.Random(seed)
    places = sorted(dice.sample(range(6), 1 + seed % 3))
    sizes, diameters = [dice.randrange(-20, 20) for _ in range(6)], [dice.randrange(30, 90) for _ in range(5)]
    moduli = [dice.choice([0.5, 1]) for _ in range(5)]
    if mirrored:
        places, sizes = [5 - x for x in places[::-1]], [-size for size in sizes[::-1]]
        diameters, moduli = diameters[::-1], moduli[::-1]
    key, unit = ("force", "kN") if kind == "axial" else ("moment", "kN*m")
    loads = ", ".join(f'{{ {key} = "{size} {unit}", at = "{x} m", dir = "+x" }}' for x, size in enumerate(sizes))
    steps = ", ".join(
        f'{{ to = "{x} m", d = "{d} mm", ratio = 0.{6 - x if mirrored else x}, E = "{E * k} Pa", G = "{G * k} Pa" }}'
        for x, (d, k) in enumerate(zip(diameters, moduli, strict=True), 1)
    )
    return (
        rod(kind, [(x, "") for x in places], loads, f'shape = "ring"\nsteps = [{steps}]', 5),
        places,
        sizes,
        diameters,
        moduli,
    )


@pytest.mark.parametrize("kind", ["axial", "torsion"])
@pytest.mark.parametrize("seed", range(12))
def test_stepped_hollow_members_agree_with_pynite(seed, kind, answers):
    text, places, sizes, diameters, moduli = random_rod(seed, kind)
    model = FEModel3D()
    for x, size in enumerate(sizes):
        model.add_node(str(x), x, 0, 0)
        model.def_support(str(x), x in places, True, True, x in places, True, True)
        model.add_node_load(str(x), "FX" if kind == "axial" else "MX", size * 1e3)
    for (start, end), d, k in zip(pairwise(range(6)), diameters, moduli, strict=True):
        outer, inner = d / 1e3, d / 1e3 * 0.1 * end
        model.add_material(str(end), E * k, G * k, 0.25, 0)
        model.add_section(str(end), math.pi * (outer**2 - inner**2) / 4, 1, 1, math.pi * (outer**4 - inner**4) / 32)
        model.add_member(str(end), str(start), str(end), str(end), str(end))
    model.analyze_linear(check_stability=False, sparse=False)
    got, nodes = answers(text), list(model.nodes.values())
    stem, reaction, shift = ("R", "RxnFX", "DX") if kind == "axial" else ("M", "RxnMX", "RX")
    expected = [getattr(nodes[x], reaction)["Combo 1"] for x in places]
    assert [got[f"{stem}_{name}"] for name in "ABC"[: len(places)]] == pytest.approx(expected, abs=1e-4)
    assert sum(expected) + 1e3 * sum(sizes) == pytest.approx(0, abs=1e-4)
    assert got["displacement"] == pytest.approx([getattr(node, shift)["Combo 1"] for node in nodes], abs=1e-10)
    force = "N" if kind == "axial" else "T"
    assert answers(random_rod(seed, kind, mirrored=True)[0])[force] == pytest.approx(got[force][::-1], abs=1e-4)


def test_the_practicums_twist_is_not_its_answer_line(answers):
    assert math.degrees(answers(case("torsion-design"))["phi_total"]) == pytest.approx(-0.097, abs=5e-4)


def test_a_bar_under_a_linear_load(answers):
    load = '{ distributed = ["6 kN/m", 0], from = 0, to = "3 m", dir = "right" }'
    got = answers(rod("axial", [(0, "")], load, 'shape = "any"\narea = "1 cm2"'))
    assert (got["N"], got["dl_total"]) == ([9000], pytest.approx(6e3 * 9 / 6 / (E * 1e-4)))
    assert answers(rod("axial", [(0, ""), (3, "")], load, 'shape = "any"\narea = "1 cm2"'))["R_B"] == pytest.approx(
        -3000
    )


def test_each_sign_has_its_own_allowable_stress(answers):
    allowables = 'allowable_tension = "100 МПа"\nallowable_compression = "20 МПа"'
    assert answers(case("axial-design", 'allowable = "180 МПа"', allowables))["A"] == pytest.approx(11e3 / 20e6)


STEEL = 'allowable = "160 MPa"\nexpansion = "1.25e-5 1/K"'
BOTH = [(0, ""), (3, "")]
FORCE = '{ force = "90 kN", at = "1 m", dir = "right" }'


def heat(kelvins):
    return f'{{ heating = "{kelvins} K", from = 0, to = "3 m" }}'


def test_steps_tied_to_one_area_are_sized_by_formula(answers):
    """The stiffnesses are 2A/1 and A/2, so the left step takes four fifths of the force."""
    section = 'shape = "any"\nfind = "A"\nsteps = [{ to = "1 m", area = "2A" }, { to = "3 m", area = "A" }]'
    got = answers(rod("axial", BOTH, FORCE, section, material=STEEL))
    assert (got["N"], got["A"]) == (pytest.approx([72e3, -18e3]), pytest.approx(36e3 / 160e6))


def test_heating_leaves_less_for_the_force(answers, write):
    """40 K give −100 MPa whatever the area; the force adds −30 kN on the right, and +60 kN on the left."""
    text = rod("axial", BOTH, f"{FORCE}, {heat(40)}", 'shape = "any"', material=STEEL)
    assert answers(text)["A"] == pytest.approx(30e3 / 60e6)
    assert "подбором" in body_of(write(text)).text


@pytest.mark.parametrize(
    ("kelvins", "ok", "words"), [(80, False, "обеспечить нельзя"), (40, True, "при любом размере")]
)
def test_size_does_not_change_the_stress_from_heating(kelvins, ok, words, answers, write):
    text = rod("axial", BOTH, heat(kelvins), 'shape = "any"', material=STEEL)
    got = answers(text)
    assert (got["ok"], got["A"], got["sigma"]) == (ok, None, pytest.approx([-2.5e6 * kelvins]))
    assert words in body_of(write(text)).text


@pytest.mark.parametrize(("gap", "reaction"), [("1 mm", 0), ("0.15 mm", 20e3)])
@pytest.mark.parametrize("end", ["left", "right"])
def test_a_gap_acts_only_once_it_closes(gap, reaction, end, answers):
    """Free, the bar grows by 0.45 mm."""
    supports = [(0, ""), (3, f', gap = "{gap}"')] if end == "right" else [(0, f', gap = "{gap}"'), (3, "")]
    force = FORCE if end == "right" else '{ force = "90 kN", at = "2 m", dir = "left" }'
    got = answers(rod("axial", supports, force, 'shape = "any"\narea = "10 cm2"'))
    assert (-got["R_B"] if end == "right" else got["R_A"]) == pytest.approx(reaction)


def test_indeterminate_steps_need_their_proportions(refusal):
    section = 'shape = "any"\nsteps = [{ to = "1 m" }, { to = "3 m" }]'
    assert "proportions" in str(refusal(rod("axial", BOTH, FORCE, section, material=STEEL)))


def test_two_clamps_get_a_primary_system_and_no_symbol_from_nowhere():
    text = body_of(FAULTS / "axial-two-clamps.toml").text
    assert "Основная система" in text and r"k_{1} = \frac{2 A}{A} = 2" in text
    assert r"\ge 0" not in text and "A_{0}" not in text
    assert "A_{1} = 2 A" in text.partition("Решение")[0]


def test_a_size_found_by_trial_shows_its_equations(write):
    text = body_of(write(rod("axial", BOTH, f"{FORCE}, {heat(40)}", 'shape = "any"', material=STEEL))).text
    assert text.index(r"\left|\sigma_{2}\right| = -\frac{R_{B}}{A} = [\sigma ]") < text.index("подбором")


def test_a_point_takes_no_letter_of_a_quantity(write):
    loads = ", ".join(f'{{ force = "C", at = "{x} m", dir = "left" }}' for x in (0.5, 1, 2, 3))
    text = body_of(write(rod("axial", [(0, "")], loads, 'shape = "any"\narea = "1 cm2"\n[given]\nC = "1 kN"'))).text
    assert re.findall(r"u_\{(\w)\} = u", text) == list("BDKL")


@pytest.mark.parametrize(("kelvins", "x", "shift"), [(0, "1{,}5", "0{,}1125"), (4, "2", "0{,}2")])
def test_the_displacement_peaks_where_the_strain_vanishes(kelvins, x, shift, write):
    """ε = (30 − 20x) kN / 200 MN + αΔt, and u is the triangle under it."""
    loads = '{ distributed = "20 kN/m", from = 0, to = "3 m", dir = "right" }, '
    loads += f'{{ force = "30 kN", at = "3 m", dir = "left" }}, {heat(kelvins)}'
    text = body_of(write(rod("axial", [(0, "")], loads, 'shape = "any"\narea = "10 cm2"', material=STEEL))).text
    place, value = (text.partition(start)[2].partition(r"\]")[0] for start in ("x_{01} =", "u_{1}^{*} ="))
    assert place.rpartition("= ")[2].startswith(x + "\\") and value.rpartition("= ")[2].startswith(shift + "\\")


def test_the_task_sheet_names_a_given_profile(write):
    path = write(rod("axial", [(0, "")], FORCE, 'shape = "i-beam"\nnumber = "20"'))
    assert "№~20" in body_of(path, sheet="statement").text


def test_steps_that_are_not_done_are_not_asked_for(write):
    text = rod("axial", [(0, "")], FORCE, 'shape = "circle"\n[method]\nround = ["5 mm"]', material=STEEL)
    tasks = body_of(write(text), sheet="statement").text
    assert "подобрать" in tasks and "перемещений" not in tasks
