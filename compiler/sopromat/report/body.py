"""The body of a LaTeX document, and what a template may call to write it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from markupsafe import Markup
from pylatex import LongTable, NoEscape

from sopromat.figures.canvas import Canvas
from sopromat.figures.members import point_symbol
from sopromat.report import templating
from sopromat.report.drawings import drawing_named
from sopromat.report.language import Language
from sopromat.report.lines import Lines
from sopromat.steps.sizing import weigh
from sopromat.steps.strength import governing
from sopromat.worksheet import terms, units

# The text's width in ems, at 12 pt between the margins of templates/page/.
ROOM = 39.0
# Stands for the figures' folder, which depends on where the document goes.
FOLDER = "@figures@"


@dataclass
class Body:
    """`layout` is "solution", "coursework", "handout" or "key". Captions are numbered through the whole document."""

    language: Language
    templates: Path | None = None
    title: str = ""
    layout: str = "solution"
    framed: bool = False
    room: float = ROOM
    first_page: int = 1
    text: str = ""
    figures: dict[str, Canvas] = field(default_factory=dict)
    captions: int = 0

    def located(self, folder: str) -> str:
        return self.text.replace(rf"\includegraphics{{{FOLDER}", rf"\includegraphics{{{folder}")


class Page:
    """One problem's share of a body. Templates call the public methods of this class and of `Lines` by name."""

    def __init__(self, body: Body, digits: int) -> None:
        self._body, self._steps = body, 0
        self._said: set[str] = set()
        self.lines = lines = Lines(body.language.notation(digits), body.room, body.language.settings["repeat_sign"])
        self._names: dict[str, Any] = {
            **{name: getattr(lines, name) for name in vars(Lines) if not name.startswith("_")},
            **{name: getattr(self, name) for name in vars(Page) if not name.startswith("_")},
            "u": units,
            "symbol_of": terms.symbol_of,
            "spelt_out": terms.spelt_out,
            "is_derived": terms.is_derived,
            "governing": governing,
            "weigh": weigh,
            "point_symbol": point_symbol,
            "blank": lambda length: "_" * length,
            "stop": lambda loop: "." if loop.last else ";",
            "maths": lambda things: [lines.s(thing) for thing in things],
            "values": lambda numbers: [lines.v(number) for number in numbers],
        }

    def render(self, template: str, **context: object) -> str:
        return templating.render(template, self._body.templates, {**self._names, **context})

    def say(self, phrase: str, /, **values: object) -> Markup:
        return templating.say(self._body.language, phrase, {**self._names, **values})

    def titled(self, symbol: str, unit: units.Unit) -> Markup:
        """A column's head: the symbol and its unit."""
        return self.lines.s(self.lines.notation.titled(symbol, unit).replace(", ", ",⟦\u00a0⟧"))

    def first_time(self, subject: str) -> bool:
        """True once in a problem, so that an explanation is not repeated."""
        is_first = subject not in self._said
        self._said.add(subject)
        return is_first

    def next_step(self) -> int:
        self._steps += 1
        return self._steps

    def next_figure(self, nth: int = 1) -> int:
        """The number that the next captioned figure will have, or the `nth` from here."""
        return self._body.captions + nth

    def draw(self, drawing: str, *arguments: object, **options: object) -> Canvas:
        """Call a drawing function by its name."""
        return drawing_named(drawing)(self.lines.notation, *arguments, **options)

    def figure(self, canvas: Canvas, caption: Markup | None = None) -> Markup:
        body = self._body
        name = f"figure-{len(body.figures) + 1}"
        body.figures[name] = canvas.finish()
        graphic = rf"\includegraphics{{{FOLDER}/{name}.pdf}}"
        if caption is None:
            return Markup(f"\\begin{{sketch}}\n{graphic}\n\\end{{sketch}}")
        body.captions += 1
        caption = self.say("page.caption", number=body.captions, text=caption)
        # It does not float, and so stays in its step.
        return Markup(f"\\begin{{figure}}[H]\n\\centering\n{graphic}\n\\caption{{{caption}}}\n\\end{{figure}}")

    def table(
        self, header: Sequence[object], rows: Iterable[Sequence[object]], left: int = 0, units: Sequence[object] = ()
    ) -> Markup:
        """A ruled table that repeats its header, and its line of `units`; the first `left` columns are flush left."""
        table = LongTable("|" + "l|" * left + "c|" * (len(header) - left))

        def add(row: Sequence[object]) -> None:
            # The braces keep a leading [ or * from being read as part of the row break before it.
            cells = [str(templating.as_tex(cell)) for cell in row]
            table.add_row([NoEscape(f"{{}}{cell}" if cell[:1] in ("[", "*") else cell) for cell in cells])

        table.add_hline()
        for head in filter(any, (header, units)):
            add(head)
        table.add_hline()
        table.end_table_header()
        for row in rows:
            add(row)
            table.add_hline()
        return Markup(table.dumps())
