"""A mistake is shown on its line, with what to do about it."""

import pytest

from helpers import case

PIN, ROLLER = '{ type = "pin", at = "a" }', '{ type = "roller", at = "a + b" }'
ROW = "3 = [1, 1.4, 1.0, 1.6, 19, 14, 26]"

# The piece of the file, its replacement, and words of the message or the mend. The fault is on the replacement's end.
BEAM = [
    ('a = "1,5 м"', "a = 1,5", 'in quotes, with its unit: "1,5 м"'),
    ("at = 0,", "at = 0,5,", 'in quotes, with its unit: "1,5 м"'),
    ('F = "8 кН"', "F = 8 кН", 'the value and its unit in quotes: "8 кН"'),
    ('F = "8 кН"', "F = «8 кН»", "straight quotes"),
    ('F = "8 кН"', "F = “8 кН”", "straight quotes"),
    ('F = "8 кН"', 'F = "8 кН”', "straight quotes"),
    ('F = "8 кН"', 'F = "8 кН"\nF = "9 кН"', "given twice"),
    ("[section]", "[material] ", "given twice"),
    ('length = "a + b"', "length = a + b  # «пролёт»", "put the text in quotes"),
    ('M = "15 кН·м"', 'М = "15 кН·м"', "cyrillic capital letter em"),
    ('M = "15 кН·м"', 'σ = "15 МПа"', 'needs quotes: "σ" ='),
    ('M = "15 кН·м"', '[σ] = "15 МПа"', 'needs quotes: "[σ]" ='),
    ('kind = "beam"', 'kind = "beam"\ntitle = "\\input{a}"', "single quotes"),
    ('kind = "beam"', 'kind = "beam"\ntitle = "Найти \\tau"', "\\tau would lose its first letter"),
    ('shape = "i-beam"', 'shape = "i-beam"\ntitle = "Балка"', "top of the file"),
    ('q = "10 кН/м"', 'q = "10 кН/м"\ntitle = "Балка"', "top of the file"),
    ('shape = "i-beam"', 'shape = "i-beam"\nE = "2e5 МПа"', "into the table [material]"),
    ('kind = "beam"', 'kind = "baem"', 'did you mean "beam"?'),
    ("allowable =", "alowable =", 'did you mean "allowable"?'),
    ("length =", "Length =", 'did you mean "length"?'),
    ("[material]", "[materail]", 'did you mean "material"?'),
    ('"roller"', '"roler"', 'did you mean "roller"?'),
    ('dir = "ccw"', 'dir = "cww"', "did you mean"),
    ('force = "F"', 'force = "F1"', 'did you mean "F"?'),
    ('"8 кН"', '"8 кНн"', "did you mean"),
    ('shape = "i-beam"', 'shape = "i-beam"\nnumber = 17', "16, 18"),
    ('force = "F"', 'force = "M"', "is a moment, but a force is needed"),
    ('"160 МПа"', "160", 'as in "160 МПа"'),
    ('"160 МПа"', '"-160 МПа"', "greater than zero"),
    ('length = "a + b"', 'length = "0 м"', "greater than zero"),
    ("at = 0,", 'at = "5 м",', "5 m"),
    (f"[{PIN}, {ROLLER}]", f"[{PIN}]", "mechanism"),
    ('at = 0, dir = "down"', 'at = 0, dir = "left"', 'kind = "axial"'),
    ('at = 0, dir = "down"', "at = 0", '"dir" is missing'),
    ('b = "3 м"', 'b = "3 м"\n"а" = "2 м"', 'would print just like "a"'),
    ('b = "3 м"', 'b = "2*b"', "b → b"),
    ('b = "3 м"', 'b = "3 м"\nsin = "1 м"', "cannot be a name"),
    ('kind = "beam"', 'kind = "beam"\nformat = 2', "reads format 1"),
    ('shape = "i-beam"', 'shape = "i-beam"\n[report]\ndigits = "four"', "whole number"),
]
TABLE = [
    (ROW, ROW.replace("1.4", "1,4"), "a decimal comma splits a number"),
    (ROW, ROW.replace("1.4", "1,05"), "a decimal comma splits a number"),
    (ROW, ROW.replace("26", "-"), "put the dash in quotes"),
    (ROW, ROW.replace("26", '"26 кН"'), "not a number"),
    (ROW, ROW.replace("[1,", "[3,"), 'no scheme "3"'),
    (ROW, "1" + ROW, "one digit"),
    (ROW, ROW + '\ntitle = "Балка"', "top of the file"),
    ('["q"]]', '["p"]]', 'no column "p"'),
    (', ["q"]]', "] ", 'no digit picks the column "q"'),
    ('"q, кН/м"]', '"q, пуд"]', 'unknown unit "пуд"'),
    ('"q, кН/м"]', '"q, кН/м", "а, м"]', "two columns"),
    (
        '{ force = "F", at = "a + b", dir = "up" }',
        '{ force = "q", at = "a + b", dir = "up" }',
        "schemes.2.loads[2].force",
    ),
]
OTHERS = [
    ("section-rolled", '"100x63x8"', '"100x63x9"', 'did you mean "100x63x'),
    ("section-rolled", "mirror = true", "mirror = True", "small letters"),
    ("section-rolled", "corner = [0, 0]", "corner = [0,5, 0]", "two coordinates"),
    ("buckling-battened", "mu = 0.7", "mu = 0,7", "takes a point"),
]


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [*(("beam-overhang", *one) for one in BEAM), *(("variants-beam", *one) for one in TABLE), *OTHERS],
)
def test_a_mistake_is_one_fault_on_its_line(name, old, new, words, refusal):
    clean = case(name)
    text = case(name, old, new)
    line = (clean[: clean.index(old)] + new).count("\n") + 1
    (fault,) = refusal(text).faults
    assert words in str(fault)
    assert (fault.file.name, fault.line, fault.text) == ("problem.toml", line, text.split("\n")[line - 1].strip())
    assert fault.mend


