"""The tables of a `beam` problem."""

from typing import ClassVar

from pydantic import Field

from sopromat.messages import msg
from sopromat.source.members import MAX_ITEMS, BeamScheme, BendingLoad, NamedPoints
from sopromat.source.tables import Problem


class BeamLoad(BendingLoad):
    axes: ClassVar = {"force": ("y",), "distributed": ("y",), "moment": ("turn", "z")}
    advice = msg(
        'a beam carries forces "up" and "down" and moments "cw" and "ccw"; '
        'for a force along it use kind = "axial", for two planes "oblique", for torques "torsion" or "shaft"'
    )


class PlaneScheme(BeamScheme):
    loads: list[BeamLoad] = Field(max_length=MAX_ITEMS)
    displacements: NamedPoints = Field(default_factory=list)


class Beam(Problem):
    shapes = ("i-beam", "channel", "circle", "ring", "square", "rectangle", "composite")
    needs_section = False

    scheme: PlaneScheme
