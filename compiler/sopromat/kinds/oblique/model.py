"""The tables of an `oblique` problem."""

from typing import ClassVar

from pydantic import Field

from sopromat.messages import msg
from sopromat.source.members import MAX_ITEMS, BeamScheme, BendingLoad
from sopromat.source.tables import Problem


class ObliqueLoad(BendingLoad):
    axes: ClassVar = {"force": ("y", "z", "angle"), "distributed": ("y", "z", "angle"), "moment": ("turn", "z", "y")}
    advice = msg(
        'forces go across the beam: "up", "down", "+z", "-z" or an angle; moments are "cw", "ccw", "+y" or "-y"; '
        'for a force along it use kind = "frame", for torques "shaft"'
    )


class ObliqueScheme(BeamScheme):
    loads: list[ObliqueLoad] = Field(max_length=MAX_ITEMS)


class Oblique(Problem):
    shapes = ("rectangle", "square", "i-beam", "channel", "circle", "ring")
    needs_section = False

    scheme: ObliqueScheme
