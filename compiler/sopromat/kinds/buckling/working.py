"""The working of a compressed member."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from sopromat.kinds.buckling.approximations import Approximation, Trial, Trials
from sopromat.kinds.buckling.battens import Battens
from sopromat.kinds.buckling.check import Check
from sopromat.kinds.buckling.critical import Critical, Resistance
from sopromat.kinds.buckling.equation import SizeEquation
from sopromat.kinds.buckling.material import Substance
from sopromat.kinds.buckling.stability import Strut
from sopromat.mechanics.composite import Composite
from sopromat.steps import sizing
from sopromat.steps.sizing import Choice
from sopromat.steps.strength import Allowable


@dataclass(slots=True)
class Column:
    """`lighter` is the failing profile before the one that was picked.

    `laws` give the properties of a figure of similar parts. A column `is_guarded` where the table of φ would let it
    buckle, so that its critical stress limits it too.
    """

    choice: Choice
    trials: Trials
    approximations: list[Approximation] = field(default_factory=list)
    check: Check | None = None
    lighter: Check | None = None
    figure: Composite | None = None
    laws: Sequence[float] = ()
    allowed: float | None = None
    battens: Battens | None = None
    equation: SizeEquation | None = None
    is_guarded: bool = False

    @property
    def critical(self) -> Critical | None:
        """Where its value is known, and not just a bound."""
        critical = self.check.critical if self.check else None
        return None if critical is None or critical.is_bound else critical

    def has_met(self, trial: Trial) -> bool:
        """Whether one of the approximations has worked this section out already."""
        return any(step.trial is trial for step in self.approximations)


@dataclass(slots=True)
class Working:
    strut: Strut
    ends: str | None
    force: float | None
    allowable: Allowable | None
    resistance: Resistance
    # The two sides of the stability condition, in symbols.
    condition: tuple[float, float] = (0.0, 0.0)
    columns: list[Column] = field(default_factory=list)

    @property
    def substance(self) -> Substance:
        return self.resistance.substance

    @property
    def reads_table(self) -> bool:
        """Another material's φ is of no interest unless the allowable stress calls for one."""
        return bool(self.allowable or self.substance.name)

    @property
    def lightest(self) -> sizing.Weighed | None:
        """Where several sections are compared."""
        weighed = sizing.weigh(column.choice for column in self.columns)
        return next(one for one in weighed if one.is_lightest) if len(weighed) > 1 else None
