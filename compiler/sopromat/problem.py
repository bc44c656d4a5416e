"""A problem file, read and validated once, and solved for any of its variants."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from sopromat.errors import MAX_FAULTS, Fault, InputError, Refusal, suggest
from sopromat.kinds import KINDS, kind_named
from sopromat.messages import Message, msg
from sopromat.source.data import Data
from sopromat.source.document import Document, Place
from sopromat.source.doubts import doubts, idle_names
from sopromat.source.parts import Part
from sopromat.source.scope import AlreadyReported, Scope
from sopromat.source.sections import Section, Sections, sought_names
from sopromat.source.tables import Problem
from sopromat.source.text import fold
from sopromat.source.unread import Watch, unread_words
from sopromat.source.validation import TO_THE_TOP, TOP_LEVEL, findings, place_of, walk
from sopromat.source.variants import Variant, read_variants
from sopromat.source.worked_data import WorkedData
from sopromat.steps.sizing import profile_of
from sopromat.worksheet.answers import Answer

COURSEWORK = "coursework"
MAX_SCHEMES = 100


@dataclass(frozen=True)
class Scheme:
    """One [scheme] or [schemes.N], validated together with the rest of the file."""

    label: str | None
    model: Problem
    scope: Scope


@dataclass(slots=True)
class Solved:
    """One variant's worksheet. `working` is what the kind's template prints, where the sheet is a worked one."""

    file: "ProblemFile"
    variant: Variant
    model: Problem
    data: Data
    working: object

    @property
    def answers(self) -> list[Answer]:
        return self.data.sheet.answers


class ProblemFile:
    def __init__(self, document: Document) -> None:
        self.path, self.document = document.path, document
        self.kind_name = self._kind_name()
        self.kind = kind_named(self.kind_name)
        labels = self._scheme_labels()
        faults: list[Fault] = []
        self.variants = read_variants(document, labels, faults) if "variants" in document.tables else None
        self.schemes: dict[str | None, Scheme] = {}
        for label in labels or (None,):
            try:
                self.schemes[label] = self._read_scheme(label)
            except InputError as error:
                faults += error.faults
        if faults:
            raise InputError(*sorted(dict.fromkeys(faults), key=_reading_order)[:MAX_FAULTS])

    @property
    def problems(self) -> list["ProblemFile"]:
        """Itself alone, so that a command treats a problem as it does a coursework."""
        return [self]

    @property
    def head(self) -> Problem:
        """A model for the tables that all the schemes share."""
        return next(iter(self.schemes.values())).model

    @cached_property
    def warnings(self) -> list[Fault]:
        """What was accepted, though it looks like a slip. Each row of the variant table is looked at once."""
        table = self.variants
        rows = [table.pick(label * max(table.digits, 1)) for label in table.rows] if table else [self.variant(None)]
        found = list(table.warnings) if table else []
        for label, scheme in self.schemes.items():
            own = [row for row in rows if row.scheme == label or (table and table.digits)]
            found += [self._fault(label, *doubt) for doubt in doubts(scheme.model, scheme.scope, own)]
        found += self._watched(rows)
        found += [self.document.fault(*doubt) for doubt in idle_names([one.scope for one in self.schemes.values()])]
        return sorted(dict.fromkeys(found), key=_reading_order)[:MAX_FAULTS]

    def _watched(self, rows: list[Variant]) -> Iterator[Fault]:
        """The solver's own doubts, and the keys that it read for none of `rows`."""
        was_read: dict[Place, bool] = {}
        defaults: set[str] = set()
        for row in rows:
            scheme = self.schemes[row.scheme]
            try:
                watch = Watch(scheme.scope, row.cells)
                self.kind.solve(watch.over(scheme.model), watch)
            except (Refusal, ArithmeticError):
                continue  # solving reports it
            yield from (self.error(doubt, row).faults[0] for doubt in watch.sheet.doubts)
            defaults |= watch.defaults
            for key, read in watch.keys(scheme.model):
                place = self._in_file(row.scheme, key)
                was_read[place] = was_read.get(place, False) or read
        for place in (place for place, read in was_read.items() if not read):
            yield self.document.fault(place, *unread_words(str(place[-1]), self.kind_name, defaults))

    def checked(self, code: str) -> str:
        return self.variant(code).code

    def code_at(self, index: int) -> str | None:
        return self.variants.code_at(index) if self.variants else None

    @property
    def sources(self) -> list[Path]:
        """Every file that the problem was read from."""
        return [self.path, *([self.variants.file] if self.variants and self.variants.file else [])]

    def variant(self, code: str | None) -> Variant:
        """With no code, the first row throughout."""
        try:
            if self.variants is not None:
                return self.variants.pick(self.variants.first if code is None else code)
            if code is not None:
                raise Refusal(
                    msg('there is no variant "{code}": the file has no [variants]', code=code),
                    msg("leave out --variant"),
                )
        except Refusal as refusal:
            raise InputError(self._fault(None, place_of(refusal.at, None), refusal.message, refusal.mend)) from None
        return Variant("", next(iter(self.schemes)), [])

    def solve(self, variant: Variant, worked: bool = False) -> Solved:
        scheme = self.schemes[variant.scheme]
        try:
            data = (WorkedData if worked else Data)(scheme.scope, variant.cells)
            return Solved(self, variant, scheme.model, data, self.kind.solve(scheme.model, data))
        except Refusal as refusal:
            raise self.error(refusal, variant) from None
        except (ZeroDivisionError, OverflowError):
            hopeless = Refusal(
                msg("the numbers are too far apart to work with"), msg("check the values' units and powers of ten")
            )
            raise self.error(hopeless, variant) from None

    def error(self, refusal: Refusal, variant: Variant) -> InputError:
        """A refusal, on the line that it blames."""
        place = place_of(refusal.at, self.schemes[variant.scheme].model)
        return InputError(self._fault(variant.scheme, place, refusal.message, refusal.mend))

    def _kind_name(self) -> str:
        raw = self.document.tables.get("kind")
        name = fold(str(raw).strip().lower())
        if name in KINDS:
            return name
        if raw is None:
            mend = msg('begin the file with kind = "…", above the first [table]; {choices}', choices=suggest("", KINDS))
            raise InputError(self.document.fault((), msg('"kind" is missing'), mend))
        raise InputError(
            self.document.fault(("kind",), msg('unknown kind "{raw}"', raw=raw), suggest(name, (*KINDS, COURSEWORK)))
        )

    def _scheme_labels(self) -> list[str]:
        tables = self.document.tables
        schemes = tables.get("schemes", {})
        if not isinstance(schemes, dict) or not all(isinstance(table, dict) for table in schemes.values()):
            raise InputError(
                self.document.fault(("schemes",), msg("schemes are tables"), msg("write [schemes.1], [schemes.2], …"))
            )
        if len(schemes) > MAX_SCHEMES:
            raise InputError(
                self.document.fault(
                    ("schemes",), msg("more than {most} schemes", most=MAX_SCHEMES), msg("split the file")
                )
            )
        if schemes and "scheme" in tables:
            raise InputError(
                self.document.fault(("scheme",), msg("[schemes.N] stand in place of [scheme]"), msg("keep one sort"))
            )
        if len(schemes) > 1 and "variants" not in tables:
            mend = msg('add [variants] with the column "scheme"')
            raise InputError(self.document.fault(("schemes",), msg("nothing chooses among the schemes"), mend))
        return list(schemes)

    def _read_scheme(self, label: str | None) -> Scheme:
        raw: dict[str, Any] = dict(self.document.tables, kind=self.kind_name)
        given, schemes = raw.pop("given", {}), raw.pop("schemes", {})
        raw.pop("variants", None)
        if label is not None:
            raw["scheme"] = dict(schemes[label])
            if "section" in raw["scheme"]:
                raw["section"] = raw["scheme"].pop("section")
            if not raw["scheme"] and "scheme" not in self.kind.model.model_fields:
                del raw["scheme"]
        try:
            if not isinstance(given, dict):
                raise Refusal(msg("a table is expected"), msg("write [given], with a name on each line below"), "given")
            scope = Scope(given, self.variants.columns if self.variants else {}, {})
            if sought := sought_names(raw.get("section"), scope):
                scope = scope.with_sought(sought)
        except Refusal as refusal:
            raise InputError(self._fault(label, place_of(refusal.at, None), refusal.message, refusal.mend)) from None
        faults = [
            self._fault(label, ("given", name), mistake.message, mistake.mend)
            for name, mistake in scope.mistakes.items()
            if not isinstance(mistake, AlreadyReported) and name not in TOP_LEVEL
        ]
        faults += [
            self._fault(label, ("given", name), msg('"{name}" fell into [given]', name=name), TO_THE_TOP)
            for name in given
            if name in TOP_LEVEL
        ]
        try:
            model = self.kind.model.model_validate(raw, context=scope)
        except ValidationError as error:
            faults += [self._fault(label, *finding) for finding in findings(error, self.kind.model)]
            # Sound sections may still name a profile that does not exist.
            with suppress(ValidationError):
                sections = TypeAdapter(Sections).validate_python(raw.get("section", []), context=scope)
                faults += [self._fault(label, *finding) for finding in _unlisted_profiles(sections)]
            raise InputError(*faults) from None
        faults += [self._fault(label, *finding) for finding in _unlisted_profiles(model.section)]
        if faults:
            raise InputError(*faults)
        return Scheme(label, model, scope)

    def _fault(self, label: str | None, place: Place, message: Message, mend: Message) -> Fault:
        return self.document.fault(self._in_file(label, place), message, mend)

    def _in_file(self, label: str | None, place: Place) -> Place:
        """`place` is in the model, where a scheme is always "scheme" and sections are always a list."""
        own = self.document.tables["schemes"][label] if label is not None else {}
        if place[:1] == ("section",):
            if isinstance(own.get("section", self.document.tables.get("section")), dict):
                place = ("section", *place[2:])
            if "section" in own:
                place = ("scheme", *place)
        if label is not None and place[:1] == ("scheme",):
            place = ("schemes", label, *place[1:])
        return place


def _unlisted_profiles(sections: Sequence[Section]) -> Iterator[tuple[Place, Message, Message]]:
    for place, part in walk(sections, ("section",)):
        if isinstance(part, Section | Part) and part.number is not None:
            try:
                profile_of(part.shape, part.number, None)
            except Refusal as refusal:
                yield (*place, "number"), refusal.message, refusal.mend


def _reading_order(fault: Fault) -> tuple[str, int]:
    return str(fault.file), fault.line or 0
