"""The names that a file defines, and the values that are written with them."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from sopromat.errors import Refusal
from sopromat.messages import msg, verbatim
from sopromat.source.conversions import Names, converted_once
from sopromat.source.expressions import NAME, RESERVED, Parsed, Parser, describe, example, is_angle
from sopromat.source.spelling import Slip
from sopromat.source.text import fold
from sopromat.worksheet import algebra
from sopromat.worksheet import units as u
from sopromat.worksheet.algebra import Formula, Quantity
from sopromat.worksheet.compiled import compile_formulas
from sopromat.worksheet.sheet import Sought
from sopromat.worksheet.units import Dimension, Unit

MAX_NAMES = 300
MAX_CHAIN = 30
MAX_DEGREE = 500

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi omega Delta Omega"
)
_GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθκλμνξρστφχψωΔΩ", strict=True))
_STEM = re.compile(rf"({'|'.join(_GREEK)}|.)_?(.*)")
_CHANGE = re.compile(rf"(?:Δ|Delta_?)((?:{'|'.join(_GREEK)}|[^\W\d_])(?:[\d_].*)?)")
_PLAIN_LETTERS = str.maketrans("₀₁₂₃₄₅₆₇₈₉ℓϕµ∆", "0123456789lφμΔ")


class AlreadyReported(Refusal):
    """A value uses a name whose own definition is at fault."""


def symbol_for(name: str) -> str:
    """How a mechanic writes a name: F1 is F₁, P_z is P with the subscript z, sigma is σ, and Δt stays on the line."""
    change = _CHANGE.fullmatch(name.translate(_PLAIN_LETTERS))
    return "Δ" + _with_subscript(change[1]) if change else _with_subscript(name)


def _with_subscript(name: str) -> str:
    name = name.translate(_PLAIN_LETTERS)
    if bracketed := re.fullmatch(r"\[(.+)\]_?(.*)", name):
        stem, rest = f"[{symbol_for(bracketed[1])}]", bracketed[2]
    elif match := _STEM.fullmatch(name):
        stem, rest = _GREEK.get(match[1], match[1]), match[2]
    else:
        return name
    return stem + (f"_{{{rest.replace('_', ',')}}}" if rest else "")


def sought_symbol(name: str) -> Sought:
    return Sought(symbol_for(name))


def look_of(name: str) -> str:
    """Names that print alike are one name: F1 and F_1, sigma and σ, a Latin a and a Cyrillic а."""
    return fold(_with_subscript(name))


@dataclass(frozen=True, eq=False)
class Value:
    """A field's value. `names` are those it mentions; a `late` one needs a sought size or a profile first."""

    formula: Formula
    names: frozenset[str]
    late: bool
    positive: bool
    index: int
    dimension: Dimension = u.NUMBER
    slips: tuple[Slip, ...] = ()

    @property
    def name(self) -> str | None:
        """The name, if the value is nothing but one."""
        return next(iter(self.names)) if self.names and self.formula.is_Symbol else None


