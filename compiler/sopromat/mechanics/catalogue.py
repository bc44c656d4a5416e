"""Rolled steel profiles from the GOST tables. A table's x axis is the strong one, which is our z."""

import csv
import re
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

_TABLES = {
    "i-beam": ("i-beams-gost-8239-89", "8239-89"),
    "channel": ("channels-gost-8240-97", "8240-97"),
    "equal-angle": ("equal-angles-gost-8509-93", "8509-93"),
    "unequal-angle": ("unequal-angles-gost-8510-86", "8510-86"),
}
_FACTORS = {"mm": 1e-3, "cm": 1e-2, "cm2": 1e-4, "cm3": 1e-6, "cm4": 1e-8}


@dataclass(frozen=True, eq=False)
class Profile:
    """Standing as I, [ or L with its long leg upright, in SI. `z0` and `y0` run from the lower left to the centroid.

    `s` is the web's thickness, `t` the flange's, and `S_z` the first moment of half the section.
    """

    family: str
    standard: str
    number: str
    h: float
    b: float
    s: float
    t: float
    A: float
    I_z: float
    I_y: float
    I_zy: float
    W_z: float
    W_y: float
    i_z: float
    i_y: float
    S_z: float
    z0: float
    y0: float


@cache
def catalogue(family: str) -> list[Profile]:
    """Lightest first."""
    table, standard = _TABLES[family]
    rows = csv.DictReader(files("sopromat").joinpath(f"data/{table}.csv").read_text("utf-8").splitlines())
    return sorted((_profile(family, standard, row) for row in rows), key=lambda profile: profile.A)


def _profile(family: str, standard: str, row: dict[str, str]) -> Profile:
    number = row.pop("number")
    cell = {
        name: float(f"{float(text) * _FACTORS[unit]:.12g}")
        for header, text in row.items()
        for name, unit in [header.split("_")]
    }
    if family.endswith("angle"):
        h, b, s = (float(size) / 1000 for size in number.split("x"))
        t, z0, y0 = s, cell.get("x0") or cell["z0"], cell.get("y0") or cell["z0"]
    else:
        h, b, s, t = (cell[name] for name in "hbst")
        z0, y0 = cell.get("z0", b / 2), h / 2
    return Profile(
        family, standard, number, h, b, s, t, cell["A"],
        I_z=cell["Ix"], I_y=cell.get("Iy", cell["Ix"]), I_zy=-cell.get("Ixy", 0.0) + 0.0,
        W_z=cell["Wx"], W_y=cell.get("Wy", cell["Wx"]), i_z=cell["ix"], i_y=cell.get("iy", cell["ix"]),
        S_z=cell.get("Sx", 0.0), z0=z0, y0=y0,
    )  # fmt: skip


def families(shape: str) -> tuple[str, ...]:
    return ("equal-angle", "unequal-angle") if shape == "angle" else (shape,)


def _plain(number: str) -> str:
    """6,5У and 6.5, 16аУ and 16a, 100×100×8 and 100x8 are one number each."""
    text = re.sub(r"[\s№]", "", number.lower()).translate(str.maketrans(",×х*а", ".xxxa")).rstrip("уyu")
    return re.sub(r"^(\d+)x\1x", r"\1x", text)


@cache
def find_profile(shape: str, number: str) -> Profile | None:
    listed = (profile for family in families(shape) for profile in catalogue(family))
    return next((profile for profile in listed if _plain(profile.number) == _plain(number)), None)
