"""Real commands in Russian."""

import re
import tomllib

import openpyxl
import pytest

import sopromat
from helpers import FAULTS, pdf_text
from sopromat.commands import new, workers
from sopromat.foreign import complaint_of
from sopromat.messages import counted, msg, usual_language

BEAM = """kind = "beam"
[scheme]
length = "4 м"
supports = [{ type = "pin", at = 0 }, { type = "roller", at = "4 м" }]
loads = [{ force = "8 кН", at = "1 м", dir = "down" }]
"""
# The force of variant 2 is off the beam.
TASK = BEAM.replace('"1 м"', '"a"') + '[variants]\ncolumns = ["a, м"]\n[variants.rows]\n1 = [1]\n2 = [4.5]\n'
OFF_THE_BEAM = "точка x = 4,5 м лежит вне стержня, который занимает отрезок от 0 до 4 м"
# No key, keyword, flag or unit is one of these.
_ENGLISH = re.compile(
    r"(?i)(?<![\w-])(the|is|are|not|of|an|and|or|in|for|with|it|no|use|write|add|give|error|warning|mend|usage"
    r"|options|arguments?|default|show|invalid|expected|unknown|cannot|solved|note|kN|MPa)(?![\w-])"
)


def english_in(text):
    """A quoted line of the input is the author's own."""
    return _ENGLISH.findall(re.sub(r"(?m)^ +\d+ \| .*|\S*[/\\]\S*", "", text))


@pytest.fixture
def exits(run, capsys):
    def exits(*arguments):
        with pytest.raises(SystemExit) as stop:
            run(*arguments)
        return stop.value.code, "".join(capsys.readouterr())

    return exits


@pytest.mark.parametrize("command", ["", "build", "solve", "keys", "check", "new", "schema"])
def test_help(exits, command):
    status, text = exits(*command.split(), "--help", "--messages", "ru")
    assert status == 0 and text.startswith("вызов: sopromat") and not english_in(text)
    assert exits(*command.split(), "--help")[1].startswith("usage: sopromat")


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("", "не указаны обязательные аргументы: КОМАНДА"),
        ("build", "не указаны обязательные аргументы: ПУТЬ"),
        ("biuld x", "недопустимое значение 'biuld'"),
        ("build x --out", "аргумент --out: нужно одно значение"),
        ("build x --fast", "неизвестные аргументы: --fast"),
        ("build x --handout --statement-only", "нельзя указывать вместе с --handout"),
        ("build x --to doc", 'неизвестный формат «doc»; может быть, имелось в виду "docx"?'),
    ],
)
def test_errors_in_the_arguments(exits, arguments, said):
    status, text = exits("--messages=RU", *arguments.split())
    assert status == 2 and said in text and not english_in(text)


@pytest.mark.parametrize(
    ("old", "new", "status", "said"),
    [
        ('"4 м"\n', "4 м\n", 2, "нарушены правила записи TOML: после записи ожидается конец строки"),
        ("[scheme]", "[scheme]\n[scheme]", 2, "объявлена дважды"),
        ("length", "lenght", 2, 'неизвестный ключ «lenght»\n  3 | lenght = "4 м"\n  как исправить: может быть'),
        ("[scheme]", "title = [1]\n[scheme]", 2, "здесь ожидается текст"),
        ('"8 кН"', '"8 м"', 2, "«8 м» — это длина, а здесь требуется сила"),
        ('"8 кН"', '"800000 кН"', 0, "необычное значение: сила 800000 кН"),
        ('"8 кН"', '"{x} %s"', 2, "не удаётся прочитать «{x} %s»"),
        (', { type = "roller", at = "4 м" }', "", 2, "балка является механизмом"),
    ],
)
def test_slips_in_a_file(run, write, old, new, status, said):
    path = write(BEAM.replace(old, new))
    done, out, err = run("check", path, "--messages", "ru")
    assert done == status == run("check", path)[0]
    assert err.startswith("ошибка: " if status else "предупреждение: ")
    assert said in err and not english_in(out + err)


@pytest.mark.parametrize("path", sorted(FAULTS.rglob("*.toml")), ids=lambda path: path.stem)
def test_no_english_is_left_in_what_known_faults_get(run, path):
    _, out, err = run("solve", path, "--messages", "ru")
    assert not english_in((out + err).replace(path.name, ""))


def test_a_refusal_from_a_spawned_worker(run, write, monkeypatch):
    monkeypatch.setattr(workers, "start_method", lambda: "spawn")
    monkeypatch.setattr(workers, "_cores", lambda: 2)
    status, _, err = run("--messages", "ru", "build", write(TASK), "--variant", 1, "--variant", 2, "--to", "tex")
    assert status == 2 and OFF_THE_BEAM in err and not english_in(err)


