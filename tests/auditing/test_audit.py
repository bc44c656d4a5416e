"""The audit can fail, and on a seeded sample it does not."""

import io
import random
import re
from dataclasses import replace
from itertools import product

import pypdf
import pytest

from audit.__main__ import main
from audit.agreement import check_answer, wording
from audit.arithmetic import Reading
from audit.awkward import GENERATORS, RARER
from audit.figures import check_figure
from audit.pages import check_pages
from audit.sample import LANGUAGES, PROBLEMS, codes_by_scheme, generated, shipped_files
from audit.specimens import Specimen, check_solution, examine
from audit.tally import Tally
from auditing.planting import rules, version
from helpers import CASES, EXPECTED, body_of
from sopromat.figures.canvas import Canvas, Text
from sopromat.figures.lettering import letter
from sopromat.figures.parts import sign
from sopromat.figures.placement import Box
from sopromat.report.body import Body
from sopromat.report.documents import documents, typeset
from sopromat.report.language import load_language

NUMBERS = "the numbers do not give the result"
SYMBOLS = "the symbols do not give the result"
CONVERSION = "a wrong conversion"
ANSWER = "the answer is not the key's"
RUSSIAN = load_language("ru")


def faults_in(*lines, answer="", key=None):
    text = "\n".join(rf"\[ {line} \]" for line in lines) + rf"\begin{{answer}}\({answer}\)\end{{answer}}"
    reading = Reading(Tally()).read(text)
    check_answer(reading, key or {})
    return rules(reading.tally)


PLANTED = {
    "a wrong digit": (NUMBERS, r"R = 25 \cdot 1{,}5 - 12 = ‹25{,}8|25{,}5›\ \text{кН}"),
    "a round result": (NUMBERS, r"R = 12{,}3 + 8 = ‹20|20{,}3›\ \text{кН}"),
    "a lost bracket": (NUMBERS, r"M = 10 \cdot ‹2 + 3|(2 + 3)› = 50\ \text{кН·м}"),
    "a lost bracket under a power": (NUMBERS, r"I = 2 \cdot ‹3 - 5|(3 - 5)›^{2} = 8\ \text{cm}^{4}"),
    "a wrong power of ten": (
        NUMBERS,
        r"\frac{27 \cdot 10^{3}}{180 \cdot 10^{6}} = 1.5 \cdot 10^{‹-3|-4›}\ \text{m}^{2}",
    ),
    "a wrong sign": (NUMBERS, r"N = 19 - 30 = ‹|-›11\ \text{кН}"),
    "a sum that is not zero": (NUMBERS, r"\sum Y = 32 + 6 - ‹38{,}01|38› = 0"),
    "a sum that is not nearly zero": (NUMBERS, r"\sum Y = 32 + 6 - ‹38{,}2|38{,}01› \approx 0"),
    "radians for degrees": (NUMBERS, r"\psi = \operatorname{arctg} \frac{55}{33} = ‹1{,}03|59{,}04›^{\circ}"),
    "a share for per cent": (NUMBERS, r"\frac{160 - 146}{160} \cdot 100\,\% = ‹0{,}0875|8{,}75›\,\%"),
    "a wrong unit": (CONVERSION, r"M = 600\ \text{Н·м} = 0{,}6\ \text{‹кН|кН·м›}"),
    "a false <": ("a false inequality", r"\sigma = 163\ \text{МПа} ‹<|>› [\sigma ] = 160\ \text{МПа}"),
    "a < between equals": ("a false inequality", r"\sigma = 160\ \text{МПа} ‹<|\le› 160\ \text{МПа}"),
    "a false ≥": ("a false inequality", r"d = 6\ \text{cm} \ge ‹61|59›\ \text{mm}"),
    "plus minus": ("two signs", r"u = 5 + ‹-3|(-3)› = 2\ \text{мм}"),
    "a factor of one": ("a factor of 1", r"M = ‹1 \cdot |›F a"),
    "an unknown command": ("not read", r"x = ‹\binom|\frac›{4}{2} = 2"),
    "an unclosed bracket": ("not read", r"x = 2 \cdot (3 + 1‹|)› = 8"),
    "a wrong term in the second row": (NUMBERS, r"x = 1 + 2 +{} \\ {}+ ‹4|3› = 6"),
    "a wrong term in the second block": (NUMBERS, r"x = 1 + 2 \] \[ {}- ‹4|3› = 0"),
    "a sign that changes at a break": ("a broken row repeats another sign", r"x = 5 ‹-|+›{} \\ {}+ 3 = 8"),
    "numbers that are not the formula's": (SYMBOLS, r"a = ‹2|3›\ \text{м} ;\quad l = 2 a = 2 \cdot 3 = 6\ \text{м}"),
    "a wrong function": ("the numbers are not the formula's", r"F = 5\ \text{кН} ;\quad M = -F x = ‹|-›5 x"),
    "a false equation": (
        "an equation does not hold for its roots",
        r"F = 5\ \text{кН} ;\quad F ‹+|-› N = 0 ;\quad N = F = 5\ \text{кН}",
    ),
}


