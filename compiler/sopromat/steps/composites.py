"""From a [section] to a figure of parts: as given, for a trial size or profile, or sized."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from sopromat.errors import Refusal
from sopromat.mechanics.catalogue import Profile
from sopromat.mechanics.composite import Composite, Similar
from sopromat.mechanics.in_size import InSize
from sopromat.mechanics.parts import Part, Point, signed_area
from sopromat.mechanics.shapes import PartMaker, Place
from sopromat.messages import msg
from sopromat.source import parts as written
from sopromat.source.data import Data, not_positive
from sopromat.source.parts import PROFILES
from sopromat.source.scope import Value, sought_symbol
from sopromat.source.sections import Section
from sopromat.steps import sizing
from sopromat.worksheet.algebra import Quantity
from sopromat.worksheet.sheet import Sheet, WorkedSheet
from sopromat.worksheet.terms import anonymous, formula_of, term, total
from sopromat.worksheet.units import CM

# The size at which a figure of similar parts is worked out.
TRIAL = 0.1
_CENTRE = Place((0.0, 0.0), False)
_MOST_KEPT = 4096
# Figures in plain numbers, by their table and their values: a key meets each many times.
_kept: dict[object, tuple[Section, Composite]] = {}


def profile_sizes(sheet: Sheet, profile: Profile, tag: str, used: Collection[str], offset: str) -> dict[str, float]:
    """A profile's dimensions by their names after "profile."; those that place it or are `used` go on the sheet."""
    offsets = {"i-beam": (), "channel": ("z0",), "equal-angle": ("z0",)}.get(profile.family, ("z0", "y0"))
    sizes = {name: getattr(profile, name) for name in ("h", "b", "s", "t", "z0", "y0")}
    if sheet.worked:
        sizes = {name: anonymous(size, CM) for name, size in sizes.items()}
        # A kind that names the offsets also seeks points on the outline, and an angle's tips lie a thickness in.
        used = {*used, "profile.s"} if offset and profile.family.endswith("angle") else used
        for name in ("h", "b", *(name for name in "st" if f"profile.{name}" in used), *offsets):
            stem, own = (offset, name[0]) if offset and name in offsets else (name[0], name[1:])
            subscript = ",".join(filter(None, (own, tag)))
            sizes[name] = sheet.know(f"{stem}_{{{subscript}}}" if subscript else stem, sizes[name], CM)
    return sizes | {"x0": sizes["z0"]} | ({"y0": sizes["z0"]} if profile.family == "equal-angle" else {})


