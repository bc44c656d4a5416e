"""What a frame's solution and its task sheet say."""

import math
import re

import pypdf
import pytest
from test_frame import DOWN, PRESS, TWIST, cantilever, random_frame

import sopromat
from audit.specimens import Specimen, examine
from helpers import ROOT, body_of, case

FOUR_BARS = ROOT / "problems" / "examples" / "frame-four-bars.toml"
WEAK_IN_SHEAR = 'allowable = "160 MPa"\nallowable_shear = "30 MPa"'


def english(path, sheet="solution"):
    return " ".join(body_of(path, language="en", sheet=sheet).text.split())


@pytest.mark.parametrize(
    ("tail", "name", "want"),
    [
        ('shape = "circle"', "d", (16 * 6e3 / (math.pi * 30e6)) ** (1 / 3)),
        ('shape = "ring"\nratio = 0.5', "d", (16 * 6e3 / (math.pi * 30e6 * (1 - 0.5**4))) ** (1 / 3)),
        ('shape = "square"', "b", (6e3 / (0.208 * 30e6)) ** (1 / 3)),
        ('shape = "rectangle"\nratio = 2', "b", (6e3 / (0.246 * 2 * 30e6)) ** (1 / 3)),
        # This b is half of the h that is needed, so α is the table's 0.246.
        (
            f'shape = "rectangle"\nb = "{(6e3 / (0.492 * 30e6)) ** (1 / 3)} m"',
            "h",
            (8 * 6e3 / (0.492 * 30e6)) ** (1 / 3),
        ),
    ],
)
def test_the_allowable_shear_stress_sizes_a_twisted_bar(tail, name, want, answers, write):
    text = cantilever(TWIST, tail, WEAK_IN_SHEAR)
    got = answers(text)
    assert got[f"AB.{name}_required"] == pytest.approx(want)
    assert got["ok"] and got["AB.tau_max"] <= 30e6
    assert "The condition on the shear stress asks for the larger size" in english(write(text))
    assert examine(Specimen(write(text), None, "ru")).faults == []


def test_the_equivalent_stress_may_govern_instead(answers, write):
    text = cantilever(f"{DOWN}, {TWIST}", 'shape = "circle"', WEAK_IN_SHEAR.replace("30", "90"))
    assert answers(text)["AB.d_required"] == pytest.approx((32 * math.hypot(20e3, 6e3) / (math.pi * 160e6)) ** (1 / 3))
    assert "The condition on the equivalent stress asks for the larger size" in english(write(text))


@pytest.mark.parametrize("material", [WEAK_IN_SHEAR, 'allowable_shear = "30 MPa"'])
def test_a_bar_fails_by_its_shear_stress_alone(material, answers, write):
    text = cantilever(TWIST, 'shape = "circle"\nd = "80 mm"', material)
    got = answers(text)
    assert got["AB.tau_max"] == pytest.approx(16 * 6e3 / (math.pi * 0.08**3))
    assert got["AB.sigma_eq"] < 160e6 and got["ok"] is False
    assert re.search("shear strength condition is not", english(write(text)).partition("Answer")[2])


def test_the_allowable_shear_stress_is_remarked_on_where_no_bar_is_twisted(run, write):
    for loads, warns in ((DOWN, True), (TWIST, False)):
        printed = "".join(run("solve", write(cantilever(loads, 'shape = "circle"', WEAK_IN_SHEAR)))[1:])
        assert ('"allowable_shear" has no effect' in printed) == warns


def test_a_raised_size_shows_its_equation(write):
    text = english(write(cantilever(f"{DOWN}, {PRESS}", 'shape = "square"')))
    equation = re.search(r"increased by .*?= 1.05.*?\\\[ (.*?) = 0", text)[1]
    assert re.findall(r"\d[\d.]* \\cdot 10\^\{\d\}", equation) == [
        r"900 \cdot 10^{3}",
        r"20 \cdot 10^{3}",
        r"160 \cdot 10^{6}",
    ]
    root = float(re.search(r"by trial gives \\\(b_\{1\}\^\{\*\} = ([\d.]+)", text)[1]) / 1e3
    assert 900e3 / root**2 + 6 * 20e3 / root**3 == pytest.approx(1.05 * 160e6, rel=2e-3)


def test_a_worst_section_between_two_peaks_has_its_equation(write):
    loads = '{ force = "10 kN", at = "B", dir = "up" }, { distributed = "8 kN/m", on = "A-B", dir = "down" }, '
    loads += '{ force = "8 kN", at = "B", dir = "+z" }, { distributed = "9 kN/m", on = "A-B", dir = "-z" }'
    path = write(cantilever(loads, 'shape = "rectangle"\nratio = 2'))
    text = english(path)
    assert "the derivative of its square vanishes" in text and "peaks inside the member, where" in text
    # (10 − 8s)/k² + (8 − 9s)/k = 0
    assert r"^{(4)} = 1\ \text{m}" in text.partition("For this shape")[2][:200]
    tally = examine(Specimen(path, None, "en"))
    assert tally.faults == [] and tally.counts["equations"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("ratio = 2", 'ratio = 2\nh_along = "x"'),
        ("theory = 4", "theory = 3"),
        ("1.1", "1.2"),
        ("theory = 4", 'theory = 4\nround = "5 mm"'),
        ("theory = 4", 'theory = 4\nround = ["80 mm", "170 mm"]'),
        ("theory = 4", 'theory = 4\noverstress = "2 %"'),
        ('allowable = "160 МПа"', 'allowable = "160 МПа"\nallowable_shear = "40 МПа"'),
        ('"circle"', '"square"'),
        ("supports =", 'displacements = [{ at = "A", dir = "+z" }]\nsupports ='),
    ],
)
@pytest.mark.parametrize("opening", ["", 'statement = "Рассчитать брус."\n'])
def test_the_task_sheet_changes_with_every_datum(old, new, opening, write):
    texts = (case("frame-two-bars"), case("frame-two-bars", old, new))
    before, after = (english(write(opening + text), "statement") for text in texts)
    assert before != after


