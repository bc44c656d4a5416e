"""What a task must say of a bar's or a shaft's sections, before any of them is found."""

import math
from typing import NamedTuple

from sopromat.mechanics.solids import Solid, property_symbol
from sopromat.source.data import Data
from sopromat.source.parts import PROFILES
from sopromat.source.scope import sought_symbol
from sopromat.source.sections import Section
from sopromat.steps import sizing
from sopromat.steps.rod_sections import Reach
from sopromat.worksheet import algebra
from sopromat.worksheet.algebra import Quantity
from sopromat.worksheet.terms import formula_of, label, symbol_of, term
from sopromat.worksheet.units import CM2, MM, ONE

# Any size will do where only a formula, or a ratio that the size cancels from, is printed.
_SOME_SIZE = 0.1


class Stated(NamedTuple):
    """A step's size or constant, under its usual `symbol`. It `clashes` if it is written with a point's letter.

    `instead` stands for the usual symbol where the author has given that to something else.
    """

    symbol: str
    value: float
    clashes: bool
    instead: str = ""

    @property
    def name(self) -> float:
        """The symbol, for the left side of an equality."""
        return term(Quantity(self.instead or self.symbol, math.nan, ONE))

    @property
    def is_named(self) -> bool:
        """Whether it has a symbol of its own, and is no formula."""
        return bool(symbol_of(self.value))

    @property
    def is_renamed(self) -> bool:
        return label(self.value) != self.symbol


def stated(symbol: str, value: float, letters: set[str]) -> Stated:
    symbols = {getattr(leaf, "symbol", "") for leaf in algebra.leaves(formula_of(value))}
    return Stated(symbol, value, bool(symbols & letters))


def open_solid(data: Data, table: Section, reach: Reach) -> Solid:
    """A step's section as the author wrote it, in terms of the size in `find`."""
    solid = sizing.solid_of(data, table, reach.step, reach.tag)
    for name, value in sizing.size_values(reach.step or table).items():
        if value.late and table.find:
            size = Quantity(sought_symbol(table.find), _SOME_SIZE, CM2 if data.is_area(table.find) else MM)
            solid.sizes[name] = data.given(value, {table.find: term(size)})
    return solid


def stated_sizes(data: Data, table: Section, reach: Reach, letters: set[str]) -> list[Stated]:
    if table.shape in PROFILES:
        return []
    solid = open_solid(data, table, reach)
    found = [stated(property_symbol(name, reach.tag), size, letters) for name, size in solid.sizes.items()]
    for at, one in enumerate(found):
        if one.is_renamed and (free := data.sheet.free(one.symbol)) != one.symbol:
            found[at] = one._replace(instead=free)
    if reach.step and reach.step.ratio and solid.ratio:
        found.append(stated(label(solid.ratio), solid.ratio, letters))
    return found
