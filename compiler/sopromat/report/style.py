"""What the command line says about a report's words, over what the problem file says."""

from pathlib import Path
from typing import NamedTuple

from sopromat.errors import Fault, InputError, suggest
from sopromat.messages import msg
from sopromat.resources import folders


class Style(NamedTuple):
    language: str | None = None
    templates: Path | None = None


def languages(templates: Path | None) -> list[str]:
    return sorted({path.stem for folder in folders(templates) for path in (folder / "phrases").glob("*.toml")})


def checked_style(language: str | None, templates: Path | None) -> Style:
    if templates and not templates.is_dir():
        raise InputError(Fault(msg("no such folder of templates"), msg("correct --templates"), templates))
    if language and language not in languages(templates):
        raise InputError(
            Fault(
                msg('there are no phrases for the language "{language}"', language=language),
                suggest(language, languages(templates)),
            )
        )
    return Style(language, templates)
