import base64
import re

import pytest

from helpers import CASES, body_of, case


@pytest.fixture
def built(run, tmp_path):
    def built(path):
        status, _, errors = run("build", path, "--to", "html")
        assert (status, errors) == (0, "")
        [page] = (tmp_path / "build").iterdir()
        return page.read_text("utf-8")

    return built


def test_the_page_holds_all_that_it_shows(built):
    path = CASES / "torsion-design.toml"
    page = built(path)
    links = re.findall(r'(?:src="|href="|url\()(.{5})', page)
    assert set(links) == {"data:"}
    figures = [base64.b64decode(data) for data in re.findall(r'src="data:image/svg\+xml;base64,([^"]*)"', page)]
    assert len(figures) == len(body_of(path).figures)
    assert all(b"<svg" in figure for figure in figures)
    assert "<script" not in page
    assert '<html lang="ru">' in page and "width=device-width" in page


@pytest.mark.parametrize("name", ["section-rolled", "impact-cantilever"])
def test_formulas_are_mathml_with_whole_numbers(built, name):
    text = built(CASES / f"{name}.toml").partition("<body>")[2]
    assert "<mfrac>" in text and re.search(r"<mn>\d+,\d+</mn>", text)
    assert not re.search(r"[\\$]|</mn><mo[^>]*>,</mo><mn>", text)


def test_an_authors_text_is_not_markup(built, write):
    page = built(write('title = "<b>x</b> & $y$"\nstatement = "<i>a</i>"\n' + case("axial-design")))
    assert "<b>" not in page and "<i>" not in page
    assert page.count("&lt;b&gt;x&lt;/b&gt; &amp; $y$") == 2
