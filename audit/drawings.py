"""What is drawn is what is printed: each arrow points as its terms say, and each curve is its formula's."""

from audit.arithmetic import Reading
from audit.drawn.frames import check_frames, is_frame
from audit.drawn.loads import Load, read_loads, rivals
from audit.drawn.shapes import Drawing
from audit.drawn.straight import check_members, shows_member
from audit.drawn.terms import Judge
from audit.drawn.text import Printed
from audit.tally import Tally
from sopromat.report.body import Body

# Two labels could be each other's if changing them over takes them less than this much further from the arrows, in mm.
_TIE = 2.0


def check_drawings(reading: Reading, body: Body, tally: Tally) -> list[str]:
    """Returns the arrows and curves for which the text has no counterpart; they are counted too."""
    printed = Printed(reading, body.text)
    # A section or a column has no equations of equilibrium and no internal forces along it.
    if not printed.laws and not printed.equations:
        return []
    canvases = {name: body.figures[name].finish() for name in printed.figures}
    drawings = [Drawing(name, canvas.strokes, canvas.texts) for name, canvas in canvases.items()]
    loads = {one: read_loads(one, printed, printed.figures[one.name]) for one in drawings}
    found, missed = _check(printed, loads)
    # Where arrows crowd, two that seem to point wrongly may only have each other's labels.
    exchanged: list[Load] = []
    for figure, detour, one, other in [
        (drawing.name, *pair) for drawing in drawings for pair in rivals(loads[drawing])
    ]:
        if one in exchanged or other in exchanged:
            continue
        one.exchange_labels(other)
        again, missed_again = _check(printed, loads)
        if len(again.faults) >= len(found.faults):
            one.exchange_labels(other)
            continue
        found, missed = again, missed_again
        exchanged += [one, other]
        tally.counts["arrows that only their terms tell apart"] += 2
        if detour > _TIE:
            tally.fault("a label stands by another load's arrow", f"{one} and {other} in {figure}")
    tally.counts.update(found.counts)
    for fault in found.faults:
        tally.fault(*fault)
    return missed


def _check(printed: Printed, loads: dict[Drawing, list[Load]]) -> tuple[Tally, list[str]]:
    tally, missed = Tally(), list[str]()
    for load in (load for own in loads.values() for load in own):
        load.verdicts.clear()
    figures = [
        (one, Judge(printed, tally, one.name, printed.figures[one.name], missed), own) for one, own in loads.items()
    ]
    if is_frame(list(loads)):
        check_frames(figures)
    else:
        # On a section the arrows are stresses, and none of them has a load's label.
        figures = [one for one in figures if shows_member(one[0]) or any(load.label for load in one[2])]
        check_members(figures)
    for _, judge, own in figures:
        for load in own:
            if load.is_ragged:
                tally.fault("a distributed load has a stray arrow", f"{load} in {judge.figure}")
            if load.verdicts:
                tally.counts["arrows against their terms"] += 1
            else:
                judge.miss("arrows", str(load))
    return tally, missed