def test_the_answer_answers_every_task():
    answer = english(FOUR_BARS).partition("Answer")[2]
    for words in (
        "Reactions:",
        "diagrams are in Fig.~3",
        "is in compression, biaxial",
        "Displacement",
        "least material",
    ):
        assert words in answer


def test_a_rule_is_said_once_for_each_shape():
    text = english(FOUR_BARS)
    assert (text.count("Sizing member "), text.count("Sizing members "), text.count("At point~1")) == (2, 2, 1)


def test_four_bars_take_about_ten_pages(engine, run, tmp_path):
    assert run("build", FOUR_BARS, "--engine", engine)[0] == 0
    assert len(pypdf.PdfReader(tmp_path / "build" / "frame-four-bars.pdf").pages) <= 11


@pytest.mark.parametrize("seed", range(500, 512))
def test_a_tabled_rectangle_follows_its_leads_formulas(seed, write):
    """A reader's sums from the cells: the lead's formulas hold for them as they stand."""
    tail = '[material]\nallowable = "160 MPa"\n[section]\nshape = "rectangle"\nratio = 2'
    file = sopromat.load(write(random_frame(seed, 8).text(tail)))._file
    (alternative,) = file.solve(file.variant(None), True).working.alternatives
    groups = alternative.groups
    assert sum(1 + len(group.others) for group in groups) == len(alternative.designs)
    for group, design in [(one, other) for one in groups for other in one.others]:
        cells = {
            head.symbol: float(cell)
            for table in group.tables
            for own, row in table.rows
            for head, cell in zip(table.heads, row, strict=True)
            if own is design and cell is not None and not head.outcome
        }
        forces, b, h = design.danger.place.forces, cells["b"], cells["h"]
        moments = [cells.get(name, 0) for name in ("M_{z}", "M_{y}")]
        strong, weak = moments[:: -1 if group.lead.final.section.h_along_z else 1]
        assert sorted(moments) == pytest.approx(sorted((forces.Mz, forces.My)))
        corner = abs(cells.get("|N|", 0)) / (b * h) + 6 * strong / (b * h**2) + 6 * weak / (h * b**2)
        if forces.M:
            assert cells.get("σ^{(3)}", cells.get("σ")) == pytest.approx(corner)
        reduced = [cell for symbol, cell in cells.items() if "@reduced" in symbol]
        if reduced:
            assert cells["b^{@required}"] == pytest.approx((max(reduced) / 160e6) ** (1 / 3))


def test_a_displacement_across_a_plane_frame_brings_in_the_third_axis(write):
    text = cantilever(DOWN, 'shape = "circle"').replace(
        "loads =", 'displacements = [{ at = "B", dir = "+z" }]\nloads ='
    )
    assert "bending and torsion" in english(write(text))
    assert examine(Specimen(write(text), None, "ru")).faults == []


def stepped(*diameters):
    """Bars of 1 m in a row under 1 kN at the free end A: σ = 32·M/(π·d³), with M = 1, 2 and 3 kN·m."""
    tables = [
        f'[[section]]\nbars = ["{bar}"]\nshape = "circle"\nd = "{d} mm"\n'
        for bar, d in zip(("A-B", "B-C", "C-D"), diameters, strict=True)
    ]
    return f"""kind = "frame"
[scheme]
nodes = {{ A = [0, 0], B = ["1 m", 0], C = ["2 m", 0], D = ["3 m", 0] }}
bars = ["A-B", "B-C", "C-D"]
supports = [{{ type = "fixed", at = "D" }}]
loads = [{{ force = "1 kN", at = "A", dir = "down" }}]
displacements = [{{ at = "A", dir = "down" }}, {{ at = "B", dir = "up" }}, {{ at = "C", dir = "down" }}]
[material]
allowable = "160 MPa"
{"".join(tables)}"""


@pytest.mark.parametrize(
    ("diameters", "weakest", "others"),
    [
        ((50, 52, 70), "BC", []),  # 81, 145 and 89 MPa
        ((30, 45, 70), "AB", ["BC"]),  # 377, 224 and 89 MPa
    ],
)
def test_the_answer_names_the_bars_that_its_verdict_is_about(diameters, weakest, others, write):
    answer = english(write(stepped(*diameters))).partition("Answer")[2]
    assert re.findall(r"Member~\S*?([A-D]{2})\S* governs", answer) == [weakest]
    assert re.findall(r"Member~\S*?([A-D]{2})\S* also fails", answer) == others


def test_each_unit_force_has_symbols_of_its_own(write):
    path = write(stepped(50, 52, 70))
    heads = re.findall(r"((?:m|\\Omega)_\{z\d\}'* ?(?:\([^()]+\))?) ?=", english(path))
    # The paths from A, B and C to the clamp have six bars, each with a moment, its two ends and a product.
    assert len(heads) == len(set(heads)) == 6 * 4
    assert examine(Specimen(path, None, "ru")).faults == []


def test_the_table_comes_before_the_choice_of_a_section_that_needs_no_formula(write):
    step = english(write(stepped(50, 52, 70))).partition("Critical sections")[2].partition("Strength condition")[0]
    before, _, after = step.partition("The table lists")
    assert "critical" not in before and after.count("is critical") == 3


def test_a_handout_explains_its_double_arrows():
    assert "double-headed arrow" in english(ROOT / "problems" / "two-bar" / "two-bar.toml", "handout")