@pytest.mark.parametrize(("rule", "line"), PLANTED.values(), ids=PLANTED)
def test_a_planted_fault_is_found_and_its_mend_passes(rule, line):
    assert rule in faults_in(version(line, False))
    assert faults_in(version(line, True)) == set()


# In our notation. Where a book's slip is in its answer, the key holds the value that its own working gives.
SLIPS = {
    "practicum, torsion: the answer's angle": (
        ANSWER, [], r"\varphi = ‹-0{,}153|-0{,}0966›^{\circ}", {"phi_total": -0.00168623}),
    "practicum, shaft: the answer's diameter": (
        ANSWER, [], r"d = ‹67{,}3|67{,}5›\ \text{мм}", {"d_required": 0.067455, "d": 0.07}),
    "practicum, shaft: the radial force": (
        SYMBOLS, [r"F = 4{,}712\ \text{кН} ;\quad F_{t} = 9{,}947\ \text{кН}",
                  r"F_{r} = 0{,}364 ‹F|F_{t}› = 0{,}364 \cdot 9{,}947 = 3{,}621\ \text{кН}"], "", {}),
    "practicum, beam: the modulus": (
        NUMBERS, [r"W = \frac{16{,}8 \cdot 10^{3}}{160 \cdot 10^{6}} = 105 \cdot 10^{‹6|-6›}\ \text{м}^{3}"], "", {}),
    "practicum, impact: Young's modulus": (
        CONVERSION, [r"E = 2 \cdot 10^{‹6|5›}\ \text{МПа} = 2 \cdot 10^{11}\ \text{Па}"], "", {}),
    "BRU, shaft: the rounded torque": (
        NUMBERS, [r"T = \frac{8}{30} = ‹0{,}27|0{,}2667›\ \text{кН·м}"], "", {}),
    "MGSU: the modulus of a rectangle": (
        SYMBOLS, [r"k = 0{,}5 ;\quad b = 17{,}6\ \text{см}",
                  r"W = \frac{k^{2} b^{‹2|3›}}{6} = 227{,}2\ \text{см}^{3}"], "", {}),
    "MGSU: the last diameter": (
        SYMBOLS, [r"M = 46{,}51\ \text{кН·м} ;\quad [\sigma ] = 160\ \text{МПа}",
                  r"d = \sqrt[3]{\frac{32 M}{\pi [\sigma ]}} = \sqrt[3]{\frac{32 \cdot ‹45{,}61|46{,}51› \cdot 10^{3}}"
                  r"{3{,}14 \cdot 160 \cdot 10^{6}}} = ‹0{,}1427|0{,}1436›\ \text{м}"], "", {}),
    "MGSU: the last diameter as printed": (
        NUMBERS, [r"d = \sqrt[3]{\frac{32 \cdot ‹45{,}61|46{,}51› \cdot 10^{3}}{3{,}14 \cdot 160 \cdot 10^{6}}}"
                  r" = 0{,}144\ \text{м}"], "", {}),
    "MGSU: the tangent": (
        NUMBERS, [r"\operatorname{tg} \psi = -\frac{37}{13} = ‹0{,}351|-2{,}846›"], "", {}),
    "two-bar: cubic metres": (
        CONVERSION, [r"W = 23{,}44 \cdot 10^{-5}\ \text{м}^{3} = ‹23{,}44|234{,}4›\ \text{см}^{3}"], "", {}),
    "Mathcad: the torque": (
        SYMBOLS, [r"N = 8\ \text{кВт} ;\quad n = 1300\ \text{об/мин}",
                  r"M = \frac{N}{n} = \frac{‹30570|30000› \cdot 8}{3{,}142 \cdot 1300}"
                  r" = ‹59{,}87|58{,}76›\ \text{Н·м}"],
        "", {}),
    "Mathcad: the deflection": (
        ANSWER, [], r"v_{C} = ‹-0{,}026|-2{,}64›\ \text{см}", {"v_C": -0.0264228}),
}  # fmt: skip


