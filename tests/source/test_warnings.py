"""Nothing that a file says is dropped, assumed or converted twice in silence; and a mend, followed, mends."""

import math
import re

import pytest

from helpers import CASES, FAULTS, ROOT, body_of, case
from sopromat.coursework import open_file
from sopromat.source.spelling import known_units

TORQUE = 30e3 / (200 * math.pi / 30)


def fault(name, *replacements):
    text = (FAULTS / f"{name}.toml").read_text("utf-8")
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


@pytest.fixture
def warnings(write):
    return lambda text: open_file(write(text)).warnings


def quoted(mend):
    return re.search('"(.*)"', mend)[1]


@pytest.mark.parametrize(
    ("formula", "share"),
    [
        ("30*P/(pi*n)", 1),
        ("30/pi*P/n", 1),
        ("30000*P/(π·n)", 1),
        ("9550*P/n", 1),
        ("9,55 P/n", 1),
        ("9549*P/n", 1),
        ("9,55·10^6*P/n", 1),
        ("974*P/n", 1),
        ("k*P/n", 1),
        ("P/(2*pi*n)", 1),
        ("60*P/(2*pi*n)", 1),
        ("P/(pi*n/30)", 1),
        ("P/(0,1047*n)", 1),
        ("0,4*9550*P/n", 0.4),
        ("30*P/(2*pi*n)", 0.5),
        ("-30*P/(pi*n) + 3*9550*P/n", 2),
        ("9550*(30 кВт)/(200 об/мин)", 1),
    ],
)
def test_a_formula_that_converts_rpm_itself(formula, share, answers, warnings):
    text = fault("torsion-textbook-power", '"30*P/(pi*n)"', f'"{formula}"' + "\nk = 9550" * ("k" in formula))
    (warning,) = (one for one in warnings(text) if one.field == "given.M")
    mended = text.replace(formula, quoted(warning.mend))
    assert [answers(one)["T_max"] for one in (text, mended)] == pytest.approx([share * TORQUE] * 2)
    assert [one for one in warnings(mended) if one.field == "given.M"] == []


def test_an_angular_speed_that_is_worked_out_by_hand(answers, warnings):
    text = fault("torsion-textbook-power", '"30*P/(pi*n)"', '"P/w"\nw = "pi*n/30"')
    assert (answers(text)["T_max"], [one.mend for one in warnings(text)]) == (pytest.approx(TORQUE), ['write "n"'])


@pytest.mark.parametrize("formula", ["P/(pi*n)", "P/(6,28*n)", "60*P/n"])
def test_a_conversion_that_we_cannot_undo_is_a_warning(formula, warnings):
    (warning,) = warnings(fault("torsion-textbook-power", "30*P/(pi*n)", formula))
    assert '"P/n"' in warning.mend


@pytest.mark.parametrize(("formula", "share"), [("P/n", 1), ("2*P/(3*n)", 2 / 3), ("P/(n*30/45)", 1.5)])
def test_a_formula_without_a_conversion_is_left_alone(formula, share, answers, warnings):
    text = fault("torsion-textbook-power", "30*P/(pi*n)", formula)
    assert (answers(text)["T_max"], warnings(text)) == (pytest.approx(share * TORQUE), [])


def test_rpm_become_radians_a_second_in_a_printed_line():
    text = body_of(FAULTS / "torsion-textbook-power.toml").text
    assert r"\omega = \frac{\pi n}{30} = \frac{3{,}142 \cdot 200}{30} = 20{,}94" in text
    assert "Н·м/рад" not in text


@pytest.mark.parametrize(
    "change",
    [("m*g", "m*g"), ("150 кг", "150 кгс"), ("150 кг", "0,15 т"), ("m*g", "9,81*m"), ("m*g", "m*9.8"), ("9.81", "10")],
)
def test_gravity_is_counted_once(change, answers, warnings):
    text = fault("mass-times-g", *change)
    (warning,) = (one for one in warnings(text) if "gravity twice" in one.message)
    mended = re.sub('weight = "[^"]*"', f'weight = "{quoted(warning.mend)}"', text)
    # Ga²b²/(3EIl) for the I-beam 30.
    sag = 150 * 9.80665 * 4 / (3 * 2e11 * 7080e-8 * 3)
    assert [answers(one)["delta_st"] for one in (text, mended)] == pytest.approx([sag] * 2)
    assert not any("gravity" in one.message for one in warnings(mended))


def test_a_force_in_newtons_may_be_multiplied_by_any_number(warnings):
    assert warnings(fault("mass-times-g", "150 кг", "150 Н")) == []


def test_a_materials_name_is_mended_by_its_stress(refusal, answers):
    text = fault("material-name-mend")
    key = re.search(r"(\w+) = \"…\"", refusal(text).faults[0].mend)[1]
    assert answers(text.replace('name = "Ст3"', f'{key} = "160 МПа"'))["A"] == pytest.approx(18e3 / 160e6)


@pytest.mark.parametrize(
    ("old", "new", "meant"),
    [
        ("allowable", "allowable_stress", "allowable"),
        ("allowable", "sigma", "allowable"),
        ("[given]", 'name = "Балка"\n[given]', "title"),
    ],
)
def test_a_key_is_not_taken_for_its_neighbour_in_spelling(old, new, meant, refusal):
    assert refusal(case("beam-overhang", old, new)).faults[0].mend == f'did you mean "{meant}"?'


def test_giganewtons(answers):
    inertia = math.pi * (0.048**4 - 0.042**4) / 64
    assert answers(fault("unit-wrong-guess"))["F_cr"] == pytest.approx(math.pi**2 * 200e9 * inertia / 2.4**2)


