"""A step gathers the lines of its own scope."""

import pytest

from sopromat.worksheet.sheet import Sheet, WorkedSheet
from sopromat.worksheet.terms import symbol_of
from sopromat.worksheet.units import ONE


def test_a_line_belongs_to_the_innermost_open_step():
    sheet = WorkedSheet()
    sheet.know("a", 1, ONE)
    with sheet.step() as outer:
        b = sheet.know("b", 2, ONE)
        with sheet.step() as inner:
            sheet.let("c", b * 2, ONE)
        sheet.let("d", b * 3, ONE)
    sheet.know("e", 5, ONE)
    assert [list(map(symbol_of, lines)) for lines in (outer, inner, outer.derived)] == [["b", "d"], ["c"], ["d"]]


def test_a_step_that_fails_is_closed():
    sheet = WorkedSheet()
    with pytest.raises(ZeroDivisionError), sheet.step() as failed:
        sheet.let("a", 1 / 0, ONE)
    sheet.know("b", 2, ONE)
    assert failed == []


def test_a_key_keeps_no_lines():
    sheet = Sheet()
    with sheet.step() as lines:
        assert sheet.let("a", 2.0, ONE) == 2
    assert lines == []
