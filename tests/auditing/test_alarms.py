"""Pages on which the audit once raised an alarm, true or false."""

import re

import pytest

from audit.agreement import wording
from audit.drawn.shapes import Drawing
from audit.sample import generated
from audit.specimens import Specimen, examine
from helpers import body_of

CANTILEVER = 'length = "2 m"\nsupports = [{ type = "fixed", at = 0 }]\n'
TIP_FORCE = f'kind = "beam"\n[scheme]\n{CANTILEVER}loads = [{{ force = "1 kN", at = "2 m", dir = "down" }}]\n'


def assert_sound(path):
    tally = examine(Specimen(path, None, "ru"))
    assert tally.faults == []
    return tally


def test_a_profile_rejected_for_shear_has_its_properties_given(tmp_path):
    assert_sound(generated("beam-options", 3200046, tmp_path))


def test_a_column_of_inner_diameters_is_not_taken_for_the_outer_ones(tmp_path):
    assert examine(Specimen(generated("frame", 4200045, tmp_path), None, "en")).faults == []


def test_a_length_named_n_is_not_taken_for_an_axial_force(tmp_path):
    assert_sound(generated("frame-odd", 4400032, tmp_path))


def test_a_beams_point_leaves_c_to_the_centroid(write):
    loads = ", ".join(f'{{ force = "1 kN", at = "{x} m", dir = "down" }}' for x in (0.5, 1, 2))
    part = '{ shape = "rectangle", b = "5 cm", h = "9 cm", corner = [0, 0] }'
    text = f'kind = "beam"\n[scheme]\n{CANTILEVER}loads = [{loads}]\n[section]\nshape = "composite"\nparts = [{part}]'
    letters = {wording(one) for one in body_of(write(text)).figures["figure-1"].finish().texts}
    assert {"A", "B", "D"} <= letters
    assert "C" not in letters


def test_a_size_of_ten_does_not_merge_with_its_factor(write):
    path = write(TIP_FORCE + '[section]\nshape = "circle"\nd = "10 cm"')
    assert re.search(r"3\{,\}14\d* \\cdot \(10\^\{3\}\)", body_of(path, language="ru").text)
    assert_sound(path)


def test_loads_written_in_one_symbol_are_told_apart(write):
    assert_sound(
        write(
            'kind = "beam"\n[given]\nq = "15 kN/m"\na = "1.2 m"\n[scheme]\nlength = "3*a"\n'
            'supports = [{ type = "pin", at = "a" }, { type = "roller", at = "3*a" }]\n'
            'loads = [{ force = "q*a", at = 0, dir = "up" }, { moment = "q*a^2", at = "2*a", dir = "ccw" }]'
        )
    )


@pytest.mark.parametrize("at", ["1 m", "2 m"])
def test_each_of_the_couples_at_a_point_has_a_leader_to_its_own_arc(at, write):
    turns = {11: "cw", 12: "ccw", 13: "cw"}
    loads = ", ".join(f'{{ moment = "{size} kN*m", at = "{at}", dir = "{way}" }}' for size, way in turns.items())
    canvas = body_of(write(f'kind = "beam"\n[scheme]\n{CANTILEVER}loads = [{loads}]')).figures["figure-1"].finish()
    drawing = Drawing("scheme", canvas.strokes, canvas.texts)
    found = {
        int(label.number.digits): (arc.order, "ccw" if arc.turn > 0 else "cw")
        for label in drawing.labels
        for arc in drawing.arrows
        if label.pointer in arc.path
    }
    assert {size: way for size, (_, way) in found.items()} == turns
    assert len(set(found.values())) == len(turns)


@pytest.mark.parametrize("at", ["1 m", "2 m"])
def test_each_of_the_forces_at_a_point_of_a_bar_has_its_label_in_line_with_it(at, write):
    ways = {11: 1, 12: -1, 13: 1, 15: 1}
    loads = ", ".join(f'{{ force = "{size * way} kN", at = "{at}", dir = "+x" }}' for size, way in ways.items())
    text = f'kind = "axial"\n[scheme]\n{CANTILEVER}loads = [{loads}]\n[section]\nshape = "any"\narea = "5 cm^2"'
    canvas = body_of(write(text)).figures["figure-1"].finish()
    drawing = Drawing("scheme", canvas.strokes, canvas.texts)
    found = [
        (int(label.number.digits), arrow.way[0])
        for label in drawing.labels
        for arrow in drawing.arrows
        if label.name.startswith("F") and label.gap(arrow.path) < 1.5 and abs(label.centre[1] - arrow.path[0][1]) < 0.1
    ]
    assert sorted(found) == sorted(ways.items())
