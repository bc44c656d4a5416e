"""The parts of a composite section."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from sopromat.errors import Refusal
from sopromat.messages import all_of, msg
from sopromat.source.fields import Point, ProfileNumber, Size, Table, keyword, parsed_by
from sopromat.source.scope import Scope, Value

MAX_PARTS = 200
MAX_CORNERS = 200
PROFILES = ("i-beam", "channel", "angle")
SHAPE_ALIASES = {
    "двутавр": "i-beam", "ibeam": "i-beam", "швеллер": "channel", "уголок": "angle",
    "прямоугольник": "rectangle", "круг": "circle",
}  # fmt: skip
# The keys that a shape must have, and those that it may have.
_KEYS = {
    "rectangle": (("b", "h"), ()),
    "circle": (("d",), ()),
    "semicircle": (("d",), ("toward",)),
    "triangle": (("points",), ()),
    "polygon": (("points",), ()),
    "i-beam": ((), ("number", "mirror", "rotate")),
    "channel": ((), ("number", "mirror", "rotate")),
    "angle": ((), ("number", "legs", "mirror", "rotate")),
}

Legs = Annotated[str, keyword("equal", "unequal")]


def _quarter_turns(raw: object, _: Scope) -> int:
    degrees = str(raw).replace("−", "-").strip(" °").removesuffix(".0")
    if degrees not in ("0", "90", "180", "270", "360", "-90", "-180", "-270"):
        raise Refusal(msg('a profile cannot be turned by "{raw}"', raw=raw), msg("write rotate = 90, 180 or 270"))
    return int(degrees) % 360


class Part(Table):
    shape: Annotated[str, keyword(*_KEYS, **SHAPE_ALIASES)]
    b: Size | None = None
    h: Size | None = None
    d: Size | None = None
    toward: Annotated[str, keyword("up", "down", "left", "right")] = "up"
    points: list[Point] = Field(default_factory=list, max_length=MAX_CORNERS)
    number: ProfileNumber | None = None
    legs: Legs = "equal"
    mirror: bool = False
    rotate: Annotated[int, parsed_by(_quarter_turns, type=["integer", "string"], examples=[90, 180, 270])] = 0
    hole: bool = False
    corner: Point | None = None
    center: Point | None = None

    @property
    def values(self) -> list[Value]:
        places = [value for point in (self.corner, self.center, *self.points) if point for value in point]
        return [value for value in (self.b, self.h, self.d) if value] + places

    @model_validator(mode="after")
    def _keys_suit_the_shape(self) -> Self:
        needed, optional = _KEYS[self.shape]
        for key in self.written("b", "h", "d", "toward", "points", "number", "legs", "mirror", "rotate"):
            if key not in needed + optional:
                raise Refusal(
                    msg('a {shape} has no "{key}"', shape=self.shape, key=key),
                    msg("its keys are: {listed}", listed=", ".join(needed + optional)),
                    key,
                )
        for key in needed:
            if not self.written(key):
                raise Refusal(
                    msg('"{key}" is missing', key=key),
                    msg("a {shape} needs {listed}", shape=self.shape, listed=all_of(*needed)),
                )
        if "points" in needed and (len(self.points) < 3 or (self.shape == "triangle" and len(self.points) > 3)):
            raise Refusal(
                msg("a {shape} cannot have {count} points", shape=self.shape, count=len(self.points)),
                msg("list each corner once"),
                "points",
            )
        if (self.corner and self.center) or not (self.corner or self.center or self.points):
            raise Refusal(
                msg("a part is placed by one of corner and center"), msg("give one of them, as in corner = [0, 0]")
            )
        return self
