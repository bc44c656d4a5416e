"""Keeping a frame's diagrams apart: a bar is drawn back from a corner, and the scale is lowered if that fails."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from sopromat.kinds.frame.figures.bands import Band
from sopromat.kinds.frame.figures.view import View, dots
from sopromat.kinds.frame.forces import ALONG, Cut

# A diagram that would be lower than this share of the panel's highest is drawn out of scale so that it can be seen.
THINNEST = 0.2
_SHARES_OF_HEIGHT = (1.0, 0.8, 0.62, 0.48, 0.36)
# The gaps at its two ends take no more than this share of a bar.
_MOST_GAPS = 0.45
# In mm: the step by which a gap is widened, and the white space that it then leaves.
_STEP, _WHITE = 1.0, 0.8


def spaced_bands(view: View, cuts: Sequence[Cut], name: str, up: int) -> list[Band]:
    """The bands of one force, as high as they can be with none on another. `up` is the side of a positive value."""
    diagrams = [(cut.bar, cut.diagram(name)) for cut in cuts if cut.carries(name)]
    heights = [abs(diagram.largest().value) for _, diagram in diagrams]
    tallest, lines = max(6.0, min(10.0, 0.5 * view.shortest)), dots(map(view.ends, view.frame.bars), 0.5)
    layouts = []
    for share in _SHARES_OF_HEIGHT:
        bands = []
        for (bar, diagram), height in zip(diagrams, heights, strict=True):
            axis, sign = bar.local[ALONG[name] or 1]
            scale = share * tallest * max(1 / max(heights), THINNEST / height)
            bands.append(Band(view, bar, diagram, view.direction(axis, sign * (up if ALONG[name] else 1)), scale))
        if not ALONG[name]:
            # N and the torque have no plane of their own, so parallel bars may move theirs together to the freer side.
            bands = min(_turned(bands), key=lambda own: _fouling(own, lines))
        bands = _drawn_back(bands, lines)
        on_bands, on_bars = _fouling(bands, lines)
        if not on_bands and not on_bars:
            return bands
        # A bar that only passes behind a band is not worth a lower scale, unless that frees it altogether.
        layouts.append((on_bands, bands))
    return min(layouts, key=lambda layout: layout[0])[1]


def _turned(bands: list[Band]) -> Iterator[list[Band]]:
    axes = sorted({band.bar.axis for band in bands})
    for sides in product((1, -1), repeat=len(axes)):
        side = dict(zip(axes, sides, strict=True))
        yield [band if side[band.bar.axis] > 0 else replace(band, way=(-band.way[0], -band.way[1])) for band in bands]


def _fouling(bands: Sequence[Band], lines: np.ndarray) -> tuple[int, int]:
    """How much of the bands lies on other bands, and on bars."""
    own = [_fouled(band, _near(band, bands), lines) for band in bands]
    return sum(one for one, _ in own), sum(one for _, one in own)


def _near(band: Band, bands: Sequence[Band]) -> list[Band]:
    low, high = band.dots.min(axis=0), band.dots.max(axis=0)
    others = (other for other in bands if other.bar is not band.bar)
    return [one for one in others if (one.dots.min(axis=0) < high).all() and (one.dots.max(axis=0) > low).all()]


def _fouled(band: Band, others: Sequence[Band], lines: np.ndarray) -> tuple[int, int]:
    return sum(band.covered(other.dots) + other.covered(band.dots) for other in others), band.covered(lines)


def _drawn_back(bands: list[Band], lines: np.ndarray) -> list[Band]:
    """Each band in turn takes the narrowest gaps that free it; then those that are still fouled try again."""
    bands = list(bands)
    for index in [*range(len(bands))] * 2:
        band = bands[index]
        others = _near(band, bands)
        for end in (0, 1):
            band = _widened(band, end, others, lines)
        bands[index] = band
    return bands


def _widened(band: Band, end: int, others: Sequence[Band], lines: np.ndarray) -> Band:
    """The band with the gap at one end just wide enough to clear the corner there, if any is."""
    node = (band.bar.tip, band.bar.root)[end]
    neighbours = [other for other in others if node in (other.bar.tip, other.bar.root)]
    corner = lines[np.linalg.norm(lines - band.view.nodes[node], axis=1) < band.view.shortest]
    room = _MOST_GAPS * math.dist(*band.view.ends(band.bar)) - band.gaps[1 - end] - _WHITE

    def with_gap(gap: float) -> Band:
        return replace(band, gaps=(gap, band.gaps[1]) if end == 0 else (band.gaps[0], gap))

    if not any(_fouled(band, neighbours, corner)):
        return band
    for gap in np.arange(band.gaps[end] + _STEP, room, _STEP):
        if not any(_fouled(with_gap(float(gap)), neighbours, corner)):
            return with_gap(float(gap) + _WHITE)
    return band
