"""The groups that --roster names, and their students' codes for one file."""

import re
from argparse import Namespace
from dataclasses import dataclass, field
from pathlib import Path

from sopromat.commands.console import Console
from sopromat.commands.inputs import Input, distinct_names, numbered
from sopromat.coursework import CourseworkFile
from sopromat.errors import Fault, InputError
from sopromat.messages import Message, msg
from sopromat.problem import ProblemFile
from sopromat.source.dealing import Seating, deal
from sopromat.source.roster import Roster, read_roster
from sopromat.source.spreadsheets.choice import file_and_sheet


@dataclass
class Group:
    """`word` stands for the group in a file's name. The only group of a run `is_alone`, and mostly does without it."""

    roster: Roster
    word: str
    is_alone: bool
    summaries: set[Message] = field(default_factory=set)


def groups_of(options: Namespace, console: Console) -> list[Group] | None:
    """A roster that cannot be read is reported, and the others are still done."""
    if not options.roster:
        return None
    if options.variant:
        raise InputError(Fault(msg("--roster gives each student's variant"), msg("leave out --variant")))
    places = list({where.resolve(): where for where in options.roster}.values())
    groups = []
    for where, word in zip(places, _words(places), strict=True):
        with console.reporting(where):
            roster = read_roster(where)
            groups.append(Group(roster, word, len(places) == 1))
            for warning in roster.warnings:
                console.warn(warning)
            if roster.faults:
                raise InputError(*roster.faults)
    return groups


def _words(places: list[Path]) -> list[str]:
    """The roster's file without its ending, and its sheet if one is named."""
    parts = [(path.resolve(), sheet) for path, sheet in map(file_and_sheet, places)]
    files = list(dict.fromkeys(path for path, _ in parts))
    stems = dict(zip(files, distinct_names(files), strict=True))
    words = [(stems[path], re.sub(r"[^\w-]+", "_", sheet).strip("_")) for path, sheet in parts]
    return numbered(["-".join(filter(None, pair)) for pair in words])


def seatings(
    file: ProblemFile | CourseworkFile, given: Input, groups: list[Group], console: Console
) -> list[tuple[Group, Seating]]:
    """Each group that has a student with a code. One with a bad code is reported and left out."""
    tables = [problem.variants for problem in file.problems if problem.variants]
    if not tables:
        if not given.found:
            raise InputError(
                Fault(msg("has no [variants] to deal to the students"), msg("leave out --roster"), file.path)
            )
        return []
    # One code serves all of a coursework's tasks, so it is enough for one of them to say where it comes from.
    variants = max(tables, key=lambda table: table.last_digits)
    seated = []
    for group in groups:
        with console.reporting(group.roster.sheet.path):
            seating = deal(group.roster, variants)
            if seating.summary not in group.summaries:
                group.summaries.add(seating.summary)
                console.tell(seating.summary)
            for warning in seating.warnings:
                console.warn(warning)
            if seating.students:
                seated.append((group, seating))
            if seating.faults:
                raise InputError(*seating.faults)
    return seated
