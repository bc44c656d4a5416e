"""Every printed line is true: its numbers give its result, and so does its formula with the values printed before."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise

from audit.expressions import PROMISE, Expression, Number, Operation, Symbol, Value, evaluate, symbols, walk
from audit.formulas import formulas
from audit.parser import RELATION, Statement, TwoSigns, parse
from audit.tally import Tally
from audit.units import DEGREE, NONE, PERCENT, Unreadable

_PI = {r"\pi": Value(math.pi)}


@dataclass
class Reading:
    """What a solution has printed. `digits` is its count of significant digits."""

    tally: Tally
    digits: int = 4
    numbers: list[Number] = field(default_factory=list)
    working: dict[str, list[Number]] = field(default_factory=lambda: defaultdict(list))
    answer: list[tuple[str, Number]] = field(default_factory=list)
    _known: dict[str, Value] = field(default_factory=_PI.copy)
    _equations: list[Statement] = field(default_factory=list)
    _earlier: list[dict[str, Value]] = field(default_factory=list)

    def read(self, text: str) -> "Reading":
        """Alternative sections have the same symbols, each under its own heading, and a comparison uses them all."""
        for part in text.split(r"\subsection*"):
            self._read_part(part)
            self._earlier.append(dict(self._known))
        return self

    def _read_part(self, text: str) -> None:
        for latex, in_answer in formulas(text, self.tally):
            asserts = bool(re.search(RELATION, latex))
            try:
                statements = parse(latex)
            except Unreadable as reason:
                if asserts:
                    self.tally.counts["formulas not read"] += 1
                    self.tally.fault("two signs" if isinstance(reason, TwoSigns) else "not read", f"{reason}: {latex}")
                continue
            self.tally.counts["formulas read"] += asserts
            for statement in statements:
                self._statement(statement, in_answer)

    def _statement(self, statement: Statement, in_answer: bool) -> None:
        head, groups = statement.members[0], _equal_groups(statement)
        name = head.name if isinstance(head, Symbol) else ""
        printed = [member for member in statement.members if isinstance(member, Number)]
        # In "d ≥ formula = result" the result is d's least value, and the next lines call it d.
        defines = groups[1] if name and len(groups[0]) == 1 and statement.relations[:1] == ["ge"] else groups[0]
        restates = len(groups) > 1 and defines is groups[0] and len(defines) == 2
        self._check_style(statement)
        for group in groups:
            self._check_numbers(group, statement)
            # A value from a table or a diagram may come under a symbol that an earlier trial used.
            self._check_symbols([one for one in group if one is not head or not name], statement)
        self._check_relations(groups, statement)
        if in_answer:
            self.answer += [(name if number in defines else "", number) for number in printed]
            return
        self.numbers += printed
        if name and (result := _result(defines)) is not None and not name.startswith(r"\sum"):
            if restates and name in self.working:
                holds = any(self._same(result, earlier) for earlier in self.working[name])
                self.tally.check("values restated", holds, "a value changes on its way", statement.text)
            self.working[name].append(result)
            self._known[name] = Value(result.si, result.last_place(self.digits - (result.unit == PERCENT)))
            self._settle_equations()
        elif name and len(groups) == 1 and len(statement.members) > 1:
            self._define_by_formula(name, statement.members[1:])
        elif not name and statement.relations == ["="] and printed and symbols(head) - self._known.keys():
            self._equations.append(statement)

    def _define_by_formula(self, name: str, members: list[Expression]) -> None:
        self._known.pop(name, None)
        if isinstance(members[-1], Symbol) and members[-1].name in self._known:
            self._known[name] = self._known[members[-1].name]
            self.working[name] += self.working[members[-1].name][-1:]

    def _same(self, one: Number, other: Number) -> bool:
        return one.allows(other.si, self.digits - 1) or other.allows(one.si, self.digits - 1)

    def _check_style(self, statement: Statement) -> None:
        """A datum may be 1, so only the formula in symbols is searched for a factor of 1."""
        formula = next((one for one in statement.members if isinstance(one, Operation)), None)
        for node in walk(formula) if formula and symbols(formula) else ():
            if isinstance(node, Operation) and node.name == "*" and Number(Decimal(1)) in node.operands:
                self.tally.fault("a factor of 1", statement.text)

    def _check_numbers(self, group: list[Expression], statement: Statement) -> None:
        closed = [member for member in group if not symbols(member) - _PI.keys()]
        for left, right in pairwise(closed):
            if isinstance(left, Number) and isinstance(right, Number) and left.unit != NONE:
                holds = left.unit.powers == right.unit.powers and right.allows(left.si, self.digits - 1)
                self.tally.check("unit conversions", holds, "a wrong conversion", statement.text)
                continue
            value = evaluate(left, _PI, PROMISE / 2 if "approx" in statement.relations else 1e-10)
            if not isinstance(right, Number):
                holds = math.isclose(value.si, evaluate(right, _PI).si, rel_tol=PROMISE)
            elif right.digits:
                holds = right.allows(value.si * _scale(left, right), self.digits - 1)
            else:
                holds = abs(value.si) <= value.doubt
            self.tally.check("substitutions", holds, "the numbers do not give the result", statement.text)

    def _check_symbols(self, group: list[Expression], statement: Statement) -> None:
        result, formulas = _result(group), [member for member in group if symbols(member) - _PI.keys()]
        if result is None:
            if len(formulas) == 2 and symbols(formulas[1]) < symbols(formulas[0]):
                self._check_function(formulas[0], formulas[1], statement)
            return
        for formula in formulas:
            if symbols(formula) <= self._known.keys():
                self._check_formula(formula, result, statement)
            elif len(group) > 2:
                self.tally.counts["formulas with a symbol whose value is in a table or a figure"] += 1

    def _check_formula(self, formula: Expression, result: Number, statement: Statement) -> None:
        values = (evaluate(formula, self._known | then, PROMISE / 4) for then in ({}, *self._earlier[2:]))
        holds = any(math.isnan(one.si) or result.allows(one.si, self.digits - 1, one.doubt) for one in values)
        self.tally.check("formulas in symbols", holds, "the symbols do not give the result", statement.text)

    def _check_function(self, formula: Expression, numbers: Expression, statement: Statement) -> None:
        """M = F x = 15 x, at two values of x. The numbers are in kN and m, or in SI."""
        if not symbols(formula) - symbols(numbers) <= self._known.keys():
            return
        trials = [self._known | dict.fromkeys(symbols(numbers) - _PI.keys(), Value(x)) for x in (0.37, 1.9)]
        pairs = [(evaluate(formula, known, 1e-9), evaluate(numbers, known, PROMISE / 4)) for known in trials]
        holds = any(
            all(abs(one.si - other.si * scale) <= one.doubt + other.doubt * scale for one, other in pairs)
            for scale in (1e3, 1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-8)
        )
        self.tally.check("functions", holds, "the numbers are not the formula's", statement.text)

    def _settle_equations(self) -> None:
        """An equation of equilibrium is checked once its unknowns have been found."""
        for equation in [one for one in self._equations if symbols(one.members[0]) <= self._known.keys()]:
            self._equations.remove(equation)
            if isinstance(result := equation.members[1], Number) and len(symbols(equation.members[0])) > 1:
                self._check_formula(equation.members[0], result, equation)

    def _check_relations(self, groups: list[list[Expression]], statement: Statement) -> None:
        sides = [None if (result := _result(group)) is None else result.si for group in groups]
        last = groups[-1][0]
        if sides[-1] is None and symbols(last) <= self._known.keys():
            sides[-1] = evaluate(last, self._known).si
        relations = [relation for relation in statement.relations if relation not in ("=", "approx")]
        for relation, (left, right) in zip(relations, pairwise(sides), strict=True):
            if left is not None and right is not None:
                order = 0 if math.isclose(left, right, rel_tol=1e-12) else -1 if left < right else 1
                holds = order in {"<": [-1], ">": [1], "le": [-1, 0], "ge": [0, 1], "ne": [-1, 1]}[relation]
                self.tally.check("inequalities", holds, "a false inequality", statement.text)


def _equal_groups(statement: Statement) -> list[list[Expression]]:
    groups = [[statement.members[0]]]
    for relation, member in zip(statement.relations, statement.members[1:], strict=True):
        if relation in ("=", "approx"):
            groups[-1].append(member)
        else:
            groups.append([member])
    return groups


def _result(group: list[Expression]) -> Number | None:
    return next((member for member in reversed(group) if isinstance(member, Number)), None)


def _scale(numbers: Expression, result: Number) -> float:
    """Bare numbers give the result in the unit that is printed after it; numbers with units give it in SI."""
    nodes = list(walk(numbers))
    units = {node.unit for node in nodes if isinstance(node, Number)}
    if result.unit == DEGREE and any(isinstance(node, Operation) and node.name.startswith("arc") for node in nodes):
        return 1.0
    has_own_unit = any(any(unit.powers) for unit in units) or (
        result.unit in (DEGREE, PERCENT) and result.unit in units
    )
    return 1.0 if has_own_unit else result.unit.factor
