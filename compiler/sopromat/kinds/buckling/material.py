"""What the file tells of a strut's material, and whether its name and its numbers agree."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from sopromat.kinds.buckling.model import Buckling, BucklingMaterial
from sopromat.messages import Message, any_of, joined, msg
from sopromat.source.data import Data
from sopromat.source.scope import Value
from sopromat.steps.strength import STEEL_E
from sopromat.worksheet.units import MPA


class Grade(NamedTuple):
    """The ranges, in MPa, are wide: a value outside one is plainly another material's."""

    E: tuple[float, float]
    allowable: tuple[float, float]
    yield_stress: tuple[float, float]
    limiting_slenderness: float


# Only St3's limiting slenderness is from a book; the rest is our assumption, as docs/kinds/buckling.md says.
GRADES = {
    "St3": Grade((180e3, 225e3), (80, 250), (190, 290), 100),
    "14G2": Grade((180e3, 225e3), (130, 350), (280, 450), 90),
    "cast-iron": Grade((78e3, 175e3), (40, 350), (100, 1200), 80),
    "duralumin": Grade((62e3, 78e3), (50, 300), (100, 500), 60),
    "wood": Grade((4e3, 20e3), (3, 30), (8, 80), 70),
}
_ST3_YASINSKY = (310e6, 1.14e6)
# At this slenderness a member buckles at a strain of 0.1 %, which leaves any structural material elastic.
_SURELY_ELASTIC = 100.0


@dataclass(slots=True)
class Substance:
    """In plain numbers. `name` is None for an unnamed material that is not St3; `table` is the column of φ.

    `limit` is the limiting slenderness. `is_doubted` says that a warning has been given.
    """

    name: str | None
    table: str
    E: float | None
    limit: float
    yasinsky: tuple[float, float] | None
    yield_stress: float | None
    is_doubted: bool


class _Sign(NamedTuple):
    """A datum that tells materials apart: the field of a grade that bounds it, and its value in MPa."""

    field: str
    words: Message
    number: float
    value: Value

    def fits(self, name: str) -> bool:
        low, high = getattr(GRADES[name], self.field)
        return bool(low <= self.number <= high)


def identify(problem: Buckling, data: Data, uses_table: bool) -> Substance:
    material, is_named = problem.material, bool(problem.material.written("name"))
    signs = _signs(material, data)
    odd = next((sign for sign in signs if not sign.fits(material.name)), None)
    fitting = [name for name in GRADES if all(sign.fits(name) for sign in signs)]
    cause = odd and (
        msg("{words} of {number:g} MPa is not that of {name}", words=odd.words, number=odd.number, name=material.name),
        odd.value,
    )
    if not is_named and (tension := _unlike_tension(material, data)):
        cause = cause or (msg("St3 is as strong in tension as in compression, and this material is not"), tension)
        fitting = [name for name in fitting if name in ("cast-iron", "wood")]
    is_doubted = bool(cause) and (is_named or uses_table)
    if cause and is_doubted:
        if not odd:
            message = msg("{cause}; St3's table of φ is used", cause=cause[0])
        elif is_named:
            message = msg("{cause}, which the file names", cause=cause[0])
        else:
            message = msg("{cause}, whose table of φ is used where no material is named", cause=cause[0])
        data.doubt(message, _mend(fitting), cause[1])

    name = material.name if is_named or not cause else None
    # Whatever is stronger than St3, and has no E of its own, is taken for a steel.
    is_steel = name in ("St3", "14G2") if name else bool(odd and odd.number > getattr(GRADES["St3"], odd.field)[1])
    limit = GRADES[name].limiting_slenderness if name else _SURELY_ELASTIC
    line = material.yasinsky
    return Substance(
        name,
        material.name,
        data.number(material.E) if material.E else STEEL_E if is_steel else None,
        data.number(material.lambda_limit) if material.lambda_limit else limit,
        (data.number(line[0]), data.number(line[1])) if line else _ST3_YASINSKY if name == "St3" else None,
        data.number(material.yield_stress) if material.yield_stress else None,
        is_doubted,
    )


def _signs(material: BucklingMaterial, data: Data) -> list[_Sign]:
    given = (
        ("E", msg("an E"), material.E),
        ("yield_stress", msg("a yield stress"), material.yield_stress),
        ("allowable", msg("an allowable stress"), material.allowable_compression or material.allowable),
    )
    return [_Sign(field, words, data.glance(value) / MPA.factor, value) for field, words, value in given if value]


def _unlike_tension(material: BucklingMaterial, data: Data) -> Value | None:
    if not (material.allowable_compression and (tension := material.allowable_tension)):
        return None
    return None if math.isclose(data.glance(tension), data.glance(material.allowable_compression)) else tension


def _mend(fitting: list[str]) -> Message:
    otherwise = msg("for a material with no table of φ, give only E, lambda_limit and yasinsky")
    if not fitting:
        return joined("; ", [msg("check the value and its unit"), otherwise])
    names = any_of(*(f'name = "{name}"' for name in fitting))
    return joined("; ", [msg("write {names} in [material]", names=names), otherwise])
