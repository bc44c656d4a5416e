"""A bar's supports, loads and heating, handed to the steps that it shares with a shaft in torsion."""

from sopromat.errors import Refusal
from sopromat.kinds.axial.answers import HEADINGS
from sopromat.kinds.axial.model import Axial, AxialLoad, AxialSupport
from sopromat.mechanics.compatibility import Holder
from sopromat.messages import msg
from sopromat.source.data import Data
from sopromat.source.tables import Problem
from sopromat.steps.action import Action, Heating
from sopromat.steps.layout import Layout, place_load, place_supports
from sopromat.steps.rod import lay_out_rod, solve_rod
from sopromat.steps.rod_sections import Reach
from sopromat.steps.rod_working import Rod
from sopromat.steps.strength import allowable_normal, elastic_modulus
from sopromat.worksheet.units import KELVIN, KN, MM


def _modulus(problem: Problem, data: Data, reach: Reach) -> float:
    return elastic_modulus(problem, data, reach.step.E if reach.step else None, reach.tag)


TENSION = Action("axial", "N_{#}", "σ_{#}", "Δl_{#}", "u_{#}", KN, MM, "A", "A", _modulus, HEADINGS)


def solve(problem: Axial, data: Data) -> Rod:
    scheme = problem.scheme
    layout = lay_out_rod(problem, data, scheme, [point for load in scheme.loads for point in load.points])
    supports = place_supports(layout, scheme.supports)
    loads = [
        placed
        for load in scheme.loads
        if not load.heating and (placed := place_load(data, layout, load, load.direction.sign))
    ]
    several = sum(support.gap is not None for support in scheme.supports) > 1
    gaps = {layout.station[support.at]: _gap(data, layout, support, several) for support in scheme.supports}
    holders = [Holder(one, f"R_{{{one.name}}}", gaps[one.at]) for one in supports if one.type in ("fixed", "pin")]
    if all(holder.gap for holder in holders):
        mend = msg('add a support without a gap, such as { type = "fixed", at = 0 }')
        raise Refusal(msg("the bar is a mechanism: nothing holds it along its axis"), mend, scheme.supports)
    heatings = [heating for load in scheme.loads if (heating := _heating(data, layout, load))]
    return solve_rod(
        problem, data, TENSION, layout, supports, loads, holders, allowable_normal(problem, data), heatings
    )


def _gap(data: Data, layout: Layout, support: AxialSupport, is_one_of_several: bool) -> float:
    if support.gap is None or not data.number(support.gap):
        return 0.0
    if data.number(support.gap) < 0:
        raise Refusal(
            msg("a gap cannot be negative"), msg("give the clearance between the bar and the wall"), support.gap
        )
    if layout.station[support.at] not in (0, layout.member.last) or support.type != "fixed":
        raise Refusal(
            msg("a gap lies between an end of the bar and a wall"),
            msg('put it on a "fixed" support at an end'),
            support.gap,
        )
    name = layout.names[layout.station[support.at]]
    return data.named(support.gap, f"δ_{{{name}}}" if is_one_of_several else "δ", MM)


def _heating(data: Data, layout: Layout, load: AxialLoad) -> Heating | None:
    if not (load.heating and load.start and load.to and data.number(load.heating)):
        return None
    start, end = sorted((layout.station[load.start], layout.station[load.to]))
    if start == end:
        raise Refusal(msg("the heated stretch has no length"), msg('make "from" and "to" different points'), load)
    return Heating(start, end, data.named(load.heating, "Δt", KELVIN), load.heating)
