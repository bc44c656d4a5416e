"""The practicum and the two-bar coursework: their tables against the books, and our schemes against the text."""

import math
import random
import re
import tomllib
from functools import cache
from itertools import product

import pytest

import sopromat
from helpers import ROOT
from sopromat.coursework import open_file
from sopromat.survey import solve_rows

PRACTICUM = ROOT / "problems" / "practicum"
DIGITS = "1234567890"
SCHEMES = "1 2 3 4 5 6 7 8 9 10"
SAMPLES = 30

# Typed from the books by columns, where the files go by rows: the Roman numeral, the heading, and rows 1…9, 0.
TABLE_3 = [
    ("I", "scheme", SCHEMES),
    ("II", "a, м", "1,0 1,2 1,4 1,3 1,1 1,6 1,5 2,0 1,9 1,8"),
    ("II", "b, м", "0,8 0,9 1,0 1,1 1,4 1,3 1,2 0,7 0,6 1,5"),
    ("II", "c, м", "2,0 1,8 1,6 1,4 1,7 1,9 1,5 1,1 1,2 1,0"),
    ("III", "F, кН", "15 17 19 10 12 14 16 13 18 20"),
    ("III", "M, кН·м", "10 12 14 16 18 20 12 16 14 18"),
    ("IV", "q, кН/м", "30 28 26 24 22 20 32 20 34 36"),
]
TABLES = {
    "1-1-axial": [
        ("I", "scheme", SCHEMES),
        ("II", "a, м", "0,5 0,4 0,3 0,2 0,4 0,5 0,6 0,7 0,8 0,3"),
        ("II", "b, м", "1,0 0,9 0,8 0,7 0,6 0,4 0,3 0,2 0,4 0,6"),
        ("II", "c, м", "0,4 0,2 0,5 0,6 0,3 0,8 0,9 0,4 0,6 0,5"),
        ("III", "F1, кН", "32 16 24 18 26 36 25 12 30 27"),
        ("III", "F2, кН", "14 20 18 30 12 14 15 28 15 10"),
        ("IV", "F3, кН", "28 12 40 24 14 26 36 20 28 18"),
        ("IV", "[σ], МПа", "120 140 160 100 150 120 130 140 150 160"),
    ],
    "1-2-torsion": [
        ("I", "scheme", SCHEMES),
        ("II", "M1, кН·м", "0 0,8 1,2 1,4 0 1,6 0,9 1,2 0 0,6"),
        ("II", "M2, кН·м", "1,2 0 1,5 0,8 0,7 0 1,1 0,8 1,9 0"),
        ("II", "M3, кН·м", "2,0 1,2 0 1,6 1,5 1,2 0 1,3 1,2 1,1"),
        ("II", "M4, кН·м", "1,6 1,6 0,7 0 1,2 1,4 1,4 0 1,1 1,5"),
        ("III", "a, м", "0,22 0,19 0,18 0,15 0,16 0,25 0,14 0,18 0,12 0,15"),
        ("III", "b, м", "0,16 0,14 0,20 0,24 0,18 0,16 0,15 0,24 0,14 0,18"),
        ("III", "c, м", "0,14 0,20 0,12 0,16 0,25 0,18 0,22 0,15 0,16 0,20"),
        ("IV", "[τ], МПа", "40 50 65 60 35 40 45 50 55 30"),
    ],
    "1-3a-beam": TABLE_3,
    "1-3b-cantilever": TABLE_3,
    "1-4-section": [
        ("I", "scheme", SCHEMES),
        ("II", "a, мм", "60 45 50 40 36 54 48 64 42 56"),
        ("III", "b, мм", "46 52 56 38 54 45 50 35 60 40"),
        ("IV", "c, мм", "80 70 96 84 50 90 65 90 75 60"),
    ],
    "2-1-oblique": [
        ("I", "scheme", SCHEMES),
        ("II", "a, м", "1,2 1,4 1,5 1,0 0,8 1,6 1,2 1,5 1,4 1,0"),
        ("II", "c, м", "1,5 1,8 2,0 1,4 1,2 1,6 1,0 1,5 1,6 1,4"),
        ("III", "k", "1,5 1,8 2,0 1,6 2,2 0,75 0,5 2,5 0,6 0,8"),
        ("III", "F, кН", "8 12 10 16 14 18 20 24 15 12"),
        ("IV", "q, кН/м", "18 20 12 8 6 4 10 9 12 8"),
        ("IV", "M, кН·м", "12 24 9 10 12 18 8 6 16 15"),
    ],
    "2-2-shaft": [
        ("I", "scheme", SCHEMES),
        ("II", "P, кВт", "8 10 12 14 16 18 20 22 24 26"),
        ("II", "n, об/мин", "120 140 200 180 230 320 300 350 420 440"),
        ("III", "D1, мм", "180 200 240 300 360 400 420 340 220 260"),
        ("III", "D2, мм", "80 100 160 180 200 220 280 200 120 140"),
        ("IV", "a, м", "0,3 0,4 0,2 0,3 0,2 0,3 0,2 0,3 0,3 0,4"),
        ("IV", "b, м", "0,2 0,3 0,3 0,2 0,4 0,2 0,3 0,2 0,4 0,3"),
        ("IV", "c, м", "0,2 0,2 0,3 0,4 0,4 0,3 0,4 0,3 0,2 0,4"),
        ("IV", "[σ], МПа", "80 100 120 60 90 120 80 60 70 100"),
    ],
    "2-3-impact": [
        ("I", "P, Н", "220 180 150 210 160 240 250 170 190 200"),
        ("II", "h, м", "0,2 0,3 0,4 0,5 0,6 0,25 0,35 0,45 0,55 0,36"),
        ("III", "l, м", "2,5 2,8 3,0 3,2 3,4 3,6 3,8 2,6 2,7 3,5"),
        ("IV", "[σ], МПа", "180 160 150 170 200 180 150 160 170 140"),
    ],
    "two-bar": [
        (None, "scheme", SCHEMES + " 1 2 3 4"),
        (None, "a, м", "2 2,5 1,6 1,2 1,3 2 2,5 1,5 1,2 2,2 1,8 2,4 1,4 1,6"),
        (None, "b, м", "1,5 1,3 2 1,5 2,2 2 1 2,5 2 1,3 2,0 1,8 1,5 2,1"),
        (None, "P_z, кН", "25 15 - 12 - - - 14 20 25 20 18 - 10"),
        (None, "P_y, кН", "- - - - 20 12 15 - - 16 - - - -"),
        (None, "P_x, кН", "- 20 25 32 15 18 28 - 20 - - 30 10 15"),
        (None, "M1, кН·м", "20 30 40 - - 30 - 15 - - 10 20 30 -"),
        (None, "M2, кН·м", "35 - 35 20 25 - 12 18 - 32 40 - 17 15"),
    ],
}
TASKS = [name for name in TABLES if name != "two-bar"]
WITH_SCHEMES = [name for name in TABLES if name != "2-3-impact"]


