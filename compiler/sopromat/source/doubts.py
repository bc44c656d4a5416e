"""What is valid, and yet looks like a slip: a misspelt unit, a size far from real ones, a name that nothing uses."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from sopromat.errors import Refusal
from sopromat.messages import NOTHING, Message, joined, msg
from sopromat.source.conversions import as_typed
from sopromat.source.data import Data
from sopromat.source.document import Place
from sopromat.source.scope import Scope, Value
from sopromat.source.validation import walk
from sopromat.source.variants import Variant
from sopromat.worksheet import units as u
from sopromat.worksheet.unit_names import unit_name
from sopromat.worksheet.units import Unit

# The place, the message and the mend.
Doubt: TypeAlias = tuple[Place, Message, Message]


class Usual(NamedTuple):
    """The bounds of an absolute value, in `unit`."""

    what: Message
    least: float
    most: float
    unit: Unit


USUAL = {
    key: usual
    for keys, usual in {
        "length": Usual(msg("a member's length"), 0.01, 200, u.M),
        "nodes height": Usual(msg("a distance"), 0, 200, u.M),
        "b h d": Usual(msg("a size"), 0.1, 5000, u.MM),
        "area": Usual(msg("an area"), 0.001, 250_000, u.CM2),
        "round": Usual(msg("a step or a size"), 0.01, 900, u.MM),
        "E": Usual(msg("Young's modulus"), 1000, 1_000_000, u.MPA),
        "G": Usual(msg("a shear modulus"), 300, 500_000, u.MPA),
        "allowable allowable_shear allowable_tension allowable_compression yield": Usual(
            msg("a strength"), 0.3, 3000, u.MPA
        ),
        "safety": Usual(msg("a safety factor"), 1, 20, u.ONE),
        "overstress": Usual(msg("an overstress"), 0, 30, u.PERCENT),
        "expansion": Usual(msg("a thermal expansion"), 1e-7, 1e-3, u.PER_KELVIN),
        "force weight": Usual(msg("a force"), 0, 100_000, u.KN),
        "moment torque": Usual(msg("a moment"), 0, 100_000, u.KNM),
        "distributed": Usual(msg("a distributed load"), 0, 10_000, u.KN_PER_M),
    }.items()
    for key in keys.split()
}


def doubts(model: object, scope: Scope, rows: Sequence[Variant]) -> Iterator[Doubt]:
    for name, slips in scope.slips.items():
        yield from ((("given", name), *slip) for slip in slips)
    yield from _doubled_loads(model)
    watched: dict[Place, tuple[Value, Usual]] = {}
    for place, value in walk(model):
        if isinstance(value, Value):
            yield from ((place, *slip) for slip in value.slips)
            usual = next((USUAL[step] for step in reversed(place[1:]) if step in USUAL), None)
            if usual and not value.late and value.dimension == usual.unit.dimension:
                watched[place] = value, usual
    for row in rows:
        try:
            data = Data(scope, row.cells)
        except Refusal:
            continue  # solving reports it
        for place, (value, usual) in list(watched.items()):
            size = abs(data.number(value)) / usual.unit.factor
            if not usual.least * 0.999 <= size <= usual.most * 1.001:
                del watched[place]
                yield _unusual(place, value, usual, size, row.code, scope)


def _unusual(place: Place, value: Value, usual: Usual, size: float, code: str, scope: Scope) -> Doubt:
    unit = joined("", [" ", unit_name(usual.unit)]) if usual.unit.name else NOTHING
    message = msg("{size:.10g}{unit} is unusual for {what}", size=size, unit=unit, what=usual.what)
    if not value.names.isdisjoint(scope.columns):
        message = msg("{message} (variant {code})", message=message, code=code)
    mend = msg(
        "check the unit and the power of ten; usual values are from {least:.10g} to {most:.10g}{unit}",
        least=usual.least,
        most=usual.most,
        unit=unit,
    )
    return ("given", value.name) if value.name in scope.definitions else place, message, mend


def _doubled_loads(model: object) -> Iterator[Doubt]:
    seen = set()
    for index, load in enumerate(getattr(getattr(model, "scheme", None), "loads", ())):
        look = tuple(
            (place, as_typed(part.formula) if isinstance(part, Value) else part)
            for place, part in walk(load)
            if isinstance(part, Value | str | int)
        )
        if look in seen:
            message = msg("this load is written twice, and acts twice")
            yield ("scheme", "loads", index), message, msg("remove one, or write one load of twice the size")
        seen.add(look)


def idle_names(scopes: Sequence[Scope]) -> Iterator[Doubt]:
    """A load that is given and never placed is forgotten. An E in [given] does nothing until [material] names it."""
    first = scopes[0]
    dimensions = {name: known.dimension for name, known in first.columns.items()}
    for name, dimension in (dimensions | {name: one.dimension for name, one in first.definitions.items()}).items():
        if not any(name in scope.used or name in scope.dropped for scope in scopes):
            mend = msg("use it in the scheme, the section or the material, or remove it")
            if dimension == u.STRESS:
                key = name if name in ("E", "G") else "allowable"
                mend = msg('name it in [material], as in {key} = "{name}", or remove it', key=key, name=name)
            yield (
                ("variants", "columns") if name in first.columns else ("given", name),
                msg('"{name}" is never used', name=name),
                mend,
            )
