"""The six internal forces of a frame's bar, in its own axes, at the distance s from its free end.

N is positive in tension, and the torque T when its vector points out of the cut. Mz and My are positive where they
compress the fibres on the side of +y and of +z; Qy = dMz/dx and Qz = dMy/dx.
"""

from dataclasses import dataclass
from typing import NamedTuple

from sopromat.kinds.frame.skeleton import Bar, Force, Load, forces, moments
from sopromat.mechanics.diagram import Diagram
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import label, tidy, total
from sopromat.worksheet.units import KN, KNM, M, Unit

SYMBOLS = {"N": "N_{#}", "Qy": "Q_{y#}", "Qz": "Q_{z#}", "T": "M_{@torque #}", "Mz": "M_{z#}", "My": "M_{y#}"}
# The bar's own axis along which the loads that make each force act.
ALONG = {"N": 0, "Qy": 1, "Qz": 2, "T": 0, "Mz": 1, "My": 2}
SHEAR_OF = {"Mz": "Qy", "My": "Qz"}


def unit_of(name: str) -> Unit:
    return KN if name[0] in "NQ" else KNM


class Law(NamedTuple):
    """A force's formula in s and its values at the tip and the root. A `level` one is the same in all three."""

    formula: float
    near: float
    far: float
    level: bool


_ABSENT = Law(0.0, 0.0, 0.0, True)


@dataclass(slots=True)
class Cut:
    """`loads` are those beyond the bar's tip. `laws` has only the forces that some load enters.

    `primes` tell the moments of one unit force from those of the ones before it.
    """

    bar: Bar
    loads: list[Load]
    s: float
    laws: dict[str, Law]
    primes: str = ""

    def law(self, name: str) -> Law:
        return self.laws.get(name, _ABSENT)

    def terms(self, name: str, s: float) -> list[float]:
        bar = self.bar
        local, side = bar.local, bar.side
        if name == "T":
            return moments(self.loads, bar.axis, -bar.sense)
        axis, sign = local[ALONG[name]]
        if name in SHEAR_OF:
            about, turn = local[2 if name == "Mz" else 1]
            found = moments(self.loads, about, (-side if name == "Mz" else side) * turn, bar, s)
        else:
            sign *= -side if name == "N" else side
            found = forces(self.loads, axis, sign)
        for spread in bar.spreads if s else ():
            if spread.axis == axis:
                way, near, far = sign * spread.sign, spread.near, spread.far
                if near:
                    found.append(way * near * s**2 / 2 if name in SHEAR_OF else way * near * s)
                if far is not None:
                    power, divisor = (3, 6) if name in SHEAR_OF else (2, 2)
                    found.append(way * (far - near) * s**power / tidy(divisor * bar.length))
        return found

    def intensities(self, name: str) -> tuple[float, float]:
        """The net distributed load that makes a force vary, along the bar's own axis, at the tip and the root."""
        axis, sign = self.bar.local[ALONG[name]]
        spreads = [spread for spread in self.bar.spreads if spread.axis == axis and name != "T"]
        near = total(sign * one.sign * one.near for one in spreads)
        return near, total(sign * one.sign * (one.near if one.far is None else one.far) for one in spreads)

    def polynomial(self, name: str) -> list[float]:
        """The curve in s, lowest power first. Its slope is from the `terms`: a unit state names no shear force."""
        law, l, side = self.law(name), float(self.bar.length), self.bar.side
        near, far = map(float, self.intensities(name))
        if name in SHEAR_OF:
            shear = float(total(self.terms(SHEAR_OF[name], 0.0)))
            return [float(law.near), side * shear, near / 2, (far - near) / (6 * l)]
        way = -side if name == "N" else side
        return [float(law.near), way * near, way * (far - near) / (2 * l), 0.0]

    def diagram(self, name: str) -> Diagram:
        law = self.law(name)
        return Diagram([0.0, float(self.bar.length)], [self.polynomial(name)], [float(law.near)], [float(law.far)])

    def carries(self, name: str) -> bool:
        law = self.law(name)
        return bool(law.near or law.far or (self.bar.spreads and any(self.intensities(name))))

    @property
    def axial_senses(self) -> tuple[bool, bool]:
        """Whether the bar is stretched anywhere, and whether it is compressed."""
        values = [ordinate.value for ordinate in self.diagram("N").ordinates()]
        return max(values) > 0, min(values) < 0

    @property
    def worked_ends(self) -> list[float]:
        """The ordinates that take some working: those at the root of a curve."""
        return [law.far for name, law in self.laws.items() if not law.level and any(self.polynomial(name)[2:])]

    @property
    def read_ends(self) -> list[float]:
        """The other ordinates that vary, which are read off their formulas at a glance."""
        worked = self.worked_ends
        ends = [end for law in self.laws.values() if not law.level for end in (law.near, law.far)]
        return [end for end in ends if not any(end is one for one in worked)]

    @property
    def bent_planes(self) -> int:
        return self.carries("Mz") + self.carries("My")

    def symbol(self, name: str) -> str:
        return SYMBOLS[name].replace("#", str(self.bar.number)) + self.primes


def cut_bar(sheet: Sheet, bar: Bar, loads: list[Load], by_unit_force: bool = False, primes: str = "") -> Cut:
    """A unit force has only its moments worked out: they are lengths, and are written with a small m."""
    cut = Cut(bar, loads, sheet.variable(f"s_{{{bar.number}}}", M), {}, primes)
    pushed = {load.axis for load in loads if isinstance(load, Force)}
    spread = {one.axis for one in bar.spreads}
    for name in ("T", "Mz", "My") if by_unit_force else SYMBOLS:
        axis = bar.local[ALONG[name]][0]
        level = name == "T" or not (axis in spread or (name in SHEAR_OF and axis in pushed))
        terms = cut.terms(name, 0.0)
        if level and not terms:
            continue
        near = total(terms)
        far = near if level else total(cut.terms(name, bar.length))
        if not sheet.worked:
            cut.laws[name] = Law(near, near, far, level)
            continue
        symbol, unit = ("m" + cut.symbol(name)[1:], M) if by_unit_force else (cut.symbol(name), unit_of(name))
        formula = sheet.let(symbol, near if level else total(cut.terms(name, cut.s)), unit)
        symbol = label(formula)
        if level:
            cut.laws[name] = Law(formula, formula, formula, True)
        else:
            near, far = sheet.let(f"{symbol}(0)", near, unit), sheet.let(f"{symbol}({label(bar.length)})", far, unit)
            cut.laws[name] = Law(formula, near, far, False)
    return cut
