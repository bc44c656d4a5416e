"""`sopromat new`: a commented starter file."""

from argparse import Namespace
from pathlib import Path

from sopromat.commands.console import Console
from sopromat.errors import Fault, InputError, suggest
from sopromat.messages import msg
from sopromat.report.output import write_whole
from sopromat.resources import TEMPLATES


def run(options: Namespace, console: Console) -> None:
    starters = {path.stem: path for path in sorted((TEMPLATES / "starters").glob("*.toml"))}
    if options.kind not in starters:
        raise InputError(Fault(msg('unknown kind "{kind}"', kind=options.kind), suggest(options.kind, starters)))
    file = options.file or Path(f"{options.kind}.toml")
    if file.exists():
        raise InputError(
            Fault(
                msg("already exists"),
                msg("name another file: sopromat new {kind} task-2.toml", kind=options.kind),
                file,
            )
        )
    starter = starters[options.kind]
    in_own_language = starter.parent / console.language / starter.name
    write_whole(file.parent, {file.name: (in_own_language if in_own_language.is_file() else starter).read_bytes()})
    console.tell(msg("wrote {file}; edit it, then run: sopromat build {file}", file=file))
