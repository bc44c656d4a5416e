"""`sopromat new`: a commented starter file."""

from argparse import Namespace
from pathlib import Path

from sopromat.commands.console import Console
from sopromat.errors import Fault, InputError, suggest
from sopromat.report.output import write_whole
from sopromat.resources import TEMPLATES


def run(options: Namespace, console: Console) -> None:
    starters = {path.stem: path for path in sorted((TEMPLATES / "starters").glob("*.toml"))}
    if options.kind not in starters:
        raise InputError(Fault(f'unknown kind "{options.kind}"', suggest(options.kind, starters)))
    file = options.file or Path(f"{options.kind}.toml")
    if file.exists():
        raise InputError(Fault("already exists", f"name another file: sopromat new {options.kind} task-2.toml", file))
    write_whole(file.parent, {file.name: starters[options.kind].read_bytes()})
    console.tell(f"wrote {file}; edit it, then run: sopromat build {file}")
