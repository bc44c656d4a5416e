"""The tables of a `shaft` problem, with its pulleys and gears."""

from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from sopromat.errors import Refusal
from sopromat.messages import all_of, msg
from sopromat.source.fields import Dir, Factor, Force, Moment, Position, Size, Table, keyword, measured
from sopromat.source.members import MAX_ITEMS, BeamScheme, BendingLoad
from sopromat.source.scope import Value
from sopromat.source.tables import Problem
from sopromat.worksheet import units as u
from sopromat.worksheet.units import SPEED

_OWN_KEYS = {"pulley": ("pull", "factor", "tensions"), "gear": ("tangential", "radial", "pressure_angle")}
DRIVES = ("power", "torque", "force", "tensions")


class Wheel(Table):
    type: Annotated[str, keyword("pulley", "gear", шкив="pulley", шестерня="gear", колесо="gear")]
    at: Position
    d: Size
    role: Annotated[str, keyword("input", "output", ведущий="input", ведомый="output")]
    power: Annotated[Value, measured(u.POWER)] | None = None
    torque: Moment | None = None
    force: Force | None = None
    tensions: Annotated[list[Force], Field(min_length=2, max_length=2)] | None = None
    weight: Force | None = None
    pull: Dir | None = None
    factor: Factor | None = None
    tangential: Dir | None = None
    radial: Dir | None = None
    pressure_angle: Annotated[Value, measured(u.ANGLE)] | None = None

    @model_validator(mode="after")
    def _keys_suit_the_type(self) -> Self:
        own = _OWN_KEYS[self.type]
        for key in self.written(*_OWN_KEYS["pulley"], *_OWN_KEYS["gear"]):
            if key not in own:
                raise Refusal(
                    msg('a {type} has no "{key}"', type=self.type, key=key),
                    msg("its own keys are: {listed}", listed=", ".join(own)),
                    key,
                )
        if not self.written(own[0]):
            raise Refusal(
                msg('"{own}" is missing', own=own[0]),
                msg('state the direction of the force on the shaft: {own} = "down"', own=own[0]),
            )
        for key in self.written("pull", "tangential", "radial"):
            if getattr(self, key).axis not in ("y", "z", "angle"):
                raise Refusal(
                    msg("a wheel's force goes across the shaft"), msg('use "up", "down", "+z", "-z" or an angle'), key
                )
        if len(drives := self.written(*DRIVES)) > 1:
            raise Refusal(
                msg("{listed} both fix this wheel's torque", listed=all_of(*drives)), msg("keep one"), drives[1]
            )
        if self.tensions and self.factor:
            raise Refusal(msg("the tensions already fix the belt's pull"), msg('remove "factor"'), "factor")
        if self.pressure_angle and not self.radial:
            raise Refusal(
                msg("a pressure angle gives a radial force, whose direction is missing"),
                msg("add radial = …"),
                "pressure_angle",
            )
        return self


class ShaftLoad(BendingLoad):
    axes: ClassVar = {
        "force": ("y", "z", "angle"),
        "distributed": ("y", "z", "angle"),
        "moment": ("turn", "z", "y", "x"),
    }
    advice = msg(
        'forces go across the shaft: "up", "down", "+z", "-z" or an angle; for a force along it use kind = "frame"'
    )


class ShaftScheme(BeamScheme):
    speed: Annotated[Value, measured(SPEED, positive=True)] | None = None
    wheels: list[Wheel] = Field(default_factory=list, max_length=MAX_ITEMS)
    loads: list[ShaftLoad] = Field(default_factory=list, max_length=MAX_ITEMS)


class Shaft(Problem):
    shapes = ("circle", "ring")

    scheme: ShaftScheme
