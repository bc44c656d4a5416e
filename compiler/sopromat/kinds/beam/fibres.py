"""What the loads ask of a beam's section: the dangerous sections, and the extreme fibres to be checked in them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from sopromat.mechanics.diagram import Diagram, Ordinate, first_largest
from sopromat.source.sections import Section
from sopromat.steps.strength import Allowable
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.units import KNM


@dataclass(slots=True)
class Demand:
    """What the loads ask of any section. `condition` is the strength condition in symbols."""

    diagram: Diagram
    moment: float
    shear: float
    allowable: Allowable | None
    shear_limit: float | None
    modulus: float | None
    tolerance: float
    condition: float


class Danger(NamedTuple):
    """The largest moment of one sign. Where the diagram jumps, `side` is "left" or "right" of the point."""

    moment: float
    place: Ordinate
    side: str
    is_positive: bool


class Fibre(NamedTuple):
    """An extreme fibre under a moment: the name of its modulus, its allowable stress, and the word for its state."""

    moment: float
    modulus: str
    limit: float | None
    state: str = ""
    danger: Danger | None = None

    @property
    def is_top(self) -> bool:
        return self.modulus == "W_top"

    @property
    def is_stretched(self) -> bool:
        return self.state == "tension"


def fibres_of(sheet: Sheet, table: Section, demand: Demand) -> Iterator[Fibre]:
    """One serves, unless both the section and the material tell the top from the bottom."""
    allowable = demand.allowable
    if not (table.shape == "composite" and allowable and allowable.differs and demand.moment):
        yield Fibre(demand.moment, "W_z", allowable.least if allowable else None)
        return
    ordinates = demand.diagram.ordinates()
    for sign, mark, stretched, compressed in ((1, "+", "bottom", "top"), (-1, "−", "top", "bottom")):
        place = ordinates[first_largest([sign * ordinate.value for ordinate in ordinates])]
        if sign * place.value > 0:
            moment = sheet.know(f"M^{{{mark}}}", sign * place.value, KNM)
            danger = Danger(moment, place, _side(ordinates, place), sign > 0)
            yield Fibre(moment, f"W_{stretched}", allowable.tension, "tension", danger)
            yield Fibre(moment, f"W_{compressed}", allowable.compression, "compression", danger)


def _side(ordinates: list[Ordinate], place: Ordinate) -> str:
    for other in ordinates:
        if other.x == place.x and abs(other.value - place.value) > 1e-9 * abs(place.value):
            return "left" if place.segment < other.segment else "right"
    return ""
