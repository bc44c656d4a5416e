"""A task sheet is enough to solve the task: change a datum on which an answer depends, and the sheet changes."""

import copy
import json
import math
import re
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import sopromat
from audit.agreement import wording
from audit.drafts import toml
from audit.source import Place, Source, leaves
from audit.tally import Tally
from sopromat.coursework import open_file
from sopromat.report.body import ROOM, Body
from sopromat.report.sheets import write_body
from sopromat.report.style import Style

UNSTATED = "the task sheet lacks a datum"
_NO_DATA = ("kind", "format", "title", "statement", "notice", "report", "variants")
_NAMES = ("name", "find", "bars", "on")
_NUMERAL = re.compile(r"(?<![\w^.,])\d+(?:[.,]\d+)?")
_PAIRS = (
    "up down", "left right", "cw ccw", "+x -x", "+y -y", "+z -z", "tension compression", "3 4", "mohr 3", "y z",
    "Ra40 Ra10", "Ra20 Ra5", "none Ra10", "pinned-pinned fixed-fixed", "fixed-free fixed-pinned", "circle square",
    "i-beam channel", "St3 14G2", "wood St3", "cast-iron St3", "duralumin St3", "roller fixed", "10 24", "8У 20У",
    "50x50x5 63x63x5", "100x63x8 100x63x6",
)  # fmt: skip
_OTHER = {one: other for pair in reversed(_PAIRS) for one, other in (pair.split(), pair.split()[::-1])}
_WORDS = ("theory", "number")


class Change(NamedTuple):
    """A changed number must change what is written; a drawing to scale is not enough."""

    place: Place
    value: object
    is_number: bool


def task_sheet(path: Path, code: str | None, language: str) -> Body:
    return write_body(open_file(path), code, Style(language), "statement")(ROOM)


def check_sheet(
    source: Source, language: str, tally: Tally, sheet_of: Callable[[Path, str | None, str], Body] = task_sheet
) -> None:
    tally.counts["task sheets"] += 1
    key = _answers(source.path, source.code)
    written, drawn = _looks(sheet_of(source.path, source.code, language))
    with tempfile.TemporaryDirectory(prefix="audit-") as scratch:
        path = Path(scratch, source.path.name)
        for change in _changes(source, tally):
            path.write_text(_changed(source, change), "utf-8")
            try:
                if _is_same(_answers(path, source.code), key):
                    tally.counts["changed data on which no answer depends"] += 1
                    continue
                now_written, now_drawn = _looks(sheet_of(path, source.code, language))
            except sopromat.InputError:
                tally.counts["changed data that the product refuses"] += 1
                continue
            holds = now_written != written or (now_drawn != drawn and not change.is_number)
            tally.check("changed data", holds, UNSTATED, f"{'.'.join(map(str, change.place))} = {change.value}")


def _answers(path: Path, code: str | None) -> list[object]:
    return [value for _, value in leaves(sopromat.solve(sopromat.load(path), code).answers)]


def _is_same(one: list[object], other: list[object]) -> bool:
    return len(one) == len(other) and all(
        math.isclose(a, b, rel_tol=1e-6, abs_tol=1e-12) if isinstance(a, float) and isinstance(b, float) else a == b
        for a, b in zip(one, other, strict=True)
    )


def _looks(sheet: Body) -> tuple[object, object]:
    """What is written on a sheet, and what is drawn."""
    canvases = sheet.figures.values()
    labels = [[wording(text) for text in canvas.texts] for canvas in canvases]
    return (sheet.text, labels), [canvas.strokes for canvas in canvases]


def _changes(source: Source, tally: Tally) -> Iterator[Change]:
    scheme = source.given.get("scheme")
    for place, value in leaves(source.tables):
        is_other_scheme = place[0] == "schemes" and scheme is not None and place[1] != scheme
        is_name = any(part in _NAMES for part in place[1:]) and place[0] not in ("given", "material")
        if place[0] not in _NO_DATA and not is_other_scheme and not is_name:
            change = _another(place, value, source)
            tally.counts["data that the audit has no other value for"] += change is None
            yield from filter(None, [change])
    variants = source.tables.get("variants", {})
    for at, column in enumerate(variants.get("columns", ()) if "rows" in variants else ()):
        if (name := column.partition(",")[0].strip()) != "scheme":
            row = source.row_of(name)
            yield from filter(None, [_another(("variants", "rows", row, at), variants["rows"][row][at], source)])


def _another(place: Place, value: object, source: Source) -> Change | None:
    if isinstance(value, bool):
        return Change(place, not value, False)
    if place[-1] == "rotate" and isinstance(value, int):
        return Change(place, (value + 90) % 360, False)
    if str(value) in _OTHER and (place[-1] in _WORDS or not str(value).isdigit()):
        return Change(place, _OTHER[str(value)], False)
    if isinstance(value, int | float):
        return Change(place, float(f"{value * 0.9:.6g}"), True) if value else None
    text = str(value)
    if numeral := next((one for one in _NUMERAL.finditer(text) if float(one[0].replace(",", "."))), None):
        smaller = f"{float(numeral[0].replace(',', '.')) * 0.9:.6g}"
        return Change(place, text[: numeral.start()] + smaller + text[numeral.end() :], True)
    # A formula in given names, such as a position, is a datum too.
    is_formula = any(name in source.given or name in source.sought for name in re.findall(r"\w+", text))
    return Change(place, f"0.9*({text})", True) if is_formula else None


def _changed(source: Source, change: Change) -> str:
    tables: Any = copy.deepcopy(source.tables)
    table = tables
    for key in change.place[:-1]:
        table = table[key]
    table[change.place[-1]] = change.value
    if "file" in tables.get("variants", {}):
        tables["variants"]["file"] = str(source.path.parent.resolve() / tables["variants"]["file"])
    return "".join(f"{json.dumps(name)} = {toml(own)}\n" for name, own in tables.items())
