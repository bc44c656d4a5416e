"""Awkward problems that use the format's rarer options."""

from collections.abc import Callable

from audit import awkward_members as members
from audit import awkward_sections as sections
from audit.drafts import Draft, Table

# Symbols that the solutions themselves like to use.
_CLASHING = "A N Q M R x l d b h k W I c s u v S C J F P q a R_A N1 l1 A1 a1 M_A W_z X1 k1 d1 b1 h1 z0 c1"
_SOUGHT = ("W", "R_A")


def in_odd_terms(generator: Callable[[Draft], Table]) -> Callable[[Draft], Table]:
    """The same problems with names that a solution wants for itself, and with negative and zero loads."""

    def odd(draft: Draft) -> Table:
        draft.literal, draft.signed = False, True
        draft.spare_names = draft.dice.sample(_CLASHING.split(), 12)
        draft.spare_names[:0] = draft.aside.choice([[], ["x1"]])
        draft.sought_names = _SOUGHT
        return generator(draft)

    return odd


def with_rarer_limits(draft: Draft, kind: str, tables: Table) -> Table:
    """An allowable shear stress that may govern; a column of another modulus, or one held by its yield stress."""
    dice, material = draft.aside, dict(tables.get("material", {}))
    if kind in ("shaft", "frame") and dice.random() < 0.35:
        material["allowable_shear"] = dice.choice(("12 MPa", "30 MPa", "90 MPa"))
    if kind == "buckling" and "name" not in material and dice.random() < 0.5:
        by_yield = {"yield": dice.choice(("220 MPa", "240 MPa", "340 MPa")), "safety": 1.5}
        modulus = {"E": dice.choice(("70 GPa", "110 GPa", "210 GPa"))}
        material = dice.choice((by_yield, material | modulus, by_yield | modulus))
    return tables | {"material": material}


def _scalable(draft: Draft) -> Table:
    """A box or a tee whose size is to be found. A wall of fixed thickness leaves no formula for it."""
    draft.sought_names = _SOUGHT
    t = draft.sought("t")
    wall = draft.pick(f"0.1*{t}", f"0.2*{t}", "6 mm")
    box = [
        {"shape": "rectangle", "b": t, "h": f"1.5*{t}", "center": [0, 0]},
        {"shape": "rectangle", "b": f"{t} - 2*({wall})", "h": f"1.5*{t} - 2*({wall})", "center": [0, 0], "hole": True},
    ]
    tee = [
        {"shape": "rectangle", "b": t, "h": f"4*{t}", "center": [0, f"-2*{t}"]},
        {"shape": "rectangle", "b": f"3*{t}", "h": t, "center": [0, f"{t}/2"]},
    ]
    return {"shape": "composite", "find": t, "parts": draft.pick(box, tee)}


def beam(draft: Draft) -> Table:
    tables = members.beam(draft, redundant=draft.chance(0.2))
    tables["material"] |= {"allowable_shear": draft.pick("100 MPa", "100 MPa", "3 MPa")} if draft.chance(0.6) else {}
    pair = [{"shape": "channel", "corner": [0, 0]}, {"shape": "channel", "mirror": True, "corner": ["-profile.b", 0]}]
    built_up = {"shape": "composite", "find": "number", "parts": pair}
    tables["section"] = draft.pick(tables["section"], _scalable(draft), _scalable(draft), built_up)
    return tables


def _propped(draft: Draft, scheme: Table) -> None:
    """One more support, at a point that has none."""
    held = [support["at"] for support in scheme["supports"]] + scheme.get("hinges", [])
    busy = [*held, scheme.get("drop", {}).get("at")]
    free = [at for at in ("0", scheme["length"], f"0.37*({scheme['length']})") if at not in busy]
    scheme["supports"].append({"type": "bearing" if "wheels" in scheme else "roller", "at": draft.pick(*free)})


def oblique(draft: Draft) -> Table:
    tables = members.oblique(draft)
    _propped(draft, tables["scheme"])
    return tables | {"section": sections.alternatives(draft, "rectangle", "i-beam", "circle")}


def impact(draft: Draft) -> Table:
    tables = members.impact(draft)
    _propped(draft, tables["scheme"])
    return tables


def shaft(draft: Draft) -> Table:
    tables = members.shaft(draft)
    scheme = tables["scheme"]
    if draft.chance(0.5):
        _propped(draft, scheme)
    for wheel in scheme["wheels"][1:]:
        del wheel["power"]
        if wheel["type"] == "pulley" and draft.chance(0.5):
            slack = draft.value("S", draft.number(0.5, 3), "kN")
            wheel["tensions"] = [f"2.5*{slack}", slack]
        else:
            key, stem, unit = draft.pick(("force", "F", "kN"), ("torque", "T", "kN*m"))
            wheel[key] = draft.value(stem, draft.number(0.3, 3), unit)
    if draft.chance(0.5):
        scheme["loads"] = [draft.spread(["0", scheme["length"]], "kN/m", "down", "+z", size=4)]
    if draft.chance(0.4):
        tables["material"] = {"allowable_tension": "40 MPa", "allowable_compression": "120 MPa"}
        tables["method"]["theory"] = "mohr"
    return tables


def eccentric(draft: Draft) -> Table:
    tables = sections.eccentric(draft)
    tables["scheme"].setdefault("force", "200 kN")
    sought = draft.pick({"shape": "circle"}, {"shape": "rectangle", "ratio": 1.5}, {"shape": "i-beam"})
    return tables | {"section": draft.pick(sought, sought, _scalable(draft))}


def buckling(draft: Draft) -> Table:
    tables = sections.buckling(draft)
    if "parts" not in tables["section"]:
        tables["section"] = draft.pick(_scalable(draft), sections.composite(draft), tables["section"])
    return tables


def frame(draft: Draft) -> Table:
    """A post with an arm on each side; half of these are plane."""
    is_plane = draft.chance(0.5)
    post, left, right = (draft.value("a", draft.number(0.5, 3), "m") for _ in range(3))
    nodes = {"A": [f"-{left}", post, 0], "B": [right, post, 0] if is_plane else [0, post, right]}
    ways = ("+x", "-x", "+y", "-y") if is_plane else ("+x", "-y", "+z", "-z")
    load = draft.load("q", "kN/m", 8)
    scheme = {
        "nodes": nodes | {"C": [0, post, 0], "D": [0, 0, 0]},
        "bars": ["A-C", "C-B", "D-C"],
        "supports": [{"type": "fixed", "at": "D"}],
        "loads": [
            {"force": draft.load("F", "kN", 10), "at": draft.pick(*"AB"), "dir": draft.pick(*ways)},
            {"moment": draft.load("M", "kN*m", 10), "at": draft.pick(*"ABC"), "dir": draft.pick("cw", "ccw")},
            {
                "distributed": draft.pick(load, ["0", load]),
                "on": draft.pick("A-C", "B-C", "C-D"),
                "dir": draft.pick(*ways),
            },
        ],
        "displacements": [{"at": draft.pick(*"ABC"), "dir": draft.pick(*ways)}],
    }
    section = [{"bars": ["D-C"], **sections.plain_section(draft, "rectangle", "ring", size=150)}, {"shape": "square"}]
    return {"scheme": scheme, "material": {"allowable": "160 MPa"}, "section": section}
