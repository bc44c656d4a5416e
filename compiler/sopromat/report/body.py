"""A solved problem as the body of a LaTeX document, through its kind's template."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

from markupsafe import Markup
from pylatex import LongTable, NoEscape

from sopromat.errors import Refusal
from sopromat.figures.canvas import Canvas
from sopromat.problem import Solved
from sopromat.report import templating, tex
from sopromat.report.language import Language, load_language
from sopromat.report.lines import Lines
from sopromat.worksheet import terms, units

# The text's width in ems, at 12 pt between the margins of templates/page/.
ROOM = 39.0
# Stands for the figures' folder, which depends on where the document goes.
FOLDER = "@figures@"
# A drawing taller than this, in mm, floats: the text fills the page that it would leave half empty.
TALL = 70


@dataclass
class Body:
    language: Language
    title: str = ""
    text: str = ""
    figures: dict[str, Canvas] = field(default_factory=dict)

    def located(self, folder: str) -> str:
        return self.text.replace(rf"\includegraphics{{{FOLDER}", rf"\includegraphics{{{folder}")


class _Page:
    """What a template may call besides the lines: phrases, drawings, and the running numbers of steps and figures."""

    def __init__(self, body: Body, lines: Lines) -> None:
        self._body, self._lines = body, lines
        self._steps = self._captions = 0
        self.names: dict[str, Any] = {
            **{name: getattr(lines, name) for name in vars(Lines) if not name.startswith("_")},
            **{name: getattr(self, name) for name in vars(_Page) if not name.startswith("_")},
            "u": units,
            "symbol_of": terms.symbol_of,
            "spelt_out": terms.spelt_out,
            "titled": lambda symbol, unit: lines.s(lines.notation.titled(symbol, unit).replace(", ", ",⟦\u00a0⟧")),
        }

    def say(self, phrase: str, /, **values: object) -> Markup:
        return Markup(templating.phrase(self._body.language.phrases[phrase]).render({**self.names, **values}).strip())

    def next_step(self) -> int:
        self._steps += 1
        return self._steps

    def next_figure(self) -> int:
        """The number that the next captioned figure will have."""
        return self._captions + 1

    def draw(self, drawing: str, *arguments: object, **options: object) -> Canvas:
        """Call `module.function` of the figures package."""
        module, _, function = drawing.partition(".")
        make: Callable[..., Canvas] = getattr(import_module(f"sopromat.figures.{module}"), function)
        return make(self._lines.notation, *arguments, **options)

    def figure(self, canvas: Canvas, caption: Markup | None = None) -> Markup:
        name = f"figure-{len(self._body.figures) + 1}"
        self._body.figures[name] = canvas.finish()
        graphic = rf"\includegraphics{{{FOLDER}/{name}.pdf}}"
        if caption is None:
            return Markup(f"\\begin{{sketch}}\n{graphic}\n\\end{{sketch}}")
        self._captions += 1
        caption = self.say("page.caption", number=self._captions, text=caption)
        place = "!htbp" if canvas.height > TALL and self._captions > 1 else "H"
        return Markup(f"\\begin{{figure}}[{place}]\n\\centering\n{graphic}\n\\caption{{{caption}}}\n\\end{{figure}}")

    def table(self, header: Sequence[object], rows: Iterable[Sequence[object]]) -> Markup:
        table = LongTable("|" + "c|" * len(header))
        for index, row in enumerate([header, *rows]):
            if not index:
                table.add_hline()
            table.add_row([NoEscape(templating.as_tex(cell)) for cell in row])
            table.add_hline()
            if not index:
                table.end_table_header()
        return Markup(table.dumps())


def write_body(solved: Solved) -> Body:
    model = solved.model
    try:
        body = Body(load_language(model.report.language))
        notation = body.language.notation(model.report.digits)
        page = _Page(body, Lines(notation, ROOM, body.language.settings["repeat_sign"]))
        own = {key: Markup(tex.escape(text.strip(), key)) for key in ("title", "statement") if (text := getattr(model, key))}
        for index, table in enumerate(model.section):
            tex.escape(table.name or "", ("section", index, "name"))
    except Refusal as refusal:
        raise solved.file.error(refusal, solved.variant) from None
    context = {"problem": model, "data": solved.data, "w": solved.working, "variant": solved.variant, "own": own}
    text = templating.environment().get_template(f"{solved.file.kind_name}.tex.j2").render({**page.names, **context})
    body.text, body.title = templating.paragraphs(text), model.title or solved.file.path.stem
    return body
