"""The edits are made in the watcher's own pauses, so that no test waits on a clock."""

from types import SimpleNamespace

import pytest

from helpers import case
from sopromat.commands import watch


@pytest.fixture
def watching(run, monkeypatch, tmp_path):
    """Make each edit in turn. Gives the document as it was before each edit and after the last, and the messages."""

    def watching(path, edits, *options):
        documents, document = [], tmp_path / "build" / f"{path.stem}-task.tex"

        def pauses():
            for edit in edits:
                documents.append(document.read_text("utf-8") if document.exists() else None)
                edit()
                yield  # the watcher sees the change,
                yield  # and lets the editor finish
            documents.append(document.read_text("utf-8"))
            raise KeyboardInterrupt

        script = pauses()
        monkeypatch.setattr(watch, "time", SimpleNamespace(sleep=lambda _: next(script)))
        status, told, errors = run("build", path, "--watch", "--to", "tex", "--statement-only", *options)
        assert status == 0
        return documents, told, errors

    return watching


def titled(title):
    return f'title = "{title}"\n' + case("axial-design")


def test_a_save_rebuilds_and_a_broken_file_leaves_the_last_document(watching, write):
    path = write(titled("First"))
    edits = [lambda: write(titled("Second")), lambda: write('title = "Thi'), path.unlink, lambda: write(titled("Last"))]
    (first, second, broken, absent, last), _, errors = watching(path, edits)
    assert "First" in first and "Second" in second and "Last" in last
    assert broken == absent == second
    assert "problem.toml:1" in errors and "no such file" in errors


def test_a_broken_task_in_another_folder_is_still_watched(watching, write):
    write("kind = ", "tasks/one.toml")
    path = write('kind = "coursework"\nproblems = ["../tasks/one.toml"]', "course/work.toml")
    (broken, mended), _, _ = watching(path, [lambda: write(titled("Mended"), "tasks/one.toml")])
    assert broken is None and "Mended" in mended


def test_a_new_template_is_taken_up(watching, write, tmp_path):
    (tmp_path / "mine").mkdir()
    edits = [lambda: write("Letterhead", "mine/letterhead.tex.j2")]
    (before, after), _, _ = watching(write(titled("First")), edits, "--templates", "mine")
    assert "Letterhead" not in before and "Letterhead" in after


def test_a_save_of_another_file_rebuilds_nothing(watching, write):
    _, told, _ = watching(write(titled("First")), [lambda: write(titled("Other"), "other.toml")])
    assert told.count("problem-task.tex") == 1
