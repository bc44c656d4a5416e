"""Faults of words, definitions and tables, planted in small solutions. Each is found, and its mend passes."""

import re
from dataclasses import replace

import pytest

import sopromat
from audit import claims, danger, definitions, glance, laws, tables, tasks
from audit.source import Source
from audit.specimens import check_words
from audit.tally import Tally
from auditing.planting import rules, version
from helpers import CASES, FAULTS, body_of
from sopromat.figures.canvas import Canvas
from sopromat.report.body import Body
from sopromat.report.language import load_language

RUSSIAN = load_language("ru")
UNITS = "kN·m|kN|MPa|cm|mm|m|кН·м|кН|МПа"


def latex(text):
    """From a shorthand: $inline$, $$displayed$$, bare units, and a table's rows between lines of dashes."""

    def table(block):
        head, *rows = (" & ".join(row.split(" ¦ ")) + "\\\\%\n" for row in block[1].strip().split("\n"))
        return "\\begin{longtable}{c}%\n" + head + "\\endhead%\n" + "".join(rows) + "\\end{longtable}"

    text = re.sub(rf"(?<=[\d,]) ({UNITS})\b", r"\\ \\text{\1}", "\n".join(map(str.strip, text.split("\n"))))
    text = re.sub(r"\$(.*?)\$", r"\\(\1\\)", re.sub(r"\$\$(.*?)\$\$", r"\\[ \1 \\]", text))
    text = re.sub(r"---(.*?)---", table, text, flags=re.DOTALL).replace("σ", r"\sigma ").replace("sigma _", "sigma_")
    return text.replace("SOLUTION", "\n\\subsection*{Solution}\n").replace("ANSWER", r"\begin{answer}")


@pytest.fixture
def audited(write):
    def tally_of(text, key=None, file="", figures=None):
        tally, source = Tally(), Source(write(f'kind = "beam"\n{file}'))
        check_words(Body(RUSSIAN, text=latex(text), figures=figures or {}), key or {}, source, tally)
        return tally

    return tally_of


BEAM = {"M_left": [0.0, 8e3, -5e3], "M_right": [8e3, -5e3, 0.0], "x_max": 1.0}
SEGMENTS = r"""SOLUTION
    \textit{Segment 1 ($A$–$C$).}
    \textit{Segment 2 ($C$–$B$).}
    \textit{Segment 3 ($B$–$D$).}
    $M^{+} = 8 kN·m$, $M^{-} = 5 kN·m$, $W = 50 cm^{3}$."""
CHECK = r"""
    \subsubsection*{2. Check}
    $$σ = \frac{M^{-}}{W} = 100 MPa$$ $$σ = 100 MPa < [σ] = 120 MPa$$
    ANSWER"""
