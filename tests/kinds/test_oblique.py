"""Oblique bending against PyNite and closed forms."""

import math
import re

import pytest

from helpers import CASES, FAULTS, body_of
from members import Beam, in_pynite, random_beam, sampled_moments
from sopromat.coursework import open_file
from sopromat.mechanics.catalogue import catalogue
from sopromat.worksheet import algebra

BEAMS = [
    pytest.param(random_beam(seed, redundant, "yz"), id=f"{seed}-{redundant}")
    for redundant in (False, True)
    for seed in range(8)
]
STEEL = '[material]\nallowable = "160 MPa"\n[method]\nround = "none"\n[section]\n'


@pytest.mark.parametrize("beam", BEAMS)
def test_oblique_agrees_with_pynite(beam, answers):
    model = in_pynite(beam)
    moments = sampled_moments(model)
    got = answers(beam.text("oblique", STEEL + 'shape = "rectangle"\nratio = 0.6'))
    for name, (sort, x) in zip("ABCDEKL", beam.supports, strict=False):
        node = model.nodes[str(x)]
        pairs = {f"R_{name}y": node.RxnFY, f"R_{name}z": node.RxnFZ}
        pairs |= {f"M_{name}y": node.RxnMY, f"M_{name}z": node.RxnMZ} if sort == "fixed" else {}
        assert [got[key] for key in pairs] == pytest.approx([value["Combo 1"] for value in pairs.values()], abs=1e-3)
    b, h = got["b"], got["h"]
    assert max(6 * z / (b * h * h) + 6 * y / (b * b * h) for z, y in moments) == pytest.approx(160e6, rel=2e-4)
    d = answers(beam.text("oblique", STEEL + 'shape = "circle"'))["d"]
    assert max(math.hypot(*pair) for pair in moments) * 32 / (math.pi * d**3) == pytest.approx(160e6, rel=2e-4)
    h = answers(beam.text("oblique", STEEL + 'shape = "rectangle"\nb = "150 mm"'))["h"]
    assert max(6 * z / (0.15 * h * h) + 6 * y / (0.15**2 * h) for z, y in moments) == pytest.approx(160e6, rel=2e-4)
    picked = answers(beam.text("oblique", STEEL.replace("160", "900") + 'shape = "i-beam"'))["profile"]
    passing = (one.number for one in catalogue("i-beam") if max(z / one.W_z + y / one.W_y for z, y in moments) <= 945e6)
    assert picked == next(passing, None)


@pytest.mark.parametrize("beam", BEAMS[::3])
def test_a_mirrored_beam_needs_the_same_section(beam, answers):
    one, other = (answers(own.text("oblique", STEEL + 'shape = "square"')) for own in (beam, beam.mirrored()))
    assert (other["b"], other["My_left"]) == (pytest.approx(one["b"]), pytest.approx(one["My_right"][::-1], abs=1e-4))


def test_a_force_at_an_angle(answers):
    text = Beam(2.0, [("fixed", 0.0)], [], [("force", "y", 10, 2.0)]).text(
        "oblique", STEEL + 'shape = "rectangle"\nratio = 2'
    )
    got = answers(text.replace('"+y"', '"240°"'))
    assert (got["R_Ay"], got["R_Az"], got["beta"]) == pytest.approx(
        (5e3 * math.sqrt(3), 5e3, math.atan(4 / math.sqrt(3)))
    )


def worked(path):
    problem = open_file(path)
    return problem.solve(problem.variant(None), worked=True).working


def test_a_section_between_the_peaks_is_derived():
    """M_z + 2·|M_y| = 20x − 5x² + 4x, whose derivative vanishes at 2.4 m."""
    page = re.sub(r"[\s{}]", "", body_of(CASES / "oblique-between-peaks.toml").text)
    assert "10x_1-24=0" in page and r"\frac2410=2,4" in page


@pytest.mark.parametrize("beam", BEAMS[::2])
@pytest.mark.parametrize(
    "section", ['shape = "circle"', 'shape = "rectangle"\nb = "150 mm"', 'shape = "rectangle"\nh = "0.3 m"']
)
def test_every_printed_equation_is_met_by_its_root(beam, section, write, answers):
    text = beam.text("oblique", STEEL + section)
    (design,) = worked(write(text)).designs
    equations = [
        (side, one.peak.root) for one in design.candidates if one.peak for side in (one.peak.filled, one.peak.collected)
    ]
    if design.side:
        equations.append((design.side.stress - 160e6, design.side.root))
        assert design.side.root == pytest.approx(answers(text)[f"{design.choice.sought}_required"])
    assert design.candidates
    for side, root in equations:
        below, above = (
            algebra.evaluate(side.formula, lambda leaf, x=root * share: value_of(leaf, x)) for share in (0.999, 1.001)
        )
        assert below * above < 0


def value_of(leaf, unknown):
    value = float(getattr(leaf, "value", leaf))
    return unknown if math.isnan(value) else value


def test_the_task_sheet_shows_the_section_and_the_angle_but_not_what_is_sought(write):
    text = (FAULTS / "oblique-at-an-angle.toml").read_text("utf-8")

    def sheet(*replacement):
        body = body_of(write(text.replace(*replacement)), sheet="statement")
        return [stroke.points for stroke in body.figures["figure-1"].strokes], body.text

    strokes, words = sheet("", "")
    assert "№" not in words and "вид с конца оси" in words
    assert sheet("160 МПа", "20 МПа")[0] == strokes
    assert sheet("i-beam", "channel")[0] != strokes


def test_the_stress_figure_stands_in_its_step():
    page = body_of(CASES / "oblique-rectangle.toml").text
    assert page.index("Нейтральная линия и эпюра напряжений}") < page.index("знаки напряжений")


def test_no_stress_diagram_is_promised_where_no_profile_passes(write):
    text = (FAULTS / "oblique-at-an-angle.toml").read_text("utf-8").replace("160 МПа", "1 МПа")
    assert "нейтральную линию" not in body_of(write(text)).text
