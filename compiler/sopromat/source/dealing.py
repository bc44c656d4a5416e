"""The code of each student of a roster: read from it, taken from a record book's number, or dealt."""

import hashlib
import re
from typing import NamedTuple

from sopromat.errors import Fault, InputError, Refusal
from sopromat.messages import Message, msg
from sopromat.source.roster import Entry, Roster, Student
from sopromat.source.roster_columns import Role
from sopromat.source.spreadsheets.grid import Row, once, ungrouped, whole
from sopromat.source.variants import Variants

# A prime: stepping by it visits every variant, and moves a clash to a code that differs in every digit.
_STRIDE = 1237


class Seating(NamedTuple):
    """`summary` says what was understood. `left_out` counts the roster's students who are not among `students`."""

    students: list[Student]
    left_out: int
    faults: list[Fault]
    warnings: list[Fault]
    summary: Message


def deal(roster: Roster, variants: Variants) -> Seating:
    """Missing codes are drawn from the student's name, so that adding a student leaves the others' as they were."""
    sources = _sources(roster, variants)
    codes: dict[int, str] = {}
    waiting, faults = list[int](), list[Fault]()
    for index, entry in enumerate(roster.entries):
        try:
            if code := _written_code(entry.row, sources, variants):
                codes[index] = code
            else:
                waiting.append(index)
        except InputError as error:
            faults += error.faults
    read, taken = len(codes), set(codes.values())
    for index in waiting:
        if len(taken) < len(variants):
            codes[index] = _drawn(roster.entries[index], variants, taken)
            taken.add(codes[index])
        else:
            message = msg("all {count} variants are taken, so none is left for this student", count=len(variants))
            column = roster.columns.of[roster.columns.name[0]]
            faults.append(
                roster.entries[index].row.fault(message, msg("write this student's variant in the roster"), column)
            )
    seated = [(roster.entries[index], codes[index]) for index in sorted(codes)]
    students = [Student(entry.name, entry.group, code, entry.row.locate(None)) for entry, code in seated]
    left_out = roster.left_out + len(roster.entries) - len(students)
    summary = _summary(roster, sources, variants, len(students) + left_out, read, len(students) - read)
    return Seating(students, left_out, once(faults), _warnings(roster, sources), summary)


def _sources(roster: Roster, variants: Variants) -> dict[Role, int]:
    """The columns that give codes; the first that a student has filled in decides."""
    columns, header = roster.columns.of, roster.columns.header
    roles = (Role.VARIANT, Role.RECORD_BOOK) if variants.last_digits else (Role.VARIANT,)
    sources = {role: columns[role] for role in roles if role in columns}
    if variants.last_digits and not sources:
        message = msg("no column holds the record-book numbers, whose last digits are the codes")
        raise InputError(header.main.fault(message, msg('head their column "№ зачётки", or add the column "вариант"')))
    book = columns.get(Role.RECORD_BOOK)
    if not sources and book and re.search("(?i)шифр|вариант", header.title(book)):
        mend = msg(
            'did you mean "variant" (вариант)? For its last digits, write code_from = "last-digits" in [variants]'
        )
        raise InputError(
            header.row_of(book).fault(
                msg('"{title}" may or may not hold the codes', title=header.title(book)), mend, book
            )
        )
    if variants.digits and not variants.last_digits and (column := sources.get(Role.VARIANT)):
        codes = [variants.restored(text) for entry in roster.entries if (text := entry.row.at(column).text)]
        if len(codes) > 2 and all(code.isdecimal() and len(code) > variants.digits for code in codes):
            message = msg(
                'every number in "{title}" is longer than a code of {digits} digits',
                title=header.title(column),
                digits=variants.digits,
            )
            mend = msg('if their last digits are the codes, write code_from = "last-digits" in [variants]')
            raise InputError(header.row_of(column).fault(message, mend, column))
    return sources


