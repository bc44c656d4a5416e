"""The figures of a straight member, each by what it shows: a scheme, a cut-off part, diagrams, a view in space."""

from audit.drawn.arrows import check_part, check_whole, family, plane_at, sense
from audit.drawn.balance import check_balance
from audit.drawn.curves import TORQUES, Stack, panels
from audit.drawn.loads import Load
from audit.drawn.members import Member, axes_of_beams, chain, chain_lengths
from audit.drawn.shapes import Drawing, sign
from audit.drawn.spatial import Twins, check_in_space
from audit.drawn.terms import Judge
from sopromat.figures.canvas import THICK


def check_members(figures: list[tuple[Drawing, Judge, list[Load]]]) -> None:
    """Figures in one plane come first, since those in space are held to them."""
    members = [(member, judge) for drawing, judge, loads in figures if (member := _member(drawing, judge, loads))]
    lengths = chain_lengths(members[0][0].drawing, members[0][1].printed, members[0][1].place) if members else []
    flat = [(member, judge) for member, judge in members if not _is_in_space(member.drawing)]
    wholes = [(member, judge) for member, judge in flat if not any(judge.is_internal(one.name) for one in member.loads)]
    for member, judge in flat:
        if not any(member is whole for whole, _ in wholes):
            check_part(member, judge)
    for member, judge in wholes:
        named = [load for load in member.loads if not load.is_unit]
        check_whole(member, named, judge)
        _check_diagrams(Stack(member, judge, lengths))
    twins = Twins([(member, load) for member, _ in wholes for load in member.loads if load.verdicts and load.name])
    for member, judge in members:
        if _is_in_space(member.drawing):
            check_in_space(member, judge, twins)
        elif any(member is whole for whole, _ in wholes):
            for load in member.loads:
                if not load.verdicts:
                    twins.compare(load, {load.name}, family(load), member.up, sense(load), member.extent(load), judge)


def _is_in_space(drawing: Drawing) -> bool:
    return {"y", "z"} <= {name for name, _ in drawing.axes}


def _check_diagrams(stack: Stack) -> None:
    own = list(panels(stack.member.drawing))
    for panel in own:
        is_held = stack.check(panel, own)
        if panel.title in ("M_z", "M_y", "M_F", "N", *TORQUES) or panel.title.startswith("M^"):
            is_held |= check_balance(stack, panel)
        if not is_held:
            stack.judge.miss("curves", panel.title)


def _member(drawing: Drawing, judge: Judge, loads: list[Load]) -> Member | None:
    """Stations are those of the chain of dimensions, or else of the diagram, or else the body's own upright lines."""
    links, own, axes = chain(drawing), list(panels(drawing)), axes_of_beams(drawing)
    edges = [one.points for one in drawing.strokes if one.weight == THICK and len(one.points) == 2]
    level = [line for line in edges if not sign(line[0][1] - line[1][1]) and abs(line[0][0] - line[1][0]) > 8]
    if not (axes or level) or not (loads or own):
        return None
    y = axes[0][0][1] if axes else (max(line[0][1] for line in level) + min(line[0][1] for line in level)) / 2
    xs = (
        [links[0][0][0], *(end[0] for _, end in links)]
        if links
        else sorted({x for line in axes or level for x, _ in line})
    )
    up = next(
        (sign(arrow.way[1]) for name, arrow in drawing.axes if name in "yz"), plane_at(judge.printed, judge.place)
    )
    lowest = min([y, *(point[1] for load in loads for point in load.points)])
    return Member(
        drawing,
        own[0].xs if own else xs,
        y,
        up,
        loads,
        links[0][0][1] - 1 if links and links[0][0][1] > (own[0].y + 12 if own else -1e9) else lowest - 1,
    )
