"""The section that is called dangerous is the one whose moments give the stress that governs."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from audit.agreement import Key, floats
from audit.claims import comparison
from audit.expressions import PROMISE, Number, Operation
from audit.passages import FORMULA, Cell, Passage
from audit.spelling import index_of, letter_of
from audit.statements import equal_groups, name_of, names_in, result_of, values_of
from audit.tally import Tally
from audit.vocabulary import says

OTHER_SECTION = "the dangerous section is not the one whose values are used"
NOT_ITS_OWN = "the dangerous section is given another's moment"
NOT_THE_WORST = "the dangerous section is not the worst of those compared"
_COMPARED = re.compile(r"M_(?:экв|eq|пр|red)([A-Z]+)")
_MOMENT = (1, 1, 0, 0)
_ORDINATE = re.compile(r"(?:(.*)\.)?(?:M[yz]?|T)_(left|right)")


def check_danger(text: Sequence[Passage], key: Key, tally: Tally) -> None:
    moments = _moments_by_section(text, key)
    dangerous: list[float] = []
    placed: list[tuple[float, float]] = []
    is_named = False
    for at, passage in enumerate(text):
        if passage.part == "task":
            continue
        for section, number in _placed_moments(passage):
            if isinstance(section, Number):
                placed.append((section.si, number.si))
            elif section in moments:
                tally.check("dangerous sections", _is_among(number, moments[section]), NOT_ITS_OWN, passage.quoted)
        if passage.sort == "sentence" and says("dangerous", passage.words) and not says("supposing", passage.words):
            sections = [name for name in _sections(passage) if name in moments]
            stated = [
                number for one in passage.statements for name, number in values_of(one) if _is_moment(name, number)
            ]
            own = [value for name in sections for value in moments[name]]
            own += [moment for x, moment in placed for place in _places(passage) if _is_among(place, [x])]
            for number in stated if sections else ():
                tally.check("dangerous sections", _is_among(number, own), NOT_ITS_OWN, passage.quoted)
            # A section inside a segment has no name: its moments are those that the sentence gives.
            dangerous += own or [number.si for number in stated]
            is_named |= bool(own or stated)
            _check_place(passage, key, tally)
            _check_choice(sections, [one for one in text[:at] if one.step == passage.step], passage, tally)
            if passage.part == "solution" and not (own or stated):
                tally.counts["dangerous sections with no name and no moment"] += 1
        elif passage.sort == "table":
            marked = [row for row in passage.rows[passage.head_rows :] if any(says("marked", one.words) for one in row)]
            dangerous += [value for row in marked for name in _row_names(row) for value in moments.get(name, ())]
            is_named |= bool(marked)
        ends_step = at + 1 == len(text) or text[at + 1].step != passage.step
        if is_named and passage.part == "solution" and ends_step:
            for name, number in _governing_moments(text[: at + 1]):
                detail = f"{name} = {number.digits} in step {passage.step}"
                tally.check("dangerous sections", _is_among(number, dangerous), OTHER_SECTION, detail)


def _check_choice(sections: Sequence[str], step: Sequence[Passage], claim: Passage, tally: Tally) -> None:
    """Of the sections that a step compares by an equivalent or a reduced moment, the dangerous one has the largest."""
    values = (value for one in step for statement in one.statements for value in values_of(statement))
    compared = {found[1]: number.si for name, number in values if (found := _COMPARED.fullmatch(name))}
    if own := [compared[name] for name in sections if name in compared]:
        tally.check(
            "dangerous sections", max(own) >= max(compared.values()) * (1 - PROMISE), NOT_THE_WORST, claim.quoted
        )


def _check_place(claim: Passage, key: Key, tally: Tally) -> None:
    """The key's x_max is that of the largest moment, which a brittle beam's other dangerous section does not have."""
    places = floats([entry for name, entry in key.items() if name.split(".")[-1] == "x_max"])
    for place in _places(claim) if places and not any(name.endswith("sigma_tension") for name in key) else ():
        tally.check("dangerous sections", _is_among(place, places), OTHER_SECTION, claim.quoted)


def _places(passage: Passage) -> Iterator[Number]:
    for at, statement in enumerate(passage.statements):
        if says("from the left", passage.words_after(at)) and (place := result_of(statement.members)):
            yield place


def _placed_moments(passage: Passage) -> Iterator[tuple[str | Number, Number]]:
    """«M⁺ = 5 kN·m acts at section C», or at a distance from the left end."""
    for at, (statement, after) in enumerate(pairwise(passage.statements if passage.sort == "sentence" else ())):
        for name, number in values_of(statement):
            if _is_moment(name, number) and says("acts at", passage.words_after(at)):
                yield result_of(after.members) or name_of(after.members[0]), number


def _sections(passage: Passage) -> Iterator[str]:
    before = passage.words.split(FORMULA)
    for at, statement in enumerate(passage.statements):
        if not statement.relations and says("section", before[at]):
            yield name_of(statement.members[0])


def _is_moment(name: str, number: Number) -> bool:
    return letter_of(name) in ("M", "T") and number.unit.powers == _MOMENT


def _is_among(number: Number, values: Sequence[float]) -> bool:
    return any(number._replace(digits=abs(number.digits)).allows(abs(value), 3) for value in values)


def _governing_moments(text: Sequence[Passage]) -> Iterator[tuple[str, Number]]:
    """Those in the formula of the last step's normal stress that is nearest to its limit, or furthest over it."""
    stated = [one for passage in text for one in passage.statements]
    own = [one for passage in text if passage.step == text[-1].step for one in passage.statements]
    compared = [(found, at) for at, found in enumerate(map(comparison, own)) if found and found.name.startswith("σ")]
    if not compared:
        return
    worst, at = max(compared, key=lambda one: one[0].share)
    stated = stated[: len(stated) - len(own) + at + 1]
    waiting, seen = [worst.name], {worst.name}
    while waiting:
        name = waiting.pop()
        lines = [equal_groups(one)[0] for one in stated if name_of(one.members[0]) == name]
        if letter_of(name) in ("M", "T"):
            values = [number for line in lines if (number := result_of(line)) and number.digits]
            yield from ((name, number) for number in values[-1:])
        elif letter_of(name) in ("σ", "τ"):
            formulas = [used for line in lines if (used := names_in(*line[1:2]))]
            waiting += sorted(formulas[-1] - seen) if formulas else []
            seen |= set(waiting)


