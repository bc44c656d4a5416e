"""An arrow against its terms: the sign that the drawing would give a term is the sign with which it is printed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from audit.drawn.loads import Load
from audit.drawn.shapes import sign
from audit.drawn.text import Printed, calculate, names, terms
from audit.expressions import Expression
from audit.tally import Tally

AGAINST_TERM = "an arrow points against its term"


@dataclass
class Judge:
    """`place` is where the figure stands in the text."""

    printed: Printed
    tally: Tally
    figure: str
    place: int
    missed: list[str]

    def compare(
        self, loads: Sequence[Load], expected: Callable[[Load], int | None], side: Expression, place: int, text: str
    ) -> None:
        """`expected` is 0 for a load that has no term here, and None where the drawing alone does not tell its sign."""
        for name in sorted(names(side) & {load.name for load in loads}):
            signs = [(load, expected(load)) for load in loads if load.name == name]
            signs = [(load, own and own * self._sense(load)) for load, own in signs]
            drawn, printed = {own for _, own in signs} - {0}, self.term_sign(side, name, place)
            # Loads that share a symbol and pull different ways are left to the other equations.
            if printed and None not in drawn and len(drawn) < 2:
                for load, own in signs:
                    if own or not drawn:
                        self.record(load, own == printed, AGAINST_TERM, text)

    def record(self, load: Load, holds: bool, rule: str, against: str) -> None:
        """An arrow is blamed once."""
        if not holds and all(load.verdicts):
            self.tally.fault(rule, f"{load} in {self.figure}: {against}")
        load.verdicts.append(holds)

    def term_sign(self, side: Expression, name: str, place: int) -> int:
        """Of all the terms in a symbol together, with its value put in. An internal force is drawn as positive."""
        own = [(way, term) for way, term in terms(side) if name in names(term)]
        wanted = {one for _, term in own for one in names(term)} - {name}
        known = {one: value.si for one, value in self.printed.values(wanted, place).items()}
        known |= {
            one.variable: one.length / 2
            for one in self.printed.reaches
            if one.place <= place and one.variable in wanted
        }
        if not wanted <= known.keys():
            return 0
        parts = [
            way * float(calculate(term, known | {name: 1.0}) - calculate(term, known | {name: 0.0}))
            for way, term in own
        ]
        number = None if self.is_internal(name) else self.printed.number(name, place)
        return sign(sum(parts), 1e-6 * sum(map(abs, parts))) * (-1 if number and number.digits < 0 else 1)

    def is_internal(self, name: str) -> bool:
        return self.printed.is_internal(name)

    def _sense(self, load: Load) -> int:
        """−1 for an unknown that is drawn as it was assumed, before it is found to be negative."""
        if self.is_internal(load.name) or not self.is_assumed(load):
            return 1
        number = self.printed.number(load.name, self.place)
        return -1 if number and number.digits < 0 else 1

    def is_assumed(self, load: Load) -> bool:
        has_size = load.label is not None and load.label.number is not None
        return not has_size and not self.printed.is_found(load.name, self.place)

    def power(self, name: str) -> float | None:
        return self.printed.power(name, self.place)

    def miss(self, what: str, detail: str) -> None:
        self.tally.counts[f"{what} not matched with the text"] += 1
        self.missed.append(f"{detail} in {self.figure}")
