"""A frame's diagrams: one small copy of the frame for each force, with a hatched band along each bar."""

from collections.abc import Sequence

from sopromat.figures.canvas import BLACK, THICK, THIN, Canvas
from sopromat.kinds.frame.figures.bands import SIZE, Band
from sopromat.kinds.frame.figures.schemes import Sketch
from sopromat.kinds.frame.figures.spacing import THINNEST, spaced_bands
from sopromat.kinds.frame.figures.view import View
from sopromat.kinds.frame.forces import SHEAR_OF, SYMBOLS, Cut, unit_of
from sopromat.kinds.frame.skeleton import Skeleton
from sopromat.notation import BAR, Notation
from sopromat.worksheet.units import M, Unit

# The room for a row of panels, and for the panels of one figure, in mm. A taller one leaves half a page blank.
_ROW, _PAGE = 163.0, 130.0
_DOTTED = (1.0, 1.2)


def _panel(notation: Notation, view: View, bands: Sequence[Band], unit: Unit, pushed: Cut | None) -> Canvas:
    """`pushed` is the bar at whose tip a unit force acts."""
    canvas, drawn = Canvas(notation), {band.bar.name: band.base for band in bands}
    view.draw_clamp(canvas, 3.0)
    for band in bands:
        band.draw(canvas)
    for bar in view.frame.bars:
        base = drawn.get(bar.name, view.ends(bar))
        canvas.line(base, THICK * 1.25)
        for end, node in zip(base, view.ends(bar), strict=True):
            if end != node:
                canvas.line([end, node], THIN, dashes=_DOTTED)
        canvas.circle(view.nodes[bar.tip], 0.45, THIN, BLACK)
    if pushed:
        Sketch(canvas, view, 8.0).load(pushed.bar.tip, pushed.loads[0], f"F{BAR} = 1")
    written: set[tuple[str, int, int]] = set()
    for band in bands:
        band.label(canvas, unit, written)
    # Last, since a line across ⊖ would make it ⊕.
    for band in bands:
        band.sign(canvas)
    view.draw_letters(canvas, SIZE)
    return canvas


def _sheets(notation: Notation, panels: Sequence[tuple[str, Canvas]]) -> list[Canvas]:
    """Titled panels in columns of one width, on as many sheets as they need."""
    width = max(panel.finish().bounds.right - panel.bounds.left for _, panel in panels) + 1
    columns = max(1, min(3 if len(panels) != 4 else 2, int((_ROW + 1) // width)))
    sheets = [Canvas(notation)]
    for start in range(0, len(panels), columns):
        row, own = Canvas(notation), panels[start : start + columns]
        top = max(panel.bounds.top for _, panel in own)
        for index, (title, panel) in enumerate(own):
            middle = (index - (len(own) - 1) / 2) * max(width, 0.85 * _ROW / columns)
            row.paste(panel, middle - panel.bounds.centre[0], 0)
            row.label(title, (middle, top), "N", leader=False)
        if sheets[-1].strokes and sheets[-1].height + row.finish().height > _PAGE:
            sheets.append(Canvas(notation))
        sheets[-1].put_below(row, 3)
    return sheets


def has_gaps(_: Notation, sheets: Sequence[Canvas]) -> bool:
    """Whether some bar is drawn back from a joint, which the text then explains."""
    return any(stroke.dashes == _DOTTED for sheet in sheets for stroke in sheet.strokes)


def is_enlarged(_: Notation, cuts: Sequence[Cut]) -> bool:
    """Whether some diagram is out of scale, which its caption then says."""
    heights = ([abs(cut.diagram(name).largest().value) for cut in cuts if cut.carries(name)] for name in SYMBOLS)
    return any(min(own) < THINNEST * max(own) for own in heights if own)


def unit_name(notation: Notation, unit: Unit) -> str:
    """For the line of units under a table's heads."""
    return notation.titled("", unit).removeprefix(", ")


def view_for(frame: Skeleton) -> View:
    """The smallest in which each bar has room for its band and for the gaps at its ends."""
    for box in ((56, 44, 34), (64, 64, 34)):
        if (view := View.of(frame, *box)).shortest >= 13:
            return view
    return View.of(frame, 120, 80 if len(frame.bars) < 10 else 150, 40)


def diagrams(
    notation: Notation, frame: Skeleton, cuts: Sequence[Cut], moments_on: str, by_unit_force: bool = False
) -> list[Canvas]:
    """The forces that are zero throughout have no panel."""
    view = view_for(frame)
    panels = []
    for name, symbol in SYMBOLS.items():
        if any(cut.carries(name) for cut in cuts):
            symbol = symbol.replace("_{#}", "").replace(" #", "").replace("#", "")
            symbol, unit = ("m" + symbol[1:], M) if by_unit_force else (symbol, unit_of(name))
            up = -1 if name in SHEAR_OF and moments_on == "stretched" else 1
            bands = spaced_bands(view, cuts, name, up)
            panel = _panel(notation, view, bands, unit, cuts[0] if by_unit_force else None)
            panels.append((notation.titled(symbol, unit), panel))
    return _sheets(notation, panels) if panels else []
