"""The few words that the audit knows, in Russian and in English."""

import re
from functools import cache

WORDS = {
    "solution": (r"^решение$", r"^solution$"),
    "holds": (
        r"услови\w+ [^.:;]*(?<!не )(?<!не\xa0)\b(выполнен[оы]|выполненным|выполняется$)|прочность обеспечена",
        r"conditions? [^.:;]*\b((is|are) (taken as )?met|holds?)\b",
    ),
    "fails": (
        r"не выполнен|не выполняется|(выполнить|обеспечить) нельзя|не обеспечен|не подходит|теряет устойчивость"
        r"|применять нельзя",
        r"\b(not|cannot be) met\b|\bfails?\b|\bwill not do\b|\bis rejected\b|\bbuckles\b|\bno \w+ (is adequate|can)"
        r"|\bmust not be used\b",
    ),
    # A sentence that says when a condition is met judges nothing.
    "supposing": (
        r"\b(если|пока|то сечение|то, где|при котор\w+|при любом|ни при)\b",
        r"\b(which section|must|to fail|if|until|at which|for which|for any)\b",
    ),
    "shear": (r"касательн|при кручении|на кручение", r"\bshear\b|torsional"),
    "margin": (r"недогрузк", r"\bmargin\b"),
    "overstress": (r"перегрузк|превышает допускаемое", r"\boverstress|exceeds the allowable"),
    "stretched": (
        r"\bрастянут[аоы]?\b|\bрастягивающее\b|(^|нагружения\W+|испытывает |части [^.)]*)растяжение",
        r"\bin tension\b|in part, tension|\btensile stress\b|^tension",
    ),
    "compressed": (
        r"\bсжат[аоы]?\b|\bсжимающее\b|(^|нагружения\W+|испытывает |части [^.)]*)сжатие",
        r"\bin compression\b|in part, compression|\bcompressive stress\b|^compression",
    ),
    "longer": (r"^\W*\(удлинение", r"^\W*\((an )?(elongation|extension|lengthening)"),
    "shorter": (r"^\W*\(укорочение", r"^\W*\((a )?(shortening|contraction)"),
    "convention": (r"положительн|отрицательн|знак", r"\bpositive|\bnegative|\bsign"),
    "point": (r"\bточк[аеи] (\d)", r"\bpoint (\d)"),
    "dangerous": (
        r"\bопасн(о|ое|ым|ее|ы|ые|ыми)\b[^.:;§]*сечени|сечени[ея][^.:;]*\bопасн(о|ое|ее)\b|равноопасн",
        r"(?<!at the )\b(critical|dangerous) (sections?|one)( is\b| are\b|:)"
        r"|section [^.:;]*\bis (the )?(more )?critical"
        r"|equal moments|strength is governed by",
    ),
    "section": (r"(сечени[еяи]|точки|левее|правее|(слева|справа) от) $", r"\b(sections?|is|at|(left|right) of) $"),
    "acts at": (r"^,? (действует[^;,]*|в сечении[^;,]*)$", r"^,? (acts|at) [^;,]*$"),
    "fibres": (r"(растяжение|сжатие) (верхних|нижних) волокон", r"(tension|compression) in the (top|bottom) fibres"),
    "top": (r"верхн", r"\btop\b"),
    "segment": (r"^участок", r"^segment"),
    "from the left": (r"^ от левого конца", r"^ from the left end"),
    "marked": (r"опасн", r"critical"),
    "total": (r"^(итого|сумма|всего|всё сечение|Σ)", r"^(total|sum|whole section|Σ)"),
}


@cache
def _pattern(meaning: str) -> re.Pattern[str]:
    return re.compile("|".join(WORDS[meaning]), re.IGNORECASE)


def says(meaning: str, words: str) -> re.Match[str] | None:
    return _pattern(meaning).search(words)
