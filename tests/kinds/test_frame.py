"""Frames against PyNite, against statics and the handbook formulas, and against the books."""

import math
import random
from dataclasses import dataclass, replace

import numpy as np
import pytest
from Pynite import FEModel3D

import sopromat
from helpers import ROOT, body_of, case, pdf_text

E, G, ALLOWABLE = 2e11, 8e10, 160e6
# A bar's own x, y and z, as docs/kinds/frame.md gives them.
OWN_AXES = np.array([np.eye(3), [[0, 1, 0], [-1, 0, 0], [0, 0, 1]], [[0, 0, -1], [0, 1, 0], [1, 0, 0]]])
FORCES = ("N", "Qy", "Qz", "T", "Mz", "My")


@dataclass
class Frame:
    """Clamped at A. A load is its sort, its node or bar, its axis and its signed values in kN and m."""

    nodes: dict
    bars: list
    loads: list
    probe: tuple

    def axis(self, bar):
        return int(np.argmax(np.abs(np.subtract(self.nodes[bar[0]], self.nodes[bar[1]]))))

    def text(self, tail='[section]\nshape = "circle"\nd = "100 mm"'):
        nodes = ", ".join(f"{name} = {[f'{x} m' for x in point]}" for name, point in self.nodes.items())
        loads = []
        for sort, where, axis, values in self.loads:
            if sort == "distributed":
                own = f'distributed = {[f"{q} kN/m" for q in values]}, on = "{"-".join(where)}"'
            else:
                own = f'{sort} = "{-values[0]} {"kN" if sort == "force" else "kN*m"}", at = "{where}"'
            loads.append(f'{{ {own}, dir = "{"+" if sort == "distributed" else "-"}{"xyz"[axis]}" }}')
        return f"""kind = "frame"
[scheme]
nodes = {{ {nodes} }}
bars = {["-".join(bar) for bar in self.bars]}
supports = [{{ type = "fixed", at = "A" }}]
loads = [{", ".join(loads)}]
displacements = [{{ at = "{self.probe[0]}", dir = "+{"xyz"[self.probe[1]]}", name = "P" }}]
{tail}
"""


def random_frame(seed, most=6):
    """A tree grown on a grid with uneven steps, so that no two bars touch."""
    rng, plane = random.Random(seed), seed % 5 == 0
    grid = [np.cumsum([rng.randint(5, 25) for _ in range(15)]) / 10 - 10 for _ in range(3)]
    cells, bars, count = {"A": (7, 7, 7)}, [], rng.randint(1, most)
    while len(bars) < count:
        root, axis = rng.choice([*cells, *[list(cells)[-1]] * 3]), rng.randrange(2 if plane else 3)
        cell = tuple(at + rng.choice((1, -1)) * (index == axis) for index, at in enumerate(cells[root]))
        if cell not in cells.values():
            name = "ABCDEFGHIJKLMNOPQRSTU"[len(cells)]
            cells[name] = cell
            bars.append(rng.choice((root + name, name + root)))
    rng.shuffle(bars)
    nodes = {name: [round(float(grid[axis][at]), 1) for axis, at in enumerate(cell)] for name, cell in cells.items()}
    loads = []
    for _ in range(rng.randint(1, 7)):
        sort = rng.choice(("force", "moment", "distributed"))
        axis = rng.randrange(3) if not plane else 2 if sort == "moment" else rng.randrange(2)
        values = [rng.randint(-20, 20) for _ in range(2)]
        where = rng.choice(bars)[:: rng.choice((1, -1))] if sort == "distributed" else rng.choice(list(nodes))
        loads.append((sort, where, axis, rng.choice((values, values[:1] * 2, [0, values[1]]))))
    return Frame(nodes, bars, loads, (rng.choice(list(nodes)[1:]), rng.randrange(3)))


