"""The audit finds an arrow that is turned round and a curve that is not its formula's, wherever they are planted."""

import random
from dataclasses import replace
from functools import cache
from itertools import combinations, permutations

import numpy as np
import pytest

from audit.arithmetic import Reading
from audit.drawings import check_drawings
from audit.drawn.pairing import pair_off
from audit.drawn.shapes import Drawing
from audit.tally import Tally
from helpers import FAULTS, ROOT, body_of
from sopromat.figures.canvas import MEDIUM, THICK, Canvas

EXAMPLES = ROOT / "problems" / "examples"
# Between them: every kind that draws loads, hinges, unit states, both planes, and both languages.
SOLUTIONS = {
    "beam-two-hinges": (FAULTS, "en"),
    "beam-overhang": (EXAMPLES, "ru"),
    "beam-propped": (FAULTS, "ru"),
    "axial-stepped": (EXAMPLES, "en"),
    "torsion-design": (EXAMPLES, "ru"),
    "oblique-rectangle": (EXAMPLES, "en"),
    "shaft-pulley-gear": (EXAMPLES, "ru"),
    "impact-overhang": (FAULTS, "en"),
    "frame-unit-diagram": (FAULTS, "ru"),
    "frame-four-bars": (EXAMPLES, "en"),
}
every_solution = pytest.mark.parametrize("name", SOLUTIONS)


@cache
def solution(name):
    folder, language = SOLUTIONS.get(name, (EXAMPLES, "en"))
    body = body_of(folder / f"{name}.toml", language=language)
    return Reading(Tally()).read(body.text), body


def audited(name, figure=None, text=None, **changes):
    reading, body = solution(name)
    figures = body.figures | ({figure: replace(body.figures[figure], **changes)} if figure else {})
    check_drawings(reading, replace(body, figures=figures, text=text or body.text), tally := Tally())
    return tally


@cache
def unspoilt(name):
    return audited(name)


def drawings(name):
    return [Drawing(figure, canvas.strokes, canvas.texts) for figure, canvas in solution(name)[1].figures.items()]


def goes_unseen(name, drawing, changed):
    """`changed` has the new strokes, by their places."""
    strokes = [changed.get(at, one) for at, one in enumerate(drawing.strokes)]
    return set(audited(name, drawing.name, strokes=strokes).faults) <= set(unspoilt(name).faults)


def turned(arrows):
    changed = {}
    for arrow in arrows:
        for head in range(arrow.heads):
            canvas = Canvas(None)
            canvas.arrow(arrow.path[::-1], arrow.weight, arrow.colour)
            changed |= dict(enumerate(canvas.strokes, arrow.order + 2 * head))
    return changed


@every_solution
def test_a_sound_solution_passes_with_nothing_left_unmatched(name):
    tally = unspoilt(name)
    assert not tally.faults
    assert tally.counts["arrows against their terms"] and tally.counts["curves against their formulas"]
    assert not [what for what in tally.counts if "not matched" in what]


@every_solution
def test_any_force_or_couple_that_is_turned_round_is_found(name):
    """The bold arrows on a frame's figure of axes are no loads."""
    loaded = [one for one in drawings(name) if not {"x_1", "y_1"} <= {label.text for label in one.labels}]
    planted = [(one, turned([arrow])) for one in loaded for arrow in one.arrows]
    for drawing in loaded:
        for twist in drawing.twists:
            # Mirrored in the shaft's axis, the dot and the cross change places.
            level, near = twist.top[1] + twist.bottom[1], range(twist.order, twist.order + 6)
            own = {at: drawing.strokes[at] for at in near}
            planted.append(
                (drawing, {at: one._replace(points=[(x, level - y) for x, y in one.points]) for at, one in own.items()})
            )
    assert planted
    assert not [(one.name, min(changed)) for one, changed in planted if goes_unseen(name, one, changed)]


@pytest.mark.parametrize("name", ["beam-overhang", "beam-propped", "oblique-rectangle", "frame-four-bars"])
def test_a_distributed_load_that_is_turned_round_is_found(name):
    loaded = [one for one in drawings(name) if any(label.text.startswith("q") for label in one.labels)]
    planted = [(one, turned(row)) for one in loaded for row in one.rows]
    assert planted
    assert not [one.name for one, changed in planted if goes_unseen(name, one, changed)]


def rules_broken(name, drawing, strokes):
    return {fault.rule for fault in audited(name, drawing.name, strokes=strokes).faults}


def test_one_stray_arrow_in_a_distributed_load_is_found():
    drawing = drawings("beam-overhang")[0]
    changed = turned(drawing.rows[0][2:3])
    strokes = [changed.get(at, one) for at, one in enumerate(drawing.strokes)]
    assert rules_broken("beam-overhang", drawing, strokes) == {"a distributed load has a stray arrow"}


def test_a_force_that_a_cut_off_part_has_lost_is_found():
    drawing = next(one for one in drawings("axial-stepped") if "N_2" in [label.text for label in one.labels])
    at = drawing.arrows[0].order
    assert "a term has no arrow" in rules_broken(
        "axial-stepped", drawing, drawing.strokes[:at] + drawing.strokes[at + 2 :]
    )


