"""A section made of parts: its centroid, its parallel-axis sums, and the principal axes of any section."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import TYPE_CHECKING, NamedTuple

from sopromat.mechanics.diagram import TIE
from sopromat.mechanics.in_size import InSize
from sopromat.mechanics.parts import Part
from sopromat.mechanics.solids import UNITS, CrossSection, PowerLaw, property_symbol
from sopromat.worksheet import algebra
from sopromat.worksheet.sheet import Sheet, Step
from sopromat.worksheet.terms import Term, atan, bracket, formula_of, signed, sqrt, symbol_of, tidy, total, typed
from sopromat.worksheet.units import CM, CM2, CM4, DEGREE, ONE

if TYPE_CHECKING:
    from sopromat.mechanics.outline import Outline

_POWERS = {"A": 2, "W": 3, "S": 3, "I": 4}


class Sums(NamedTuple):
    """The steps from the parts' own properties to the whole section's."""

    area: Sequence[float] = ()
    centroid: Sequence[float] = ()
    distances: Sequence[float] = ()
    sums: Sequence[float] = ()


@dataclass(slots=True, kw_only=True)
class Composite(CrossSection):
    """`mirrors` names the central axes that are axes of symmetry; `rises` are the parts' heights over the centroid.

    A figure that is worked in the size to be found has `in_size`, which also restates its `moduli`.
    """

    parts: list[Part]
    z_C: float = 0.0
    y_C: float = 0.0
    mirrors: str = ""
    lines: Sums = field(default_factory=Sums)
    rises: Sequence[float] = (0,)
    in_size: InSize | None = None
    moduli: list[float] = field(default_factory=list)
    _outline: "Outline | None" = None

    def __post_init__(self) -> None:
        sheet, parts = self.sheet, self.parts
        if len(parts) == 1:
            (part,) = parts
            self.z_C, self.y_C = part.z, part.y
            self.known |= {"A": part.A, "I_z": part.I_z, "I_y": part.I_y, "I_zy": part.I_zy}
            self.mirrors = _mirrors(parts, float(part.z), float(part.y)) if sheet.worked else ""
        else:
            self.lines = Sums(*self._find_centroid(), *self._sum_inertias())

    @property
    def outline(self) -> "Outline":
        if self._outline is None:
            from sopromat.mechanics.outline import Outline  # Shapely is slow to load, and most beams do without it

            self._outline = Outline(self.parts)
        return self._outline

    @property
    def is_plain(self) -> bool:
        """A lone shape with two axes of symmetry, whose centroid needs no working."""
        return self.shape != "composite" and len(self.mirrors) == 2

    @property
    def has_zero_offsets(self) -> bool:
        return len(self.lines.distances) < 2 * len(self.parts)

    def place(self, axis: int, at: float) -> float:
        """A coordinate, with the formula of the side or the corner that has it. `axis` is 0 for z and 1 for y."""
        if not self.sheet.worked:
            return at
        near = 1e-7 * math.sqrt(self.known["A"])
        for part in sorted(self.parts, key=lambda part: part.hole):
            for own in part.bounds[axis] or [mark[axis] for mark in part.marks]:
                if abs(own - at) < near:
                    return Term(at, formula_of(own)) if abs(at) > near else 0.0
        return self.sheet.unnamed(at, CM)

    def from_centroid(self, axis: int, at: float) -> float:
        distance = self.place(axis, at) - ((self.z_C, self.y_C)[axis] or 0)
        # A lone part's centroid is the section's, and drops out.
        return tidy(distance) if len(self.parts) == 1 and formula_of(distance).is_Add else distance

    def working(self) -> list[float]:
        """Every line of the geometry in turn, without the coordinates that are zero."""
        own = [line for part in self.parts for line in (*part.measures, *part.inertias)]
        return [line for line in (*own, *(line for lines in self.lines for line in lines)) if line]

    def _find_centroid(self) -> tuple[Step, Step]:
        sheet, parts = self.sheet, self.parts
        with sheet.step() as summing:
            area = self.known["A"] = sheet.let("A", total(self._grouped([(part, part.A) for part in parts])), CM2)
        z, y = (
            total(self._grouped([(part, part.A * at) for part in parts if (at := getattr(part, axis))])) / area
            for axis in "zy"
        )
        self.mirrors = _mirrors(parts, float(z), float(y)) if sheet.worked else ""
        with sheet.step() as centroid:
            self.z_C = (sheet.know if "y" in self.mirrors else sheet.let)("z_{C}", z, CM)
            self.y_C = (sheet.know if "z" in self.mirrors else sheet.let)("y_{C}", y, CM)
        return summing, centroid

    def _sum_inertias(self) -> tuple[Step, Step]:
        sheet, parts = self.sheet, self.parts
        size = math.sqrt(self.known["A"])
        with sheet.step() as offsets:
            rises, runs = (
                [self._distance(f"{stem}_{{{k}}}", getattr(one, axis), centre, size) for k, one in enumerate(parts, 1)]
                for stem, axis, centre in (("a", "y", self.y_C), ("c", "z", self.z_C))
            )
        self.rises = rises
        with sheet.step() as sums:
            for name, distances in (("I_z", rises), ("I_y", runs)):
                terms = [
                    (part, getattr(part, name) + d**2 * part.A if d else getattr(part, name))
                    for part, d in zip(parts, distances, strict=True)
                ]
                self.known[name] = sheet.let(property_symbol(name), total(self._grouped(terms)), CM4)
            products = [(part, part.I_zy + a * c * part.A) for part, a, c in zip(parts, rises, runs, strict=True)]
            # Round-off must not tip a principal axis.
            noise = TIE * (float(self.known["I_z"]) + float(self.known["I_y"]))
            product = total(self._grouped([(part, term) for part, term in products if term]), noise)
            self.known["I_zy"] = 0.0 if self.mirrors else sheet.let("I_{zy}", product, CM4)
        return offsets, sums

    def _distance(self, symbol: str, at: float, centre: float, size: float) -> float:
        distance = (at or 0) - (centre or 0)
        return self.sheet.let(symbol, distance, CM) if abs(distance) > 1e-11 * (size + abs(centre)) else 0

    def _grouped(self, terms: list[tuple[Part, float]]) -> Iterator[float]:
        """Each part's signed term; like parts with equal terms are written once, times their count."""
        if not self.sheet.worked:
            yield from (part.sign * term for part, term in terms)
            return
        groups: list[list[tuple[Part, float]]] = []
        for part, term in terms:
            alike = (one for one in groups if one[0][0].A is part.A and one[0][0].hole == part.hole)
            group = next((one for one in alike if math.isclose(one[0][1], term, rel_tol=1e-12)), None)
            group.append((part, term)) if group else groups.append([(part, term)])
        for group in groups:
            part, term = group[0]
            yield part.sign * (len(group) * term if len(group) > 1 else bracket(term))

    def _name(self, name: str, symbol: str) -> float:
        """y_top and y_bottom are the distances to the extreme fibres, and W_top and W_bottom their moduli."""
        stem, _, fibre = name.partition("_")
        if name == "W_z":
            return self.sheet.let(symbol, self.get("I_z") / max(self.get("y_top"), self.get("y_bottom")), UNITS[name])
        if stem == "W":
            return self.sheet.let(f"W_{{@{fibre}}}", self.get("I_z") / self.get(f"y_{fibre}"), UNITS["W_z"])
        way = 1 if fibre == "top" else -1
        distance = signed(way, self.from_centroid(1, self.outline.furthest(0, way)[1]))
        return self.sheet.let(f"y_{{@{fibre}}}", positive_first(distance), CM)


