"""A shaft's torques and what balances them, handed to the steps that it shares with a bar."""

from sopromat.errors import Refusal
from sopromat.kinds.torsion.answers import HEADINGS
from sopromat.kinds.torsion.model import Torque, Torsion, TorsionScheme
from sopromat.mechanics import member
from sopromat.mechanics.compatibility import Holder
from sopromat.mechanics.equilibrium import forces
from sopromat.messages import msg
from sopromat.source.data import Data
from sopromat.source.scope import Value
from sopromat.source.tables import Problem
from sopromat.steps.action import Action
from sopromat.steps.layout import Layout, place_supports, point_load, spread_load
from sopromat.steps.rod import lay_out_rod, solve_rod
from sopromat.steps.rod_sections import Reach
from sopromat.steps.rod_working import Rod
from sopromat.steps.strength import Allowable, shear_modulus
from sopromat.worksheet.terms import total
from sopromat.worksheet.units import KNM, KNM_PER_M, MPA, RAD


def _modulus(problem: Problem, data: Data, reach: Reach) -> float:
    return shear_modulus(problem, data, reach.step.G if reach.step else None, reach.tag)


TORSION = Action("torsion", "M_{@torque #}", "τ_{#}", "φ_{#}", "φ_{#}", KNM, RAD, "W_p", "I_p", _modulus, HEADINGS)


def solve(problem: Torsion, data: Data) -> Rod:
    scheme = problem.scheme
    layout = lay_out_rod(problem, data, scheme, [point for load in scheme.loads for point in load.points])
    supports = place_supports(layout, scheme.supports)
    loads = [placed for load in scheme.loads if (placed := _place(data, layout, load))]
    holders = [Holder(one, f"M_{{{one.name}}}") for one in _holders(scheme, layout, supports, loads)]
    limit = problem.material.allowable_shear
    if limit is None and problem.material.written("allowable", "yield_stress"):
        raise Refusal(msg("torsion is limited by the shear stress"), msg('give allowable_shear = "…"'), "material")
    allowable = None if limit is None else Allowable(*[data.constant(limit, "[τ]", MPA)] * 2)
    return solve_rod(problem, data, TORSION, layout, supports, loads, holders, allowable, [])


def _place(data: Data, layout: Layout, load: Torque) -> member.Load | None:
    if load.at is None:
        return spread_load(data, layout, load, load.direction.sign, "m", KNM_PER_M)
    if not isinstance(load.moment, Value):
        return None
    torque = point_load(data, load.moment, load.direction.sign, "M", KNM)
    return torque and member.Force(layout.station[load.at], *torque)


def _holders(
    scheme: TorsionScheme, layout: Layout, supports: list[member.Support], loads: list[member.Load]
) -> list[member.Support]:
    """The clamps or the unknown moment; a shaft whose moments balance needs neither."""
    clamps = [support for support in supports if support.type == "fixed"]
    unknown = [load for load in scheme.loads if load.moment == "?"]
    if unknown and len(unknown) + len(clamps) > 1:
        message = msg("one equation of equilibrium finds one unknown moment, and nothing fixes the others")
        raise Refusal(message, msg('keep either one "?" or the fixed supports'), unknown[-1])
    if unknown and unknown[0].at:
        return [member.Support("0", layout.station[unknown[0].at], "unknown")]
    if not clamps and (excess := total(forces(layout.member, loads))):
        message = msg("the shaft is a mechanism: its moments are out of balance by {excess:g} N·m", excess=abs(excess))
        raise Refusal(message, msg('add a fixed support, or a load { moment = "?", at = … }'), scheme.loads)
    return clamps
