"""Our own reading of a value into SymPy. Nothing here, or after it, evaluates the author's text as code."""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import sympy as sp

from sopromat.errors import Refusal, did_you_mean, guess
from sopromat.messages import Message, msg
from sopromat.source.spelling import SUPERSCRIPTS, Slip, known_units, read_unit, units_like
from sopromat.source.text import DASHES, fold, visible
from sopromat.worksheet import algebra
from sopromat.worksheet import units as u
from sopromat.worksheet.algebra import Formula, Quantity
from sopromat.worksheet.terms import PI
from sopromat.worksheet.unit_names import unit_name
from sopromat.worksheet.units import Dimension, Unit

MAX_LENGTH = 300
MAX_DEPTH = 20
MAX_POWER = 12
MAX_MAGNITUDE = 1e18

_LETTER = "A-Za-zА-яЁёΑ-ΡΣ-Ωα-ωℓϕµ∆"
_TAIL = f"[{_LETTER}0-9_₀-₉]*"
NAME = re.compile(rf"profile\.\w+|\[[{_LETTER}]{_TAIL}\]{_TAIL}|[{_LETTER}]{_TAIL}")
FUNCTIONS = {"sqrt": None, "sin": sp.sin, "cos": sp.cos, "tan": sp.tan, "tg": sp.tan}
RESERVED = {*FUNCTIONS, "pi", "π"}

_TYPOGRAPHY = str.maketrans(dict.fromkeys(DASHES, "-") | dict.fromkeys("·⋅×•∙∗", "*"))
_TEN = r"10(?:\s*\^\s*(?:[-+]?[0-9]+|\([-+]?[0-9]+\))(?![.,]?[0-9]|\s*\^)|[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
_DIGITS = r"(?:[0-9]{1,3}(?: [0-9]{3})+(?![0-9])|[0-9]+)(?:[.,][0-9]+)?|\.[0-9]+"
_NUMBER = re.compile(
    rf"(?P<bare>{_TEN})|(?P<digits>{_DIGITS})(?:[eеEЕ](?P<e>[-+]?[0-9]+)|\s*[*xхXХ]\s*(?P<ten>{_TEN}))?"
)
# A fraction seldom ends in a zero, and thousands nearly always do.
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{2}0")
_WORDS = {
    u.NUMBER: (msg("a plain number"), "2"),
    u.LENGTH: (msg("a length"), '"1,5 м"'),
    u.AREA: (msg("an area"), '"12 см²"'),
    u.FORCE: (msg("a force"), '"8 кН"'),
    u.MOMENT: (msg("a moment"), '"15 кН·м"'),
    u.INTENSITY: (msg("a force per length"), '"10 кН/м"'),
    u.STRESS: (msg("a stress"), '"160 МПа"'),
    u.ANGLE: (msg("an angle"), '"25°"'),
    u.POWER: (msg("a power"), '"15 кВт"'),
    u.SPEED: (msg("a speed of rotation"), '"160 об/мин"'),
    u.TEMPERATURE: (msg("a change of temperature"), '"40 K"'),
    u.EXPANSION: (msg("a thermal expansion"), '"1,25e-5 1/K"'),
}


class Parsed(NamedTuple):
    """A bare zero has no dimension, and fits any."""

    formula: Formula
    dimension: Dimension | None


def describe(dimension: Dimension) -> Message:
    return (
        _WORDS[dimension][0]
        if dimension in _WORDS
        else msg("a quantity in {unit}", unit=unit_name(u.si_unit(dimension)))
    )


def example(dimension: Dimension) -> str:
    return _WORDS[dimension][1]


def plain_typography(text: str) -> str:
    return " ".join(visible(text).translate(_TYPOGRAPHY).replace("**", "^").split())


def literal(number: float, unit: Unit) -> Quantity:
    """A quantity as its author typed it. Fifteen digits make 70 cm equal 0.7 m."""
    value = float(f"{number * unit.factor:.15g}")
    return Quantity("", value, unit if unit == u.PERCENT else u.usual_unit(unit.dimension), typed=unit)


