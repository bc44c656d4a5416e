"""Whose key is already in the output folder, so that another group's does not replace it."""

import csv
import json
from collections.abc import Sequence
from pathlib import Path

from sopromat.source.roster import Student
from sopromat.source.roster_columns import Role, role_of

# Among a PDF key's properties: its students' names and groups, as JSON.
STUDENTS = "/Students"


def is_of_another_group(path: Path, students: Sequence[Student]) -> bool:
    """A group stays itself while a student comes, goes or is respelt: half of the shorter list are on both."""
    try:
        earlier = {".csv": _in_csv, ".xlsx": _in_workbook, ".pdf": _in_pdf}[path.suffix](path) if path.is_file() else []
    except Exception:  # whatever this file is, it is no group's key
        return False
    groups: dict[str, set[str]] = {}
    for name, group in earlier:
        groups.setdefault(name, set()).add(group)
    shared = sum(
        name in groups and (not group or not groups[name].isdisjoint((group, ""))) for name, group, *_ in students
    )
    return 2 * shared < min(len(earlier), len(students))


def _in_csv(path: Path) -> list[tuple[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = csv.reader(file)
        return [(row[-2], row[-1]) for row in rows if row] if next(rows)[-2:] == ["name", "group"] else []


def _in_workbook(path: Path) -> list[tuple[str, str]]:
    import openpyxl  # slow to load

    with path.open("rb") as file:
        rows = openpyxl.load_workbook(file, read_only=True).worksheets[0].iter_rows(max_col=2, values_only=True)
        if role_of(str(next(rows)[0])) is not Role.NAME:
            return []
        return [(str(name), str(group or "")) for name, group in rows if name]


def _in_pdf(path: Path) -> list[tuple[str, str]]:
    from pypdf import PdfReader  # slow to load

    properties = PdfReader(path).metadata
    return [(name, group) for name, group in json.loads(str(properties[STUDENTS]))] if properties else []
