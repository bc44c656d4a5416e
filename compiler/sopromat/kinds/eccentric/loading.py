"""A force off the centroid: its point in the principal axes, the neutral line and the dangerous points."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from sopromat.kinds.eccentric.answers import CROSSING
from sopromat.kinds.eccentric.kern import Axes
from sopromat.mechanics.composite import Composite
from sopromat.mechanics.parts import Point
from sopromat.source.scope import Value
from sopromat.steps.choosing import Condition
from sopromat.steps.composites import Assembly
from sopromat.steps.geometry import Geometry, measure
from sopromat.steps.strength import Allowable
from sopromat.worksheet.sheet import WorkedSheet
from sopromat.worksheet.terms import atan, cos, sin, symbol_of, total
from sopromat.worksheet.units import CM, CM2, DEGREE, MPA, ONE


@dataclass(slots=True)
class Extreme:
    """A dangerous point. `factor` is its stress over the mean one, and `allowed` the force that it can take.

    `central` are its coordinates from the centroid. On an arc they follow from the `angle` of its radius.
    """

    name: str
    point: Point
    factor: float
    coordinates: Sequence[float] = ()
    central: Point = (0.0, 0.0)
    angle: float | None = None
    stress: float | None = None
    allowed: float | None = None

    @property
    def is_centroid(self) -> bool:
        """Under a central force every point is as good as another."""
        return self.name == "C"


@dataclass(slots=True)
class Loading:
    """The force is at `point`, or `central` from the centroid, or `pole` in the principal axes.

    `crossings` are the neutral line's on z and y.
    """

    geometry: Geometry
    axes: Axes
    point: Point
    central: Point
    pole: Point
    # The direction, in z and y, in which the stress of the force's sign grows.
    gradient: Point = (0.0, 0.0)
    extremes: list[Extreme] = field(default_factory=list)
    crossings: tuple[float | None, float | None] = (None, None)
    pole_lines: Sequence[float] = ()
    # The neutral line on the principal axes, and on z and y where these are others.
    intercepts: Sequence[float] = ()
    crossing_lines: Sequence[float] = ()

    @property
    def governing(self) -> list[Extreme]:
        """Inside the kern both points have stress of one sign, and only the first can govern."""
        return self.extremes if self.is_crossed else self.extremes[:1]

    @property
    def is_crossed(self) -> bool:
        """Whether the neutral line cuts the section."""
        return self.extremes[-1].factor < 0

    @property
    def has_arc_point(self) -> bool:
        return any(extreme.angle is not None for extreme in self.extremes)

    @property
    def parallel_axis(self) -> str | None:
        """The principal axis that the neutral line never meets."""
        return next((name for name, at in zip(self.axes.names, self.pole, strict=True) if not at), None)


def force_point(at: tuple[Value, Value], assembly: Assembly) -> Point:
    """In the axes of the parts. A lone shape's are central, so its coordinates are data: z_F and y_F."""
    data, read = assembly.data, assembly.data.reader(assembly.found)
    z, y = (
        data.named(value, f"{axis}_{{F}}", CM)
        if assembly.table.shape != "composite" and not value.late and data.number(value)
        else read(value)
        for axis, value in zip("zy", at, strict=True)
    )
    return z, y


def load_section(at: tuple[Value, Value], assembly: Assembly, section: Composite) -> Loading:
    data, sheet = assembly.data, assembly.data.sheet
    geometry = measure(data, assembly.table, section)
    principal, area = geometry.principal, section.get("A")
    skew = bool(section.get("I_zy"))
    inertias = (
        {"v": principal.I_min, "u": principal.I_max} if skew else {"y": section.get("I_y"), "z": section.get("I_z")}
    )
    first, second = (sheet.let(f"i_{{{axis}}}^{{2}}", inertia / area, CM2) for axis, inertia in inertias.items())
    axes = Axes(sheet, section, principal.alpha if skew else None, (first, second))

    point = force_point(at, assembly)
    with sheet.step() as pole_lines:
        z, y = (
            own
            if symbol_of(own) == f"{axis}_{{F}}"
            else sheet.let(f"{axis}_{{F}}", axes.clean(own - (centre or 0)), CM)
            for axis, own, centre in zip("zy", point, (section.z_C, section.y_C), strict=True)
        )
        pole = axes.turned("F", z, y)
    loading = Loading(geometry, axes, point, (z, y), pole, pole_lines=[z, y, *pole_lines[-2:] * skew])
    _find_neutral_line(loading)

    gradient = loading.gradient = axes.back(
        float(loading.pole[0]) / float(first) * axes.size**2, float(loading.pole[1]) / float(second) * axes.size**2
    )
    if not any(gradient):
        loading.extremes.append(Extreme("C", (float(section.z_C), float(section.y_C)), 1))
    for name, way in zip(point_names(assembly), (1, -1), strict=True) if any(gradient) else ():
        place = section.outline.furthest(way * gradient[0], way * gradient[1])
        with sheet.step() as coordinates:
            central, angle = _locate(loading, name, place)
            located = axes.turned(name, *central)
        factor = sheet.let(f"k_{{{name}}}", total([axes.factor(loading.pole, located)], noise=1e-7), ONE)
        loading.extremes.append(Extreme(name, place, factor, coordinates, central, angle))
    return loading


