"""A shaft's solution, step by step."""

from dataclasses import dataclass, field
from itertools import zip_longest

from sopromat.errors import Refusal
from sopromat.kinds.shaft.answers import NORMAL_STRESS, SHEAR_STRESS
from sopromat.kinds.shaft.model import Shaft, ShaftScheme
from sopromat.kinds.shaft.wheels import Mounted, angular_speed, balance_torques, find_torques, load_shaft, mount
from sopromat.mechanics.diagram import Diagram
from sopromat.mechanics.equilibrium import Equation
from sopromat.mechanics.member import Force, Load
from sopromat.mechanics.rod import RodCut, balance_rod, cut_rod, force_diagram
from sopromat.mechanics.two_planes import spots
from sopromat.source.data import Data
from sopromat.source.sections import Section
from sopromat.steps import sizing
from sopromat.steps.beams import BentPlane, lay_out_beam, restrain
from sopromat.steps.headings import (
    AREA,
    CLAMP_TORQUE,
    DANGEROUS_PLACE,
    EQUIVALENT_MOMENT,
    EQUIVALENT_STRESS,
    LARGEST_TORQUE,
    TORQUES,
)
from sopromat.steps.layout import Layout, point_load
from sopromat.steps.sizing import Choice
from sopromat.steps.strength import Allowable, Verdict, allowable_normal, judge, needed
from sopromat.steps.theories import Theory, theory_of
from sopromat.steps.two_planes import Candidate, Resolver, worst_of
from sopromat.worksheet.answers import OK, Answers
from sopromat.worksheet.sheet import Remark
from sopromat.worksheet.terms import sqrt
from sopromat.worksheet.units import CM3, KNM


@dataclass(slots=True)
class Twist:
    """`given` are the torques among the loads. `balance` finds a wheel's torque, and `clamp` a clamp's."""

    speed: float | None
    given: list[Force]
    balance: tuple[float, float] | None
    clamp: Equation | None
    cuts: list[RodCut]
    diagram: Diagram


@dataclass(slots=True)
class Design:
    """`stresses` are σ, τ and the equivalent stress."""

    choice: Choice
    moduli: list[float] = field(default_factory=list)
    stresses: list[float] = field(default_factory=list)
    verdict: Verdict | None = None


@dataclass(slots=True)
class Working:
    """`resultants` run beside `candidates`; `condition` is the strength condition in symbols."""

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
    condition: float
    modulus: float | None = None
    designs: list[Design] = field(default_factory=list)


def solve(problem: Shaft, data: Data) -> Working:
    scheme, sheet = problem.scheme, data.sheet
    layout = lay_out_beam(
        data, scheme, [*(wheel.at for wheel in scheme.wheels), *(at for load in scheme.loads for at in load.points)]
    )
    loads = Resolver(data, layout, restrain(layout, scheme))
    wheels = mount(data, layout, scheme.wheels)
    twist = _twist(scheme, data, loads, wheels)

    for wheel in wheels:
        load_shaft(data, wheel, loads)
    for load in scheme.loads:
        if load.direction.axis != "x":
            loads.add_given(load)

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
    torques = twist.diagram.left
    sheet.answer({TORQUES: torques, LARGEST_TORQUE: max(map(abs, torques))})
    sheet.answer({DANGEROUS_PLACE: danger.spot.x, EQUIVALENT_MOMENT: danger.measure})

    condition = sheet.find(EQUIVALENT_STRESS, danger.measure / sheet.variable("W_{z}", CM3))
    working = Working(
        layout, wheels, twist, loads, planes, allowable, theory, danger, candidates, resultants, condition
    )
    if theory.limit:
        working.modulus = sheet.let("W_{z}", danger.measure / theory.limit, CM3)
    for table in problem.section:
        working.designs.append(_design(problem, data, working, table))
        sheet.answer(_answers(working, working.designs[-1]), table.name)
    return working


def _twist(scheme: ShaftScheme, data: Data, loads: Resolver, wheels: list[Mounted]) -> Twist:
    sheet, layout = data.sheet, loads.layout
    given = [
        Force(layout.station[load.at], *torque)
        for load in scheme.loads
        if load.moment and load.at and load.direction.axis == "x"
        if (torque := point_load(data, load.moment, load.direction.sign, "T", KNM))
    ]
    speed = angular_speed(data, scheme.speed, scheme.wheels)
    find_torques(data, wheels, speed)
    clamps = [support for support in loads.restraints.supports if support.type == "fixed"]
    if len(clamps) > 1:
        raise Refusal(
            "a shaft has one clamp at most", 'make the others bearings, or use kind = "torsion"', scheme.supports
        )
    balance = balance_torques(data, wheels, given, bool(clamps))
    torques: list[Load] = [*given, *(Force(one.at, one.torque, one.sign) for one in wheels if one.torque)]
    clamp = balance_rod(sheet, layout.member, torques, clamps[0], f"M_{{{clamps[0].name}x}}", KNM) if clamps else None
    if clamp:
        sheet.answer({CLAMP_TORQUE.of(f"{clamp.support.name}x"): clamp.found})
        torques += [clamp.load] if clamp.found else []
    cuts = cut_rod(sheet, layout.member, torques, "M_{@torque #}", KNM)
    return Twist(speed, given, balance, clamp, cuts, force_diagram(layout.member, torques, cuts))


def _design(problem: Shaft, data: Data, working: Working, table: Section) -> Design:
    sheet, solid, danger = data.sheet, sizing.solid_of(data, table), working.danger
    if solid.sought:
        needed(working.allowable)
    choice = sizing.choose_solid(
        problem, data, table, solid, lambda one: one.law("W_z").size_for(working.modulus or 0.0)
    )
    sizing.show_law(data, choice, solid, "W_z")
    sizing.note_shortage(data, choice)
    design = Design(choice)
    if choice.section:
        design.moduli = [choice.section.get("W_z"), choice.section.get("W_p")]
        bending = next(
            moment for moment, one in zip(working.resultants, working.candidates, strict=True) if one is danger
        )
        sigma = sheet.find(NORMAL_STRESS, bending / design.moduli[0])
        tau = sheet.find(SHEAR_STRESS, abs(danger.torque) / design.moduli[1])
        design.stresses = [sigma, tau, sheet.find(EQUIVALENT_STRESS, working.theory.stress(sigma, tau))]
        if working.theory.limit:
            design.verdict = judge(problem, data, design.stresses[2], working.theory.limit)
    return design


def _answers(working: Working, design: Design) -> Answers:
    answers, section = sizing.size_answers(design.choice), design.choice.section
    answers[AREA] = section.get("A") if section else None
    answers |= zip_longest((NORMAL_STRESS, SHEAR_STRESS, EQUIVALENT_STRESS), design.stresses)
    if working.allowable:
        answers[OK] = not design.choice.ran_out and (design.verdict is None or design.verdict.ok)
    return answers
