"""The books' worked examples and others, with answers from a separate stiffness-method solver."""

import pytest

from helpers import CASES, EXPECTED, case


@pytest.mark.parametrize("name", EXPECTED)
def test_answers_agree(name, answers):
    got = answers(case(name), EXPECTED[name].get("_variant"))
    for key, want in EXPECTED[name].items():
        if key == "kern":
            assert len(got[key]) == len(want)
            assert all(pytest.approx(corner, rel=2e-4, abs=1e-9) in got[key] for corner in want)
        elif isinstance(want, str | bool) and not key.startswith("_"):
            assert got[key] == want, key
        elif not key.startswith("_"):
            assert got[key] == pytest.approx(want, rel=2e-4, abs=1e-12), key


def test_no_case_draws_a_warning(run):
    assert run("check", *(CASES / f"{name}.toml" for name in EXPECTED if "variants" not in name))[::2] == (0, "")
