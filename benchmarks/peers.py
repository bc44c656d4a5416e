"""The same beams in anaStruct and in SymPy's Beam: built, solved, and asked for reactions and the largest moment."""

import time
from collections.abc import Callable
from pathlib import Path

from anastruct import SystemElements
from sympy import Rational, symbols
from sympy.physics.continuum_mechanics.beam import Beam

from sopromat.coursework import open_file
from sopromat.mechanics.bending import Bending
from sopromat.mechanics.member import Couple, Force, intensities


def sample(path: Path, count: int) -> list[Bending]:
    """Evenly through the codes. Reading the file is not charged to the peer."""
    (file,) = open_file(path).problems
    assert file.variants is not None
    codes = (file.code_at(index * len(file.variants) // count + index % 7) for index in range(count))
    return [file.solve(file.variant(code)).working.plane.bending for code in codes]


def in_anastruct(beam: Bending) -> float:
    system, xs = SystemElements(), beam.member.positions
    for index, (left, right) in enumerate(zip(*intensities(beam.member, beam.loads), strict=True)):
        element = system.add_element([[xs[index], 0], [xs[index + 1], 0]])
        if left or right:
            system.q_load([left, right], element, direction="y")
    for support in beam.restraints.supports:
        add = {"fixed": system.add_support_fixed, "pin": system.add_support_hinged}.get(
            support.type, system.add_support_roll
        )
        add(support.at + 1)
    for load in beam.loads:
        if isinstance(load, Force):
            system.point_load(load.at + 1, Fy=load.sign * load.size)
        elif isinstance(load, Couple):
            system.moment_load(load.at + 1, -load.sign * load.size)
    system.solve()
    return float(max(system.get_element_result_range("moment", "abs")))


def in_sympy(beam: Bending) -> object:
    xs = [Rational(str(x)) for x in beam.member.positions]
    peer = Beam(xs[-1], *symbols("E I"))
    unknowns = [peer.apply_support(xs[support.at], support.type) for support in beam.restraints.supports]
    for load in beam.loads:
        if isinstance(load, Force | Couple):
            peer.apply_load(
                load.sign * load.size * (1 if isinstance(load, Force) else -1),
                xs[load.at],
                -1 - isinstance(load, Couple),
            )
        else:
            peer.apply_load(load.sign * load.first, xs[load.start], 0, end=xs[load.end])
    peer.solve_for_reaction_loads(*unknowns)
    return peer.bending_moment()


def seconds_each(solve: Callable[[Bending], object], beams: list[Bending]) -> float:
    """The best of three passes."""
    times = []
    for _ in range(3):
        start = time.perf_counter()
        for beam in beams:
            solve(beam)
        times.append(time.perf_counter() - start)
    return min(times) / len(beams)
