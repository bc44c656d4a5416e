"""A struck beam's solution, step by step."""

from dataclasses import dataclass

from sopromat.errors import Refusal
from sopromat.kinds.impact.answers import DYNAMIC_FACTOR, DYNAMIC_STRESS, STATIC_DEFLECTION, STATIC_STRESS
from sopromat.kinds.impact.blow import Statics, plain_share
from sopromat.kinds.impact.model import Impact, ImpactScheme
from sopromat.kinds.impact.sizing import Design, design_section
from sopromat.mechanics import mohr
from sopromat.mechanics.equilibrium import ONLY_PLANE, Restraints
from sopromat.mechanics.member import Force
from sopromat.source.data import Data
from sopromat.steps import sizing
from sopromat.steps.beams import BentPlane, bend_plane, lay_out_beam, restrain
from sopromat.steps.headings import AREA, DANGEROUS_PLACE, LARGEST_MOMENT
from sopromat.steps.layout import Layout
from sopromat.steps.strength import (
    Allowable,
    allowable_normal,
    elastic_modulus,
)
from sopromat.worksheet.answers import OK, Answers
from sopromat.worksheet.terms import symbol_of, tidy
from sopromat.worksheet.units import CM3, CM4, KN, M


@dataclass(slots=True)
class Working:
    """`factors` are the lines that find the statics' factors, and `general` the static results in symbols."""

    layout: Layout
    plane: BentPlane
    at: int
    moment: float
    unit: mohr.Displacement
    rules: list[float]
    statics: Statics
    factors: list[float]
    general: list[float]
    allowable: Allowable | None
    designs: list[Design]


def solve(problem: Impact, data: Data) -> Working:
    drop, sheet = problem.scheme.drop, data.sheet
    layout, restraints, at = _lay_out(data, problem.scheme)
    weight, height = data.named(drop.weight, "P", KN), data.named(drop.height, "H", M)

    plane = bend_plane(data, ONLY_PLANE, layout, restraints, [Force(at, weight, -1)])
    danger = plane.bending.moment.largest()
    moment = sheet.read(LARGEST_MOMENT, abs(danger.value))
    sheet.answer({LARGEST_MOMENT: moment, DANGEROUS_PLACE: danger.x})

    unit = mohr.displacement(sheet, plane.bending, plane.primary, Force(at, 1, -1), "EIΔ_{@static}")
    rules = mohr.rules(sheet, plane.bending.moment) if sheet.worked else []
    with sheet.step() as factors:
        length = tidy(layout.member.span(0, layout.member.last))
        length = length if symbol_of(length) else sheet.let("l", length, M)
        shares = (
            plain_share(sheet, "k_{M}", moment / (weight * length)),
            plain_share(sheet, "k_{Δ}", unit.integral / (weight * length**3)),
        )
    statics = Statics(weight, height, length, elastic_modulus(problem, data), *shares)
    general = [
        sheet.find(STATIC_STRESS, statics.stress(sheet.variable("W_{z}", CM3))),
        sheet.find(STATIC_DEFLECTION, statics.deflection(sheet.variable("I_{z}", CM4))),
    ]

    allowable, designs = allowable_normal(problem, data), []
    for table in problem.section:
        designs.append(design_section(problem, data, statics, allowable, table))
        sheet.answer(_answers(designs[-1], allowable), table.name)
    return Working(layout, plane, at, moment, unit, rules, statics, factors, general, allowable, designs)


def _lay_out(data: Data, scheme: ImpactScheme) -> tuple[Layout, Restraints, int]:
    """With the station on which the weight falls."""
    drop = scheme.drop
    layout = lay_out_beam(data, scheme, [drop.at])
    restraints, at = restrain(layout, scheme), layout.station[drop.at]
    if data.number(drop.height) < 0:
        mend = "write 0 for a load that is applied at once"
        raise Refusal("the height of the fall cannot be negative", mend, drop.height)
    if any(support.at == at for support in restraints.supports):
        raise Refusal("the weight falls on a support, so the beam does not bend", "move the point of impact", drop.at)
    return layout, restraints, at


def _answers(design: Design, allowable: Allowable | None) -> Answers:
    answers, strike = sizing.size_answers(design.choice), design.strike
    answers |= dict.fromkeys((AREA, STATIC_DEFLECTION, STATIC_STRESS, DYNAMIC_FACTOR, DYNAMIC_STRESS))
    if strike:
        answers |= {AREA: strike.section.get("A"), STATIC_DEFLECTION: strike.deflection, STATIC_STRESS: strike.static}
        answers |= {DYNAMIC_FACTOR: strike.factor, DYNAMIC_STRESS: strike.stress}
    if allowable:
        answers[OK] = bool(strike and strike.verdict and strike.verdict.ok)
    return answers
