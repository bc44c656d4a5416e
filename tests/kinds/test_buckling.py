"""Struts against the BRU text's table of φ, interpolated here afresh."""

import csv
import math

import numpy as np
import pytest

from helpers import FAULTS, ROOT, body_of, case
from sections import plain
from sopromat.coursework import open_file
from sopromat.mechanics.catalogue import catalogue

ROWS = list(csv.DictReader((ROOT / "compiler/sopromat/kinds/buckling/factors.csv").read_text().splitlines()))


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


TUBE = 'shape = "ring"\nd = "60 mm"\nratio = 0.8'
ROUND = 'shape = "circle"\nd = "100 mm"'


def euler(modulus, inertia, length):
    return math.pi**2 * modulus * inertia / length**2


@pytest.fixture
def warnings(write):
    return lambda text: open_file(write(text)).warnings


@pytest.mark.parametrize("rest", ['allowable = "140 MPa"', "", 'name = "St3"\nallowable = "140 MPa"'])
def test_a_force_above_the_critical_one_fails(rest, answers, write):
    text = strut(TUBE, 40, material=f'E = "70 GPa"\n{rest}')
    got = answers(text)
    assert (got["ok"], got["F_cr"]) == (False, pytest.approx(euler(70e9, math.pi * (0.06**4 - 0.048**4) / 64, 3)))
    assert (got["F_allowed"] or 0) < got["F_cr"]
    assert "теряет устойчивость" in body_of(write(text)).text.partition("Ответ")[2]


def test_a_force_above_eulers_fails_where_the_critical_force_is_not_known(answers):
    """λ = 50 is below timber's limit, and Euler's force is 310 kN."""
    got = answers(strut(ROUND, 320, 1.25, material='name = "wood"\nE = "10 GPa"'))
    assert (got["F_cr"], got["ok"]) == (None, False)


@pytest.mark.parametrize("section", ['shape = "circle"', 'shape = "i-beam"', 'shape = "rectangle"\nb = "150 mm"'])
@pytest.mark.parametrize("length", [0.6, 2, 4])
@pytest.mark.parametrize(
    "constants", ['E = "70 GPa"', 'name = "St3"\nE = "20 GPa"', 'yasinsky = ["120 MPa", "0.5 MPa"]']
)
def test_a_sized_section_never_buckles(section, length, constants, answers):
    got = answers(strut(section, 100, length, material=f'allowable = "160 MPa"\n{constants}'))
    assert got["ok"]
    modulus = {"E": 70e9, "n": 20e9, "y": 2e11}[constants[0]]
    assert max(100e3, got["F_allowed"]) < (got["F_cr"] or math.pi**2 * modulus * got["A"] / got["lambda_max"] ** 2)


@pytest.mark.parametrize("constants", ['name = "St3"\nE = "70 GPa"', 'E = "70 GPa"\nyasinsky = ["400 MPa", "1 MPa"]'])
def test_yasinskys_line_is_cut_by_eulers_curve(constants, answers):
    got = answers(strut(ROUND, length=2, material=constants))
    assert got["F_cr"] == pytest.approx(euler(70e9, math.pi * 0.1**4 / 64, 2))


def test_the_critical_stress_is_cut_by_the_yield_stress(answers):
    path = FAULTS / "buckling-short.toml"
    got, force = answers(path.read_text("utf-8")), 240e6 * math.pi * 0.03**2
    assert (got["F_cr"], got["n_y"]) == (pytest.approx(force), pytest.approx(force / 300e3))
    assert "принимаем предел текучести" in body_of(path).text


