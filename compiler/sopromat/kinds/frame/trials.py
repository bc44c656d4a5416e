"""The equation behind a size that is found by trial: the stress, spelt out in that size, meets its limit."""

import math
from dataclasses import dataclass

from sopromat.kinds.frame.danger import Place
from sopromat.kinds.frame.sections import BarSection
from sopromat.kinds.frame.slopes import unknown
from sopromat.mechanics.solids import property_symbol
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import PI, formula_of
from sopromat.worksheet.units import MM, Unit


class _Spelling(Sheet):
    """Names no result, so each formula stands whole in the next. What is read from a table is named on `sheet`."""

    pi = PI

    def __init__(self, sheet: Sheet) -> None:
        super().__init__()
        self._sheet = sheet

    def know(self, symbol: str, value: float, unit: Unit) -> float:
        return self._sheet.know(symbol, value, unit)


@dataclass(slots=True)
class Trial:
    """`stress` = `limit`, at the `point` of that number in the section at `place`."""

    section: BarSection
    place: Place
    point: int
    stress: float
    limit: float

    @property
    def size(self) -> float:
        """The root, under the unknown's symbol."""
        return next(size for size in self.section.sizes.values() if math.isnan(getattr(formula_of(size), "value", 0)))

    @property
    def excess(self) -> float:
        return self.stress - self.limit

    @property
    def own_factors(self) -> list[str]:
        """The factors of torsion that change with the size, and so are read from the table at the root."""
        return [name for name in "αη" if self.section.is_open and name in self.section.known]


def spelt_section(blank: BarSection, size: float, symbol: str = "{}") -> BarSection:
    """The section at the root `size`, with its properties as formulas in the sought size.

    `symbol` dresses that size's own, where an earlier equation has given it a value.
    """
    sought = blank.sought or ""
    variable = unknown(blank.sheet.variable(symbol.format(property_symbol(sought, blank.tag)), MM), size)
    sizes = blank.sizes | {sought: variable}
    section = BarSection(_Spelling(blank.sheet), blank.shape, blank.tag, {}, sizes, blank.ratio, blank.turn)
    if blank.shape == "rectangle" and blank.ratio is not None:
        # k·b³/6, and not k·b·b²/6. The factors are those that the sizing has printed.
        section.known |= {name: section.power_law(name).of(variable) for name in ("A", "W_z", "W_y", "W_t")}
    return section