class Parser:
    """Recursive descent that works out each part's dimension as it goes.

    `look_up` gives a name's symbol and dimension, or None for a name that is not defined.
    """

    def __init__(self, text: str, look_up: Callable[[str], Parsed | None], names: Callable[[], list[str]]) -> None:
        if len(text) > MAX_LENGTH:
            raise Refusal(
                msg("the value is longer than {most} characters", most=MAX_LENGTH), msg("name its parts in [given]")
            )
        self._text = plain_typography(text)
        self._look_up, self._names = look_up, names
        self._at, self._depth = 0, -1
        self.slips: list[Slip] = []
        self.numerals: list[float] = []

    def parse(self) -> Parsed:
        if not self._text:
            raise Refusal(msg("the value is empty"), msg('write a quantity such as "2,5 кН", or remove the key'))
        try:
            result = self._sum()
        except OverflowError:
            raise Refusal(
                msg('"{text}" is far outside any real quantity', text=self._text), msg("check the powers of ten")
            ) from None
        if self._peek():
            raise self._unexpected()
        return result

    def _peek(self) -> str:
        if self._text[self._at : self._at + 1] == " ":
            self._at += 1
        return self._text[self._at : self._at + 1]

    def _take(self, signs: str) -> str:
        sign = self._peek()
        if not sign or sign not in signs:
            return ""
        self._at += 1
        return sign

    def _unexpected(self) -> Refusal:
        rest = self._text[self._at :]
        what = (
            msg('cannot read "{rest}" in "{text}"', rest=rest, text=self._text)
            if rest
            else msg('"{text}" is unfinished', text=self._text)
        )
        return Refusal(what, msg('write a quantity such as "2,5 кН", or arithmetic such as "a + b/2"'))

    def _sum(self) -> Parsed:
        formula, dimension = self._product()
        while sign := self._take("+-"):
            right = self._product()
            if dimension is not None and right.dimension is not None and dimension != right.dimension:
                raise Refusal(
                    msg(
                        '"{text}" adds {right} to {left}',
                        text=self._text,
                        right=describe(right.dimension),
                        left=describe(dimension),
                    ),
                    msg("give every term the same dimension; a number needs its unit"),
                )
            formula = algebra.add(formula, right.formula if sign == "+" else algebra.negate(right.formula))
            dimension = right.dimension if dimension is None else dimension
        return Parsed(formula, dimension)

    def _product(self) -> Parsed:
        left, sign = self._signed(), ""
        while True:
            previous, sign = sign, self._take("*/")
            if not sign and not (self._peek() == "(" or NAME.match(self._text, self._at)):
                return left
            if not sign and previous == "/":
                raise Refusal(
                    msg('"{text}" can be read in two ways', text=self._text),
                    msg("put the denominator in brackets, or add *"),
                )
            left = _combine(left, self._signed(), -1 if sign == "/" else 1)

    def _signed(self) -> Parsed:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise Refusal(
                msg("the value is nested more than {most} deep", most=MAX_DEPTH), msg("name its parts in [given]")
            )
        sign = self._take("+-")
        result = self._signed() if sign else self._power()
        self._depth -= 1
        return Parsed(algebra.negate(result.formula), result.dimension) if sign == "-" else result

    def _power(self) -> Parsed:
        base = self._atom()
        if raised := self._take("²³⁴"):
            return _raise(base, int(raised.translate(SUPERSCRIPTS)))
        if not self._take("^"):
            return base
        exponent = self._signed().formula
        try:
            number = math.nan if exponent.free_symbols else float(algebra.evaluate(exponent, float))
        except (ArithmeticError, TypeError, ValueError):
            number = math.nan
        if not 0.01 <= abs(number) <= MAX_POWER:
            raise Refusal(
                msg("a power must be a plain number, not zero and at most {most}", most=MAX_POWER),
                msg('write it as in "a^2"'),
            )
        return _raise(base, number)

    def _atom(self) -> Parsed:
        if self._take("("):
            inner = self._sum()
            if not self._take(")"):
                raise self._unexpected()
            return inner
        if number := _NUMBER.match(self._text, self._at):
            self._at = number.end()
            if _THOUSANDS.fullmatch(number[0]):
                whole, value = re.sub("[.,]", "", number[0]), _number(number)
                self.slips.append(
                    Slip(
                        msg(
                            '"{number}" is read as {value:g}, not as {whole}',
                            number=number[0],
                            value=value,
                            whole=whole,
                        ),
                        msg("write {whole} or {value:g}", whole=whole, value=value),
                    )
                )
            return self._quantity(_number(number))
        name = NAME.match(self._text, self._at)
        if name is None:
            raise self._unexpected()
        self._at = name.end()
        if name[0] in FUNCTIONS:
            return self._function(name[0])
        found = Parsed(PI.formula, u.NUMBER) if name[0] in RESERVED else self._look_up(name[0])
        if found is None:
            raise Refusal(msg('unknown name or unit "{name}"', name=name[0]), self._mend_for(name))
        return found

    def _mend_for(self, name: re.Match[str]) -> Message:
        """A unit is guessed only from a doubled last letter: the nearest in spelling is often of another size."""
        if name[0] in known_units():
            return msg('a unit follows a number directly, as in "2 {name}"', name=name[0])
        if (undoubled := re.sub(r"(?i)(.)\1$", r"\1", name[0])) in known_units() and len(undoubled) > 1:
            return did_you_mean(undoubled)
        if advice := guess(name[0], self._names()):
            return advice
        if len(name[0]) > 1 and re.search(r"\d[^(+-]*$", self._text[: name.start()]):
            return msg("define it in [given], or use one of the units: {units_like}", units_like=units_like(name[0]))
        return msg("define it in [given], or write a number with a known unit")

    def _is_name(self, word: str) -> bool:
        return fold(word) in map(fold, self._names())

    def _quantity(self, number: float) -> Parsed:
        joined = self._text[self._at : self._at + 1] != " "
        self._peek()
        found = read_unit(self._text, self._at, self._is_name)
        if found is None:
            self.numerals.append(number)
            return Parsed(algebra.constant(number), u.NUMBER if number else None)
        word = NAME.match(self._text, self._at)
        if joined and word and self._is_name(word[0]):
            raise Refusal(
                msg('in "{text}", "{word}" may be a unit or the given name', text=self._text, word=word[0]),
                msg(
                    'write "{number:g} {word}" for the unit, or "{number:g}*{word}" for the product',
                    number=number,
                    word=word[0],
                ),
            )
        if word and found.end == word.end() and self._is_name(word[0]):
            self._doubt_unit(number, word[0], found.unit)
        self._at = found.end
        self.slips += found.slips
        return Parsed(literal(number, found.unit), found.unit.dimension)

    def _doubt_unit(self, number: float, word: str, unit: Unit) -> None:
        """Only a name of the unit's own dimension could stand in its place."""
        name = next(name for name in self._names() if fold(name) == fold(word))
        with suppress(Refusal):
            if (named := self._look_up(name)) and named.dimension == unit.dimension:
                message = msg(
                    'in "{text}", "{word}" is read as the unit, though it is a given name too',
                    text=self._text,
                    word=word,
                )
                self.slips.append(
                    Slip(
                        message,
                        msg(
                            'for the product write "{number:g}*{name}"; for the unit, rename "{name}"',
                            number=number,
                            name=name,
                        ),
                    )
                )

    def _function(self, name: str) -> Parsed:
        if self._peek() != "(":
            raise Refusal(msg("{name} needs brackets", name=name), msg('write "{name}(…)"', name=name))
        argument = self._atom()
        function = FUNCTIONS[name]
        if function is None:
            return _raise(argument, 0.5)
        if not is_angle(argument):
            raise Refusal(
                msg("{name} takes an angle with its unit", name=name),
                msg('write "{name}(30°)" or "{name}(0,5 rad)"', name=name),
            )
        return Parsed(function(argument.formula, evaluate=False), u.NUMBER)


