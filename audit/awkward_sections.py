"""Awkward sections, and the kinds of problem that are about a section."""

from audit.drafts import Draft, Table

_PROFILES = (
    ("i-beam", "10"), ("i-beam", "24"), ("channel", "8У"), ("channel", "20У"),
    ("angle", "50x50x5"), ("angle", "100x63x8"),
)  # fmt: skip


def plain_section(draft: Draft, *shapes: str, size: float = 200) -> Table:
    """Mostly one to be sized; sometimes one to be checked, whose size is about `size` mm."""
    shape = draft.pick(*shapes)
    section: Table = {"shape": shape}
    if shape in ("ring", "rectangle"):
        section["ratio"] = draft.pick(0.5, 0.8, 0.95) if shape == "ring" else draft.pick(0.5, 1.5, 2, 3)
    if draft.chance(0.25):
        if shape in ("i-beam", "channel"):
            section["number"] = draft.pick(*(number for family, number in _PROFILES if family == shape))
        elif shape not in ("any", "angle"):
            name = "d" if shape in ("circle", "ring") else "b"
            section[name] = draft.value(name, draft.number(size / 3, size), "mm")
    return section


def alternatives(draft: Draft, *shapes: str, size: float = 200) -> Table | list[Table]:
    if draft.chance(0.8):
        return plain_section(draft, *shapes, size=size)
    return [{"name": name, **plain_section(draft, *shapes, size=size)} for name in ("I", "II")]


def composite(draft: Draft, symmetric: bool = False) -> Table:
    """A plate with parts above and below it, and perhaps a hole. It may be very thin."""
    b, h = draft.number(80, 300), draft.number(4, 10) if draft.scattered else draft.number(30, 200)
    wide, high = draft.value("b", b, "mm"), draft.value("h", h, "mm")
    parts: list[Table] = [{"shape": "rectangle", "b": wide, "h": high, "corner": [0, 0]}]
    middle = f"{wide}/2" if symmetric else f"{draft.number(0.3, 0.7) * b:.0f} mm"
    top = draft.pick("triangle", "semicircle", "rectangle", *(() if symmetric else ("profile", "profile")))
    size = draft.value("c", draft.number(0.2 * b, 0.55 * b), "mm")
    if top == "triangle":
        parts.append({"shape": top, "points": [[0, high], [wide, high], [middle, f"{high} + {size}"]]})
    elif top == "semicircle":
        parts.append({"shape": top, "d": size, "toward": "up", "center": [middle, high]})
    elif top == "rectangle":
        parts.append({"shape": top, "b": f"{size}/4", "h": f"2*{size}", "center": [middle, f"{high} + {size}"]})
    else:
        shape, number = draft.pick(*_PROFILES)
        turn = {"rotate": draft.pick(90, 180, 270)} if draft.chance(0.5) else {}
        parts.append({"shape": shape, "number": number, "mirror": draft.chance(0.5), "corner": [0, high], **turn})
    if draft.chance(0.3):
        parts.append({"shape": "semicircle", "d": wide, "toward": "down", "center": [f"{wide}/2", 0]})
    if draft.chance(0.5):
        hole = draft.value("d", float(f"{0.45 * min(b, h):.1g}"), "mm")
        parts.append({"shape": "circle", "d": hole, "center": [middle, f"{high}/2"], "hole": True})
    return {"shape": "composite", "parts": parts}


def _whole_section(draft: Draft) -> Table:
    if draft.chance(0.75):
        return composite(draft, symmetric=draft.chance(0.3))
    shape, number = draft.pick(*_PROFILES)
    size = draft.value("d", draft.number(50, 400), "mm")
    round_ones = {"shape": "circle", "d": size}, {"shape": "ring", "d": size, "ratio": 0.8}
    return dict(
        draft.pick(*round_ones, {"shape": "rectangle", "b": size, "ratio": 2}, {"shape": shape, "number": number})
    )


def section(draft: Draft) -> Table:
    return {"section": _whole_section(draft)}


def eccentric(draft: Draft) -> Table:
    at = [draft.pick(0, f"{draft.number(1, 80):g} mm", f"{draft.number(20, 80):g} mm") for _ in "zy"]
    scheme = {"at": at, "dir": draft.pick("compression", "compression", "tension")}
    scheme |= {"force": draft.load("F", "kN", 300)} if draft.chance(0.7) else {}
    material = draft.pick({"allowable": "160 MPa"}, {"allowable_tension": "3 MPa", "allowable_compression": "25 MPa"})
    return {"scheme": scheme, "material": material, "section": _whole_section(draft)}


def buckling(draft: Draft) -> Table:
    scheme: Table = {"length": draft.value("l", draft.number(0.5, 6), "m"), "force": draft.load("N", "kN", 900)}
    ends = draft.pick("pinned-pinned", "fixed-free", "fixed-pinned", "fixed-fixed")
    scheme |= draft.pick({"ends": ends}, {"ends": ends}, {"mu": {"z": 1, "y": 0.7}})
    own = plain_section(draft, "i-beam", "channel", "angle", "circle", "ring", "square", "rectangle")
    material = draft.pick(*[{"allowable": "160 MPa"}] * 3, {"name": "wood", "allowable": "10 MPa"})
    if draft.chance(0.3):
        gap = draft.value("a", draft.number(10, 120), "mm")
        left = {"shape": "channel", "mirror": True, "corner": [f"-{gap}/2 - profile.b", 0]}
        own = {"shape": "composite", "find": "number", "parts": [left, {"shape": "channel", "corner": [f"{gap}/2", 0]}]}
        scheme |= {"battens": draft.chance(0.6)} | ({"free_axes": ["y"]} if draft.chance(0.5) else {})
        material = {"allowable": "160 MPa"}
    return {"scheme": scheme, "material": material, "section": own}
