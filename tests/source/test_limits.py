"""The limits that docs/input.md states: an input at a limit is read, and one past it is refused."""

import re
import subprocess
import sys
import zipfile

import openpyxl
import pytest

import sopromat
from helpers import ROOT, case
from sopromat.coursework import open_file
from sopromat.source.roster import read_roster
from sopromat.source.spreadsheets.choice import read_sheet

BEAM = case("beam-overhang")
SECTION = 'kind = "section"\n[section]\nshape = "composite"\n'
CIRCLE = '{ shape = "circle", d = "1 см", center = [0, 0] }'
STATED = {
    what: int(limit.replace(",", ""))
    for what, limit in re.findall(r"(?m)^\| ([^|]+) \| ([\d,]+) \|$", (ROOT / "docs" / "input.md").read_text("utf-8"))
}


def repeated(item, count):
    return ", ".join(item.replace("#", str(number)) for number in range(count))


def given(*lines):
    return BEAM.replace("[given]", "\n".join(["[given]", *lines]))


def listed(key, item):
    return lambda count: re.sub(rf"(?s){key} = \[.*?\]\n", f"{key} = [{repeated(item, count)}]\n", BEAM, count=1)


def frame(bars=1, loads=1):
    nodes = repeated('N# = ["# м", 0, 0]', bars + 1)
    links = ", ".join(f'"N{number}-N{number + 1}"' for number in range(bars))
    forces = repeated('{ force = "1 кН", at = "N1", dir = "down" }', loads)
    supports = 'supports = [{ type = "fixed", at = "N0" }]'
    return f'kind = "frame"\n[scheme]\nnodes = {{ {nodes} }}\nbars = [{links}]\n{supports}\nloads = [{forces}]'


def variants(count):
    digits = len(str(count - 1))
    rows = repeated("# = [1]", 10)
    return BEAM + f'[variants]\ncolumns = ["k"]\ncode = [["k"], {repeated("[]", digits - 1)}]\nrows = {{ {rows} }}'


def schemes(count):
    tables = "".join(f"[schemes.{number}]\n" for number in range(count))
    return f'{SECTION}parts = [{CIRCLE}]\n{tables}[variants]\ncolumns = ["scheme"]\nrows = {{ 1 = [0] }}'


PROBLEMS = {
    "bytes in a problem file or a CSV file": lambda count: BEAM + "#" * (count - len(BEAM.encode())),
    "characters in a title or a statement": lambda count: f'statement = "{"я" * count}"\n{BEAM}',
    "characters in a value": lambda count: given(f'k = "{"1":<{count}}"'),
    "levels of brackets in a value": lambda count: given(f'k = "{"(" * count}2{")" * count}"'),
    "a power": lambda count: given(f'k = "2^{count}"'),
    "factors in a value, with its powers and names written out": lambda count: given(
        'k = "(a^10)^10"', f'n = "k^{count // 100}{"*a" * (count % 100)}"'
    ),
    "names, given and in columns": lambda count: given(*(f"k{number} = 1" for number in range(count - 5))),
    "names, each defined by a later one": lambda count: given(
        *(f'k{number} = "k{number + 1}"' for number in range(1, count)), f"k{count} = 1"
    ),
    "loads on a member": listed("loads", '{ force = "F", at = 0, dir = "up" }'),
    "supports": listed("supports", '{ type = "roller", at = "# мм" }'),
    "steps of a member": lambda count: re.sub(
        r"(?s)steps = .*", "steps = [" + repeated('{ to = "# м", area = "A1" }', count) + "]", case("axial-stepped")
    ),
    "parts of a section": lambda count: f"{SECTION}parts = [{repeated(CIRCLE, count)}]",
    "corners of a polygon": lambda count: (
        f'{SECTION}parts = [{{ shape = "polygon", points = [{repeated("[0, 0]", count)}] }}]'
    ),
    "alternative sections": lambda count: (
        BEAM.partition("[section]")[0] + "".join(f'[[section]]\nname = "{n}"\nshape = "circle"\n' for n in range(count))
    ),
    "sizes in a list for rounding": lambda count: BEAM + "[method]\nround = [" + repeated('"1# мм"', count) + "]",
    "bars of a frame": lambda count: frame(bars=count),
    "loads on a frame": lambda count: frame(loads=count),
    "schemes": schemes,
    "variants": variants,
}


