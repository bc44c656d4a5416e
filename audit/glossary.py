"""The values that a solution has given to its symbols so far."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice, product

from audit.expressions import Number, Value
from audit.units import PERCENT

PI = {r"\pi": Value(math.pi)}
_MOST_READINGS = 300


class Glossary:
    """`digits` is the solution's count of significant digits."""

    def __init__(self, digits: int) -> None:
        self.digits = digits
        self.history: dict[str, list[Number]] = defaultdict(list)
        self.latest = dict(PI)

    def define(self, name: str, number: Number) -> None:
        self.history[name].append(number)
        self.latest[name] = self.value(number)

    def value(self, number: Number) -> Value:
        return Value(number.si, number.last_place(self.digits - (number.unit == PERCENT)))

    def knows(self, names: Iterable[str]) -> bool:
        return all(name in self.latest for name in names)

    def earlier_readings(self, names: Iterable[str]) -> Iterator[dict[str, Value]]:
        """W may be the required modulus, the adopted profile's or a rejected one's. A sign, once changed, stays so."""
        choices = {
            name: {abs(one.si): self.value(one) for one in self.history[name]} for name in sorted(set(names) - set(PI))
        }
        for values in islice(product(*(reversed(own.values()) for own in choices.values())), _MOST_READINGS):
            yield PI | dict(zip(choices, values, strict=True))
