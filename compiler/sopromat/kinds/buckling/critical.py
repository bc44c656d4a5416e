"""The critical force: Euler's for a slender member, and Yasinsky's straight line for a stockier one."""

from dataclasses import dataclass

from sopromat.errors import Refusal
from sopromat.kinds.buckling.answers import CRITICAL_FORCE, SAFETY
from sopromat.kinds.buckling.approximations import Trial
from sopromat.kinds.buckling.model import Buckling
from sopromat.mechanics.diagram import TIE
from sopromat.source.data import Data
from sopromat.steps.strength import elastic_modulus
from sopromat.worksheet.units import MPA, ONE

# The limiting slenderness and Yasinsky's a and b of St3.
_ST3 = (100.0, 310e6, 1.14e6)
# Below this slenderness the critical stress is held level.
_STOCKY = 40


@dataclass(slots=True)
class Critical:
    """`formula` is "euler" or "yasinsky", as the slenderness lies above or below its `limit`."""

    formula: str
    limit: float
    is_stocky: bool
    stress: float
    force: float
    safety: float | None


def find_critical(problem: Buckling, data: Data, trial: Trial, load: float | None) -> Critical | None:
    """Another material never borrows St3's constants or steel's E."""
    sheet, material, slenderness = data.sheet, problem.material, trial.slenderness
    is_st3 = material.name == "St3"
    if not (material.lambda_limit or is_st3):
        return None
    limit = data.constant(material.lambda_limit, "λ_{@limit}", ONE, _ST3[0])
    formula = "euler" if slenderness >= limit * (1 - TIE) else "yasinsky"
    if not (is_st3 or (material.E if formula == "euler" else material.yasinsky)):
        return None
    if formula == "euler":
        stress = sheet.pi**2 * elastic_modulus(problem, data) / slenderness**2
    else:
        a, b = (
            data.constant(
                material.yasinsky[index] if material.yasinsky else None, f"{name}_{{@yasinsky}}", MPA, _ST3[index + 1]
            )
            for index, name in enumerate("ab")
        )
        stress = a - b * max(slenderness, _STOCKY)
        if stress <= 0:
            raise Refusal("Yasinsky's a − bλ is not positive here", "check a, b and lambda_limit", "material.yasinsky")
    stress = sheet.let("σ_{@critical}", stress, MPA)
    force = sheet.find(CRITICAL_FORCE, stress * trial.section.get("A"))
    safety = sheet.find(SAFETY, force / load) if load else None
    return Critical(formula, limit, slenderness < _STOCKY, stress, force, safety)
