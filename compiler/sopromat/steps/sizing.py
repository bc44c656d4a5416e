"""Every sizing is "the least size that passes": a formula rounded up, or the lightest profile."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from sopromat.errors import Refusal, suggest, use_one_of
from sopromat.mechanics.catalogue import Profile, catalogue, families, find_profile
from sopromat.mechanics.rounding import series, up_in_list, up_to_step
from sopromat.mechanics.solids import CrossSection, Rolled, Solid, property_symbol
from sopromat.messages import msg
from sopromat.source.data import Data
from sopromat.source.parts import PROFILES
from sopromat.source.scope import Value
from sopromat.source.sections import Section, Sizes
from sopromat.source.tables import SERIES, Problem
from sopromat.steps.headings import BORE, PROFILE, size_headings
from sopromat.worksheet.answers import Answers
from sopromat.worksheet.sheet import Remark
from sopromat.worksheet.units import CM2, MM, ONE

USUAL_STEP = 1e-3


@dataclass(slots=True)
class Adoption:
    """A found size. `rule` is "step", "list", "none" or a series; `adopted` is None where the list ran out."""

    required: float
    adopted: float | None
    rule: str
    step: float | None = None

    @property
    def by(self) -> str:
        return "series" if self.rule in SERIES else self.rule

    @property
    def size_below(self) -> float | None:
        """The next smaller multiple of the step, which the required size must be seen to exceed."""
        return self.adopted - self.step if self.step and self.adopted else None


@dataclass(slots=True)
class Pick:
    """A search of a catalogue. `lighter` is the profile before the one that passed, or the last of them all."""

    profile: Profile | None
    lighter: Profile | None
    # Where none passed: the last one's stress over the allowable stress.
    excess: float | None = None

    @property
    def shortfall(self) -> float | None:
        return self.excess and self.excess - 1


@dataclass(slots=True)
class Choice:
    """How a section came about. `section` is None where nothing passes, or where no load fixes a size."""

    table: Section
    section: CrossSection | None = None
    sought: str | None = None
    law: float | None = None
    adoption: Adoption | None = None
    pick: Pick | None = None
    derived: list[float] | None = None
    # No size at all would pass.
    hopeless: bool = False

    @property
    def profile(self) -> Profile | None:
        """The profile that was picked, or the one that the whole section is."""
        if self.pick:
            return self.pick.profile
        return find_profile(self.table.shape, self.table.number) if self.table.number else None

    @property
    def count(self) -> int:
        """How many parts the picked profile makes."""
        return sum(part.shape in PROFILES and not part.number for part in self.table.parts)

    @property
    def ran_out(self) -> bool:
        return self.section is None and (self.hopeless or self.adoption is not None or self.pick is not None)


def round_up(problem: Problem, data: Data, size: float) -> tuple[float | None, str, float | None]:
    """The size by `[method] round`, the name of the rule, and its step."""
    rule = problem.method.round
    if rule == "none":
        return float(size), "none", None
    if isinstance(rule, str):
        return up_in_list(size, series(rule)), rule, None
    if isinstance(rule, list):
        return up_in_list(size, [data.number(value) for value in rule]), "list", None
    step = data.number(rule) if rule else USUAL_STEP
    return up_to_step(float(size), step), "step", step


def adopt(problem: Problem, data: Data, required: float, symbol: str, is_area: bool = False) -> Adoption:
    if is_area:
        return Adoption(required, data.sheet.know(symbol, required, CM2), "none")
    size, rule, step = round_up(problem, data, required)
    if data.sheet.worked:
        listed = problem.method.round if isinstance(problem.method.round, list) else []
        data.state("series" if rule in SERIES else rule, series=rule, step=step, sizes=sorted(map(data.number, listed)))
    return Adoption(required, None if size is None else data.sheet.know(symbol, size, MM), rule, step)


def solid_of(data: Data, table: Section, sizes: Sizes | None = None, tag: str = "") -> Solid:
    """The section with those of its sizes that the author gave; `sizes` are a step's own."""
    sizes = sizes or table
    solid = Solid(data.sheet, table.shape, tag)
    for name, value in size_values(sizes).items():
        if not value.late:
            solid.sizes[name] = data.named(value, property_symbol(name, tag), CM2 if name == "A" else MM)
    if ratio := sizes.ratio or table.ratio:
        symbol = property_symbol("c" if table.shape == "ring" else "k", tag if sizes.ratio else "")
        if table.shape == "ring":
            symbol = symbol.replace("c", "α")
            if data.number(ratio) >= 1:
                raise Refusal(
                    msg("a ring's ratio must be less than 1"), msg("give the inner diameter over the outer"), ratio
                )
        solid.ratio = data.named(ratio, symbol, ONE)
        data.explain(solid.ratio, "bore" if table.shape == "ring" else "aspect")
    return solid


