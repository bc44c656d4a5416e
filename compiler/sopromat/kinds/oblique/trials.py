"""The strength condition in symbols, and its working where the worst section moves with the size that is sought."""

from collections.abc import Sequence
from typing import NamedTuple

from sopromat.mechanics.diagram import first_largest
from sopromat.mechanics.solids import Solid, property_symbol
from sopromat.mechanics.two_planes import Spot
from sopromat.source.data import Data
from sopromat.steps.beams import BentPlane
from sopromat.steps.headings import LARGEST_STRESS
from sopromat.steps.layout import Layout
from sopromat.steps.two_planes import Candidate, write_out
from sopromat.worksheet.sheet import Sheet
from sopromat.worksheet.terms import Term, sqrt
from sopromat.worksheet.units import CM3, KNM, MM, ONE

# Names a trial's worst section where that is no station; the final working numbers its own from I.
_INNER = "0"


class Trial(NamedTuple):
    """The worst section for a `ratio` W_z/W_y other than the adopted one. The ratio is named only if it fixes x."""

    ratio: float | None
    place: Candidate


class Side(NamedTuple):
    """A rectangle's missing side: the `stress` in it, the `quadratic` if both moments act, and the root.

    `ratio` is h/b again, from the root, where the worst section was found for a guess at it.
    """

    stress: float
    quadratic: float | None
    root: float
    ratio: float | None


def corner_stress(M_z: float, M_y: float, W_z: float, W_y: float) -> float:
    return abs(M_z) / W_z + abs(M_y) / W_y


def reduced_moment(sheet: Sheet, ratio: float) -> float:
    M_z, M_y = _any_moments(sheet)
    return sheet.let("M_{@reduced}", M_z + ratio * M_y, KNM)


def condition(sheet: Sheet, moment: float | None) -> float:
    """The largest stress in the moduli: from the worst section's `moment`, or where none is known yet, from any."""
    W_z, W_y = sheet.variable("W_{z}", CM3), sheet.variable("W_{y}", CM3)
    return sheet.find(LARGEST_STRESS, corner_stress(*_any_moments(sheet), W_z, W_y) if moment is None else moment / W_z)


def _any_moments(sheet: Sheet) -> tuple[float, float]:
    return sheet.variable("|M_{z}|", KNM), sheet.variable("|M_{y}|", KNM)


def trial_at(data: Data, layout: Layout, planes: Sequence[BentPlane], spots: list[Spot], ratio: float) -> Trial:
    index = first_largest([spot.weight(float(ratio)) for spot in spots])
    spot, named = spots[index], None
    if spot.why == "both":
        named = (data.sheet.let if isinstance(ratio, Term) else data.sheet.know)("κ_{0}", ratio, ONE)
    twin = next((one for one in spots if one.x == spot.x and one is not spot), spot)
    jumps = abs(twin.weight(float(ratio)) / spot.weight(float(ratio)) - 1) > 1e-6 if spot.M_z or spot.M_y else False
    side = "" if not jumps else "left" if twin.segment > spot.segment else "right"
    name = layout.name_at(spot.x) if spot.why == "end" else _INNER
    return Trial(named, write_out(data, layout, planes, Candidate(spot, name or "", side, 0.0, 0.0), named))


def missing_side(sheet: Sheet, solid: Solid, trial: Trial, limit: float) -> Side:
    """The stress of one moment falls as the square of that side, and the other's as the side itself."""
    assert solid.sought is not None
    symbol, is_height = property_symbol(solid.sought), solid.sought == "h"
    size, given = sheet.variable(symbol, MM), solid.sizes["b" if is_height else "h"]
    b, h = (given, size) if is_height else (size, given)
    M_z, M_y = abs(trial.place.M_z), abs(trial.place.M_y)
    stress = sum(6 * moment / modulus for moment, modulus in ((M_z, b * h**2), (M_y, b**2 * h)) if moment)
    steep, gentle = (M_z, M_y) if is_height else (M_y, M_z)
    quadratic = None
    if steep and gentle:
        quadratic = limit * given**2 * size**2 - 6 * gentle * size - 6 * steep * given
        squared = (trial.place.M_y if is_height else trial.place.M_z) ** 2
        formula = (3 * gentle + sqrt(9 * squared + 6 * steep * limit * given**3)) / (limit * given**2)
    else:
        formula = sqrt(6 * steep / (limit * given)) if steep else 6 * gentle / (limit * given**2)
    root = sheet.let(symbol, formula, MM)
    ratio = trial.ratio and sheet.let("κ_{0}", root / given if is_height else given / root, ONE)
    return Side(stress, quadratic, root, ratio)
