"""Text as people save and type it: encodings, line ends and look-alike letters."""

import codecs
import re
import unicodedata
from pathlib import Path

from sopromat import snapshot
from sopromat.errors import Fault, InputError, Refusal
from sopromat.foreign import complaint_of
from sopromat.messages import msg

MAX_BYTES = 1_000_000

DASHES = "-‐‑‒–—―−"

_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What DOS and Mac text, or damaged UTF-8, looks like when it is read as Windows-1251.
_GARBLED = re.compile(r"[ЂЃЉЊЌЋЏЈЅђѓљњќћџјѕ¤¦¬]|[‚†‡€‰‹™][а-яЎўҐ®]|®[а-яў]")
# KOI8 text then has its letter case reversed, but so has a group's name such as «бСТЗС-21».
_REVERSED_CASE = re.compile(r"\b[а-я][А-Я]{4}")
_COMMON_LETTERS = re.compile("[оеаинтсрвл]", re.IGNORECASE)
_FENCED = re.compile(r"(\s*)```\w* *(\n.*\n)```\s*", re.DOTALL)
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХУаекорсху₀₁₂₃₄₅₆₇₈₉", "ABEKMHOPCTXYaekopcxy0123456789")
_LOOK_ALIKES |= {ord("！") + offset: ord("!") + offset for offset in range(94)}  # the full-width forms


def fold(word: str) -> str:
    """One spelling for words that look the same in Latin and Cyrillic letters."""
    return word.translate(_LOOK_ALIKES)


def loose(word: str) -> str:
    """One spelling for a keyword in any letter case, however its parts are joined: Ст.3 and ст 3, I-beam and i beam."""
    return fold(re.sub(rf"[{DASHES}\s._]", "", word).upper())


def visible(text: str) -> str:
    """Without the marks that come along with pasted text, and with й as one letter."""
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text))


def check_cell_text(text: str) -> None:
    """CSV has no way to tell a spreadsheet that a cell is text."""
    if text.lstrip()[:1] in tuple("=+-@"):
        sign = text.lstrip()[0]
        raise Refusal(
            msg('"{text}" begins with "{sign}", so a spreadsheet would run it as a formula', text=text, sign=sign),
            msg('remove the "{sign}"', sign=sign),
        )


def read_bytes(path: Path, limit: int = MAX_BYTES) -> bytes:
    try:
        if (content := snapshot.kept(path)) is None:
            with path.open("rb") as file:
                snapshot.keep(path, content := file.read(limit + 1))
    except OSError as error:
        raise InputError(
            Fault(
                msg("cannot be read: {cause}", cause=complaint_of(error.strerror)),
                msg("check the file's name and place"),
                path,
            )
        ) from None
    if len(content) > limit:
        raise InputError(
            Fault(
                msg("is larger than {limit} MB", limit=limit // 1000000), msg("check that this is the right file"), path
            )
        )
    return content


def read_text(path: Path) -> str:
    """A file in UTF-8, UTF-16 or Windows-1251, with its line ends made uniform."""
    content = read_bytes(path)
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeError:
            continue
        if "\0" in text:
            continue
        text = re.sub(r"\r{1,2}\n|\r", "\n", text)
        if encoding == "cp1251" and (garbled := _garbled(text)):
            line = text.count("\n", 0, garbled.start()) + 1
            message = msg("is neither UTF-8 nor Windows-1251")
            raise InputError(Fault(message, msg("save it as UTF-8"), path, line, text.split("\n")[line - 1]))
        # Some DOS tools end a file with Ctrl-Z, and text copied from a chat may keep its fence of backticks.
        text = visible(text).rstrip("\x1a")
        return fenced[1] + fenced[2] if (fenced := _FENCED.fullmatch(text)) else text
    raise InputError(Fault(msg("is not text in a known encoding"), msg("save it as UTF-8"), path))


def _garbled(text: str) -> re.Match[str] | None:
    reversed_case = _REVERSED_CASE.search(text)
    if reversed_case:
        as_koi8 = text.encode("cp1251").decode("koi8-r")
        if len(_COMMON_LETTERS.findall(as_koi8)) > len(_COMMON_LETTERS.findall(text)):
            return reversed_case
    return _GARBLED.search(text)


def _encodings(content: bytes) -> list[str]:
    if marked := [encoding for mark, encoding in _MARKS.items() if content.startswith(mark)]:
        return marked[:1]
    # UTF-16 without a mark shows itself by the zero half of each space, digit and line end.
    even, odd = content[::2].count(0), content[1::2].count(0)
    if max(even, odd) > max(len(content) // 40, 10 * min(even, odd)):
        return ["utf-16-le" if odd > even else "utf-16-be"]
    return ["utf-8", "cp1251"]
