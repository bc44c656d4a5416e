"""A beam's solution, step by step."""

from dataclasses import dataclass

from sopromat.kinds.beam.answers import LARGEST_SHEAR, REQUIRED_MODULUS, times_rigidity
from sopromat.kinds.beam.deflections import Deflected, Deflections, deflect, deflection_answers, find_deflections
from sopromat.kinds.beam.design import Design, design_answers
from sopromat.kinds.beam.fibres import Demand
from sopromat.kinds.beam.model import Beam, PlaneScheme
from sopromat.kinds.beam.strength import demand_of, design_section
from sopromat.mechanics.diagram import Ordinate
from sopromat.mechanics.equilibrium import ONLY_PLANE
from sopromat.mechanics.member import Spread
from sopromat.mechanics.peaks import from_left_end
from sopromat.source.data import Data
from sopromat.steps.beams import (
    BentPlane,
    Economy,
    bend_plane,
    did_comparison,
    did_sections,
    economy,
    lay_out_beam,
    place_bending_load,
    restrain,
)
from sopromat.steps.headings import DANGEROUS_PLACE, LARGEST_MOMENT
from sopromat.steps.layout import Layout
from sopromat.worksheet.sheet import Remark


@dataclass(slots=True)
class Working:
    """`deflected` runs beside `designs`. `distances` lead from the left end to the dangerous peaks."""

    layout: Layout
    plane: BentPlane
    danger: Ordinate
    demand: Demand
    designs: list[Design]
    deflections: Deflections
    deflected: list[Deflected | None]
    distances: list[float]

    @property
    def states_modulus(self) -> bool:
        """Whether a required section modulus is the question, or the way to some size."""
        return not self.designs or any(one.choice.sought and not one.tells_fibres_apart for one in self.designs)

    @property
    def boundaries(self) -> list[str]:
        """What stands at the stations between the beam's ends, and so divides it into segments."""
        bending = self.plane.bending
        spreads = [load for load in bending.loads if isinstance(load, Spread)]
        stations = {
            "supports": {support.at for support in bending.restraints.supports},
            "hinges": {hinge.at for hinge in bending.restraints.hinges},
            "loads": {load.at for load in bending.loads if not isinstance(load, Spread)},
            "spreads": {at for load in spreads for at in (load.start, load.end)},
        }
        inner = set(range(1, bending.member.last))
        rest = inner.difference(*stations.values())
        stations["asked"] = rest & {motion.at for motion in self.deflections.motions}
        # A load that is zero in this variant leaves its point behind.
        stations["marked"] = rest - stations["asked"]
        return [cause for cause, own in stations.items() if own & inner]

    @property
    def economy(self) -> Economy | None:
        return economy([(design.choice, design.ok) for design in self.designs])

    @property
    def lacks_rigidity(self) -> bool:
        """Whether the displacements are left multiplied by E·I, for want of a section."""
        return not any(self.deflected)


def solve(problem: Beam, data: Data) -> Working:
    scheme, sheet = problem.scheme, data.sheet
    layout, plane = _bend(data, scheme, any(table.parts for table in problem.section))
    sheet.did("beam.task_redundants" if plane.method else "beam.task_reactions")
    sheet.did("beam.task_diagrams")

    danger = plane.bending.moment.largest()
    shear = sheet.read(LARGEST_SHEAR, abs(plane.bending.shear.largest().value))
    moment = sheet.read(LARGEST_MOMENT, abs(danger.value))
    sheet.answer({LARGEST_SHEAR: shear, LARGEST_MOMENT: moment, DANGEROUS_PLACE: danger.x})
    if not moment:
        sheet.remarks.append(Remark.UNBENT)

    demand = demand_of(problem, data, plane.bending.moment, moment, shear)
    if demand.allowable:
        sheet.answer({REQUIRED_MODULUS: demand.modulus})
        if not problem.section:
            sheet.did("beam.task_modulus")

    deflections = find_deflections(data, layout, plane, scheme.displacements)
    if not problem.section:
        sheet.answer({times_rigidity(motion.heading): motion.found.integral for motion in deflections.motions})

    designs, deflected = [], []
    for table in problem.section:
        designs.append(design := design_section(problem, data, table, demand))
        section = design.choice.section
        deflected.append(deflect(problem, data, deflections, section) if section and deflections.motions else None)
        sheet.answer(design_answers(design, demand) | deflection_answers(deflections, deflected[-1]), table.name)
    choices = [design.choice for design in designs]
    did_sections(sheet, choices, bool(demand.allowable))
    if any(design.shear_verdict for design in designs):
        sheet.did("beam.task_shear")
    if deflections.motions:
        sheet.did("beam.task_deflections", points=deflections.points)
    did_comparison(sheet, choices)
    places = [danger, *(one.place for design in designs for one in design.dangers)]
    distances = from_left_end(sheet, plane.bending, plane.peaks, places)
    return Working(layout, plane, danger, demand, designs, deflections, deflected, distances)


def _bend(data: Data, scheme: PlaneScheme, has_centroid: bool) -> tuple[Layout, BentPlane]:
    """The reactions, and the shear force and the bending moment of each segment."""
    points = [at for load in scheme.loads for at in load.points] + [point.at for point in scheme.displacements]
    layout = lay_out_beam(data, scheme, points)
    restraints = restrain(layout, scheme, scheme.displacements, spared="C" if has_centroid else "")
    loads = [
        placed
        for load in scheme.loads
        if (placed := place_bending_load(data, layout, restraints, load, load.direction.sign))
    ]
    return layout, bend_plane(data, ONLY_PLANE, layout, restraints, loads)
