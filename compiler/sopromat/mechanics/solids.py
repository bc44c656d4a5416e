"""Simple cross-sections, and the one size that fixes each. z is horizontal and y is vertical."""

from dataclasses import dataclass, field
from typing import NamedTuple

from sopromat.mechanics.catalogue import Profile
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import root
from sopromat.worksheet.units import CM, CM2, CM3, CM4, MM

UNITS = {
    "A": CM2, "W_z": CM3, "W_y": CM3, "W_p": CM3, "S_z": CM3, "I_z": CM4, "I_y": CM4, "I_p": CM4, "I_zy": CM4,
    "i_z": CM, "i_y": CM, "s": MM,
}  # fmt: skip
# The power of d and the divisor in π·dⁿ/k, and the power of the bore's ratio.
_ROUND = {"A": (2, 4, 2), "W_z": (3, 32, 4), "W_y": (3, 32, 4), "W_p": (3, 16, 4)}
_ROUND |= {"I_z": (4, 64, 4), "I_y": (4, 64, 4), "I_p": (4, 32, 4)}
# The powers of b and h, and the divisor.
_RECTANGLE = {"A": (1, 1, 1), "W_z": (1, 2, 6), "W_y": (2, 1, 6), "I_z": (1, 3, 12), "I_y": (3, 1, 12)}
_RECTANGLE |= {"S_z": (1, 2, 8)}


class PowerLaw(NamedTuple):
    """factor · sizeⁿ / divisor · tail"""

    factor: float
    power: int
    divisor: float
    tail: float = 1

    def of(self, size: float) -> float:
        return self.factor * size**self.power / self.divisor * self.tail

    def size_for(self, numerator: float, denominator: float = 1) -> float:
        """The size at which the law gives numerator / denominator."""
        return root(self.divisor * numerator / (self.factor * self.tail * denominator), self.power)


def property_symbol(name: str, tag: str = "") -> str:
    stem, _, subscript = name.partition("_")
    return f"{stem}_{{{subscript}{tag}}}" if subscript or tag else stem


@dataclass(slots=True)
class CrossSection:
    """A section whose properties are named on the worksheet when first asked for. `tag` numbers a step."""

    sheet: Sheet
    shape: str
    tag: str = ""
    known: dict[str, float] = field(default_factory=dict)

    def get(self, name: str) -> float:
        if name not in self.known:
            self.known[name] = self._name(name, property_symbol(name, self.tag))
        return self.known[name]

    def _name(self, name: str, symbol: str) -> float:
        raise NotImplementedError


@dataclass(slots=True)
class Solid(CrossSection):
    """`sizes` holds those of d, b, h and A that are fixed so far. `ratio` is h / b, or a ring's bore / d."""

    sizes: dict[str, float] = field(default_factory=dict)
    ratio: float | None = None

    @property
    def sought(self) -> str | None:
        """The size that is still missing."""
        if self.shape == "rectangle":
            if len(self.sizes) + (self.ratio is not None) >= 2:
                return None
            return "h" if "b" in self.sizes else "b"
        name = {"any": "A", "square": "b"}.get(self.shape, "d")
        return None if name in self.sizes else name

    def law(self, name: str) -> PowerLaw:
        """A property as a power of the one size that is sought, or would be."""
        if self.shape == "any":
            return PowerLaw(1, 1, 1)
        if self.shape in ("circle", "ring"):
            power, divisor, bore = _ROUND[name]
            return PowerLaw(self.sheet.pi, power, divisor, 1 if self.ratio is None else 1 - self.ratio**bore)
        of_b, of_h, divisor = _RECTANGLE[name]
        if self.shape == "square" or self.ratio is not None:
            return PowerLaw(1 if self.ratio is None else self.ratio**of_h, of_b + of_h, divisor)
        if self.sought == "h":
            return PowerLaw(self.sizes["b"] ** of_b, of_h, divisor)
        return PowerLaw(self.sizes["h"] ** of_h, of_b, divisor)

    def fix(self, size: float) -> None:
        assert self.sought is not None
        self.sizes[self.sought] = size

    def at(self, sheet: Sheet, size: float | None) -> "Solid":
        """A copy with every size, the missing one being `size`."""
        copy = Solid(sheet, self.shape, self.tag, sizes=dict(self.sizes), ratio=self.ratio)
        if size is not None:
            copy.fix(size)
        copy.complete()
        return copy

    def in_numbers(self, size: float) -> "Solid":
        sizes = {name: float(value) for name, value in self.sizes.items()}
        return Solid(self.sheet, self.shape, sizes=sizes, ratio=self.ratio and float(self.ratio)).at(Sheet(), size)

    def complete(self) -> list[float]:
        """Name the sizes that follow from the ratio, and return them."""
        if self.ratio is None or len(self.sizes) != 1:
            return []
        ((name, size),) = self.sizes.items()
        other = {"d": "d_inner", "b": "h", "h": "b"}[name]
        symbol = property_symbol(
            "d_@inner" if name == "d" else other, f" {self.tag}" if name == "d" and self.tag else self.tag
        )
        self.sizes[other] = self.sheet.let(symbol, size / self.ratio if name == "h" else self.ratio * size, MM)
        return [self.sizes[other]]

    def _name(self, name: str, symbol: str) -> float:
        if self.shape == "any":
            return self.sizes["A"]
        if name == "I_zy":
            return 0.0
        if self.shape == "rectangle":
            of_b, of_h, divisor = _RECTANGLE[name]
            formula = self.sizes["b"] ** of_b * self.sizes["h"] ** of_h / divisor
        else:
            formula = self.law(name).of(self.sizes["b" if self.shape == "square" else "d"])
        return self.sheet.let(symbol, formula, UNITS[name])


@dataclass(slots=True, kw_only=True)
class Rolled(CrossSection):
    profile: Profile

    def _name(self, name: str, symbol: str) -> float:
        value: float = getattr(self.profile, name)
        return value and self.sheet.know(symbol, value, UNITS[name])
