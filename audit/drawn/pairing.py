"""Which label belongs to which mark."""

import math
from collections.abc import Sequence


def pair_off(costs: Sequence[Sequence[float]], most: float) -> list[tuple[int, int]]:
    """Rows and columns paired at the least total cost, by the Hungarian method. No pair costs `most` or more."""
    if not costs or not costs[0]:
        return []
    rows, columns = len(costs), len(costs[0])
    table = [[min(cost, most) for cost in row] + [most] * max(0, rows - columns) for row in costs]
    width = len(table[0])
    row_price, price, owner = [0.0] * rows, [0.0] * (width + 1), [-1] * (width + 1)
    for row in range(rows):
        column, owner[width], slack, before, seen = width, row, [math.inf] * width, [width] * width, set[int]()
        while owner[column] >= 0:
            seen.add(column)
            own, free = owner[column], [one for one in range(width) if one not in seen]
            for one in free:
                if (reduced := table[own][one] - row_price[own] - price[one]) < slack[one]:
                    slack[one], before[one] = reduced, column
            column = min(free, key=slack.__getitem__)
            step = slack[column]
            for one in seen:
                row_price[owner[one]] += step
                price[one] -= step
            for one in free:
                slack[one] -= step
        while column != width:
            owner[column], column = owner[before[column]], before[column]
    return sorted((row, at) for at, row in enumerate(owner[:columns]) if row >= 0 and costs[row][at] < most)
