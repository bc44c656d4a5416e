"""Variants, and the keys for programs and for people."""

import csv
import json
import os
import random
import signal
import subprocess
import sys
import time

import openpyxl
import pypdf
import pytest

from helpers import CASES, EXPECTED, body_of, case, pdf_text
from sopromat.coursework import open_file
from sopromat.survey import by_name

TABLE = CASES / "variants-beam.toml"
ROWS = """kind = "beam"
[scheme]
length = "l"
supports = [{ type = "pin", at = 0 }, { type = "roller", at = "l" }]
loads = [{ force = "F", at = "a", dir = "down" }]
[material]
allowable = "160 MPa"
[section]
shape = "i-beam"
[variants]
columns = ["l, m", "a, m", "F, kN"]
[variants.rows]
good = [4, 2, 20]
off = [4, 5, 20]
heavy = [4, 2, 2000]
idle = [4, 2, "-"]
"""


def read_csv(path):
    return {row["variant"]: row for row in csv.DictReader(path.read_text("utf-8").splitlines())}


def test_the_whole_key_agrees_with_the_worked_solutions(run, tmp_path):
    assert run("keys", TABLE, "--to", "csv")[0] == 0
    key = read_csv(tmp_path / "build/variants-beam-key.csv")
    assert list(key) == [f"{number:04}" for number in range(10_000)]
    assert float(key["1835"]["R_B"]) == pytest.approx(EXPECTED["variants-beam"]["R_B"], rel=1e-5)
    file = open_file(TABLE)
    for code in random.Random(1).sample(list(key), 25):
        worked = by_name(file.solve(file.variant(code), worked=True).answers)
        assert key[code]["profile"] == worked["profile"]
        cells = [float(key[code][name]) for name in ("R_A", "M_max", "sigma_max", "M_left.2")]
        assert cells == pytest.approx(
            [worked["R_A"], worked["M_max"], worked["sigma_max"], worked["M_left"][1]], rel=1e-10
        )


def test_a_variant_in_trouble_keeps_its_row(run, write, tmp_path):
    status, out, _ = run("keys", write(ROWS))
    key = read_csv(tmp_path / "build/problem-key.csv")
    assert (status, key["good"]["M_max"], key["good"]["note"]) == (0, "20000", "")
    assert "off the member" in key["off"]["note"]
    assert (key["heavy"]["ok"], key["heavy"]["profile"]) == ("false", "")
    assert "no bending" in key["idle"]["note"]
    assert "4 variants, 1 cannot be solved, 1 with no size that passes, 1 degenerate" in out


def test_check_names_the_variants_and_writes_nothing(run, write, tmp_path):
    status, _, errors = run("check", write(ROWS))
    assert status == 2
    assert all(f"(variant {code})" in errors for code in ("off", "heavy", "idle"))
    assert [path.name for path in tmp_path.iterdir()] == ["problem.toml"]


def test_the_workbook_is_for_a_person(run, tmp_path):
    run("keys", TABLE, "--variant", "0012", "--variant", "1835")
    sheet = openpyxl.load_workbook(tmp_path / "build/variants-beam-key.xlsx").active
    header, first, second = sheet.iter_rows(values_only=True)
    row = dict(zip(header, second, strict=True))
    assert (first[0], row["a, м"], row["RB, кН"], row["Профиль"]) == ("0012", 2, pytest.approx(48.2222), "18")
    assert (sheet.freeze_panes, sheet.auto_filter.ref[:3]) == ("B2", "A1:")


def test_a_long_printed_key_repeats_its_header_and_numbers_its_pages(run, write, tmp_path, engine, monkeypatch):
    monkeypatch.setattr("sopromat.report.keys.printed._VOLUME", 60)
    path = write(
        case(
            "variants-beam",
            '[["scheme"], ["a", "b", "c"], ["F", "M"], ["q"]]',
            '[["scheme", "a", "b", "c"], ["F", "M", "q"]]',
        )
    )
    assert run("keys", path, "--to", "pdf", "--engine", engine)[0] == 0
    pages = [page.extract_text() for page in pypdf.PdfReader(tmp_path / "build/problem-key.pdf").pages]
    assert len(pages) > 2
    assert all("Вариант" in text and text.split()[-1] == str(number) for number, text in enumerate(pages, 1))
    assert all(f"\n{code:02} " in "".join(pages) for code in range(100))


def test_a_million_variants_and_more_are_refused_at_once(refusal):
    digits = '[["scheme"], ["a"], ["b"], ["c"], ["F"], ["M"], ["q"]]'
    assert "1,000,000" in str(
        refusal(case("variants-beam", '[["scheme"], ["a", "b", "c"], ["F", "M"], ["q"]]', digits))
    )


def test_the_report_shows_its_code_and_data(run):
    text = body_of(TABLE, "1835").text
    assert "Вариант 1835, схема 1" in text
    assert all(datum in text for datum in ("a = 2\\ ", "F = 19\\ ", "q = 22\\ "))
    _, out, errors = run("solve", TABLE, "--json")
    assert (json.loads(out)["variant"], "first row" in errors) == ("1111", True)


def test_a_group_gets_its_documents_and_one_key(run, write, tmp_path):
    roster = write(
        "ФИО;группа;шифр\nСтудент 1;Г-1;12\nСтудент 1;Г-1;12\nСтудент 3;Г-1;12345\n../Студент 4;Г-1;\n", "group.csv"
    )
    status, _, errors = run("build", TABLE, "--roster", roster, "--statement-only", "--to", "tex")
    names = sorted(path.name for path in (tmp_path / "build").glob("*.tex"))
    assert (status, len(names), "group.csv:4" in errors) == (2, 3, True)
    assert "variants-beam-0012-Студент_1-task.tex" in names
    run("keys", TABLE, "--roster", roster, "--to", "csv,pdf", "--engine", "typst")
    dealt = list(read_csv(tmp_path / "build/variants-beam-key.csv"))[-1]
    assert f"variants-beam-{dealt}-Студент_4-task.tex" in names
    assert "../Студент 4" in pdf_text(tmp_path / "build/variants-beam-key.pdf")


@pytest.mark.skipif(os.name == "nt", reason="needs process groups")
def test_ctrl_c_leaves_the_earlier_key_whole(write, tmp_path):
    path = write(case("variants-beam", '["a", "b", "c"], ["F", "M"]', '["a"], ["b", "c"], ["F", "M"]'))
    earlier = write("earlier", "build/problem-key.csv")
    # A shell's background job inherits a Ctrl+C that is ignored.
    waits = "import signal, sys; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    waits += "from sopromat.cli import main; print(flush=True); sys.exit(main())"
    command = [sys.executable, "-c", waits, "keys", str(path)]
    with subprocess.Popen(
        command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True
    ) as process:
        process.stdout.readline()
        time.sleep(2)
        os.killpg(process.pid, signal.SIGINT)
        errors = process.communicate()[1].decode()
    assert (process.returncode, "Traceback" in errors) == (130, False)
    assert ([*earlier.parent.iterdir()], earlier.read_text()) == ([earlier], "earlier")