def read_rows(path):
    return read_sheet(path, lambda _: 1)[0].rows()


SHEETS = {
    "rows of a table": (read_rows, lambda count: "1;2\n" * count),
    "columns of a table": (read_rows, lambda count: "1;" * count),
    "students in a roster": (read_roster, lambda count: "ФИО\n" + "Студент\n" * count),
}
TASKS, WORKBOOK = "problems in a coursework", "bytes in a workbook, unpacked"


def test_every_stated_limit_is_tested():
    assert set(STATED) == {*PROBLEMS, *SHEETS, TASKS, WORKBOOK}


@pytest.mark.parametrize("what", [*PROBLEMS, *SHEETS])
def test_a_limit_is_where_the_manual_says(what, write):
    read, text = SHEETS.get(what) or (sopromat.load, PROBLEMS[what])
    name, limit = "input.csv" if what in SHEETS else "input.toml", STATED[what]
    assert read(write(text(limit), name))
    with pytest.raises(sopromat.InputError, match=rf"\b({limit}|{limit:,}|{limit // 10**6} MB)\b"):
        read(write(text(limit + 1), name))


def test_the_limit_of_a_coursework(write):
    names = [write(f"{SECTION}parts = [{CIRCLE}]", f"{number}.toml").name for number in range(STATED[TASKS] + 1)]
    assert len(open_file(write(f'kind = "coursework"\nproblems = {names[1:]}')).problems) == STATED[TASKS]
    with pytest.raises(sopromat.InputError, match=f"at most {STATED[TASKS]}"):
        open_file(write(f'kind = "coursework"\nproblems = {names}'))


def test_a_workbook_is_measured_before_it_is_unpacked(tmp_path):
    path = tmp_path / "table.xlsx"
    book = openpyxl.Workbook()
    book.active.append([1])
    book.save(path)
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as packed:
        packed.writestr("picture", bytes(STATED[WORKBOOK] - sum(part.file_size for part in packed.infolist())))
    assert read_rows(path)
    with zipfile.ZipFile(path, "a") as packed:
        packed.writestr("more", "1")
    with pytest.raises(sopromat.InputError, match="too large"):
        read_rows(path)


HOPELESS = {
    "tower": given('k = "9^9^9"'),
    "nested-powers": BEAM.replace('"8 кН"', f'"{"(" * 18}9{")^12" * 18}*1 кН"'),
    "chained-powers": given("k0 = 9", *(f'k{n + 1} = "k{n}^12"' for n in range(25))).replace('"8 кН"', '"k25*1 кН"'),
    "circle": given('k = "n"', 'n = "k"'),
    "huge-number": given("k = 0x" + "f" * 10**5),
    "brackets": given("k = " + "[" * 10**5),
    "dotted-key": given("k." * 10**5 + "k = 1"),
    "open-quotes": given('k = "' + '\\"' * 10**5),
    "unknown-keys": BEAM + "".join(f"key{number} = 1\n" for number in range(20_000)),
    "many-loads": PROBLEMS["loads on a member"](10_000),
    "empty-columns": BEAM + '[variants]\nfile = "commas.csv"',
}


def test_hopeless_inputs_are_refused_under_a_cap_on_memory_and_processor_time(write, tmp_path):
    resource = pytest.importorskip("resource")
    write("," * 900_000 + "1", "commas.csv")
    for name, text in HOPELESS.items():
        write(text, f"{name}.toml")

    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))

    command = [sys.executable, "-m", "sopromat", "solve", str(tmp_path)]
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap, check=False)
    assert (done.returncode, done.stdout) == (2, ""), done.stderr[-1000:]
    assert set(re.findall(r"(?m)^error: .*?([\w-]+)\.(?:toml|csv)", done.stderr)) == (
        set(HOPELESS) - {"empty-columns"} | {"commas"}
    )
    assert len(done.stderr) < 30_000
