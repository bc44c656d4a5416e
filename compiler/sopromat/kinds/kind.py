"""What a kind of problem tells the rest of the program."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from sopromat.source.data import Data
from sopromat.source.tables import Problem
from sopromat.worksheet import units as u
from sopromat.worksheet.units import Unit


class Mark(NamedTuple):
    """Answers whose names match `pattern`, as a person reads them. `symbol` may use the pattern's groups."""

    pattern: str
    symbol: str
    unit: Unit


_UNITS = tuple(
    Mark(f"(?:{stems})(?:_.*)?", "", unit)
    for stems, unit in {
        "R|N|Q[yz]?|F": u.KN,
        "T|M[yz]?": u.KNM,
        "sigma|tau": u.MPA,
        "A": u.CM2,
        "W|V": u.CM3,
        "I": u.CM4,
        "x|batten": u.M,
        "[zyi]|kern": u.CM,
        "phi|theta|alpha|beta": u.RAD,
        "ok|profile|lambda|n_y|k_d|panels": u.ONE,
        # What is left is a displacement or a size, perhaps under the author's own name.
        ".*": u.MM,
    }.items()
)


@dataclass(frozen=True)
class Kind:
    """`solve` writes the answers on the data's sheet, and returns the working that the kind's template prints.

    `marks` are the answers that a person marks by, in the order of a key's columns.
    """

    model: type[Problem]
    solve: Callable[[Any, Data], object]
    marks: tuple[Mark, ...]

    def mark_for(self, name: str, every: bool = False) -> tuple[int, str, Unit] | None:
        """The rank, the symbol and the unit of an answer, by its name without a section's prefix.

        With `every`, an answer that nobody marks by still gets its unit.
        """
        for rank, mark in enumerate(self.marks + (_UNITS if every else ())):
            if match := re.fullmatch(mark.pattern, name):
                return rank, match.expand(mark.symbol), mark.unit
        return None
