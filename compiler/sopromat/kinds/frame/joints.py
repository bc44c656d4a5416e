"""A joint cut out of a frame: the ordinates at the ends of its bars must balance the loads on it."""

from dataclasses import dataclass, replace

from sopromat.kinds.frame.forces import Cut
from sopromat.kinds.frame.skeleton import AXES, Bar, Couple, Force, Load, Skeleton, forces, moments
from sopromat.worksheet.terms import total

# What a positive ordinate is on a face that looks along the bar's own +x: its sort, its own axis and its sign.
_ON_A_FACE: dict[str, tuple[type[Force] | type[Couple], int, int]] = {
    "N": (Force, 0, 1), "Qy": (Force, 1, -1), "Qz": (Force, 2, -1),
    "T": (Couple, 0, 1), "My": (Couple, 1, -1), "Mz": (Couple, 2, 1),
}  # fmt: skip


@dataclass(slots=True)
class Stub:
    """What is left of a bar. It leaves the joint in the given `sense`; its `loads` point as positive ordinates do."""

    bar: Bar
    sense: int
    loads: list[Load]


@dataclass(slots=True)
class Joint:
    """`applied` are the given loads at the node."""

    node: str
    stubs: list[Stub]
    applied: list[Load]

    @property
    def loads(self) -> list[Load]:
        return [*(load for stub in self.stubs for load in stub.loads), *self.applied]

    @property
    def is_plane(self) -> bool:
        return Skeleton(
            {}, [replace(stub.bar, spreads=[]) for stub in self.stubs], self.node, {self.node: self.loads}
        ).is_plane

    @property
    def force_sums(self) -> dict[str, float]:
        sums = {letter.upper(): forces(self.loads, axis) for axis, letter in enumerate(AXES)}
        return {name: total(terms) for name, terms in sums.items() if terms}

    @property
    def moment_sums(self) -> dict[str, float]:
        sums = {f"M_{{{letter}}}": moments(self.loads, axis) for axis, letter in enumerate(AXES)}
        return {name: total(terms) for name, terms in sums.items() if terms}


def cut_out(frame: Skeleton, cuts: list[Cut], node: str) -> Joint:
    stubs = []
    for cut in cuts:
        bar = cut.bar
        if node in (bar.tip, bar.root):
            away, loads = 1 if node == bar.tip else -1, list[Load]()
            for name, (sort, own, sign) in _ON_A_FACE.items():
                if ordinate := cut.law(name).near if node == bar.tip else cut.law(name).far:
                    axis, way = bar.local[own]
                    loads.append(sort(axis, away * bar.side * way * sign, ordinate))
            stubs.append(Stub(bar, away * bar.sense, loads))
    return Joint(node, stubs, frame.loads[node])


def busiest_joint(frame: Skeleton, cuts: list[Cut]) -> Joint | None:
    """The one that puts the most ordinates to the test; a corner before a node in a straight run."""
    joints = [cut_out(frame, cuts, bar.tip) for bar in reversed(frame.bars)]
    return max(
        (joint for joint in joints if len(joint.stubs) > 1 and any(stub.loads for stub in joint.stubs)),
        key=lambda joint: (len({stub.bar.axis for stub in joint.stubs}) > 1, len(joint.loads)),
        default=None,
    )
