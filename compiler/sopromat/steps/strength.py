"""Allowable stresses, and the verdict on a stress."""

from collections.abc import Iterable
from dataclasses import dataclass

from sopromat.errors import Refusal
from sopromat.mechanics.diagram import TIE
from sopromat.messages import Message, msg
from sopromat.source.data import Data
from sopromat.source.scope import Value
from sopromat.source.tables import Material, Problem
from sopromat.worksheet.digits import rounded
from sopromat.worksheet.terms import Term, formula_of
from sopromat.worksheet.units import MPA, ONE, PERCENT

STEEL_E = 2e11
STEEL_G = 8e10
USUAL_OVERSTRESS = 0.05

_STEEL = {"E": STEEL_E, "G": STEEL_G}
_SPREAD_OF_STEELS = 0.12
# Cast iron, concrete and stone bear at least this many times more in compression.
_BRITTLE = 2.0
# Shafts are sized with allowable stresses well under a structural steel's, but not under these.
_WEAKEST_STEEL = {"allowable": 35e6, "allowable_compression": 35e6, "allowable_shear": 10e6, "yield_stress": 150e6}


@dataclass(slots=True)
class Allowable:
    """`derived` is set where the allowable stress was worked out from the yield stress."""

    tension: float
    compression: float
    derived: float | None = None

    @property
    def differs(self) -> bool:
        return self.tension != self.compression

    @property
    def least(self) -> float:
        return min(self.tension, self.compression)

    def against(self, stress: float) -> float:
        return self.tension if stress >= 0 else self.compression


def allowable_normal(problem: Problem, data: Data) -> Allowable | None:
    material = problem.material
    common = derived = None
    if not (material.allowable_tension and material.allowable_compression):
        if material.yield_stress:
            strength = data.constant(material.yield_stress, "σ_{@yield}", MPA)
            common = derived = data.sheet.let("[σ]", strength / data.constant(material.safety, "n", ONE), MPA)
        elif material.allowable:
            common = data.constant(material.allowable, "[σ]", MPA)
    tension, compression = (
        data.constant(value, f"[σ]_{{@{word}}}", MPA) if value else common
        for value, word in ((material.allowable_tension, "tension"), (material.allowable_compression, "compression"))
    )
    if tension is None and compression is None:
        return None
    if tension is None or compression is None:
        missing = "allowable_tension" if tension is None else "allowable_compression"
        raise Refusal(
            msg('"{missing}" is missing', missing=missing),
            msg("give both allowable stresses, or one common allowable"),
            "material",
        )
    return Allowable(tension, compression, derived)


def allowable_compressive(problem: Problem, data: Data) -> Allowable | None:
    """For a member that is only compressed, and so needs no allowable stress in tension."""
    if value := problem.material.allowable_compression:
        return Allowable(*[data.constant(value, "[σ]", MPA)] * 2)
    return allowable_normal(problem, data)


def needed(allowable: Allowable | None, key: str = "allowable") -> Allowable:
    if allowable is None:
        mend = msg('add {key} = "…" to [material], or give the section its sizes', key=key)
        raise Refusal(msg("a section cannot be sized without an allowable stress"), mend, "material")
    return allowable


def elastic_modulus(problem: Problem, data: Data, own: Value | None = None, tag: str = "") -> float:
    return data.named(own, f"E_{{{tag}}}", MPA) if own else _modulus(problem, data, "E")


def shear_modulus(problem: Problem, data: Data, own: Value | None = None, tag: str = "") -> float:
    return data.named(own, f"G_{{{tag}}}", MPA) if own else _modulus(problem, data, "G")


def _modulus(problem: Problem, data: Data, key: str) -> float:
    value = getattr(problem.material, key)
    if value is None and data.is_watched and (sign := _sign_of_another_material(problem.material, data)):
        message = msg(
            "steel's {key} = {steel:g} MPa is assumed, but {sign}", key=key, steel=_STEEL[key] / 1e6, sign=sign[0]
        )
        data.doubt(message, msg('add the material\'s own {key} = "…" to [material]', key=key), sign[1])
    return data.constant(value, key, MPA, _STEEL[key])


def _sign_of_another_material(material: Material, data: Data) -> tuple[Message, Value] | None:
    for key, steel in _STEEL.items():
        if (value := getattr(material, key)) and abs(data.glance(value) / steel - 1) > _SPREAD_OF_STEELS:
            return msg("this {key} is not steel's", key=key), value
    tension, compression = (
        own or material.allowable for own in (material.allowable_tension, material.allowable_compression)
    )
    if tension and compression and data.glance(compression) >= _BRITTLE * data.glance(tension):
        return msg("steel is as strong in tension as in compression"), tension
    for key, least in _WEAKEST_STEEL.items():
        if (value := getattr(material, key)) and data.glance(value) < least:
            return msg("no steel is so weak"), value
    return None


def overstress(problem: Problem, data: Data) -> float:
    value = problem.method.overstress
    share = data.number(value) if value else USUAL_OVERSTRESS
    if not 0 <= share < 1:
        raise Refusal(msg("overstress must be from 0 to under 100 %"), msg('write it with its sign: "5 %"'), value)
    return share


def passes(stress: float, allowable: float, tolerance: float) -> bool:
    return abs(float(stress)) <= float(allowable) * (1 + tolerance) * (1 + TIE)


@dataclass(slots=True)
class Verdict:
    """`margin` is the distance from the allowable stress, as a share of it, below it or `over` it."""

    stress: float
    allowable: float
    margin: float
    over: bool
    ok: bool
    tolerance: float

    @property
    def size(self) -> float:
        return abs(self.stress)

    @property
    def has_sense(self) -> bool:
        return bool(self.stress)

    @property
    def is_tensile(self) -> bool:
        return self.stress > 0

    @property
    def outcome(self) -> str:
        return "failed" if not self.ok else "tolerated" if self.over else "under" if self.margin else "exact"


def governing(verdicts: Iterable[Verdict]) -> Verdict:
    """The one that is furthest over its allowable stress, or else nearest to it."""
    return max(verdicts, key=lambda one: (one.over, float(one.margin) * (1 if one.over else -1)))


def judge(problem: Problem, data: Data, stress: float, allowable: float, symbol: str = "Δσ") -> Verdict:
    size, tolerance = abs(stress), overstress(problem, data)
    data.state("overstress", share=tolerance)
    over = not passes(size, allowable, 0)
    share = ((size - allowable) if over else (allowable - size)) / allowable
    ok = passes(size, allowable, tolerance)
    if data.sheet.worked and share > TIE:
        share = Term(_margin_as_printed(stress, allowable, tolerance, problem.report.digits), formula_of(share))
    return Verdict(
        stress, allowable, data.sheet.let(symbol, share, PERCENT) if share > TIE else 0.0, over, ok, tolerance
    )


def _margin_as_printed(stress: float, allowable: float, tolerance: float, digits: int) -> float:
    """From the stresses as the line before prints them, so that σ is not 155 there and 155,002 here.

    They get more digits only where fewer would hide which is the greater, or which side of the tolerance they are on.
    """
    exact = abs(float(stress)) / float(allowable) - 1
    for more in range(digits, digits + 8):
        margin = abs(rounded(stress, MPA, more).value) / rounded(allowable, MPA, more).value - 1
        if all((margin - bound) * (exact - bound) > TIE**2 for bound in (0, tolerance)):
            return abs(margin)
    return abs(exact)
