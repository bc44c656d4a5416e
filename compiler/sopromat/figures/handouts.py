"""All of a task's schemes as one drawing, in symbols."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from sopromat.figures.canvas import HAIR, Canvas
from sopromat.notation import Notation

# The text's width, in mm.
_WIDTH = 163.0
# Lettering is not reduced further than this to share that page; the schemes then take a page of their own.
_SMALLEST = 0.62
_PAGE = 225.0


def sheet(
    notation: Notation, draw: Callable[[Notation, object], Canvas], workings: Mapping[str | None, object], room: float
) -> Canvas:
    """`room` is the height that the page has left, in mm."""
    bare = replace(notation, bare=True)
    schemes = {label: draw(bare, working).finish() for label, working in workings.items()}
    boxes = [scheme.bounds for scheme in schemes.values()]
    width, heights = max(box.right - box.left for box in boxes) + 8, [box.top - box.bottom + 2 for box in boxes]

    def rows(columns: int) -> list[float]:
        return [max(heights[start : start + columns]) for start in range(0, len(boxes), columns)]

    def fit(height: float) -> tuple[float, int]:
        return max(
            (min(1.0, _WIDTH / (width * count), height / sum(rows(count))), count)
            for count in range(1, min(len(boxes), 5) + 1)
        )

    scale, columns = fit(room) if fit(room)[0] >= _SMALLEST else fit(_PAGE)
    canvas, levels = Canvas(notation, scale=scale), rows(columns)
    for index, ((label, scheme), box) in enumerate(zip(schemes.items(), boxes, strict=True)):
        left, top, height = width * (index % columns), -sum(levels[: index // columns]), levels[index // columns]
        canvas.paste(scheme, left + (width + 6 - box.left - box.right) / 2, top - (height + box.top + box.bottom) / 2)
        if len(boxes) > 1:
            canvas.shape([(left, top), (left + width, top), (left + width, top - height), (left, top - height)], HAIR)
            canvas.label(f"⟦{label}⟧", (left + 4, top - 4), "C", size=12, leader=False)
    return canvas