@pytest.mark.parametrize(("rule", "lines", "answer", "key"), SLIPS.values(), ids=SLIPS)
def test_a_books_slip_is_found_and_its_mend_passes(rule, lines, answer, key):
    wrong, right = (
        faults_in(*(version(line, mended) for line in lines), answer=version(answer, mended), key=key)
        for mended in (False, True)
    )
    assert rule in wrong
    assert right == set()


@pytest.fixture(scope="module")
def stepped_bar():
    return body_of(CASES / "axial-design.toml", language="ru")


def audited(body, **changes):
    tally = Tally()
    check_solution(body, EXPECTED["axial-design"] | changes, tally)
    return tally


def test_a_wrong_first_digit_is_found_in_every_number_of_a_real_solution(stepped_bar):
    assert audited(stepped_bar).faults == []
    text, missed, tried = stepped_bar.text, [], 0
    for display in re.finditer(r"\\\[.*?\\\]", text, re.DOTALL):
        for digit in re.finditer(r"(?:(?<=[ (-])|(?<=frac\{)|(?<=\}\{))[1-9]", display[0]):
            at, tried = display.start() + digit.start(), tried + 1
            if not Reading(Tally()).read(text[:at] + str(int(digit[0]) % 9 + 1) + text[at + 1 :]).tally.faults:
                missed.append(text[at - 30 : at + 30])
    assert tried > 60
    assert missed == []


def test_an_answer_or_a_diagram_that_differs_from_the_key_is_found(stepped_bar):
    assert rules(audited(stepped_bar, dl_total=0.00062)) == {ANSWER}
    assert rules(audited(stepped_bar, N=[19e3, 11e3, 27e3])) == {"a diagram lacks the key's ordinate"}


def text_at(markup, x, y):
    lettering = letter(RUSSIAN.notation(4).runs(markup))
    return Text(lettering, Box(x, y, x + lettering.width, y + lettering.ascent + lettering.descent), "black")


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        ("F_1 = 27кН", "F_{1} = 28 кН", "a label differs from the working"),
        ("0,2533", "0,2633", "a diagram has a value that the solution lacks"),
    ],
)
def test_a_wrong_label_is_found(stepped_bar, old, new, rule):
    figures = {
        name: replace(one, texts=[text_at(new, *text.box[:2]) if wording(text) == old else text for text in one.texts])
        for name, one in stepped_bar.figures.items()
    }
    assert rule in rules(audited(replace(stepped_bar, figures=figures)))


