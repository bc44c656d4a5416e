"""Which file and which of its sheets hold a table."""

import os
import re
from collections.abc import Callable
from pathlib import Path

from sopromat.errors import Fault, InputError, suggest
from sopromat.messages import msg
from sopromat.source.spreadsheets.delimited import read_delimited
from sopromat.source.spreadsheets.grid import Sheet
from sopromat.source.text import loose, visible


def file_and_sheet(path: Path) -> tuple[Path, str]:
    """FILE.xlsx#SHEET in its two parts. A file may have a # in its own name."""
    parts = re.fullmatch(r"(?i)(.*?\.(?:xlsx|csv|tsv|txt))#(.*)", path.name)
    return (path.with_name(parts[1]), parts[2]) if parts and not os.path.isfile(path) else (path, "")


def read_sheet(where: Path, fitness: Callable[[Sheet], int]) -> tuple[Sheet, list[Fault]]:
    """The named sheet, or else the first of the fittest, with a warning if another might be meant.

    `fitness` is 0 for a sheet that does not hold the table that is sought.
    """
    path, name = file_and_sheet(where)
    if path.suffix.lower() in (".csv", ".tsv", ".txt"):
        if name:
            raise InputError(Fault(msg("only a workbook has sheets"), msg('leave out "#{name}"', name=name), path))
        return read_delimited(path), []
    if path.suffix.lower() != ".xlsx":
        raise InputError(Fault(msg("is neither CSV nor XLSX"), msg("save it in one of these formats"), path))
    from sopromat.source.spreadsheets.workbook import Workbook  # slow to load, and most problems do without it

    book = Workbook(path)
    if name:
        return book.sheet(_named(name, book.names, path)), []
    sheets: list[Sheet] = []
    for name in book.shown:
        try:
            if (sheet := book.sheet(name)).lines:
                sheets.append(sheet)
        except InputError:
            # A long sheet of other records does not spoil a table before it.
            if not any(map(fitness, sheets)):
                raise
    if len(sheets) < 2:
        return sheets[0] if sheets else Sheet(path, {}), []
    scores = [fitness(sheet) for sheet in sheets]
    best = scores.index(max(scores))
    rivals = [index for index, score in enumerate(scores) if score and (index < best or score == scores[best])]
    others = [sheets[index].name for index in rivals if index != best]
    if not others:
        return sheets[best], []
    listed = ", ".join(f'"{other}"' for other in others)
    message = msg(
        'the sheet "{name}" was read, and another sheet holds such a table too: {listed}',
        name=sheets[best].name,
        listed=listed,
    )
    mend = msg(
        'name the sheet that you mean after the file, as in "{name}#{others}"', name=path.name, others=others[-1]
    )
    return sheets[best], [Fault(message, mend, path)]


def _named(name: str, names: list[str], path: Path) -> str:
    alike = [name] if name in names else [one for one in names if loose(visible(one)) == loose(visible(name))]
    if len(alike) != 1:
        raise InputError(Fault(msg('there is no sheet "{name}"', name=name), suggest("", names), path))
    return alike[0]
