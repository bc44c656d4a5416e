"""The theories of strength, for a point under normal and shear stress together."""

from collections.abc import Sequence
from dataclasses import dataclass

from sopromat.messages import msg
from sopromat.source.data import Data
from sopromat.source.tables import Problem
from sopromat.steps.strength import Allowable
from sopromat.worksheet.terms import as_printed, sqrt
from sopromat.worksheet.units import ONE


@dataclass(slots=True)
class Theory:
    """`name` is "3", "4" or "mohr". Mohr's `ratio` is [σ] in tension over [σ] in compression.

    `limit` is what the equivalent stress is held to, where an allowable stress is given.
    """

    name: str
    ratio: float
    limit: float | None

    @property
    def is_uneven(self) -> bool:
        """Whether it tells tension from compression."""
        return self.ratio != 1

    def moment(self, bending: Sequence[float], torque: float) -> float:
        """The equivalent moment of a round section, from the bending moment or its components."""
        return self._combine(bending, torque, 0.75 if self.name == "4" else 1)

    def stress(self, sigma: float, tau: float) -> float:
        return self._combine([sigma], tau, 3 if self.name == "4" else 4)

    def _combine(self, normal: Sequence[float], shear: float, weight: float) -> float:
        squares = sum(part**2 for part in normal)
        if any(normal):
            both = sqrt(squares + weight * shear**2)
        else:
            # Under torsion alone the root is taken by hand: 2τ, not √(4τ²).
            both = (sqrt(weight) if weight in (1, 4) else sqrt(as_printed(weight, shear))) * abs(shear)
        if self.name != "mohr":
            return both
        resultant = abs(normal[0]) if len(normal) == 1 else sqrt(squares)
        return (1 - self.ratio) / 2 * resultant + (1 + self.ratio) / 2 * both


def theory_of(problem: Problem, data: Data, allowable: Allowable | None, is_twisted: bool = True) -> Theory:
    """Without torsion the theories agree, unless the material tells tension from compression."""
    name = problem.method.theory if is_twisted or (allowable and allowable.differs) else "3"
    if allowable is None:
        if name == "mohr":
            message = msg("Mohr's theory needs the allowable stresses, so the third theory is used in its place")
            data.doubt(message, msg("add allowable_tension and allowable_compression to [material]"), "method.theory")
        return Theory("3" if name == "mohr" else name, 1, None)
    if name == "mohr":
        return Theory(name, data.sheet.let("K", allowable.tension / allowable.compression, ONE), allowable.tension)
    return Theory(name, 1, allowable.least)