def by_pynite(frame, inertias=lambda bar, axis: math.pi * 0.1**4 / 64, torsion=math.pi * 0.1**4 / 32):
    """`inertias` are about an axis of the frame. The area is huge, since Mohr's integral here leaves out N."""
    model = FEModel3D()
    model.add_material("steel", E, G, 0.25, 0)
    for name, point in frame.nodes.items():
        model.add_node(name, *point)
    model.add_section("any", 1, 1, 1, 1)
    for bar in frame.bars:
        model.add_member(bar, *bar, "steel", "any")
        about = np.abs(model.members[bar].T()[1:3, :3]).argmax(axis=1)
        model.add_section(bar, 100, inertias(bar, about[0]), inertias(bar, about[1]), torsion)
        model.members[bar].section = model.sections[bar]
    model.def_support("A", *[True] * 6)
    for sort, where, axis, values in frame.loads:
        if sort == "distributed":
            bar, values = (where, values) if where in frame.bars else (where[::-1], values[::-1])
            model.add_member_dist_load(bar, "F" + "XYZ"[axis], *(1e3 * q for q in values))
        else:
            model.add_node_load(where, ("F" if sort == "force" else "M") + "XYZ"[axis], 1e3 * values[0])
    model.analyze_linear(check_stability=False, sparse=False)
    return model


def displacement(model, frame):
    return getattr(model.nodes[frame.probe[0]], "D" + "XYZ"[frame.probe[1]])["Combo 1"]


def along(model, bar, count=201):
    """|N|, |T|, and the sizes of the bending moments by the frame's axis, at close steps along a bar."""
    member = model.members[bar]
    about = np.abs(member.T()[1:3, :3]).argmax(axis=1)
    moments = {
        axis: np.abs(member.moment_array(name, count)[1]) for axis, name in zip(about, ("My", "Mz"), strict=True)
    }
    return np.abs(member.axial_array(count)[1]), abs(member.torque(0)), moments


@pytest.mark.parametrize("seed", range(40))
def test_random_frames_agree_with_pynite(seed, answers):
    frame = random_frame(seed)
    got, model = answers(frame.text()), by_pynite(frame)
    for axis in "xyz":
        for ours, theirs in (("R", "F"), ("M", "M")):
            want = getattr(model.nodes["A"], f"Rxn{theirs}{axis.upper()}")["Combo 1"]
            assert got[f"{ours}_A{axis}"] == pytest.approx(want, rel=1e-4, abs=0.5)
    assert got["delta_P"] == pytest.approx(displacement(model, frame), rel=1e-4, abs=1e-7)
    for bar in frame.bars:
        axes, ends = OWN_AXES[frame.axis(bar)], model.members[bar].F().reshape(4, 3)
        forward = np.sign(axes[0] @ np.subtract(frame.nodes[bar[1]], frame.nodes[bar[0]]))
        for end, force, moment, outward in (("left", *ends[:2], -forward), ("right", *ends[2:], forward)):
            # What acts on a face that looks along the bar's own +x.
            (Fx, Fy, Fz), (Mx, My, Mz) = outward * axes @ force, outward * axes @ moment
            ours = [got[f"{bar}.{name}_{end}"] for name in (*FORCES, "Q", "M")]
            want = [Fx, -Fy, -Fz, Mx, Mz, -My, math.hypot(Fy, Fz), math.hypot(My, Mz)]
            assert ours == pytest.approx(want, rel=1e-4, abs=0.5)
        _, T, moments = along(model, bar)
        assert got[f"{bar}.M_eq"] == pytest.approx(math.hypot(np.hypot(*moments.values()).max(), T), rel=3e-4, abs=0.5)