def path_of(name):
    return ROOT / "problems" / "two-bar" / "two-bar.toml" if name == "two-bar" else PRACTICUM / f"{name}.toml"


@cache
def written(name):
    return tomllib.loads(path_of(name).read_text("utf-8"))


@cache
def loaded(name):
    return sopromat.load(path_of(name))


def solved(name, code):
    return sopromat.solve(loaded(name), code).answers


def cells(figures):
    return [figure if figure == "-" else float(figure.replace(",", ".")) for figure in figures.split()]


def name_in(heading):
    return heading.partition(",")[0]


def sample(name):
    """The same count of codes for each first digit, which is the scheme's."""
    if name == "two-bar":
        return [str(row) for row in range(1, 15)]
    rng = random.Random(name)
    return [f"{digit}{rest:03}" for digit in DIGITS for rest in rng.sample(range(1000), SAMPLES)]


@pytest.mark.parametrize("name", TABLES)
def test_the_table_is_the_books(name):
    variants = written(name)["variants"]
    assert list(variants["rows"]) == (sample(name) if name == "two-bar" else list(DIGITS))
    assert variants["columns"] == [heading for _, heading, _ in TABLES[name]]
    columns = [list(column) for column in zip(*variants["rows"].values(), strict=True)]
    assert columns == [cells(figures) for _, _, figures in TABLES[name]]


@pytest.mark.parametrize("name", TASKS)
def test_digits_pick_the_columns_under_their_roman_numerals(name):
    assert written(name)["variants"]["code"] == [
        [name_in(heading) for numeral, heading, _ in TABLES[name] if numeral == digit]
        for digit in ("I", "II", "III", "IV")
    ]


def test_the_coursework_binds_every_task_in_the_books_order():
    assert [problem.path.stem for problem in open_file(path_of("coursework")).problems] == TASKS


def test_every_file_says_that_its_schemes_are_ours():
    assert len({written(name)["notice"] for name in (*WITH_SCHEMES, "coursework")}) == 1
    assert written("2-3-impact")["notice"]


@pytest.mark.parametrize("name", TABLES)
def test_sampled_variants_solve_without_a_remark(name):
    rows = list(solve_rows(open_file(path_of(name)), sample(name)))
    assert {row.variant.code: row.note for row in rows if row.note} == {}
    assert {dict(zip(row.names, row.cells, strict=True)).get("ok", "true") for row in rows} == {"true"}


