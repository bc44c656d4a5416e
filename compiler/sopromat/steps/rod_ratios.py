"""The steps' rigidities over the least, where the sought size cancels from them."""

import math
from typing import NamedTuple

from sopromat.source.data import Data
from sopromat.source.sections import Section
from sopromat.source.tables import Problem
from sopromat.steps.action import Action
from sopromat.steps.rod_sections import Reach
from sopromat.steps.rod_statement import open_solid
from sopromat.worksheet.units import ONE


class Ratios(NamedTuple):
    """`named` are those other than 1, and `softest` is the tag of the step that they are taken over."""

    by_segment: list[float]
    named: list[float]
    softest: str


def name_ratios(
    problem: Problem, data: Data, action: Action, table: Section, reaches: list[Reach], numbers: list[float]
) -> Ratios:
    """A ratio's formula holds only those factors of the rigidity in which the two steps differ."""

    def factors(reach: Reach) -> list[float]:
        solid, modulus = open_solid(data, table, reach), action.modulus(problem, data, reach)
        if table.shape == "rectangle":
            b, h, aspect = solid.sizes.get("b"), solid.sizes.get("h"), solid.ratio or 1
            return [modulus, b or solid.sizes["h"] / aspect, h or aspect * solid.sizes["b"]]
        (size,), law = solid.sizes.values(), solid.law(action.stiffens)
        return [modulus, size**law.power, law.tail]

    softest = min(reaches, key=lambda reach: numbers[reach.start])
    ratios = Ratios([], [], softest.tag)
    for reach in reaches:
        ratio: float = 1
        if not math.isclose(numbers[reach.start], 1):
            pairs = [pair for pair in zip(factors(reach), factors(softest), strict=True) if not math.isclose(*pair)]
            formula = math.prod(own for own, _ in pairs) / math.prod(least for _, least in pairs)
            ratio = data.sheet.let(f"k_{{{reach.tag}}}", formula, ONE)
            ratios.named.append(ratio)
        ratios.by_segment.extend([ratio] * (reach.end - reach.start))
    return ratios
