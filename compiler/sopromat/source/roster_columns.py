"""Which column of a roster holds what."""

import re
from difflib import get_close_matches
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from sopromat.errors import InputError
from sopromat.messages import msg
from sopromat.source.spreadsheets.grid import Row
from sopromat.source.spreadsheets.layout import Header, columns_of, counts_columns, keyword_of, split_at


class Role(Enum):
    SURNAME = auto()
    NAME = auto()
    FIRST_NAME = auto()
    PATRONYMIC = auto()
    GROUP = auto()
    VARIANT = auto()
    RECORD_BOOK = auto()


PARTS_OF_NAME = (Role.SURNAME, Role.NAME, Role.FIRST_NAME, Role.PATRONYMIC)

# Dealt codes depend on these titles (see `Student.lot`), so new spellings go among the worded ones.
_PLAIN_TITLES = {
    Role.NAME: ("name", "fullname", "student", "фио", "студент", "фамилияимяотчество", "фиостудента", "фамилияио"),
    Role.GROUP: ("group", "группа", "группы", "номергруппы", "учебнаягруппа"),
    Role.VARIANT: ("variant", "code", "вариант", "шифр", "варианта", "номерварианта", "код"),
    Role.SURNAME: ("surname", "lastname", "фамилия"),
    Role.FIRST_NAME: ("firstname", "имя"),
    Role.PATRONYMIC: ("patronymic", "отчество"),
}
_PLAIN = {keyword_of(title): role for role, titles in _PLAIN_TITLES.items() for title in titles}
_STAFF = "преподават|руководит|куратор|старост|экзаменатор|teacher"
_WHO = "(студент(а|ы|ов|ка)?|(обуча|уча)(ющ|щ)(ийся|егося|иеся|ихся)|слушател[ьяи]|курсант[аы]?|students?)"
# Patterns for a title's letters and digits; the first that fits decides.
_WORDED_TITLES = (
    (None, f".*({_STAFF}|подпис|дата|оценк|балл|date).*"),
    (
        Role.RECORD_BOOK,
        r".*(зачетк|зач\w*кн|студ\w*билет|recordbook|gradebook|studentid).*|(номер|n|no)?(зк|книжки)",
    ),
    (Role.RECORD_BOOK, "(номер|n|no)?(студенческ(ий|ого)|личн(ый|ого)(номер|дела))|student(number|no)"),
    (Role.GROUP, "(номер|n|no|шифр|код|название|наименование|уч|учебн(ая|ой)|акад|академическ(ая|ой))*(гр|груп+[аы]?)"),
    (Role.GROUP, f"группа{_WHO}|(study|student)group|group(name|no|number)"),
    (Role.VARIANT, "(номер|n|no)?(вар|вари|варт|варта|var)(задания|ргр|номер|no)?|(код|task)(задания|code)"),
    (Role.VARIANT, r"(?!.*(специальн|направлен|дисциплин|кафедр|всего|колво|количеств))\D*(вариант|шифр|variant)\D*"),
    (Role.VARIANT, r"(вариант|шифр|variant)\D+\d|\D+\d(вариант|шифр|variant)"),
    (Role.NAME, rf"(полное)?(фио|фамилия(и?имя|и?инициалы|ио)|имяи?фамилия)\D*|(список)?{_WHO}(фио|name|sname)?"),
    (Role.SURNAME, f"фамилия{_WHO}|familyname"),
    (Role.FIRST_NAME, f"имя{_WHO}|givenname"),
    (Role.PATRONYMIC, f"отчество({_WHO}|приналичии)"),
)
_TO_CYRILLIC = str.maketrans("abekmhopctxy", "авекмнорстху")


class Columns(NamedTuple):
    """`plain` are the roles whose columns have a plain title in the header's main row."""

    header: Header
    of: dict[Role, int]
    plain: set[Role]

    @property
    def name(self) -> list[Role]:
        """The roles that make up a student's name."""
        is_whole = Role.NAME in self.of and Role.SURNAME not in self.of
        return [Role.NAME] if is_whole else [role for role in PARTS_OF_NAME if role in self.of]


def _plain_role(title: str) -> Role | None:
    return _PLAIN.get(keyword_of(title))


@lru_cache(maxsize=1024)
def role_of(title: str) -> Role | None:
    if len(title) > 100:
        return None
    word = "".join(filter(str.isalnum, title.lower().replace("ё", "е").replace("в-т", "варт")))
    spellings = (word, word.translate(_TO_CYRILLIC))
    worded = (role for role, pattern in _WORDED_TITLES if any(re.fullmatch(pattern, one) for one in spellings))
    return _plain_role(title) or next(worded, None)


def roles_in(row: Row) -> dict[int, Role]:
    return {column: role for column, cell in row.cells.items() if not cell.from_left and (role := role_of(cell.text))}


