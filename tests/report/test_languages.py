import re
import tomllib

import openpyxl
import pytest

from helpers import CASES, ROOT, body_of, case, pdf_text

PHRASES = {path.stem: tomllib.loads(path.read_text("utf-8")) for path in (ROOT / "templates/phrases").glob("*.toml")}
# A case of each kind. Most of the words come from phrases, which are all read below.
NAMES = [
    "axial-heated-gap",
    "torsion-design",
    "beam-continuous",
    "section-rolled",
    "oblique-rectangle",
    "shaft-pulley-gear",
    "impact-cantilever",
    "eccentric-column",
    "buckling-four-channels",
    "frame-two-bars",
]
CYRILLIC = re.compile("[\u0400-\u04ff№«»]+")


def names_in(language):
    return {f"{group}.{name}" for group, table in PHRASES[language].items() for name in table}


def without_own_words(name):
    """A case with English in place of the Russian that its author typed."""
    text = re.sub(r"(?m)^(title|statement|notice) = .*$", "", case(name))
    return re.sub(r'(?m)^name = "(круг|кольцо|прямоуг|двутавр).*$', lambda found: f'name = "s{found.start()}"', text)


@pytest.mark.parametrize("language", sorted(set(PHRASES) - {"ru"}))
def test_no_language_lacks_a_phrase_a_word_or_a_unit(language):
    assert names_in(language) ^ names_in("ru") == set()


@pytest.mark.parametrize("language", sorted(set(PHRASES) - {"ru"}))
def test_a_translation_prints_the_same_values_as_the_original(language):
    def values(phrase):
        return set(re.findall(r"<< (\w+)(?: >>| \|)", str(phrase)))

    for group, table in PHRASES["ru"].items():
        for name, phrase in table.items():
            assert values(PHRASES[language][group].get(name, phrase)) == values(phrase), f"{group}.{name}"


def test_english_phrases_hold_no_russian():
    # A channel's number has Cyrillic letters, which its phrase replaces.
    assert not CYRILLIC.findall(re.sub(r"replace\(.*?\)", "", str(PHRASES["en"])))


@pytest.mark.parametrize("name", NAMES)
def test_an_english_report_has_no_russian_and_no_decimal_comma(name, write):
    body = body_of(write(without_own_words(name)), language="en")
    labels = [glyphs.text for canvas in body.figures.values() for text in canvas.texts for glyphs in text[0].glyphs]
    assert labels
    assert not CYRILLIC.findall(" ".join([body.text, *labels]))
    without_indices = re.sub(r"_\{\d\{,\}\d\}", "", body.text)
    assert not re.findall(r"\d(?:\{,\}|,)\d|\{(?:arc)?tg\}", " ".join([without_indices, *labels]))


@pytest.mark.parametrize("name", NAMES)
def test_an_english_key_has_no_russian(name, write, run, tmp_path):
    assert run("keys", write(without_own_words(name)), "--to", "xlsx", "--language", "en")[0] == 0
    book = openpyxl.load_workbook(tmp_path / "build" / "problem-key.xlsx")
    cells = str([(sheet.title, list(sheet.values)) for sheet in book])
    assert not CYRILLIC.findall(cells)


@pytest.mark.parametrize(("theory", "criterion"), [(3, "Tresca"), (4, "von Mises")])
def test_theories_go_by_their_english_names(theory, criterion, write):
    text = re.sub(r"theory = \d", f"theory = {theory}", case("frame-two-bars"))
    assert criterion in body_of(write(text), language="en").text


def test_the_file_chooses_the_language_and_the_flag_overrules_it(run, write, engine, tmp_path):
    path = write(case("axial-design") + '\n[report]\nlanguage = "en"\n')
    assert run("build", path, "--engine", engine)[0] == 0
    text = pdf_text(tmp_path / "build" / "problem.pdf")
    assert "Solution" in text and "MPa" in text and not CYRILLIC.findall(text)
    assert "Решение" in body_of(path, language="ru").text


def test_an_unknown_language_is_refused_with_the_known_ones(run):
    status, _, errors = run("build", CASES / "axial-design.toml", "--language", "fr")
    assert status == 2
    assert '"fr"' in errors and "ru" in errors


def test_one_file_adds_a_language(run, write, tmp_path):
    write('[language]\ndecimal_point = ","\n[page]\nsolution = "Lösung"\n', "mine/phrases/de.toml")
    options = ("--templates", "mine", "--language", "de", "--engine", "typst")
    assert run("build", CASES / "axial-stepped.toml", *options)[0] == 0
    text = pdf_text(tmp_path / "build" / "axial-stepped.pdf")
    assert "Lösung" in text and "Answer" in text and "0,8" in text
