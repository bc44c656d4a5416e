"""The answer answers every task that the solution lists, and quotes the stress that governs."""

import re
from collections.abc import Sequence

from audit.claims import comparison
from audit.passages import Passage
from audit.statements import name_of, names_in, values_of
from audit.tally import Tally
from audit.vocabulary import says

UNANSWERED = "a task has no answer"
_FIGURE = r"рис\.|fig\.|figs\.|табл|table"
_NO_SIZE = r"нельзя|не определя|любо\w+ размер|no size|no section|cannot be|any size|not determine|does not fix"
_PROFILE = r"двутавр|швеллер|уголок|i-beam|channel|angle \d"
# What a task asks for, in Russian and in English, and what answers it: a word, or a symbol that has a value.
_TASKS = (
    (r"реакци|момент\w* в заделк|reaction", r"\b[RMH]_\S*=|равны нулю|are zero"),
    (r"неизвестный момент|unknown torque", r"\b[MT]\S*="),
    (r"силы, действующие на вал|forces on the shaft", rf"\b[FS]\S*=|{_FIGURE}"),
    (r"вид нагружения|how each member is loaded", r"изгиб|кручени|растяжени|сжати|bending|torsion|tension|compression"),
    (r"опасн\w+ сечени|critical section", r"опасн|critical"),
    (r"опасные точки|critical points", r"σ\S*=|точк|point"),
    (r"подобрать|определить диаметр|\bsize\b|find the diameter", rf"≈size|{_PROFILE}|{_NO_SIZE}"),
    (r"момент сопротивления|section modulus", r"\bW\S*="),
    (r"касательным напряжениям|check the shear", rf"τ\S*=|{_NO_SIZE}"),
    (r"провери|\bcheck\b", rf"≈verdict|{_NO_SIZE}"),
    (r"найти[^;]* напряжени|find the[^;]* stress", rf"[στ]\S*=|{_NO_SIZE}"),
    (r"сравнить|compare", rf"наименьш|меньше|лёгк|легч|эконом|выгодн|lightest|least|smallest|{_NO_SIZE}"),
    (r"изменение длины|change in length", rf"Δl\S*=|{_NO_SIZE}"),
    (r"угл\w+ закручивания|angles? of twist", rf"φ\S*=|{_NO_SIZE}"),
    (r"прогиб|deflection|перемещение (точки|узла)|displacement of", rf"\b(EI\S*)?[vyΔδf]\S*=|{_NO_SIZE}"),
    (r"угол поворота|\bslope", rf"θ\S*=|{_NO_SIZE}"),
    (r"центра тяжести|the centroid\b", r"\b[zy]_C\S*="),
    (r"моменты инерции|moments of inertia", r"\bI_\S*="),
    (r"радиусы инерции|radii of gyration", r"\bi_\S*="),
    (r"нейтральн|neutral", rf"нейтральн|neutral|{_NO_SIZE}"),
    (r"допускаемую силу|allowable load", rf"\[[FPN]\]\S*=|{_NO_SIZE}"),
    (r"критическую силу|critical load", rf"_(кр|cr)\S*=|{_NO_SIZE}"),
    (r"коэффициент запаса|factor of safety", rf"\bn\S*=|{_NO_SIZE}"),
    (r"динамическ\w+ коэффициент|коэффициент динамичности|(dynamic|impact) factor", rf"\b[kK]\S*=|{_NO_SIZE}"),
    (r"планк|batten", rf"планк|batten|{_NO_SIZE}"),
    (r"ядр[оа]|\bkern\b", rf"(ядр|kern).*({_FIGURE}|=)|{_NO_SIZE}"),
)
_DIAGRAM = r"эпюр|diagram|distribution"


def check_tasks(text: Sequence[Passage], tally: Tally) -> None:
    answer = [one for one in text if one.part == "answer"]
    said = _as_words(answer)
    for task in (one for one in text if one.part == "task" and one.sort == "item"):
        wanted = [reply for asked, reply in _TASKS if re.search(asked, task.words, re.IGNORECASE)]
        if re.search(_DIAGRAM, task.words, re.IGNORECASE):
            # A diagram is answered by its figure, or by its key values.
            drawn = [name.partition("_")[0] for one in task.statements for name in names_in(*one.members)]
            values = "".join(rf"(?=.*\b{re.escape(letter)}\S*=)" for letter in drawn) or r"\b[Mσ]\S*="
            wanted.append(rf"{_FIGURE}|{values}|{_NO_SIZE}")
        if not wanted:
            tally.counts["tasks not read"] += 1
        else:
            holds = all(re.search(reply, said) for reply in wanted)
            tally.check("tasks", holds, UNANSWERED, task.quoted)
    _check_stress_quoted(text, answer, tally)


def _as_words(answer: Sequence[Passage]) -> str:
    """Lower-case words, with `R_A=` for a symbol that has a value, `≈size` for a size, `≈verdict` for a verdict."""
    words = []
    for passage in answer:
        words.append(passage.words.lower())
        words += ["≈verdict"] * bool(says("holds", passage.words) or says("fails", passage.words))
        for statement in (one for one in passage.statements if one.relations):
            words += [f"{name}=" for name in names_in(statement.members[0])]
            is_size = any(number.unit.powers in ((0, 1, 0, 0), (0, 2, 0, 0)) for _, number in values_of(statement))
            words += ["≈size"] * (is_size and name_of(statement.members[0])[:1] not in ("Δ", "v", "u", "δ"))
    return " ".join(words)


def _check_stress_quoted(text: Sequence[Passage], answer: Sequence[Passage], tally: Tally) -> None:
    compared = [found for one in text if one.part == "solution" for found in map(comparison, one.statements) if found]
    stresses = [abs(one.value.si) for one in compared if one.name[:1] in "στ"]
    if stresses and any(says("holds", one.words) for one in answer):
        quoted = [number for one in answer for own in one.statements for _, number in values_of(own)]
        holds = any(number._replace(digits=abs(number.digits)).allows(one, 3) for number in quoted for one in stresses)
        tally.check("tasks", holds, "the answer does not quote the stress that governs", answer[-1].quoted)
