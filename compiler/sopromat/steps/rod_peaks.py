"""Where a bar's internal force, or its displacement, has an extremum within a segment."""

from typing import NamedTuple

from sopromat.mechanics.diagram import Diagram
from sopromat.mechanics.member import FreeBody, Load, intensities
from sopromat.mechanics.rod import RodCut, force_at
from sopromat.steps.action import Action
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import label, sign_of, signed, symbol_of, total
from sopromat.worksheet.units import M


class ShiftPeak(NamedTuple):
    """`x` is the root of `equation` = 0, where the strain vanishes. `forces` give the mean force up to there."""

    number: int
    is_curved: bool
    is_heated: bool
    equation: float
    x: float
    forces: list[float]
    shift: float


def force_peak(body: FreeBody, loads: list[Load]) -> float:
    """How far from the body's origin the distributed load on its segment passes through zero."""
    left, right = (ends[body.segment] for ends in intensities(body.member, loads))
    near, far = (signed(sign_of(one), one) for one in ((left, right) if body.from_left else (right, left)))
    return near * body.length / (near + far)


def shift_peaks(
    sheet: Sheet, action: Action, cut: RodCut, diagram: Diagram, rigidity: float, strain: float, start: float
) -> list[ShiftPeak]:
    """`diagram` is that of the displacements, and `start` the displacement at the cut's origin."""
    body, near, found = cut.body, cut.force.near, []
    peaks = sorted(abs(peak.x - diagram.positions[body.origin]) for peak in diagram.peaks(body.segment))
    equation = force_at(body, cut.x) / rigidity + strain if strain else force_at(body, cut.x)

    def force(x: float) -> float:
        return sheet.let(f"{symbol_of(cut.force.formula)}({label(x)})", force_at(body, x), action.force_unit)

    for index, root in enumerate(peaks, 1):
        symbol = f"x_{{0{body.segment + 1}}}" + "′" * index * (len(peaks) > 1)
        if cut.middle is None:
            x = sheet.let(
                symbol, (near + strain * rigidity if strain else near) * body.length / (near - cut.force.far), M
            )
        else:
            x = sheet.know(symbol, root, M)
        middle = [] if cut.middle is None else [force(x / 2)]
        end = [force(x)] if strain else []
        weighted = total([near, *(4 * one for one in middle), *end])
        change = [weighted * x / ((6 if middle else 2) * rigidity), strain * x]
        shift = total([start, *(one if body.from_left else -one for one in change)])
        shift = sheet.let(
            action.shift.replace("#", str(body.segment + 1)) + f"^{{{'*' * index}}}", shift, action.change_unit
        )
        found.append(ShiftPeak(body.segment + 1, bool(middle), bool(strain), equation, x, [*middle, *end], shift))
    return found