@pytest.mark.parametrize("seed", range(100, 130))
def test_adopted_sizes_hold_along_the_whole_bar_and_are_the_least(seed, answers):
    frame, theory = random_frame(seed, 3), (3, 4)[seed % 2]
    h_along = {bar: (frame.axis(bar) + 1 + seed // 2 % 2) % 3 for bar in frame.bars}
    tail = f'[material]\nallowable = "160 MPa"\n[method]\ntheory = {theory}\nround = "none"\noverstress = 0\n'
    tail += '[[section]]\nname = "ring"\nshape = "ring"\nratio = 0.7\n'
    for bar, axis in h_along.items():
        tail += f'[[section]]\nname = "rect"\nshape = "rectangle"\nratio = {(2, 0.5)[seed % 3 == 0]}\n'
        tail += f'bars = ["{"-".join(bar)}"]\nh_along = "{"xyz"[axis]}"\n'
    got, model, weight = answers(frame.text(tail)), by_pynite(frame), 7 - theory
    assert got["ring.ok"] and got["rect.ok"]
    for bar in frame.bars:
        N, T, moments = along(model, bar)
        if got[f"ring.{bar}.d"] is None:
            assert max(N.max(), T, *(one.max() for one in moments.values())) < 0.5
            continue
        d, b, h = got[f"ring.{bar}.d"], got[f"rect.{bar}.b"], got[f"rect.{bar}.h"]
        W, A = math.pi * d**3 / 32 * (1 - 0.7**4), math.pi * d**2 / 4 * (1 - 0.7**2)
        ring = np.sqrt((N / A + np.hypot(*moments.values()) / W) ** 2 + weight * (T / (2 * W)) ** 2).max()
        # A moment about the direction of h stresses the sides of length h.
        on_h = moments.pop(h_along[bar]) / (h * b**2 / 6)
        on_b = moments.popitem()[1] / (b * h**2 / 6)
        (on_long, on_short), axial = (on_h, on_b) if h > b else (on_b, on_h), N / (b * h)
        tau = T / (0.246 * max(b, h) * min(b, h) ** 2)
        points = [axial + on_h + on_b, np.sqrt((axial + on_long) ** 2 + weight * tau**2)]
        rect = np.max([*points, np.sqrt((axial + on_short) ** 2 + weight * (0.795 * tau) ** 2)])
        assert [ring, rect] == pytest.approx([ALLOWABLE] * 2, rel=5e-4)
        assert [got[f"{name}.{bar}.sigma_eq"] for name in ("ring", "rect")] == pytest.approx([ring, rect], rel=5e-4)


@pytest.mark.parametrize("seed", range(200, 208))
def test_rectangles_deflect_as_in_pynite(seed, answers):
    frame, b, h = random_frame(seed, 4), 0.06, 0.135
    h_along = {bar: (frame.axis(bar) + 1 + seed % 2) % 3 for bar in frame.bars}
    tail = "".join(
        f'[[section]]\nshape = "rectangle"\nb = "{b} m"\nh = "{h} m"\n'
        f'bars = ["{"-".join(bar)}"]\nh_along = "{"xyz"[axis]}"\n'
        for bar, axis in h_along.items()
    )
    beta = (0.229 + 0.249) / 2
    model = by_pynite(frame, lambda bar, axis: (h * b**3 if axis == h_along[bar] else b * h**3) / 12, beta * h * b**3)
    assert answers(frame.text(tail))["delta_P"] == pytest.approx(displacement(model, frame), rel=1e-4, abs=1e-7)


@pytest.mark.parametrize("seed", range(300, 306))
def test_equilibrium_superposition_and_mirror(seed, answers):
    frame = random_frame(seed)
    got, force, moment = answers(frame.text()), np.zeros(3), np.zeros(3)
    for sort, where, axis, values in frame.loads:
        way, start, end = (
            1e3 * np.eye(3)[axis],
            *(np.subtract(frame.nodes[where[i]], frame.nodes["A"]) for i in (0, -1)),
        )
        if sort == "moment":
            moment += values[0] * way
            continue
        pieces = [(values[0], start)]
        if sort == "distributed":
            half = np.linalg.norm(end - start) / 2
            pieces = [(values[0] * half, (2 * start + end) / 3), (values[1] * half, (start + 2 * end) / 3)]
        for size, point in pieces:
            force, moment = force + size * way, moment + np.cross(point, size * way)
    assert [got[f"{stem}_A{axis}"] for stem in "RM" for axis in "xyz"] == pytest.approx([*-force, *-moment], abs=1e-4)

    halves = [answers(replace(frame, loads=frame.loads[start::2]).text()) for start in (0, 1)]
    for name in ["delta_P", *(f"{bar}.{one}_left" for bar in frame.bars for one in FORCES)]:
        assert got[name] == pytest.approx(halves[0][name] + halves[1][name], rel=1e-8, abs=1e-6)

    # In a mirror across x, a force along x turns over, and so does a moment about y or z.
    nodes = {name: [-x, y, z] for name, (x, y, z) in frame.nodes.items()}
    loads = [
        (sort, where, axis, [-one if (axis == 0) != (sort == "moment") else one for one in values])
        for sort, where, axis, values in frame.loads
    ]
    mirrored = answers(replace(frame, nodes=nodes, loads=loads).text())
    for name in (f"{bar}.{one}" for bar in frame.bars for one in ("N", "T", "M", "sigma_eq", "Q_left", "M_right")):
        assert mirrored[name] == pytest.approx(got[name], rel=1e-8, abs=1e-6)
    assert mirrored["delta_P"] == pytest.approx(got["delta_P"] * (1 if frame.probe[1] else -1), abs=1e-12)


def cantilever(loads, tail, allowable='allowable = "160 MPa"'):
    return f"""kind = "frame"
[scheme]
nodes = {{ A = [0, 0], B = ["2 m", 0] }}
bars = ["A-B"]
supports = [{{ type = "fixed", at = "A" }}]
loads = [{loads}]
[material]
{allowable}
[section]
{tail}
"""


DOWN, PRESS = '{ force = "10 kN", at = "B", dir = "down" }', '{ force = "900 kN", at = "B", dir = "left" }'
TWIST = '{ moment = "6 kN*m", at = "B", dir = "+x" }'
CAST_IRON = 'allowable_tension = "40 MPa"\nallowable_compression = "160 MPa"'


def test_the_dangerous_section_may_lie_inside_a_bar(answers):
    loads = '{ force = "10 kN", at = "B", dir = "up" }, { distributed = "8 kN/m", on = "A-B", dir = "down" }'
    got = answers(cantilever(loads, 'shape = "square"'))
    assert (got["AB.M"], got["AB.x_max"]) == pytest.approx((10e3**2 / (2 * 8e3), 2 - 10 / 8))


def test_the_axial_force_raises_the_size_to_the_least_that_passes(answers):
    got = answers(cantilever(f"{DOWN}, {PRESS}", 'shape = "square"'))
    least = next(b for b in np.arange(1, 999) / 1e3 if 900e3 / b**2 + 6 * 20e3 / b**3 <= 1.05 * ALLOWABLE)
    assert (got["AB.b_required"], got["AB.b"]) == pytest.approx(((6 * 20e3 / ALLOWABLE) ** (1 / 3), least))
    assert got["ok"]
    short = answers(cantilever(f"{DOWN}, {PRESS}", 'shape = "square"\n[method]\nround = ["95 mm", "100 mm"]'))
    assert (short["AB.b"], short["ok"]) == (None, False)


@pytest.mark.parametrize(
    ("loads", "tail", "allowable", "name", "want"),
    [
        (PRESS, 'shape = "square"', None, "b", (900e3 / 160e6) ** 0.5),
        (PRESS, 'shape = "square"\n[method]\ntheory = "mohr"', CAST_IRON, "b", (900e3 / 160e6) ** 0.5),
        (PRESS, 'shape = "square"', CAST_IRON, "b", (900e3 / 40e6) ** 0.5),
        (TWIST, 'shape = "circle"', None, "d", (16 * 6e3 / (math.pi * 80e6)) ** (1 / 3)),
        (TWIST, 'shape = "square"\n[method]\ntheory = 4', None, "b", (3**0.5 * 6e3 / (0.208 * 160e6)) ** (1 / 3)),
        (DOWN, 'shape = "rectangle"\nb = "50 mm"', None, "h", (6 * 20e3 / (0.05 * 160e6)) ** 0.5),
        (DOWN, 'shape = "rectangle"\nratio = 0.5', None, "b", (12 * 20e3 / 160e6) ** (1 / 3)),
        (DOWN, 'shape = "rectangle"\nratio = 2\nh_along = "z"', None, "b", (3 * 20e3 / 160e6) ** (1 / 3)),
        (
            f"{DOWN}, {TWIST}",
            'shape = "circle"\n[method]\ntheory = "mohr"',
            CAST_IRON,
            "d",
            (32 * (0.375 * 20e3 + 0.625 * math.hypot(20e3, 6e3)) / (math.pi * 40e6)) ** (1 / 3),
        ),
    ],
)
def test_handbook_sizes(loads, tail, allowable, name, want, answers, write):
    text = cantilever(loads, tail, allowable or 'allowable = "160 MPa"')
    got = answers(text)
    assert got[f"AB.{name}_required"] == pytest.approx(want)
    assert want <= got[f"AB.{name}"] * (1 + 1e-9) < want + 1e-3
    assert "nan" not in body_of(write(text)).text


def test_given_sizes_are_checked(answers):
    text = cantilever(f"{DOWN}, {PRESS}", 'shape = "rectangle"\nb = "100 mm"\nh = "50 mm"')
    got = answers(text)
    assert got["AB.sigma_eq"] == pytest.approx(900e3 / 5e-3 + 6 * 20e3 / (0.05 * 0.1**2))
    assert got["ok"] is False
    assert "ok" not in answers(text.replace('allowable = "160 MPa"', ""))


def test_dashes_remove_loads_and_an_idle_bar_is_remarked(run, write):
    text = case("frame-two-bars", 'P_y = "15 кН"\nP_z = "25 кН"\nM2 = "12 кН·м"', "")
    text += '[variants]\ncolumns = ["P_y, кН", "P_z, кН", "M2, кН·м"]\n[variants.rows]\n'
    path = write(text + '1 = ["-", "-", 12]\n2 = ["-", 0, "-"]\n')
    idle = sopromat.solve(sopromat.load(path), "1").answers
    assert (idle["AB.b"], idle["AB.sigma_eq"], idle["BC.T"], idle["ok"]) == (None, 0, 12e3, True)
    assert "a bar carries no load" in run("solve", path, "--variant", "1")[1]
    assert "no segment carries any load" in run("solve", path, "--variant", "2")[1]
    assert all(body_of(path, code).text for code in "12")


def test_the_books_errors_are_put_right(answers):
    two = answers(case("frame-two-bars"))
    assert (two["AB.b"], two["AB.h"], two["BC.d"]) == (0.073, 0.146, 0.163)
    assert abs(two["BC.My_right"]) == 55e3
    assert answers(case("frame-four-bars"))["DE.M_eq"] == pytest.approx(46.51e3, abs=5)
    text = body_of(ROOT / "problems" / "examples" / "frame-four-bars.toml").text
    assert r"W_{z4} = \frac{k^{2} b_{4}^{3}}{6}" in text
    # The book's tg ψ = 37/13 is counted from the other axis.
    assert f"{90 - math.degrees(math.atan(2.846)):.2f}".replace(".", "{,}") in text


@pytest.mark.parametrize("seed", range(400, 404))
def test_a_report_has_the_answers_of_a_key(seed, write):
    tail = f'[material]\n{CAST_IRON}\n[method]\ntheory = "mohr"\n[section]\nshape = "rectangle"\nratio = 1.6'
    path = write(random_frame(seed, 4).text(tail))
    file = sopromat.load(path)._file
    plain, worked = (file.solve(file.variant(None), worked).data.sheet.results for worked in (False, True))
    assert list(worked) == list(plain)
    for name, value in plain.items():
        assert worked[name] == (pytest.approx(value, rel=1e-9, abs=1e-9) if isinstance(value, float) else value)
    assert "nan" not in body_of(path).text


def test_the_starter_is_typeset(engine, run, tmp_path):
    assert run("new", "frame")[0] == 0
    assert run("build", "frame.toml", "--engine", engine)[0] == 0
    assert "Ответ" in pdf_text(tmp_path / "build" / "frame.pdf")


def test_alternatives_are_typeset_without_tex(run, tmp_path):
    assert run("build", ROOT / "problems" / "examples" / "frame-four-bars.toml", "--engine", "typst")[0] == 0
    assert "Сравнение сечений" in pdf_text(tmp_path / "build" / "frame-four-bars.pdf")


BARS, CLAMP = 'bars = ["A-B", "B-C"]', 'supports = [{ type = "fixed", at = "C" }]'
LAST_NODE, SHIFT = "C = [0, 0, 0] }", '\ndisplacements = [{ at = "A", dir = "down" }'


@pytest.mark.parametrize(
    ("replacements", "words", "line"),
    [
        ((BARS, 'bars = ["A-B", "B-C", "C-A"]'), "closes a loop", "bars ="),
        ((BARS, 'bars = ["A-B", "B-C", "B-A"]'), "written twice", "bars ="),
        ((BARS, 'bars = ["A-B", "B-C", "B-B"]'), "no length", "bars ="),
        ((BARS, 'bars = ["AB", "B-C"]'), "does not name a bar", "bars ="),
        ((BARS, 'bars = ["A-b", "B-C"]'), 'did you mean "B"', "bars ="),
        ((BARS, 'bars = ["A-В", "B-C"]'), "another alphabet", "bars ="),
        ((BARS, "bars = []"), "at least one bar", "bars ="),
        ((BARS, f"bars = {['A-B'] * 21}"), "at most 20 bars", "bars ="),
        ((BARS, 'bars = ["A-B", "C-D"]', LAST_NODE, 'C = [0, 0, 0], D = [0, "a"] }'), "is loose", "bars ="),
        (
            (BARS, 'bars = ["A-B", "B-C", "C-D"]', LAST_NODE, 'C = [0, 0], D = ["a", 0] }', 'bars = ["B-C"]', ""),
            "run into",
            "bars =",
        ),
        ((LAST_NODE, 'C = [0, 0, 0], D = [0, "a"] }'), "no bar ends", "nodes ="),
        ((LAST_NODE, 'C = [0, 0, 0], "D 1" = [0, "a"] }'), "cannot name a node", "nodes ="),
        ((LAST_NODE, "C = [0] }"), "three coordinates", "nodes ="),
        ((LAST_NODE, 'C = [0, 0, "a"] }'), "is skew", "bars ="),
        ((LAST_NODE, 'C = ["b", 0, 0] }'), "no length", "bars ="),
        ((CLAMP, "supports = []"), "no clamp", "supports ="),
        ((CLAMP, CLAMP[:-1] + ', { type = "fixed", at = "A" }]'), "several clamps", "supports ="),
        (('"fixed"', '"pin"'), "one clamp", "supports ="),
        (('at = "B"', 'at = "K"'), 'no node "K"', "moment ="),
        (('at = "B"', 'on = "A-B"'), "acts at a node", "moment ="),
        (('moment = "M2", at = "B"', 'distributed = "1 kN/m", at = "B"'), "one whole bar", "distributed ="),
        (('moment = "M2", at = "B"', 'distributed = "1 kN/m", on = "A-C"'), "no bar", "distributed ="),
        (('dir = "-z"', 'dir = "30°"'), "its two parts", "P_z"),
        ((CLAMP, CLAMP + SHIFT + ', { at = "A", dir = "+z" }]'), "two displacements", "displacements ="),
        ((CLAMP, CLAMP + SHIFT.replace("down", "cw") + "]"), "along an axis", "displacements ="),
        (('bars = ["B-C"]', 'bars = ["B-A"]'), "two sections", "B-A"),
        (('[[section]]\nbars = ["B-C"]\nshape = "circle"', ""), "has no section", "[[section]]"),
        (('bars = ["B-C"]', 'name = "round"'), "names of their own", "[[section]]"),
        (('"circle"', '"i-beam"'), "does not take the shape", "i-beam"),
        (('"circle"', '"circle"\nh_along = "y"'), "only a rectangle", "h_along"),
        (("ratio = 2", 'ratio = 2\nh_along = "y"'), "itself does", "h_along"),
        (("1.1", "0.9"), "less than 1", "axial_factor"),
        (('allowable = "160 МПа"', ""), "without an allowable", "[material]"),
    ],
)
def test_refusals(replacements, words, line, refusal):
    (fault,) = refusal(case("frame-two-bars", *replacements)).faults
    assert words in f"{fault.message} {fault.mend}"
    assert line in fault.text
