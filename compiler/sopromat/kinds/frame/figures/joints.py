"""A joint cut out of a frame, with the very forces and moments that its equations sum."""

from sopromat.figures.canvas import HEAVY, Canvas
from sopromat.figures.members import point_symbol
from sopromat.kinds.frame.figures.schemes import Sketch
from sopromat.kinds.frame.figures.view import View, facing, step
from sopromat.kinds.frame.joints import Joint
from sopromat.kinds.frame.skeleton import Bar, Couple, Force, Skeleton
from sopromat.notation import Notation
from sopromat.worksheet.terms import label

_STUB, _ARROW, _ROW = 14.0, 9.0, 160.0


def joint(notation: Notation, frame: Skeleton, cut_out: Joint) -> Canvas:
    """The forces and the moments side by side, seen as the frame is."""
    node, whole, seen = cut_out.node, Canvas(notation), View.of(frame, 1, 1, 1)
    bars = [Bar("", 0, node, node, one.bar.name + "'", one.bar.axis, one.sense, 1.0) for one in cut_out.stubs]
    # A joint with loads on it needs room between the cuts.
    length = _STUB + 6 * bool(cut_out.applied)
    nodes = {node: (0.0, 0.0)} | {bar.root: step((0, 0), seen.direction(bar.axis, bar.sense), length) for bar in bars}
    loads = {bar.root: stub.loads for bar, stub in zip(bars, cut_out.stubs, strict=True)} | {node: cut_out.applied}
    view = View(Skeleton({}, bars, node, loads), nodes, seen.depth)
    for sort in (Force, Couple):
        own = [(at, load) for at, all_there in loads.items() for load in all_there if isinstance(load, sort)]
        if not own:
            continue
        canvas = Canvas(notation)
        for bar in bars:
            canvas.line(view.ends(bar), HEAVY)
        sketch = Sketch(canvas, view, _ARROW)
        for at, load in own:
            sketch.load(at, load, label(load.size))
        ways = [view.direction(bar.axis, bar.sense) for bar in bars]
        away = -sum(dx for dx, _ in ways) - 0.01, -sum(dy for _, dy in ways) + 0.02
        canvas.label(point_symbol(node), (0, 0), facing(away, 8))
        if not whole.strokes:
            View(frame, nodes, seen.depth).draw_axes(canvas)
        widths = [one.finish().bounds.right - one.bounds.left for one in (whole, canvas) if one.strokes]
        (whole.put_beside if sum(widths) + 10 < _ROW else whole.put_below)(canvas, 10)
    return whole