def test_a_given_named_like_a_later_unit_keeps_its_meaning(answers):
    text = fault("mass-times-g", 'm = "150 кг"', 'GN = "1 кН"', "m*g", "2 GN")
    assert answers(text)["M_max"] == pytest.approx(2e3 * 2 / 3)


@pytest.mark.parametrize("unit", ["TN/m^2", "mN/m^2", "hPa", "daN/cm^2", "мН/м^2"])
def test_no_other_unit_is_offered_for_an_unknown_one(unit, refusal):
    mend = refusal(fault("unit-wrong-guess", "GN/m^2", unit)).faults[0].mend
    assert not any(f'"{known}"' in mend for known in known_units())


KEYS = {
    "material": {
        "allowable_shear": '"3 MPa"', "allowable_tension": '"100 MPa"', "allowable_compression": '"100 MPa"',
        "E": '"190 GPa"', "G": '"77 GPa"', "expansion": '"1e-5 1/K"',
    },
    "method": {"round": '"7 mm"', "theory": "4"},
}  # fmt: skip
ONE_OF_EACH_KIND = [
    *("axial-stepped", "torsion-design", "beam-overhang", "beam-deflection", "section-rolled", "eccentric-column"),
    *("buckling-battened", "oblique-rectangle", "shaft-pulley-gear", "impact-cantilever", "frame-two-bars"),
]


def with_key(text, table, key, value):
    line = f"[{table}]\n{key} = {value}\n"
    return text.replace(f"[{table}]\n", line) if f"[{table}]" in text else f"{text}\n{line}"


@pytest.mark.parametrize("name", [*ONE_OF_EACH_KIND, "plane frame"])
def test_a_key_either_acts_or_is_remarked_on(name, write, run):
    text = fault("frame-unit-diagram") if name == "plane frame" else case(name)
    _, before, _ = run("solve", write(text))
    for table, key, value in ((table, *pair) for table, keys in KEYS.items() for pair in keys.items()):
        if not re.search(rf"(?m)^{key} =", text):
            path = write(with_key(text, table, key, value))
            _, after, remarks = run("solve", path)
            if after == before and f"{table}" not in remarks:
                assert body_of(path).text != body_of(write(text)).text, key
            assert not (after != before and "has no effect" in remarks and f'"{key}"' in remarks), key


def test_a_youngs_modulus_typed_for_a_shear_modulus(warnings, answers):
    text = fault("torsion-textbook-power", "30*P/(pi*n)", "P/n", "[material]", '[material]\nE = "27 GPa"')
    warning = next(one for one in warnings(text) if "no effect" in one.message)
    mended = text.replace("E =", re.search('rename it "(.)"', warning.mend)[1] + " =")
    found = answers(mended)
    assert found["phi_total"] == pytest.approx(TORQUE / (27e9 * math.pi * found["d"] ** 4 / 32))
    assert warnings(mended) == []


def test_a_steps_own_modulus_that_nothing_needs(warnings):
    (warning,) = warnings(fault("delta-name", 'area = "2A",', 'area = "2A", G = "80 GPa",'))
    assert warning.field == "section.steps[1].G"


@pytest.mark.parametrize(
    "material",
    [
        'allowable = "10 МПа"',
        'allowable_tension = "30 МПа"\nallowable_compression = "120 МПа"',
        'allowable = "160 МПа"\nG = "27 ГПа"',
    ],
)
def test_steels_modulus_against_the_other_data(material, warnings):
    text = fault("beam-propped", 'allowable = "160 МПа"', material, "i-beam", "circle")
    assert any("steel's E" in one.message for one in warnings(text))
    assert not any("steel's" in one.message for one in warnings(with_key(text, "material", "E", '"70 ГПа"')))


def test_what_is_shipped_raises_no_warning():
    paths = [
        *(ROOT / "problems").rglob("*.toml"),
        *(ROOT / "templates/starters").glob("*.toml"),
        *CASES.glob("*-*.toml"),
    ]
    files = [open_file(path) for path in paths if path.stem != "coursework"]
    assert [str(warning) for file in files for warning in file.warnings] == []


SLIPS = """kind = "axial"
[given]
N = "30 кН"
[scheme]
length = "2 м"
supports = [{ type = "fixed", at = 0 }]
loads = [{ force = "N", at = "1 м", dir = "right" }, { force = "2*N", at = "2 м", dir = "right" }]
[section]
shape = "circle"
d = "40 мм"
"""


def test_a_name_that_is_also_a_unit(warnings, answers):
    text = SLIPS.replace("2*N", "2 N")
    (warning,) = warnings(text)
    assert answers(text)["N_max"] == 30_002
    assert answers(text.replace("2 N", re.search('"(.*?)"', warning.mend)[1]))["N_max"] == 90e3


def test_a_unit_beside_a_name_of_another_dimension_is_no_slip(warnings):
    assert warnings(SLIPS.replace("N", "m").replace("2 м", "2 m")) == []


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("[scheme]", 'M = "15 кН·м"\n[scheme]', '"M" is never used'),
        ('"2*N", at = "2 м"', '"N", at = "1 м"', "written twice"),
        ("30 кН", "8.000 Н", "read as 8, not as 8000"),
        ("30 кН", "12,500 Н", "read as 12.5, not as 12500"),
    ],
)
def test_a_likely_slip_is_a_warning_that_leaves_the_exit_status(old, new, words, run, write):
    status, _, errors = run("solve", write(SLIPS.replace(old, new)))
    assert (status, errors.count("warning:"), words in errors) == (0, 1, True)
