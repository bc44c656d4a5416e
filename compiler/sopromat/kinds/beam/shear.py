"""What Zhuravsky's formula τ = Q·S/(I·b) needs of a section: S and b at the level where S/b is greatest."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from sopromat.kinds.beam.levels import Level, above, worst_level
from sopromat.mechanics.composite import Composite, Similar, positive_first
from sopromat.mechanics.parts import Part
from sopromat.mechanics.solids import CrossSection, Solid, property_symbol
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import signed, sqrt, symbol_of, total
from sopromat.worksheet.units import CM, CM2, CM3, MM, ONE


class Cut(NamedTuple):
    """A figure of parts, cut at `level`; `way` is 1 if what lies above is taken, and −1 if what lies below.

    `distance` is the level's from the neutral axis. Some part's piece `is_measured` where no handbook gives it.
    """

    figure: Composite
    level: Level
    way: int
    distance: float
    S: float
    width: float
    lines: Sequence[float]
    is_measured: bool

    @property
    def is_above(self) -> bool:
        return self.way > 0

    @property
    def symbols(self) -> dict[str, bool]:
        """Which of the pieces' quantities its lines name."""
        stems = {"depth": "h_", "chord": "s_", "past": "e_", "area": "A_", "centre": "y_{@", "half": "S_{z"}
        named = [symbol_of(line) for line in self.lines if symbol_of(line) != symbol_of(self.S)]
        return {name: any(symbol.startswith(stem) for symbol in named) for name, stem in stems.items()}


class Layer(NamedTuple):
    """The first moment of what lies beyond a level, the width there, and the level's height over the centroid."""

    S: float
    width: float
    level: float = 0.0
    cut: Cut | None = None


def worst_layer(sheet: Sheet, section: CrossSection) -> Layer:
    if isinstance(section, Similar):
        with sheet.step():
            cut = cut_of(sheet, section.sample)
        S = sheet.let("S_{z}", section.coefficient(cut.S, 3) * section.size**3, CM3)
        width = sheet.let("s", section.coefficient(cut.width, 1) * section.size, CM)
        return Layer(S, width, cut.way * float(cut.distance) * float(section.size) / float(section.trial), cut)
    if isinstance(section, Composite):
        cut = cut_of(sheet, section)
        return Layer(cut.S, cut.width, cut.way * float(cut.distance), cut)
    if not isinstance(section, Solid):
        return Layer(section.get("S_z"), section.get("s"))
    if section.shape in ("square", "rectangle"):
        return Layer(section.get("S_z"), section.sizes["b"])
    d, bore = section.sizes["d"], section.ratio
    if bore is None:
        return Layer(sheet.let("S_{z}", d**3 / 12, CM3), d)
    return Layer(sheet.let("S_{z}", d**3 / 12 * (1 - bore**3), CM3), sheet.let("s", d * (1 - bore), MM))


def peak_factor(sheet: Sheet, figure: Solid | Similar) -> tuple[float, Cut | None]:
    """The largest shear stress over the mean one, which no size changes; and the cut that gives it."""
    if isinstance(figure, Similar):
        with sheet.step():
            cut, sample = cut_of(sheet, figure.sample), figure.sample
        S, A, inertia, width = map(
            figure.coefficient, (cut.S, sample.get("A"), sample.get("I_z"), cut.width), (3, 2, 4, 1)
        )
        return sheet.let("k_{τ}", S * A / (inertia * width), ONE), cut
    if figure.shape == "ring" and (bore := figure.ratio):
        return sheet.let("k_{τ}", 4 * (1 + bore + bore**2) / (3 * (1 + bore**2)), ONE), None
    return sheet.know("k_{τ}", 4 / 3 if figure.shape == "circle" else 1.5, ONE), None


def cut_of(sheet: Sheet, figure: Composite) -> Cut:
    level, parts = worst_level(figure), figure.parts
    rise = total([level.y, -float(figure.y_C)], 1e-9 * math.sqrt(figure.get("A")))
    way = -1 if rise < 0 else 1
    with sheet.step() as own:
        if not rise:
            distance = 0.0
        elif level.is_edge:
            distance = sheet.let("y_{τ}", positive_first(signed(way, figure.from_centroid(1, level.y))), CM)
        elif len(parts) == 1 and parts[0].shape == "triangle" and parts[0].sizes:
            # At half its height.
            distance = sheet.let("y_{τ}", parts[0].sizes["h"] / 2 - parts[0].sizes["h"] / 3, CM)
        else:
            distance = sheet.know("y_{τ}", abs(rise), CM)
        cutter = _Cutter(sheet, figure, level, way, distance)
        pieces = [cutter.piece(index) for index in range(len(parts))]
        width, S = (
            total(part.sign * piece[which] for part, piece in zip(parts, pieces, strict=True) if piece[which])
            for which in (0, 1)
        )
        width = width if symbol_of(width) == "s" else sheet.let("s", width, CM)
        S = sheet.let("S_{z}", S, CM3)
    return Cut(figure, level, way, distance, S, width, own, cutter.is_measured)


