"""A frame's file: sections that name their bars, and its own key in [method]."""

from functools import cached_property
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from sopromat.errors import Refusal, use_one_of
from sopromat.kinds.frame.scheme import FrameScheme
from sopromat.messages import msg
from sopromat.source.fields import Factor, Text, keyword
from sopromat.source.sections import Section
from sopromat.source.tables import Method, Problem

MAX_ALTERNATIVES, MAX_TABLES = 6, 60
_SIGNED_AXES = {sign + axis: axis for sign in "+-" for axis in "xyz"}


class FrameSection(Section):
    bars: Annotated[list[Text], Field(min_length=1)] | None = None
    h_along: Annotated[str, keyword("x", "y", "z", **_SIGNED_AXES)] | None = None


FrameSections = Annotated[
    list[FrameSection],
    BeforeValidator(lambda raw: [raw] if isinstance(raw, dict) else raw),
    Field(max_length=MAX_TABLES),
]


class FrameMethod(Method):
    axial_factor: Factor | None = None


class Frame(Problem):
    shapes = ("circle", "ring", "square", "rectangle")
    needs_section = False

    scheme: FrameScheme
    section: FrameSections = Field(default_factory=list)  # type: ignore[assignment]
    method: FrameMethod = Field(default_factory=FrameMethod)

    @cached_property
    def alternatives(self) -> dict[str | None, dict[int, FrameSection]]:
        """By name, the table of each bar. A table without `bars` takes those that the others leave."""
        found: dict[str | None, dict[int, FrameSection]] = {table.name: {} for table in self.section}
        for index, table in sorted(enumerate(self.section), key=lambda pair: pair[1].bars is None):
            cover, at = found[table.name], ("section", index, "bars")
            places = [self.scheme.find_bar(bar, at)[0] for bar in table.bars or ()]
            places = places or [place for place in range(len(self.scheme.bars)) if place not in cover]
            if not places:
                mend = msg('list its bars = […], or make it an alternative with a name of its own: name = "round"')
                raise Refusal(msg("no bar is left for this section"), mend, ("section", index))
            for place in places:
                if place in cover:
                    mend = msg("name each bar once, or make alternatives with names of their own")
                    raise Refusal(msg('the bar "{bar}" has two sections', bar=self.scheme.bars[place]), mend, at)
                cover[place] = table
        return found

    @model_validator(mode="after")
    def _sections_suit_the_kind(self) -> Self:
        for index, table in enumerate(self.section):
            self._check_table(table, index)
        if len(self.alternatives) > MAX_ALTERNATIVES:
            raise Refusal(
                msg("at most {most} alternatives are compared", most=MAX_ALTERNATIVES),
                msg("remove some"),
                ("section", 0),
            )
        names = [table.name for table in self.section]
        for name, cover in self.alternatives.items():
            at = ("section", names.index(name))
            if name is None and len(self.alternatives) > 1:
                message = msg("alternative sections need names of their own")
                raise Refusal(message, msg('give every table a name, such as name = "round"'), at)
            for place, bar in enumerate(self.scheme.bars):
                if place not in cover:
                    message = msg('the bar "{bar}" has no section', bar=bar)
                    if name:
                        message = msg('the bar "{bar}" has no section in the alternative "{name}"', bar=bar, name=name)
                    raise Refusal(message, msg('add a [[section]] with bars = ["{bar}"]', bar=bar), at)
        if self.scheme.displacements and not self.section:
            mend = msg('add the table [section], with shape = "circle"')
            raise Refusal(msg("a displacement depends on the bars' sections"), mend, ("scheme", "displacements"))
        return self

    def _check_table(self, table: FrameSection, index: int) -> None:
        if table.shape not in self.shapes:
            message = msg('the kind "frame" does not take the shape "{shape}"', shape=table.shape)
            raise Refusal(message, use_one_of(self.shapes), ("section", index, "shape"))
        for key in table.written("steps", "find"):
            message = msg('"{key}" does not apply to this section in the kind "frame"', key=key)
            raise Refusal(message, msg("remove it; a size that is left out is found"), ("section", index, key))
        if table.h_along and table.shape != "rectangle":
            raise Refusal(
                msg('only a rectangle is turned by "h_along"'), msg("remove it"), ("section", index, "h_along")
            )
