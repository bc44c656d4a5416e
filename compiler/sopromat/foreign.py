"""What Python's libraries and the system say in English, listed so that the catalogue can translate it."""

import argparse
import re
from collections.abc import Iterator
from contextlib import contextmanager

from sopromat.messages import Message, catalogue, msg, verbatim

# Where two patterns fit one text, the fuller stands first.
_TOMLLIB = (
    msg("Invalid statement"),
    msg("Invalid value"),
    msg("Invalid hex value"),
    msg("Invalid date or datetime"),
    msg("Invalid initial character for a key part"),
    msg("Expected newline or end of document after a statement"),
    msg("Expected ']' at the end of a table declaration"),
    msg("Expected ']]' at the end of an array declaration"),
    msg("Expected '=' after a key in a key/value pair"),
    msg("Expected {sign}"),
    msg("Found invalid character {sign}"),
    msg("Illegal character {sign}"),
    msg("Cannot declare {key} twice"),
    msg("Cannot overwrite a value"),
    msg("Cannot mutate immutable namespace {key}"),
    msg("Cannot redefine namespace {key}"),
    msg("Duplicate inline table key {key}"),
    msg("Unclosed array"),
    msg("Unclosed inline table"),
    msg("Unterminated string"),
    msg("Unescaped '\\' in a string"),
    msg("Escaped character is not a Unicode scalar value"),
)
_CSV = (msg("field larger than field limit ({most})"),)
# What source/validation.py has no words of its own for.
_PYDANTIC = (
    msg("field required"),
    msg("input should be a finite number"),
    msg("unable to parse input string as an integer, exceeded maximum size"),
)
_JINJA = (
    msg("'{name}' is undefined"),
    msg("'{owner}' has no attribute '{name}'"),
    msg("unexpected '{sign}'"),
)
_SYSTEM = (
    msg("No such file or directory"),
    msg("Permission denied"),
    msg("Operation not permitted"),
    msg("File exists"),
    msg("Is a directory"),
    msg("Not a directory"),
    msg("Directory not empty"),
    msg("No space left on device"),
    msg("Disk quota exceeded"),
    msg("File too large"),
    msg("File name too long"),
    msg("Read-only file system"),
    msg("Input/output error"),
    msg("Device or resource busy"),
    msg("Too many open files"),
    msg("Too many levels of symbolic links"),
    msg("Cannot allocate memory"),
    msg("Invalid argument"),
    msg("Access is denied"),
    msg("The process cannot access the file because it is being used by another process"),
)
_OS_ERROR = re.compile(r"(\[(?:Errno|WinError) \d+\]) ([^:]*)(.*)", re.DOTALL)
# argparse looks these up itself, and fills them in.
_ARGPARSE = (
    msg("usage: "),
    msg("positional arguments"),
    msg("options"),
    msg("show this help message and exit"),
    msg("%(prog)s: error: %(message)s\n"),
    msg("argument %(argument_name)s: %(message)s"),
    msg("the following arguments are required: %s"),
    msg("unrecognized arguments: %s"),
    msg("not allowed with argument %s"),
    msg("ignored explicit argument %r"),
    msg("expected one argument"),
    msg("expected at least one argument"),
    msg("ambiguous option: %(option)s could match %(matches)s"),
    msg("invalid choice: %(value)r (choose from %(choices)s)"),
    msg("invalid choice: %(value)r, maybe you meant %(closest)r? (choose from %(choices)s)"),
)


def complaint_of(cause: object) -> Message:
    """A library's or the system's own words. Those that are not listed here stay as they are in every language."""
    if isinstance(cause, Exception) and cause.args and isinstance(cause.args[0], Message):
        return cause.args[0]  # ours, passed on by a library
    text = str(cause)
    if parts := _OS_ERROR.fullmatch(text):
        return msg("{number} {cause}{files}", number=parts[1], cause=complaint_of(parts[2]), files=parts[3])
    for known in (*_TOMLLIB, *_CSV, *_PYDANTIC, *_JINJA, *_SYSTEM):
        if found := re.fullmatch(re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>.+)", re.escape(known)), text):
            return Message(known.pattern, "", found.groupdict())
    return verbatim(text)


@contextmanager
def argparse_in(language: str) -> Iterator[None]:
    """Python ships no catalogue for argparse, which has no setting for one either."""
    names = vars(argparse)
    before, names["_"] = names["_"], catalogue(language).gettext
    try:
        yield
    finally:
        names["_"] = before
