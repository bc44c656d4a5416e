"""A shaft's solution, step by step."""

from dataclasses import dataclass, field

from sopromat.errors import Refusal
from sopromat.kinds.shaft.model import Shaft, ShaftScheme
from sopromat.kinds.shaft.strength import Demand, Design, answers_of, demand_of, design_shaft
from sopromat.kinds.shaft.wheels import Mounted, angular_speed, balance_torques, find_torques, load_shaft, mount
from sopromat.mechanics.diagram import Diagram
from sopromat.mechanics.equilibrium import Equation
from sopromat.mechanics.member import Force
from sopromat.mechanics.rod import RodCut, balance_rod, cut_rod, force_diagram
from sopromat.mechanics.two_planes import spots
from sopromat.messages import msg
from sopromat.source.data import Data
from sopromat.steps.beams import BentPlane, lay_out_beam, restrain
from sopromat.steps.headings import (
    CLAMP_TORQUE,
    DANGEROUS_PLACE,
    EQUIVALENT_MOMENT,
    LARGEST_TORQUE,
    TORQUES,
)
from sopromat.steps.layout import Layout, point_load
from sopromat.steps.strength import Allowable, allowable_normal
from sopromat.steps.theories import Theory, theory_of
from sopromat.steps.two_planes import Candidate, Resolver, worst_of
from sopromat.worksheet.sheet import Remark
from sopromat.worksheet.terms import sqrt
from sopromat.worksheet.units import KNM


@dataclass(slots=True)
class Twist:
    """`given` are the torques among the loads. `balance` finds a wheel's torque, and `clamp` a clamp's."""

    stated_speed: float | None
    speed: float | None
    given: list[Force]
    balance: tuple[float, float] | None
    clamp: Equation | None
    cuts: list[RodCut]
    diagram: Diagram
    # In their true directions, without the clamp's and with it: the cuts' equations and the drawings take these.
    applied: list[Force]
    torques: list[Force]

    @property
    def jumps(self) -> bool:
        """Whether the torque changes anywhere between the shaft's ends."""
        return any(0 < one.at < len(self.cuts) for one in self.torques)

    @property
    def is_in_revolutions(self) -> bool:
        return self.speed is not self.stated_speed


@dataclass(slots=True)
class Working:
    """`resultants` run beside `candidates`."""

    layout: Layout
    wheels: list[Mounted]
    twist: Twist
    loads: Resolver
    planes: tuple[BentPlane, BentPlane]
    allowable: Allowable | None
    theory: Theory
    danger: Candidate
    candidates: list[Candidate]
    resultants: list[float]
    demand: Demand
    designs: list[Design] = field(default_factory=list)

    @property
    def is_bent(self) -> bool:
        return any(self.resultants)

    @property
    def is_twisted(self) -> bool:
        return any(self.twist.diagram.left)

    @property
    def is_sized(self) -> bool:
        return any(design.choice.sought for design in self.designs)


def solve(problem: Shaft, data: Data) -> Working:
    scheme, sheet = problem.scheme, data.sheet
    layout = lay_out_beam(
        data, scheme, [*(wheel.at for wheel in scheme.wheels), *(at for load in scheme.loads for at in load.points)]
    )
    loads = Resolver(data, layout, restrain(layout, scheme))
    # The wheels are called by their diameters, D₁ or the author's, so no point but a support takes that letter.
    layout.reserved |= {name for wheel in scheme.wheels for name in ("D", wheel.d.name) if name}
    wheels = mount(data, layout, scheme.wheels)
    twist = _twist(scheme, data, loads, wheels)

    for wheel in wheels:
        load_shaft(data, wheel, loads)
    for load in scheme.loads:
        if load.direction.axis != "x":
            loads.add_given(load)
    if wheels:
        sheet.did("shaft.task_loads")

    planes = loads.bend()

    allowable = allowable_normal(problem, data)
    theory, resultants = theory_of(problem, data, allowable), []

    def equivalent(one: Candidate) -> float:
        resultants.append(sheet.let(one.symbol("M_{@bending}"), sqrt(one.M_z**2 + one.M_y**2), KNM))
        return sheet.let(one.symbol("M_{@equivalent}"), theory.moment([resultants[-1]], one.torque), KNM)

    places = spots(planes[0].bending.moment, planes[1].bending.moment, None)
    danger, candidates = worst_of(data, layout, planes, places, equivalent, twist.diagram.left)
    if not any(resultants):
        sheet.remarks.append(Remark.UNBENT)
    sheet.did("shaft.task_diagrams")
    twisted = twist.diagram.largest()
    sheet.answer({TORQUES: twist.diagram.left, LARGEST_TORQUE: abs(twisted.value)})
    sheet.answer({DANGEROUS_PLACE: danger.spot.x, EQUIVALENT_MOMENT: danger.measure})

    bending = next(moment for moment, one in zip(resultants, candidates, strict=True) if one is danger)
    demand = demand_of(problem, data, theory, danger, bending, twisted)
    working = Working(layout, wheels, twist, loads, planes, allowable, theory, danger, candidates, resultants, demand)
    for table in problem.section:
        working.designs.append(design_shaft(problem, data, demand, table))
        sheet.answer(answers_of(demand, working.designs[-1]), table.name)
    if sum(design.choice.section is not None for design in working.designs) > 1:
        sheet.did("sizing.task_compare")
    return working


def _twist(scheme: ShaftScheme, data: Data, loads: Resolver, wheels: list[Mounted]) -> Twist:
    sheet, layout = data.sheet, loads.layout
    given = [
        Force(layout.station[load.at], *torque)
        for load in scheme.loads
        if load.moment and load.at and load.direction.axis == "x"
        if (torque := point_load(data, load.moment, load.direction.sign, "T", KNM))
    ]
    stated, speed = angular_speed(data, scheme.speed, scheme.wheels)
    find_torques(data, wheels, speed)
    clamps = [support for support in loads.restraints.supports if support.type == "fixed"]
    if len(clamps) > 1:
        raise Refusal(
            msg("a shaft has one clamp at most"),
            msg('make the others bearings, or use kind = "torsion"'),
            scheme.supports,
        )
    balance = balance_torques(data, wheels, given, bool(clamps))
    applied = [*given, *(Force(one.at, one.torque, one.sign) for one in wheels if one.torque)]
    clamp = (
        balance_rod(sheet, layout.member, [*applied], clamps[0], f"M_{{{clamps[0].name}x}}", KNM) if clamps else None
    )
    if clamp:
        sheet.answer({CLAMP_TORQUE.of(f"{clamp.support.name}x"): clamp.found})
    torques = [*applied, *([Force(*clamp.load[:3])] if clamp and clamp.found else [])]
    cuts = cut_rod(sheet, layout.member, [*torques], "M_{@torque #}", KNM)
    return Twist(
        stated, speed, given, balance, clamp, cuts, force_diagram(layout.member, [*torques], cuts), applied, torques
    )
