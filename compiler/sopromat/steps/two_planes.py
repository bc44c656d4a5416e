"""What oblique bending and a shaft share: loads resolved into two planes, and the sections that may be dangerous."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from sopromat.mechanics.bending import moment_at
from sopromat.mechanics.diagram import TIE, first_largest
from sopromat.mechanics.equilibrium import HORIZONTAL, VERTICAL, Restraints
from sopromat.mechanics.member import Couple, Force, Load, Spread
from sopromat.mechanics.two_planes import Spot
from sopromat.source.data import Data
from sopromat.source.fields import Direction
from sopromat.source.members import BendingLoad
from sopromat.steps.beams import BentPlane, bend_plane, place_bending_load
from sopromat.steps.layout import Layout
from sopromat.worksheet.terms import cos, label, sin, subscripted, symbol_of
from sopromat.worksheet.units import DEGREE, KN, KN_PER_M, KNM, M, Unit

_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")


class Way(NamedTuple):
    """A direction across the member: its unit vector, and its angle from +z towards +y if it is along no axis."""

    z: float
    y: float
    angle: float | None = None


class Applied(NamedTuple):
    """A load as it was given, for the scheme. A couple's `way` is that of its vector."""

    load: Load
    way: Way


def way_of(data: Data, direction: Direction) -> Way:
    if direction.angle is None:
        return Way(direction.sign, 0) if direction.axis == "z" else Way(0, direction.sign)
    angle = data.named(direction.angle, data.sheet.fresh("α"), DEGREE)
    z, y = (share if abs(share) > TIE else 0.0 for share in (math.cos(angle), math.sin(angle)))
    return Way(z, y, angle if z and y else None)


@dataclass(slots=True)
class Resolver:
    """Gathers each plane's loads. `lines` resolve the inclined ones."""

    data: Data
    layout: Layout
    restraints: Restraints
    planes: dict[str, list[Load]] = field(default_factory=lambda: {"y": [], "z": []})
    applied: list[Applied] = field(default_factory=list)
    lines: list[float] = field(default_factory=list)

    def add_given(self, load: BendingLoad) -> None:
        direction = load.direction
        placed = place_bending_load(self.data, self.layout, self.restraints, load, direction.sign if load.moment else 1)
        if isinstance(placed, Couple):
            about_y = direction.axis == "y"
            self.applied.append(Applied(placed, Way(0, 1) if about_y else Way(1, 0)))
            self.planes["z" if about_y else "y"].append(
                placed._replace(sign=placed.sign * (HORIZONTAL.turn if about_y else 1))
            )
        elif placed:
            self.applied.append(Applied(placed, way_of(self.data, direction)))
            self.add(placed, self.applied[-1].way)

    def add(self, load: Force | Spread, way: Way) -> None:
        for axis, share in (("y", way.y), ("z", way.z)):
            if not share:
                continue
            part = load._replace(sign=load.sign if share > 0 else -load.sign)
            if way.angle is not None and isinstance(part, Force):
                part = part._replace(size=self._component(part.size, way.angle, axis, KN))
            elif way.angle is not None and isinstance(part, Spread):
                first, last = (
                    size and self._component(size, way.angle, axis, KN_PER_M) for size in (part.first, part.last)
                )
                part = part._replace(first=first or 0.0, last=last)
            self.planes[axis].append(part)

    def _component(self, size: float, angle: float, axis: str, unit: Unit) -> float:
        if size < 0:
            return -self._component(-size, angle, axis, unit)
        symbol = subscripted(symbol_of(size) or f"({label(size)})", axis)
        self.lines.append(self.data.sheet.let(symbol, size * abs((sin if axis == "y" else cos)(angle)), unit))
        self.data.sheet.reserve(self.lines[-1])
        return self.lines[-1]

    def bend(self) -> tuple[BentPlane, BentPlane]:
        vertical, horizontal = (
            bend_plane(self.data, plane, self.layout, self.restraints, self.planes[plane.across])
            for plane in (VERTICAL, HORIZONTAL)
        )
        return vertical, horizontal


