"""A shaft's two conditions of strength, the diameter that meets both, and their checks."""

from dataclasses import dataclass, field
from itertools import zip_longest
from typing import NamedTuple

from sopromat.kinds.shaft.answers import LARGEST_SHEAR, NORMAL_STRESS, SHEAR_STRESS
from sopromat.mechanics.diagram import Ordinate, first_largest
from sopromat.mechanics.solids import Solid, property_symbol
from sopromat.source.data import Data
from sopromat.source.sections import Section
from sopromat.source.tables import Problem
from sopromat.steps import sizing
from sopromat.steps.headings import AREA, EQUIVALENT_STRESS, LARGEST_TORQUE
from sopromat.steps.sizing import Choice
from sopromat.steps.strength import Verdict, governing, judge, needed
from sopromat.steps.theories import Theory
from sopromat.steps.two_planes import Candidate
from sopromat.worksheet.answers import OK, Answers
from sopromat.worksheet.units import CM3, MM, MPA


class Shear(NamedTuple):
    """The condition on torsion alone: the largest `torque`, its segment's `number`, τ in symbols, and [τ]."""

    torque: float
    number: int
    condition: float
    limit: float


@dataclass(slots=True)
class Demand:
    """`bending` is the resultant moment at `danger`, `condition` the equivalent stress there in symbols."""

    theory: Theory
    danger: Candidate
    bending: float
    condition: float
    modulus: float | None
    shear: Shear | None

    @property
    def is_limited(self) -> bool:
        return bool(self.theory.limit or self.shear)


class Bound(NamedTuple):
    """The least diameter that one condition allows, and the `law` of the modulus from which it comes."""

    by_shear: bool
    law: float | None
    size: float
    governs: bool


@dataclass(slots=True)
class Design:
    """`stresses` are σ, τ and the equivalent stress in the worst section; `largest_shear` is τ where the torque is."""

    choice: Choice
    bounds: list[Bound] = field(default_factory=list)
    moduli: list[float] = field(default_factory=list)
    stresses: list[float] = field(default_factory=list)
    largest_shear: float | None = None
    equivalent_verdict: Verdict | None = None
    shear_verdict: Verdict | None = None

    @property
    def verdict(self) -> Verdict | None:
        """The one that governs."""
        verdicts = [one for one in (self.equivalent_verdict, self.shear_verdict) if one]
        return governing(verdicts) if verdicts else None

    @property
    def has_both_checks(self) -> bool:
        return bool(self.equivalent_verdict and self.shear_verdict)

    @property
    def quoted(self) -> list[float]:
        """The stresses that the answer gives."""
        return self.stresses[2:] + ([] if self.largest_shear is None else [self.largest_shear])

    @property
    def shear_governs(self) -> bool:
        return self.shear_verdict is not None and self.verdict is self.shear_verdict


def demand_of(
    problem: Problem, data: Data, theory: Theory, danger: Candidate, bending: float, twisted: Ordinate
) -> Demand:
    """`twisted` is the largest ordinate of the torque, which need not be at the worst section."""
    sheet, shear = data.sheet, None
    condition = sheet.find(EQUIVALENT_STRESS, danger.measure / sheet.variable("W_{z}", CM3))
    modulus = sheet.let("W_{z}", danger.measure / theory.limit, CM3) if theory.limit else None
    if problem.section and (limit := problem.material.allowable_shear):
        torque = sheet.read(LARGEST_TORQUE, abs(twisted.value))
        stress = sheet.find(LARGEST_SHEAR, torque / sheet.variable("W_{p}", CM3))
        shear = Shear(torque, twisted.number, stress, data.constant(limit, "[τ]", MPA))
    return Demand(theory, danger, bending, condition, modulus, shear)


def design_shaft(problem: Problem, data: Data, demand: Demand, table: Section) -> Design:
    solid = sizing.solid_of(data, table)
    if solid.sought:
        design = _sized(problem, data, demand, table, solid)
    else:
        design = Design(Choice(table, solid, derived=solid.complete()))
    if design.choice.section:
        _check(problem, data, demand, design)
    _note_task(data, demand, design.choice)
    return design


def _sized(problem: Problem, data: Data, demand: Demand, table: Section, solid: Solid) -> Design:
    if not demand.is_limited:
        needed(None)
    sizes = {} if demand.modulus is None else {"W_z": solid.law("W_z").size_for(demand.modulus)}
    if demand.shear:
        sizes["W_p"] = solid.law("W_p").size_for(demand.shear.torque, demand.shear.limit)
    largest = list(sizes)[first_largest([float(size) for size in sizes.values()])]
    design = Design(choice := sizing.choose_solid(problem, data, table, solid, lambda _: sizes[largest]))
    sizing.note_shortage(data, choice)
    if data.sheet.worked and choice.adoption:
        for name, size in sizes.items():
            sizing.show_law(data, choice, solid, name)
            own = choice.adoption.required if name == largest else data.sheet.let(property_symbol("d"), size, MM)
            design.bounds += [Bound(name == "W_p", choice.law, own, name == largest)] if size else []
        choice.law = next(bound.law for bound in design.bounds if bound.governs)
    return design


def _check(problem: Problem, data: Data, demand: Demand, design: Design) -> None:
    sheet, section = data.sheet, design.choice.section
    assert section is not None
    W_z, W_p = design.moduli = [section.get("W_z"), section.get("W_p")]
    sigma = sheet.find(NORMAL_STRESS, demand.bending / W_z)
    tau = sheet.find(SHEAR_STRESS, abs(demand.danger.torque) / W_p)
    design.stresses = [sigma, tau, sheet.find(EQUIVALENT_STRESS, demand.theory.stress(sigma, tau))]
    if demand.theory.limit:
        design.equivalent_verdict = judge(problem, data, design.stresses[2], demand.theory.limit)
    if demand.shear:
        design.largest_shear = sheet.find(LARGEST_SHEAR, demand.shear.torque / W_p)
        design.shear_verdict = judge(problem, data, design.largest_shear, demand.shear.limit, "Δτ")


def _note_task(data: Data, demand: Demand, choice: Choice) -> None:
    aim, ring = "size" if choice.sought else "check", choice.table.shape == "ring"
    if demand.theory.limit:
        data.sheet.did(f"shaft.task_{aim}" + "_both" * bool(demand.shear), ring=ring)
        return
    if demand.shear:
        data.sheet.did(f"shaft.task_{aim}_shear", ring=ring)
    if choice.section:
        data.sheet.did("shaft.task_stress", ring=ring)


def answers_of(demand: Demand, design: Design) -> Answers:
    answers, section = sizing.size_answers(design.choice), design.choice.section
    answers[AREA] = section.get("A") if section else None
    answers |= zip_longest((NORMAL_STRESS, SHEAR_STRESS, EQUIVALENT_STRESS), design.stresses)
    if demand.shear:
        answers[LARGEST_SHEAR] = design.largest_shear
    if demand.is_limited:
        answers[OK] = not design.choice.ran_out and (design.verdict is None or design.verdict.ok)
    return answers
