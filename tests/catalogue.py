"""The catalogues of messages against the source. `make messages` runs this file to bring them up to date."""

import io
from functools import cache
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from sopromat.messages import CATALOGUES, DOMAIN, LANGUAGES

TRANSLATED = LANGUAGES[1:]


def po_file(language: str) -> Path:
    return CATALOGUES / language / "LC_MESSAGES" / f"{DOMAIN}.po"


@cache
def in_source() -> Catalog:
    found = Catalog()
    for file, _, message, _, _ in extract_from_dir(CATALOGUES.parent, keywords={"msg": (1,), "counted": (1, 2)}):
        found.add(message, locations=[(Path(file).as_posix(), None)])
    return found


def read(language: str) -> Catalog:
    return read_po(io.BytesIO(po_file(language).read_bytes()), abort_invalid=True)


def compiled(catalogue: Catalog) -> bytes:
    content = io.BytesIO()
    write_mo(content, catalogue)
    return content.getvalue()


def update(language: str) -> None:
    """A reworded message keeps its old translation, marked fuzzy until someone has looked at it."""
    catalogue = read(language)
    catalogue.update(in_source(), update_creation_date=False)
    with po_file(language).open("wb") as file:
        write_po(file, catalogue, width=120, ignore_obsolete=True, include_lineno=False)
    po_file(language).with_suffix(".mo").write_bytes(compiled(read(language)))
    for message in catalogue:
        if message.id and (message.fuzzy or not all(forms(message.string))):
            print(f"{po_file(language)}: translate {message.id!r}")


def forms(text: str | tuple[str, ...] | list[str] | None) -> list[str]:
    return list(text) if isinstance(text, tuple | list) else [text or ""]


if __name__ == "__main__":
    for one in TRANSLATED:
        update(one)