def test_what_the_system_says(run, write):
    write("", "taken")
    status, _, err = run("keys", write(BEAM), "--out", "taken", "--messages", "ru")
    assert status == 1 and "с таким именем уже есть\n  как исправить: " in err and not english_in(err)


def test_answers_and_counts(run, write):
    assert re.search(r", вариант 1\n.* = 6 кН\n", run("solve", write(TASK), "--messages", "ru")[1], re.DOTALL)
    assert "2 варианта, 1 не решается" in run("check", write(TASK), "--messages", "ru")[1]


def test_what_programs_read_is_the_same(run, write, tmp_path, monkeypatch):
    path, seen = write(TASK), {}
    for language in ("en", "ru"):
        monkeypatch.setenv("SOPROMAT_MESSAGES", language)
        status = run("keys", path, "--to", "csv", "--out", language)[0]
        files = {file.name: file.read_bytes() for file in (tmp_path / language).iterdir()}
        with pytest.raises(sopromat.InputError) as raised:
            sopromat.solve(sopromat.load(path), "2")
        seen[language] = status, files, run("solve", path, "--json")[:2], run("schema"), str(raised.value)
    assert seen["en"] == seen["ru"]
    assert b"the point x = 4.5 m is off the member" in seen["ru"][1]["problem-key.csv"]


@pytest.mark.parametrize(
    ("language", "messages", "note"), [("ru", "en", OFF_THE_BEAM), ("en", "ru", "the point x = 4.5 m is off the")]
)
def test_a_key_for_people_has_its_notes_in_its_own_language(run, write, tmp_path, language, messages, note):
    run("keys", write(TASK), "--to", "xlsx,pdf", "--engine", "typst", "--language", language, "--messages", messages)
    *_, last = openpyxl.load_workbook(tmp_path / "build" / "problem-key.xlsx").active.values
    assert note in last[-1]
    assert note in " ".join(pdf_text(tmp_path / "build" / "problem-key.pdf").split())


def test_a_starter_is_in_the_language_of_messages_if_it_can_be(run, write, tmp_path, monkeypatch):
    for name in ("beam", "axial", "ru/beam"):
        write(f"# {name}", f"starters/{name}.toml")
    monkeypatch.setattr(new, "TEMPLATES", tmp_path)
    for kind, language, starter in [("beam", "ru", "ru/beam"), ("beam", "en", "beam"), ("axial", "ru", "axial")]:
        run("new", kind, f"{kind}-{language}.toml", "--messages", language)
        assert (tmp_path / f"{kind}-{language}.toml").read_text() == f"# {starter}"


@pytest.mark.parametrize(
    ("variables", "language"),
    [
        ({"LANG": "ru_RU.UTF-8"}, "ru"),
        ({"LANG": "de_DE.UTF-8"}, "en"),
        ({"LANG": "ru_RU.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LANG": "ru_RU.UTF-8", "SOPROMAT_MESSAGES": "en"}, "en"),
        ({"LANG": "en_US.UTF-8", "SOPROMAT_MESSAGES": "RU"}, "ru"),
        ({"LANG": "ru_RU.UTF-8", "SOPROMAT_MESSAGES": "fr"}, "ru"),
    ],
)
def test_the_variable_comes_before_the_system(monkeypatch, variables, language):
    for name in ("SOPROMAT_MESSAGES", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.setenv(name, variables.get(name, ""))
    assert usual_language() == language


def test_the_flag_comes_before_the_variable(run, monkeypatch):
    monkeypatch.setenv("SOPROMAT_MESSAGES", "ru")
    assert run("check", "absent.toml")[2].startswith("ошибка: ")
    assert run("check", "absent.toml", "--messages", "en")[2].startswith("error: ")


def test_russian_plurals_and_numbers():
    said = [counted("{count:,} variant", "{count:,} variants", n).in_language("ru") for n in (1, 3, 11, 21, 10_000)]
    assert said == ["1 вариант", "3 варианта", "11 вариантов", "21 вариант", "10 000 вариантов"]
    assert msg("variant {code}", code="1.2").in_language("ru") == "вариант 1.2"


@pytest.mark.parametrize(
    "text",
    ["a", "a =", "= 1", "[a", "[[a]", "a = [1", "a = {b = 1", "a = {b = 1, b = 2}", "a = 1\na = 2", 'a = "b',
     "a = 'b", 'a = "b\n"', 'a = "\\q"', 'a = "\\u12"', 'a = "\\ud800"', "a = 2020-02-31", "a = {}\na.b = 1", "a. = 1"],
)  # fmt: skip
def test_what_tomllib_says(text):
    with pytest.raises(tomllib.TOMLDecodeError) as raised:
        tomllib.loads(text)
    english = str(raised.value).split(" (at ")[0]
    assert complaint_of(english) == english
    assert not re.search("[A-Za-z]{3}", complaint_of(english).in_language("ru"))
