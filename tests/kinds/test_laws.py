"""Laws that need no peer, on the audit's seeded problems of every kind that they fit."""

import re
from itertools import count

import pytest

from audit.awkward import GENERATORS
from audit.drafts import Draft
from sopromat.mechanics.catalogue import catalogue

MEMBERS = [name for name in GENERATORS if name not in ("section", "eccentric", "buckling", "frame")]
SEEDS = range(6)


class Problem:
    def __init__(self, name, seed):
        self.kind, self.draft = name.partition("-")[0], Draft(name, seed)
        self.tables = GENERATORS[name](self.draft)
        self.scheme, self.section = self.tables.get("scheme"), self.tables["section"]

    @property
    def text(self):
        return self.draft.text(self.kind, self.tables)


def such_that(name, seed, fits):
    problems = (Problem(name, other) for other in count(100 * seed))
    return next(filter(fits, problems))


def flat(answers):
    pairs = {}
    for name, answer in answers.items():
        pairs |= (
            flat({(name, index): one for index, one in enumerate(answer)}) if type(answer) is list else {name: answer}
        )
    return pairs


def same(answers, zero=1e-8):
    return {
        name: pytest.approx(one, rel=1e-6, abs=zero) if type(one) is float else one
        for name, one in flat(answers).items()
    }


OTHER_UNITS = {
    "m": (100, "см"), "mm": (0.001, "м"), "cm^2": (100, "мм²"), "kN": (1 / 9.80665, "тс"), "N": (0.001, "кН"),
    "kN*m": (1e6, "Н·мм"), "kN/m": (10, "Н/см"), "MPa": (0.1, "кН/см²"), "kW": (1000, "Вт"),
}  # fmt: skip


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", GENERATORS)
def test_other_units_give_the_same_answers(name, seed, answers):
    def converted(quantity):
        factor, unit = OTHER_UNITS[quantity[2]]
        return f'"{float(quantity[1]) * factor:.13g} {unit}"'

    text = Problem(name, seed).text
    other = re.sub(rf'"([\d.e-]+) ({"|".join(map(re.escape, OTHER_UNITS))})"', converted, text)
    assert flat(answers(other)) == same(answers(text))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", [name for name in (*MEMBERS, "frame") if name != "impact"])
def test_reactions_and_diagrams_are_superposed(name, seed, answers):
    """Each load is split in two unequal shares, and the shares differ from load to load."""

    def with_shares(*shares):
        turn = count()
        scaled = re.sub(
            r'"([\d.e-]+) (k[NW][^"]*|K)"',
            lambda load: f'"{float(load[1]) * shares[next(turn) % 3]:.12g} {load[2]}"',
            text,
        )
        return flat({key: answer for key, answer in answers(scaled).items() if re.fullmatch(linear, key)})

    linear = r"R_\w+|M_[A-E0][xyz]?|([NQMT][yz]?|\w\w\.(N|T|[QM][yz]))_(left|right)"
    text = such_that(name, seed, lambda problem: "gap" not in problem.text).text
    one, other, whole = with_shares(0.25, 0.5, 0.9), with_shares(0.75, 0.5, 0.1), with_shares(1, 1, 1)
    assert whole and {key: one[key] + other[key] for key in whole} == pytest.approx(whole, rel=1e-6, abs=1e-5)


_TURNED_FORCE = {"left": "right", "right": "left"}
# A couple is an axial vector: a mirror across x keeps its x part, and reverses the other two.
_TURNED_COUPLE = {"cw": "ccw", "ccw": "cw", "+y": "-y", "-y": "+y", "+z": "-z", "-z": "+z"}