def test_the_message_shows_file_line_field_text_and_mend(run, write):
    write(case("beam-overhang", "allowable =", "alowable ="))
    assert run("check", "problem.toml") == (
        2,
        "",
        'error: problem.toml:20: material.alowable: unknown key "alowable"\n'
        '  20 | alowable = "160 МПа"\n'
        '  mend: did you mean "allowable"?\n',
    )


def test_all_mistakes_come_at_once_in_the_files_order(refusal):
    text = case("variants-beam", '"cw"', '"cv"', '"up"', '"upp"', "allowable", "alowable", ROW, ROW[:-5] + "]")
    assert [fault.field for fault in refusal(text).faults] == [
        "schemes.1.loads[2].dir",
        "schemes.2.loads[2].dir",
        "material.alowable",
        "variants.rows.3",
    ]


def test_a_bad_given_is_not_reported_again_where_it_is_used(refusal):
    assert [fault.field for fault in refusal(case("beam-overhang", '"1,5 м"', '"1,5 мю"')).faults] == ["given.a"]


def test_lines_are_counted_through_long_strings_and_repeated_tables(refusal):
    head = 'kind = "beam"\nstatement = """\n[section]\nshape = \\"x\\" # ]\n"""  # [given]'
    tables = "[[section]]\nname = 'one'\nshape = 'circle'\n[[ section ]]\nname = 'two'\n'shape' = 'sqare'"
    text = case("beam-overhang", 'kind = "beam"', head, '[section]\nshape = "i-beam"\n', tables)
    (fault,) = refusal(text).faults
    assert (fault.line, fault.field) == (text.count("\n") + 1, "section[2].shape")


@pytest.mark.parametrize("text", ["", "# nothing\n", '[given]\nkind = "beam"'])
def test_a_file_without_a_kind_is_told_where_to_put_one(text, refusal):
    assert "above the first [table]" in str(refusal(text))


def test_a_missing_file_suggests_its_neighbour(run, write):
    write(case("beam-overhang"), "beam.toml")
    status, _, errors = run("solve", "bean.toml")
    assert status == 2 and 'did you mean "beam.toml"?' in errors


def test_one_bad_file_does_not_stop_the_others(run, write):
    status, output, errors = run("solve", write("kind = ", "bad.toml"), write(case("beam-overhang"), "good.toml"))
    assert status == 2 and "bad.toml:1" in errors and "R_A" in output


def test_a_message_is_short_and_cannot_steer_the_terminal(refusal):
    message = str(refusal('kind = "\\u001b[2J' + "x" * 5000 + '"'))
    assert "\x1b" not in message and len(message) < 1200


def test_a_profile_that_does_not_exist_is_reported_with_the_other_mistakes(refusal):
    text = case("beam-overhang", "allowable", "alowable", 'shape = "i-beam"', 'shape = "i-beam"\nnumber = 17')
    assert [fault.field for fault in refusal(text).faults] == ["material.alowable", "section.number"]
