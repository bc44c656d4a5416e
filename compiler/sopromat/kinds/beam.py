"""A beam in plane bending: the practicum's task 1.3, with composite sections, hinges and deflections."""

from dataclasses import dataclass
from typing import ClassVar

from pydantic import Field

from sopromat.kinds.kind import Kind, Mark
from sopromat.mechanics.diagram import Ordinate
from sopromat.mechanics.equilibrium import ONLY_PLANE
from sopromat.source.data import Data
from sopromat.source.members import MAX_ITEMS, BeamScheme, BendingLoad, NamedPoints
from sopromat.source.tables import Problem
from sopromat.steps import sizing
from sopromat.steps.beam_strength import Demand, Design, demand_of, design_answers, design_section
from sopromat.steps.beams import BentPlane, bend_plane, lay_out_beam, place_bending_load, restrain
from sopromat.steps.deflections import Deflected, Deflections, deflect, deflection_answers, find_deflections
from sopromat.steps.layout import Layout
from sopromat.worksheet.sheet import Remark
from sopromat.worksheet.units import CM3, KN, KNM, KNM2, KNM3, MM, MPA, ONE, RAD, M


class BeamLoad(BendingLoad):
    axes: ClassVar = {"force": ("y",), "distributed": ("y",), "moment": ("turn", "z")}
    advice = (
        'a beam carries forces "up" and "down" and moments "cw" and "ccw"; for a force along it use kind = "axial", '
        'for two planes "oblique", for torques "torsion" or "shaft"'
    )


class PlaneScheme(BeamScheme):
    loads: list[BeamLoad] = Field(max_length=MAX_ITEMS)
    displacements: NamedPoints = Field(default_factory=list)


class Beam(Problem):
    shapes = ("i-beam", "channel", "circle", "ring", "square", "rectangle", "composite")
    needs_section = False

    scheme: PlaneScheme


@dataclass(slots=True)
class Working:
    """`deflected` runs beside `designs`."""

    layout: Layout
    plane: BentPlane
    danger: Ordinate
    demand: Demand
    designs: list[Design]
    deflections: Deflections
    deflected: list[Deflected | None]


def solve(problem: Beam, data: Data) -> Working:
    scheme, sheet = problem.scheme, data.sheet
    points = [at for load in scheme.loads for at in load.points] + [point.at for point in scheme.displacements]
    layout = lay_out_beam(data, scheme, points)
    restraints = restrain(layout, scheme, scheme.displacements)
    loads = [
        placed
        for load in scheme.loads
        if (placed := place_bending_load(data, layout, restraints, load, load.direction.sign))
    ]
    plane = bend_plane(data, ONLY_PLANE, layout, restraints, loads)

    danger = plane.bending.moment.largest()
    shear = sheet.know("|Q_{y}|_{max}", abs(plane.bending.shear.largest().value), KN)
    moment = sheet.know("|M_{z}|_{max}", abs(danger.value), KNM)
    sheet.answers |= {"Q_max": shear, "M_max": moment, "x_max": danger.x}
    if not moment:
        sheet.remarks.append(Remark.UNBENT)

    demand = demand_of(problem, data, plane.bending.moment, moment, shear)
    if demand.allowable:
        sheet.answers["W_required"] = demand.modulus
    deflections = find_deflections(data, layout, plane, scheme.displacements)
    working = Working(layout, plane, danger, demand, [], deflections, [])
    for table in problem.section:
        design = design_section(problem, data, table, demand)
        section = design.choice.section
        deflected = deflect(problem, data, deflections, section) if section and deflections.motions else None
        sizing.record(data, table.prefix, design_answers(design, demand) | deflection_answers(deflections, deflected))
        working.designs.append(design)
        working.deflected.append(deflected)
    if not problem.section:
        sheet.answers |= {f"EI_{motion.answer}": motion.found.integral for motion in deflections.motions}
    return working


KIND = Kind(
    Beam,
    solve,
    (
        Mark(r"R_(\w+)", r"R_{\1}", KN),
        Mark(r"M_(?!left|right|max)(\w+)", r"M_{\1}", KNM),
        Mark("Q_max", "|Q|_{max}", KN),
        Mark("M_max", "|M|_{max}", KNM),
        Mark("x_max", "x", M),
        Mark("W_required", "W_{@required}", CM3),
        Mark("profile", "@profile", ONE),
        Mark("([a-z])", r"\1", MM),
        Mark("sigma_max", "σ_{max}", MPA),
        Mark("tau_max", "τ_{max}", MPA),
        Mark(r"v_(\w+)", r"v_{\1}", MM),
        Mark(r"theta_([^_]+)", r"θ_{\1}", RAD),
        Mark(r"theta_([^_]+)_(left|right)", r"θ_{\1}^{@\2}", RAD),
        Mark(r"EI_v_(\w+)", r"EIv_{\1}", KNM3),
        Mark(r"EI_theta_([^_]+)", r"EIθ_{\1}", KNM2),
    ),
)
