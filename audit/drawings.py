"""What is drawn is what is printed: each arrow points as its terms say, and each curve is its formula's."""

from audit.arithmetic import Reading
from audit.drawn.frames import check_frames, is_frame
from audit.drawn.loads import read_loads
from audit.drawn.members import axes_of_beams
from audit.drawn.shapes import Drawing
from audit.drawn.straight import check_members
from audit.drawn.terms import Judge
from audit.drawn.text import Printed
from audit.tally import Tally
from sopromat.report.body import Body


def check_drawings(reading: Reading, body: Body, tally: Tally) -> list[str]:
    """Returns the arrows and curves for which the text has no counterpart; they are counted too."""
    printed, missed = Printed(reading, body.text), list[str]()
    # A section or a column has no equations of equilibrium and no internal forces along it.
    if not printed.laws and not printed.equations:
        return missed
    figures = []
    for name, place in printed.figures.items():
        canvas = body.figures[name].finish()
        drawing = Drawing(name, canvas.strokes, canvas.texts)
        figures.append((drawing, Judge(printed, tally, name, place, missed), read_loads(drawing, printed, place)))
    if is_frame([drawing for drawing, _, _ in figures]):
        check_frames(figures)
    else:
        # On a section the arrows are stresses, and none of them has a load's label.
        figures = [one for one in figures if axes_of_beams(one[0]) or any(load.label for load in one[2])]
        check_members(figures)
    for _, judge, loads in figures:
        for load in loads:
            if load.verdicts:
                tally.counts["arrows against their terms"] += 1
            else:
                judge.miss("arrows", str(load))
    return missed
