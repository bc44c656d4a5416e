"""A round or rectangular section in the axes of a frame's bar, with its properties in torsion."""

from bisect import bisect_left
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from sopromat.mechanics.diagram import TIE
from sopromat.mechanics.solids import PowerLaw, Solid
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.units import CM3, CM4, ONE

# Long side over short, then α, η and β, from the MGSU text. Beyond the last row they near a thin strip's.
_TORSION = (
    (1.0, 0.208, 1.000, 0.141),
    (1.5, 0.231, 0.859, 0.196),
    (1.75, 0.239, 0.820, 0.214),
    (2.0, 0.246, 0.795, 0.229),
    (2.5, 0.258, 0.766, 0.249),
    (3.0, 0.267, 0.753, 0.263),
    (4.0, 0.282, 0.745, 0.281),
    (6.0, 0.299, 0.743, 0.299),
    (8.0, 0.307, 0.742, 0.307),
    (10.0, 0.313, 0.742, 0.313),
)
_STRIP = (0.0, 0.333, 0.742, 0.333)
_RATIOS = [row[0] for row in _TORSION]
_COLUMNS = {"α": 1, "η": 2, "β": 3}
_TURNED = {"W_z": "W_y", "W_y": "W_z", "I_z": "I_y", "I_y": "I_z"}
_ROUND = {"W": "W_z", "I": "I_z"}
_PLAIN = Sheet()


def torsion_factor(name: str, ratio: float) -> float:
    """α, η or β for a ratio of the long side to the short one."""
    index, column = max(1, bisect_left(_RATIOS, ratio)), _COLUMNS[name]
    if index == len(_TORSION):
        low, high, share = _TORSION[-1], _STRIP, 1 - _RATIOS[-1] / ratio
    else:
        low, high = _TORSION[index - 1], _TORSION[index]
        share = (ratio - low[0]) / (high[0] - low[0])
    return low[column] + share * (high[column] - low[column])


class Turn(NamedTuple):
    """The side h, if `fixed`, or else the long side, lies along the bar's z; otherwise along its y."""

    along_z: bool = False
    fixed: bool = False


@dataclass(slots=True)
class BarSection(Solid):
    """A round section has `W`, `I`, `W_p` and `I_p`; the others have `W_t`, `I_t`, `α`, `η` and `β` in torsion."""

    turn: Turn = field(default_factory=Turn)

    @property
    def is_round(self) -> bool:
        return self.shape in ("circle", "ring")

    @property
    def is_open(self) -> bool:
        """Whether its proportions change with its size: a rectangle with no ratio."""
        return self.shape == "rectangle" and self.ratio is None

    @property
    def aspect(self) -> float:
        """h / b"""
        if self.shape != "rectangle":
            return 1.0
        return float(self.ratio or float(self.sizes["h"]) / float(self.sizes["b"]))

    @property
    def elongation(self) -> float:
        return max(self.aspect, 1 / self.aspect)

    @property
    def is_listed(self) -> bool:
        return any(abs(ratio - self.elongation) < TIE for ratio in _RATIOS)

    @property
    def h_along_z(self) -> bool:
        return self.turn.along_z if self.turn.fixed else self.turn.along_z == (self.aspect >= 1)

    @property
    def long_along_z(self) -> bool:
        return self.h_along_z == (self.aspect >= 1)

    def upright(self, name: str) -> str:
        """What a property is called where h lies along y."""
        return _ROUND.get(name) or (_TURNED[name] if name in _TURNED and self.h_along_z else name)

    def power_law(self, name: str) -> PowerLaw:
        """A property as a power of the sought size, where the proportions are known."""
        if name == "W_t":
            return PowerLaw(self.get("α") * (self.ratio or 1) ** (1 if self.aspect >= 1 else 2), 3, 1)
        return self.law(self.upright(name))

    def divisors(self) -> dict[str, float]:
        """What turns each force into its normal stress."""
        names = {"M": "W"} if self.is_round else {"Mz": "W_z", "My": "W_y"}
        return {force: self.get(name) for force, name in (names | {"N": "A"}).items()}

    def resized(self, sizes: dict[str, float]) -> "BarSection":
        return replace(self, sizes=sizes, known={})

    def trial(self, sizes: dict[str, float]) -> "BarSection":
        """The section in plain numbers, with `sizes` added to its own."""
        sizes = {name: float(size) for name, size in (self.sizes | sizes).items()}
        section = BarSection(_PLAIN, self.shape, "", {}, sizes, self.ratio and float(self.ratio), self.turn)
        section.complete()
        return section

    def _name(self, name: str, symbol: str) -> float:
        if name in _COLUMNS:
            return self.sheet.know(name, torsion_factor(name, self.elongation), ONE)
        if name not in ("W_t", "I_t"):
            return Solid._name(self, self.upright(name), symbol)
        b = self.sizes["b"]
        factor, power, unit = (self.get("α"), 2, CM3) if name == "W_t" else (self.get("β"), 3, CM4)
        if self.shape == "square":
            formula = factor * b ** (power + 1)
        else:
            long, short = (self.sizes["h"], b) if self.aspect >= 1 else (b, self.sizes["h"])
            formula = factor * long * short**power
        return self.sheet.let(f"{name[0]}_{{@torque {self.tag}}}", formula, unit)
