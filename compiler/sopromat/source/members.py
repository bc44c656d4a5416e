"""The parts of a [scheme] along one straight member: supports and loads."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import AfterValidator, Field, model_validator

from sopromat.errors import Refusal
from sopromat.messages import NOTHING, Message, msg
from sopromat.source.fields import Dir, Direction, Force, Moment, PointName, Position, Size, Table, keyword, parsed_by
from sopromat.source.scope import Scope, Value
from sopromat.worksheet import units as u
from sopromat.worksheet.units import Dimension

MAX_ITEMS = 200


def intensities(raw: object, scope: Scope, dimension: Dimension = u.INTENSITY) -> list[Value]:
    if isinstance(raw, list) and len(raw) != 2:
        raise Refusal(msg("a varying load has two values"), msg('give its start and its end: ["0", "q"]'))
    return [scope.read(item, dimension) for item in (raw if isinstance(raw, list) else [raw])]


class Support(Table):
    type: Annotated[str, keyword("pin", "roller", "fixed", "bearing")]
    at: Position
    name: PointName | None = None


class Load(Table):
    """A kind's subclass says which `axes` each sort of load may take, and gives `advice` about the others."""

    axes: ClassVar[dict[str, tuple[str, ...]]] = {}
    advice: ClassVar[Message] = NOTHING

    force: Force | None = None
    moment: Moment | None = None
    distributed: Annotated[list[Value], parsed_by(intensities)] | None = None
    at: Position | None = None
    start: Position | None = Field(None, alias="from")
    to: Position | None = None
    dir: Dir | None = None

    @property
    def points(self) -> list[Value]:
        return [point for point in (self.at, self.start, self.to) if point]

    @property
    def direction(self) -> Direction:
        assert self.dir is not None
        return self.dir

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        sorts = self.written("force", "moment", "distributed", "heating")
        if len(sorts) != 1:
            raise Refusal(msg("a load is one of force, moment and distributed"), msg("give exactly one of these keys"))
        self.check_place(sorts[0])
        self.check_direction(sorts[0])
        return self

    def check_place(self, sort: str) -> None:
        is_spread = sort in ("distributed", "heating")
        if is_spread and (self.at or not (self.start and self.to)):
            raise Refusal(
                msg("a {sort} load runs between two points", sort=sort), msg('write from = …, to = … (and no "at")')
            )
        if not is_spread and (not self.at or self.start or self.to):
            raise Refusal(msg("a {sort} acts at one point", sort=sort), msg('write at = … (and no "from" or "to")'))

    def check_direction(self, sort: str) -> None:
        if sort not in self.axes:
            raise Refusal(msg("this kind of problem cannot carry a {sort}", sort=sort), self.advice, sort)
        if self.dir is None:
            raise Refusal(msg('"dir" is missing'), msg("state the direction: {advice}", advice=self.advice))
        if self.dir.axis not in self.axes[sort]:
            raise Refusal(msg("this kind of problem cannot carry a load in this direction"), self.advice, "dir")


def named_once(points: list[Any]) -> list[Any]:
    names = [point.name for point in points]
    for index, name in enumerate(names):
        if name and name in names[:index]:
            raise Refusal(msg('two points are named "{name}"', name=name), msg("rename one"), (index, "name"))
    return points


Supports = Annotated[list[Support], Field(max_length=MAX_ITEMS), AfterValidator(named_once)]


class MemberScheme(Table):
    length: Size
    supports: Supports = Field(default_factory=list)


class BeamScheme(MemberScheme):
    hinges: list[Position] = Field(default_factory=list, max_length=MAX_ITEMS)


class BendingLoad(Load):
    """`side` says on which piece a couple at a hinge acts."""

    side: Annotated[str, keyword("left", "right")] | None = None


class NamedPoint(Table):
    name: PointName
    at: Position


NamedPoints = Annotated[list[NamedPoint], Field(max_length=MAX_ITEMS), AfterValidator(named_once)]
