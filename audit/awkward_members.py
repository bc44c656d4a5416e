"""Awkward problems about one straight member."""

from audit.awkward_sections import alternatives, composite, plain_section
from audit.drafts import Draft, Table

_SOLIDS = ("circle", "ring", "square", "rectangle")


def _material(draft: Draft) -> Table:
    brittle = {"allowable_tension": "40 MPa", "allowable_compression": "120 MPa"}
    return dict(draft.pick(*[{"allowable": "160 MPa"}] * 3, {"yield": "240 MPa", "safety": 1.4}, brittle))


def _method(draft: Draft) -> Table:
    return {"round": draft.pick("1 mm", "1 mm", "5 mm", "Ra40", "none")}


def _clamps(draft: Draft, stations: list[str], both: bool) -> list[Table]:
    ends = [stations[0], stations[-1]]
    return [{"type": "fixed", "at": at} for at in (ends if both else [draft.pick(*ends)])]


def _steps(draft: Draft, stations: list[str], key: str, unknown: str, unit: str, size: float) -> Table:
    if draft.chance(0.5):
        unknown = draft.sought(unknown)
        return {
            "find": unknown,
            "steps": [{"to": to, key: f"{draft.pick(1, 1.5, 2)}*{unknown}"} for to in stations[1:]],
        }
    sizes = [draft.value(unknown, draft.number(size / 3, size), unit) for _ in stations[1:]]
    return {"steps": [{"to": to, key: size} for to, size in zip(stations[1:], sizes, strict=True)]}


def axial(draft: Draft, redundant: bool = False) -> Table:
    stations, material = draft.stations(2 if redundant else 1), _material(draft)
    places = draft.places(stations[1:-1] if redundant else stations)
    loads = [{"force": draft.load("F", "kN", 90), "at": at, "dir": draft.pick("left", "right")} for at in places]
    loads += [draft.spread(stations, "kN/m", "left", "right") for _ in range(draft.pick(0, 0, 1, 2))]
    supports, section = _clamps(draft, stations, redundant), alternatives(draft, "any", *_SOLIDS, size=50)
    if draft.chance(0.7 if redundant else 0.4):
        section = {"shape": "any", **_steps(draft, stations, "area", "A", "cm^2", 20)}
        if redundant and "find" not in section:
            supports[1] |= {"gap": f"{draft.number(0.05, 1):g} mm"} if draft.chance(0.5) else {}
            loads += [{"heating": "35 K", **draft.stretch(stations)}] * draft.chance(0.6)
            material["expansion"] = "1.25e-5 1/K"
    scheme = {"length": stations[-1], "supports": supports, "loads": loads}
    return {"scheme": scheme, "material": material, "section": section, "method": _method(draft)}


def torsion(draft: Draft, redundant: bool = False) -> Table:
    stations = draft.stations(2 if redundant else 1, size=1)
    places = draft.places(stations[1:-1] if redundant else stations)
    loads = [{"moment": draft.load("M", "kN*m", 5), "at": at, "dir": draft.pick("+x", "-x")} for at in places]
    loads += [draft.spread(stations, "kN*m/m", "+x", "-x", size=4)] if draft.chance(0.3) else []
    scheme: Table = {"length": stations[-1], "loads": loads}
    if redundant or draft.chance(0.6):
        scheme["supports"] = _clamps(draft, stations, redundant)
    else:
        loads.append({"moment": "?", "at": draft.pick(*stations)})
    section = alternatives(draft, "circle", "ring", size=120)
    if draft.chance(0.4):
        section = {"shape": "circle", **_steps(draft, stations, "d", "d", "mm", 120)}
    return {"scheme": scheme, "material": {"allowable_shear": "60 MPa"}, "section": section, "method": _method(draft)}


def _supported(draft: Draft, stations: list[str], hinged: bool = False, redundant: bool = False) -> Table:
    left, right = draft.stretch(stations).values()
    simple = [{"type": "pin", "at": left}, {"type": "roller", "at": right}]
    propped = [{"type": "fixed", "at": stations[0]}, {"type": "roller", "at": stations[-1]}]
    scheme: Table = {"length": stations[-1]}
    if redundant:
        inner = {"type": "roller", "at": draft.pick(*stations[1:-1])}
        continuous = [{"type": "pin", "at": stations[0]}, inner, propped[1]]
        options = propped, continuous, [propped[0], inner, propped[1]], _clamps(draft, stations, True)
        return scheme | {"supports": draft.pick(*options)}
    if hinged and len(stations) > 2:
        return scheme | {"supports": propped, "hinges": [draft.pick(*stations[1:-1])]}
    return scheme | {"supports": draft.pick(simple, simple, _clamps(draft, stations, False))}


