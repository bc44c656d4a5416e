"""A struck beam's solution, step by step."""

from dataclasses import dataclass

from sopromat.errors import Refusal
from sopromat.kinds.impact.answers import DYNAMIC_FACTOR, DYNAMIC_STRESS, STATIC_DEFLECTION, STATIC_STRESS
from sopromat.kinds.impact.blow import Statics
from sopromat.kinds.impact.general import SAG, General, by_coefficients, in_lengths
from sopromat.kinds.impact.model import Impact, ImpactScheme
from sopromat.kinds.impact.sizing import Design, design_section
from sopromat.mechanics import mohr
from sopromat.mechanics.equilibrium import ONLY_PLANE, Restraints
from sopromat.mechanics.member import Force
from sopromat.messages import msg
from sopromat.source.data import Data
from sopromat.steps import sizing
from sopromat.steps.beams import (
    BentPlane,
    Economy,
    bend_plane,
    did_comparison,
    did_sections,
    economy,
    lay_out_beam,
    restrain,
)
from sopromat.steps.headings import AREA, DANGEROUS_PLACE, LARGEST_MOMENT
from sopromat.steps.layout import Layout
from sopromat.steps.strength import (
    Allowable,
    allowable_normal,
    elastic_modulus,
)
from sopromat.worksheet.answers import OK, Answers
from sopromat.worksheet.units import CM3, CM4, KN, M


@dataclass(slots=True)
class Working:
    """`form` is how the moment and the deflection follow from the weight; `general` are the static results by it."""

    layout: Layout
    plane: BentPlane
    at: int
    moment: float
    unit: mohr.Displacement
    rules: list[float]
    statics: Statics
    form: General
    general: list[float]
    allowable: Allowable | None
    designs: list[Design]

    @property
    def danger(self) -> str | None:
        """The point of the largest moment."""
        return self.layout.name_at(self.plane.bending.moment.largest().x)

    @property
    def economy(self) -> Economy | None:
        return economy([(design.choice, design.ok) for design in self.designs])


def solve(problem: Impact, data: Data) -> Working:
    drop, sheet = problem.scheme.drop, data.sheet
    layout, restraints, at = _lay_out(data, problem.scheme)
    weight, height = data.named(drop.weight, "P", KN), data.named(drop.height, "H", M)

    plane = bend_plane(data, ONLY_PLANE, layout, restraints, [Force(at, weight, -1)])
    danger = plane.bending.moment.largest()
    moment = sheet.read(LARGEST_MOMENT, abs(danger.value))
    sheet.answer({LARGEST_MOMENT: moment, DANGEROUS_PLACE: danger.x})

    unit = mohr.displacement(sheet, plane.bending, plane.primary, Force(at, 1, -1), SAG)
    rules = mohr.rules(sheet, plane.bending.moment) if sheet.worked else []
    form = in_lengths(sheet, plane.bending, layout.names, weight) if sheet.worked and not plane.method else None
    form = form or by_coefficients(sheet, weight, moment, unit.integral)
    statics = Statics(weight, height, elastic_modulus(problem, data), form.moment, form.sag)
    general = [
        sheet.find(STATIC_STRESS, statics.stress(sheet.variable("W_{z}", CM3))),
        sheet.find(STATIC_DEFLECTION, statics.deflection(sheet.variable("I_{z}", CM4))),
    ]

    sheet.did("impact.task_static")

    allowable, designs = allowable_normal(problem, data), []
    for table in problem.section:
        designs.append(design_section(problem, data, form, statics, allowable, table))
        sheet.answer(_answers(designs[-1], allowable), table.name)
    choices = [design.choice for design in designs]
    did_sections(sheet, choices, bool(allowable))
    did_comparison(sheet, choices)
    return Working(layout, plane, at, moment, unit, rules, statics, form, general, allowable, designs)


def _lay_out(data: Data, scheme: ImpactScheme) -> tuple[Layout, Restraints, int]:
    """With the station on which the weight falls."""
    drop = scheme.drop
    layout = lay_out_beam(data, scheme, [drop.at])
    restraints, at = restrain(layout, scheme), layout.station[drop.at]
    if data.number(drop.height) < 0:
        mend = msg("write 0 for a load that is applied at once")
        raise Refusal(msg("the height of the fall cannot be negative"), mend, drop.height)
    if any(support.at == at for support in restraints.supports):
        raise Refusal(
            msg("the weight falls on a support, so the beam does not bend"), msg("move the point of impact"), drop.at
        )
    return layout, restraints, at


def _answers(design: Design, allowable: Allowable | None) -> Answers:
    answers, strike = sizing.size_answers(design.choice), design.strike
    answers |= dict.fromkeys((AREA, STATIC_DEFLECTION, STATIC_STRESS, DYNAMIC_FACTOR, DYNAMIC_STRESS))
    if strike:
        answers |= {AREA: strike.section.get("A"), STATIC_DEFLECTION: strike.deflection, STATIC_STRESS: strike.static}
        answers |= {DYNAMIC_FACTOR: strike.factor, DYNAMIC_STRESS: strike.stress}
    if allowable:
        answers[OK] = design.ok
    return answers