@dataclass(slots=True)
class Assembly:
    """`size` is the value of the name in `find`, or a lone shape's missing size; `profile` is the one being tried.

    `offset` is the letter for the place of a profile's centroid, in a kind where z₀ and y₀ mean something else.
    """

    data: Data
    table: Section
    size: float | None = None
    profile: Profile | None = None
    offset: str = ""
    found: dict[str, float] = field(default_factory=dict)
    _sizes: dict[Profile, dict[str, float]] = field(default_factory=dict)
    # The lines that quote each profile's sizes, until a part takes them.
    _quoted: dict[Profile, Sequence[float]] = field(default_factory=dict)

    def build(self, check: bool = True) -> Composite:
        data, table = self.data, self.table
        if self.size is not None and table.find:
            self.found[table.find] = self.size
        if only := self._only_profile():
            self._quote(only)
            self.found |= {f"profile.{name}": size for name, size in self._sizes[only].items()}
        if table.shape != "composite":
            return Composite(data.sheet, table.shape, parts=self._lone())
        read = data.reader(self.found)
        values = [[read(value) for value in part.values] for part in table.parts]
        key = None if data.sheet.worked else (id(table), self.profile, *(number for own in values for number in own))
        if key in _kept:
            section = _kept[key][1]
        else:
            section = self._assemble(
                [dict(zip(part.values, own, strict=True)) for part, own in zip(table.parts, values, strict=True)]
            )
            if key:
                if len(_kept) >= _MOST_KEPT:
                    _kept.clear()
                _kept[key] = table, section
        if check:
            check_fit(table, section.parts, section)
        return section

    def _only_profile(self) -> Profile | None:
        if self.profile or self.table.shape in PROFILES:
            return self.profile or sizing.profile_of(self.table.shape, self.table.number or "", self.table)
        listed = {sizing.profile_of(part.shape, part.number, part) for part in self.table.parts if part.number}
        return listed.pop() if len(listed) == 1 else None

    def _profile_of(self, part: written.Part) -> Profile | None:
        if part.shape not in PROFILES:
            return None
        return sizing.profile_of(part.shape, part.number, part) if part.number else self.profile

    def _number_of(self, profile: Profile) -> int:
        """That of the first part made of it."""
        return next((k for k, part in enumerate(self.table.parts, 1) if self._profile_of(part) is profile), 1)

    def _quote(self, profile: Profile) -> None:
        sheet, parts = self.data.sheet, self.table.parts
        tag = str(self._number_of(profile)) if sheet.worked and len(parts) > 1 else ""
        used = {name for part in parts for value in part.values for name in value.names} if sheet.worked else ()
        with sheet.step() as self._quoted[profile]:
            self._sizes[profile] = profile_sizes(sheet, profile, tag, used, self.offset)

    def _hand_quoted(self, made: Part, part: written.Part, number: int) -> None:
        """A profile's sizes stand under its own part, unless an earlier one is measured by them."""
        only = self._only_profile()
        uses = any(name.startswith("profile.") for value in part.values for name in value.names)
        for profile in filter(None, (only if uses else None, made.profile)):
            if lines := self._quoted.pop(profile, ()):
                made.quoted = [*made.quoted, *lines]
                if self._number_of(profile) != number:
                    made.quoted_for = self._number_of(profile)

    def _assemble(self, values: list[dict[Value, float]]) -> Composite:
        sheet, table, known = self.data.sheet, self.table, dict[object, float]()
        parts = []
        for number, (part, own) in enumerate(zip(table.parts, values, strict=True), 1):
            for value, size in own.items():
                if value.positive and size <= 0:
                    raise not_positive(value)
            with sheet.step() as measures:
                made = self._part(PartMaker(sheet, str(number) if len(values) > 1 else "", part.hole, known), part, own)
            if sheet.worked:
                self._hand_quoted(made, part, number)
            made.measures = [*made.quoted, *measures]
            parts.append(made)
        if sum(part.sign * float(part.A) for part in parts) <= 1e-9 * max(float(part.A) for part in parts):
            check_fit(table, parts)
            raise Refusal(msg("the holes leave nothing of the section"), msg("shrink them"), table.parts)
        return Composite(sheet, "composite", parts=parts)

    def _part(self, maker: PartMaker, part: written.Part, own: Mapping[Value, float]) -> Part:
        at = part.corner or part.center
        place = Place((own[at[0]], own[at[1]]), part.corner is not None) if at else None
        if part.points:
            points = _corners(maker.sheet, part, [(own[z], own[y]) for z, y in part.points], place)
            return maker.triangle(points) if len(points) == 3 else maker.polygon(points)
        assert place is not None
        if part.b and part.h:
            return maker.rectangle(own[part.b], own[part.h], place)
        if part.d:
            return maker.round(own[part.d], part.toward if part.shape == "semicircle" else None, place)
        profile = self._profile_of(part)
        assert profile is not None
        if profile not in self._sizes:
            self._quote(profile)
        return maker.rolled(profile, self._sizes[profile], part.mirror, part.rotate // 90, place)

    def _lone(self) -> list[Part]:
        sheet, shape = self.data.sheet, self.table.shape
        with sheet.step() as measures:
            body, bore = self._lone_body(PartMaker(sheet, "1" if shape == "ring" else "", False, {}))
        body.quoted = [line for lines in self._quoted.values() for line in lines]
        body.measures = [*body.quoted, *measures]
        if bore is None:
            return [body]
        with sheet.step() as measures:
            hole = PartMaker(sheet, "2", True, {}).round(bore, None, _CENTRE)
        hole.measures = measures
        return [body, hole]

    def _lone_body(self, maker: PartMaker) -> tuple[Part, float | None]:
        """With a ring's bore."""
        if self.table.shape in PROFILES:
            ((profile, sizes),) = self._sizes.items()
            return maker.rolled(profile, sizes, False, 0, _CENTRE), None
        solid = sizing.solid_of(self.data, self.table)
        if solid.sought and self.size is not None:
            solid.sizes[solid.sought] = self.size
        solid.complete()
        sizes = solid.sizes
        if "d" not in sizes:
            return maker.rectangle(sizes["b"], sizes.get("h", sizes["b"]), _CENTRE), None
        return maker.round(sizes["d"], None, _CENTRE), sizes.get("d_inner")


def _corners(sheet: Sheet, part: written.Part, points: list[Point], place: Place | None) -> list[Point]:
    """Without repeats, and moved to their place if they have one."""
    from sopromat.mechanics.outline import is_simple

    points = [point for point, before in zip(points, [points[-1], *points], strict=False) if point != before]
    plain = [(float(z), float(y)) for z, y in points]
    if len(points) < 3 or not (
        is_simple(plain) if len(points) > 3 else abs(signed_area(plain)) > 1e-9 * math.dist(*plain[:2]) ** 2
    ):
        raise Refusal(
            msg("the {shape} crosses itself or has no area", shape=part.shape),
            msg("list its corners in order round the outline"),
            part,
        )
    if place is None:
        return points
    figure = PartMaker(Sheet(), "", False, {}).polygon(plain)
    own = (
        (min(z for z, _ in points), min(y for _, y in points))
        if place.is_corner
        else (_like_its_corners(sheet, figure.z, points), _like_its_corners(sheet, figure.y, points))
    )
    return [(total([z, -own[0], place.point[0]]), total([y, -own[1], place.point[1]])) for z, y in points]


def _like_its_corners(sheet: Sheet, length: float, points: list[Point]) -> float:
    """As a multiple of the one size that they all go with, if there is one, so that it stays true of any such size."""
    if abs(length) < 1e-12:
        return 0.0
    sizes = {leaf for point in points for at in point for leaf in formula_of(at).atoms(Quantity)}
    if len(sizes) == 1 and (size := sizes.pop()).symbol:
        return length / float(size.value) * term(size)
    return sheet.unnamed(length, CM)


def check_fit(table: Section, parts: list[Part], section: Composite | None = None) -> None:
    from sopromat.mechanics.outline import Outline

    try:
        (section.outline if section else Outline(parts)).check()
    except Refusal as refusal:
        assert isinstance(refusal.at, int)
        raise Refusal(refusal.message, refusal.mend, table.parts[refusal.at]) from None


def as_similar(data: Data, table: Section) -> Similar | None:
    """The section as powers of one size, if all of its lengths go with the size in `find`."""
    if table.find in (None, "number") or any(part.shape in PROFILES for part in table.parts):
        return None
    assert table.find is not None
    small, large = (data.plain.reader({table.find: size}) for size in (TRIAL, 3 * TRIAL))
    if not all(
        math.isclose(3 * small(value), large(value), abs_tol=1e-12) for part in table.parts for value in part.values
    ):
        return None
    # A size such as a wall's thickness is tried smaller, to keep the numbers short.
    extent = max(abs(small(value)) for part in table.parts for value in part.values)
    trial = data.sheet.know(sought_symbol(table.find), TRIAL if extent < 3 * TRIAL else TRIAL / 10, CM)
    sample = Assembly(data, table, trial).build()
    if isinstance(data.sheet, WorkedSheet):
        sample.in_size = InSize(trial, data.sheet.taken)

    def build(size: float) -> Composite:
        return Assembly(data, table, size).build(check=False)

    return Similar(data.sheet, "composite", sample=sample, trial=trial, build=build)
