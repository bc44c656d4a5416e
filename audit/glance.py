"""A line is true at a glance, and written as a person writes it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise

from audit.expressions import Expression, Number, Operation
from audit.parser import Statement
from audit.passages import Passage
from audit.statements import equal_groups, name_of, result_of
from audit.tally import Tally
from audit.units import NONE

SUM = "a sum does not give its last digit"
EMPTY_BOUND = "a bound of zero"


def check_glance(text: Sequence[Passage], tally: Tally) -> None:
    for statement in (one for passage in text for one in passage.statements):
        for total, result in _sums(statement):
            last_place = Decimal(1).scaleb(int(result.digits.as_tuple().exponent))
            tally.check("sums at a glance", abs(total - result.digits) * 2 <= last_place, SUM, statement.text)
        if statement.relations[:1] == ["ge"] and name_of(statement.members[0]):
            bound = result_of(equal_groups(statement)[1])
            tally.check("bounds", bound is None or bound.digits != 0, EMPTY_BOUND, statement.text)


def _sums(statement: Statement) -> Iterator[tuple[Decimal, Number]]:
    """A result of zero is the arithmetic's to judge, since it may follow ≈."""
    for group in equal_groups(statement):
        for terms, result in pairwise(group):
            is_sum = isinstance(terms, Operation) and isinstance(result, Number) and result.digits
            if is_sum and isinstance(result, Number) and (total := _total(terms)) is not None:
                yield total, result


def _total(expression: Expression) -> Decimal | None:
    """None for anything but bare numbers added and subtracted."""
    if isinstance(expression, Number):
        return expression.digits if expression.unit == NONE else None
    if not isinstance(expression, Operation) or expression.name not in ("+", "-", "negate", "abs"):
        return None
    terms = [total for total in map(_total, expression.operands) if total is not None]
    if len(terms) < len(expression.operands):
        return None
    first, last = terms[0], terms[-1]
    return {"+": first + last, "-": first - last, "negate": -first, "abs": abs(first)}[expression.name]