def size_values(sizes: Sizes) -> dict[str, Value]:
    named = (("A", sizes.area), ("d", sizes.d), ("b", sizes.b), ("h", sizes.h))
    return {name: value for name, value in named if value}


def profile_of(shape: str, number: str, at: object) -> Profile:
    profile = find_profile(shape, number)
    if profile is None:
        numbers = [listed.number for family in families(shape) for listed in catalogue(family)]
        advice = suggest(number, numbers) if shape == "angle" else use_one_of(numbers)
        raise Refusal(msg('the catalogue has no {shape} "{number}"', shape=shape, number=number), advice, at)
    return profile


def candidates(shape: str, legs: str) -> list[Profile]:
    return catalogue(f"{legs}-angle" if shape == "angle" else shape)


def pick_lightest(profiles: list[Profile], passes: Callable[[Profile], bool]) -> Pick:
    lighter = None
    for profile in profiles:
        if passes(profile):
            return Pick(profile, lighter)
        lighter = profile
    return Pick(None, lighter)


def choose_profile(data: Data, table: Section, passes: Callable[[Profile], bool]) -> Choice:
    if table.number is not None:
        profile = profile_of(table.shape, table.number, table)
        return Choice(table, Rolled(data.sheet, table.shape, profile=profile))
    pick = pick_lightest(candidates(table.shape, table.legs), passes)
    section = Rolled(data.sheet, table.shape, profile=pick.profile) if pick.profile else None
    return Choice(table, section, "profile", pick=pick)


def choose_solid(problem: Problem, data: Data, table: Section, solid: Solid, size: Callable[[Solid], float]) -> Choice:
    """`size` gives the formula for the solid's missing size; it is not called where all are given."""
    name = solid.sought
    choice = Choice(table, solid, name)
    if name is not None:
        symbol = property_symbol(name, solid.tag)
        required = data.sheet.let(symbol, size(solid), CM2 if name == "A" else MM)
        if not required:
            return Choice(table, None, name)
        choice.adoption = adopt(problem, data, required, symbol, name == "A")
        if choice.adoption.adopted is None:
            choice.section = None
            return choice
        solid.sizes[name] = choice.adoption.adopted
    choice.derived = solid.complete()
    return choice


def show_law(data: Data, choice: Choice, solid: Solid, name: str) -> None:
    """Keep the property's formula in the sought size, which the report prints before solving it."""
    if data.sheet.worked and choice.sought and choice.sought != "A":
        fixed = {key: size for key, size in solid.sizes.items() if key != choice.sought and solid.ratio is None}
        open_solid = Solid(data.sheet, solid.shape, solid.tag, sizes=fixed, ratio=solid.ratio)
        size = data.sheet.variable(property_symbol(choice.sought, solid.tag), MM)
        choice.law = data.sheet.let(property_symbol(name, solid.tag), open_solid.law(name).of(size), ONE)


def size_answers(choice: Choice) -> Answers:
    answers: Answers = {}
    if choice.sought == "profile" or choice.profile:
        return {PROFILE: choice.profile.number if choice.profile else None}
    is_area = choice.table.shape == "any"
    if choice.sought:
        required, adopted = size_headings(choice.sought, is_area)
        answers[required] = choice.adoption.required if choice.adoption else None if choice.hopeless else 0.0
        answers[adopted] = choice.adoption.adopted if choice.adoption else None
    if isinstance(choice.section, Solid):
        for name, size in choice.section.sizes.items():
            answers[BORE if name == BORE.name else size_headings(name, is_area)[1]] = size
    return answers


def note_shortage(data: Data, choice: Choice) -> None:
    if choice.ran_out and not choice.hopeless:
        data.sheet.remarks.append(Remark.NO_PROFILE if choice.pick else Remark.NO_SIZE)


class Weighed(NamedTuple):
    """One of several sections: its area, and that over the least."""

    name: str | None
    area: float
    ratio: float
    is_lightest: bool


def weigh(choices: Iterable[Choice | None]) -> list[Weighed]:
    """Those that have a section, for their comparison."""
    areas = [(choice.table.name, choice.section.get("A")) for choice in choices if choice and choice.section]
    least = min(areas, key=lambda pair: pair[1], default=("", 1.0))
    return [Weighed(*one, float(one[1]) / float(least[1]), one is least) for one in areas]
