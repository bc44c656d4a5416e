"""The words agree with the numbers beside them: holds or fails, stretched or compressed, longer or shorter."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from audit.agreement import Key
from audit.cells import rows_of
from audit.expressions import Number
from audit.parser import Statement
from audit.passages import Passage
from audit.spelling import index_of, letter_of
from audit.statements import equal_groups, name_of, names_in, result_of, values_of
from audit.tally import Tally
from audit.units import PERCENT
from audit.vocabulary import says

VERDICT = "a verdict disagrees with its numbers"
SENSE = "stretched or compressed disagrees with the sign"
_FIBRE_STRESS = re.compile(r"σ_(?P<side>[tcрс])(?:\^(?P<sign>[-+]))?(?!\S)")
# Printed numbers that are this close may lie either way.
_ROUNDING = 2e-3
_LENGTH = (0, 1, 0, 0)


class Comparison(NamedTuple):
    """A quantity beside its limit. `share` is their ratio; a `strict` limit, such as F_cr, tolerates nothing."""

    name: str
    share: float
    strict: bool
    value: Number
    row: str = ""


def comparison(statement: Statement) -> Comparison | None:
    groups = equal_groups(statement)
    name, value = name_of(groups[0][0]), result_of(groups[0])
    last = name_of(groups[-1][-1] if len(groups) == 1 else groups[-1][0])
    strict = last in ("F_cr", "F_кр")
    if value is None or not name or name.startswith("[") or not (last.startswith("[") or strict):
        return None
    limit = result_of(groups[-1])
    return Comparison(name, abs(value.si / limit.si), strict, value) if limit and limit.digits else None


def check_verdicts(text: Sequence[Passage], key: Key, tolerance: float, tally: Tally) -> None:
    """A verdict is on the comparisons since the verdict before it, in its own step. The answer's is the key's."""
    compared: list[Comparison] = []
    step, is_judged = 0, False
    limit = next((number for name in ("[σ]", "[σ]_р", "[σ]_t") for number in _values(text, name)), None)
    for passage in (one for one in text if one.part == "solution"):
        fresh = [one for one in map(comparison, passage.statements) if one]
        fresh += _tabled(passage, limit) if limit and passage.sort == "table" else []
        if passage.step != step or (fresh and is_judged):
            compared, step, is_judged = [], passage.step, False
        compared += fresh
        if passage.sort == "sentence" and (said := _verdict(passage)) is not None:
            is_judged = True
            excesses = [one.share - 1 - (0 if one.strict else tolerance) for one in _meant(compared, passage)]
            excesses = excesses or [share - tolerance for share in _overstresses(passage)]
            if not excesses:
                tally.counts["verdicts with no comparison beside them"] += 1
                continue
            excess = max(excesses)
            holds = abs(excess) < _ROUNDING or said == (excess < 0)
            tally.check("verdicts", holds, VERDICT, passage.quoted)
        if passage.sort == "sentence" and (meant := _meant(compared, passage)) and not says("supposing", passage.words):
            is_under, is_over = (bool(says(word, passage.words)) for word in ("margin", "overstress"))
            if is_under != is_over:
                holds = any(one.share >= 1 if is_over else one.share <= 1 for one in meant)
                tally.check("verdicts", holds, VERDICT, passage.quoted)
    answered = [said for one in text if one.part == "answer" and (said := _verdict(one)) is not None]
    oks = [entry for name, entry in key.items() if name.split(".")[-1] == "ok" and entry is not None]
    if answered and oks:
        tally.check("verdicts", all(answered) == all(oks), "the answer's verdict is not the key's", f"ok is {oks}")
    elif oks:
        tally.counts["answers with no verdict"] += 1


def _tabled(table: Passage, limit: Number) -> Iterator[Comparison]:
    """Each bar's largest equivalent stress."""
    for row in rows_of(table):
        if stresses := [number for name, number in row.named.items() if re.match("σ_(экв|eq)", name)]:
            yield Comparison("σ", max(stresses).si / limit.si, False, max(stresses), row.label)


def _meant(compared: Sequence[Comparison], sentence: Passage) -> list[Comparison]:
    """A sentence under a table may speak of some of its rows, or of a shear stress."""
    named = {one.text for one in sentence.statements} & {one.row for one in compared}
    is_shear = says("shear", sentence.words)
    return [one for one in compared if not one.row or (not is_shear and (not named or one.row in named))]


def _overstresses(passage: Passage) -> list[float]:
    numbers = [result_of(one.members) for one in passage.statements if says("overstress", passage.words)]
    return [number.si for number in numbers if number and number.unit == PERCENT]


def _verdict(passage: Passage) -> bool | None:
    if says("supposing", passage.words):
        return None
    return False if says("fails", passage.words) else True if says("holds", passage.words) else None


