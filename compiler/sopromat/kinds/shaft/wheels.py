"""From a shaft's wheels to their torques, and to the forces that they put on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from sopromat.errors import Refusal
from sopromat.kinds.shaft.model import DRIVES, Wheel
from sopromat.mechanics.equilibrium import solve_for
from sopromat.mechanics.member import Force
from sopromat.messages import Message, msg
from sopromat.source.data import Data
from sopromat.source.scope import Value
from sopromat.steps.layout import Layout
from sopromat.steps.two_planes import Resolver, Way, way_of
from sopromat.worksheet import algebra
from sopromat.worksheet.terms import formula_of, label, symbol_of, tan, term, total
from sopromat.worksheet.units import DEGREE, KN, KNM, KW, MM, ONE, RAD_PER_S, RPM

# Belt tensions F and 2F pull with 3F.
USUAL_FACTOR = 3
USUAL_PRESSURE_ANGLE = math.radians(20)
# Torques that the author rounded may miss their balance by this share.
BALANCE = 2e-3


@dataclass(slots=True)
class Mounted:
    """A wheel on its shaft. `sign` is that of its torque along x; `force` is 2M/D, and `load` bends the shaft."""

    wheel: Wheel
    number: int
    at: int
    sign: int
    diameter: float
    way: Way
    # What the file gives to fix the torque: "power", "torque", "force" or "tensions", and its values.
    drive: str | None = None
    driven_by: Sequence[float] = ()
    torque: float | None = None
    force: float | None = None
    factor: float = 1
    load: float = 0.0
    tensions: list[float] = field(default_factory=list)
    radial: tuple[float, Way] | None = None
    weight: float = 0.0
    # Whether the torque comes from a power or from forces, and the lines that find the forces.
    has_derived_torque: bool = False
    forces: Sequence[float] = ()

    @property
    def is_input(self) -> bool:
        return self.sign > 0

    @property
    def branches(self) -> list[float]:
        """A belt's tensions, the tight side first; none for a gear, or where one force stands for the belt."""
        if self.tensions or self.force is None or self.factor <= 1:
            return self.tensions
        factor = self.factor if any(map(str.isalpha, label(self.factor))) else float(self.factor)
        return [(factor + side) / 2 * self.force for side in (1, -1)]

    @property
    def results(self) -> list[float]:
        """Its torque, and the forces that bend the shaft besides its weight."""
        return [self.torque or 0.0, self.load, *(self.radial or ())[:1]]

    @property
    def mesh(self) -> Way:
        """From the axis to the point of the rim where a force along `way` gives a torque of this wheel's sign."""
        return Way(-self.sign * self.way.y, self.sign * self.way.z)

    def is_outwards(self, radial: Way) -> bool:
        return radial.z * self.mesh.z + radial.y * self.mesh.y > 0

    @property
    def has_belt_pull(self) -> bool:
        return self.load is not self.force

    @property
    def has_derived_force(self) -> bool:
        return any(symbol_of(line) == symbol_of(self.force or 0.0) for line in self.forces)


def mount(data: Data, layout: Layout, wheels: Sequence[Wheel]) -> list[Mounted]:
    """Numbered after their diameters' names, so that F₂ goes with D₂; or else as the file lists them."""
    mounted = []
    numbers = [int("".join(filter(str.isdecimal, wheel.d.name or "")) or 0) for wheel in wheels]
    if len(set(numbers)) < len(wheels) or not all(wheel.d.name for wheel in wheels):
        numbers = list(range(1, len(wheels) + 1))
    for number, wheel in zip(numbers, wheels, strict=True):
        for value in (wheel.power, wheel.torque, wheel.force, wheel.weight, *(wheel.tensions or ())):
            if value and data.number(value) < 0:
                raise Refusal(
                    msg("this value cannot be negative"),
                    msg("make it positive; role and the directions give the signs"),
                    value,
                )
        direction = wheel.pull or wheel.tangential
        assert direction is not None
        diameter = data.named(wheel.d, f"D_{{{number}}}", MM)
        sign = 1 if wheel.role == "input" else -1
        mounted.append(Mounted(wheel, number, layout.station[wheel.at], sign, diameter, way_of(data, direction)))
    return mounted


