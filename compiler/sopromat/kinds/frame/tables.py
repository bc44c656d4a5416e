"""The results of the bars that follow another's formulas, as tables with a row for each bar.

A row is in the lead's terms, so that its formulas hold for the cells: a `turned` bar has y and z exchanged.
"""

import math
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from sopromat.kinds.frame.sizing import Design
from sopromat.kinds.frame.stresses import CORNER
from sopromat.worksheet.terms import symbol_of
from sopromat.worksheet.units import CM2, CM3, CM4, DEGREE, KN, KNM, MM, MPA, PERCENT, Unit

# Besides the bars' names.
_MOST_COLUMNS = 10
_SYMBOLS = {"W_p": "W_{p}", "W_z": "W_{z}", "W_y": "W_{y}", "W_t": "W_{@torque}", "d_inner": "d_{@inner}"}
_EXCHANGED = str.maketrans("yz", "zy")
_REQUIRED = "^{@required}"


class Head(NamedTuple):
    """The head of a margin has the `outcome` that all its bars share, and the `symbol` of the stress that is judged."""

    symbol: str
    unit: Unit
    outcome: str = ""


Cells = dict[Head, float]


class Table(NamedTuple):
    """A row is a bar's design and its cells. None stands for what that bar does not need."""

    heads: list[Head]
    rows: list[tuple[Design, list[float | None]]]


def tabulated(lead: Design, others: Sequence[Design], turned: Sequence[Design]) -> list[Table]:
    """Forces, then sections, then stresses: in one table where the page is wide enough."""
    stages = [_stages(lead, design, any(design is one for one in turned)) for design in (lead, *others)]
    cells = [{head: value for stage in own for head, value in stage.items()} for own in stages[1:]]
    forces, sections, stresses = (
        [head for head in dict.fromkeys(chain(*stage)) if any(head in own for own in cells)]
        for stage in zip(*stages, strict=True)
    )
    packs = [forces, sections, stresses]
    if len(forces + sections) <= _MOST_COLUMNS:
        everything = forces + sections + stresses
        packs = [everything] if len(everything) <= _MOST_COLUMNS else [forces + sections, stresses]
    rows = list(zip(others, cells, strict=True))
    return [Table(pack, [(design, [*map(own.get, pack)]) for design, own in rows]) for pack in packs]


def _stages(lead: Design, design: Design, is_turned: bool) -> tuple[Cells, Cells, Cells]:
    def own(name: str) -> str:
        return name.translate(_EXCHANGED) if is_turned else name

    check, model = design.checks[0], lead.checks[0]
    section = check.section
    # A bar that is not twisted has one point, which is the lead's corner.
    numbers = [point.number or (CORNER if len(model.points) > 1 else 0) for point in check.points]
    marks = [f"^{{({number})}}" if number else "" for number in numbers]

    sections = {Head(_SYMBOLS.get(name, name), MM): size for name, size in section.sizes.items()}
    for name in ("A", "W", "W_p", "W_z", "W_y", "W_t"):
        if own(name) in section.known:
            sections[Head(_SYMBOLS.get(name, name), CM2 if name == "A" else CM3)] = section.known[own(name)]
    if check.angles and section.shape == "rectangle":
        sections |= {Head(f"I_{{{axis}}}", CM4): section.get(own(f"I_{axis}")) for axis in "zy"}
    for angle in (check.angles or ())[: 1 if section.is_round else 2]:
        sections[Head(symbol_of(angle), DEGREE)] = math.pi / 2 - float(angle) if is_turned else angle

    stresses: Cells = {}
    for point, mark in zip(check.points, marks, strict=True):
        named = (("σ", point.sigma), ("τ", point.tau), ("σ_{@equivalent}", point.equivalent))
        stresses |= {Head(symbol + mark, MPA): stress for symbol, stress in named if stress}
    for symbol, verdict in (("σ", check.normal), ("τ", check.shear)):
        if verdict and verdict.margin:
            stresses[Head(symbol, PERCENT, verdict.outcome)] = verdict.margin
    return _forces(lead, design, is_turned) | _required(lead, design, marks), sections, stresses


def _forces(lead: Design, design: Design, is_turned: bool) -> Cells:
    """Those that the lead's formulas take."""
    model, own = lead.danger.place.forces, design.danger.place.forces
    Mz, My = (own.My, own.Mz) if is_turned else (own.Mz, own.My)
    axial = ("N", own.N) if design.checks[0].is_uneven else ("|N|", abs(float(own.N)))
    cells = {Head(axial[0], KN): axial[1]} if model.N else {}
    moments = [("M_{z}", model.Mz, Mz), ("M_{y}", model.My, My), ("M_{@torque}", model.T, own.T)]
    if lead.blank.is_round and model.Mz and model.My:
        moments[:2] = [("M_{@bending}", model.M, own.M)]
    return cells | {Head(symbol, KNM): moment for symbol, is_used, moment in moments if is_used}


def _required(lead: Design, design: Design, marks: Sequence[str]) -> Cells:
    """What each condition asks for, by the lead's route."""
    cells: Cells = {}
    for index, (demand, model) in enumerate(zip(design.demands, lead.demands, strict=True)):
        if model.route == "points":
            moments = demand.needs if demand.route == "points" else [demand.reduced]
            cells |= {Head("M_{@reduced}" + mark, KNM): one for mark, one in zip(marks, moments, strict=True)}
        else:
            symbol = _SYMBOLS.get(model.name, model.name)
            cells[Head(symbol + _REQUIRED, CM2 if model.route == "area" else CM3)] = demand.needs[0]
        condition = ("_{σ}", "_{τ}")[index] if len(design.demands) > 1 else ""
        cells[Head(f"{design.first.sought}{condition}{_REQUIRED}", MM)] = demand.size
    return cells
