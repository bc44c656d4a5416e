"""Problem files of 10,000 variants for the kinds that the practicum has no table for."""

import re
from pathlib import Path

ROOT = Path(__file__).parent.parent
PRACTICUM = ROOT / "problems" / "practicum"


def varied(case: str, folder: Path, columns: dict[str, tuple[float, float]], *replacements: str) -> Path:
    """A checked case in which each of four values runs through ten steps, under its own digit of the code."""
    text = (ROOT / "tests" / "cases" / f"{case}.toml").read_text("utf-8")
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        text = text.replace(old, new)
    names = [column.partition(",")[0] for column in columns]
    text = re.sub(rf"(?m)^({'|'.join(names)}) = \".*\n", "", text)
    rows = [
        f"{row} = {[round(low + (high - low) * row / 9, 3) for low, high in columns.values()]}" for row in range(10)
    ]
    path = folder / f"{case}.toml"
    table = f"[variants]\ncolumns = {list(columns)}\ncode = {[[name] for name in names]}\n[variants.rows]\n"
    path.write_text(text + table + "\n".join(rows), "utf-8")
    return path


def twice_indeterminate(folder: Path) -> Path:
    return varied("beam-continuous", folder, {"l1, m": (3, 5), "l2, m": (4, 7), "q, kN/m": (5, 20), "F, kN": (10, 50)})


def other_kinds(folder: Path) -> dict[str, Path]:
    column = {"F, кН": (50, 140), "e, мм": (20, 140), "w, мм": (160, 250), "t, мм": (50, 140)}
    strut = {"F, кН": (300, 750), "l, м": (3, 5.7), "a, мм": (60, 150), "R, МПа": (150, 195)}
    frame = {"a, м": (1, 2), "b, м": (1.5, 2.5), "P_y, кН": (10, 28), "P_z, кН": (12, 30)}
    return {
        "section": PRACTICUM / "1-4-section.toml",
        "eccentric": varied(
            "eccentric-column",
            folder,
            column,
            '[0, "100 мм"]\n',
            '[0, "e"]\n',
            'b = "200 мм"',
            'b = "w"',
            '["150 мм", 0]',
            '["t", 0]',
        ),
        "buckling": varied("buckling-four-channels", folder, strut, '"160 МПа"', '"R"'),
        "oblique": PRACTICUM / "2-1-oblique.toml",
        "shaft": PRACTICUM / "2-2-shaft.toml",
        "impact": PRACTICUM / "2-3-impact.toml",
        "frame": varied("frame-two-bars", folder, frame),
    }


def with_five_digits(path: Path, folder: Path) -> Path:
    """The same table with its last group of columns but one split in two: 100,000 variants."""
    text = re.sub(r'\["F", "M"\]', '["F"], ["M"]', path.read_text("utf-8"))
    (folder / "longer.toml").write_text(text, "utf-8")
    return folder / "longer.toml"


def loaded_beam(folder: Path, count: int) -> Path:
    """Forces, couples and uniform loads by turns, each at a point of its own."""
    sorts = (
        '{{ force = "{0} kN", at = "{0} dm", dir = "down" }}',
        '{{ moment = "{0} kN*m", at = "{0} dm", dir = "cw" }}',
        '{{ distributed = "{0} kN/m", from = "{0} dm", to = "{1} dm", dir = "down" }}',
    )
    loads = ", ".join(sorts[number % 3].format(number, number + 1) for number in range(1, count + 1))
    supports = f'{{ type = "pin", at = 0 }}, {{ type = "roller", at = "{count + 2} dm" }}'
    scheme = f'[scheme]\nlength = "{count + 2} dm"\nsupports = [{supports}]\nloads = [{loads}]'
    path = folder / f"loads-{count}.toml"
    path.write_text(f'kind = "beam"\n{scheme}\n[material]\nallowable = "160 MPa"\n[section]\nshape = "circle"', "utf-8")
    return path


def stacked_section(folder: Path, count: int) -> Path:
    """Rectangles of unlike widths, one on another."""
    part = '{{ shape = "rectangle", b = "{0} cm", h = "1 cm", corner = [0, "{1} cm"] }}'
    parts = ", ".join(part.format(10 + number * 7 % 31, number) for number in range(count))
    path = folder / f"parts-{count}.toml"
    path.write_text(f'kind = "section"\n[section]\nshape = "composite"\nparts = [{parts}]', "utf-8")
    return path
