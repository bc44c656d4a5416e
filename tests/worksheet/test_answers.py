"""An answer says what it is, wherever it is shown."""

import re

import openpyxl
import pytest

from audit.awkward import GENERATORS, RARER, awkward_problem
from helpers import CASES, case
from sopromat.coursework import open_file
from sopromat.errors import InputError
from sopromat.report.language import load_language

LANGUAGES = [load_language(code) for code in ("ru", "en")]


@pytest.mark.parametrize("generator", [*GENERATORS, *RARER])
def test_every_answer_has_a_symbol_and_a_meaning_in_both_languages(generator, write):
    headings = set()
    for seed in range(12):
        try:
            file = open_file(write(awkward_problem(generator, seed)))
            headings |= {answer.heading for answer in file.solve(file.variant(None)).answers}
        except InputError:
            continue
    assert headings
    for heading in headings:
        for language in LANGUAGES:
            assert language.phrases[f"answer.{heading.meaning}"]
            assert language.notation(4).plain(heading.symbol) or heading.is_text


def units_on_the_terminal(run, path):
    status, out, _ = run("solve", path)
    assert status == 0
    return dict(re.findall(r"(?m)^  (\S+) += .*?[\d\]] ?([^\d\]\n]*)$", out))


def test_angles_are_in_degrees_on_the_terminal(run):
    twist = units_on_the_terminal(run, CASES / "torsion-design.toml")
    bending = units_on_the_terminal(run, CASES / "beam-deflection.toml")
    slopes = [unit for name, unit in bending.items() if name.startswith("theta")]
    assert {twist["phi"], twist["phi_total"], twist["displacement"], *slopes} == {"°"} and slopes


def test_a_slope_at_a_hinge_times_the_rigidity(run, write):
    text = """kind = "beam"
    [scheme]
    length = "4 m"
    supports = [{ type = "fixed", at = 0 }, { type = "roller", at = "4 m" }]
    hinges = ["2 m"]
    loads = [{ force = "6 kN", at = "2 m", dir = "down" }]
    displacements = [{ name = "C", at = "2 m" }]
    """
    # The tip of a cantilever turns by F·l²/2.
    assert re.search(r"EI_theta_C_left += -12 kN·m²", run("solve", write(text))[1])


def test_a_sought_area_is_an_area_whatever_its_name(run, write):
    text = """kind = "axial"
    [scheme]
    length = "2 m"
    supports = [{ type = "fixed", at = 0 }]
    loads = [{ force = "32 kN", at = "2 m", dir = "right" }]
    [material]
    allowable = "160 MPa"
    [section]
    shape = "any"
    find = "f"
    steps = [{ to = "1 m", area = "2*f" }, { to = "2 m", area = "f" }]
    """
    assert re.search(r"(?m)^  f += 2 cm²$", run("solve", write(text))[1])


@pytest.mark.parametrize(("language", "words"), [("ru", "Реакция A"), ("en", "Reaction A")])
def test_a_workbook_says_what_each_answer_means(language, words, run, write, tmp_path):
    assert run("keys", write(case("beam-overhang")), "--to", "xlsx", "--language", language)[0] == 0
    header = openpyxl.load_workbook(tmp_path / "build" / "problem-key.xlsx").active[1]
    assert next(cell for cell in header if cell.value.startswith("RA")).comment.text.startswith(words)
