"""How the pages of oblique bending and of shafts read."""

from helpers import body_of

CANTILEVER = '[scheme]\nlength = "1 m"\nsupports = [{ type = "fixed", at = 0 }]\n'
STEEL = '[material]\nallowable = "160 MPa"\n'
ROUND = '[section]\nshape = "circle"'


def shaft(torque_at, rest=ROUND):
    loads = f'{{ force = "2 kN", at = "1 m", dir = "down" }}, {{ moment = "1 kN*m", at = "{torque_at} m", dir = "+x" }}'
    return f'kind = "shaft"\n{CANTILEVER}loads = [{loads}]\n{STEEL}{rest}'


def test_a_jump_of_the_torque_is_spoken_of_only_where_there_is_one(write):
    assert "скачком" in body_of(write(shaft(0.5))).text
    assert "скачком" not in body_of(write(shaft(1))).text


def test_the_lightest_section_is_said_to_fail_only_if_it_does(write):
    """32·√5 kN·m / (πd³) is 182 MPa at 50 mm and 105 MPa at 60 mm."""
    for least, fails in ((50, True), (60, False)):
        sections = "".join(f'[[section]]\nname = "d{d}"\nshape = "circle"\nd = "{d} mm"\n' for d in (least, 70))
        assert ("не удовлетворяет" in body_of(write(shaft(1, sections))).text) == fails


def test_no_point_takes_the_letter_of_the_wheels(write):
    wheels = ", ".join(
        f'{{ type = "pulley", at = "{x} m", d = "0.3 m", role = "input", torque = "1 kN*m", pull = "down" }}'
        for x in (0.3, 0.6, 1)
    )
    text = body_of(write(f'kind = "shaft"\n{CANTILEVER}wheels = [{wheels}]\n{STEEL}{ROUND}'), sheet="statement").text
    assert text.count("(сечение~") == 3 and r"сечение~\(D\)" not in text


def test_a_worst_section_inside_a_segment_is_drawn(write):
    supports = '{ type = "pin", at = 0 }, { type = "roller", at = "4 m" }'
    loads = '{ distributed = "3 kN/m", from = 0, to = "4 m", dir = "down" }, { force = "2 kN", at = "1 m", dir = "+z" }'
    text = body_of(
        write(f'kind = "oblique"\n[scheme]\nlength = "4 m"\nsupports = [{supports}]\nloads = [{loads}]')
    ).text
    assert r"\includegraphics" in text.partition("Опасным является")[2]