def mirror_along_the_member(problem):
    scheme = problem.scheme

    def flip(x):
        return f"{scheme['length']} - ({x})" if x != "0" else scheme["length"]

    lists = ("supports", "loads", "wheels", "displacements")
    for thing in [one for key in lists for one in scheme.get(key, [])] + [scheme.get("drop", {})]:
        thing |= {new: flip(thing[old]) for new, old in (("at", "at"), ("from", "to"), ("to", "from")) if old in thing}
        if "dir" in thing:
            thing["dir"] = (_TURNED_COUPLE if "moment" in thing else _TURNED_FORCE).get(thing["dir"], thing["dir"])
        if type(thing.get("distributed")) is list:
            thing["distributed"].reverse()
    if "hinges" in scheme:
        scheme["hinges"] = [*map(flip, scheme["hinges"])]
    if "steps" in problem.section:
        steps = problem.section["steps"]
        starts = ["0", *(step["to"] for step in steps)]
        steps[:] = [step | {"to": flip(start)} for step, start in zip(steps, starts, strict=False)][::-1]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", MEMBERS)
def test_a_mirrored_member_has_mirrored_diagrams_and_the_same_section(name, seed, answers):
    problem = Problem(name, seed)
    got = answers(problem.text)
    mirror_along_the_member(problem)
    mirrored, expected = answers(problem.text), {}
    for key, answer in got.items():
        if ordinate := re.fullmatch(r"([NMQT][yz]?)_left", key):
            expected[f"{ordinate[1]}_right"] = [value * (-1 if key[0] in "QT" else 1) for value in answer[::-1]]
        elif re.fullmatch(r"(I+\.)?(\w+_required|[^x]\w*_max|sigma_(eq|dyn)|[Abdh]|k_d|profile|ok|v_K)", key):
            expected[key] = answer[::-1] if type(answer) is list else answer
    assert flat({key: mirrored[key] for key in expected}) == same(expected)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", ["section", "eccentric"])
def test_a_mirrored_figure_has_the_opposite_product_of_inertia(name, seed, answers):
    def flip(point, width="0"):
        return [f"-({point[0] or '0 m'})" + f" - {width}" * (width != "0"), point[1]]

    problem = such_that(name, seed, lambda one: "parts" in one.section and "number" not in one.text)
    got = answers(problem.text)
    for part in problem.section["parts"]:
        part |= {"points": [*map(flip, part["points"])]} if "points" in part else {}
        part |= {"center": flip(part["center"])} if "center" in part else {}
        part |= {"corner": flip(part["corner"], part["b"])} if "corner" in part else {}
    if problem.scheme:
        problem.scheme["at"] = flip(problem.scheme["at"])
    mirrored = answers(problem.text)
    kept = [key for key in got if key not in ("alpha", "kern")]
    expected = {key: got[key] and got[key] * (-1 if key in ("z_C", "z_0", "I_zy") else 1) for key in kept}
    assert {key: mirrored[key] for key in kept} == same(expected, zero=1e-15)


def sought(*shapes):
    def fits(problem):
        section = problem.section
        return type(section) is dict and section["shape"] in shapes and set(section) <= {"shape", "ratio"}

    return fits


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", [*MEMBERS, "buckling"])
def test_a_found_size_passes_its_check_and_a_smaller_one_does_not(name, seed, answers):
    def is_strained(problem):
        """Loads that all stand on supports call for no size."""
        diagrams = [answer for key, answer in answers(problem.text).items() if key.endswith(("_left", "_right"))]
        return name == "buckling" or any(map(any, diagrams))

    solid = sought("circle", "ring", "square", "rectangle")
    problem = such_that(name, seed, lambda one: solid(one) and is_strained(one))
    problem.tables["method"] = problem.tables.get("method", {}) | {"round": "none", "overstress": "0.01 %"}
    size = "d" if problem.section["shape"] in ("circle", "ring") else "b"
    found = answers(problem.text)[size]
    for share, verdict in ((1, True), (0.999, False)):
        problem.section[size] = f"{found * share!r} m"
        assert answers(problem.text)["ok"] is verdict


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", ["beam", "beam-indeterminate", "oblique", "impact", "buckling"])
def test_a_picked_profile_passes_its_check_and_the_next_lighter_does_not(name, seed, answers):
    problem = such_that(name, seed, sought("i-beam", "channel"))
    numbers = [profile.number for profile in catalogue(problem.section["shape"])]
    picked = answers(problem.text)["profile"]
    index = len(numbers) if picked is None else numbers.index(picked)
    for number in numbers[max(index - 1, 0) : index + 1]:
        problem.section["number"] = number
        assert answers(problem.text)["ok"] is (number == picked)
