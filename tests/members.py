"""Seeded random members as problem files, and the same members in PyNite."""

import random
from dataclasses import dataclass, field, replace
from itertools import pairwise

from Pynite import FEModel3D

E, G = 2e11, 8e10


@dataclass
class Beam:
    """In metres and kilonewtons. A load is (sort, axis, signed size or sizes, place or places)."""

    length: float
    supports: list
    hinges: list = field(default_factory=list)
    loads: list = field(default_factory=list)
    point: float = 0.0

    @property
    def stations(self):
        places = [x for *_, place in self.loads for x in (place if isinstance(place, tuple) else [place])]
        return sorted({0.0, self.length, self.point, *self.hinges, *(x for _, x in self.supports), *places})

    def mirrored(self):
        def flip(x):
            return round(self.length - x, 6)

        loads = [
            (sort, axis, size[::-1], (flip(place[1]), flip(place[0])))
            if sort == "distributed"
            else (sort, axis, -size if sort == "moment" else size, flip(place))
            for sort, axis, size, place in self.loads
        ]
        supports = [(sort, flip(x)) for sort, x in self.supports[::-1]]
        return replace(self, supports=supports, hinges=[*map(flip, self.hinges)], loads=loads, point=flip(self.point))

    def text(self, kind="beam", rest="", metre="m", scale=1):
        """With `metre` and `scale`, the same lengths in another unit."""

        def at(x):
            return f'"{round(x * scale, 6)} {metre}"'

        loads = []
        for sort, axis, size, place in self.loads:
            if sort == "distributed":
                ends = f'["{size[0]} kN/m", "{size[1]} kN/m"]'
                loads.append(f'{{ distributed = {ends}, from = {at(place[0])}, to = {at(place[1])}, dir = "+{axis}" }}')
            else:
                unit = "kN" if sort == "force" else "kN*m"
                loads.append(f'{{ {sort} = "{size} {unit}", at = {at(place)}, dir = "+{axis}" }}')
        # A zero load still bounds a segment, in any kind.
        loads.append(f'{{ force = 0, at = {at(self.point)}, dir = "up" }}')
        supports = ", ".join(f'{{ type = "{sort}", at = {at(x)} }}' for sort, x in self.supports)
        return f"""kind = "{kind}"
[scheme]
length = {at(self.length)}
supports = [{supports}]
hinges = [{", ".join(map(at, self.hinges))}]
loads = [{", ".join(loads)}]
{f'displacements = [{{ name = "Z", at = {at(self.point)} }}]' if kind == "beam" else ""}
{rest}"""


_DETERMINATE = [
    lambda x: ([("pin", x[1]), ("roller", x[4])], []),
    lambda x: ([("pin", x[0]), ("roller", x[6])], []),
    lambda x: ([("fixed", x[0])], []),
    lambda x: ([("fixed", x[6])], []),
    lambda x: ([("fixed", x[0]), ("roller", x[5])], [x[2]]),
    lambda x: ([("pin", x[0]), ("roller", x[2]), ("roller", x[5]), ("roller", x[6])], [x[3], x[4]]),
]
_REDUNDANT = [
    lambda x: ([("fixed", x[0]), ("roller", x[4])], []),
    lambda x: ([("fixed", x[0]), ("fixed", x[6])], []),
    lambda x: ([("pin", x[1]), ("roller", x[3]), ("roller", x[5])], []),
    lambda x: ([("fixed", x[0]), ("fixed", x[6])], [x[3]]),
    lambda x: ([("fixed", x[0]), ("roller", x[2]), ("roller", x[4]), ("fixed", x[6])], [x[3]]),
    lambda x: ([("pin", x[0]), ("fixed", x[3]), ("roller", x[5])], []),
    lambda x: ([("fixed", x[0]), *(("roller", place) for place in x[1:6]), ("fixed", x[6])], []),
    lambda x: ([("fixed", x[0]), ("roller", x[3]), ("roller", x[6])], [x[3]]),
]


def random_beam(seed, redundant=False, planes="y"):
    dice = random.Random(seed)
    length = dice.randrange(6, 13)
    grid = [step / 2 for step in range(2 * length + 1)]
    layouts = _REDUNDANT if redundant else _DETERMINATE
    supports, hinges = layouts[seed % len(layouts)]([0.0, *sorted(dice.sample(grid[1:-1], 5)), float(length)])
    free = [x for x in grid if x not in hinges]

    def size():
        return dice.choice([-1, 1]) * dice.randrange(2, 30)

    loads = []
    for axis in planes:
        loads += [("force", axis, size(), dice.choice(grid)) for _ in range(2)]
        loads.append(("moment", "z" if axis == "y" else "y", size(), dice.choice(free)))
        for _ in range(2):
            first = size()
            ends = dice.choice([(first, first), (0, first), (first, 0), (first, size())])
            loads.append(("distributed", axis, ends, tuple(sorted(dice.sample(grid, 2)))))
    return Beam(float(length), supports, hinges, loads, dice.choice(free))


def in_pynite(beam, inertia=1e-5):
    """Solved, in newtons. Nodes are named by their x, and members by their segment's index."""
    model, stations = FEModel3D(), beam.stations
    model.add_material("steel", E, G, 0.25, 0)
    model.add_section("own", 1e-2, inertia, inertia, inertia)
    for x in stations:
        model.add_node(str(x), x, 0, 0)
    for index, (start, end) in enumerate(pairwise(stations)):
        model.add_member(str(index), str(start), str(end), "steel", "own")
        if start in beam.hinges:
            model.def_releases(str(index), Ryi=True, Rzi=True)
    for sort, x in beam.supports:
        model.def_support(str(x), True, True, True, True, sort == "fixed", sort == "fixed")
    for sort, axis, size, place in beam.loads:
        if sort != "distributed":
            model.add_node_load(str(place), ("F" if sort == "force" else "M") + axis.upper(), size * 1e3)
            continue
        for index, ends in enumerate(pairwise(stations)):
            if place[0] <= ends[0] < place[1]:
                shares = [(x - place[0]) / (place[1] - place[0]) for x in ends]
                model.add_member_dist_load(
                    str(index), "F" + axis.upper(), *(1e3 * (size[0] + (size[1] - size[0]) * s) for s in shares)
                )
    model.analyze_linear(check_stability=False, sparse=False)
    return model


def sampled_moments(model, count=200):
    """(M_z, M_y) along the whole beam, in absolute value."""
    return [
        (abs(z), abs(y))
        for member in model.members.values()
        for z, y in zip(member.moment_array("Mz", count)[1], member.moment_array("My", count)[1], strict=True)
    ]