def angular_speed(data: Data, speed: Value | None, wheels: Sequence[Wheel]) -> tuple[float | None, float | None]:
    """The speed as stated, and in radians per second. One that was typed in revolutions is converted on the page."""
    powered = next((wheel for wheel in wheels if wheel.power), None)
    if powered is None:
        if speed is not None:
            data.doubt(msg("the speed is not used, since no wheel is given by its power"), msg("remove it"), speed)
        return None, None
    if speed is None:
        raise Refusal(
            msg("a power needs the shaft's speed"), msg('add speed = "160 об/мин" to the scheme'), powered.power
        )
    if not data.sheet.worked:
        return data.number(speed), data.number(speed)
    in_revolutions = any(getattr(leaf, "typed", None) == RPM for leaf in algebra.leaves(formula_of(data(speed))))
    own = data.named(speed, "n" if in_revolutions else "ω", RAD_PER_S)
    if not in_revolutions:
        return own, own
    # In this one formula n counts revolutions per minute, and is a pure number.
    count = term(algebra.Quantity(symbol_of(own), float(own) / RPM.factor, ONE, typed=ONE))
    return own, data.sheet.let("ω", data.sheet.pi * count / 30, RAD_PER_S)


def find_torques(data: Data, mounted: list[Mounted], speed: float | None) -> None:
    for one in mounted:
        wheel, symbol = one.wheel, f"M_{{{one.number}}}"
        one.drive = next(iter(wheel.written(*DRIVES)), None)
        if wheel.torque:
            one.torque = data.named(wheel.torque, symbol, KNM)
            one.driven_by = [one.torque]
            continue
        if wheel.power and speed:
            one.driven_by = [data.named(wheel.power, f"P_{{{one.number}}}", KW)]
            formula = one.driven_by[0] / speed
        elif wheel.force:
            one.force = data.named(wheel.force, f"F_{{{one.number}}}", KN)
            one.driven_by = [one.force]
            formula = one.force * one.diameter / 2
        elif wheel.tensions:
            ordered = sorted(wheel.tensions, key=data.number, reverse=True)
            one.driven_by = one.tensions = [data.magnitude(value, "S", KN) for value in ordered]
            formula = (one.tensions[0] - one.tensions[1]) * one.diameter / 2
        else:
            continue
        one.torque = data.sheet.let(symbol, formula, KNM)
        one.has_derived_torque = True


def balance_torques(
    data: Data, mounted: list[Mounted], others: list[Force], is_clamped: bool
) -> tuple[float, float] | None:
    """The equation that gives the one wheel without a power its torque, and that torque. A clamp takes any excess."""
    open_wheels = [one for one in mounted if not one.wheel.written(*DRIVES)]
    known = sorted(
        [*others, *(Force(one.at, one.torque, one.sign) for one in mounted if one.torque)], key=lambda load: load.at
    )
    if len(open_wheels) > (not is_clamped):
        mend = msg(
            "give it one of power, torque and force; one wheel at most may take the balance, and none beside a clamp"
        )
        raise Refusal(msg("this wheel's torque cannot be found"), mend, open_wheels[-1].wheel)
    if not open_wheels:
        excess = total(load.sign * float(load.size) for load in known)
        if not is_clamped and abs(excess) > BALANCE * max((float(load.size) for load in known), default=0.0):
            message = msg(
                "the torques do not balance: the inputs less the outputs come to {excess:g} N·m", excess=excess
            )
            raise Refusal(
                message,
                msg("check the roles, or leave one wheel's power out so that it takes the balance"),
                "scheme.wheels",
            )
        return None
    (one,) = open_wheels
    before, after = ([load.sign * load.size for load in known if (load.at < one.at) == left] for left in (True, False))
    equation, one.torque = solve_for(data.sheet, f"M_{{{one.number}}}", KNM, before, one.sign, after)
    if one.torque < 0:
        other = "output" if one.sign > 0 else "input"
        raise Refusal(
            msg("the torques balance only if this wheel is an {other}", other=other),
            msg('write role = "{other}", or check the others', other=other),
            one.wheel,
        )
    return equation, one.torque


