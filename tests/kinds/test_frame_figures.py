"""A frame's drawings say what its text says, and its diagrams keep off each other."""

import math
from itertools import combinations

import numpy as np
import pytest
from matplotlib.path import Path as Polygon
from test_frame import FORCES, random_frame

import sopromat
from audit.agreement import wording
from helpers import FAULTS, ROOT, body_of
from sopromat.figures.canvas import BLACK, THICK
from sopromat.kinds.frame import figures
from sopromat.kinds.frame.figures.panels import view_for
from sopromat.kinds.frame.figures.spacing import spaced_bands
from sopromat.kinds.frame.joints import cut_out
from sopromat.notation import Notation
from sopromat.worksheet.terms import total

NOTATION = Notation(".", {}, {"torque": "t", "forceline": "LL", "neutral": "NA"})


def working_of(path, code=None):
    file = sopromat.load(path)._file
    return file.solve(file.variant(code), True).working


def cuts_of(working):
    return [danger.loading.cut for danger in working.dangers]


def test_unit_diagrams_slope_and_show_their_force():
    """A unit force at the end of an arm of 2 m on a post of 3 m: down, and then to the right."""
    working = working_of(FAULTS / "frame-unit-diagram.toml")
    (arm, post), (_, pushed_post) = (state.cuts for state in working.states)
    for cut, moments in ((arm, [0, -1, -2]), (post, [-2, -2, -2]), (pushed_post, [0, -1.5, -3])):
        (band,) = spaced_bands(view_for(working.frame), [cut], "Mz", 1)
        assert [band.value(share) for share in (0, 0.5, 1)] == pytest.approx(moments)
    for state, way in zip(working.states, ((0, -1), (1, 0)), strict=True):
        (sheet,) = figures.diagrams(NOTATION, working.frame, state.cuts, "compressed", True)
        assert "F^– = 1" in [wording(text) for text in sheet.finish().texts]
        (shaft,) = [one.points for one in sheet.strokes if one.weight == THICK and 4 < math.dist(*one.points) < 5.9]
        assert np.subtract(*shaft[::-1]) / math.dist(*shaft) == pytest.approx(way)


@pytest.mark.parametrize("seed", range(12))
def test_every_curve_follows_its_printed_formula(seed, write):
    working = working_of(write(random_frame(seed).text()))
    for cut in (*cuts_of(working), *working.states[0].cuts):
        for name in cut.laws:
            for s in np.linspace(0, float(cut.bar.length), 5):
                assert cut.diagram(name).at(0, s) == pytest.approx(total(cut.terms(name, float(s))), abs=1e-6)


def shared_area(one, other):
    """In mm², by a grid over the two outlines as they are drawn."""
    outlines = [
        np.array([band.edge(0, 0), *(band.edge(step / 24) for step in range(25)), band.edge(1, 0), band.edge(0, 0)])
        for band in (one, other)
    ]
    low, high = np.max([own.min(axis=0) for own in outlines], 0), np.min([own.max(axis=0) for own in outlines], 0)
    grid = np.mgrid[low[0] + 0.07 : max(low[0], high[0]) + 0.1 : 0.2, low[1] + 0.07 : max(low[1], high[1]) + 0.1 : 0.2]
    inside = [Polygon(own).contains_points(grid.reshape(2, -1).T) for own in outlines]
    return 0.04 * np.sum(inside[0] & inside[1])


def overlaps(working, only_at_corners):
    view = view_for(working.frame)
    for cuts in (cuts_of(working), *(state.cuts for state in working.states)):
        for name in (name for name in FORCES if any(cut.carries(name) for cut in cuts)):
            for up in (1, -1) if name[0] == "M" else (1,):
                for one, other in combinations(spaced_bands(view, cuts, name, up), 2):
                    meet = {one.bar.tip, one.bar.root} & {other.bar.tip, other.bar.root}
                    if (meet or not only_at_corners) and shared_area(one, other) > 0.3:
                        yield name, one.bar.name, other.bar.name


