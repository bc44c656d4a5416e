"""A frame's [scheme]: nodes, the bars between them, one clamp and the loads."""

import re
from collections.abc import Iterable
from functools import cached_property
from typing import Annotated, ClassVar, NamedTuple, Self

from pydantic import AfterValidator, Field, TypeAdapter, ValidationError, model_validator

from sopromat.errors import Refusal, suggest, use_one_of
from sopromat.messages import Message, msg
from sopromat.source.document import Place
from sopromat.source.fields import Dir, PointName, Position, Table, Text, keyword
from sopromat.source.members import Load
from sopromat.source.scope import Value
from sopromat.source.text import fold

MAX_BARS, MAX_LOADS, MAX_DISPLACEMENTS = 20, 40, 10


class Link(NamedTuple):
    """The bar that is `place`th in the file. Its `root` is the end nearer the clamp."""

    place: int
    name: str
    first: str
    tip: str
    root: str


def _coordinates(point: list[Value]) -> list[Value]:
    if len(point) not in (2, 3):
        raise Refusal(
            msg("a node has three coordinates"), msg('write [x, y, z], as in ["a", 0, 0]; in a plane, [x, y]')
        )
    return point


def _advice(word: str, choices: Iterable[str]) -> Message:
    """A Cyrillic А looks like a Latin A, and shares no letter with it."""
    twin = next((choice for choice in choices if fold(choice) == fold(word)), None)
    return (
        msg('did you mean "{twin}"? Its letters are of another alphabet', twin=twin) if twin else suggest(word, choices)
    )


class Clamp(Table):
    type: Annotated[str, keyword("pin", "roller", "fixed", "bearing")]
    at: Text


class FrameLoad(Load):
    axes: ClassVar = {"force": ("x", "y", "z"), "distributed": ("x", "y", "z"), "moment": ("x", "y", "z", "turn")}
    advice = msg(
        'a frame carries loads along the axes, "+x" … "-z" (a moment also "cw" or "ccw"); '
        'give an inclined force as its two parts, such as "F*sin(30°)" and "F*cos(30°)"'
    )

    at: Text | None = None  # type: ignore[assignment]
    on: Text | None = None
    start: Text | None = Field(None, alias="from")  # type: ignore[assignment]
    to: Text | None = None  # type: ignore[assignment]

    def check_place(self, sort: str) -> None:
        if sort == "distributed" and self.written("at", "on", "start", "to") != ["on"]:
            raise Refusal(
                msg("a distributed load covers one whole bar"), msg('write on = "A-B"; a node may divide the bar')
            )
        if sort != "distributed" and self.written("at", "on", "start", "to") != ["at"]:
            raise Refusal(
                msg("a {sort} acts at a node", sort=sort),
                msg('write at = "A"; inside a bar, add a node that divides it'),
            )


class Displacement(Table):
    at: Text
    dir: Dir
    name: PointName | None = None

    @model_validator(mode="after")
    def _is_along_an_axis(self) -> Self:
        if self.dir.axis not in ("x", "y", "z"):
            raise Refusal(msg("a displacement is found along an axis"), msg('use "up", "down" or "+x" … "-z"'), "dir")
        return self


