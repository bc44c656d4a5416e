"""A problem file being made up at random, with the values that make a solution awkward."""

import json
import random
import re
from collections.abc import Mapping
from itertools import accumulate, chain, count
from typing import Any, TypeAlias

Table: TypeAlias = dict[str, Any]


class Draft:
    """Each draft has its own habits: literal values or names, and how far apart its values lie."""

    def __init__(self, kind: str, seed: int) -> None:
        self.dice = random.Random(f"{kind} {seed}")
        # Rarer habits throw their own dice, so that a seed keeps the rest of its problem.
        self.aside = random.Random(f"{kind} {seed} aside")
        self.sought_names: tuple[str, ...] = ()
        self.given: dict[str, str] = {}
        self.spare_names: list[str] = []
        self.signed = False
        self.literal, self.scattered, self.crowded = self.chance(0.3), self.chance(0.3), self.chance(0.25)

    def chance(self, share: float) -> bool:
        return self.dice.random() < share

    def pick(self, *options: Any) -> Any:
        return self.dice.choice(options)

    def number(self, low: float, high: float) -> float:
        return float(f"{self.dice.uniform(low, high):.{self.pick(1, 2, 2, 3)}g}")

    def value(self, stem: str, number: float, unit: str) -> str:
        quantity = f"{number:.9g} {unit}"
        if self.literal:
            return quantity
        numbered = (f"{stem}{number}" for number in count(1))
        name = next(
            name for name in chain(self.spare_names if stem in "aFMq" else (), numbered) if name not in self.given
        )
        self.given[name] = quantity
        return name

    def sought(self, usual: str) -> str:
        """The name of a size to be found."""
        name = self.aside.choice([usual, *self.sought_names])
        return name + "0" * (name in self.given)

    def load(self, stem: str, unit: str, size: float = 30) -> str:
        """In a scattered draft, loads are up to a thousand times apart."""
        number = self.number(size / 10, size) * (self.pick(0.001, 1, 1) if self.scattered else 1)
        return self.value(stem, number * (self.pick(1, 1, -1, -1, 0) if self.signed and stem in "FMq" else 1), unit)

    def stations(self, fewest: int = 1, most: int = 5, size: float = 3) -> list[str]:
        """The points along a member. One segment may be a hundred times shorter than the rest."""
        lengths = [self.number(size / 5, size) for _ in range(self.dice.randint(fewest, most))]
        if len(lengths) > 1 and self.chance(0.35):
            lengths[self.dice.randrange(len(lengths))] /= 100
        if self.literal:
            return ["0", *(f"{position:.9g} m" for position in accumulate(lengths))]
        return ["0", *accumulate((self.value("a", length, "m") for length in lengths), lambda a, b: f"{a} + {b}")]

    def places(self, stations: list[str], most: int = 4) -> list[str]:
        """Where point loads act. A crowded draft puts several at one point."""
        places = self.dice.choices(stations, k=self.dice.randint(1, most))
        return places + places[:1] * self.dice.randint(2, 3) if self.crowded else places

    def stretch(self, stations: list[str]) -> Table:
        start, end = sorted(self.dice.sample(range(len(stations)), 2))
        return {"from": stations[start], "to": stations[end]}

    def spread(self, stations: list[str], unit: str, *directions: str, size: float = 20) -> Table:
        """A distributed load: uniform, a triangle either way, or a trapezium."""
        first, shape = self.load("q", unit, size), self.pick("uniform", "uniform", "rising", "falling", "trapezium")
        values = {"uniform": first, "rising": ["0", first], "falling": [first, "0"]}.get(shape)
        values = values or [first, self.load("q", unit, size)]
        return {"distributed": values, **self.stretch(stations), "dir": self.pick(*directions)}

    def text(self, kind: str, tables: Table) -> str:
        lines = [f'kind = "{kind}"']
        for name, own in {"given": self.given, **tables}.items():
            for table in own if isinstance(own, list) else filter(None, [own]):
                lines += ["", f"[[{name}]]" if isinstance(own, list) else f"[{name}]"]
                lines += [f"{key} = {toml(value)}" for key, value in table.items()]
        return "\n".join(lines) + "\n"


def toml(value: object) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{_key(key)} = {toml(one)}" for key, one in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def _key(name: str) -> str:
    return name if re.fullmatch(r"[\w-]+", name, re.ASCII) else toml(name)
