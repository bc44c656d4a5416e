"""Seeded problems of every kind that are hard to print: see `Draft` for what makes them so."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

from audit import awkward_members as members
from audit import awkward_options as options
from audit import awkward_sections as sections
from audit.drafts import Draft, Table

_WAYS = ("+x", "-x", "+y", "-y", "+z", "-z")


def _frame(draft: Draft) -> Table:
    """A chain of bars from a free end to a clamp, each at a right angle to the one before."""
    names, axis = "ABCDE"[: draft.dice.randint(3, 5)], draft.dice.randrange(3)
    point, nodes = ["0", "0", "0"], {}
    for name in names:
        nodes[name], axis = list(point), (axis + draft.pick(1, 2)) % 3
        if name != names[-1]:
            length = draft.value("a", draft.number(0.5, 3) * (0.02 if draft.chance(0.1) else 1), "m")
            point[axis] += f" {draft.pick('+', '-')} {length}"
    bars = [f"{start}-{end}" for start, end in pairwise(names)]
    loads = [
        {"force": draft.load("F", "kN", 10), "at": at, "dir": draft.pick(*_WAYS)}
        if draft.chance(0.7)
        else {"moment": draft.load("M", "kN*m", 10), "at": at, "dir": draft.pick(*_WAYS)}
        for at in ["A", *draft.places(list(names[:-1]), 2)]
    ]
    if draft.chance(0.5):
        loads.append({"distributed": draft.load("q", "kN/m", 8), "on": draft.pick(*bars), "dir": draft.pick(*_WAYS)})
    scheme = {"nodes": nodes, "bars": bars, "supports": [{"type": "fixed", "at": names[-1]}], "loads": loads}
    scheme |= {"displacements": [{"at": "A", "dir": draft.pick(*_WAYS)}]} if draft.chance(0.3) else {}
    section = sections.alternatives(draft, "circle", "ring", "square", "rectangle", size=150)
    method = {"theory": draft.pick(3, 4), "axial_factor": draft.pick(1, 1, 1.1)}
    material = {"allowable": "160 MPa"}
    if draft.chance(0.15):
        material, method["theory"] = {"allowable_tension": "40 MPa", "allowable_compression": "120 MPa"}, "mohr"
    return {"scheme": scheme, "material": material, "section": section, "method": method}


# A name begins with its kind.
GENERATORS: dict[str, Callable[[Draft], Table]] = {
    "axial": members.axial,
    "axial-indeterminate": partial(members.axial, redundant=True),
    "torsion": members.torsion,
    "torsion-indeterminate": partial(members.torsion, redundant=True),
    "beam": members.beam,
    "beam-indeterminate": partial(members.beam, redundant=True),
    "section": sections.section,
    "oblique": members.oblique,
    "shaft": members.shaft,
    "impact": members.impact,
    "eccentric": sections.eccentric,
    "buckling": sections.buckling,
    "frame": _frame,
}
_ODD = {f"{name}-odd": options.in_odd_terms(generator) for name, generator in GENERATORS.items()}
_OPTIONS = (
    options.beam,
    options.oblique,
    options.shaft,
    options.impact,
    options.eccentric,
    options.buckling,
    options.frame,
)
RARER: dict[str, Callable[[Draft], Table]] = {f"{one.__name__}-options": one for one in _OPTIONS} | _ODD


def awkward_problem(name: str, seed: int) -> str:
    draft = Draft(name, seed)
    kind = name.partition("-")[0]
    tables = options.with_rarer_limits(draft, kind, (GENERATORS | RARER)[name](draft))
    if draft.chance(0.2):
        tables["report"] = tables.get("report", {}) | {"digits": draft.pick(3, 6)}
    return draft.text(kind, tables)
