"""A diagram of moments or of axial forces against the loads that are drawn over it, with their sizes and their places.

The text prints no formula for a unit state or for the load state of a primary system, so this is their only check.
"""

import numpy as np

from audit.drawn.arrows import family, sense
from audit.drawn.curves import TORQUES, Stack
from audit.drawn.loads import Load
from audit.drawn.members import positions
from audit.drawn.panels import SHARES, Panel
from audit.drawn.plots import Piece, failures, is_lost
from audit.drawn.shapes import Array

_RULE = "a diagram is not that of the loads drawn over it"


def check_balance(stack: Stack, panel: Panel) -> bool:
    """Whether it can be done: every load must have a size, and every segment a length."""
    member, judge = stack.member, stack.judge
    kind = "along" if panel.title == "N" else "twist" if panel.title in TORQUES else "across"
    loads = [load for load in member.loads if family(load) == kind]
    # A row of arrows along the member does not show how its load varies.
    if kind != "across" and any(load.is_spread for load in loads):
        return False
    sizes = [abs(load.label.number.si) for load in loads if load.label and load.label.number]
    if len(sizes) < len(loads) or len(stack.lengths) != len(panel.heights):
        return False
    stations = positions(stack.lengths)
    # A segment past the right end shows whether the loads are in equilibrium.
    lengths, heights = [*stack.lengths, stations[-1]], [*panel.heights, 0 * SHARES]
    rounding, pieces = 2 * 10.0 ** -min(judge.printed.digits, 3), []
    for segment, (length, drawn) in enumerate(zip(lengths, heights, strict=True)):
        xs = stations[segment] + length * SHARES
        parts = [size * _effect(stack, load, stations, segment, xs) for load, size in zip(loads, sizes, strict=True)]
        values, doubt = sum(parts, 0 * xs), rounding * float(sum(abs(part).max() for part in parts))
        source = f"segment {segment + 1}" if segment < len(panel.heights) else "the loads are not in equilibrium"
        pieces.append(Piece(drawn * (judge.printed.moment_side if kind == "across" else 1), values, doubt, source))
    if is_lost(pieces):
        return False
    wrong = failures(pieces)
    judge.tally.check(
        "diagrams against their loads",
        not wrong,
        _RULE,
        f"{panel.title} in {judge.figure}: {wrong[0].source if wrong else ''}",
    )
    for load in loads:
        load.verdicts.append(True)
    return True


def _effect(stack: Stack, load: Load, stations: list[float], segment: int, xs: Array) -> Array:
    """From a load of unit size on the left part. Bending is positive where it compresses the top of the page."""
    first, last = stack.member.extent(load)
    if min(first, last) > segment:
        return 0 * xs
    if load.turn or family(load) != "across":
        return -sense(load) + 0 * xs
    if not load.is_spread:
        return sense(load) * (xs - stations[first])
    slope = (load.taper - 1) / (stations[last] - stations[first])
    total = 0 * xs
    for way, at in ((1, min(first, last)), (-1, max(first, last))):
        reach, intensity = np.maximum(xs - stations[at], 0), 1 + slope * (stations[at] - stations[first])
        total += way * (intensity * reach**2 / 2 + slope * reach**3 / 6)
    return sense(load) * total
