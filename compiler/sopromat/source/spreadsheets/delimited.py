"""A CSV file, whatever parts its cells."""

import csv
import io
from pathlib import Path

from sopromat.errors import Fault, InputError
from sopromat.foreign import complaint_of
from sopromat.messages import msg
from sopromat.source.spreadsheets.grid import Sheet, filled, typed
from sopromat.source.text import read_text


def read_delimited(path: Path) -> Sheet:
    lines = read_text(path).split("\n")
    declared = lines[0].lower().startswith("sep=") and lines[0][4:5]
    if declared:
        lines[0] = ""
    delimiter = declared or _delimiter([line for line in lines if line.strip()][-50:])
    reader = csv.reader(io.StringIO("\n".join(lines) + "\n\n"), delimiter=delimiter, skipinitialspace=True)
    found, line = [], 1
    try:
        for cells in reader:
            if cells:
                found.append((line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            Fault(msg("not valid CSV: {error}", error=complaint_of(error)), msg("check the quotes"), path, line)
        ) from None
    # An open quote swallows the rest of the file, and with it the empty line that was added above.
    if cells:
        line = found[-1][0]
        raise InputError(
            Fault(msg("a quote is never closed"), msg("close it, or remove it"), path, line, lines[line - 1])
        )
    rows = ((line, {column: typed(text) for column, text in enumerate(texts, 1) if text}) for line, texts in found)
    return Sheet(path, filled(rows, path), delimiter=delimiter)


def _delimiter(lines: list[str]) -> str:
    """Commas come last: they also stand in headers ("F, кН") and in numbers."""
    counts = {mark: sum(mark in line for line in lines) for mark in ";\t|"}
    commas = sum("," in line and not any(mark in line for mark in counts) for line in lines)
    usual = [mark for mark, count in counts.items() if 2 * count >= len(lines)]
    # A short table may have more lines of titles and signatures than rows.
    outnumbered = [mark for mark, count in counts.items() if count > max(1, commas) and 4 * count >= len(lines)]
    return [*usual, *outnumbered, ","][0]
