"""Shafts against the practicum, PyNite and closed forms."""

import math
import re

import pytest

from helpers import CASES, FAULTS, ROOT, body_of, case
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


TWISTED = (FAULTS / "material-value-ignored.toml").read_text("utf-8")
TORQUE = 40e3 / (10 * math.pi)


@pytest.mark.parametrize("dropped", ["", 'allowable = "160 МПа"'])
def test_the_allowable_shear_sets_the_diameter(dropped, answers, write):
    text = TWISTED.replace(dropped, "")
    got = answers(text)
    assert got["d_required"] == pytest.approx((16 * TORQUE / (math.pi * 30e6)) ** (1 / 3))
    assert (got["d"], got["tau_max"], got["ok"]) == pytest.approx((0.061, 16 * TORQUE / (math.pi * 0.061**3), True))
    page = body_of(write(text)).text
    assert ("его определяет условие прочности на кручение" in page) == (not dropped)
    assert r"\tau" in page.partition("Ответ")[2]


def test_a_generous_allowable_shear_leaves_the_diameter_to_the_equivalent_stress(answers, write):
    text = TWISTED.replace("30 МПа", "100 МПа")
    assert answers(text)["d_required"] == answers(TWISTED.replace('allowable_shear = "30 МПа"', ""))["d_required"]
    assert "его определяет условие по эквивалентным напряжениям" in body_of(write(text)).text


@pytest.mark.parametrize(("normal", "shear", "ok"), [(160, 30, False), (160, 80, True), (100, 80, False)])
def test_a_given_shaft_must_meet_both_conditions(normal, shear, ok, answers):
    """At 44 mm, τ = 76 MPa and the equivalent stress is 157 MPa."""
    text = TWISTED.replace("160 МПа", f"{normal} МПа").replace("30 МПа", f"{shear} МПа")
    assert answers(text + 'd = "44 мм"')["ok"] is ok


def test_the_largest_torque_counts_though_it_is_not_at_the_dangerous_section(answers):
    text = SHAFT.replace('"80 MPa"', '"800 MPa"\nallowable_shear = "10 MPa"').replace(
        "wheels = [", 'loads = [{ force = "90 kN", at = "0.2 m", dir = "down" }]\nwheels = ['
    )
    got = answers(text)
    assert (got["x_max"], got["tau"]) == pytest.approx((0.2, 0))
    assert got["d_required"] == pytest.approx((16 * 600 / (math.pi * 10e6 * 15 / 16)) ** (1 / 3))


def warnings_of(path, run):
    status, _, errors = run("check", path)
    assert status == 0
    return errors


@pytest.mark.parametrize("role", ["input", "output"])
@pytest.mark.parametrize(("tangential", "inwards"), [("+z", "down"), ("up", "+z"), ("-z", "up"), ("down", "-z")])
def test_a_radial_force_that_points_outwards_is_doubted_and_both_mends_work(role, tangential, inwards, run, write):
    """`inwards` is an input's: its torque is along +x, so a force along +z acts at the top of the rim."""
    opposite = {"+z": "-z", "-z": "+z", "up": "down", "down": "up"}
    inwards = inwards if role == "input" else opposite[inwards]
    text = SHAFT.replace('role = "input"', 'role = "output"' if role == "input" else 'role = "input"').replace(
        'role = "output", tangential = "+z"',
        f'role = "{role}", tangential = "{tangential}", radial = "{opposite[inwards]}"',
    )
    said = warnings_of(write(text), run)
    mends = re.findall(r'write (\w+) = ("[^"]+")', said)
    assert "away from the gear's axis" in said and mends[0] == ("radial", f'"{inwards}"') and len(mends) == 2
    for key, value in mends:
        assert warnings_of(write(re.sub(rf'{key} = "[^"]+"', f"{key} = {value}", text)), run) == ""


def test_an_inclined_radial_force_is_mended_by_half_a_turn(run, write):
    text = SHAFT.replace('tangential = "+z"', 'tangential = "30°", radial = "300°"')
    assert "add 180° to radial" in warnings_of(write(text), run)
    assert warnings_of(write(text.replace("300°", "480°")), run) == ""


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('length = "1 m"', 'length = "1 m"\nspeed = "100 rpm"', "speed is not used"),
        ('tensions = ["5 kN", "2 kN"]', 'torque = "1 kN*m", factor = 0.5', "no belt can"),
    ],
)
def test_idle_or_impossible_data_are_doubted(old, new, words, run, write):
    assert words in warnings_of(write(SHAFT.replace(old, new)), run)


@pytest.mark.parametrize("own_words", ["", 'statement = "Рассчитать вал."\n'])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('pull = "up"', 'pull = "up", factor = 5'),
        ('pull = "up"', 'pull = "up", factor = 1'),
        ("[method]", "[method]\ntheory = 4"),
        ('radial = "down"', 'radial = "down", pressure_angle = "15°"'),
    ],
)
def test_the_task_sheet_has_every_datum(old, new, own_words, write):
    texts = (case("shaft-pulley-gear"), case("shaft-pulley-gear", old, new))
    one, other = (body_of(write(own_words + text), sheet="statement").text for text in texts)
    assert one != other and "ведущий шкив" in one and "мощность" in one


def test_a_load_given_as_a_number_takes_no_wheels_symbol(write):
    loads = 'loads = [{ force = "1 kN", at = "0.2 m", dir = "up" }, { moment = "1 kN*m", at = "0.2 m", dir = "cw" }]'
    text = SHAFT.replace("wheels = [", loads + "\nwheels = [").replace('type = "gear"', 'type = "pulley"')
    data = body_of(write(text.replace("tangential", "pull")), sheet="statement").text.partition("Дано")[2]
    assert "F_{1}" not in data and "M_{1}" not in data and "M_{2}" not in data and "M_{3}" in data


def test_a_handout_tells_apart_schemes_whose_wheels_differ(write):
    text = (ROOT / "problems/practicum/2-2-shaft.toml").read_text("utf-8")
    text = text.replace('power = "P", pull = "-z"', 'power = "P", pull = "-z", weight = "1 кН"', 1)
    assert "в схеме~2" in body_of(write(text), sheet="handout").text


def test_each_internal_torque_has_its_equation_and_the_forces_are_drawn_at_the_axis():
    page = body_of(CASES / "shaft-two-drives.toml").text
    step = page[page.index("Крутящий момент положителен") : page.index("Силы, действующие на вал")]
    assert (step.count(r"\sum"), step.count("скручивающих моментов нет")) == (3, 1)
    assert "Нагрузки, приведённые к оси вала" in page
