"""`ok` is true only if every limit that the file gives is met."""

import math
from collections.abc import Callable, Iterable, Iterator

from audit.agreement import Key, floats
from audit.source import Source
from audit.tally import Tally
from audit.units import Unreadable

BROKEN = "ok is true though a limit is not met"
_LIMITS = ("allowable", "allowable_tension", "allowable_compression", "allowable_shear", "yield")
_USUAL_OVERSTRESS = 0.05
_NOISE = 1 + 1e-6


def tolerance_of(source: Source) -> float:
    own = source.setting("method", "overstress")
    return _USUAL_OVERSTRESS if own is None else own


def check_limits(source: Source, key: Key, warned: Callable[[], Iterable[str]], tally: Tally) -> None:
    """`warned` gives the fields of which the product warns. It solves every row, so it is asked only in doubt."""
    try:
        limits = {name: limit for name in _LIMITS if (limit := source.setting("material", name)) is not None}
        safety, tolerance = source.setting("material", "safety"), tolerance_of(source)
    except Unreadable:
        tally.counts["limits not read"] += 1
        return
    yield_stress = limits.pop("yield", None)
    if yield_stress and safety:
        limits["allowable"] = yield_stress / safety
    prefixes = [name.removesuffix("ok") for name in key if name.split(".")[-1] == "ok"]
    for prefix in prefixes:
        own = {**key, **{name.removeprefix(prefix): entry for name, entry in key.items() if name.startswith(prefix)}}
        own = {name: entry for name, entry in own.items() if not name.startswith(tuple(filter(None, prefixes)))}
        if source.kind == "buckling":
            _check_column(own, yield_stress, tally)
        for name, limit in limits.items() if own["ok"] else ():
            stresses = list(_held_to(name, limits, source.kind, own))
            detail = f"{prefix}{name} = {limit:g}, against {max(stresses, default=0):g}"
            holds = bool(stresses) and max(stresses) <= limit * (1 + tolerance) * _NOISE
            if not holds and f"material.{'yield' if name == 'allowable' and yield_stress else name}" in warned():
                tally.counts["limits that the product warns of as unused"] += 1
            elif stresses:
                tally.check("limits", holds, BROKEN, detail)
            else:
                tally.counts["limits with no stress in the key"] += 1


def _check_column(key: Key, yield_stress: float | None, tally: Tally) -> None:
    area, stress, critical = (next(iter(floats(key.get(name))), None) for name in ("A", "sigma", "F_cr"))
    if area and critical and stress and key["ok"]:
        tally.check("limits", stress * area < critical, BROKEN, f"F = {stress * area:g}, F_cr = {critical:g}")
    if area and critical and yield_stress:
        holds = critical / area <= yield_stress * _NOISE
        tally.check("limits", holds, "a critical stress is over the yield stress", f"σ_cr = {critical / area:g}")


def _held_to(limit: str, limits: Iterable[str], kind: str, key: Key) -> Iterator[float]:
    """The sizes of the key's stresses that a limit bounds. A frame's are those of all its bars."""

    def named(*names: str) -> list[float]:
        return floats([entry for name, entry in key.items() if name.split(".")[-1] in names])

    if limit == "allowable_shear":
        yield from map(abs, named("tau", "tau_max", "tau_left", "tau_right"))
        yield from _twisting(key) if kind in ("shaft", "frame") else ()
        return
    signed = named("sigma", "sigma_left", "sigma_right") if kind == "axial" else []
    signed += named("sigma_min", "sigma_max") if kind == "eccentric" else []
    pulled, pressed = named("sigma_tension"), named("sigma_compression")
    either = [] if signed or pulled else named("sigma_max", "sigma_dyn")
    if kind == "buckling":
        pressed = [stress / share for stress, share in zip(named("sigma"), named("phi"), strict=False)]
    # Mohr's equivalent stress is held to the allowable stress in tension.
    pulled += [*either, *named("sigma_eq"), *(one for one in signed if one > 0)]
    pressed += [*either, *(-one for one in signed if one < 0)]
    for side, stresses in (("allowable_tension", pulled), ("allowable_compression", pressed)):
        if limit == side or (limit == "allowable" and side not in limits):
            yield from stresses


def _twisting(key: Key) -> Iterator[float]:
    """A round bar's τ under its largest torque, which need not act in the dangerous section."""
    for bar in (name.removesuffix("d") for name in key if name.split(".")[-1] == "d"):
        for outer in floats(key[f"{bar}d"]):
            inner = max(floats(key.get(f"{bar}d_inner")), default=0.0)
            torques = floats([key.get(f"{bar}{name}") for name in ("T_max", "T_left", "T_right")])
            yield from (16 * abs(torque) * outer / (math.pi * (outer**4 - inner**4)) for torque in torques)
