"""A force off the centroid: its point in the principal axes, the neutral line and the dangerous points."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from sopromat.kinds.eccentric.answers import CROSSING
from sopromat.kinds.eccentric.kern import Axes
from sopromat.mechanics.composite import Composite
from sopromat.mechanics.parts import Point
from sopromat.source.scope import Value
from sopromat.steps.composites import Assembly
from sopromat.steps.geometry import Geometry, measure
from sopromat.worksheet.terms import cos, sin, total
from sopromat.worksheet.units import CM, CM2, ONE


@dataclass(slots=True)
class Extreme:
    """A dangerous point. `factor` is its stress over the mean one, and `allowed` the force that it can take."""

    name: str
    point: Point
    factor: float
    coordinates: Sequence[float] = ()
    stress: float | None = None
    allowed: float | None = None


@dataclass(slots=True)
class Loading:
    """`pole` is the force's point in the principal axes; `crossings` are the neutral line's on z and y."""

    geometry: Geometry
    axes: Axes
    point: Point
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
    def parallel_axis(self) -> str | None:
        """The principal axis that the neutral line never meets."""
        return next((name for name, at in zip(self.axes.names, self.pole, strict=True) if not at), None)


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

    read = data.reader(assembly.found)
    point = read(at[0]), read(at[1])
    with sheet.step() as pole_lines:
        z, y = (
            sheet.let(f"{axis}_{{F}}", axes.clean(own - (centre or 0)), CM)
            for axis, own, centre in zip("zy", point, (section.z_C, section.y_C), strict=True)
        )
        loading = Loading(geometry, axes, point, axes.turned("F", z, y), pole_lines=pole_lines)
    _find_neutral_line(loading)

    gradient = loading.gradient = axes.back(
        float(loading.pole[0]) / float(first) * axes.size**2, float(loading.pole[1]) / float(second) * axes.size**2
    )
    if not any(gradient):
        loading.extremes.append(Extreme("C", (float(section.z_C), float(section.y_C)), 1))
    for name, way in (("A", 1), ("B", -1)) if any(gradient) else ():
        place = section.outline.furthest(way * gradient[0], way * gradient[1])
        with sheet.step() as coordinates:
            located = axes.located(name, place)
        factor = sheet.let(f"k_{{{name}}}", total([axes.factor(loading.pole, located)], noise=1e-7), ONE)
        loading.extremes.append(Extreme(name, place, factor, coordinates))
    return loading


def _find_neutral_line(loading: Loading) -> None:
    axes, sheet = loading.axes, loading.axes.sheet
    with sheet.step() as loading.intercepts:
        loading.crossings = axes.reciprocal((f"{axes.names[0]}_{{0}}", f"{axes.names[1]}_{{0}}"), loading.pole)
    if axes.alpha is not None:
        along_u, along_v = (at / square for at, square in zip(loading.pole, axes.about, strict=True))
        c, s = cos(axes.alpha), sin(axes.alpha)
        slopes = (
            total([along_v * s, -along_u * c], noise=1e-8 / axes.size),
            total([-along_u * s, -along_v * c], noise=1e-8 / axes.size),
        )
        with sheet.step() as loading.crossing_lines:
            z, y = (
                sheet.find(CROSSING.of(axis), 1 / slope) if slope else None
                for axis, slope in zip("zy", slopes, strict=True)
            )
        loading.crossings = z, y
