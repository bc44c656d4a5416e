"""Text as people save and type it: encodings, line ends and look-alike letters."""

import codecs
import re
from pathlib import Path

from sopromat.errors import Fault, InputError, Refusal

MAX_BYTES = 1_000_000

_MARKS = ((codecs.BOM_UTF8, "utf-8-sig"), (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"))
_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХУаекорсху₀₁₂₃₄₅₆₇₈₉", "ABEKMHOPCTXYaekopcxy0123456789")


def fold(word: str) -> str:
    """One spelling for words that look the same in Latin and Cyrillic letters."""
    return word.translate(_LOOK_ALIKES)


def check_cell_text(text: str) -> None:
    """CSV has no way to tell a spreadsheet that a cell is text."""
    if text.lstrip()[:1] in tuple("=+-@"):
        sign = text.lstrip()[0]
        raise Refusal(
            f'"{text}" begins with "{sign}", so a spreadsheet would run it as a formula', f'remove the "{sign}"'
        )


def read_bytes(path: Path, limit: int = MAX_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise InputError(Fault(f"cannot be read: {error.strerror}", "check the file's name and place", path)) from None
    if len(content) > limit:
        raise InputError(Fault(f"is larger than {limit // 1_000_000} MB", "check that this is the right file", path))
    return content


def read_text(path: Path) -> str:
    """A file in UTF-8, UTF-16 or Windows-1251, with its line ends made uniform."""
    content = read_bytes(path)
    marked = [encoding for mark, encoding in _MARKS if content.startswith(mark)]
    for encoding in marked or ("utf-8", "cp1251"):
        try:
            text = content.decode(encoding)
        except UnicodeError:
            continue
        if "\0" not in text:
            return re.sub(r"\r\n?", "\n", text)
    raise InputError(Fault("is not text in a known encoding", "save it as UTF-8", path))
