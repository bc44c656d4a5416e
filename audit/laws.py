"""Lines in an unknown: each form of a function is the same function, and an equation holds for its printed root."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from audit.expressions import PROMISE, Expression, Number, Operation, Symbol, Value, evaluate, symbols
from audit.glossary import PI
from audit.parser import Statement
from audit.passages import Passage
from audit.spelling import letter_of, plain
from audit.statements import equal_groups, numbers_in, result_of, values_of
from audit.tally import Tally
from audit.units import NONE

WRONG_FORM = "a function changes on its way"
WRONG_ROOT = "an equation does not hold for its root"
# The units of force and of length in which a line in an unknown may take its numbers.
_SYSTEMS = [(force, length) for force in (1, 1e3) for length in (1, 1e-2, 1e-3)]
_TRIALS = (0.037, 1.9)


def check_laws(text: Sequence[Passage], tally: Tally, digits: int = 4) -> None:
    share = 5 * 10.0 ** -min(digits, 4)
    stated = [(passage.step, one) for passage in text if passage.part == "solution" for one in passage.statements]
    meanings: dict[str, Expression] = {}
    for statement in (one for passage in text if passage.part == "task" for one in passage.statements):
        _remember(statement, meanings)
    for at, (step, statement) in enumerate(stated):
        for group in equal_groups(statement):
            if (
                result_of(group) is None
                and isinstance(group[-1], Operation)
                and len(unknowns := _unknowns(group[-1])) == 1
            ):
                _check_forms(group, min(unknowns), meanings, share, statement, tally)
        if _is_equation(statement):
            _check_root(statement, [one for own, one in stated[at + 1 :] if own == step], share, tally)
        _remember(statement, meanings)


def _unknowns(*expressions: Expression) -> set[str]:
    return {name for one in expressions for name in symbols(one)} - PI.keys()


def _remember(statement: Statement, meanings: dict[str, Expression]) -> None:
    """A symbol stands for its latest value, or for its latest function of one unknown."""
    group = equal_groups(statement)[0]
    head, result = group[0], result_of(group)
    if isinstance(head, Symbol) and len(group) > 1:
        meanings.pop(head.name, None)
        if result is not None or len(_unknowns(group[-1]) - {head.name}) == 1:
            meanings[head.name] = group[-1] if result is None else result


def _check_forms(
    group: list[Expression],
    unknown: str,
    meanings: Mapping[str, Expression],
    share: float,
    line: Statement,
    tally: Tally,
) -> None:
    for before, after in pairwise(group[isinstance(group[0], Symbol) :]):
        if _unknowns(after) != {unknown}:
            continue
        needed = _unknowns(before) - {unknown}
        if not all(name in meanings and _unknowns(meanings[name]) <= {unknown} for name in needed):
            tally.counts["functions with a symbol that has no printed value"] += 1
            continue
        holds = False
        for system in _SYSTEMS:
            trials = [PI | {unknown: Value(x)} for x in _TRIALS]
            trials = [own | {name: _in(system, meanings[name], own, share) for name in needed} for own in trials]
            pairs = [(evaluate(before, own, share), evaluate(after, own, share)) for own in trials]
            holds = holds or all(_agree(*pair) for pair in pairs)
        tally.check("forms of a function", holds, WRONG_FORM, line.text)


def _in(system: tuple[float, float], meaning: Expression, known: Mapping[str, Value], share: float) -> Value:
    if not isinstance(meaning, Number):
        return evaluate(meaning, known, share)
    size = meaning.si / math.prod(unit**power for unit, power in zip(system, meaning.unit.powers, strict=False))
    return Value(size, abs(size) * share)


def _agree(one: Value, other: Value) -> bool:
    """A root of a negative number, at a trial value, is no value in either form."""
    if math.isnan(one.si) or math.isnan(other.si):
        return math.isnan(one.si) and math.isnan(other.si)
    return abs(one.si - other.si) <= one.doubt + other.doubt + 1e-12 * abs(one.si)


def _is_equation(statement: Statement) -> bool:
    """Bare numbers and one unknown; l/3 = 2 m only gives a length its value."""
    head, units = statement.members[0], {number.unit for one in statement.members for number in numbers_in(one)}
    is_bare = isinstance(head, Operation) and head.name != "abs" and not _is_power(head) and units == {NONE}
    return statement.relations == ["="] and is_bare and len(_unknowns(*statement.members)) == 1


def _is_power(head: Operation) -> bool:
    return head.name == "^" and isinstance(head.operands[0], Symbol)


def _check_root(equation: Statement, after: Sequence[Statement], share: float, tally: Tally) -> None:
    """The root is the next value of the unknown's letter, in whichever unit the equation takes it."""
    (unknown,) = _unknowns(*equation.members)
    letter = letter_of(plain(unknown))
    root = next((number for one in after for name, number in values_of(one) if letter_of(name) == letter), None)
    if root is None:
        tally.counts["equations in an unknown with no root after them"] += 1
        return
    difference = Operation("-", tuple(equation.members))
    residuals = [evaluate(difference, PI | {unknown: one}, share) for one in _readings(root, share)]
    tally.check("roots", any(abs(one.si) <= one.doubt for one in residuals), WRONG_ROOT, equation.text)


def _readings(root: Number, share: float) -> Iterator[Value]:
    for system in _SYSTEMS:
        yield _in(system, root, PI, max(share, PROMISE / 2))