def main_row(rows: list[Row]) -> int | None:
    """The first row with a plain title for the names, unless a worded one is in a fuller header or as full above it."""
    best, most = None, 0
    for index, row in enumerate(rows):
        if any(_plain_role(text) in (Role.NAME, Role.SURNAME) for text in row.texts):
            return best if most > max(1, len(roles_in(row)) - 1) else index
        roles = set(roles_in(row).values()) if index < 100 else set()
        if roles & {Role.NAME, Role.SURNAME} and len(roles) > most:
            best, most = index, len(roles)
    return best


def runs_across(rows: list[Row], main: int) -> bool:
    """The titles stand one under another, and each student has a column."""
    roles = roles_in(rows[main])
    under = {role_of(row.at(min(roles)).text) for row in rows[main + 1 : main + 10] if len(roles_in(row)) == 1}
    return len(roles) == 1 and len(rows[main].texts) > 1 and bool(under & {Role.GROUP, Role.VARIANT, Role.RECORD_BOOK})


def is_header(row: Row, name_column: int) -> bool:
    """«Студент» alone may stand for a student's name; «ФИО» may not."""
    title = row.at(name_column).text
    is_title = role_of(title) in PARTS_OF_NAME and not re.fullmatch(rf"\W*{_WHO}\W*", title.lower())
    return is_title or (role_of(title) in PARTS_OF_NAME and len(set(roles_in(row).values())) > 1)


def read_columns(rows: list[Row], main: int) -> tuple[Columns, list[Row]]:
    """The columns, and the rows under their header."""
    roles = roles_in(rows[main])
    name = next(column for column, role in roles.items() if role in (Role.NAME, Role.SURNAME))

    def continues(row: Row) -> bool:
        has_data = any(re.search(r"\d", row.at(column).text) and not role_of(row.at(column).text) for column in roles)
        is_nameless = not row.at(name).text or row.at(name).is_dash
        is_titled = is_header(row, name) or (is_nameless and bool(roles_in(row)))
        return row.at(name).from_above or (is_titled and not has_data)

    header, body = split_at(rows, main, continues)
    if body and counts_columns(body[0]):
        body = body[1:]
    found: dict[Role, list[tuple[bool, int]]] = {}
    for column in columns_of(header.rows):
        if role := _role(header, column):
            found.setdefault(role, []).append((_plain_role(header.titles(column)[-1]) is role, column))
    books = found.pop(Role.RECORD_BOOK, [])
    of = {role: _only(header, role, titled) for role, titled in found.items()}
    if books:
        of[Role.RECORD_BOOK] = next((one for _, one in books if "зач" in header.title(one).lower()), books[0][1])
    plain = {role for role, column in of.items() if _plain_role(header.main.at(column).text) is role}
    if plain & {Role.NAME, Role.SURNAME}:
        of = {role: column for role, column in of.items() if role in plain or role not in PARTS_OF_NAME or header.below}
    if Role.VARIANT not in of:
        _refuse_misspelt(header, set(of.values()))
    return Columns(header, of, plain), body


def _role(header: Header, column: int) -> Role | None:
    """The lowest title that means something. A merged one belongs to its first column, unless more stand under it."""
    titles = header.titles(column)
    if not titles or (len(titles) == 1 and header.row_of(column).at(column).from_left):
        return None
    if role_of(titles[-1]) in PARTS_OF_NAME and re.search(_STAFF, titles[0].lower()):
        return None
    own = role_of(titles[-1]) or role_of(" ".join(titles))
    return own or (None if header.main.at(column).from_left else role_of(titles[0]))


def _only(header: Header, role: Role, titled: list[tuple[bool, int]]) -> int:
    plain = [column for is_plain, column in titled if is_plain]
    first, *others = plain or [column for _, column in titled]
    if others and (plain or role is not Role.GROUP):
        message = msg(
            'two columns hold the same: "{title}" and "{title2}"',
            title=header.title(first),
            title2=header.title(others[0]),
        )
        mend = msg('keep one, and give the other another title, such as "примечание" or "№ зачётки"')
        raise InputError(header.row_of(others[0]).fault(message, mend, others[0]))
    return first


def _refuse_misspelt(header: Header, read: set[int]) -> None:
    """A variant column that went unnoticed would have its codes dealt anew."""
    words = [keyword_of(word) for word in _PLAIN_TITLES[Role.VARIANT] if word != "код"]
    for column, cell in header.main.cells.items():
        if column in read or cell.from_left:
            continue
        word = keyword_of(cell.text)[:60]
        if get_close_matches(word, words, cutoff=0.7) or any(one in word for one in words):
            mend = msg('did you mean "variant" (вариант)? If the column is of no use here, head it "примечание"')
            raise InputError(header.main.fault(msg('unknown column "{text}"', text=cell.text), mend, column))
