"""What must not be parted by a page or a line, with either engine."""

import re
import shutil
import subprocess

import docx
import pypdf
import pytest

from helpers import CASES, ROOT, body_of
from sopromat.report.body import Body
from sopromat.report.documents import documents
from sopromat.report.language import load_language

ENDINGS = {
    "a formula": "Перемещение:\n\\[ u = 777 \\]",
    "a sentence": "Условие выполнено, запас 777.",
    "a figure": r"\begin{figure}[H]\centering\includegraphics{@figures@/figure-1.pdf}\caption{Рис. 777}\end{figure}",
}
ANSWER = "\\begin{answer}\n\\textbf{Ответ.} " + "Сечение подобрано. " * 25 + "\n\\end{answer}"


def pages_of(text, engine, tmp_path):
    figures = dict([next(iter(body_of(CASES / "beam-overhang.toml").figures.items()))])
    body = Body(load_language("ru"), title="t", text=text, figures=figures)
    (tmp_path / "t.pdf").write_bytes(documents(lambda _: body, "t", ["pdf"], engine)["t.pdf"])
    return [page.extract_text() for page in pypdf.PdfReader(tmp_path / "t.pdf").pages]


@pytest.mark.parametrize("ending", ENDINGS)
def test_the_answer_never_opens_a_page(ending, engine, tmp_path):
    """Wherever the page ends: the solution is made longer by a line at a time."""
    solutions = ["\n\n".join(["Строка."] * count + [ENDINGS[ending], ANSWER]) for count in range(32, 56)]
    pages = pages_of("\n\n\\newpage\n\n".join(solutions), engine, tmp_path)
    assert len(pages) > len(solutions)
    assert all("777" in page and page.count("подобрано") >= 15 for page in pages if "Ответ" in page)


def test_a_standards_number_is_not_broken(engine, tmp_path):
    text = "\n\n".join("слово " * 12 + "я" * count + " двутавр (ГОСТ~8239-89), и далее" for count in range(1, 30))
    assert len(re.findall("8239-89", "".join(pages_of(text, engine, tmp_path)))) == 29


def test_a_figure_stays_in_its_step(engine, run, tmp_path):
    path = ROOT / "problems/examples/beam-continuous.toml"
    assert run("build", path, "--engine", engine)[0] == 0
    printed = "\n".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "build/beam-continuous.pdf").pages)
    written = re.findall(r"caption\{Рис\.~(\d+)|subsubsection\*\{(\d+)", body_of(path).text)
    assert re.findall(r"Рис\.\s*(\d+)\.|(?m:^(\d+)\.\s+[А-Я])", printed) == written


def test_word_keeps_the_answer_and_a_standards_number_whole(run, tmp_path):
    assert run("build", CASES / "beam-overhang.toml", "--to", "docx")[0] == 0
    document = docx.Document(tmp_path / "build/beam-overhang.docx")
    before, answer = document.paragraphs[-2:]
    assert (before.paragraph_format.keep_with_next, "8239-89" in answer.text) == (True, True)
    assert answer._p.xpath(".//w:noBreakHyphen")


HANDED_OUT = [ROOT / "problems" / name for name in ("practicum/coursework.toml", "two-bar/two-bar.toml")]


def test_a_handout_fits_one_page(engine, run, tmp_path):
    assert run("build", *HANDED_OUT, "--handout", "--engine", engine)[0] == 0
    assert [len(pypdf.PdfReader(tmp_path / f"build/{path.stem}-handout.pdf").pages) for path in HANDED_OUT] == [8, 1]


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_handout_fits_one_page_in_word(run, tmp_path):
    assert run("build", *HANDED_OUT, "--handout", "--to", "docx")[0] == 0
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "pdf", *tmp_path.glob("build/*.docx")], check=True
    )
    assert [len(pypdf.PdfReader(tmp_path / f"{path.stem}-handout.pdf").pages) for path in HANDED_OUT] == [8, 1]