def check_senses(text: Sequence[Passage], tally: Tally) -> None:
    for at, passage in enumerate(text):
        for words, values in _senses(text, at) if passage.part != "task" else ():
            is_stretched = bool(says("stretched", words) or says("longer", words))
            is_compressed = bool(says("compressed", words) or says("shorter", words))
            if not (is_stretched or is_compressed) or says("convention", words) or says("supposing", words):
                continue
            signs = {one.digits > 0 for one in values if one.digits}
            if not values:
                tally.counts["senses with no number beside them"] += 1
            else:
                said = {sign for sign, is_said in ((True, is_stretched), (False, is_compressed)) if is_said}
                tally.check("senses", signs == said, SENSE, words if passage.sort == "table" else passage.quoted)


def check_fibres(text: Sequence[Passage], tally: Tally) -> None:
    """Fibres that a sentence names are those of the line that it opens, or else of the worst line of its step."""
    for at, passage in enumerate(text):
        if not (said := says("fibres", passage.words)):
            continue
        before = [one for one in text[: at + 1] if one.step == passage.step]
        near = (
            text[at + 1 : at + 2] if passage.words.endswith(":") else [passage] if passage.part == "answer" else before
        )
        lines = [fibre for one in near for statement in one.statements if (fibre := _fibre(statement))]
        if lines:
            meant = bool(says("stretched", said[0])), bool(says("top", said[0]))
            worst = max(size for size, _ in lines)
            holds = any(fibre in (meant, (meant[0], None)) and size >= worst * (1 - _ROUNDING) for size, fibre in lines)
            tally.check("senses", holds, SENSE, passage.quoted)
        else:
            tally.counts["senses with no number beside them"] += 1


def _fibre(statement: Statement) -> tuple[float, tuple[bool, bool | None]] | None:
    """How much a line asks, whether its fibres are stretched, and whether they are the top ones, if it says.

    σ_t⁺ is tension under a sagging moment, and so is a bound on the size that has M⁺ and [σ]_t.
    """
    names = " ".join(sorted(names_in(*statement.members)))
    compared = comparison(statement)
    if statement.relations[:1] == ["ge"] and (found := re.search(r"M\^(?P<sign>[-+]).*\[σ\]_(?P<side>.)", names)):
        size = max((number.si for _, number in values_of(statement)), default=0.0)
    elif (found := _FIBRE_STRESS.search(names)) and (compared or not statement.relations):
        size = compared.share if compared else 0.0
    else:
        return None
    is_stretched = found["side"] in "tр"
    return size, (is_stretched, is_stretched == (found["sign"] == "-") if found["sign"] else None)


def _senses(text: Sequence[Passage], at: int) -> Iterator[tuple[str, list[Number]]]:
    """Each clause that may speak of a sense, with the signed values that it is about."""
    passage = text[at]
    if passage.sort == "table":
        yield from _senses_in_table(passage)
    if passage.sort != "sentence":
        return
    for index, statement in enumerate(passage.statements):
        if says("longer", after := passage.words_after(index)) or says("shorter", after):
            yield after, [number for _, number in values_of(statement)]
    step = [one for one in text if one.step == passage.step]
    if says("point", passage.words):
        for clause in re.split(r"[,;:]| and | и ", passage.words):
            if point := says("point", clause):
                yield clause, _values(step, f"σ_{point[point.lastindex or 0]}")[-1:]
        return
    stresses = [name for one in passage.statements if letter_of(name := name_of(one.members[0])) == "σ"]
    if len(stresses) == 1:
        # σ_t and σ_c are magnitudes, and their index says which.
        side = index_of(stresses[0])
        values = _values(text[: at + 1], stresses[0], passage.statements)[-1:]
        flip = -1 if side in ("c", "с") else 1
        yield passage.words, [one._replace(digits=one.digits * flip) for one in values]
    elif not stresses:
        start = max(index for index in range(at + 1) if text[index].sort in ("lead", "heading") or not index)
        near = [value for one in text[start : at + 1] for own in one.statements for value in values_of(own)]
        if text[start].sort == "lead":
            # The author may have a length that is named N.
            yield passage.words, [one for name, one in near if letter_of(name) == "N" and one.unit.powers != _LENGTH]


def _senses_in_table(table: Passage) -> Iterator[tuple[str, list[Number]]]:
    heads = [name_of(cell.statements[0].members[0]) if cell.statements else "" for cell in table.rows[0]]
    for row in table.rows[table.head_rows :]:
        forces = [cell for name, cell in zip(heads, row, strict=False) if letter_of(name) == "N"]
        values = [number for cell in forces for one in cell.statements if (number := result_of(one.members))]
        yield from ((cell.words, values) for cell in row)


def _values(text: Sequence[Passage], name: str, like: Sequence[Statement] = ()) -> list[Number]:
    """Those of the symbol itself, and not of its magnitude. σ(0) is not σ(a): a head spelt as in `like` comes first."""
    signed = [one for passage in text for one in passage.statements if not one.text.startswith(r"\left|")]
    heads = {one.text.partition("=")[0].strip() for one in like}
    found = [(one, number) for one in signed for own, number in values_of(one) if own == name]
    alike = [number for one, number in found if one.text.partition("=")[0].strip() in heads]
    return alike or [number for _, number in found]
