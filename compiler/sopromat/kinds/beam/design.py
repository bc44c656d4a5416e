"""One section of a beam, as it was sized and checked, and its answers."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from sopromat.kinds.beam.answers import FIBRE_STRESSES, SHEAR_STRESS
from sopromat.kinds.beam.fibres import Danger, Demand, Fibre
from sopromat.kinds.beam.shear import Cut, Layer
from sopromat.mechanics.composite import Composite, Similar
from sopromat.mechanics.diagram import first_largest
from sopromat.mechanics.solids import Rolled
from sopromat.source.sections import Section
from sopromat.steps import sizing
from sopromat.steps.choosing import Found
from sopromat.steps.headings import AREA, LARGEST_STRESS
from sopromat.steps.sizing import Choice
from sopromat.steps.strength import Verdict, governing
from sopromat.worksheet.answers import OK, Answers


class ShearBound(NamedTuple):
    """Where shear sets the size: the largest shear stress over the mean one, the area's law, and that size."""

    factor: float
    law: Sequence[float]
    size: float
    cut: Cut | None


class Share(NamedTuple):
    """Where like profiles stand side by side: the modulus that each must have, and that of the one picked."""

    required: float
    listed: float


@dataclass(slots=True)
class Design:
    """One section of the beam. `bounds` are the sizes that the conditions ask for.

    `rejected` is the verdict on the next lighter profile, where that was a near miss; `rejected_lines` give what
    its shear stress needs. `found` is the search for a figure of parts that no formula sizes.
    """

    choice: Choice
    fibres: list[Fibre]
    similar: Similar | None = None
    bounds: list[float] = field(default_factory=list)
    by_shear: ShearBound | None = None
    stresses: list[float] = field(default_factory=list)
    verdicts: list[Verdict] = field(default_factory=list)
    layer: Layer | None = None
    shear_verdict: Verdict | None = None
    rejected: tuple[Rolled, Verdict] | None = None
    rejected_lines: Sequence[float] = ()
    laws: Sequence[float] = ()
    moduli: Sequence[float] = ()
    layer_lines: Sequence[float] = ()
    found: Found | None = None
    share: Share | None = None

    @property
    def figure(self) -> Composite | None:
        """What the task's drawing shows of a figure of parts."""
        return self.similar.sample if self.similar else self.found.figure if self.found else None

    @property
    def dangers(self) -> list[Danger]:
        return [fibre.danger for fibre in self.fibres if fibre.danger and fibre.is_stretched]

    @property
    def sizing_fibre(self) -> Fibre:
        """The one that asks for the largest size."""
        return self.fibres[first_largest(self.bounds)]

    @property
    def worst_fibre(self) -> Fibre:
        """The one whose stress is nearest to its allowable stress, or furthest over it."""
        return self.fibre_of(governing(self.verdicts))

    @property
    def worst(self) -> Verdict:
        return governing(self.all_verdicts)

    def fibre_of(self, verdict: Verdict) -> Fibre:
        return next(fibre for fibre, own in zip(self.fibres, self.stresses, strict=True) if own is verdict.stress)

    @property
    def tells_fibres_apart(self) -> bool:
        return bool(self.fibres[0].state)

    @property
    def all_verdicts(self) -> list[Verdict]:
        return [*self.verdicts, self.shear_verdict] if self.shear_verdict else self.verdicts

    @property
    def table(self) -> Section:
        return self.choice.table

    @property
    def ok(self) -> bool:
        return not self.choice.ran_out and all(one.ok for one in self.all_verdicts)


def design_answers(design: Design, demand: Demand) -> Answers:
    answers, section = sizing.size_answers(design.choice), design.choice.section
    answers[AREA] = section.get("A") if section else None
    answers[LARGEST_STRESS] = max(design.stresses, default=None) if demand.moment else 0.0
    for fibre, stress in sorted(zip(design.fibres, design.stresses, strict=False), key=lambda pair: pair[1]):
        if fibre.state:
            answers[FIBRE_STRESSES[fibre.state]] = stress
    if demand.shear_limit:
        answers[SHEAR_STRESS] = design.shear_verdict.stress if design.shear_verdict else None
    if demand.allowable or demand.shear_limit:
        answers[OK] = design.ok
    return answers
