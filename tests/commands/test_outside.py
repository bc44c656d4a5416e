"""The machines that users have: other start methods, other paths, signals, and work that runs beside other work."""

import csv
import os
import shutil
import signal
import subprocess
import sys
import time

import pytest

from helpers import CASES, ROOT, case
from sopromat.commands import sweep, workers

SOPROMAT = [sys.executable, "-m", "sopromat"]
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="signals")


@pytest.fixture(params=["fork", "spawn"])
def two_workers(request, monkeypatch):
    if request.param == "fork" and (sys.platform != "linux" or "typst" in sys.modules):
        pytest.skip("this process cannot fork")
    monkeypatch.setattr(workers, "start_method", lambda: request.param)
    monkeypatch.setattr(workers, "_cores", lambda: 2)


def test_workers_give_their_results_in_order(two_workers):
    assert list(workers.in_parallel(abs, range(0, -30, -1), str)) == list(range(30))


@posix_only
def test_a_job_that_kills_its_worker_is_named_and_the_rest_are_done(two_workers):
    jobs = [signal.SIGCONT] * 5 + [signal.SIGKILL] + [signal.SIGCONT] * 9
    assert (
        list(workers.in_parallel(signal.raise_signal, jobs, lambda job: job.name))
        == [None] * 5 + ["SIGKILL"] + [None] * 9
    )


def test_a_save_during_a_key_does_not_reach_the_workers(two_workers, run, write, monkeypatch, tmp_path):
    path, start = write(case("variants-beam")), sweep.in_parallel
    codes = [word for number in range(0, 10_000, 9) for word in ("--variant", f"{number:04}")]
    assert run("keys", path, "--to", "csv", "--out", "before", *codes)[0] == 0

    def after_a_save(*arguments, **options):
        write(case("variants-beam", '"down"', '"up"'))
        return start(*arguments, **options)

    monkeypatch.setattr(sweep, "in_parallel", after_a_save)
    assert run("keys", path, "--to", "csv", *codes)[0] == 0
    before, after = (
        [row["R_B"] for row in csv.DictReader((tmp_path / out / "problem-key.csv").read_text("utf-8").splitlines())]
        for out in ("before", "build")
    )
    assert list(map(float, after)) == pytest.approx(list(map(float, before)))


def test_a_group_is_built_by_workers(two_workers, run, write, tmp_path):
    roster = write("ФИО;вариант\nСтудент 1;1835\nСтудент 2;2047\n", "group.csv")
    assert run("build", CASES / "variants-beam.toml", "--roster", roster, "--to", "tex")[0] == 0
    assert len(list((tmp_path / "build").glob("*.tex"))) == 2


def test_make_never_keeps_a_document_that_is_not_the_one_asked_for(run, tmp_path):
    build = ("build", CASES / "axial-design.toml", "--to", "tex")
    for options in (["--changed"], ["--language", "en"], ["--changed"]):
        assert "up to date" not in run(*build, *options)[1]
    assert "Решение" in (tmp_path / "build" / "axial-design.tex").read_text("utf-8")
    assert "up to date" in run(*build, "--changed")[1]


def test_two_builds_at_once_keep_each_others_stamps(run, tmp_path):
    files, options = [CASES / "axial-design.toml", CASES / "axial-stepped.toml"], ["--to", "tex", "--changed"]
    builds = [subprocess.Popen([*SOPROMAT, "build", file, *options], cwd=tmp_path) for file in files]
    assert [build.wait() for build in builds] == [0, 0]
    assert "up to date" in run("build", *files, *options)[1]


def test_wildcards_that_no_shell_has_expanded(run, write):
    for name in ("a [1].toml", "b.toml"):
        write(case("axial-design"), f"tasks [new]/{name}")
    assert run("solve", "tasks [new]/*.toml", "--json")[1].count('"kind"') == 2
    assert run("solve", "none*.toml")[0] == 2


def test_redirected_output_is_utf8_whatever_the_code_page():
    environment = os.environ | {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    done = subprocess.run([*SOPROMAT, "solve", CASES / "beam-overhang.toml"], capture_output=True, env=environment)
    assert "cm³".encode() in done.stdout


def test_a_fallback_to_typst_quotes_texs_error(needs_tex, run, write):
    write((ROOT / "templates/page/latex.tex").read_text("utf-8") + "\\nosuchcommand\n", "mine/page/latex.tex")
    status, _, errors = run("build", CASES / "axial-design.toml", "--templates", "mine")
    assert status == 0
    assert "warning" in errors and "latex.tex" in errors and "nosuchcommand" in errors


def test_every_format_from_an_install_under_a_cyrillic_path(tmp_path):
    home = tmp_path / "Рабочая папка"
    shutil.copytree(ROOT / "compiler" / "sopromat", home / "sopromat", ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copytree(ROOT / "templates", home / "sopromat" / "templates")
    command = [*SOPROMAT, "build", CASES / "axial-design.toml", "--to", "pdf,tex,docx,html", "--engine", "typst"]
    environment = os.environ | dict.fromkeys(("PYTHONPATH", "TMPDIR"), str(home))
    done = subprocess.run(command, cwd=home, env=environment, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert {path.suffix for path in (home / "build").glob("*.*")} == {".pdf", ".tex", ".docx", ".html"}


@posix_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGHUP", "SIGTERM"])
def test_a_signal_while_a_workbook_is_written_is_one_line(name, tmp_path):
    environment = {key: value for key, value in os.environ.items() if key != "SOPROMAT_DEBUG"}
    command = [*SOPROMAT, "keys", CASES / "variants-beam.toml", "--to", "xlsx"]
    keys = subprocess.Popen(
        command,
        cwd=tmp_path,
        env=environment,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(getattr(signal, name), signal.SIG_DFL),
    )
    while keys.poll() is None and not list(tmp_path.glob("build/.writing-*/new")):
        time.sleep(0.02)
    keys.send_signal(getattr(signal, name))
    assert (len(keys.communicate()[1].splitlines()), keys.returncode) == (1, 130)
    assert list((tmp_path / "build").iterdir()) == []