PLANTED = {
    "holds, far over the limit": (
        claims.VERDICT, "SOLUTION $$σ = 190 MPa > [σ] = 160 MPa$$ The strength condition is ‹|not ›met."),
    "fails, under the limit": (
        claims.VERDICT, "SOLUTION $$σ = 150 МПа < [σ] = 160 МПа$$ Условие прочности ‹не |›выполнено."),
    "holds, over the file's own tolerance": (
        claims.VERDICT, "SOLUTION $$σ = ‹166|162› MPa > [σ] = 160 MPa$$ So the strength condition is taken as met.",
        {}, '[method]\noverstress = "2 %"'),
    "holds, at the critical force": (
        claims.VERDICT, r"SOLUTION $$F = 41 kN > F_{\text{cr}} = 40 kN$$ The stability condition is ‹|not ›met."),
    "a margin that is an overstress": (
        claims.VERDICT, "SOLUTION $$σ = 163 МПа > [σ] = 160 МПа$$ ‹Недогрузка|Перегрузка› составляет"),
    "an answer's verdict": (
        "the answer's verdict is not the key's", "ANSWER Условие прочности ‹|не ›выполнено.", {"tube.ok": False}),
    "a stretched segment": (
        claims.SENSE, "SOLUTION\n\\textit{Участок 1.}\n$$N_{1} = -11 кН$$ Участок ‹растянут|сжат›."),
    "a compressed point": (
        claims.SENSE,
        "SOLUTION Point 1 is in tension and point 2 in compression: $$σ_{1} = 9 MPa ; σ_{2} = ‹|-›9 MPa$$"),
    "a tensile stress": (
        claims.SENSE, "SOLUTION $$σ_{A} = -6 MPa$$ The largest ‹tensile|compressive› stress is $σ_{A}$."),
    "the fibres that govern": (
        claims.SENSE,
        "SOLUTION $$σ_{t}^{-} = 27 MPa < [σ]_{t} = 30 MPa$$ $$σ_{c}^{+} = 30 MPa < [σ]_{c} = 120 MPa$$ "
        "Наиболее опасно растяжение ‹нижних|верхних› волокон."),
    "a moment at another section": (
        danger.NOT_ITS_OWN, SEGMENTS + " The largest one, $M^{+} = 8 kN·m$, acts at section~$‹B|C›$.", BEAM),
    "an elongation": (claims.SENSE, r"ANSWER $\Delta l = -0.6 mm$ (‹удлинение|укорочение›)."),
    "a stretched bar in a table": (
        claims.SENSE, "SOLUTION\n--- Bar ¦ $N$ ¦ State\n1 ¦ $-4$ ¦ ‹tension|compression› ---"),
    "a size set by another section": (
        danger.OTHER_SECTION, SEGMENTS + " The critical section is at $‹C|B›$." + CHECK, BEAM),
    "a section with another's moment": (
        danger.NOT_ITS_OWN, SEGMENTS + " Опасным является сечение~$‹C|B›$: $M = 5 кН·м$.", BEAM),
    "a section at another place": (
        danger.OTHER_SECTION, "SOLUTION ANSWER The critical section is $‹2|1› m$ from the left end.", BEAM),
    "a section that is not the worst": (
        danger.NOT_THE_WORST,
        r"SOLUTION $$M_{\text{eq}C} = 2 kN·m ; M_{\text{eq}D} = 3 kN·m$$ The critical section is $‹C|D›$."),
    "no critical force": (
        tasks.UNANSWERED, "\\item найти критическую силу.\nSOLUTION ANSWER ‹$[F]|$F_{\\text{кр}}› = 90 кН$."),
    "no diagram": (tasks.UNANSWERED, "\\item draw the diagram of $N$.\nSOLUTION ANSWER It is ‹drawn|in Fig.~2›."),
    "no stress": (
        "the answer does not quote the stress that governs",
        "SOLUTION $$σ = 150 MPa < [σ] = 160 MPa$$ ANSWER ‹|$σ = 150 MPa$. ›The strength condition is met."),
    "an undefined factor": (
        definitions.UNDEFINED,
        r"$A = 2 cm$ SOLUTION ‹|Here $k_{1}$ is the ratio of the sizes.› $$b = k_{1} A = 4 cm$$"),
    "a symbol defined too late": (
        definitions.UNDEFINED, r"SOLUTION ‹|$$a = 2 m$$› $$l = 2 a = 4 m$$ $$a = 2 m$$"),
    "a given that is a coordinate": (
        definitions.SHARED, r"$x_{1} = 2 m$ SOLUTION $0 \le ‹x|s›_{1} \le 2 m$", {}, '[given]\nx1 = "2 m"'),
    "a given that is a reaction": (
        definitions.SHARED, r"$R_{A} = 2 kN$ SOLUTION $$R_{A}‹|'› = 7 kN$$", {}, '[given]\nR_A = "2 kN"'),
    "a size that is a modulus": (
        definitions.SHARED, r"SOLUTION $$W‹|_{z}› = 50 cm^{3}$$ $$W = 40 mm$$", {}, '[section]\nfind = "W"'),
    "a symbol with two meanings": (definitions.TWO_MEANINGS, r"SOLUTION $$S = 5 kN$$ $$S‹|_{z}› = 40 cm^{3}$$"),
    "a function of a size": (
        laws.WRONG_FORM, r"SOLUTION Let $t$ be the size. $$h = 6 t$$ $$A = t h = t \cdot ‹5 t = 5|6 t = 6› t^{2}$$"),
    "a function's last form": (
        laws.WRONG_FORM, r"SOLUTION Let $t$ be the size. $$W = \frac{t (6 t)^{2}}{6} = 6 t^{‹2|3›}$$"),
    "a root": (laws.WRONG_ROOT, r"SOLUTION $$b^{3} + 0.04444 b - 0.02133 = 0$$ Its root is $b = ‹234.7|224.7› mm$."),
    "a verdict under a table": (
        claims.VERDICT,
        "$[σ] = 160 MPa$ SOLUTION\n--- Bar ¦ $σ_{\\text{eq}}, MPa$\n$AB$ ¦ $150$\n$BC$ ¦ $190$ ---\n"
        "The strength condition is met in $‹BC|AB›$."),
    "a middle ordinate": (
        definitions.NOWHERE, r"SOLUTION $M = 30 kN·m$‹|, $M_{2} = 15 kN·m$›. $$J = \frac{30 + 4 \cdot 15}{6} = 15$$"),
    "a number in another unit": (
        definitions.NOWHERE, r"$F = 27 kN$, $a = 40 cm$ SOLUTION $$M = F a = 27 \cdot 10^{3} \cdot ‹4|0.4›$$"),
    "a sum that loses digits": (
        glance.SUM, r"$a = 5.9499 cm$, $b = 5.43 cm$ SOLUTION $$c = a - b = ‹5.95|5.9499› - 5.43 = 0.5199 cm$$"),
    "a bound of zero": (glance.EMPTY_BOUND, r"SOLUTION $$A \ge ‹0|2 cm^{2}›$$"),
    "an equivalent moment": (
        tables.WRONG_CELL,
        "SOLUTION\n--- At ¦ $M_{z}$ ¦ $M_{y}$ ¦ $T$ ¦ $M_{\\text{eq}}$\nB ¦ $3$ ¦ $4$ ¦ $12$ ¦ $‹13|11.53›$ ---",
        {}, "[method]\ntheory = 4"),
    "a cell under a printed formula": (
        tables.WRONG_CELL, "$A = 2 cm^{2}$ SOLUTION $$σ_{i} = \\frac{N_{i}}{A}$$\n"
        "--- No. ¦ $N_{i}, kN$ ¦ $σ_{i}, MPa$\n1 ¦ $10$ ¦ $50$\n2 ¦ $-3$ ¦ $‹|-›15$ ---"),
    "a cell under a formula of its own": (
        tables.WRONG_CELL, "SOLUTION\n--- No. ¦ $A_{i}$ ¦ $y_{i}$ ¦ $A_{i} y_{i}$\n1 ¦ $6$ ¦ $4$ ¦ $‹26|24›$ ---"),
    "a total": (tables.WRONG_TOTAL, "SOLUTION\n--- No. ¦ $A_{i}$\n1 ¦ $6$\n2 ¦ $7$\nTotal ¦ $‹14|13›$ ---"),
    "a cell that the text names": (
        tables.OTHER_VALUE, "SOLUTION $$N_{2} = 7 kN$$\n--- No. ¦ $N, kN$\n2 ¦ $‹8|7›$ ---"),
}  # fmt: skip


