"""The books' worked examples and others, with answers from a separate stiffness-method solver."""

import pytest

from helpers import EXPECTED, case
from sopromat.kinds import KINDS

SOLVED = [name for name in EXPECTED if case(name).partition('kind = "')[2].partition('"')[0] in KINDS]


@pytest.mark.parametrize("name", SOLVED)
def test_answers_agree(name, answers):
    got = answers(case(name), EXPECTED[name].get("_variant"))
    for key, want in EXPECTED[name].items():
        if key == "kern":
            assert len(got[key]) == len(want)
            assert all(pytest.approx(corner, rel=2e-4, abs=1e-9) in got[key] for corner in want)
        elif not key.startswith("_"):
            assert got[key] == pytest.approx(want, rel=2e-4, abs=1e-12), key
