"""The tables of an `eccentric` problem."""

from typing import Annotated

from sopromat.source import fields
from sopromat.source.sections import FIGURES
from sopromat.source.tables import Problem


class EccentricScheme(fields.Table):
    at: fields.Point
    dir: Annotated[str, fields.keyword("compression", "tension", сжатие="compression", растяжение="tension")]
    force: fields.Force | None = None


class Eccentric(Problem):
    shapes = FIGURES

    scheme: EccentricScheme
