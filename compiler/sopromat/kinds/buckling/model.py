"""The tables of a `buckling` problem."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from sopromat.errors import Refusal
from sopromat.messages import msg
from sopromat.source import fields
from sopromat.source.scope import Scope, Value
from sopromat.source.sections import FIGURES
from sopromat.source.tables import Material, Method, Problem
from sopromat.worksheet.units import KN, NUMBER

ENDS = {"pinned-pinned": 1.0, "fixed-free": 2.0, "fixed-pinned": 0.7, "fixed-fixed": 0.5}
_MATERIALS = {
    "Ст3": "St3",
    "14Г2": "14G2",
    "чугун": "cast-iron",
    "дюралюминий": "duralumin",
    "дюраль": "duralumin",
    "дерево": "wood",
}


def _mu(raw: object, scope: Scope) -> dict[str, Value]:
    if not isinstance(raw, dict):
        return dict.fromkeys("zy", scope.read(raw, NUMBER, positive=True))
    if set(raw) != {"z", "y"}:
        raise Refusal(msg("mu is one number, or one for each bending axis"), msg("write mu = { z = 1, y = 0.5 }"))
    return {axis: scope.read(raw[axis], NUMBER, positive=True) for axis in "zy"}


class BucklingScheme(fields.Table):
    length: fields.Size
    force: Annotated[Value, fields.measured(KN.dimension, positive=True)] | None = None
    ends: (
        Annotated[str, fields.keyword(*ENDS, **{"free-fixed": "fixed-free", "pinned-fixed": "fixed-pinned"})] | None
    ) = None
    mu: Annotated[dict[str, Value], fields.parsed_by(_mu)] | None = None
    free_axes: list[Annotated[str, fields.keyword("z", "y")]] = Field(default_factory=list)
    battens: bool = False

    @model_validator(mode="after")
    def _ends_are_given_once(self) -> Self:
        if len(self.written("ends", "mu")) != 1:
            raise Refusal(
                msg("the end conditions are one of ends and mu"), msg('give one, such as ends = "pinned-pinned"')
            )
        return self


class BucklingMaterial(Material):
    name: Annotated[str, fields.keyword(*dict.fromkeys(_MATERIALS.values()), **_MATERIALS)] = "St3"
    lambda_limit: fields.Factor | None = None
    yasinsky: Annotated[list[fields.Stress], Field(min_length=2, max_length=2)] | None = None


class BucklingMethod(Method):
    phi_start: fields.Factor | None = None


class Buckling(Problem):
    shapes = FIGURES

    scheme: BucklingScheme
    material: BucklingMaterial = Field(default_factory=lambda: BucklingMaterial.model_validate({}))
    method: BucklingMethod = Field(default_factory=BucklingMethod)
