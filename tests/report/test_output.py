"""Outputs land whole, under names of their own, or leave what was there before."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest
from lxml import etree

from helpers import case
from sopromat.commands.inputs import numbered
from sopromat.errors import SopromatError
from sopromat.report.output import staged, write_whole

OLD = {"a.pdf": b"old a", "a.tex": b"old tex", "a-figures/figure-1.pdf": b"old figure"}
NEW = {"a.pdf": b"new a", "a.tex": b"new tex", "a-figures/figure-2.pdf": b"new figure", "a.html": b"new page"}


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def fail_once(monkeypatch, owner, name, call, error):
    real, calls = getattr(owner, name), iter(range(1000))

    def failing(*arguments):
        if next(calls) == call:
            raise error
        return real(*arguments)

    monkeypatch.setattr(owner, name, failing)


def test_new_files_replace_the_old_and_leave_no_stale_figure(tmp_path):
    write_whole(tmp_path, OLD | {"b.pdf": b"another"})
    write_whole(tmp_path, NEW)
    assert contents(tmp_path) == NEW | {"b.pdf": b"another"}


@pytest.mark.parametrize("call", range(len(NEW)))
def test_a_full_disk_leaves_the_previous_output(call, tmp_path, monkeypatch):
    write_whole(tmp_path, OLD)
    fail_once(monkeypatch, Path, "write_bytes", call, OSError(errno.ENOSPC, "No space left on device"))
    with pytest.raises(SopromatError, match="No space left"):
        write_whole(tmp_path, NEW)
    assert contents(tmp_path) == OLD


@pytest.mark.parametrize("call", range(len(OLD) + len(NEW)))
@pytest.mark.parametrize(
    ("error", "seen"),
    [(PermissionError(errno.EACCES, "Access is denied"), SopromatError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_a_locked_file_or_ctrl_c_at_any_move_leaves_the_previous_output(call, error, seen, tmp_path, monkeypatch):
    write_whole(tmp_path, OLD)
    fail_once(monkeypatch, os, "replace", call, error)
    with pytest.raises(seen):
        write_whole(tmp_path, NEW)
    assert contents(tmp_path) == OLD


def test_a_folder_of_the_users_is_not_replaced_by_a_file(tmp_path):
    write_whole(tmp_path, {"a.pdf/notes.txt": b"mine"})
    with pytest.raises(SopromatError, match=r"a\.pdf"):
        write_whole(tmp_path, NEW)
    assert contents(tmp_path) == {"a.pdf/notes.txt": b"mine"}


def test_the_users_own_files_among_the_figures_stay(tmp_path):
    mine = {"a-figures/photo.png": b"mine", "a-figures/1.pdf": b"mine too"}
    write_whole(tmp_path, OLD | mine)
    write_whole(tmp_path, NEW)
    assert contents(tmp_path) == NEW | mine


def test_a_full_disk_under_a_workbook(tmp_path):
    with pytest.raises(SopromatError, match=r"cannot write .*No space left"), staged(tmp_path):
        raise etree.SerialisationError("IO_ENOSPC")
    assert list(tmp_path.iterdir()) == []


def test_outputs_have_the_folders_usual_rights(tmp_path):
    write_whole(tmp_path, NEW)
    (tmp_path / "usual").mkdir()
    with staged(tmp_path) as scratch:
        assert {path.stat().st_mode for path in (scratch.parent, tmp_path / "a-figures")} == {
            (tmp_path / "usual").stat().st_mode
        }


def test_the_next_run_clears_what_a_killed_one_left_and_not_what_another_is_writing(tmp_path):
    write_whole(tmp_path, OLD)
    script = (
        "import os, sys, pathlib; from sopromat.report.output import staged\n"
        "with staged(pathlib.Path(sys.argv[1])) as new:\n"
        "    os.replace(sys.argv[1] + '/a.tex', new.parent / 'old' / 'a.tex'); os._exit(9)"
    )
    with staged(tmp_path) as busy:
        assert subprocess.run([sys.executable, "-c", script, tmp_path], check=False).returncode == 9
        write_whole(tmp_path, {"b.pdf": b"b"})
        (busy / "c.pdf").write_bytes(b"c")
    assert contents(tmp_path) == OLD | {"b.pdf": b"b", "c.pdf": b"c"}
    assert list(tmp_path.glob(".writing-*")) == []


def test_bad_input_leaves_the_previous_output(run, write, tmp_path):
    assert run("build", write(case("axial-design")), "--to", "tex")[0] == 0
    before = contents(tmp_path / "build")
    assert run("build", write(case("axial-design", "allowable", "alowable")), "--to", "tex")[0] == 2
    assert before and contents(tmp_path / "build") == before


def test_paths_may_hold_spaces_and_cyrillic(run, write, tmp_path, engine):
    path = write(case("axial-design"), "мои задачи/задача № 1 (50%).toml")
    assert run("build", path.parent, "--out", "готовые решения", "--engine", engine)[0] == 0
    assert (tmp_path / "готовые решения" / "задача № 1 (50%).pdf").read_bytes().startswith(b"%PDF")


def test_a_files_name_need_not_be_printable(run, write, tmp_path):
    assert run("build", write(case("axial-design"), "задача ★.toml"), "--engine", "typst")[0] == 0
    assert (tmp_path / "build" / "задача ★.pdf").is_file()


def test_two_inputs_of_one_name_keep_their_own_outputs(run, write, tmp_path):
    files = [write(case("axial-design"), "один/task.toml"), write(case("beam-overhang"), "два/Task.toml")]
    assert run("keys", *files, "--to", "csv")[0] == 0
    keys = contents(tmp_path / "build")
    assert set(keys) == {"один-task-key.csv", "два-Task-key.csv"}
    assert b"dl_total" in keys["один-task-key.csv"] and b"M_max" in keys["два-Task-key.csv"]


def test_a_numbered_name_takes_no_other_files_name():
    assert numbered(["a", "A", "a-2", "a"]) == ["a", "A-3", "a-2", "a-4"]


@pytest.mark.parametrize("encoding", ["ascii", "cp866"])
def test_a_console_that_lacks_our_characters_still_gets_its_messages(encoding, write):
    files = [write(case("axial-stepped"), "стержень.toml"), write(case("axial-stepped", "50 см²", "50 см³"))]
    command = [sys.executable, "-m", "sopromat", "solve", *files]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": encoding}, check=False)
    assert done.returncode == 2 and b"dl_total" in done.stdout and b"an area is needed" in done.stderr
