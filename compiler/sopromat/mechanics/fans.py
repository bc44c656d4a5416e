"""A polygon as a fan of triangles from its first corner; w is twice the signed area of one."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from sopromat.mechanics.solids import property_symbol
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import formula_of, symbol_of, tidy, total
from sopromat.worksheet.units import CM, CM2, CM3, CM4

Point: TypeAlias = tuple[float, float]

# With more corners than this, a polygon is given and worked in tables.
MOST_LISTED = 8
_SHARES = {"S_y": CM3, "S_z": CM3, "J_z": CM4, "J_y": CM4, "J_zy": CM4}


class FanTable(NamedTuple):
    """A row for each corner after the first: its Δz and Δy, and the shares of the triangle that starts there.

    `offsets` and `sample` are the lines of one triangle. `sums` are the totals of the shares, `totals` the same as they
    are read from the table, and `after` the lines that use them.
    """

    rows: list[list[float | None]]
    offsets: list[float]
    sample: list[float]
    sums: list[float]
    totals: list[float]
    after: Sequence[float]

    @property
    def heads(self) -> list[str]:
        return ["k", "Δz_{k}", "Δy_{k}", "w_{k}", *(property_symbol(name, ",k") for name in _SHARES)]

    @property
    def numbers(self) -> list[str]:
        return [str(number) for number in range(2, len(self.rows) + 2)]


class Fan(NamedTuple):
    """`shift` is the centroid from the first corner, and `own` are I_z, I_y and I_zy about it."""

    area: float
    shift: Point
    own: tuple[float, float, float]
    table: FanTable | None


def fan_of(sheet: Sheet, tag: str, points: Sequence[Point]) -> Fan:
    """The points run counter-clockwise."""
    origin, names = points[0], [f"{tag},{k}".lstrip(",") for k in range(2, len(points) + 1)]
    far = [
        (_offset(sheet, f"Δz_{{{name}}}", z, origin[0]), _offset(sheet, f"Δy_{{{name}}}", y, origin[1]))
        for name, (z, y) in zip(names, points[1:], strict=True)
    ]
    triangles = [
        (sheet.let(f"w_{{{name}}}", total([p[0] * q[1], -q[0] * p[1]]), CM2), p, q)
        for name, p, q in zip(names, far, far[1:], strict=False)
    ]
    shares = [
        (
            *(w * total([p[i], q[i]]) for i in (0, 1)),
            *(w * (p[i] ** 2 + p[i] * q[i] + q[i] ** 2) for i in (1, 0)),
            w * total([2 * p[0] * p[1], p[0] * q[1], q[0] * p[1], 2 * q[0] * q[1]]),
        )
        for w, p, q in triangles
    ]
    doubled, divisors, table = total(w for w, _, _ in triangles), [6, 6, 12, 12, 24], None
    if len(points) <= MOST_LISTED:
        sums = [total(column) for column in zip(*shares, strict=True)]
    else:
        cells = [
            [w]
            + [
                sheet.let(property_symbol(name, "," + corner), share / divisor, unit)
                for (name, unit), share, divisor in zip(_SHARES.items(), own, divisors, strict=True)
            ]
            for corner, own, (w, _, _) in zip(names, shares, triangles, strict=False)
        ]
        doubled, *sums = totals = [
            sheet.let(property_symbol(name, tag), total(column), unit)
            for (name, unit), column in zip({"w": CM2, **_SHARES}.items(), zip(*cells, strict=True), strict=True)
        ]
        divisors = [1] * len(divisors)
        rows: list[list[float | None]] = [[*at, *own] for at, own in zip(far, cells, strict=False)]
        rows.append([*far[-1], *[None] * len(totals)])
        first = next(index for index, own in enumerate(cells) if own[0])
        offsets = [one for point in far[first : first + 2] for one in point if one]
        with sheet.step():
            read = [sheet.know(symbol_of(one), one, formula_of(one).unit) for one in totals] if sheet.worked else []
        table = FanTable(rows, offsets, cells[first], totals, read, ())
    area = sheet.let(property_symbol("A", tag), doubled / 2, CM2)
    z, y = (
        sheet.let(property_symbol(f"Δ{axis}_C", tag), sums[i] / (divisors[i] * area), CM) for i, axis in enumerate("zy")
    )
    I_z, I_y = sums[2] / divisors[2] - y**2 * area, sums[3] / divisors[3] - z**2 * area
    I_zy = total([sums[4] / divisors[4], -z * y * area])
    own = I_z, I_y, I_zy if abs(I_zy) > 1e-11 * (I_z + I_y) else 0.0
    return Fan(area, (z, y), own, table and table._replace(after=[area, z, y]))


def _offset(sheet: Sheet, symbol: str, to: float, origin: float) -> float:
    difference = tidy(total([to, -origin]))
    return sheet.let(symbol, difference, CM) if difference else 0
