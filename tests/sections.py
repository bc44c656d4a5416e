"""Seeded figures, as problem files and as sectionproperties sees them."""

import random
import re

import shapely
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry

from audit.arithmetic import Reading
from audit.tally import Tally


def plain(text):
    """LaTeX as one line, without the markup that a reader does not see."""
    text = re.sub(r"\\text\{([^}]*)\}", r"\1", text.replace("{,}", ","))
    return re.sub(r"(\\ |~|\s)+", " ", re.sub(r"\\[()]", "", text))


def assert_is_true(text):
    tally = Tally()
    Reading(tally, 4).read(text)
    assert tally.faults == []


def labels_of(monkeypatch, build):
    """The markup of every label that `build` asks for."""
    from sopromat.figures.canvas import Canvas

    asked, label = [], Canvas.label
    monkeypatch.setattr(
        Canvas, "label", lambda self, text, *rest, **keys: (asked.append(text), label(self, text, *rest, **keys))
    )
    build()
    return asked


def point(z, y):
    return f'["{z} mm", "{y} mm"]'


def composite(*parts, kind="section", rest=""):
    return f'kind = "{kind}"\n{rest}\n[section]\nshape = "composite"\nparts = [{", ".join(parts)}]\n'


def rectangle(b, h, z, y, rest=""):
    return f'{{ shape = "rectangle", b = "{b} mm", h = "{h} mm", corner = {point(z, y)}{rest} }}'


def random_figure(seed):
    """A rectangle with something on three of its sides and a hole: the parts' text, and the same figure in Shapely."""
    dice = random.Random(seed)
    b, h, z, y = dice.randrange(80, 200), dice.randrange(80, 200), dice.randrange(-90, 90), dice.randrange(-90, 90)
    apex = dice.choice([z, z + b, z + b / 2, z + dice.randrange(10, 70)])
    roof = [(z, y + h), (z + b, y + h), (apex, y + h + dice.randrange(20, 90))]
    wing = [
        (z, y),
        (z, y + h),
        (z - dice.randrange(20, 50), y + h - 9),
        (z - 15, y + h / 2),
        (z - dice.randrange(20, 50), y),
    ]
    wing = dice.choice([wing, wing[::-1], [(z, y), (z, y + h), (z - 30, dice.choice([y, y + h, y + h / 2]))]])
    d, toward = dice.randrange(30, 70), dice.choice(["right", "down"])
    flat = (z + b, y + h / 2) if toward == "right" else (z + b / 2, y)
    hole = (z + dice.randrange(25, 55), y + dice.randrange(25, 55))
    parts = [
        rectangle(b, h, z, y),
        f'{{ shape = "triangle", points = [{", ".join(point(*one) for one in roof)}] }}',
        f'{{ shape = "polygon", points = [{", ".join(point(*one) for one in wing)}] }}',
        f'{{ shape = "semicircle", d = "{d} mm", toward = "{toward}", center = {point(*flat)} }}',
        f'{{ shape = "circle", d = "30 mm", center = {point(*hole)}, hole = true }}',
    ]
    pieces = [
        shapely.box(z, y, z + b, y + h),
        shapely.Polygon(roof),
        shapely.Polygon(wing),
        shapely.Point(flat).buffer(d / 2, 48),
    ]
    return parts, shapely.union_all(pieces, grid_size=1e-6) - shapely.Point(hole).buffer(15, 32)


def analysed(polygon):
    section = Section(Geometry(polygon).create_mesh(0, coarse=True))
    section.calculate_geometric_properties()
    return section
