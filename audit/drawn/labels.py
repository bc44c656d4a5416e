"""A drawing's labels: the symbol and the number that each gives, and where it points."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from audit.agreement import wording
from audit.expressions import Number
from audit.units import Unreadable, read_unit
from sopromat.figures.canvas import HAIR, Point, Stroke, Text

# A leader is a hairline that heads for its label and stops this short of it, in mm.
_LEADER_GAP = 0.9
_VALUE = re.compile(r"(?:(.+) = )?(-?\d+(?:\.\d+)?)(?:·10\^(-?\d+))? ?([^\d\s;(][^\s;(]*)?")


class Label(NamedTuple):
    """`name` stands before the `=`, or alone. `pointer` is the far end of the label's leader, if it has one."""

    text: str
    name: str
    number: Number | None
    box: tuple[float, float, float, float]
    colour: str
    pointer: Point | None

    @property
    def centre(self) -> Point:
        return (self.box[0] + self.box[2]) / 2, (self.box[1] + self.box[3]) / 2

    def gap(self, points: Sequence[Point]) -> float:
        left, bottom, right, top = self.pointer * 2 if self.pointer else self.box
        return min(math.hypot(max(left - x, x - right, 0), max(bottom - y, y - top, 0)) for x, y in points)


def read_labels(texts: list[Text], strokes: list[Stroke]) -> list[Label]:
    hairs = [one.points for one in strokes if one.weight == HAIR and len(one.points) == 2]
    ends, found = np.array([end for _, end in hairs]).reshape(-1, 2), []
    boxes = np.array([text.box for text in texts]).reshape(-1, 1, 4)
    gaps = np.linalg.norm(np.maximum(np.maximum(boxes[..., :2] - ends, ends - boxes[..., 2:]), 0), axis=2)
    for text, is_near in zip(texts, abs(gaps - _LEADER_GAP) < 1e-6, strict=True):
        words = wording(text)
        label = Label(words, *_read(words), (*text.box,), text.colour, None)
        near = [hairs[at] for at in is_near.nonzero()[0]]
        leaders = [line for line in near if abs(label.gap(line[:1]) - math.dist(*line) - _LEADER_GAP) < 1e-6]
        found.append(label._replace(pointer=leaders[-1][0]) if leaders else label)
    return found


def _read(words: str) -> tuple[str, Number | None]:
    first = re.sub(r"\s*(;.*|\([xyz]{2}\))$", "", words)
    match = _VALUE.fullmatch(re.sub(r"(?<=\d),(?=\d)", ".", first).replace("−", "-"))
    try:
        # 2N is twice a load that is named N; 2 m is a length.
        if match and (match[1] or match[4] not in ("N", "K", "s", "W")):
            return _bare(match[1] or ""), Number(Decimal(f"{match[2]}e{match[3] or 0}"), read_unit(match[4] or ""))
    except Unreadable:
        pass
    return _bare(first.partition(" = ")[0]), None


def _bare(name: str) -> str:
    return re.sub(r"[|\s]", "", name).replace("'", "′")