def positive_first(length: float) -> float:
    """y_C − h/2, and not −h/2 + y_C."""
    if not isinstance(length, Term):
        return length
    ordered = sorted(algebra.terms(length.formula), key=lambda part: algebra.negated(part) is not None)
    return Term(length, reduce(algebra.add, ordered))


def _mirrors(parts: list[Part], z_C: float, y_C: float) -> str:
    size = max(abs(z - z_C) + abs(y - y_C) for part in parts for z, y in part.corners)

    def image(flip_z: int, flip_y: int) -> set[object]:
        return {
            (
                part.hole,
                part.shape,
                frozenset(
                    (round(flip_z * (z - z_C) / size, 8), round(flip_y * (y - y_C) / size, 8)) for z, y in part.corners
                ),
            )
            for part in parts
        }

    return "".join(axis for axis, flips in (("z", (1, -1)), ("y", (-1, 1))) if image(*flips) == image(1, 1))


@dataclass(slots=True, kw_only=True)
class Similar(CrossSection):
    """A composite whose every length goes with one size: `sample` is the figure at the size `trial`.

    The report restates the sample's lines in that size, so the value of `trial` is never printed.
    """

    sample: Composite
    trial: float
    size: float = math.nan
    factors: dict[str, float] = field(default_factory=dict)
    build: Callable[[float], Composite] | None = None

    def law(self, name: str) -> PowerLaw:
        """When first asked for, it is also a line: W = 11,63t³."""
        power, sheet = _POWERS.get(name[0], 1), self.sheet
        if name not in self.factors:
            self.factors[name] = self.coefficient(self._of_sample(name), power)
            size = sheet.variable(symbol_of(self.trial), CM)
            sheet.let(_with_fibre(property_symbol(name)), self.factors[name] * size**power, ONE)
        return PowerLaw(self.factors[name], power, 1)

    def coefficient(self, number: float, power: int) -> float:
        """That of a property of the sample."""
        factor = float(number) / float(self.trial) ** power
        if math.isclose(factor, 1, rel_tol=1e-12):
            return 1
        if self.sheet.worked and math.isclose(factor, 1, rel_tol=5e-3):
            # Rounded to 1, it would drop out of the formula and stay in the numbers.
            return Term(factor, formula_of(typed(round(factor, 6), ONE)))
        return self.sheet.unnamed(factor, ONE)

    def _of_sample(self, name: str) -> float:
        with self.sample.sheet.step() as lines:
            number = self.sample.get(name)
        self.sample.moduli += lines
        return number

    def fix(self, size: float) -> None:
        self.size = size

    def at(self, sheet: Sheet, size: float | None) -> "Similar":
        """A copy with this size. In a report its sample has that size too, so that a part's lines are true of it."""
        assert size is not None
        sample, trial = self.sample, self.trial
        if sheet.worked and self.build:
            with sheet.step():
                sample, trial = self.build(size), size
        return Similar(sheet, self.shape, sample=sample, trial=trial, size=size, factors=self.factors)

    def in_numbers(self, size: float) -> "Similar":
        factors = {name: float(self.sample.get(name)) / float(self.trial) ** _POWERS[name[0]] for name in ("A", "I_z")}
        return Similar(Sheet(), self.shape, sample=self.sample, trial=float(self.trial), size=size, factors=factors)

    def _name(self, name: str, symbol: str) -> float:
        if not self._of_sample(name):
            return 0.0
        with self.sheet.step():
            law = self.law(name)
        return self.sheet.let(_with_fibre(symbol), law.of(self.size), UNITS.get(name) or UNITS["W_z"])


