"""The tables of an `impact` problem."""

from typing import Annotated

from sopromat.source import fields
from sopromat.source.members import BeamScheme
from sopromat.source.scope import Value
from sopromat.source.tables import Problem
from sopromat.worksheet.units import FORCE


class Drop(fields.Table):
    weight: Annotated[Value, fields.measured(FORCE, positive=True)]
    height: fields.Position
    at: fields.Position


class ImpactScheme(BeamScheme):
    drop: Drop


class Impact(Problem):
    shapes = ("square", "rectangle", "circle", "ring", "i-beam", "channel")

    scheme: ImpactScheme
