"""A figure's principal axes and radii of gyration, and its answers."""

from dataclasses import dataclass

from sopromat.mechanics.composite import Composite, Principal, principal_axes, radius_of_gyration
from sopromat.mechanics.diagram import TIE
from sopromat.source.data import Data
from sopromat.source.sections import Section
from sopromat.steps.headings import (
    AREA,
    CENTROID,
    INERTIA,
    PRINCIPAL_ANGLE,
    PRINCIPAL_INERTIA,
    PRINCIPAL_RADIUS,
    PRODUCT_OF_INERTIA,
    RADIUS,
)
from sopromat.worksheet.answers import Answers
from sopromat.worksheet.terms import cos, sin, total
from sopromat.worksheet.units import CM4

_HEADINGS = (
    AREA,
    *map(CENTROID.of, "zy"),
    *map(INERTIA.of, "zy"),
    PRODUCT_OF_INERTIA,
    *map(PRINCIPAL_INERTIA.of, ("max", "min")),
    PRINCIPAL_ANGLE,
    *map(RADIUS.of, "zy"),
    *map(PRINCIPAL_RADIUS.of, ("max", "min")),
)


@dataclass(slots=True)
class Geometry:
    """`radii` are about z, y and the principal axes. `invariant` is I_max + I_min − I_z − I_y, which must vanish.

    So must `product`, the product of inertia about the principal axes, which a report works out if they are turned.
    """

    table: Section
    section: Composite
    principal: Principal
    radii: list[float]
    invariant: float
    product: float | None = None


def measure(data: Data, table: Section, section: Composite) -> Geometry:
    sheet = data.sheet
    axes, I_z, I_y = principal_axes(sheet, section), section.get("I_z"), section.get("I_y")
    inertias = {"z": I_z, "y": I_y, "max": axes.I_max, "min": axes.I_min}
    radii = [radius_of_gyration(sheet, axis, inertia, section.get("A")) for axis, inertia in inertias.items()]
    invariant = sheet.let("ΔI", total([axes.I_max, axes.I_min, -I_z, -I_y]), CM4)
    geometry = Geometry(table, section, axes, radii, invariant)
    if sheet.worked and (I_zy := section.get("I_zy")):
        shares = [(I_z - I_y) / 2 * sin(2 * axes.alpha), I_zy * cos(2 * axes.alpha)]
        geometry.product = sheet.let("I_{uv}", total(shares, TIE * float(axes.I_max)), CM4)
    return geometry


def geometry_answers(geometry: Geometry | None) -> Answers:
    if geometry is None:
        return dict.fromkeys(_HEADINGS)
    section, axes = geometry.section, geometry.principal
    values = [section.get("A"), section.z_C, section.y_C, *map(section.get, ("I_z", "I_y", "I_zy"))]
    return dict(zip(_HEADINGS, [*values, axes.I_max, axes.I_min, axes.alpha, *geometry.radii], strict=True))