def _with_fibre(symbol: str) -> str:
    return symbol.replace("top", "@top").replace("bottom", "@bottom")


@dataclass(slots=True)
class Principal:
    """`alpha` runs from +z to the axis of `I_max`, towards +y, within (−90°, 90°]."""

    I_max: float
    I_min: float
    alpha: float


def principal_axes(sheet: Sheet, section: CrossSection, angle: bool = True) -> Principal:
    I_z, I_y, I_zy = (section.get(name) for name in ("I_z", "I_y", "I_zy"))
    if not I_zy:
        upright = I_y > I_z * (1 + TIE)
        larger, smaller = (I_y, I_z) if upright else (I_z, I_y)
        alpha = sheet.know("α", math.pi / 2 if upright else 0.0, DEGREE) if angle else math.nan
        return Principal(sheet.let("I_{max}", larger, CM4), sheet.let("I_{min}", smaller, CM4), alpha)
    mean, radius = (I_z + I_y) / 2, sqrt(((I_z - I_y) / 2) ** 2 + I_zy**2)
    I_max, I_min = sheet.let("I_{max}", mean + radius, CM4), sheet.let("I_{min}", mean - radius, CM4)
    # Of the two equal forms, the one in which nothing cancels.
    slope = I_zy / (I_y - I_max) if I_z >= I_y else (I_z - I_max) / I_zy
    return Principal(I_max, I_min, sheet.let("α", atan(slope), DEGREE) if angle else math.nan)


def radius_of_gyration(sheet: Sheet, axis: str, inertia: float, area: float, scale: float = 1) -> float:
    return sheet.let(f"i_{{{axis}}}", scale * sqrt(inertia / area), CM)