class Worked(NamedTuple):
    x: float
    moment: float


@dataclass(slots=True)
class Candidate:
    """A section that may be dangerous; a report keeps the signs of its moments.

    `side` is "left" or "right" where the two sides of a station differ. `inside` a segment, each moment is worked
    out at its coordinate.
    """

    spot: Spot
    name: str
    side: str
    M_z: float
    M_y: float
    inside: list[Worked] = field(default_factory=list)
    torque: float = 0.0
    measure: float = 0.0

    @property
    def coordinates_differ(self) -> bool:
        """Whether the two planes measure x from opposite ends of the segment."""
        return len({float(one.x) for one in self.inside}) > 1

    def symbol(self, stem: str) -> str:
        return subscripted(stem, self.name) + (f"^{{@{self.side}}}" if self.side else "")


def worst_of(
    data: Data,
    layout: Layout,
    planes: Sequence[BentPlane],
    spots: list[Spot],
    measure: Callable[[Candidate], float],
    torques: Sequence[float] | None = None,
) -> tuple[Candidate, list[Candidate]]:
    """The leftmost worst section, and for a report all that were compared. `torques` run over the segments."""
    sheet = data.sheet
    loads = [(abs(spot.M_z), abs(spot.M_y), abs(float(torques[spot.segment])) if torques else 0.0) for spot in spots]
    noise, inner = TIE * max(map(max, loads)), 0
    bent = {spot.segment for spot, own in zip(spots, loads, strict=True) if max(own[:2]) > noise}
    candidates: list[Candidate] = []
    for index, (spot, own) in enumerate(zip(spots, loads, strict=True)):
        if not sheet.worked:
            candidates.append(Candidate(spot, "", "", own[0], own[1], torque=own[2]))
            continue
        twin = next((k for k in (index - 1, index + 1) if 0 <= k < len(spots) and spots[k].x == spot.x), None)
        same = twin is not None and all(abs(a - b) <= noise for a, b in zip(own[:2], loads[twin][:2], strict=True))
        # Where only the torque jumps, the side with the greater one stands for both.
        gives_way = twin is not None and loads[twin][2] - own[2] > (-noise if twin < index else noise)
        # An unbent end of a bent segment has the same torque as the rest of it, and so cannot be the worst.
        is_idle = max(own[:2]) <= noise and spot.segment in bent
        if is_idle or (same and gives_way) or (max(own) <= noise and (noise or candidates)):
            continue
        inner += spot.why != "end"
        torque = torques[spot.segment] if torques else 0.0
        name = layout.name_at(spot.x) if spot.why == "end" else _NUMERALS[inner - 1] if inner <= 10 else str(inner)
        side = "" if twin is None or same else "left" if twin > index else "right"
        candidates.append(_written_out(data, planes, Candidate(spot, name or "", side, own[0], own[1], torque=torque)))
    for candidate in candidates:
        candidate.measure = measure(candidate)
    return candidates[first_largest([float(candidate.measure) for candidate in candidates])], candidates


def _written_out(data: Data, planes: Sequence[BentPlane], candidate: Candidate) -> Candidate:
    sheet, spot, moments = data.sheet, candidate.spot, []
    for plane, value in zip(planes, (spot.M_z, spot.M_y), strict=True):
        symbol, working = candidate.symbol(f"M_{{{plane.bending.plane.about}}}"), plane.bending.working
        assert working is not None
        if spot.why == "end" or not value:
            moments.append(sheet.know(symbol, value, KNM))
            continue
        cut = working.cuts[spot.segment]
        x = sheet.know(symbol_of(cut.x), abs(spot.x - cut.body.member.positions[cut.body.origin]), M)
        moments.append(sheet.let(symbol, moment_at(cut.body, x), KNM))
        candidate.inside.append(Worked(x, moments[-1]))
    candidate.M_z, candidate.M_y = moments
    candidate.torque = sheet.know(candidate.symbol("M_{@torque}"), candidate.torque, KNM)
    return candidate
