"""The answer line and the figures' labels say what the key and the working say."""

import re
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal

from audit.arithmetic import Reading
from audit.expressions import Number
from audit.units import NONE, Unit, Unreadable, read_unit
from sopromat.figures.canvas import Canvas, Text

_LABEL = re.compile(r"(?:(.+) = )?(-?\d+(?:\.\d+)?)(?:·10\^(-?\d+))? ?([^\d\s][^\s]*)?")
_TITLE = re.compile(r"[^=]+, ?(\D\S*)")
# The key's lists that a solution draws as diagrams.
_ORDINATES = re.compile(r"(.*\.)?(N|T|sigma|tau|\w+_left|\w+_right)")
# A frame's ordinates are single numbers. Its resultants Q and M are not drawn.
_BAR_END = re.compile(r".*\.(N|T|[QM][yz])_(left|right)")
# Reactions are printed in their true direction, with no sign.
_REACTION = re.compile(r"[RMH]_.*")
_MOST_SEGMENTS = 30

Key = Mapping[str, object]


def check_answer(reading: Reading, key: Key) -> None:
    """A number that the key names must be the key's. Any other must be in the key or in the working."""
    digits = reading.digits - 1
    for symbol, number in reading.answer:
        name = _key_name(symbol)
        named = [one for own, entry in key.items() if own.split(".")[-1] == name for one in _floats(entry)]
        if named:
            signs = (1, -1) if _REACTION.fullmatch(name) else (1,)
            values = [sign * value for value in named for sign in signs]
            values += _floats([entry for own, entry in key.items() if own.endswith(f"{name}_required")])
        elif symbol in reading.working:
            values = [sign * one.si for one in reading.working[symbol] for sign in (1, -1)]
        else:
            values = [one.si for one in reading.numbers] + list(_floats(list(key.values())))
            values += [-value for value in values]
        holds = any(number.allows(value, digits) for value in values)
        reading.tally.check("answers", holds, "the answer is not the key's", f"{symbol} = {number.si:g} in SI")


def check_labels(reading: Reading, key: Key, figures: Iterable[Canvas]) -> None:
    digits, tally = reading.digits - 1, reading.tally
    stated = [abs(value) for value in (*_floats(list(key.values())), *(one.si for one in reading.numbers))]
    drawn: list[Number] = []
    for canvas in figures:
        labels = [wording(text) for text in canvas.texts]
        units = {unit for label in labels if (title := _TITLE.fullmatch(label)) and (unit := _unit(title[1]))}
        for label in labels:
            match = _LABEL.fullmatch(re.sub(r"(?<=\d),(?=\d)", ".", label).replace("−", "-"))
            if not match or (unit := _unit(match[4] or "")) is None:
                continue
            number = Number(Decimal(f"{match[2]}e{match[3] or 0}"), unit)
            if match[1] and (own := _values_of(match[1], reading)):
                holds = any(number.allows(sign * value, digits) for value in own for sign in (1, -1))
                tally.check("labels with a value", holds, "a label differs from the working", label)
            elif units and unit == NONE and not match[1]:
                readings = [number._replace(unit=one) for one in units]
                drawn += readings
                # A dimension too short for its unit is a bare number of metres.
                sizes = [one._replace(digits=abs(one.digits)) for one in (*readings, number)]
                is_known = any(one.allows(value, digits) for one in sizes for value in stated)
                is_count = match[2].isdigit() and int(match[2]) <= _MOST_SEGMENTS
                tally.check(
                    "labels with a value", is_known or is_count, "a diagram has a value that the solution lacks", label
                )
    for name, entry in key.items():
        if _ORDINATES.fullmatch(name) and (isinstance(entry, list) or _BAR_END.fullmatch(name)):
            for value in filter(None, _floats(entry)):
                holds = any(number.allows(value, digits) for number in drawn)
                tally.check("ordinates of the key", holds, "a diagram lacks the key's ordinate", f"{name} = {value:g}")


def wording(text: Text) -> str:
    """A label as plain text, with ^ before a superscript and _ before a subscript."""
    found, level = "", 0.0
    for run in text.lettering.glyphs:
        mark = "" if run.y == level or not run.y else "^" if run.y > 0 else "_"
        found, level = found + mark + run.text, run.y
    return re.sub(r" ?= ?", " = ", found)


def _unit(text: str) -> Unit | None:
    try:
        return read_unit(text)
    except Unreadable:
        return None


def _values_of(label: str, reading: Reading) -> list[float]:
    return [one.si for name, own in reading.working.items() if re.sub(r"\\text|[{}]", "", name) == label for one in own]


def _key_name(symbol: str) -> str:
    name = re.sub(r"\\left|\\right|\\text|\\var|[\\{}|]", "", symbol).replace("экв", "eq")
    return {"Deltal": "dl_total", "phi": "phi_total"}.get(name, name)


def _floats(entry: object) -> Iterator[float]:
    if isinstance(entry, list):
        for item in entry:
            yield from _floats(item)
    elif isinstance(entry, int | float) and not isinstance(entry, bool):
        yield float(entry)