class _Cutter:
    """Each part's width at the level, and the first moment of its piece beyond it, by the handbook where it can be."""

    def __init__(self, sheet: Sheet, figure: Composite, level: Level, way: int, distance: float) -> None:
        self.sheet, self.figure, self.level, self.way, self.distance = sheet, figure, level, way, distance
        self.is_measured = False

    def piece(self, index: int) -> tuple[float, float]:
        part, way, level = self.figure.parts[index], self.way, self.level
        tag, arm = str(index + 1) if len(self.figure.parts) > 1 else "", way * self.figure.rises[index]
        near, far = (end(way * y for _, y in part.corners) for end in (min, max))
        slack, chord = 1e-7 * (far - near), above(part, level.inside)[0]
        is_whole, is_left = way * level.y < near + slack, way * level.y > far - slack
        if is_whole or is_left:
            edge = part.sizes.get("b") or self._measured("s", tag, chord) if chord > 10 * slack else 0.0
            return edge, part.A * arm if is_whole else 0.0
        if "h" in part.sizes:
            return self._straight(part, tag, way * far)
        # How far the level lies beyond the part's own centroid.
        past = total([self.distance, -arm], slack)
        if part.shape == "circle":
            return self._circle(part, tag, arm, past)
        if part.profile and part.sizes and abs(past) < part.profile.h / 2 - part.profile.t:
            web = self.sheet.know(property_symbol("s", tag), part.profile.s, CM)
            half = self.sheet.know(property_symbol("S_z", tag or "0"), part.profile.S_z, CM3)
            if not past:
                return web, half + part.A / 2 * arm
            past = self.sheet.let(property_symbol("e_τ", tag), past, CM)
            return web, half - web * past**2 / 2 + (part.A / 2 - web * past) * arm
        area, first = self._beyond(part)
        centre = self._measured("y_@cut", tag, way * (first / area - float(self.figure.y_C)))
        return self._measured("s", tag, above(part, level.y)[0] or chord), self._area(part, tag) * centre

    def _straight(self, part: Part, tag: str, end: float) -> tuple[float, float]:
        """A rectangle, or a triangle on a level base. `end` is the y of its far side."""
        sheet, b, h, y = self.sheet, part.sizes["b"], part.sizes["h"], self.distance
        depth = positive_first(signed(self.way, self.figure.from_centroid(1, end)) - y)
        depth = sheet.let(property_symbol("h_@cut", tag), depth, CM)
        if part.shape != "triangle":
            return b, b * depth * (y + depth / 2)
        if sum(math.isclose(at, end, abs_tol=1e-9 * h) for _, at in part.corners) == 1:
            width = sheet.let(property_symbol("s", tag), b * depth / h, CM)
            return width, width * depth / 2 * (y + depth / 3)
        width = sheet.let(property_symbol("s", tag), b * (h - depth) / h, CM)
        return width, width * depth * (y + depth / 2) + (b - width) * depth / 2 * (y + 2 * depth / 3)

    def _circle(self, part: Part, tag: str, arm: float, past: float) -> tuple[float, float]:
        d = part.sizes["d"]
        if not past:
            return d, d**3 / 12 + part.A / 2 * arm
        past = self.sheet.let(property_symbol("e_τ", tag), past, CM)
        width = self.sheet.let(property_symbol("s", tag), sqrt(d**2 - 4 * past**2), CM)
        return width, width**3 / 12 + (self._area(part, tag) * arm if arm else 0)

    def _beyond(self, part: Part) -> tuple[float, float]:
        """Its piece's area, and that one's first moment about y = 0."""
        upper, whole = above(part, self.level.y), above(part, min(y for _, y in part.corners))
        return (upper[1], upper[2]) if self.way > 0 else (whole[1] - upper[1], whole[2] - upper[2])

    def _area(self, part: Part, tag: str) -> float:
        self.is_measured = True
        return self.sheet.know(property_symbol("A_@cut", tag), self._beyond(part)[0], CM2)

    def _measured(self, name: str, tag: str, length: float) -> float:
        self.is_measured = True
        return self.sheet.know(property_symbol(name, tag), length, CM)
