"""What tells tension from torsion."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from sopromat.errors import Refusal
from sopromat.messages import msg
from sopromat.source.data import Data
from sopromat.source.scope import Value
from sopromat.source.tables import Problem
from sopromat.steps.rod_sections import Reach, RodSections
from sopromat.worksheet.answers import Heading
from sopromat.worksheet.units import PER_KELVIN, Unit


class Headings(NamedTuple):
    """A rod's answers. The forces and the stresses come in four: by segment, at each end of these, and the largest."""

    reaction: Heading
    forces: tuple[Heading, Heading, Heading, Heading]
    stresses: tuple[Heading, Heading, Heading, Heading]
    changes: Heading
    total: Heading
    shifts: Heading

    @property
    def responses(self) -> tuple[Heading, ...]:
        """Those that depend on the section."""
        return (*self.stresses, self.changes, self.total, self.shifts)


@dataclass(frozen=True)
class Action:
    """In a symbol, # stands for a segment's number or a point's letter. `group` is that of its phrases."""

    group: str
    force: str
    stress: str
    change: str
    shift: str
    force_unit: Unit
    change_unit: Unit
    resists: str
    stiffens: str
    modulus: Callable[[Problem, Data, Reach], float]
    answers: Headings

    def rigidities(self, problem: Problem, data: Data, sections: RodSections) -> list[float]:
        return [
            self.modulus(problem, data, reach) * reach.section.get(self.stiffens)
            for reach in sections.by_segment()
            if reach.section
        ]


def plain(pattern: str) -> str:
    """An action's symbol without a number."""
    return pattern.replace("_{#}", "").replace(" #", "")


class Heating(NamedTuple):
    """A rise of temperature between two stations; `value` is where the file gives it."""

    start: int
    end: int
    rise: float
    value: Value


def expansion_of(problem: Problem, data: Data, reach: Reach, value: Value) -> float:
    return data.named(value, "α_{t}" if value is problem.material.expansion else f"α_{{t{reach.tag}}}", PER_KELVIN)


def thermal_strains(problem: Problem, data: Data, sections: RodSections, heatings: list[Heating]) -> list[float]:
    strains: list[float] = []
    for segment, reach in enumerate(sections.by_segment()):
        own = [one for one in heatings if one.start <= segment < one.end]
        value = (reach.step.expansion if reach.step else None) or problem.material.expansion
        if own and value is None:
            raise Refusal(
                msg("heating needs the material's thermal expansion"),
                msg('add expansion = "1,25e-5 1/K" to [material]'),
                own[0].value,
            )
        if not own or value is None:
            strains.append(0)
            continue
        strains.append(
            expansion_of(problem, data, reach, value)
            * sum(one.rise if data.sheet.worked else float(one.rise) for one in own)
        )
    return strains