@pytest.mark.parametrize("seed", range(0, 150, 5))
def test_a_plane_frames_diagrams_never_overlap(seed, write):
    frame = random_frame(seed, 9)
    frame.probe = frame.probe[0], frame.probe[1] % 2  # in the plane too
    working = working_of(write(frame.text()))
    assert working.frame.is_plane
    assert list(overlaps(working, only_at_corners=False)) == []


@pytest.mark.parametrize("seed", [seed for seed in range(50) if seed % 5])
def test_diagrams_in_space_do_not_overlap_at_corners(seed, write):
    assert list(overlaps(working_of(write(random_frame(seed).text())), only_at_corners=True)) == []


def test_the_examples_diagrams_do_not_overlap():
    for name in ("frame-two-bars", "frame-four-bars"):
        assert list(overlaps(working_of(ROOT / "problems" / "examples" / f"{name}.toml"), False)) == []


@pytest.mark.parametrize("code", [str(row) for row in range(1, 15)])
def test_each_checked_point_is_drawn_where_its_stress_is(code):
    """By N/A − Mz·y/Iz − My·z/Iy at the drawn spot. Point 3 is at a corner, and the others at the middles of sides."""
    design = working_of(ROOT / "problems" / "two-bar" / "two-bar.toml", code).designs[0]
    check, cut = design.final, design.danger.loading.cut
    strokes = figures.section(NOTATION, design, check).strokes
    half = np.abs(strokes[0].points).max(axis=0)
    spots = [np.mean(one.points[:-1], axis=0) / half for one in strokes if one.fill == BLACK and len(one.points) > 9]
    b, h = (float(check.section.sizes[name]) for name in "bh")
    wide, high = (h, b) if half[0] > half[1] else (b, h)
    N, Mz, My = (total(cut.terms(name, float(check.place.forces.s))) for name in ("N", "Mz", "My"))
    for point, (z, y) in zip(check.points, spots, strict=True):
        sigma = float(N / (b * h) - 6 * Mz * y / (wide * high**2) - 6 * My * z / (high * wide**2))
        assert abs(sigma) == pytest.approx(point.sigma, abs=1)
        if point.number:
            assert abs(z) + abs(y) == pytest.approx(2 if point.number == 3 else 1)


@pytest.mark.parametrize("seed", range(12))
def test_every_joint_is_in_equilibrium_and_a_wrong_ordinate_upsets_it(seed, write):
    working = working_of(write(random_frame(seed).text()))
    cuts = cuts_of(working)

    def sums(node):
        joint = cut_out(working.frame, cuts, node)
        return [*joint.force_sums.values(), *joint.moment_sums.values()]

    for cut in cuts:
        assert not any(sums(cut.bar.tip))
        for name, law in list(cut.laws.items()):
            cut.laws[name] = law._replace(near=float(law.near) + 100)
            assert any(sums(cut.bar.tip))
            cut.laws[name] = law


def test_the_joint_is_drawn_with_the_terms_of_its_equations():
    body = body_of(FAULTS / "frame-unit-diagram.toml")
    labels = [{wording(text) for text in canvas.texts} for canvas in body.figures.values()]
    assert any({"N_1", "N_2", "Q_y2", "Q_y1(a)", "M_z1(a)", "M_z2(0)"} <= own for own in labels)
    assert r"\sum M_{z} = M_{z1}(a) - M_{z2}(0) = -8 - \left(-8\right) = 0" in body.text.replace(
        "(-8)", r"\left(-8\right)"
    )


def test_no_sheet_of_diagrams_takes_much_over_half_a_page():
    working = working_of(ROOT / "problems" / "examples" / "frame-four-bars.toml")
    sheets = figures.diagrams(NOTATION, working.frame, cuts_of(working), "compressed")
    assert max(sheet.finish().height for sheet in sheets) < 135