def point_names(assembly: Assembly) -> str:
    """A is the area and C the centroid, and the author may have called a diameter D."""
    sheet = assembly.data.sheet
    taken = {*(sheet.taken if isinstance(sheet, WorkedSheet) else ()), assembly.table.find}
    return next((pair for pair in ("DE", "GH", "KL") if taken.isdisjoint(pair)), "MN")


def _slopes(loading: Loading) -> Point:
    """How the stress grows along z and y, but for the factor F/(I_z·I_y − I_zy²)."""
    (z, y), (I_z, I_y, I_zy) = loading.central, map(loading.axes.section.get, ("I_z", "I_y", "I_zy"))
    return (z or 0) * I_z - (y or 0) * I_zy, (y or 0) * I_y - (z or 0) * I_zy


def _is_aslant(place: Point, centre: Point, gradient: Point) -> bool:
    """On the radius across the neutral line, which is no axis. Another part's corner may lie on the same circle."""
    angle = math.atan2(place[1] - centre[1], place[0] - centre[0])
    return abs(math.sin(2 * angle)) > 1e-7 and abs(math.sin(angle - math.atan2(gradient[1], gradient[0]))) < 1e-7


def _locate(loading: Loading, name: str, place: Point) -> tuple[Point, float | None]:
    """A dangerous point's central coordinates, and the angle of its radius if it lies aslant on an arc."""
    axes, sheet = loading.axes, loading.axes.sheet
    part = axes.round_part(place)
    if not (part and part.circle and _is_aslant(place, part.circle[:2], loading.gradient)):
        return axes.central(name, place), None
    angle = next((one.angle for one in loading.extremes if one.angle is not None), None)
    if angle is None:
        along_z, along_y = _slopes(loading)
        angle = sheet.let("θ", atan(along_y / along_z), DEGREE)
    radius = math.copysign(1, place[0] - part.circle.z) * part.sizes["d"] / 2
    z, y = (
        sheet.let(f"{axis}_{{{name}}}", axes.clean(centre + radius * share(angle)), CM)
        for axis, centre, share in zip("zy", axes.centre_of(part), (cos, sin), strict=True)
    )
    return (z, y), angle


def conditions(loading: Loading, force: float, allowable: Allowable) -> list[Condition]:
    """For sizing: in the central axes, where a size enters by its powers alone. `force` is positive in tension."""
    section, found = loading.axes.section, []
    area, I_z, I_y, I_zy = map(section.get, ("A", "I_z", "I_y", "I_zy"))
    mean = force / area
    for extreme in loading.extremes:
        (z_F, y_F), (z, y) = ((one or 0 for one in point) for point in (loading.central, extreme.central))
        if I_zy:
            along_z, along_y = _slopes(loading)
            bending = (along_z * z + along_y * y) / (I_z * I_y - I_zy**2)
        else:
            bending = z_F * z / I_y + y_F * y / I_z
        stress = loading.axes.sheet.let(
            f"σ_{{{extreme.name}}}", mean if extreme.is_centroid else force * (1 / area + bending), MPA
        )
        found.append(Condition(stress, allowable.against(stress), extreme))
    return found


def _find_neutral_line(loading: Loading) -> None:
    axes, sheet = loading.axes, loading.axes.sheet
    with sheet.step() as loading.intercepts:
        loading.crossings = axes.reciprocal((f"{axes.names[0]}_{{0}}", f"{axes.names[1]}_{{0}}"), loading.pole)
    if axes.alpha is not None:
        (u, v), c, s = loading.crossings, cos(axes.alpha), sin(axes.alpha)
        with sheet.step() as loading.crossing_lines:
            z, y = (
                None if (at := _crossing(u, v, *way)) is None else sheet.find(CROSSING.of(axis), at)
                for axis, way in (("z", (c, -s)), ("y", (s, c)))
            )
        loading.crossings = z, y


def _crossing(u: float | None, v: float | None, along_u: float, along_v: float) -> float | None:
    """Where the line with the intercepts u and v cuts the axis that has this direction."""
    if u and v:
        slope = total([v * along_u, u * along_v], noise=1e-8 * math.hypot(u, v))
        return u * v / slope if slope else None
    return u / along_u if u else v / along_v if v else None
