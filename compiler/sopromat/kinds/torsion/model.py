"""The tables of a `torsion` problem."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from sopromat.errors import Refusal
from sopromat.messages import msg
from sopromat.source.fields import parsed_by
from sopromat.source.members import MAX_ITEMS, Load, MemberScheme, intensities
from sopromat.source.scope import Scope, Value
from sopromat.source.tables import Problem
from sopromat.worksheet.units import FORCE, MOMENT


def _moment(raw: object, scope: Scope) -> Value | str:
    return "?" if str(raw).strip() == "?" else scope.read(raw, MOMENT)


def _torque_per_length(raw: object, scope: Scope) -> list[Value]:
    return intensities(raw, scope, FORCE)


class Torque(Load):
    axes: ClassVar = {"moment": ("x", "turn"), "distributed": ("x", "turn")}
    advice = msg(
        'a shaft in torsion carries moments "+x" (or "ccw") and "-x" (or "cw"); for bending use kind = "shaft"'
    )

    moment: Annotated[Value | Literal["?"], parsed_by(_moment)] | None = None  # type: ignore[assignment]
    distributed: Annotated[list[Value], parsed_by(_torque_per_length)] | None = None

    def check_direction(self, sort: str) -> None:
        if self.moment != "?":
            super().check_direction(sort)
        elif self.dir:
            raise Refusal(msg("the unknown moment's direction is found, not given"), msg('remove "dir"'), "dir")


class TorsionScheme(MemberScheme):
    loads: list[Torque] = Field(max_length=MAX_ITEMS)


class Torsion(Problem):
    shapes = ("circle", "ring")
    section_keys = ("steps", "find")

    scheme: TorsionScheme
