"""What copies of the released templates of a bar, a shaft and oblique bending still read."""

from collections.abc import Callable
from typing import Any

FIELDS: dict[str, Callable[[Any], object]] = {
    "shaft.Working.condition": lambda working: working.demand.condition,
    "shaft.Working.modulus": lambda working: working.demand.modulus,
    "oblique.Design.lines": lambda design: {
        "rejected": design.trial and [design.trial.place.M_z, design.trial.place.M_y],
        "ratio": design.ratio_lines,
        "moduli": design.moduli,
        "neutral": design.neutral,
    },
}

DRAWINGS = {"rods.diagrams": "rod_diagrams.diagrams"}
