"""The alternatives of a frame side by side: bar by bar, and by their volumes."""

from collections.abc import Sequence
from typing import NamedTuple

from sopromat.kinds.frame.danger import Danger
from sopromat.kinds.frame.sizing import Design


class Share(NamedTuple):
    """One bar's area in one alternative, and that over the least which the bar has in any."""

    danger: Danger
    name: str | None
    area: float
    ratio: float


def shares(designs_by_name: dict[str | None, Sequence[Design]]) -> list[Share]:
    found = []
    for rivals in zip(*designs_by_name.values(), strict=True):
        named = zip(designs_by_name, rivals, strict=True)
        areas = {name: design.final.section.get("A") for name, design in named if design.final}
        least = float(min(areas.values(), default=1.0))
        found += [Share(rivals[0].danger, name, area, float(area) / least) for name, area in areas.items()]
    return found
