"""The closed list of units, and how they are spelt."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from sopromat.errors import Refusal
from sopromat.messages import Message, msg
from sopromat.source.text import fold, loose
from sopromat.worksheet import units as u
from sopromat.worksheet.units import Dimension, Unit

_GRAVITY = 9.80665
_TIME = Dimension(time=1)
_SPELLINGS: list[tuple[Unit, str]] = [
    (u.M, "м"),
    (Unit("dm", 0.1, u.LENGTH), "дм"),
    (u.CM, "см"),
    (u.MM, "мм"),
    (Unit("N", 1, u.FORCE), "Н"),
    (u.KN, "кН КН KN"),
    (Unit("MN", 1e6, u.FORCE), "МН"),
    (Unit("kgf", _GRAVITY, u.FORCE), "кгс кГ"),
    (Unit("tf", 1e3 * _GRAVITY, u.FORCE), "тс"),
    (Unit("N·m", 1, u.MOMENT), "Нм Nm"),
    (Unit("N·mm", 1e-3, u.MOMENT), "Нмм Nmm"),
    (u.KNM, "кНм kNm КНм KNm"),
    (Unit("kN·cm", 10, u.MOMENT), "кНсм kNcm"),
    (Unit("tf·m", 1e3 * _GRAVITY, u.MOMENT), "тсм"),
    (Unit("Pa", 1, u.STRESS), "Па"),
    (Unit("kPa", 1e3, u.STRESS), "кПа"),
    (u.MPA, "МПа Мпа Mpa"),
    (Unit("GPa", 1e9, u.STRESS), "ГПа"),
    (Unit("W", 1, u.POWER), "Вт"),
    (u.KW, "кВт"),
    (u.RAD, "рад"),
    (u.DEGREE, "º ˚ ⁰ deg degree degrees град градус градуса градусов"),
    (u.RPM, "об/мин rev/min r/min"),
    (u.KELVIN, "К °C °С ℃"),
    (u.PERCENT, ""),
]
_EXACT = {spelling: unit for unit, others in _SPELLINGS for spelling in (unit.name, *others.split())}
_FOLDED = {fold(spelling): unit for spelling, unit in _EXACT.items()}
# Later units are known here alone, where a given name of their spelling wins, so that a file keeps its meaning.
_FOLDED |= dict.fromkeys(("GN", fold("ГН")), Unit("GN", 1e9, u.FORCE))
# Spellings that are wrong but have one meaning, each with the right one. «мН» is not among them: it may be milli.
_SLIPS = {loose(word): word for word in reversed(_EXACT) if len(word) > 1 and word not in ("MN", "МН")}
_WRONG_UNITS = {"кг": "кгс", "kg": "kgf", "т": "тс", "тм": "тсм", "М": "м", "M": "m", "н": "Н"}
# Seconds and minutes stand only in rad/s, s⁻¹ and min⁻¹, so that "2c" and "2s" stay products.
_SECOND, _MINUTE = Unit("s", 1, _TIME), Unit("min", 60, _TIME)
_TIMES = {"s": _SECOND, "c": _SECOND, fold("сек"): _SECOND, "min": _MINUTE, "мин": _MINUTE}

SUPERSCRIPTS = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_ATOM = re.compile(
    r"(?P<word>(?i:[оo]б\.? ?/ ?мин|r(?:ev)? ?/ ?min)|[°º˚⁰] ?[CС]|[°º˚⁰%℃]|[^\W\d_²³¹⁴]+)"
    r"(?P<power>\^-?[1-9]|\^\(-?[1-9]\)|⁻?[¹²³⁴]|[234]|(?<=мин|min)-1)?(?![\w(])(?:\.$)?"
)
_JOINT = re.compile(r"\s*[*/]\s*|\s+|[.-](?=[^\W\d])")
_RECIPROCAL = re.compile(r"1?\s*/\s*")


def known_units() -> list[str]:
    return list(_EXACT)


def units_like(word: str) -> str:
    """The units in the word's own alphabet, one spelling each."""
    return ", ".join(unit.name if word.isascii() else [*others.split(), unit.name][0] for unit, others in _SPELLINGS)


class Slip(NamedTuple):
    """What is read otherwise than it was typed: a warning's message and mend."""

    message: Message
    mend: Message


class Reading(NamedTuple):
    unit: Unit
    end: int
    slips: list[Slip]


def read_unit(text: str, start: int, is_name: Callable[[str], bool]) -> Reading | None:
    """The unit that begins at `start`. It runs on over the unit names joined to it."""
    reciprocal = _RECIPROCAL.match(text, start)
    position, sign = (reciprocal.end(), -1) if reciprocal else (start, 1)
    found: list[tuple[Unit, int]] = []
    slips = []
    end, spaced = start, False
    while (atom := _ATOM.match(text, position)) is not None:
        word = re.sub("^[º˚⁰](?=.)", "°", re.sub("[ .]", "", atom["word"]))
        power = sign * int((atom["power"] or "1").translate(SUPERSCRIPTS).strip("^()"))
        unit = _EXACT.get(word)
        if unit is None and power < 0 and (not is_name(word) or (found and found[-1][0] is u.RAD)):
            unit = _TIMES.get(fold(word))
        if unit is None and not is_name(atom[0]) and not is_name(word):
            unit = _FOLDED.get(fold(word))
            # In "2M" the letter is more likely a name that was never defined.
            is_factor = word in "MМ" and text[:position][-1:].isdigit()
            if unit is None and not is_factor and (meant := _meant(word)):
                unit = _EXACT[meant]
                slips.append(
                    Slip(
                        msg('"{word}" is read as "{meant}"', word=word, meant=meant),
                        msg('write "{meant}"', meant=meant),
                    )
                )
        if unit is None or (reciprocal and not found and is_name(word) and text[start] == "/"):
            break
        if spaced and is_name(atom[0]):
            raise Refusal(
                msg('"{atom}" may be a unit or a given name here', atom=atom[0]),
                msg("join a unit without spaces: kN*m"),
            )
        found.append((unit, power))
        end = atom.end()
        if (joint := _JOINT.match(text, end)) is None:
            break
        position, sign, spaced = joint.end(), -1 if "/" in joint[0] else 1, " " in joint[0]
    return Reading(_compound(found), end, slips) if found else None


def _meant(word: str) -> str | None:
    return _WRONG_UNITS.get(word) or _SLIPS.get(loose(word))


def _compound(parts: list[tuple[Unit, int]]) -> Unit:
    dimension = u.NUMBER
    for unit, power in parts:
        dimension = dimension.times(unit.dimension, power)
    if parts in ([(_SECOND, -1)], [(_MINUTE, -1)]):
        return u.RAD_PER_S if parts[0][0] is _SECOND else u.RPM
    if parts == [(u.DEGREE, -1)]:
        return u.PER_KELVIN  # «1/град» is how older books give thermal expansion
    factor = float(f"{math.prod(unit.factor**power for unit, power in parts):.15g}")
    if len(parts) == 1 and parts[0][1] == 1:
        return parts[0][0]
    return Unit(u.compound_name([(unit.name, power) for unit, power in parts]), factor, dimension)
