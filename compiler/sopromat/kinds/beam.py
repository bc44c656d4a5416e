"""A beam in plane bending: the practicum's task 1.3."""

from dataclasses import dataclass
from typing import ClassVar

from pydantic import Field

from sopromat.kinds.kind import Kind, Mark
from sopromat.mechanics.diagram import Ordinate
from sopromat.mechanics.equilibrium import ONLY_PLANE
from sopromat.source.data import Data
from sopromat.source.members import MAX_ITEMS, Load, MemberScheme
from sopromat.source.tables import Problem
from sopromat.steps import sizing
from sopromat.steps.beam_strength import Demand, Design, demand_of, design_answers, design_section
from sopromat.steps.beams import BentPlane, bend_plane, restrain
from sopromat.steps.layout import Layout, lay_out, place_load
from sopromat.worksheet.sheet import Remark
from sopromat.worksheet.units import CM3, KN, KNM, MM, MPA, ONE, M


class BeamLoad(Load):
    axes: ClassVar = {"force": ("y",), "distributed": ("y",), "moment": ("turn", "z")}
    advice = (
        'a beam carries forces "up" and "down" and moments "cw" and "ccw"; for a force along it use kind = "axial", '
        'for two planes "oblique", for torques "torsion" or "shaft"'
    )


class BeamScheme(MemberScheme):
    loads: list[BeamLoad] = Field(max_length=MAX_ITEMS)


class Beam(Problem):
    shapes = ("i-beam", "channel", "circle", "ring", "square", "rectangle")
    needs_section = False

    scheme: BeamScheme


@dataclass(slots=True)
class Working:
    layout: Layout
    plane: BentPlane
    danger: Ordinate
    shear: float
    demand: Demand
    designs: list[Design]

    @property
    def danger_at(self) -> int | None:
        positions = self.layout.member.positions
        return positions.index(self.danger.x) if self.danger.x in positions else None


def solve(problem: Beam, data: Data) -> Working:
    scheme, sheet = problem.scheme, data.sheet
    points = [*(support.at for support in scheme.supports), *(at for load in scheme.loads for at in load.points)]
    layout = lay_out(data, scheme.length, points)
    restraints = restrain(layout, scheme)
    loads = [placed for load in scheme.loads if (placed := place_load(data, layout, load, load.direction.sign))]
    plane = bend_plane(data, ONLY_PLANE, layout, restraints, loads)

    danger = plane.bending.moment.largest()
    shear = sheet.know("|Q_{y}|_{max}", abs(plane.bending.shear.largest().value), KN)
    moment = sheet.know("|M_{z}|_{max}", abs(danger.value), KNM)
    sheet.answers |= {"Q_max": shear, "M_max": moment, "x_max": danger.x}
    if not moment:
        sheet.remarks.append(Remark.UNBENT)

    demand = demand_of(problem, data, moment)
    if demand.allowable:
        sheet.answers["W_required"] = demand.modulus
    designs = [design_section(problem, data, table, demand) for table in problem.section]
    for design in designs:
        sizing.record(data, design.table.prefix, design_answers(design, demand))
    return Working(layout, plane, danger, shear, demand, designs)


KIND = Kind(
    Beam,
    solve,
    (
        Mark(r"R_(\w+)", r"R_{\1}", KN),
        Mark("Q_max", "|Q|_{max}", KN),
        Mark("M_max", "|M|_{max}", KNM),
        Mark(r"M_(?!left|right)(\w+)", r"M_{\1}", KNM),
        Mark("x_max", "x", M),
        Mark("W_required", "W_{@required}", CM3),
        Mark("profile", "@profile", ONE),
        Mark("([dbh])", r"\1", MM),
        Mark("sigma_max", "σ_{max}", MPA),
    ),
)
