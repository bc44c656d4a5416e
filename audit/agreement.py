"""The answer and the figures' labels say what the key and the working say."""

import re
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal

from audit.arithmetic import Reading
from audit.expressions import Number
from audit.units import NONE, Unit, Unreadable, read_unit
from sopromat.figures.canvas import Canvas, Text

_VALUE = re.compile(r"(?:(.+) = )?(-?\d+(?:\.\d+)?)(?:·10\^(-?\d+))? ?([^\d\s]\S*)?")
_TITLE = re.compile(r"([^=]+), ?(\D\S*)")
# The diagrams of a unit state, of a load state and of deflections are the only place where their ordinates stand.
_OWN_SOURCE = re.compile(r"v|M\^–.*|M_z?F")
# The key's ordinates: lists along a member, or single numbers for a frame's bar, whose resultants are not drawn.
_ALONG_MEMBER = re.compile(r"(.*\.)?(N|T|sigma|tau|\w+_left|\w+_right)")
_AT_BAR_END = re.compile(r".*\.(N|T|[QM][yz])_(left|right)")
# Reactions are printed in their true direction, with no sign.
_REACTION = re.compile(r"[RMH]_.*")
_MOST_SEGMENTS = 30
# A dimension may leave out its unit.
_LENGTHS = (read_unit("m"), read_unit("mm"))

Key = Mapping[str, object]


def check_answer(reading: Reading, key: Key) -> None:
    """A number that the key names must be the key's. Any other must be in the working, or else in the key."""
    for symbol, number in reading.answer:
        name = _key_name(symbol)
        # A size that is named like another answer takes a suffix in the key.
        if any(own.split(".")[-1] == f"{name}_size" for own in key) and number.unit.powers[0] == 0:
            name += "_size"
        names = [name, f"{name}_required", f"{name}_total"]
        values = floats([entry for own, entry in key.items() if own.split(".")[-1] in names])
        signed = bool(values) and not _REACTION.fullmatch(name)
        values = values or [one.si for one in reading.glossary.history[symbol]] or _stated(reading, key)
        holds = _is_among(number, values, reading, signed)
        reading.tally.check("answers", holds, "the answer is not the key's", f"{symbol} = {number.si:g} in SI")


def check_labels(reading: Reading, key: Key, figures: Iterable[Canvas]) -> None:
    tally, stated, titles = reading.tally, _stated(reading, key), set[str]()
    history = {re.sub(r"\\text|[{}]", "", name): own for name, own in reading.glossary.history.items()}
    drawn: list[Number] = []
    for canvas in figures:
        labels = [wording(text) for text in canvas.texts]
        units = {title[1]: unit for title in map(_TITLE.fullmatch, labels) if title and (unit := _unit(title[2]))}
        titles |= set(units)
        for label, symbol, number in _values(labels):
            if history.get(symbol) and number != Number(Decimal(1)):
                meant = _in_units(number, [NONE, *_LENGTHS]) if number.unit == NONE else [number]
                holds = any(_is_among(one, [own.si for own in history[symbol]], reading) for one in meant)
                tally.check("labels with a value", holds, "a label differs from the working", label)
            elif units and number.unit == NONE and not symbol:
                drawn += _in_units(number, units.values())
                holds = any(_is_among(one, stated, reading) for one in _in_units(number, [NONE, *units.values()]))
                if not holds and any(map(_OWN_SOURCE.fullmatch, [*units, *labels])):
                    tally.counts["values that only a figure gives"] += 1
                elif not (label.isdigit() and int(label) <= _MOST_SEGMENTS):
                    tally.check("labels with a value", holds, "a diagram has a value that the solution lacks", label)
    draws_shear = any(title.startswith("Q") for title in titles)
    for name, entry in key.items():
        is_drawn = (_ALONG_MEMBER if isinstance(entry, list) else _AT_BAR_END).fullmatch(name)
        if is_drawn and (draws_shear or not name.startswith("Q")):
            for value in filter(None, floats(entry)):
                holds = any(number.allows(value, reading.digits) for number in drawn)
                tally.check("ordinates of the key", holds, "a diagram lacks the key's ordinate", f"{name} = {value:g}")


def wording(text: Text) -> str:
    """A label as plain text, with ^ before a superscript and _ before a subscript."""
    found, level = "", 0.0
    for run in text.lettering.glyphs:
        mark = "" if run.y == level or not run.y else "^" if run.y > 0 else "_"
        found, level = found + mark + run.text, run.y
    return re.sub(r" ?= ?", " = ", found)


def _values(labels: list[str]) -> Iterator[tuple[str, str, Number]]:
    """The labels that give a number, each with its symbol, if it has one."""
    for label in labels:
        match = _VALUE.fullmatch(re.sub(r"(?<=\d),(?=\d)", ".", label).replace("−", "-"))
        if match and (unit := _unit(match[4] or "")):
            yield label, match[1] or "", Number(Decimal(f"{match[2]}e{match[3] or 0}"), unit)


def _is_among(number: Number, values: list[float], reading: Reading, signed: bool = False) -> bool:
    size = number if signed else number._replace(digits=abs(number.digits))
    return any(size.allows(value if signed else abs(value), reading.digits) for value in values)


def _in_units(number: Number, units: Iterable[Unit]) -> list[Number]:
    return [number._replace(unit=unit) for unit in set(units)]


def _stated(reading: Reading, key: Key) -> list[float]:
    return list({*floats(list(key.values())), *(number.si for number in reading.numbers)})


def _unit(text: str) -> Unit | None:
    try:
        return read_unit(text)
    except Unreadable:
        return None


def _key_name(symbol: str) -> str:
    name = re.sub(r"\\left|\\right|\\text|\\var|[\\{}|]", "", symbol)
    return name.replace("экв", "eq").replace("Deltal", "dl")


def floats(entry: object) -> list[float]:
    if isinstance(entry, list):
        return [value for item in entry for value in floats(item)]
    return [float(entry)] if isinstance(entry, int | float) and not isinstance(entry, bool) else []
