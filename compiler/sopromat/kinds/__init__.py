"""The kinds of problem. Each is a package with a `KIND`, and one line here."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Generic, TypeVar

from sopromat.source.data import Data
from sopromat.source.tables import Problem
from sopromat.worksheet.answers import Heading

KINDS = (
    "axial",
    "torsion",
    "beam",
    "section",
    "eccentric",
    "buckling",
    "oblique",
    "shaft",
    "impact",
    "frame",
)

Model = TypeVar("Model", bound=Problem)


@dataclass(frozen=True)
class Kind(Generic[Model]):
    """`solve` writes the answers on the data's sheet, and returns the working that the kind's template prints.

    `marks` are the answers that a person marks by, in the order of a key's columns.
    """

    model: type[Model]
    solve: Callable[[Model, Data], object]
    marks: tuple[Heading, ...]

    def rank(self, heading: Heading) -> int | None:
        """An answer's place among those to mark by. The reactions of all supports share one, as do all sizes."""
        return next((rank for rank, mark in enumerate(self.marks) if heading.is_like(mark)), None)


def kind_named(name: str) -> Kind[Any]:
    """Kinds load on demand, so that one costs no other its start-up time."""
    assert name in KINDS
    kind: Kind[Any] = import_module(f"{__name__}.{name}").KIND
    return kind
