"""The command line. Each command loads on demand, so that --help and a repeated `make` are instant."""

import argparse
import gc
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from sopromat import __version__
from sopromat.api import ENGINES, FORMATS
from sopromat.commands.console import Console
from sopromat.commands.terminal import hush_leftovers, interruptible, prepare_streams
from sopromat.errors import suggest

KEY_FORMATS = ("csv", "xlsx", "pdf")
INTERRUPTED = 130

_EXAMPLES = """examples:
  sopromat new beam                        write beam.toml, a starter file
  sopromat build beam.toml                 write build/beam.pdf
  sopromat build task.toml --variant 1835  one student's variant
  sopromat keys task.toml                  the answers of every variant

exit status: 0 done, 2 the input is at fault, 1 anything else"""


def _formats(known: Sequence[str]) -> Callable[[str], list[str]]:
    def read(text: str) -> list[str]:
        names = [name.strip() for name in text.lower().split(",")]
        for name in names:
            if name not in known:
                raise argparse.ArgumentTypeError(f'unknown format "{name}"; {suggest(name, known)}')
        return list(dict.fromkeys(names))

    return read


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="sopromat",
        description="Worked solutions and answer keys for strength-of-materials problems.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"sopromat {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(name: str, purpose: str, reads: bool = True) -> argparse.ArgumentParser:
        made = commands.add_parser(name, help=purpose, description=purpose.capitalize() + ".", allow_abbrev=False)
        if reads:
            made.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a problem file, or a folder of them")
            made.add_argument(
                "--variant", action="append", default=[], metavar="CODE", help="a variant's code; may be repeated"
            )
        return made

    def writes(made: argparse.ArgumentParser, formats: Sequence[str], default: str) -> None:
        add = made.add_argument
        add("--to", type=_formats(formats), default=default, metavar=",".join(formats), help=f"default: {default}")
        add("--out", type=Path, default=Path("build"), metavar="DIR", help="where to write; default: build")
        add("--engine", choices=ENGINES, default="auto", help="what makes a PDF; auto takes TeX if it can set Russian")
        roster = "a CSV or XLSX list of students: name, group, variant; FILE.xlsx#SHEET names a sheet; may be repeated"
        add("--roster", type=Path, action="append", default=[], metavar="GROUP.csv", help=roster)
        add("--language", type=str.lower, metavar="CODE", help="ru or en, in place of the file's [report] language")
        add("--templates", type=Path, metavar="DIR", help="a folder of your own templates and phrases")

    build = command("build", "write worked solutions")
    writes(build, FORMATS, "pdf")
    sheets = build.add_mutually_exclusive_group()
    sheets.add_argument("--statement-only", action="store_true", help="the task sheet, without its solution")
    sheets.add_argument("--handout", action="store_true", help="all of a task's schemes, with its variant table")
    build.add_argument("--together", action="store_true", help="one PDF or Word file for each roster, to print")
    build.add_argument("--changed", action="store_true", help="skip documents that are up to date")
    build.add_argument("--watch", action="store_true", help="rebuild on every save, until Ctrl-C")

    solve = command("solve", "print the answers")
    solve.add_argument("--json", action="store_true", help="one line of JSON for each file, in SI units")

    writes(command("keys", "write the answers of all variants, or of the named ones"), KEY_FORMATS, "csv,xlsx")
    command("check", "validate files and solve all their variants, writing nothing")

    new = command("new", "write a commented starter file", reads=False)
    new.add_argument("kind", metavar="KIND", type=str.lower, help="such as beam, axial or torsion")
    new.add_argument("file", metavar="FILE", type=Path, nargs="?", help="default: KIND.toml")
    command("schema", "print a JSON Schema of the problem file, for editors", reads=False)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    prepare_streams()
    # Loading SymPy and solving variants make many objects and few cycles, so collecting less often is a fifth faster.
    gc.set_threshold(100_000)
    options, console = _parser().parse_args(arguments), Console()
    try:
        with interruptible(), console.reporting():
            import_module(f"sopromat.commands.{options.command}").run(options, console)
        sys.stdout.flush()
    except KeyboardInterrupt:
        hush_leftovers()
        with suppress(OSError):  # the terminal may be gone
            console.note("interrupted; no output was left half-written")
        return INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return console.status
