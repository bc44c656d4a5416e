"""An author's own text, checked for characters that no font of ours can print."""

from collections.abc import Iterator

from sopromat.coursework import CourseworkFile
from sopromat.errors import InputError, Refusal
from sopromat.problem import ProblemFile
from sopromat.report import tex
from sopromat.report.language import language_for
from sopromat.report.style import Style
from sopromat.source.document import Place

_PRINTED = ("title", "statement", "notice", "name", "title_page")


def check_wording(file: ProblemFile | CourseworkFile, style: Style | None = None) -> None:
    files, faults = dict.fromkeys([file, *file.problems]), []
    for one in {one.head.report.language: one for one in files}.values():
        language_for(style or Style(), one.head.report.language, one.document)
    for one in files:
        for place, text in _texts(one.document.tables, ()):
            try:
                tex.escape(text)
            except Refusal as refusal:
                faults.append(one.document.fault(place, refusal.message, refusal.mend))
    if faults:
        raise InputError(*faults)


def _texts(raw: object, place: Place) -> Iterator[tuple[Place, str]]:
    if isinstance(raw, str) and (place[-1] in _PRINTED or place[0] in _PRINTED):
        yield place, raw
    elif isinstance(raw, dict | list):
        for key, item in raw.items() if isinstance(raw, dict) else enumerate(raw):
            if place == ("schemes",):
                yield (*place, key), str(key)
            yield from _texts(item, (*place, key))
