"""Bars that are worked by the same formulas: one of them is written out, and the others go into tables."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from sopromat.kinds.frame.sizing import Design
from sopromat.kinds.frame.tables import Table, tabulated


@dataclass(slots=True)
class Group:
    """The formulas of the `others` are those of the `lead`, less the forces that they do not carry."""

    lead: Design
    others: list[Design] = field(default_factory=list)

    @property
    def drawn(self) -> list[Design]:
        return sorted((design for design in (self.lead, *self.others) if design.is_drawn), key=_number)

    @property
    def turned(self) -> list[Design]:
        """Those whose rectangle lies across the lead's, so that y and z change places in the formulas."""
        return [
            design for design in self.others if design.danger.moment and _is_turned(design) != _is_turned(self.lead)
        ]

    @property
    def at_the_corner(self) -> list[Design]:
        """Those without the lead's torque, for which its corner is the only point to check."""
        if self.lead.blank.is_round or not self.lead.danger.place.forces.T:
            return []
        return [design for design in self.others if not design.danger.place.forces.T]

    @property
    def sizes(self) -> list[float]:
        """Those of the others, which the steps after the tables use."""
        return [size for design in self.others for size in design.checks[0].section.sizes.values()]

    @property
    def areas(self) -> list[float]:
        return [design.checks[0].section.get("A") for design in self.others]

    @property
    def tables(self) -> list[Table]:
        return tabulated(self.lead, self.others, self.turned)


def grouped(designs: Sequence[Design]) -> list[Group]:
    """In the order of the bars. A lead is the most heavily loaded of the bars that need every formula."""
    groups: list[Group] = []
    for design in sorted(designs, key=lambda one: (-len(_carried(one)), -float(one.danger.moment))):
        if group := next((one for one in groups if _covers(one.lead, design)), None):
            group.others.append(design)
        else:
            groups.append(Group(design))
    for group in groups:
        group.others.sort(key=_number)
    return sorted(groups, key=lambda group: min(map(_number, (group.lead, *group.others))))


def _number(design: Design) -> int:
    return design.danger.loading.cut.bar.number


def _is_turned(design: Design) -> bool:
    return bool(design.final and design.blank.shape == "rectangle" and design.final.section.h_along_z)


def _carried(design: Design) -> set[str]:
    """The forces of its dangerous section, as they are called where h lies along y."""
    forces = design.danger.place.forces
    Mz, My = (forces.My, forces.Mz) if _is_turned(design) else (forces.Mz, forces.My)
    return {name for name, force in (("N", forces.N), ("T", forces.T), ("Mz", Mz), ("My", My)) if force}


def _covers(lead: Design, design: Design) -> bool:
    if not (lead.final and design.final and _is_plain(lead) and _is_plain(design)):
        return False
    one, other, carried = lead.final.section, design.final.section, _carried(design)
    if not one.is_round and "T" in carried and one.aspect != other.aspect:
        return False
    if not one.is_round and "T" not in carried and not lead.danger.place.forces.M and lead.danger.moment:
        # Under torsion alone the lead has no corner to check.
        return False
    return carried <= _carried(lead) and _case(lead) == _case(design)


def _is_plain(design: Design) -> bool:
    """Whether it is sized by a formula and checked once, at its dangerous section. Any other is written out."""
    places = [one.place for one in design.checks] + [one.place for one in design.demands]
    by_trial = len(design.checks) > 1 or any(demand.route == "search" for demand in design.demands)
    return not design.is_idle and not by_trial and all(place is design.danger.place for place in places)


def _case(design: Design) -> tuple[object, ...]:
    """What else chooses a formula or a conclusion."""
    check = design.checks[0]
    section = check.section
    return (
        (section.shape, design.first.sought, section.ratio and float(section.ratio), bool(design.choice.derived)),
        [(demand.route == "area", bool(demand.factor), demand is design.demand) for demand in design.demands],
        [verdict and verdict.outcome for verdict in (check.normal, check.shear)],
        check.is_uneven and ([(point.flank, point.sigma < 0) for point in check.points], check.place.forces.N > 0),
    )
