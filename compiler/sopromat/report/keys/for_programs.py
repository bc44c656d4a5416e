"""The key as CSV: UTF-8, commas, decimal points, SI units."""

import csv
from pathlib import Path

from sopromat.coursework import CourseworkFile
from sopromat.report.keys.key import Key


def write(key: Key, path: Path) -> None:
    """A coursework's tasks stand side by side, each answer's name after its task's number."""
    several = isinstance(key.file, CourseworkFile)
    header, columns = ["variant"], [part.names for part in key.parts]
    for part, names in zip(key.parts, columns, strict=True):
        prefix = f"task{key.file.problems.index(part.file) + 1}." if several else ""
        header += [prefix + name for name in (*names, "note")]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(header + ["name", "group"] * bool(key.students))
        for index, rows in enumerate(zip(*map(lambda part, names: part.rows(names), key.parts, columns), strict=True)):
            line = [rows[0][0].variant.code]
            for row, cells in rows:
                line += [*cells, row.note if row.fault or row.remarks else ""]
            writer.writerow([*line, *key.students[index][:2]] if key.students else line)
            key.advance(len(rows))
