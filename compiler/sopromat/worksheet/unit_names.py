"""A unit's name in a message. A report takes its own from the phrases."""

import re

from sopromat.messages import Message, joined, msg
from sopromat.worksheet.units import Unit

_NAMES = {
    str(name): name
    for name in (
        *(msg("m"), msg("cm"), msg("mm"), msg("N"), msg("kN"), msg("Pa"), msg("MPa")),
        *(msg("W"), msg("kW"), msg("rad"), msg("s"), msg("rpm"), msg("K")),
    )
}


def unit_name(unit: Unit) -> Message:
    return joined("", (_NAMES.get(piece, piece) for piece in re.split("([A-Za-z]+)", unit.name)))
