"""All of a task's schemes as one drawing, in symbols."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

from sopromat.figures.canvas import HAIR, Canvas
from sopromat.figures.placement import Box
from sopromat.notation import Notation

# The text's width, in mm.
_WIDTH = 163.0
# Lettering is not reduced further than this to share that page; the schemes then take a page of their own.
_SMALLEST = 0.62
_PAGE = 225.0


class _Cell(NamedTuple):
    label: str | None
    scheme: Canvas
    box: Box

    @property
    def width(self) -> float:
        return self.box.right - self.box.left + 4

    @property
    def height(self) -> float:
        return self.box.top - self.box.bottom + 2


def sheet(
    notation: Notation, draw: Callable[[Notation, object], Canvas], workings: Mapping[str | None, object], room: float
) -> Canvas:
    """`room` is the height that the page has left, in mm."""
    bare = replace(notation, bare=True)
    schemes = {label: draw(bare, working).finish() for label, working in workings.items()}
    cells = [_Cell(label, scheme, scheme.bounds) for label, scheme in schemes.items()]
    layouts = [[cells[at : at + count] for at in range(0, len(cells), count)] for count in range(1, 6)]

    def scale_of(rows: list[list[_Cell]], height: float) -> float:
        return min(1.0, _WIDTH / _width_of(rows), height / sum(max(cell.height for cell in row) for row in rows))

    height = room if max(scale_of(rows, room) for rows in layouts) >= _SMALLEST else _PAGE
    rows = max(reversed(layouts), key=lambda rows: scale_of(rows, height))
    canvas, top = Canvas(notation, scale=scale_of(rows, height)), 0.0
    for row in rows:
        left, bottom = 0.0, top - max(cell.height for cell in row)
        # A full row shares out the width that it has to spare.
        spare = (_width_of(rows) - _width_of([row])) / len(row) if len(row) == len(rows[0]) else 0.0
        for cell in row:
            right, (x, y) = left + cell.width + spare, cell.box.centre
            canvas.paste(cell.scheme, (left + right) / 2 + 1.5 - x, (top + bottom) / 2 - y)
            if len(cells) > 1:
                canvas.shape([(left, top), (right, top), (right, bottom), (left, bottom)], HAIR)
                canvas.label(f"⟦{cell.label}⟧", (left + 4, top - 4), "C", size=12, leader=False)
            left = right
        top = bottom
    return canvas


def _width_of(rows: list[list[_Cell]]) -> float:
    return max(sum(cell.width for cell in row) for row in rows)
