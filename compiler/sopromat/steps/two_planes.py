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
from sopromat.steps.headings import DANGEROUS_PLACE
from sopromat.steps.joint_peak import JointPeak, cut_at, joint_peak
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

    @property
    def inclined(self) -> list[Applied]:
        """The given loads that are along no axis."""
        return [one for one in self.applied if one.way.angle is not None]

    @property
    def has_couples(self) -> bool:
        return any(isinstance(one.load, Couple) for one in self.applied)

    @property
    def resolved(self) -> list[Applied]:
        """Every load as the planes' equations take it, along y or z."""
        ways = {"y": Way(0, 1), "z": Way(1, 0)}
        across = [Applied(load, ways[axis]) for axis, loads in self.planes.items() for load in loads]
        return [one for one in across if not isinstance(one.load, Couple)] + [
            one for one in self.applied if isinstance(one.load, Couple)
        ]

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
    out at its coordinate, which is measured from the station `origin`; `peak` finds that where no diagram shows it.
    """

    spot: Spot
    name: str
    side: str
    M_z: float
    M_y: float
    inside: list[Worked] = field(default_factory=list)
    torque: float = 0.0
    measure: float = 0.0
    origin: int = 0
    origin_name: str = ""
    peak: JointPeak | None = None
    # The line that takes the worst section's coordinate to the member's left end, unless it starts there.
    position: float | None = None

    @property
    def coordinates(self) -> list[float]:
        """One, or two where the planes measure x from opposite ends of the segment."""
        return list({symbol_of(one.x): one.x for one in self.inside}.values())

    @property
    def coordinates_differ(self) -> bool:
        return len(self.coordinates) > 1

    def symbol(self, stem: str) -> str:
        return subscripted(stem, self.name) + (f"^{{@{self.side}}}" if self.side else "")


def worst_of(
    data: Data,
    layout: Layout,
    planes: Sequence[BentPlane],
    spots: list[Spot],
    measure: Callable[[Candidate], float],
    torques: Sequence[float] | None = None,
    ratio: float | None = None,
) -> tuple[Candidate, list[Candidate]]:
    """The leftmost worst section, and for a report all that were compared.

    `torques` run over the segments; `ratio` is the one for which the `spots` were found.
    """
    sheet = data.sheet
    loads = [(abs(spot.M_z), abs(spot.M_y), abs(float(torques[spot.segment])) if torques else 0.0) for spot in spots]
    noise, inner = TIE * max(map(max, loads)), 0
    bent = {spot.segment for spot, own in zip(spots, loads, strict=True) if max(own[:2]) > noise}
    candidates: list[Candidate] = []
    plain = ratio and float(ratio)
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
        # One diagram's peak is of no interest beside a higher peak of the two together.
        is_outdone = spot.why in ("z", "y") and any(
            one.why == "both" and one.segment == spot.segment and one.weight(plain) > spot.weight(plain) * (1 + TIE)
            for one in spots
        )
        if is_idle or is_outdone or (same and gives_way) or (max(own) <= noise and (noise or candidates)):
            continue
        inner += spot.why != "end"
        torque = torques[spot.segment] if torques else 0.0
        name = layout.name_at(spot.x) if spot.why == "end" else _NUMERALS[inner - 1] if inner <= 10 else str(inner)
        side = "" if twin is None or same else "left" if twin > index else "right"
        candidate = Candidate(spot, name or "", side, own[0], own[1], torque=torque)
        candidates.append(write_out(data, layout, planes, candidate, ratio))
    for candidate in candidates:
        candidate.measure = measure(candidate)
    worst = candidates[first_largest([float(candidate.measure) for candidate in candidates])]
    if worst.inside and worst.origin:
        start, x = layout.member.span(0, worst.origin), worst.inside[0].x
        worst.position = sheet.find(DANGEROUS_PLACE, start + x if start < worst.spot.x else start - x)
    return worst, candidates


def write_out(
    data: Data, layout: Layout, planes: Sequence[BentPlane], candidate: Candidate, ratio: float | None
) -> Candidate:
    """Name a section's moments: as a diagram shows them at a station, and from their formulas inside a segment."""
    sheet, spot, bendings = data.sheet, candidate.spot, [plane.bending for plane in planes]
    symbols = [candidate.symbol(f"M_{{{bending.plane.about}}}") for bending in bendings]
    values = spot.M_z, spot.M_y
    moments = [sheet.know(symbol, value, KNM) for symbol, value in zip(symbols, values, strict=True)]
    if spot.why != "end":
        bodies, symbol = [cut_at(bending, spot).body for bending in bendings], f"x_{{{candidate.name}}}"
        order = (1, 0) if spot.why == "y" else (0, 1)
        lead = bodies[order[0]]
        candidate.origin, candidate.origin_name = lead.origin, layout.names[lead.origin]
        if spot.why == "both":
            candidate.peak = joint_peak(sheet, bendings, spot, ratio, symbol)
            x = candidate.peak.root
        else:
            x = sheet.know(symbol, abs(spot.x - lead.member.positions[lead.origin]), M)
        for index in order:
            if any(bendings[index].moment.polynomials[spot.segment]):
                body = bodies[index]
                is_level = not any(bendings[index].moment.polynomials[spot.segment][1:])
                runs_back = body.from_left != lead.from_left and not is_level
                own = sheet.let(f"{symbol}′", body.length - x, M) if runs_back else x
                moments[index] = sheet.let(symbols[index], moment_at(body, own), KNM)
                candidate.inside.append(Worked(own, moments[index]))
    candidate.M_z, candidate.M_y = moments
    candidate.torque = sheet.know(candidate.symbol("M_{@torque}"), candidate.torque, KNM)
    return candidate
