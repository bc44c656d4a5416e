"""Oblique bending against PyNite and closed forms."""

import math

import pytest

from members import Beam, in_pynite, random_beam, sampled_moments
from sopromat.mechanics.catalogue import catalogue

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
