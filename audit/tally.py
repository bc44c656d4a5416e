"""What was checked, and what was found."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple


class Fault(NamedTuple):
    """`rule` names the sort of fault; `detail` quotes the line or the label."""

    rule: str
    detail: str


@dataclass
class Tally:
    counts: Counter[str] = field(default_factory=Counter)
    faults: list[Fault] = field(default_factory=list)

    def check(self, what: str, holds: bool, rule: str, detail: str) -> None:
        self.counts[what] += 1
        if not holds:
            self.fault(rule, detail)

    def fault(self, rule: str, detail: str) -> None:
        if Fault(rule, detail) not in self.faults:
            self.faults.append(Fault(rule, detail))