def _moments_by_section(text: Sequence[Passage], key: Key) -> dict[str, list[float]]:
    """The key's ordinates at each named point, and the moments that the page lists under a section's name."""
    found: dict[str, list[float]] = defaultdict(list)
    segments = [ends for one in text if one.sort == "lead" and len(ends := _ends(one)) == 2]
    for name, entry in key.items():
        if ordinate := _ORDINATE.fullmatch(name):
            side = int(ordinate[2] == "right")
            if isinstance(entry, list):
                for ends, value in zip(segments, floats(entry), strict=False):
                    found[ends[side]].append(value)
            elif len(nodes := re.findall(r"[^\W\d_]\d*", (ordinate[1] or "").split(".")[-1])) == 2:
                found[nodes[side]] += floats(entry)
    for passage in text:
        for name, number in (value for one in passage.statements for value in values_of(one)):
            if _is_moment(name, number) and (section := re.search(r"[A-Z]+\d*$", index_of(name))):
                found[section[0]].append(number.si)
        for row in passage.rows[passage.head_rows :]:
            values = [own for cell in row for one in cell.statements if (own := result_of(one.members))]
            for name in _row_names(row):
                found[name] += [float(number.digits) * scale for number in values for scale in (1, 1e3)]
    _add_combined(text, found)
    return found


def _add_combined(text: Sequence[Passage], found: dict[str, list[float]]) -> None:
    """A moment that is worked out from one section's moments alone is that section's too."""
    latest: dict[str, Number] = {}
    for statement in (one for passage in text for one in passage.statements):
        for name, number in values_of(statement):
            formula = statement.members[1]
            parts = [latest[one] for one in names_in(formula) if one in latest and latest[one].digits]
            if _is_moment(name, number):
                for own in (
                    found.values() if parts and isinstance(formula, Operation) and "sqrt" in statement.text else ()
                ):
                    own += [number.si] * all(_is_among(part, own) for part in parts)
                latest[name] = number


def _ends(lead: Passage) -> list[str]:
    """The A and C of «Участок 1 (A–C)»."""
    return [name_of(one.members[0]) for one in lead.statements] if says("segment", lead.words) else []


def _row_names(row: Sequence[Cell]) -> list[str]:
    return [name for cell in row[:2] for one in cell.statements[:1] if (name := name_of(one.members[0]))]