def is_angle(value: Parsed) -> bool:
    """A bare 30 could be degrees or radians; pi/6 could not."""
    return value.dimension in (u.ANGLE, None) or (value.dimension == u.NUMBER and value.formula.has(PI.formula))


def _number(match: re.Match[str]) -> float:
    digits = (match["digits"] or "1").replace(",", ".").replace(" ", "")
    ten = match["bare"] or match["ten"]
    exponent = ten[2:].translate(SUPERSCRIPTS).strip(" ^()") if ten else match["e"] or "0"
    number = float(f"{digits}e{exponent}")
    if number > MAX_MAGNITUDE or (number < 1 / MAX_MAGNITUDE and float(digits)):
        raise Refusal(msg('"{match}" is far outside any real quantity', match=match[0]), msg("check the power of ten"))
    return number


def _combine(left: Parsed, right: Parsed, power: int) -> Parsed:
    if power < 0 and right.dimension is None:
        raise Refusal(msg("the value divides by zero"), msg("correct the denominator"))
    if left.dimension is None or right.dimension is None:
        return Parsed(sp.S.Zero, None)
    join = algebra.multiply if power > 0 else algebra.divide
    return Parsed(join(left.formula, right.formula), left.dimension.times(right.dimension, power))


def _raise(base: Parsed, exponent: float) -> Parsed:
    if base.dimension is None:
        return _combine(Parsed(sp.S.One, u.NUMBER), base, 1 if exponent > 0 else -1)
    return Parsed(algebra.power(base.formula, exponent), u.NUMBER.times(base.dimension, exponent))
