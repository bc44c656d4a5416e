"""Every printed line is true: its numbers give its result, and so does its formula with the values printed before."""

import math
import re
from decimal import Decimal
from itertools import pairwise

from audit.expressions import PROMISE, Expression, Number, Operation, Symbol, Value, evaluate, symbols, walk
from audit.formulas import formulas
from audit.glossary import PI, Glossary
from audit.parser import RELATION, Statement, TwoSigns, parse
from audit.statements import ORDERS, equal_groups, result_of
from audit.tally import Tally
from audit.units import DEGREE, NONE, PERCENT, RPM, Unreadable

_WRONG_SYMBOLS = "the symbols do not give the result"


class Reading:
    """What a solution has printed. `numbers` are its results, and the ordinates that it reads off its diagrams."""

    def __init__(self, tally: Tally, digits: int = 4) -> None:
        self.tally, self.glossary = tally, Glossary(digits)
        # A percentage is printed with one digit fewer than the rest.
        self.digits = digits - 1
        # The share by which a rounded coefficient may be off.
        self._rounding = 5 * 10.0 ** -min(digits, 4)
        self.numbers: list[Number] = []
        self.answer: list[tuple[str, Number]] = []
        self._equations: list[tuple[Statement, dict[str, Number]]] = []

    def read(self, text: str) -> "Reading":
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
                self._check(statement)
                self._remember(statement, in_answer)
        return self

    def _check(self, statement: Statement) -> None:
        head, groups = statement.members[0], equal_groups(statement)
        self._check_manner(statement)
        self._check_relations(groups, statement)
        for group in groups:
            self._check_numbers(group, statement)
            self._check_symbols([one for one in group if one is not head or not isinstance(one, Symbol)], statement)

    def _remember(self, statement: Statement, in_answer: bool) -> None:
        head, groups, glossary = statement.members[0], equal_groups(statement), self.glossary
        name = head.name if isinstance(head, Symbol) and not head.name.startswith(r"\sum") else ""
        printed = [member for member in statement.members if isinstance(member, Number)]
        # In "d ≥ formula = result" the result is d's least value, and the next lines call it d.
        own = groups[1] if len(groups[0]) == 1 and statement.relations[:1] == ["ge"] else groups[0]
        if in_answer:
            self.answer += [(name if number in own else "", number) for number in printed]
            return
        self.numbers += printed
        if not any(symbols(member) for member in statement.members[1:]):
            self.numbers += [node for one in statement.members[1:] for node in walk(one) if isinstance(node, Number)]
        if name and (result := result_of(own)) is not None:
            if len(groups) > 1 and own == [head, result] and (before := glossary.history[name]):
                holds = any(result.allows(one.si, self.digits) or one.allows(result.si, self.digits) for one in before)
                self.tally.check("values restated", holds, "a value changes on its way", statement.text)
            glossary.define(name, result)
            self._settle_equations(name, result)
        elif name and len(own) == 2 and isinstance(own[1], Symbol) and glossary.history[own[1].name]:
            glossary.define(name, glossary.history[own[1].name][-1])
        elif _is_equation(statement) and not glossary.knows(symbols(head)):
            known = {one: glossary.history[one][-1] for one in _unknowns(*own) if one in glossary.latest}
            self._equations.append((statement, known))

    def _check_manner(self, statement: Statement) -> None:
        """A datum may be 1, so only the formula in symbols is searched for a factor of 1."""
        formula = next((one for one in statement.members if isinstance(one, Operation)), None)
        for node in walk(formula) if formula and symbols(formula) else ():
            if isinstance(node, Operation) and node.name == "*" and Number(Decimal(1)) in node.operands:
                self.tally.fault("a factor of 1", statement.text)

    def _check_numbers(self, group: list[Expression], statement: Statement) -> None:
        for left, right in pairwise(member for member in group if not _unknowns(member)):
            if isinstance(left, Number) and isinstance(right, Number) and left.unit != NONE:
                holds = left.unit.powers == right.unit.powers and right.allows(left.si, self.digits)
                self.tally.check("unit conversions", holds, "a wrong conversion", statement.text)
                continue
            value = evaluate(left, PI, PROMISE / 2 if "approx" in statement.relations else 1e-10)
            if not isinstance(right, Number):
                holds = math.isclose(value.si, evaluate(right, PI).si, rel_tol=PROMISE)
            elif right.digits:
                holds = right.allows(value.si * _scale(left, right), self.digits)
            else:
                holds = abs(value.si) <= value.doubt
            self.tally.check("substitutions", holds, "the numbers do not give the result", statement.text)

    def _check_symbols(self, group: list[Expression], statement: Statement) -> None:
        result, in_symbols = result_of(group), list(filter(_unknowns, group))
        if result is None:
            if len(in_symbols) == 2 and symbols(in_symbols[1]) < symbols(in_symbols[0]):
                self._check_function(in_symbols[0], in_symbols[1], statement)
            return
        for formula in in_symbols:
            if self.glossary.knows(symbols(formula)):
                self._check_formula(formula, result, statement)
            elif len(group) > 2:
                self.tally.counts["formulas with a symbol whose value is in a table or a figure"] += 1

    def _check_formula(self, formula: Expression, result: Number, statement: Statement) -> None:
        def gives(known: dict[str, Value]) -> bool:
            value = evaluate(formula, known, self._rounding)
            return math.isnan(value.si) or result.allows(value.si, self.digits, value.doubt)

        known = dict(self.glossary.latest)
        if r"\pi" in symbols(formula):
            # ω = πn/30 is itself the conversion from revolutions per minute.
            speeds = {name: self.glossary.history[name][-1] for name in _unknowns(formula)}
            known |= {name: Value(float(one.digits)) for name, one in speeds.items() if one.unit == RPM}
        if not (holds := gives(known)):
            holds = any(map(gives, self.glossary.earlier_readings(symbols(formula))))
            self.tally.counts["formulas that go back to a symbol's earlier value"] += holds
        self.tally.check("formulas in symbols", holds, _WRONG_SYMBOLS, statement.text)

    def _check_function(self, formula: Expression, numbers: Expression, statement: Statement) -> None:
        """M = F x = 15 x, at two values of x. The numbers are in kN and m, or in SI."""
        if not self.glossary.knows(symbols(formula) - symbols(numbers)):
            return
        trials = [self.glossary.latest | dict.fromkeys(_unknowns(numbers), Value(x)) for x in (0.37, 1.9)]
        pairs = [(evaluate(formula, known, 1e-9), evaluate(numbers, known, self._rounding)) for known in trials]
        holds = any(
            all(abs(one.si - other.si * scale) <= one.doubt + other.doubt * scale for one, other in pairs)
            for scale in (1e3, 1)
        )
        self.tally.check("functions", holds, "the numbers are not the formula's", statement.text)

    def _settle_equations(self, name: str, result: Number) -> None:
        """An equation is checked with the first values found for its unknowns: in SI, or as they are printed."""
        for equation, numbers in list(self._equations):
            numbers.setdefault(name, result)
            numbers.setdefault(re.sub(r"\^\{\*+\}", "", name), result)
            if _unknowns(*equation.members) <= numbers.keys():
                self._equations.remove((equation, numbers))
                difference = Operation("-", tuple(equation.members))
                bare = {name: one._replace(unit=NONE) for name, one in numbers.items()}
                known = [{name: self.glossary.value(one) for name, one in own.items()} for own in (numbers, bare)]
                values = [evaluate(difference, PI | own, self._rounding) for own in known]
                holds = any(abs(value.si) <= value.doubt for value in values)
                self.tally.check("equations", holds, "an equation does not hold for its roots", equation.text)

    def _check_relations(self, groups: list[list[Expression]], statement: Statement) -> None:
        sides = [None if (result := result_of(group)) is None else result.si for group in groups]
        if sides[-1] is None and self.glossary.knows(symbols(groups[-1][0])):
            sides[-1] = evaluate(groups[-1][0], self.glossary.latest).si
        relations = [relation for relation in statement.relations if relation in ORDERS]
        for relation, (left, right) in zip(relations, pairwise(sides), strict=True):
            if left is not None and right is not None:
                order = 0 if math.isclose(left, right, rel_tol=1e-12) else -1 if left < right else 1
                self.tally.check("inequalities", order in ORDERS[relation], "a false inequality", statement.text)


def _unknowns(*expressions: Expression) -> set[str]:
    return {name for expression in expressions for name in symbols(expression)} - PI.keys()


def _is_equation(statement: Statement) -> bool:
    """A sum that equals something; h/b = k only says what k means."""
    head = statement.members[0]
    return statement.relations == ["="] and isinstance(head, Operation) and head.name in ("+", "-")


def _scale(numbers: Expression, result: Number) -> float:
    """Bare numbers give the result in the unit that is printed after it; numbers with units give it in SI."""
    nodes = list(walk(numbers))
    units = {node.unit for node in nodes if isinstance(node, Number)}
    if any(isinstance(node, Operation) and node.name.startswith("arc") for node in nodes):
        units.add(DEGREE)
    in_si = any(any(unit.powers) for unit in units) or result.unit in units & {DEGREE, PERCENT}
    return 1.0 if in_si else result.unit.factor