@pytest.mark.parametrize("planted", PLANTED.values(), ids=PLANTED)
def test_a_planted_fault_is_found_and_its_mend_passes(planted, audited):
    rule, text, *rest = planted
    assert rule in rules(audited(version(text, False), *rest))
    assert audited(version(text, True), *rest).faults == []


def test_a_figure_defines_a_symbol_and_gives_a_number(audited):
    text = "SOLUTION \\includegraphics{figures/one.pdf} $$A = 2 h_{1} = 2 \\cdot 3.5 = 7 cm$$"
    canvas = Canvas(RUSSIAN.notation(4))
    assert rules(audited(text, figures={"one": canvas})) == {definitions.UNDEFINED, definitions.NOWHERE}
    canvas.label("h_{1} = 35", (0, 0))
    assert audited(text, figures={"one": canvas.finish()}).faults == []


def test_what_cannot_be_read_is_counted(audited):
    counts = audited("\\item paint the beam.\nSOLUTION The strength condition is met. ANSWER").counts
    assert counts["tasks not read"] == counts["verdicts with no comparison beside them"] == 1


def spoilt_ones(path, language, pattern, spoil):
    """Each place of a real solution that `pattern` finds, and whether the audit minds when it alone is spoilt."""
    body, source, key = body_of(path, language=language), Source(path), sopromat.solve(sopromat.load(path)).answers
    for place in [None, *re.finditer(pattern, body.text, re.MULTILINE)]:
        text = body.text[: place.start()] + spoil(place[0]) + body.text[place.end() :] if place else body.text
        tally = Tally()
        check_words(replace(body, text=text), key, source, tally)
        if place:
            yield body.text[place.start() - 30 : place.end()], bool(tally.faults)
        else:
            assert tally.faults == []


OPPOSITES = {
    "растянут.": "сжат.", "сжат.": "растянут.", " выполнено": " не выполнено", "(удлинение": "(укорочение",
    "is met": "is not met", "tension in the top": "tension in the bottom",
}  # fmt: skip


@pytest.mark.parametrize(
    ("path", "language"),
    [(CASES / "axial-design.toml", "ru"), (FAULTS / "beam-cast-iron-tee.toml", "en")],
    ids=["bar", "beam"],
)
def test_each_verdict_of_a_real_solution_is_found_when_it_is_turned_round(path, language):
    tried = list(spoilt_ones(path, language, "|".join(map(re.escape, OPPOSITES)), OPPOSITES.get))
    assert len(tried) > 4
    assert [place for place, is_found in tried if not is_found] == []