@pytest.mark.parametrize("name", WITH_SCHEMES)
def test_a_scheme_uses_just_the_columns_that_its_row_gives(name):
    file = written(name)
    names = [name_in(heading) for heading in file["variants"]["columns"][1:]]
    for scheme, *row in file["variants"]["rows"].values():
        values = re.findall(
            r"'([^']*)'(?!:)[,\]}]", str([file["schemes"][str(scheme)], file.get("section"), file.get("material")])
        )
        used = {word for value in values for word in re.findall(r"\[\w\]|[A-Za-z]\w*", value)}
        assert used & set(names) == {column for column, cell in zip(names, row, strict=True) if cell != "-"}, scheme


@pytest.mark.parametrize("name", WITH_SCHEMES)
def test_schemes_differ_by_more_than_signs(name):
    codes = SCHEMES.split() if name == "two-bar" else [f"{digit}835" for digit in DIGITS]

    def sizes(answers):
        flat = [one for value in answers.values() for one in (value if isinstance(value, list) else [value])]
        return tuple(sorted(f"{abs(one):.6g}" for one in flat if isinstance(one, float)))

    assert len({sizes(solved(name, code)) for code in codes}) == 10


def test_the_bar_is_clamped_on_the_left():
    for scheme in written("1-1-axial")["schemes"].values():
        assert scheme["supports"] == [{"type": "fixed", "at": 0}]


@pytest.mark.parametrize("row", DIGITS)
def test_whichever_moment_is_zero_the_shafts_differ_and_need_their_unknown_one(row):
    shafts = [solved("1-2-torsion", f"{scheme}{row}11") for scheme in DIGITS]
    assert all(shaft["M_0"] for shaft in shafts)
    assert len({tuple(map(abs, shaft["T"])) for shaft in shafts}) == 10


def test_every_steel_beam_has_two_supports_and_an_overhang():
    for scheme in written("1-3a-beam")["schemes"].values():
        assert [support["type"] for support in scheme["supports"]] == ["pin", "roller"]
        assert [support["at"] for support in scheme["supports"]] != [0, scheme["length"]]


def test_every_timber_beam_is_a_cantilever():
    for scheme in written("1-3b-cantilever")["schemes"].values():
        assert scheme["supports"] in ([{"type": "fixed", "at": end}] for end in (0, scheme["length"]))


def test_sections_are_symmetric_and_their_holes_fit_at_the_extreme_sizes():
    areas = [
        lambda a, b, c: a * c + 3 * a * b,
        lambda a, b, c: 2 * a * c + math.pi * a**2 / 2 - math.pi * b**2 / 4,
        lambda a, b, c: 3 * a * b + a * c,
        lambda a, b, c: 3 * a * b + a * c,
        lambda a, b, c: 2.5 * a * b + a * c,
        lambda a, b, c: 2 * a * b + 3 * a * c,
        lambda a, b, c: (2 * a + b) * (b + 1.5 * c) - math.pi * b**2 / 4,
        lambda a, b, c: 2 * a * (b + 2 * c) - math.pi * b**2 / 4,
        lambda a, b, c: 3 * a * c + a * b,
        lambda a, b, c: 3 * a * b + a * c + math.pi * a**2 / 2,
    ]
    columns = [sorted(zip(cells(figures), DIGITS, strict=True)) for _, _, figures in TABLES["1-4-section"][1:]]
    for scheme, area in zip(DIGITS, areas, strict=True):
        for corner in product(*((column[0], column[-1]) for column in columns)):
            sizes, digits = zip(*corner, strict=True)
            got = solved("1-4-section", scheme + "".join(digits))
            assert got["A"] == pytest.approx(area(*sizes) * 1e-6)
            assert (got["I_zy"], got["y_C" if scheme == "9" else "z_C"]) == (0, 0)


def test_oblique_beams_bend_in_both_planes_at_the_dangerous_section():
    for code in sample("2-1-oblique"):
        got = solved("2-1-oblique", code)
        assert min(got["M_z"], got["M_y"]) > 1, code


@pytest.mark.parametrize("number", range(1, 11))
def test_belts_and_gears_act_as_the_text_says(number):
    ways = {"up": (1, 0), "down": (-1, 0), "+z": (0, 1), "-z": (0, -1)}
    pulley, gear = written("2-2-shaft")["schemes"][str(number)]["wheels"]
    assert (pulley["pull"] in ("+z", "-z")) == (number <= 5)
    assert (gear["tangential"] in ("up", "down")) == (number <= 5 or number == 10)
    # The teeth mesh opposite the radial force, and there the tangential force must resist the pulley's torque.
    (y, z), (force_y, force_z) = (-part for part in ways[gear["radial"]]), ways[gear["tangential"]]
    assert (pulley["role"], y * force_z - z * force_y) == ("input", -1)


@pytest.mark.parametrize("row", sample("two-bar"))
def test_both_bars_are_under_combined_loading(row):
    got = solved("two-bar", row)
    assert sum(bool(got[f"AB.{force}_right"]) for force in ("N", "T", "Mz", "My")) >= 2
    assert min(got["BC.T"], got["BC.M"]) > 1