@pytest.mark.parametrize(
    ("label", "found"),
    [
        (text_at("M_{2}", 30, 5), set()),
        (text_at("M_{2}", 11, 6), {"a label overlaps a label"}),
        (text_at("M_{2}", 30, -2), {"a label crosses a line"}),
        (text_at("M_{2}", 30, 5)._replace(box=Box(49, 5, 50, 6)), {"a label is cut off"}),
        (text_at("⟦漢⟧", 30, 5), {"a missing glyph"}),
        (text_at("⟦1.5⟧", 30, 5), {"a decimal point for a comma"}),
        (text_at("M_{2}", 400, 5), {"the labels are too small"}),
    ],
)
@pytest.mark.filterwarnings("ignore:Glyph")
def test_a_spoilt_figure_is_found(label, found):
    canvas, tally = Canvas(RUSSIAN.notation(4), texts=[text_at("F_{1}", 10, 5), label]), Tally()
    canvas.line([(0, 0), (50, 0)])
    check_figure("figure", canvas, tally)
    assert rules(tally) == found


@pytest.mark.parametrize(("x", "found"), [(10, {"a line crosses a sign"}), (14, set())])
def test_a_minus_that_a_line_makes_a_plus_is_found(x, found):
    canvas, tally = Canvas(RUSSIAN.notation(4)), Tally()
    sign(canvas, (10, 5), positive=False)
    canvas.line([(x, 0), (x, 10)])
    check_figure("figure", canvas, tally)
    assert rules(tally) == found


LINES = "Строка.\n\n"


@pytest.mark.parametrize(
    ("parts", "found"),
    [
        ([LINES * 70], set()),
        ([rf"\[ x = {' + '.join(['1234'] * 30)} \]"], {"past a margin"}),
        ([LINES * 35 + r"\subsubsection*{3. Подбор сечения}", LINES], {"a heading at the foot of a page"}),
        ([LINES * 5, LINES], {"a half-empty page"}),
    ],
    ids=["sound", "margin", "heading", "half-empty"],
)
def test_a_spoilt_page_is_found(parts, found, engine):
    tally, writer, pdf = Tally(), pypdf.PdfWriter(), io.BytesIO()
    for text in parts:
        writer.append(io.BytesIO(typeset(Body(RUSSIAN, text=text), {}, engine)))
    writer.write(pdf)
    check_pages(pdf.getvalue(), "".join(parts), tally)
    assert rules(tally) == found


@pytest.mark.parametrize(("height", "found"), [(190, set()), (40, {"a half-empty page"})])
def test_only_a_figure_that_would_not_fit_excuses_a_half_empty_page(height, found, engine):
    canvas, tally, writer, pdf = Canvas(RUSSIAN.notation(4)), Tally(), pypdf.PdfWriter(), io.BytesIO()
    canvas.arrow([(0, 0), (30, height)])
    figure = r"\begin{sketch}\includegraphics{@figures@/figure-1.pdf}\end{sketch}"
    writer.append(io.BytesIO(typeset(Body(RUSSIAN, text=LINES * 15), {}, engine)))
    body = Body(RUSSIAN, text=figure, figures={"figure-1": canvas})
    writer.append(io.BytesIO(documents(lambda _: body, "figure", ["pdf"], engine)["figure.pdf"]))
    writer.write(pdf)
    check_pages(pdf.getvalue(), "", tally)
    assert rules(tally) == found


def test_a_letter_that_the_page_lacks_is_found(engine):
    tally = Tally()
    check_pages(typeset(Body(RUSSIAN, text="Расчет"), {}, engine), "Расчёт", tally)
    assert tally.faults == [("a missing glyph", "'ё'")]


def assert_sound(specimen):
    tally = examine(specimen)
    assert tally.faults == [], specimen.command
    return tally


@pytest.mark.parametrize("path", shipped_files(), ids=lambda path: path.relative_to(PROBLEMS).as_posix())
def test_every_scheme_of_a_shipped_problem_is_sound(path):
    codes = next(codes_by_scheme(path, random.Random(path.name)))
    # Many schemes share the languages out among them; a lone one is read in each.
    for at, code in enumerate(codes if len(codes) >= len(LANGUAGES) else codes * len(LANGUAGES)):
        assert_sound(Specimen(path, code, LANGUAGES[at % len(LANGUAGES)]))


