"""Every file in problems/examples solves, and gives the answers that are known for it."""

import math

import pytest

import sopromat
from helpers import EXPECTED, ROOT

EXAMPLES = ROOT / "problems" / "examples"
NAMES = sorted(path.stem for path in EXAMPLES.glob("*.toml"))


def diameter_by_theory_3(*moments, allowable=160e6):
    return (32 * math.hypot(*moments) / (math.pi * allowable)) ** (1 / 3)


# The practicum's class problems in closed form. The I-beams' W and A are from its table of GOST 8239-89.
CLASS_PROBLEMS = {
    "beam-timber-rectangle": {"b_required": (1.5 * (5e3 * 4**2 / 8) / 10e6) ** (1 / 3)},
    "beam-simple-span": {"profile": "27", "sigma_max": 60e3 * 2 * 3 / 5 / 371e-6},
    "oblique-cantilever": {"b_required": ((1.5 * 12e3 * 4 + 3 * 8e3 * 2) / 160e6) ** (1 / 3)},
    "oblique-i-beam-check": {"sigma_max": 16e3 * 4**2 / 8 / 472e-6 + 5e3 * 4 / 4 / 49.9e-6, "ok": True},
    "oblique-i-beam-pick": {"profile": "24", "sigma_max": 10e3 * 2.5 / 289e-6 + 4e3 * 1 / 34.5e-6},
    "shaft-two-gears": {"d_required": diameter_by_theory_3(8e3 * 0.3, 2e3 * 0.3, 12e3 * 0.05)},
    "shaft-two-pulleys": {"d_required": diameter_by_theory_3(3 * 150 / 0.04 * 0.3, (10e3 - 5e3) * 0.03)},
    "eccentric-rectangle": {"F_allowed": 1e6 * 0.6 / (6 / 4 + 6 / 4 - 1)},
    "eccentric-i-beam": {"sigma_min": -160e3 * (1 / 72.6e-4 + 0.2 / 953e-6 + 0.04 / 86.1e-6)},
}
KNOWN = EXPECTED | CLASS_PROBLEMS
# The examples are printed in Russian, and so are their sections' names.
SECTION_NAMES = {"rect": "прямоугольное", "round": "круглое", "rolled": "прокат", "tube": "труба"}


def test_every_checked_case_and_class_problem_is_an_example():
    assert set(KNOWN) <= set(NAMES)


@pytest.mark.parametrize("name", NAMES)
def test_an_example_solves_and_agrees(name):
    known = dict(KNOWN.get(name, {}))
    got = sopromat.solve(sopromat.load(EXAMPLES / f"{name}.toml"), known.pop("_variant", None)).answers
    assert got
    assert all(passes for key, passes in got.items() if key.split(".")[-1] == "ok")
    # The catalogue's W and its I / y differ in the fourth digit.
    tolerance = 1e-3 if name == "eccentric-i-beam" else 2e-4
    for key, want in known.items():
        section, dot, rest = key.partition(".")
        key = SECTION_NAMES.get(section, section) + dot + rest
        if key == "kern":
            assert len(got[key]) == len(want)
            assert all(pytest.approx(corner, rel=tolerance, abs=1e-9) in got[key] for corner in want)
        elif isinstance(want, str | bool):
            assert got[key] == want, key
        else:
            assert got[key] == pytest.approx(want, rel=tolerance, abs=1e-12), key
