"""The command line, the engines, the Python API, the Makefile and the wheel."""

import json
import os
import re
import shutil
import subprocess
import sys
import zipfile

import pytest

import sopromat
from helpers import CASES, EXPECTED, ROOT, body_of, case, pdf_text
from sopromat.kinds import KINDS
from sopromat.report import latex

BEAM = CASES / "beam-overhang.toml"


def test_both_engines_print_the_practicums_beam(run, tmp_path, engine):
    assert run("build", BEAM, "--engine", engine)[0] == 0
    text = re.sub(r"\s", "", pdf_text(tmp_path / "build/beam-overhang.pdf"))
    assert all(words in text for words in ("Решение", "16,8", "105", "154,1", "двутавр№16", "Ответ"))


@pytest.mark.usefixtures("needs_tex")
def test_the_tex_file_compiles_by_itself(run, tmp_path):
    run("build", BEAM, "--to", "tex")
    subprocess.run(
        ["pdflatex", "-interaction=batchmode", "beam-overhang.tex"],
        cwd=tmp_path / "build",
        check=True,
        capture_output=True,
    )
    assert "Решение" in pdf_text(tmp_path / "build/beam-overhang.pdf")


def test_without_tex_auto_falls_back_and_latex_says_why(run, tmp_path, monkeypatch):
    monkeypatch.setattr(latex, "is_usable", lambda: False)
    status, _, errors = run("build", BEAM, "--engine", "latex")
    assert (status, "--engine typst" in errors) == (1, True)
    assert run("build", BEAM)[0] == 0
    assert "Решение" in pdf_text(tmp_path / "build/beam-overhang.pdf")


@pytest.mark.usefixtures("needs_tex")
def test_tex_has_no_shell_and_its_failure_is_short(tmp_path):
    source = r"\documentclass{article}\begin{document}\ifnum\pdfshellescape=0 \noshell\fi x\end{document}"
    with pytest.raises(sopromat.SopromatError, match="noshell") as raised:
        latex.typeset(source, tmp_path)
    assert len(str(raised.value).splitlines()) <= 5


@pytest.mark.usefixtures("needs_tex")
def test_tex_is_stopped_at_its_time_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(latex, "TIME_LIMIT", 1)
    with pytest.raises(sopromat.SopromatError, match="did not finish"):
        latex.typeset(r"\def\again{\again}\again", tmp_path)


def test_changed_rebuilds_only_what_changed(run, write, tmp_path):
    for name in ("one", "two"):
        write(case("axial-design"), f"problems/{name}.toml")
    command = ("build", "problems", "--to", "tex", "--changed")
    assert run(*command)[1].count(".tex") == 2
    assert "up to date" in run(*command)[1]
    write(case("axial-design", "27 кН", "28 кН"), "problems/two.toml")
    assert run(*command)[1].split() == [os.path.join("build", "two.tex")]
    (tmp_path / "build/one.tex").unlink()
    assert run(*command)[1].split() == [os.path.join("build", "one.tex")]


@pytest.mark.parametrize("kind", [*KINDS, "coursework"])
def test_a_starter_builds_and_is_never_overwritten(kind, run):
    for name in ("axial", "beam", "coursework") if kind == "coursework" else (kind,):
        assert run("new", name)[0] == 0
    assert run("build", f"{kind}.toml", "--to", "tex")[::2] == (0, "")
    assert run("new", kind)[0] == 2


@pytest.mark.parametrize("name", [name for name in EXPECTED if name != "variants-beam"])
def test_a_task_sheet_gives_nothing_away(name):
    sheet = body_of(CASES / f"{name}.toml", sheet="statement")
    labels = " ".join(
        "".join(one.text for one in text.lettering.glyphs) for figure in sheet.figures.values() for text in figure.texts
    )
    assert not re.search(r"Решение|Ответ|R_\{", sheet.text)
    assert not re.search(r"\bR[A-D]|\bC\d", labels)
    assert all(
        stroke.colour == "#000000" for figure in sheet.figures.values() for stroke in figure.strokes
    ) or name.startswith(("torsion", "eccentric"))
    for key, answer in EXPECTED[name].items():
        if key.endswith("profile"):
            assert f"№~{answer}" not in sheet.text
        elif key.rpartition(".")[2] in ("b", "d"):
            assert not re.search(rf"(?<![\d,]){answer * 1e3:g}(?![\d,])", labels)


def test_solve_draws_nothing():
    script = f"import sys; from sopromat.cli import main; main(['solve', {str(BEAM)!r}]); "
    script += "sys.exit('matplotlib' in sys.modules)"
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (run.returncode, "32 kN" in run.stdout) == (0, True)


def test_the_python_api(tmp_path):
    problem = sopromat.load(CASES / "variants-beam.toml")
    solution = sopromat.solve(problem, "1835")
    assert (problem.kind, next(problem.variants()), solution.answers["profile"]) == ("beam", "0000", "18")
    assert sopromat.render(solution, tmp_path, to="tex") == [tmp_path / "variants-beam-1835.tex"]
    assert (tmp_path / "variants-beam-1835.tex").is_file()


def test_the_wheel_works_from_any_folder(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
        capture_output=True,
    )
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    script = "from sopromat import cli, resources; print(resources.TEMPLATES); "
    script += "cli.main(['new', 'beam', '--messages', 'ru']); "
    script += "cli.main(['build', 'beam.toml', '--engine', 'typst'])"
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    run = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8"
    )
    assert run.stdout.startswith(str(tmp_path / "site")) and "создан файл beam.toml" in run.stdout
    assert "двутавр" in pdf_text(tmp_path / "build/beam.pdf")


@pytest.mark.skipif(not shutil.which("make"), reason="make is not installed")
def test_make_passes_on_a_path_with_spaces_and_cyrillic(write, tmp_path):
    shutil.copy(ROOT / "Makefile", tmp_path)
    write("", "pyproject.toml")
    write("", ".venv/bin/pip")
    write(f'#!/bin/sh\nexec "{sys.executable}" -m sopromat "$@"\n', ".venv/bin/sopromat").chmod(0o755)
    write("", ".venv/has-product")
    write(case("variants-beam"), "problems/мои задачи/балка 1.toml")
    subprocess.run(
        ["make", "keys", "FILE=problems/мои задачи/балка 1.toml", "VARIANT=1835"],
        cwd=tmp_path,
        check=True,
        capture_output=True,
    )
    assert "\n1835,14777.7" in (tmp_path / "build/балка 1-key.csv").read_text()


def test_one_bad_file_does_not_stop_the_others(run, write):
    status, out, errors = run("solve", write('kind = "bean"'), BEAM, "--json")
    assert (status, json.loads(out)["answers"]["R_A"], 'did you mean "beam"' in errors) == (2, 32000, True)


def test_workers_start_after_typst_has_run_here(run, tmp_path):
    assert run("build", BEAM, "--engine", "typst")[0] == 0
    assert run("build", BEAM, CASES / "axial-design.toml", "--engine", "typst")[0] == 0
    assert (tmp_path / "build/axial-design.pdf").is_file()
