import gc
import os

import pytest

import sopromat
from sopromat.cli import main
from sopromat.report import latex

# Whatever the machine's language; set on import, so that it reaches fixtures of every scope and their subprocesses.
os.environ["SOPROMAT_MESSAGES"] = "en"
# The tests already fill every core.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def pytest_collection_finish():
    """Thousands of tests and their libraries are no garbage, and searching them for cycles takes time."""
    gc.freeze()
    gc.set_threshold(100_000)


@pytest.fixture(autouse=True)
def _show_our_own_failures(monkeypatch):
    monkeypatch.setenv("SOPROMAT_DEBUG", "1")


@pytest.fixture
def write(tmp_path):
    def write(text, name="problem.toml", encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode(encoding))
        return path

    return write


@pytest.fixture
def answers(write):
    """The answers for a problem's text."""
    return lambda text, variant=None: sopromat.solve(sopromat.load(write(text)), variant).answers


@pytest.fixture
def refusal(answers):
    """The faults with which a problem's text is refused."""

    def refusal(text):
        with pytest.raises(sopromat.InputError) as raised:
            answers(text)
        return raised.value

    return refusal


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """The command line, in a scratch folder: its exit status, its output and its errors."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def needs_tex():
    if not latex.is_usable():
        assert not os.environ.get("SOPROMAT_REQUIRE_TEX"), "pdfLaTeX with Russian fonts is required here"
        pytest.skip("pdfLaTeX with Russian fonts is not installed")


@pytest.fixture(params=["latex", "typst"])
def engine(request):
    if request.param == "latex":
        request.getfixturevalue("needs_tex")
    return request.param
