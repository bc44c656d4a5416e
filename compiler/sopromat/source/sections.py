"""The [section] table."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from sopromat.errors import Refusal, use_one_of
from sopromat.messages import msg
from sopromat.source.fields import Area, Expansion, Factor, Position, ProfileNumber, Size, Stress, Table, keyword
from sopromat.source.parts import MAX_PARTS, PROFILES, SHAPE_ALIASES, Legs, Part
from sopromat.source.scope import Scope, Value, check_name, look_of
from sopromat.source.text import check_cell_text, loose
from sopromat.worksheet import units as u
from sopromat.worksheet.units import Dimension

MAX_STEPS, MAX_SECTIONS = 100, 20
SIZES = {
    "any": ("area",),
    "circle": ("d",),
    "ring": ("d", "ratio"),
    "square": ("b",),
    "rectangle": ("b", "h", "ratio"),
    "i-beam": ("number",),
    "channel": ("number",),
    "angle": ("number", "legs"),
    "composite": ("parts",),
}
# The shapes that have an outline.
FIGURES = tuple(shape for shape in reversed(SIZES) if shape != "any")
_PROFILE_SIZES = tuple(f"profile.{name}" for name in ("h", "b", "s", "t", "z0", "x0", "y0"))
_ALL_SIZES = tuple(dict.fromkeys(key for keys in SIZES.values() for key in keys))


class Sizes(Table):
    area: Area | None = None
    d: Size | None = None
    b: Size | None = None
    h: Size | None = None
    ratio: Factor | None = None

    def lengths(self) -> list[Value]:
        return [value for value in (self.area, self.d, self.b, self.h) if value]


class Step(Sizes):
    to: Position
    E: Stress | None = None
    G: Stress | None = None
    expansion: Expansion | None = None


def _section_name(name: str) -> str:
    if not name.strip() or "." in name or len(name) > 40:
        raise Refusal(
            msg('"{name}" cannot name a section', name=name),
            msg('use a short name without full stops, such as "round"'),
        )
    check_cell_text(name)
    return name


def _sought(name: str) -> str:
    return "number" if loose(name) == loose("number") else name.strip()


class Section(Sizes):
    shape: Annotated[str, keyword(*SIZES, **SHAPE_ALIASES, кольцо="ring", квадрат="square")]
    name: Annotated[str, AfterValidator(_section_name)] | None = None
    number: ProfileNumber | None = None
    legs: Legs = "equal"
    find: Annotated[str, AfterValidator(_sought)] | None = None
    steps: list[Step] = Field(default_factory=list, max_length=MAX_STEPS)
    parts: list[Part] = Field(default_factory=list, max_length=MAX_PARTS)

    @property
    def sought_profile(self) -> "Section | Part":
        """What says which catalogue to search."""
        return next((part for part in self.parts if part.shape in PROFILES and not part.number), self)

    @model_validator(mode="after")
    def _sizes_suit_the_shape(self) -> Self:
        places: list[tuple[tuple[str | int, ...], Sizes]] = [
            ((), self),
            *((("steps", index), step) for index, step in enumerate(self.steps)),
        ]
        for place, sizes in places:
            for key in sizes.written(*_ALL_SIZES):
                if key not in SIZES[self.shape]:
                    mend = msg("its sizes are: {listed}", listed=", ".join(SIZES[self.shape]))
                    raise Refusal(
                        msg('the shape "{shape}" has no "{key}"', shape=self.shape, key=key), mend, (*place, key)
                    )
        for place, sizes in places[1:] or places:
            self._check_proportions(sizes, place)
        if self.steps and (self.lengths() or self.shape in PROFILES):
            mend = msg("give each step its own size") if self.lengths() else msg('use shape = "any" with areas')
            raise Refusal(msg("steps do not go with a size or a profile of the whole member"), mend, "steps")
        if self.shape == "composite":
            self._check_parts()
        values = [value for _, sizes in places for value in sizes.lengths()] + [
            value for part in self.parts for value in part.values
        ]
        if (
            self.find
            and not (self.parts and self.find == "number")
            and not any(self.find in value.names for value in values)
        ):
            raise Refusal(
                msg('no size depends on "{find}"', find=self.find),
                msg('use it in a size, as in "2*{find}"', find=self.find),
                "find",
            )
        return self

    def _check_parts(self) -> None:
        if all(part.hole for part in self.parts):
            raise Refusal(
                msg("a composite section needs parts that are not holes"),
                msg('add parts = [{ shape = "rectangle", … }]'),
            )
        open_parts = [part for part in self.parts if part.shape in PROFILES and not part.number]
        if open_parts and self.find != "number":
            place = ("parts", self.parts.index(open_parts[0]))
            raise Refusal(
                msg("this profile has no number"), msg('give it one, or write find = "number" for the section'), place
            )
        if self.find == "number" and len({(part.shape, part.legs) for part in open_parts}) != 1:
            raise Refusal(
                msg('find = "number" looks for one sort of profile'),
                msg("leave the number out of parts of one shape"),
                "find",
            )

    def _check_proportions(self, sizes: Sizes, place: tuple[str | int, ...]) -> None:
        ratio = sizes.ratio or self.ratio
        if self.shape == "ring" and not ratio:
            raise Refusal(
                msg("a ring needs its ratio"), msg("add ratio = 0.8, the inner diameter over the outer"), place
            )
        if self.shape == "rectangle" and not (sizes.b or sizes.h or ratio):
            raise Refusal(
                msg("a rectangle needs its proportions"), msg("add ratio = 2 (h over b), or give b or h"), place
            )
        if self.shape == "rectangle" and sizes.b and sizes.h and ratio:
            raise Refusal(msg("b, h and ratio are all given"), msg("leave one of them out"), place)


Sections = Annotated[
    list[Section], BeforeValidator(lambda raw: [raw] if isinstance(raw, dict) else raw), Field(max_length=MAX_SECTIONS)
]


def check_sections(sections: list[Section], kind: str, shapes: tuple[str, ...], keys: tuple[str, ...]) -> None:
    """`shapes` and the optional `keys` are those that the kind can work with."""
    names: set[str | None] = set()
    for index, section in enumerate(sections):
        if section.shape not in shapes:
            message = msg('the kind "{kind}" does not take the shape "{shape}"', kind=kind, shape=section.shape)
            raise Refusal(message, use_one_of(shapes), ("section", index, "shape"))
        for key in section.written("steps", "find"):
            if key not in keys and not (key == "find" and section.parts):
                message = msg('"{key}" does not apply to this section in the kind "{kind}"', key=key, kind=kind)
                raise Refusal(message, msg("remove it; a size that is left out is found"), ("section", index, key))
        if len(sections) > 1 and (section.name is None or section.name in names):
            message = msg("alternative sections need names of their own")
            raise Refusal(message, msg('give each a different name, such as name = "round"'), ("section", index))
        names.add(section.name)


def sought_names(raw: object, scope: Scope) -> dict[str, Dimension]:
    """The names that `find` brings in, before the tables are validated; `scope` has the given names."""
    sought: dict[str, Dimension] = {}
    for index, table in enumerate(raw if isinstance(raw, list) else [raw]):
        if not isinstance(table, dict):
            continue
        if "parts" in table or "number" in table or str(table.get("shape")).lower() in PROFILES:
            sought |= dict.fromkeys(_PROFILE_SIZES, u.LENGTH)
        if isinstance(name := table.get("find"), str) and (name := _sought(name)) != "number":
            try:
                check_name(name)
                if any(look_of(name) == look_of(column) for column in scope.columns):
                    message = msg('"{name}" is to be found, and is also a column of the variant table', name=name)
                    raise Refusal(message, msg("a name is defined once: rename one"))
            except Refusal as refusal:
                raise Refusal(refusal.message, refusal.mend, ("section", index, "find")) from None
            sought[name] = u.AREA if _is_an_area(name, table, scope) else u.LENGTH
    return sought


def _is_an_area(name: str, table: dict[str, Any], scope: Scope) -> bool:
    """Whether the areas read well with `name` as an area: "2*A" does, and "a*a" does not."""
    steps = table.get("steps")
    tables = [table, *(steps if isinstance(steps, list) else [])]
    areas = [sizes["area"] for sizes in tables if isinstance(sizes, dict) and "area" in sizes]
    trial = scope.with_sought({name: u.LENGTH})
    try:
        return any(trial.parse(area).dimension != u.AREA for area in areas)
    except Refusal:
        return True
