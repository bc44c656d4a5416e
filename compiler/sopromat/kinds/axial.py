"""A bar in tension and compression: the practicum's task 1.1."""

from typing import ClassVar

from pydantic import Field

from sopromat.errors import Refusal
from sopromat.kinds.kind import Kind, Mark
from sopromat.source.data import Data
from sopromat.source.members import MAX_ITEMS, Load, MemberScheme
from sopromat.source.tables import Problem
from sopromat.steps.layout import place_load, place_supports
from sopromat.steps.rod import Action, Rod, lay_out_rod, refuse_indeterminate, solve_rod
from sopromat.steps.rod_sections import Reach
from sopromat.steps.strength import allowable_normal, elastic_modulus
from sopromat.worksheet.units import CM2, KN, MM, MPA, ONE


class AxialLoad(Load):
    axes: ClassVar = {"force": ("x",), "distributed": ("x",)}
    advice = 'a bar carries forces "left" and "right"; for loads across it use kind = "beam", for torques "torsion"'


class AxialScheme(MemberScheme):
    loads: list[AxialLoad] = Field(max_length=MAX_ITEMS)


class Axial(Problem):
    shapes = ("any", "circle", "ring", "square", "rectangle", "i-beam", "channel", "angle")
    section_keys = ("steps", "find")

    scheme: AxialScheme


def _modulus(problem: Problem, data: Data, reach: Reach) -> float:
    return elastic_modulus(problem, data, reach.step.E if reach.step else None, reach.tag)


TENSION = Action("N_{#}", "σ_{#}", "Δl_{#}", "u_{#}", KN, MM, "A", "A", _modulus, ("N", "sigma", "dl"))


def solve(problem: Axial, data: Data) -> Rod:
    scheme = problem.scheme
    layout = lay_out_rod(problem, data, scheme, [point for load in scheme.loads for point in load.points])
    supports = place_supports(layout, scheme.supports)
    loads = [placed for load in scheme.loads if (placed := place_load(data, layout, load, load.direction.sign))]

    holding = [support for support in supports if support.type in ("fixed", "pin")]
    if not holding:
        mend = 'add a support such as { type = "fixed", at = 0 }'
        raise Refusal("the bar is a mechanism: nothing holds it along its axis", mend, scheme.supports)
    refuse_indeterminate(len(holding), scheme)

    name = holding[0].name
    data.sheet.answers[f"R_{name}"] = None
    holder = holding[0], f"R_{{{name}}}"
    rod = solve_rod(problem, data, TENSION, layout, supports, loads, holder, allowable_normal(problem, data))
    data.sheet.answers[f"R_{name}"] = rod.reactions[0].found
    return rod


KIND = Kind(
    Axial,
    solve,
    (
        Mark(r"R_(\w+)", r"R_{\1}", KN),
        Mark("N", "N", KN),
        Mark("profile", "@profile", ONE),
        Mark("([dbh])", r"\1", MM),
        Mark("A", "A", CM2),
        Mark("sigma", "σ", MPA),
        Mark("dl_total", "Δl", MM),
    ),
)
