"""A round shaft in torsion: the practicum's task 1.2."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from sopromat.errors import Refusal
from sopromat.kinds.kind import Kind, Mark
from sopromat.mechanics import member
from sopromat.mechanics.compatibility import Holder
from sopromat.mechanics.equilibrium import forces
from sopromat.source.data import Data
from sopromat.source.fields import parsed_by
from sopromat.source.members import MAX_ITEMS, Load, MemberScheme, intensities
from sopromat.source.scope import Scope, Value
from sopromat.source.tables import Problem
from sopromat.steps.action import Action
from sopromat.steps.layout import Layout, place_supports, point_load, spread_load
from sopromat.steps.rod import Rod, lay_out_rod, solve_rod
from sopromat.steps.rod_sections import Reach
from sopromat.steps.strength import Allowable, shear_modulus
from sopromat.worksheet.terms import total
from sopromat.worksheet.units import DEGREE, FORCE, KNM, KNM_PER_M, MM, MOMENT, MPA, RAD


def _moment(raw: object, scope: Scope) -> Value | str:
    return "?" if str(raw).strip() == "?" else scope.read(raw, MOMENT)


def _torque_per_length(raw: object, scope: Scope) -> list[Value]:
    return intensities(raw, scope, FORCE)


class Torque(Load):
    axes: ClassVar = {"moment": ("x", "turn"), "distributed": ("x", "turn")}
    advice = 'a shaft in torsion carries moments "+x" (or "ccw") and "-x" (or "cw"); for bending use kind = "shaft"'

    moment: Annotated[Value | Literal["?"], parsed_by(_moment)] | None = None  # type: ignore[assignment]
    distributed: Annotated[list[Value], parsed_by(_torque_per_length)] | None = None

    def check_direction(self, sort: str) -> None:
        if self.moment != "?":
            super().check_direction(sort)
        elif self.dir:
            raise Refusal("the unknown moment's direction is found, not given", 'remove "dir"', "dir")


class TorsionScheme(MemberScheme):
    loads: list[Torque] = Field(max_length=MAX_ITEMS)


class Torsion(Problem):
    shapes = ("circle", "ring")
    section_keys = ("steps", "find")

    scheme: TorsionScheme


def _modulus(problem: Problem, data: Data, reach: Reach) -> float:
    return shear_modulus(problem, data, reach.step.G if reach.step else None, reach.tag)


TORSION = Action("M_{@torque #}", "τ_{#}", "φ_{#}", "φ_{#}", KNM, RAD, "W_p", "I_p", _modulus, ("T", "tau", "phi"))


def solve(problem: Torsion, data: Data) -> Rod:
    scheme = problem.scheme
    layout = lay_out_rod(problem, data, scheme, [point for load in scheme.loads for point in load.points])
    supports = place_supports(layout, scheme.supports)
    loads = [placed for load in scheme.loads if (placed := _place(data, layout, load))]
    holders = [Holder(one, f"M_{{{one.name}}}") for one in _holders(scheme, layout, supports, loads)]
    limit = problem.material.allowable_shear
    if limit is None and problem.material.written("allowable", "yield_stress"):
        raise Refusal("torsion is limited by the shear stress", 'give allowable_shear = "…"', "material")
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
        message = "one equation of equilibrium finds one unknown moment, and nothing fixes the others"
        raise Refusal(message, 'keep either one "?" or the fixed supports', unknown[-1])
    if unknown and unknown[0].at:
        return [member.Support("0", layout.station[unknown[0].at], "unknown")]
    if not clamps and (excess := total(forces(layout.member, loads))):
        message = f"the shaft is a mechanism: its moments are out of balance by {abs(excess):g} N·m"
        raise Refusal(message, 'add a fixed support, or a load { moment = "?", at = … }', scheme.loads)
    return clamps


KIND = Kind(
    Torsion,
    solve,
    (
        Mark(r"M_(\w+)", r"M_{\1}", KNM),
        Mark("T", "M_{@torque}", KNM),
        Mark("d_required", "d_{@required}", MM),
        Mark("d", "d", MM),
        Mark("tau", "τ", MPA),
        Mark("phi_total", "φ", DEGREE),
    ),
)