@pytest.mark.parametrize(
    ("material", "name"),
    [
        ('E = "70 GPa"\nallowable = "140 MPa"', "duralumin"),
        ('allowable = "10 MPa"', "wood"),
        ('E = "200 GPa"\nyield = "350 MPa"\nsafety = 1.6', "14G2"),
        ('allowable_compression = "120 MPa"\nallowable_tension = "30 MPa"', "cast-iron"),
    ],
)
def test_another_material_is_not_called_st3_and_its_mend_names_it(material, name, warnings, answers, write):
    text = strut(ROUND, 10, 2, material=material)
    assert any(f'name = "{name}"' in one.mend for one in warnings(text))
    assert "Материал — сталь Ст3" not in body_of(write(text)).text
    mended = strut(ROUND, 10, 2, material=f'name = "{name}"\n{material}')
    assert not [one for one in warnings(mended) if "St3" in one.message]
    assert answers(mended)["phi"] == pytest.approx(phi(80, name))


def test_a_name_that_the_modulus_contradicts_is_a_warning(warnings):
    (warning,) = warnings(strut(ROUND, 10, material='name = "wood"\nE = "200 GPa"\nallowable = "10 MPa"'))
    assert "not that of wood" in warning.message


@pytest.mark.parametrize("name", ['name = "wood"', ""])
def test_eulers_force_needs_only_the_modulus(name, answers, warnings):
    text = strut(ROUND, 10, material=f'{name}\nE = "10 GPa"')
    got = answers(text)
    assert (got["F_cr"], got["ok"], warnings(text)) == (pytest.approx(euler(1e10, math.pi * 0.1**4 / 64, 3)), True, [])


def test_timber_is_set_no_task_that_is_not_done():
    text = body_of(FAULTS / "buckling-wood.toml").text
    assert "критическ" not in text.lower() and "миллиметрах" not in text


def test_the_tables_values_and_the_sizes_equation_are_printed():
    text = body_of(FAULTS / "buckling-wood.toml").text
    assert text.index(r"\varphi = 0{,}71") < text.index("(0{,}71 - 0{,}61)")
    assert text.index(r"\frac{F}{A(b)} =") < text.index("Его корень")


def test_a_branch_of_a_figure_in_its_size_gets_its_numbers(write):
    parts = ", ".join(f'{{ shape = "rectangle", b = "t", h = "4t", center = ["{z}t", 0] }}' for z in (-2, 2))
    text = strut(f'shape = "composite"\nfind = "t"\nparts = [{parts}]', ends="mu = 1\nbattens = true")
    battens = body_of(write(text)).text.partition("Соединительные планки")[2]
    assert battens.index("I_{y1} = \\frac") < battens.index("= I_{y1}")


def test_a_sizes_equation_comes_with_the_numbers_that_give_its_root(answers, write):
    """For a square, i = b/√12 = 0.28868b."""
    text = strut('shape = "square"')
    side = answers(text)["b_required"]
    assert 3e5 / side**2 == pytest.approx(phi(3 / (0.28868 * side)) * 1.6e8, rel=1e-4)
    page = plain(body_of(write(text)).text)
    assert "A(b) = b^{2}, i_{z}(b) = 0,28868 b" in page


def test_two_channels_are_explained(write):
    parts = (
        '{ shape = "channel", mirror = true, corner = ["-5 cm - profile.b", 0] }, '
        '{ shape = "channel", corner = ["5 cm", 0] }'
    )
    section = f'shape = "composite"\nfind = "number"\nparts = [{parts}]'
    path = write(strut(section, 700, 6, 'ends = "fixed-pinned"\nfree_axes = ["y"]'))
    page, task = (plain(body_of(path, sheet=sheet).text) for sheet in ("solution", "statement"))
    assert "принять равной 40" in task and "1, 2 — швеллеры" in task
    assert page.index("индексом 0 отмечено") < page.index("z_{0,1}")
    # The approximations end two profiles above the one that is checked first.
    assert page.index("лишь ориентировочно") < page.index("Сначала проверим")


def test_a_ring_is_not_listed_as_two_parts(write):
    page = body_of(write(strut('shape = "ring"\nd = "140 mm"\nratio = 0.8'))).text
    assert "кольцо" in page and "Части сечения" not in page
