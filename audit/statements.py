"""What a printed statement says, in the terms that the checks of words and definitions share."""

from collections.abc import Iterator

from audit.expressions import Expression, Number, Operation, Symbol, symbols, walk
from audit.parser import Statement
from audit.spelling import plain

ORDERS = {"<": [-1], ">": [1], "le": [-1, 0], "ge": [0, 1], "ne": [-1, 1]}


def equal_groups(statement: Statement) -> list[list[Expression]]:
    """The members, parted at each inequality."""
    groups = [[statement.members[0]]]
    for relation, member in zip(statement.relations, statement.members[1:], strict=True):
        if relation in ORDERS:
            groups.append([])
        groups[-1].append(member)
    return groups


def result_of(group: list[Expression]) -> Number | None:
    return next((member for member in reversed(group) if isinstance(member, Number)), None)


def name_of(expression: Expression) -> str:
    """The plain name of a symbol, or of its magnitude; empty for anything else."""
    if isinstance(expression, Operation) and expression.name == "abs":
        return name_of(expression.operands[0])
    return plain(expression.name) if isinstance(expression, Symbol) else ""


def names_in(*expressions: Expression) -> set[str]:
    return {plain(name) for expression in expressions for name in symbols(expression)} - {"π"}


def numbers_in(expression: Expression) -> list[Number]:
    return [node for node in walk(expression) if isinstance(node, Number)]


def values_of(statement: Statement) -> Iterator[tuple[str, Number]]:
    """Each symbol that the statement equates with a number. In `d ≥ formula = result`, the result is d's."""
    groups = equal_groups(statement)
    if len(groups[0]) == 1 and statement.relations[:1] == ["ge"]:
        groups = [groups[0] + groups[1], *groups[2:]]
    for group in groups:
        if (name := name_of(group[0])) and (result := result_of(group)) is not None:
            yield name, result
