"""The tables of an `axial` problem."""

from typing import Annotated, ClassVar

from pydantic import AfterValidator, Field

from sopromat.errors import Refusal
from sopromat.messages import msg
from sopromat.source.fields import Position, measured
from sopromat.source.members import MAX_ITEMS, Load, MemberScheme, Support, named_once
from sopromat.source.scope import Value
from sopromat.source.tables import Problem
from sopromat.worksheet.units import TEMPERATURE


class AxialLoad(Load):
    axes: ClassVar = {"force": ("x",), "distributed": ("x",)}
    advice = msg(
        'a bar carries forces "left" and "right"; for loads across it use kind = "beam", for torques "torsion"'
    )

    heating: Annotated[Value, measured(TEMPERATURE)] | None = None

    def check_direction(self, sort: str) -> None:
        if sort != "heating":
            super().check_direction(sort)
        elif self.dir:
            raise Refusal(msg("heating has no direction"), msg('remove "dir"; cooling is a negative value'), "dir")


class AxialSupport(Support):
    gap: Position | None = None


class AxialScheme(MemberScheme):
    supports: Annotated[list[AxialSupport], AfterValidator(named_once)] = Field(
        default_factory=list, max_length=MAX_ITEMS
    )  # type: ignore[assignment]
    loads: list[AxialLoad] = Field(max_length=MAX_ITEMS)


class Axial(Problem):
    shapes = ("any", "circle", "ring", "square", "rectangle", "i-beam", "channel", "angle")
    section_keys = ("steps", "find")

    scheme: AxialScheme
