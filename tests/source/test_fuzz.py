"""Any text gives a value or our own error."""

import math
import re
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

import sopromat
from helpers import EXPECTED, case
from sopromat.coursework import open_file
from sopromat.errors import Refusal
from sopromat.source.data import Data
from sopromat.source.roster import read_roster
from sopromat.source.scope import Scope
from sopromat.source.spelling import known_units
from sopromat.source.worked_data import WorkedData
from sopromat.worksheet import units as u

SEEDED = settings(derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck))
GIVEN = {"a": "2 м", "F": "10 кН", "n": 9, "z": 0}
PIECES = [*GIVEN, *known_units(), *"+-*/^() ,.²³⁻0129eπ[]_", "10^", "sqrt(", "sin(", "tg(", "1e18", "12", "1/", "мин"]
VALUES = st.one_of(st.text(max_size=30), st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
RAW = ["0", "-1", "1e400", "nan", "true", "[]", "[[]]", "{}", "[{}]", '""', '"?"', "1979-05-27", '"-1 м"', '"0 м"']
CELLS = ["ФИО", "шифр", "схема", "a, м", "[", "1", "1,5", "-", '"', ";", ",", "\t", "\n", "\r", " ", "sep=", "="]
SHEETS = st.one_of(st.binary(max_size=40), st.lists(st.sampled_from(CELLS), max_size=25).map("".join).map(str.encode))


def worked_out(text):
    scope = Scope(GIVEN, {}, {})
    dimension = scope.parse(text).dimension
    value = scope.read(text, u.NUMBER if dimension is None else dimension)
    return Data(scope, []).number(value), float(WorkedData(scope, []).given(value, {}))


@settings(SEEDED, max_examples=600)
@given(VALUES)
@example("1e18*" * 20 + "1")
@example("2 м^0")
def test_any_value_is_a_finite_number_or_a_refusal(text):
    try:
        fast, worked = worked_out(text)
    except Refusal as refusal:
        assert refusal.message and refusal.mend
    else:
        assert math.isfinite(fast) and fast == pytest.approx(worked, rel=1e-6, abs=1e-6)


ARITHMETIC = st.recursive(
    st.integers(1, 99).map(str) | st.floats(0.1, 99).map("{:.2f}".format),
    lambda inner: (
        st.tuples(inner, st.sampled_from([" + ", " - ", "*", "/"]), inner).map("".join)
        | inner.map("({})".format)
        | inner.map("(-{})".format)
    ),
    max_leaves=6,
)


@settings(SEEDED, max_examples=150)
@given(ARITHMETIC)
def test_arithmetic_agrees_with_pythons(text):
    with suppress(ZeroDivisionError):
        assert eval(text) == pytest.approx(worked_out(text.replace(".", ","))[0], rel=1e-9, abs=1e-9)


def is_solved_or_refused(path):
    try:
        file = open_file(path)
        faults = file.warnings
        assert file.solve(file.variant(None)).answers
    except sopromat.InputError as error:
        faults = error.faults
        assert faults
    return all(fault.file and fault.message and fault.mend for fault in faults)


@settings(SEEDED, max_examples=400)
@given(st.sampled_from(list(EXPECTED)), st.integers(0, 200), st.sampled_from(RAW))
def test_any_value_in_any_field_is_solved_or_refused(write, name, index, raw):
    text = case(name)
    spots = list(re.finditer(r'"[^"]*"|\{[^{}\n]*\}|(?<== )(?:\[[^\[\]]*\]|[\w.]+)', text)) + list(
        re.finditer(r'"[^"]*"', text)
    )
    spot = spots[index % len(spots)]
    assert is_solved_or_refused(write(text[: spot.start()] + raw + text[spot.end() :]))


@settings(SEEDED, max_examples=200)
@given(
    st.sampled_from(list(EXPECTED)), st.integers(0, 2000), st.integers(0, 40), st.text("\"'[]{}=,.#\\\n м1", max_size=3)
)
def test_any_damage_to_a_file_is_solved_or_refused(write, name, start, length, inserted):
    text = case(name)
    start %= len(text)
    assert is_solved_or_refused(write(text[:start] + inserted + text[start + length :]))


@settings(SEEDED, max_examples=200)
@given(SHEETS)
def test_any_sheet_is_read_or_refused(write, tmp_path, content):
    (tmp_path / "sheet.csv").write_bytes(content)
    assert is_solved_or_refused(write(case("beam-overhang") + '[variants]\nfile = "sheet.csv"'))
    with suppress(sopromat.InputError):
        roster = read_roster(tmp_path / "sheet.csv")
        assert (roster.entries or roster.faults) and all(entry.name for entry in roster.entries)
