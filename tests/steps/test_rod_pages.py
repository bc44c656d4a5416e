"""How the pages of bars and torsion shafts read."""

import re

from helpers import ROOT, body_of
from sopromat.coursework import open_file

CLAMP = '{ type = "fixed", at = 0 }'
FORCE = '{ force = "90 kN", at = "1 m", dir = "right" }'


def member(section, loads=FORCE, supports=CLAMP, kind="axial", material='allowable = "160 MPa"'):
    scheme = f'[scheme]\nlength = "3 m"\nsupports = [{supports}]\nloads = [{loads}]'
    return f'kind = "{kind}"\n{scheme}\n[material]\n{material}\n{section}'


def test_each_diagram_stands_in_the_step_that_finds_it(write):
    steps = body_of(write(member('[section]\nshape = "circle"'))).text.split(r"\subsubsection*")[1:]
    captions = {step.partition("}")[0][4:]: re.findall(r"\\caption\{.*пюра (.*)\}", step) for step in steps}
    assert {title: own for title, own in captions.items() if own} == {
        "Продольные силы": ["продольных сил"],
        "Нормальные напряжения и проверка прочности": ["нормальных напряжений"],
        "Перемещения сечений": ["перемещений"],
    }


def test_equilibrium_is_written_again_once_a_reaction_is_turned(write):
    text = body_of(
        write(member('[section]\nshape = "circle"', supports=CLAMP + ', { type = "fixed", at = "3 m" }'))
    ).text
    assert text.index("R_{A} + F_{1} + R_{B} = 0") < text.index("заново") < text.index("R_{A} + F_{1} - R_{B} = 0")


def test_a_steps_multiple_goes_under_the_root_and_its_size_into_the_answer(write):
    """√(4·90 kN / (π·1.5²·160 MPa)) = 17.84 mm, so d = 18 mm and the step has 27 mm."""
    steps = 'steps = [{ to = "1 m", d = "1.5*d" }, { to = "3 m", d = "d" }]'
    text = body_of(write(member(f'[section]\nshape = "circle"\nfind = "d"\n{steps}'))).text
    assert r"\frac{\sqrt" not in text and "17{,}84" in text
    assert "d_{1} = 27" in text.partition("Ответ")[2]


def test_the_letter_a_is_explained_only_where_it_has_two_meanings(write):
    section = '[section]\nshape = "any"'
    assert "одной буквой" in body_of(write(member(section))).text
    assert "одной буквой" not in body_of(write(member(section, supports='{ type = "fixed", at = 0, name = "K" }'))).text


def test_compared_shafts_show_their_areas_and_that_the_lightest_fails(write):
    """τ = 16T/(πd³) is 80 MPa at 40 mm and 24 MPa at 60 mm."""
    sections = "".join(f'[[section]]\nname = "d{d}"\nshape = "circle"\nd = "{d} mm"\n' for d in (40, 60))
    torque = '{ moment = "1 kN*m", at = "3 m", dir = "+x" }'
    text = body_of(write(member(sections, torque, kind="torsion", material='allowable_shear = "50 MPa"'))).text
    assert text.count(r"A = \frac{\pi d") == 2
    assert r"диаметр~\(d_{0}\)" in text and "d = d_{0}" not in text
    assert "не удовлетворяет" in text.partition("Ответ")[2]


def test_overstress_has_no_effect_on_a_profile_that_is_not_checked(write):
    path = write(member('[section]\nshape = "i-beam"\nnumber = "20"\n[method]\noverstress = "3 %"', material=""))
    assert any("overstress" in str(warning) for warning in open_file(path).warnings)


def test_a_handout_explains_the_dot_and_the_cross():
    assert "крестик" in body_of(ROOT / "problems/practicum/1-2-torsion.toml", sheet="handout").text


def test_a_diameter_is_not_called_by_the_name_of_a_given_torque(write):
    given = '[given]\nd = "1 kN*m"\nd1 = "50 mm"\n[section]\nshape = "circle"\nd = "d1"'
    torque = '{ moment = "d", at = "1 m", dir = "+x" }'
    text = body_of(write(member(given, torque, kind="torsion", material='allowable_shear = "60 MPa"'))).text
    assert r"диаметр~\(d_{1}\)" in text and "d = d_{1}" not in text


def test_a_bar_without_stress_is_neither_stretched_nor_compressed(write):
    on_the_clamp = '{ force = "9 kN", at = 0, dir = "right" }'
    brittle = 'allowable_tension = "40 MPa"\nallowable_compression = "120 MPa"'
    text = body_of(write(member('[section]\nshape = "circle"\nd = "20 mm"', on_the_clamp, material=brittle))).text
    assert "Наибольшее по модулю" in text and not re.search("Наибольшее (сжимающее|растягивающее)", text)