class FrameScheme(Table):
    nodes: dict[str, Annotated[list[Position], AfterValidator(_coordinates)]]
    bars: list[Text]
    supports: list[Clamp] = Field(default_factory=list)
    loads: list[FrameLoad]
    displacements: list[Displacement] = Field(default_factory=list)

    @property
    def clamp(self) -> str:
        return self.supports[0].at

    @cached_property
    def ends(self) -> list[tuple[str, str]]:
        return [self.ends_of(bar, ("bars", index)) for index, bar in enumerate(self.bars)]

    @cached_property
    def links(self) -> list[Link]:
        """From the free ends to the clamp: each bar comes after all those that hang on it."""
        found: list[Link] = []

        def climb(root: str, below: str | None) -> None:
            for index, (first, second) in enumerate(self.ends):
                if root in (first, second) and below not in (first, second):
                    tip = second if first == root else first
                    climb(tip, root)
                    found.append(Link(index, first + second, first, tip, root))

        climb(self.clamp, None)
        return found

    @cached_property
    def covered(self) -> list[tuple[int, str] | None]:
        """For each distributed load, its bar's place and the node at which its first value stands."""
        return [
            None if load.on is None else self.find_bar(load.on, ("loads", index, "on"))
            for index, load in enumerate(self.loads)
        ]

    def ends_of(self, bar: str, at: Place) -> tuple[str, str]:
        names = re.split(r"\s*[-–—−]\s*", bar.strip())
        if len(names) != 2 or not all(names):
            raise Refusal(
                msg('"{bar}" does not name a bar', bar=bar), msg('join two nodes with a hyphen, as in "A-B"'), at
            )
        return self._node(names[0], at), self._node(names[1], at)

    def find_bar(self, bar: str, at: Place) -> tuple[int, str]:
        ends = self.ends_of(bar, at)
        for index, own in enumerate(self.ends):
            if set(own) == set(ends):
                return index, ends[0]
        raise Refusal(msg('there is no bar "{bar}"', bar=bar), use_one_of(self.bars), at)

    def _node(self, name: str, at: Place) -> str:
        if name not in self.nodes:
            raise Refusal(msg('there is no node "{name}"', name=name), _advice(name, self.nodes), at)
        return name

    @model_validator(mode="after")
    def _is_a_clamped_tree(self) -> Self:
        self._check_counts_and_names()
        self._check_loops()
        self._check_clamp()
        held = {link.place for link in self.links}
        for index, bar in enumerate(self.bars):
            if index not in held:
                mend = msg("join it to the others at a node; a bar that is met in its middle is written as two bars")
                raise Refusal(
                    msg('the bar "{bar}" is loose: no bars lead from it to the clamp', bar=bar), mend, ("bars", index)
                )
        for name in self.nodes:
            if not any(name in ends for ends in self.ends):
                raise Refusal(
                    msg('no bar ends at the node "{name}"', name=name),
                    msg("add its bar, or remove it"),
                    ("nodes", name),
                )
        for index, load in enumerate(self.loads):
            if load.on is not None:
                self.find_bar(load.on, ("loads", index, "on"))
            else:
                self._node(load.at or "", ("loads", index, "at"))
        names = [one.name or one.at for one in self.displacements]
        for index, one in enumerate(self.displacements):
            self._node(one.at, ("displacements", index, "at"))
            if names[index] in names[:index]:
                mend = msg('give each its own name, such as name = "{at}{axis}"', at=one.at, axis=one.dir.axis)
                raise Refusal(
                    msg('two displacements are named "{names}"', names=names[index]), mend, ("displacements", index)
                )
        return self

    def _check_counts_and_names(self) -> None:
        limits = {"bars": MAX_BARS, "nodes": MAX_BARS + 1, "loads": MAX_LOADS, "displacements": MAX_DISPLACEMENTS}
        for key, most in limits.items():
            if len(getattr(self, key)) > most:
                raise Refusal(
                    msg("a frame has at most {most} {key}", most=most, key=key),
                    msg("divide the problem into smaller ones"),
                    key,
                )
        if not self.bars:
            raise Refusal(msg("a frame needs at least one bar"), msg('write bars = ["A-B"]'), "bars")
        for name in self.nodes:
            try:
                TypeAdapter(PointName).validate_python(name)
            except ValidationError:
                mend = msg('use up to eight letters and digits, such as "C" or "K1"')
                raise Refusal(msg('"{name}" cannot name a node', name=name), mend, ("nodes", name)) from None

    def _check_loops(self) -> None:
        group = {name: {name} for name in self.nodes}
        for index, (first, second) in enumerate(self.ends):
            bar, at, before = self.bars[index], ("bars", index), self.ends[:index]
            if first == second:
                raise Refusal(msg('the bar "{bar}" has no length', bar=bar), msg("join two different nodes"), at)
            if (first, second) in before or (second, first) in before:
                raise Refusal(msg('the bar "{bar}" is written twice', bar=bar), msg("remove one of them"), at)
            if second in group[first]:
                message = msg('the bar "{bar}" closes a loop, which makes the frame statically indeterminate', bar=bar)
                raise Refusal(message, msg("remove one bar of the loop: a frame is a chain or a tree"), at)
            if first + second in map("".join, before):
                raise Refusal(
                    msg('two bars would both answer as "{first}{second}"', first=first, second=second),
                    msg("rename a node"),
                    at,
                )
            joined = group[first] | group[second]
            group.update(dict.fromkeys(joined, joined))

    def _check_clamp(self) -> None:
        for index, support in enumerate(self.supports):
            self._node(support.at, ("supports", index, "at"))
            if support.type != "fixed":
                message = msg("a frame is held by one clamp, not by a {type}", type=support.type)
                raise Refusal(message, msg('keep one support, with type = "fixed"'), ("supports", index, "type"))
        if not self.supports:
            mend = msg('add supports = [{{ type = "fixed", at = "{ends}" }}]', ends=self.ends[-1][1])
            raise Refusal(msg("the frame is a mechanism: it has no clamp"), mend, "supports")
        if len(self.supports) > 1:
            message = msg("a frame with several clamps is statically indeterminate")
            raise Refusal(message, msg("keep one clamp"), ("supports", 1))