@pytest.mark.parametrize("path", sorted(PROBLEMS.glob("[pt]*/[!c]*.toml")), ids=lambda path: path.stem)
def test_a_handout_is_legible(path):
    tally = Tally()
    for name, canvas in body_of(path, sheet="handout").figures.items():
        check_figure(name, canvas, tally)
    assert tally.counts["labels"] and tally.faults == []


@pytest.mark.parametrize(("name", "seed"), [("beam", 3), ("frame", 100111), ("frame", 269), ("frame-options", 256)])
def test_no_ordinate_or_leader_crosses_a_sign(name, seed, tmp_path):
    assert assert_sound(Specimen(generated(name, seed, tmp_path), None, "ru")).counts["signs"]


def test_a_root_of_what_rounds_to_less_than_zero_gets_more_digits(tmp_path):
    assert_sound(Specimen(generated("beam-indeterminate-odd", 700784, tmp_path), None, "en"))


def test_one_force_at_two_angles_has_two_pairs_of_components(write):
    loads = ", ".join(f'{{ force = "F", at = "{x} m", dir = "{angle}°" }}' for x, angle in ((1, 20), (2, 250)))
    scheme = f'length = "2 m"\nsupports = [{{ type = "fixed", at = 0 }}]\nloads = [{loads}]'
    path = write(f'kind = "oblique"\n[given]\nF = "5 kN"\n[scheme]\n{scheme}')
    assert not assert_sound(Specimen(path, None, "ru")).counts["formulas that go back to a symbol's earlier value"]


def test_a_short_segment_of_two_lengths_shows_no_number_that_the_text_lacks(tmp_path):
    assert_sound(Specimen(generated("axial-odd", 100152, tmp_path), None, "en"))


def test_a_peak_that_touches_the_axis_is_zero():
    assert_sound(Specimen(PROBLEMS / "practicum" / "2-1-oblique.toml", "0662", "ru"))


@pytest.mark.parametrize(("name", "seed"), [("frame", 100545), ("impact-options", 27)])
def test_a_long_whole_number_is_true_in_all_its_digits(name, seed, tmp_path):
    assert_sound(Specimen(generated(name, seed, tmp_path), None, "en"))


@pytest.mark.parametrize(("name", "seed"), [*product(GENERATORS, range(4)), *product(RARER, [0])])
def test_an_awkward_problem_is_sound(name, seed, tmp_path):
    tally = assert_sound(Specimen(generated(name, seed, tmp_path), None, LANGUAGES[seed % len(LANGUAGES)]))
    assert tally.counts["formulas read"] and tally.counts["labels"]


@pytest.mark.parametrize("name", ["axial", "beam", "section", "shaft"])
def test_the_pages_of_an_awkward_problem_are_sound(name, engine, tmp_path):
    language = LANGUAGES[len(name) % len(LANGUAGES)]
    assert assert_sound(Specimen(generated(name, 4, tmp_path), None, language, engine)).counts["pages"]


def test_the_command_prints_its_counts(tmp_path, capsys):
    assert main(["--solutions", "2", "--documents", "0", "--out", str(tmp_path)]) == 0
    assert {"2  solutions", "0  formulas not read", "0  faults"} <= set(
        map(str.strip, capsys.readouterr().out.split("\n"))
    )


def test_the_command_fails_with_a_reproducer(tmp_path, capsys, monkeypatch):
    broken = tmp_path / "broken.toml"
    broken.write_text('kind = "beam"')
    monkeypatch.setattr("audit.__main__.specimens", lambda *_: iter([Specimen(broken, None, "ru")]))
    assert main(["--solutions", "1", "--documents", "0"]) == 1
    assert f"sopromat build {broken} --language ru" in capsys.readouterr().out
