"""The slips that TOML's own messages explain badly, and those that it would pass in silence."""

import re
import unicodedata
from pathlib import Path

from sopromat.errors import Fault, InputError
from sopromat.foreign import complaint_of
from sopromat.messages import Message, msg
from sopromat.source.text import fold

# A comment or a string; one that is never closed runs on, so that no text is searched twice.
_QUOTED = re.compile(
    r'''(\#[^\n]*|"""(?:\\.|[^\\])*?(?:"{3,5}|\\?\Z)|\'\'\'.*?(?:'{3,5}|\Z)|"(?:\\.|[^"\\\n])*"?|'[^'\n]*'?)''',
    re.DOTALL,
)
_ODD_SPACE = re.compile(r"[^\S\n\t ]")
# tomllib takes quadratic time over a key of many parts, and Python refuses to print a number of many digits.
_ENDLESS = re.compile(r"(?<![\w-])\w{300}|(?:\.[\w\t -]*+){20}")
# TOML reads the \t of \tau as a tab.
_COMMAND = re.compile(r"(?<!\\)\\(?:tau|theta|times|text[a-z]*|frac|rho|right|nu|beta|begin)(?![a-z])")
_BACKSLASH = msg("TOML takes \\ in double quotes for an escape: write it twice, or put the text in 'single quotes'")
# A pattern for the line, with its strings emptied, and the mend.
_TRAPS = (
    (r"[«»“”„‘’]", msg('use straight quotes: "8 кН"')),
    (r"=\s*-?\d+,\d", msg('put the value in quotes, with its unit: "1,5 м"; a plain number takes a point: 0.8')),
    (r"=\s*-?\d[\d.]*+(?:[eE][-+]?\d+)?+\s*[^\d\s.,}\]#]", msg('put the value and its unit in quotes: "8 кН"')),
    (r"\[.*\d,0\d", msg('a decimal comma splits a number: write 1.05 or "1,05"')),
    (r"[\[,]\s*[-–—−]\s*[,\]]", msg('put the dash in quotes: "-"')),
    (r"[=\[,]\s*[–—−]", msg("write a minus as the hyphen on the keyboard, or put the value in quotes")),
    (r"=\s*(?:True|False|TRUE|FALSE)", msg("write true and false in small letters")),
    (r"=\s*(?!true|false)[^\W\d]", msg('put the text in quotes: "a + b"')),
    (r"\{[^}]*$", msg("keep a { … } on one line, and close it")),
    (r"\[[^\]]*;", msg("separate the items with commas")),
)


def tidied(text: str, path: Path) -> str:
    """The text with plain spaces between its keys and values, where pasting leaves no-break ones."""
    pieces = _QUOTED.split(text)
    pieces[::2] = [_ODD_SPACE.sub(" ", piece) for piece in pieces[::2]]
    skeleton = "".join("s" + "\n" * piece.count("\n") if index % 2 else piece for index, piece in enumerate(pieces))
    if endless := _ENDLESS.search(skeleton):
        line = skeleton.count("\n", 0, endless.start()) + 1
        raise InputError(_fault(msg("a key or a number is too long"), msg("shorten it"), text, line, path))
    for index, piece in enumerate(pieces):
        if piece.startswith('"') and (command := _COMMAND.search(piece)):
            line = ("".join(pieces[:index]) + piece[: command.start()]).count("\n") + 1
            raise InputError(
                _fault(msg("{command} would lose its first letter", command=command[0]), _BACKSLASH, text, line, path)
            )
    return "".join(pieces)


def syntax_fault(complaint: str, text: str, path: Path) -> Fault:
    """`complaint` is tomllib's."""
    found = re.search(r"at line (\d+)", complaint)
    line = int(found[1]) if found else text.rstrip().count("\n") + 1
    mend = _mend(complaint, text.split("\n")[line - 1][:1000])
    return _fault(
        msg("not valid TOML: {cause}", cause=complaint_of(complaint.split(" (at ")[0])), mend, text, line, path
    )


def _fault(message: Message, mend: Message, text: str, line: int, path: Path) -> Fault:
    return Fault(message, mend, path, line, text.split("\n")[line - 1].strip())


def _mend(complaint: str, line: str) -> Message:
    if re.search("overwrite|twice|Duplicate", complaint):
        return msg("this key or table is given twice: keep one")
    if re.search("Unescaped|hex value", complaint):
        return _BACKSLASH
    if "Illegal character" in complaint and re.search("[»”“]", line):
        return _TRAPS[0][1]
    bare = _QUOTED.sub(lambda piece: "" if piece[0].startswith("#") else '""', line)
    if key := re.search(r"(?:^|[{,])\s*(\w*?([^\W\x00-\x7f])\w*)\s*=", bare):
        if fold(key[1]).isascii():
            return msg(
                '"{key}" here is {unicode_name}: type the key in Latin letters',
                key=key[2],
                unicode_name=unicodedata.name(key[2]).lower(),
            )
        return msg('a key with letters other than Latin ones needs quotes: "{key}" = …', key=key[1])
    if key := re.match(r"\s*(\[\w+\]\w*)\s*=", bare):
        return msg('a key with brackets needs quotes: "{key}" = …', key=key[1])
    advice = (advice for pattern, advice in _TRAPS if re.search(pattern, bare))
    return next(advice, msg("check the quotes, commas and brackets on this line and the one above"))
