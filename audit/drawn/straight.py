"""The figures of a straight member, each by what it shows: a scheme, a part of it, diagrams, a view in space."""

from audit.drawn.arrows import check_cut, check_piece, check_whole, plane_at
from audit.drawn.balance import check_balance
from audit.drawn.curves import TORQUES, Stack
from audit.drawn.loads import Load
from audit.drawn.members import Member, axes_of_beams, chain, chain_lengths
from audit.drawn.panels import panels
from audit.drawn.shapes import Drawing, sign
from audit.drawn.spatial import check_in_space
from audit.drawn.terms import Judge
from audit.drawn.twins import Twins
from sopromat.figures.canvas import THICK


def shows_member(drawing: Drawing) -> bool:
    return bool(axes_of_beams(drawing) or list(panels(drawing)))


def check_members(figures: list[tuple[Drawing, Judge, list[Load]]]) -> None:
    """Views in space come last, since they are held to the other figures."""
    if not figures:
        return
    members = [(member, judge) for drawing, judge, loads in figures if (member := _member(drawing, judge, loads))]
    wholes, in_space = [], []
    for member, judge in members:
        if {"y", "z"} <= {name for name, _ in member.drawing.axes}:
            in_space.append((member, judge))
        elif any(judge.is_internal(load.name) for load in member.loads):
            check_cut(member, judge)
        elif len(member.xs) < max(len(one.xs) for one, _ in members):
            check_piece(member, judge)
        else:
            wholes.append((member, judge))
    readings = (chain_lengths(member.drawing, judge.printed, judge.place) for member, judge in wholes)
    lengths = next(filter(None, readings), list[float]())
    stacks = [Stack(member, judge, lengths) for member, judge in wholes]
    for stack in stacks:
        check_whole(stack.member, stack.judge)
        _check_diagrams(stack)
    titles, judge = {panel.title for stack in stacks for panel in stack.panels}, figures[0][1]
    # A shaft's shear force is written only where it places a peak, and has no diagram.
    for quantity in sorted({law.parts[0] for law in judge.printed.laws if law.name[0] != "Q"} - titles):
        judge.miss("curves", f"the diagram of {quantity}, for the member")
    checked = [(member, load) for member, _ in wholes for load in member.loads if load.verdicts and load.name]
    twins = Twins([(member, load) for member, load in checked if all(load.verdicts)])
    for member, judge in wholes:
        twins.check_scheme(member, judge)
    for member, judge in in_space:
        check_in_space(member, judge, twins)


def _check_diagrams(stack: Stack) -> None:
    for panel in stack.panels:
        is_held = stack.check(panel)
        if panel.title in ("M_z", "M_y", "N", *TORQUES) or panel.title.startswith("M^") or panel.title.endswith("F"):
            is_held |= check_balance(stack, panel)
        if not is_held:
            stack.judge.miss("curves", panel.title)


def _member(drawing: Drawing, judge: Judge, loads: list[Load]) -> Member | None:
    """Stations are those of the diagram, or else of the chain of dimensions, or else of the body's own lines."""
    links, own = chain(drawing), list(panels(drawing))
    edges = [one.points for one in drawing.strokes if one.weight == THICK and len(one.points) == 2]
    level = [line for line in edges if not sign(line[0][1] - line[1][1]) and abs(line[0][0] - line[1][0]) > 8]
    if not (body := axes_of_beams(drawing) or level) or not (loads or own):
        return None
    y = (max(line[0][1] for line in body) + min(line[0][1] for line in body)) / 2
    xs = own[0].xs if own else sorted({x for line in links or body for x, _ in line})
    up = next((sign(one.way[1]) for name, one in drawing.axes if name in "yz"), plane_at(judge.printed, judge.place))
    if links and (not own or links[0][0][1] > own[0].y + 12):
        return Member(drawing, xs, y, up, loads, links[0][0][1] - 1)
    return Member(drawing, xs, y, up, loads, min([y, *(point[1] for load in loads for point in load.points)]) - 1)