def _across(draft: Draft, stations: list[str], forces: list[str], couples: list[str], scheme: Table) -> list[Table]:
    loads = [
        {"moment": draft.load("M", "kN*m"), "at": at, "dir": draft.pick(*couples)}
        if draft.chance(0.35) and at not in scheme.get("hinges", ())
        else {"force": draft.load("F", "kN"), "at": at, "dir": draft.pick(*forces)}
        for at in draft.places(stations, 3)
    ]
    return loads + [draft.spread(stations, "kN/m", *forces[:4]) for _ in range(draft.pick(0, 1, 1, 2))]


def beam(draft: Draft, redundant: bool = False) -> Table:
    stations = draft.stations(2 if redundant else 1, 4 if redundant else 5)
    scheme = _supported(draft, stations, draft.chance(0.25), redundant)
    scheme["loads"] = _across(draft, stations, ["down", "down", "up"], ["cw", "ccw"], scheme)
    section = alternatives(draft, "i-beam", "i-beam", "channel", *_SOLIDS)
    if draft.chance(0.15):
        section = composite(draft, symmetric=True)
    if draft.chance(0.3):
        scheme["displacements"] = [{"name": "K", "at": draft.pick(*stations)}]
    report = {"moments_on": draft.pick("compressed", "stretched")}
    tables = {"scheme": scheme, "material": _material(draft), "section": section}
    return tables | {"method": _method(draft), "report": report}


def oblique(draft: Draft) -> Table:
    stations = draft.stations(most=4)
    scheme = _supported(draft, stations)
    scheme["loads"] = _across(draft, stations, ["down", "up", "+z", "-z", "35°", "250°"], ["+y", "-y", "+z"], scheme)
    section = plain_section(draft, "rectangle", "i-beam", "channel", *_SOLIDS)
    return {"scheme": scheme, "material": {"allowable": "160 MPa"}, "section": section, "method": _method(draft)}


def shaft(draft: Draft) -> Table:
    stations = draft.stations(2, size=0.6)
    places = draft.dice.sample(stations, draft.pick(2, 2, 3))
    wheels = []
    for index, at in enumerate(places + places[:1] * draft.crowded):
        wheel: Table = {"at": at, "d": draft.value("D", draft.number(100, 600), "mm")}
        wheel |= {"role": "output", "power": draft.load("P", "kW")} if index else {"role": "input"}
        pulley = {"type": "pulley", "pull": draft.pick("down", "up", "+z", "30°", "205°")}
        gear = {"type": "gear", "tangential": draft.pick("+z", "-z"), "radial": draft.pick("up", "down")}
        wheel |= draft.pick(pulley, pulley, gear, {"type": "gear", "tangential": "70°"})
        wheels.append(wheel | ({"weight": draft.load("G", "kN", 1)} if draft.chance(0.25) else {}))
    scheme = {
        "length": stations[-1],
        "speed": draft.value("n", draft.number(100, 1500), "rpm"),
        "supports": [{"type": "bearing", "at": at} for at in draft.stretch(stations).values()],
        "wheels": wheels,
    }
    section, method = plain_section(draft, "circle", "circle", "ring", size=90), _method(draft)
    method["theory"] = draft.pick(3, 4)
    return {"scheme": scheme, "material": {"allowable": "80 MPa"}, "section": section, "method": method}


def impact(draft: Draft) -> Table:
    stations = draft.stations(2, 3, size=2)
    scheme = _supported(draft, stations, draft.chance(0.15))
    free = [at for at in stations if all(at != support["at"] for support in scheme["supports"])]
    height = draft.value("H", draft.pick(0, 0.001, 1, 1, 1) * draft.number(20, 500), "mm")
    scheme["drop"] = {"weight": draft.load("P", "N", 900), "height": height, "at": draft.pick(*free)}
    section = plain_section(draft, "i-beam", *_SOLIDS)
    return {"scheme": scheme, "material": {"allowable": "160 MPa"}, "section": section, "method": _method(draft)}