def test_a_triangular_load_that_is_drawn_back_to_front_is_found():
    """Its resultant keeps its direction, so only the diagram of moments under it tells."""
    drawing = next(one for one in drawings("beam-hinged") if one.signs and one.rows)
    row, outline = drawing.rows[0], drawing.outline(drawing.rows[0])
    strokes, mirror = list(drawing.strokes), outline[0][0] + outline[-1][0]
    for at in range(row[0].order, row[-1].order + 3):
        strokes[at] = strokes[at]._replace(points=[(mirror - x, y) for x, y in strokes[at].points])
    label = next(one for one in drawing.labels if one.name == "q")
    moved = mirror - 2 * label.centre[0]
    texts = solution("beam-hinged")[1].figures[drawing.name].texts
    texts = [one._replace(box=one.box.moved(moved * (tuple(one.box) == label.box), 0)) for one in texts]
    rule, faults = (
        "a diagram is not that of the loads drawn over it",
        audited("beam-hinged", drawing.name, strokes=strokes, texts=texts).faults,
    )
    assert rule in {fault.rule for fault in faults} - {fault.rule for fault in unspoilt("beam-hinged").faults}


def curves(name):
    """Each stretch of a diagram: its drawing and stroke, the places of its points there, and their feet on the axis."""
    for drawing in drawings(name):
        for at, stroke in enumerate(drawing.strokes):
            points, axis = np.array(stroke.points), drawing.strokes[at - 1]
            if stroke.closed or len(points) < 25:
                continue
            if name.startswith("frame") and stroke.weight == MEDIUM:
                yield drawing, at, np.arange(1, len(points) - 1), np.linspace(points[0], points[-1], len(points) - 2)
            elif stroke.weight == THICK and len(axis.points) == 2 and axis.points[0][0] == points[0, 0]:
                for run in np.split(np.arange(len(points)), np.flatnonzero(np.diff(points[:, 0]) < 1e-9) + 1):
                    if len(run) > 1:
                        yield drawing, at, run, np.column_stack([points[run, 0], 0 * run + axis.points[0][1]])


SPOILS = {
    "mirrored": lambda heights: -heights,
    "flattened": lambda heights: 0 * heights + heights[0],
    "straightened": lambda heights: np.linspace(heights[0], heights[-1], len(heights)),
    "with its ends swapped": lambda heights: heights[::-1],
}


@pytest.mark.parametrize("spoil", SPOILS)
def test_any_curve_that_is_spoilt_enough_to_be_seen_is_found(spoil):
    unseen, planted = [], 0
    for name in SOLUTIONS:
        own = []
        for drawing, at, run, feet in curves(name):
            points = np.array(drawing.strokes[at].points)
            spoilt = feet + SPOILS[spoil](points[run] - feet)
            if abs(spoilt - points[run]).max() > 0.5:
                points[run] = spoilt
                own.append((drawing, {at: drawing.strokes[at]._replace(points=[*map(tuple, points.tolist())])}))
        for drawing, changed in random.Random(1).sample(own, min(len(own), 8)):
            planted += 1
            unseen += [(name, drawing.name, *changed)] * goes_unseen(name, drawing, changed)
    assert planted > 5 and not unseen


def test_a_unit_diagram_that_has_lost_a_sloping_part_is_found():
    """As commit 21aac9f drew it: the triangle along the loaded bar lay flat on the bar."""
    name = "frame-unit-diagram"
    drawing, at, _, feet = next(one for one in curves(name) if any(label.text[:3] == "m_z" for label in one[0].labels))
    flat = drawing.strokes[at]._replace(points=[*map(tuple, [feet[0], *feet, feet[-1]])])
    for left, rule in (([flat], "a curve is not its formula's"), ([], "a formula has no curve")):
        faults = audited(name, drawing.name, strokes=[*drawing.strokes[:at], *left, *drawing.strokes[at + 1 :]]).faults
        assert [fault for fault in faults if fault.rule == rule and "m_{z1} = -s_{1}" in fault.detail]


@pytest.mark.parametrize("name", ["beam-overhang", "axial-stepped", "frame-unit-diagram"])
def test_ordinates_that_change_places_are_found(name):
    drawing = next(one for one in drawings(name) if one.signs)
    texts = solution(name)[1].figures[drawing.name].texts
    boxes = {label.box: label.text for label in drawing.labels if label.number and not label.name}
    own = [at for at, text in enumerate(texts) if tuple(text.box) in boxes and boxes[tuple(text.box)][-1].isdigit()]
    pairs = [pair for pair in combinations(own, 2) if len({boxes[tuple(texts[at].box)] for at in pair}) == 2]
    assert pairs
    for one, other in random.Random(1).sample(pairs, min(len(pairs), 10)):
        swapped = list(texts)
        swapped[one], swapped[other] = (
            texts[other]._replace(box=texts[one].box),
            texts[one]._replace(box=texts[other].box),
        )
        assert "a value is not the curve's" in {
            fault.rule for fault in audited(name, drawing.name, texts=swapped).faults
        }


@pytest.mark.parametrize("name", ["beam-overhang", "frame-unit-diagram"])
def test_moments_on_the_other_side_than_the_text_says_are_found(name):
    text = solution(name)[1].text
    assert "сжатых" in text
    assert "a curve is not its formula's" in {
        one.rule for one in audited(name, text=text.replace("сжатых", "растянутых")).faults
    }


def test_an_arrow_with_no_label_is_counted_apart():
    drawing = drawings("beam-overhang")[0]
    canvas = Canvas(None)
    canvas.arrow([(30, 70), (30, 60)])
    tally = audited("beam-overhang", drawing.name, strokes=drawing.strokes + canvas.strokes)
    assert tally.counts["arrows not matched with the text"] == 1


def test_labels_are_paired_off_at_the_least_total_distance():
    dice = random.Random(1)
    for _ in range(30):
        costs = [[dice.random() for _ in range(5)] for _ in range(4)]
        least = min(sum(row[at] for row, at in zip(costs, order, strict=False)) for order in permutations(range(5)))
        assert sum(costs[row][column] for row, column in pair_off(costs, 9)) == pytest.approx(least)