def _written_code(row: Row, sources: dict[Role, int], variants: Variants) -> str:
    for role, column in sources.items():
        cell = row.at(column)
        if not cell.text or cell.is_dash or cell.from_left:
            continue
        try:
            code = variants.restored(cell.readable())
            # With no column of record books, «шифр» is their number.
            is_long = Role.RECORD_BOOK not in sources and 0 < variants.last_digits < len(code)
            if role is Role.RECORD_BOOK or is_long:
                code = variants.restored(_last_digits(cell.text, variants.last_digits))
            return variants.pick(code).code
        except Refusal as refusal:
            raise InputError(row.fault(refusal.message, refusal.mend, column)) from None
    if variants.last_digits:
        mend = msg('write the number, or give this student a variant in the column "вариант"')
        raise InputError(row.fault(msg("the student has no record-book number"), mend, [*sources.values()][-1]))
    return ""


def _last_digits(text: str, count: int) -> str:
    number = whole(ungrouped(text.lstrip("'")))
    rounded = re.fullmatch(r"([0-9.,]+)[eEеЕ]\+?[0-9]+", text)
    if rounded and (not number.isdecimal() or len(re.sub(r"\D", "", rounded[1])) < len(number)):
        mend = msg("give the column the format Text, and type the numbers again")
        raise Refusal(
            msg('the spreadsheet has rounded the number to "{text}", so its last digits are lost', text=text), mend
        )
    digits = re.sub("[^0-9]", "", number)
    # A number alone may have lost its zeros in front.
    if len(digits) < count and digits != number:
        raise Refusal(
            msg('"{text}" has fewer digits than the {count} of a code', text=text, count=count),
            msg("write the whole number"),
        )
    return digits[-count:]


def _drawn(entry: Entry, variants: Variants, taken: set[str]) -> str:
    number = int.from_bytes(hashlib.sha256(entry.lot.encode()).digest()[:8])
    while (code := variants.code_at(number % len(variants))) in taken:
        number += 1 if len(variants) % _STRIDE == 0 else _STRIDE
    return code


def _warnings(roster: Roster, sources: dict[Role, int]) -> list[Fault]:
    header, found = roster.columns.header, []
    book = roster.columns.of.get(Role.RECORD_BOOK)
    if book and Role.RECORD_BOOK not in sources and any(book in entry.row.cells for entry in roster.entries):
        message = msg('the record-book numbers in "{title}" were passed over', title=header.title(book))
        mend = msg('if their last digits are the codes, write code_from = "last-digits" in [variants]')
        found.append(header.row_of(book).fault(message, mend, book))
    if passed := roster.numbers_passed_over():
        titles = ", ".join(f'"{title}"' for title in dict.fromkeys(map(header.title, passed)) if title)
        message = (
            msg("a column of numbers was passed over: {titles}", titles=titles)
            if titles
            else msg("a column of numbers has no title")
        )
        mend = msg('if it holds the codes, head it "вариант"; if it is of no use here, head it "примечание"')
        found += once(header.main.fault(message, mend, column) for column in passed)
    return found


def _summary(
    roster: Roster, sources: dict[Role, int], variants: Variants, count: int, read: int, dealt: int
) -> Message:
    columns, sheet = roster.columns, roster.sheet
    used = [columns.of[role] for role in (*columns.name, Role.GROUP, *sources) if role in columns.of]
    titles = ", ".join(f'"{columns.header.title(column)}"' for column in used)
    if variants.last_digits:
        return msg(
            "{sheet}: columns {titles}; students: {count}; codes read, by the last digits: {read}",
            sheet=sheet,
            titles=titles,
            count=count,
            read=read,
        )
    if read and dealt:
        return msg(
            "{sheet}: columns {titles}; students: {count}; codes read: {read}, dealt: {dealt}",
            sheet=sheet,
            titles=titles,
            count=count,
            read=read,
            dealt=dealt,
        )
    if dealt:
        return msg(
            "{sheet}: columns {titles}; students: {count}; codes dealt: {dealt}",
            sheet=sheet,
            titles=titles,
            count=count,
            dealt=dealt,
        )
    return msg(
        "{sheet}: columns {titles}; students: {count}; codes read: {read}",
        sheet=sheet,
        titles=titles,
        count=count,
        read=read,
    )
