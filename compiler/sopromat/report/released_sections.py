"""What released copies of the templates of sections and short columns still use."""

from collections.abc import Callable
from typing import Any


def _loading_lines(loading: Any) -> dict[str, object]:
    """Only a released template asks for these, and its phrases call the dangerous points A and B. So they become."""
    for extreme, name in zip(loading.extremes, "AB", strict=False):
        if not extreme.is_centroid:
            for line in (*extreme.coordinates, extreme.factor, extreme.stress, extreme.allowed):
                if line is not None:
                    line.formula.symbol = line.formula.symbol.replace(f"_{{{extreme.name}}}", f"_{{{name}}}")
            extreme.name = name
    return {"pole": loading.pole_lines, "neutral": loading.intercepts, "crossings": loading.crossing_lines}


FIELDS: dict[str, Callable[[Any], object]] = {"eccentric.Loading.lines": _loading_lines}