def load_shaft(data: Data, one: Mounted, loads: Resolver) -> None:
    with data.sheet.step() as lines:
        _find_forces(data, one)
    one.forces = lines.derived
    # Loads that the file gives as bare numbers are named later, and must not take these symbols.
    for found in (one.torque or 0.0, *one.forces):
        data.sheet.reserve(found)
    if one.wheel.weight and data.number(one.wheel.weight):
        one.weight = data.named(one.wheel.weight, f"G_{{{one.number}}}", KN)
    for size, way in ((one.load, one.way), one.radial or (0.0, one.way), (one.weight, Way(0, -1))):
        if size:
            loads.add(Force(one.at, size, 1), way)


def _find_forces(data: Data, one: Mounted) -> None:
    sheet, wheel, number = data.sheet, one.wheel, one.number
    if one.tensions:
        one.load = sheet.let(f"S_{{@belt {number}}}", one.tensions[0] + one.tensions[1], KN)
    else:
        if one.force is None:
            symbol = f"F_{{{'t' * (wheel.type == 'gear')}{number}}}"
            one.force = sheet.let(symbol, 2 * (one.torque or 0.0) / one.diameter, KN)
        if wheel.type == "pulley":
            one.factor = USUAL_FACTOR if wheel.factor is None else data(wheel.factor)
            if one.factor < 1:
                message = msg("the belt pulls with less than the difference of its tensions, which no belt can")
                data.doubt(
                    message, msg("factor is the tensions' sum over their difference: 3 for 2F and F"), wheel.factor
                )
        one.load = one.force if one.factor == 1 else sheet.let(f"S_{{@belt {number}}}", one.factor * one.force, KN)
    if wheel.radial and one.force:
        way = way_of(data, wheel.radial)
        if abs(way.z * one.way.z + way.y * one.way.y) > 0.02:
            raise Refusal(
                msg("the radial force is not at right angles to the tangential one"),
                msg("correct one of the directions"),
                wheel,
            )
        angle = data.constant(wheel.pressure_angle, "α_{w}", DEGREE, USUAL_PRESSURE_ANGLE)
        data.explain(angle, "pressure_angle")
        if not 0 < angle < math.pi / 2:
            raise Refusal(
                msg("a pressure angle lies between 0° and 90°"), msg('write it as in "20°"'), wheel.pressure_angle
            )
        one.radial = sheet.let(f"F_{{r{number}}}", one.force * tan(angle), KN), way
        if one.is_outwards(way):
            _doubt_radial(data, one, way)


def _doubt_radial(data: Data, one: Mounted, radial: Way) -> None:
    message = msg(
        "the radial force points away from the gear's axis: an {role}'s torque is along {axis}, "
        "so this tangential force acts {place}",
        role=one.wheel.role,
        axis="+x" if one.is_input else "-x",
        place=_place(one.mesh),
    )
    mend = msg(
        "if the teeth meet there, {reversal}; if they meet on the opposite side, {other}",
        reversal=_reversal("radial", radial),
        other=_reversal("tangential", one.way),
    )
    data.doubt(message, mend, one.wheel)


def _place(mesh: Way) -> Message:
    if mesh.z and mesh.y:
        return msg("on the rim at {angle:.4g}°", angle=math.degrees(math.atan2(mesh.y, mesh.z)) % 360)
    if mesh.y:
        return msg("at the top") if mesh.y > 0 else msg("at the bottom")
    return msg("on the {axis} side", axis="+z" if mesh.z > 0 else "-z")


def _reversal(key: str, way: Way) -> Message:
    if way.angle is not None:
        return msg("add 180° to {key}", key=key)
    opposite = ("down" if way.y > 0 else "up") if way.y else "-z" if way.z > 0 else "+z"
    return msg('write {key} = "{opposite}"', key=key, opposite=opposite)