class Scope:
    """`given` holds the raw [given] table, `columns` the variant table's units, `sought` the names found later."""

    def __init__(self, given: dict[str, object], columns: dict[str, Unit], sought: dict[str, Dimension]) -> None:
        self.columns, self.sought = columns, sought
        self.values: list[Value] = []
        # In an order in which each may be worked out from those before it.
        self.definitions: dict[str, Parsed] = {}
        self.mistakes: dict[str, Refusal] = {}
        self.slips: dict[str, list[Slip]] = {}
        # Names such as g, which a formula converted its units by, and of which it has its own warning.
        self.dropped: set[str] = set()
        self._degrees: dict[str, float] = {}
        self._given = given
        self._open: list[str] = []
        self.names = [*columns, *given]
        if len(self.names) > MAX_NAMES:
            raise Refusal(
                msg("more than {most} names are defined", most=MAX_NAMES),
                msg("remove those that are not used"),
                at="given",
            )
        self._by_look = {look_of(name): name for name in reversed([*sought, *self.names])}
        for name in given:
            self._define(name)

    def with_sought(self, sought: dict[str, Dimension]) -> "Scope":
        return Scope(self._given, self.columns, sought)

    def defines(self, name: str) -> bool:
        return look_of(name) in self._by_look

    def read(self, raw: object, dimension: Dimension, positive: bool = False) -> Value:
        slips: list[Slip] = []
        parsed = self.parse(raw, slips)
        if not _fits(parsed, dimension):
            assert parsed.dimension is not None
            raise Refusal(
                msg(
                    '"{raw}" is {found}, but {needed} is needed',
                    raw=raw,
                    found=describe(parsed.dimension),
                    needed=describe(dimension),
                ),
                msg(
                    "write it as in {example}, or use a name that is {dimension}",
                    example=example(dimension),
                    dimension=describe(dimension),
                ),
            )
        names = names_in(parsed.formula)
        late = not names.isdisjoint(self.sought)
        value = Value(parsed.formula, names, late, positive, len(self.values), dimension, tuple(slips))
        self.values.append(value)
        return value

    def parse(self, raw: object, slips: list[Slip] | None = None) -> Parsed:
        """The misspelt units that were accepted are added to `slips`."""
        if isinstance(raw, bool) or not isinstance(raw, str | int | float):
            raise Refusal(msg("a value is expected here"), msg('write a quantity in quotes, such as "8 кН"'))
        parser = Parser(str(raw), self._look_up, lambda: [*self.names, *self.sought])
        parsed = parser.parse()
        if self._degree(parsed.formula) > MAX_DEGREE:
            raise Refusal(
                msg("written out, the value multiplies more than {most} factors", most=MAX_DEGREE),
                msg("lower its powers"),
            )
        formula, doubled = converted_once(
            str(raw), parsed.formula, parser.numerals, Names(self.columns, self.definitions)
        )
        self.dropped |= names_in(parsed.formula) - names_in(formula) if doubled else set()
        if slips is not None:
            slips += [*parser.slips, *doubled]
        return parsed._replace(formula=formula)

    def _degree(self, formula: Formula) -> float:
        """Whole numbers are multiplied exactly, so powers of powers would fill the memory before they overflowed."""
        if formula.is_Atom:
            return self._degrees.get(getattr(formula, "name", ""), 1) if not isinstance(formula, Quantity) else 1
        if formula.is_Pow:
            return self._degree(formula.base) * max(1, abs(float(formula.exp)))
        degrees = [self._degree(part) for part in formula.args]
        return sum(degrees) if formula.is_Mul else max(degrees)

    @cached_property
    def compiled(self) -> Callable[..., list[float]]:
        """From a variant's columns to every value that is not late, by `Value.index`."""
        return compile_formulas(
            [sp.Symbol(name) for name in self.columns],
            [(sp.Symbol(name), parsed.formula) for name, parsed in self.definitions.items() if name in self.used],
            [sp.S.One if value.late else value.formula for value in self.values],
        )

    @cached_property
    def compiled_late(self) -> Callable[..., list[float]]:
        """From the columns and then the sought names to every value."""
        return compile_formulas(
            [sp.Symbol(name) for name in (*self.columns, *self.sought)],
            [(sp.Symbol(name), parsed.formula) for name, parsed in self.definitions.items() if name in self.used],
            [value.formula for value in self.values],
        )

    @cached_property
    def positive(self) -> list[Value]:
        return [value for value in self.values if value.positive]

    @cached_property
    def used(self) -> set[str]:
        names = {name for value in self.values for name in value.names}
        for name in reversed(self.definitions):
            if name in names:
                names |= names_in(self.definitions[name].formula)
        return names

    def _look_up(self, spelling: str) -> Parsed | None:
        known = spelling in self.names or spelling in self.sought
        name = spelling if known else self._by_look.get(look_of(spelling))
        if name is None or (name in self.sought and self._open):
            return None
        if name in self.columns or name in self.sought:
            return Parsed(sp.Symbol(name), self.columns[name].dimension if name in self.columns else self.sought[name])
        if name in self._open:
            circle = " → ".join([*self._open[self._open.index(name) :], name])
            raise Refusal(
                msg("the names define each other in a circle: {circle}", circle=circle),
                msg("give one of them a quantity"),
            )
        self._define(name)
        if name in self.mistakes:
            raise AlreadyReported(verbatim(name))
        return Parsed(sp.Symbol(name), self.definitions[name].dimension)

    def _define(self, name: str) -> None:
        if name in self.definitions or name in self.mistakes:
            return
        self._open.append(name)
        try:
            check_name(name)
            if name in self.columns or name in self.sought:
                other = msg("a column of the variant table") if name in self.columns else msg("the size to find")
                raise Refusal(
                    msg('"{name}" is given here, and is also {other}', name=name, other=other),
                    msg("a name is defined once: rename one"),
                )
            if (twin := self._by_look[look_of(name)]) != name:
                raise Refusal(
                    msg('"{name}" would print just like "{twin}"', name=name, twin=twin),
                    msg("a name is defined once: rename one"),
                )
            if len(self._open) > MAX_CHAIN:
                raise Refusal(
                    msg("more than {most} names are defined through one another", most=MAX_CHAIN),
                    msg("shorten the chain"),
                )
            self.definitions[name] = self.parse(self._given[name], self.slips.setdefault(name, []))
            self._degrees[name] = self._degree(self.definitions[name].formula)
        except Refusal as refusal:
            self.mistakes[name] = refusal
        finally:
            self._open.pop()


def check_name(name: str) -> None:
    if not NAME.fullmatch(name) or name in RESERVED or "." in name or len(name) > 20:
        raise Refusal(
            msg('"{name}" cannot be a name', name=name),
            msg("use a letter and then a few letters, digits or _: F1, P_z"),
        )


def names_in(formula: Formula) -> frozenset[str]:
    return frozenset(leaf.name for leaf in algebra.leaves(formula) if leaf.is_Symbol and not isinstance(leaf, Quantity))


def _fits(value: Parsed, dimension: Dimension) -> bool:
    if dimension == u.ANGLE:
        return is_angle(value)
    if value.dimension is None or value.dimension == dimension:
        return True
    # Radians cancel in a product, as in power / speed.
    return dimension != u.NUMBER and value.dimension[:-1] == dimension[:-1]
