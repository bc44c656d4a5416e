"""A printed expression as a tree, and its value together with the doubt that rounding leaves in it."""

import math
from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from audit.units import NONE, Unit

# A result is true within this share of itself, or within one unit of its last digit.
PROMISE = 2e-3


class Number(NamedTuple):
    digits: Decimal
    unit: Unit = NONE

    @property
    def si(self) -> float:
        return float(self.digits) * self.unit.factor

    def last_place(self, significant: int) -> float:
        """One unit of the last digit, in SI. Trailing zeros are not printed, so 20 stands for 20,00."""
        exponent = min(int(self.digits.as_tuple().exponent), self.digits.adjusted() - significant + 1)
        return 10.0**exponent * self.unit.factor if self.digits else 0.0

    def allows(self, value: float, significant: int, doubt: float = 0.0) -> bool:
        """Whether this is a true way to print `value`."""
        return abs(value - self.si) <= max(PROMISE * abs(self.si), self.last_place(significant)) * (1 + 1e-9) + doubt


class Symbol(NamedTuple):
    name: str


class Operation(NamedTuple):
    name: str
    operands: tuple["Expression", ...]


Expression: TypeAlias = Number | Symbol | Operation


class Value(NamedTuple):
    si: float
    doubt: float = 0.0


OPERATIONS: dict[str, Callable[..., float]] = {
    "+": lambda a, b: a + b, "-": lambda a, b: a - b, "*": lambda a, b: a * b, "/": lambda a, b: a / b,
    "^": math.pow, "root": lambda a, degree: math.pow(a, 1 / degree), "negate": lambda a: -a, "abs": abs,
    "sin": math.sin, "cos": math.cos, "tg": math.tan, "tan": math.tan, "arctg": math.atan, "arctan": math.atan,
}  # fmt: skip


def walk(expression: Expression) -> Iterator[Expression]:
    yield expression
    if isinstance(expression, Operation):
        for operand in expression.operands:
            yield from walk(operand)


def symbols(expression: Expression) -> set[str]:
    return {node.name for node in walk(expression) if isinstance(node, Symbol)}


def evaluate(expression: Expression, known: Mapping[str, Value], share: float = 0.0) -> Value:
    """Each number is doubted by `share` of itself. NaN stands for a value that a calculator refuses."""
    if isinstance(expression, Number):
        return Value(expression.si, abs(expression.si) * share)
    if isinstance(expression, Symbol):
        return known[expression.name]
    operation, exact_second = OPERATIONS[expression.name], expression.name in ("^", "root")
    operands = [evaluate(one, known, 0 if exact_second and at else share) for at, one in enumerate(expression.operands)]
    values = [operand.si for operand in operands]
    try:
        result, doubt = operation(*values), 0.0
        for at, operand in enumerate(operands):
            moved = operand.si + math.copysign(operand.doubt, operand.si)
            doubt += abs(operation(*values[:at], moved, *values[at + 1 :]) - result)
    except (ArithmeticError, ValueError):
        return Value(math.nan)
    return Value(result, doubt)
