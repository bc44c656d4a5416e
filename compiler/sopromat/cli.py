"""The command line. Each command loads on demand, so that --help and a repeated `make` are instant."""

import argparse
import gc
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from typing import Any

from sopromat import __version__
from sopromat.api import ENGINES, FORMATS
from sopromat.commands.console import Console
from sopromat.commands.terminal import hush_leftovers, interruptible, prepare_streams
from sopromat.errors import suggest
from sopromat.foreign import argparse_in
from sopromat.messages import LANGUAGES, Message, msg, translated, usual_language

KEY_FORMATS = ("csv", "xlsx", "pdf")
INTERRUPTED = 130

_EXAMPLES = msg("""examples:
  sopromat new beam                        write beam.toml, a starter file
  sopromat build beam.toml                 write build/beam.pdf
  sopromat build task.toml --variant 1835  one student's variant
  sopromat keys task.toml                  the answers of every variant

exit status: 0 done, 2 the input is at fault, 1 anything else""")


def _formats(known: Sequence[str], language: str) -> Callable[[str], list[str]]:
    def read(text: str) -> list[str]:
        names = [name.strip() for name in text.lower().split(",")]
        for name in names:
            if name not in known:
                message = msg('unknown format "{name}"; {mend}', name=name, mend=suggest(name, known))
                raise argparse.ArgumentTypeError(message.in_language(language))
        return list(dict.fromkeys(names))

    return read


def _parser(language: str) -> argparse.ArgumentParser:
    def add(to: "argparse._ActionsContainer", name: str, purpose: Message, **how: Any) -> None:
        how = {key: translated(value, language) for key, value in how.items()}
        to.add_argument(name, help=purpose.in_language(language), **how)

    def flag(to: "argparse._ActionsContainer", name: str, purpose: Message) -> None:
        add(to, name, purpose, action="store_true")

    def speaks(made: argparse.ArgumentParser) -> None:
        purpose = msg("the language of help and messages; default: SOPROMAT_MESSAGES, then the system's")
        add(made, "--messages", purpose, type=str.lower, choices=LANGUAGES, default=argparse.SUPPRESS)

    parser = argparse.ArgumentParser(
        prog="sopromat",
        description=msg("Worked solutions and answer keys for strength-of-materials problems.").in_language(language),
        epilog=_EXAMPLES.in_language(language),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    version = f"sopromat {__version__}"
    add(parser, "--version", msg("show program's version number and exit"), action="version", version=version)
    speaks(parser)
    commands = parser.add_subparsers(dest="command", metavar=msg("COMMAND").in_language(language), required=True)
    code, folder = msg("CODE"), msg("DIR")

    def command(name: str, purpose: Message, reads: bool = True) -> argparse.ArgumentParser:
        text = purpose.in_language(language)
        made = commands.add_parser(name, help=text, description=f"{text[0].upper()}{text[1:]}.", allow_abbrev=False)
        speaks(made)
        if reads:
            add(made, "paths", msg("a problem file, or a folder of them"), nargs="+", type=Path, metavar=msg("PATH"))
            add(made, "--variant", msg("a variant's code; may be repeated"), action="append", default=[], metavar=code)
        return made

    def writes(made: argparse.ArgumentParser, formats: Sequence[str], default: str) -> None:
        purpose = msg("default: {default}", default=default)
        add(made, "--to", purpose, type=_formats(formats, language), default=default, metavar=",".join(formats))
        add(made, "--out", msg("where to write; default: build"), type=Path, default=Path("build"), metavar=folder)
        purpose = msg("what makes a PDF; auto takes TeX if it can set Russian")
        add(made, "--engine", purpose, choices=ENGINES, default="auto")
        purpose = msg(
            "a CSV or XLSX list of students: name, group, variant; FILE.xlsx#SHEET names a sheet; may be repeated"
        )
        add(made, "--roster", purpose, type=Path, action="append", default=[], metavar=msg("GROUP.csv"))
        add(made, "--language", msg("ru or en, in place of the file's [report] language"), type=str.lower, metavar=code)
        add(made, "--templates", msg("a folder of your own templates and phrases"), type=Path, metavar=folder)

    build = command("build", msg("write worked solutions"))
    writes(build, FORMATS, "pdf")
    sheets = build.add_mutually_exclusive_group()
    flag(sheets, "--statement-only", msg("the task sheet, without its solution"))
    flag(sheets, "--handout", msg("all of a task's schemes, with its variant table"))
    flag(build, "--together", msg("one PDF or Word file for each roster, to print"))
    flag(build, "--changed", msg("skip documents that are up to date"))
    flag(build, "--watch", msg("rebuild on every save, until Ctrl-C"))

    flag(command("solve", msg("print the answers")), "--json", msg("one line of JSON for each file, in SI units"))

    writes(command("keys", msg("write the answers of all variants, or of the named ones")), KEY_FORMATS, "csv,xlsx")
    command("check", msg("validate files and solve all their variants, writing nothing"))

    new = command("new", msg("write a commented starter file"), reads=False)
    add(new, "kind", msg("such as beam, axial or torsion"), metavar=msg("KIND"), type=str.lower)
    add(new, "file", msg("default: KIND.toml"), metavar=msg("FILE"), type=Path, nargs="?")
    command("schema", msg("print a JSON Schema of the problem file, for editors"), reads=False)
    return parser


def _asked_language(arguments: Sequence[str]) -> str:
    """Found before the parser is made, since its help and its errors are in that language too."""
    words = [word.lower() for argument in arguments for word in argument.split("=", 1)]
    asked = [value for name, value in pairwise(words) if name == "--messages" and value in LANGUAGES]
    return asked[-1] if asked else usual_language()


def main(arguments: Sequence[str] | None = None) -> int:
    prepare_streams()
    # Loading SymPy and solving variants make many objects and few cycles, so collecting less often is a fifth faster.
    gc.set_threshold(100_000)
    language = _asked_language(sys.argv[1:] if arguments is None else arguments)
    with argparse_in(language):
        options = _parser(language).parse_args(arguments)
    console = Console(getattr(options, "messages", language))
    try:
        with interruptible(), console.reporting():
            import_module(f"sopromat.commands.{options.command}").run(options, console)
        sys.stdout.flush()
    except KeyboardInterrupt:
        hush_leftovers()
        with suppress(OSError):  # the terminal may be gone
            console.note(msg("interrupted; no output was left half-written"))
        return INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return console.status
