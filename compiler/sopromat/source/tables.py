"""The tables that every kind shares: the file's head, [material], [method] and [report]."""

from typing import Annotated, ClassVar, Self

from pydantic import AfterValidator, Field, model_validator

from sopromat.errors import Refusal, suggest
from sopromat.messages import msg
from sopromat.source.fields import Expansion, Factor, Number, Stress, Table, Text, keyword, parsed_by
from sopromat.source.scope import Scope, Value
from sopromat.source.sections import Sections, check_sections
from sopromat.source.text import loose
from sopromat.worksheet import units as u

FORMAT = 1
MAX_SIZES = 200
SERIES = ("Ra5", "Ra10", "Ra20", "Ra40")


class Material(Table):
    allowable: Stress | None = None
    allowable_shear: Stress | None = None
    allowable_tension: Stress | None = None
    allowable_compression: Stress | None = None
    yield_stress: Stress | None = Field(None, alias="yield")
    safety: Factor | None = None
    E: Stress | None = None
    G: Stress | None = None
    expansion: Expansion | None = None

    @model_validator(mode="after")
    def _one_way_to_the_allowable(self) -> Self:
        if (self.yield_stress is None) != (self.safety is None):
            raise Refusal(msg("yield and safety go together"), msg("give both, or give allowable in their place"))
        if self.yield_stress and self.allowable:
            raise Refusal(
                msg("allowable is given twice: itself, and by yield and safety"), msg("keep one"), at="allowable"
            )
        return self


def _rounding(raw: object, scope: Scope) -> str | Value | list[Value]:
    if isinstance(raw, list):
        if not 0 < len(raw) <= MAX_SIZES:
            raise Refusal(
                msg("the list has {count} sizes", count=len(raw)), msg("list from 1 to {most}", most=MAX_SIZES)
            )
        return [scope.read(size, u.LENGTH, positive=True) for size in raw]
    word = loose(str(raw))
    for choice in ("none", *SERIES):
        if word == loose(choice):
            return choice
    if word[:2] in ("RA", "NO") and not scope.defines(str(raw)):
        raise Refusal(msg('"{raw}" is not a way of rounding', raw=raw), suggest(word, ("none", *SERIES)))
    return scope.read(raw, u.LENGTH, positive=True)


class Method(Table):
    round: Annotated[str | Value | list[Value], parsed_by(_rounding, examples=["5 мм", *SERIES, "none"])] | None = None
    overstress: Number | None = None
    theory: Annotated[str, keyword("3", "4", "mohr", III="3", IV="4", Мор="mohr", Мора="mohr")] = "3"


def _digits(digits: int) -> int:
    if not 3 <= digits <= 8:
        raise Refusal(msg("{digits} significant digits cannot be printed", digits=digits), msg("choose from 3 to 8"))
    return digits


class Report(Table):
    language: Annotated[str, AfterValidator(lambda code: code.strip().lower())] = "ru"
    moments_on: Annotated[str, keyword("compressed", "stretched")] = "compressed"
    digits: Annotated[int, AfterValidator(_digits)] = 4
    page_frame: bool = False


def _known_format(version: int) -> int:
    if version != FORMAT:
        raise Refusal(
            msg("this program reads format {format}, not {version}", format=FORMAT, version=version),
            msg("update sopromat, or write format = {format}", format=FORMAT),
        )
    return version


class Head(Table):
    """What a problem and a coursework both have. A `notice` is printed on every sheet and key."""

    kind: str
    format: Annotated[int, AfterValidator(_known_format)] = FORMAT
    title: Text | None = None
    notice: Text | None = None
    report: Report = Field(default_factory=Report)


class Problem(Head):
    """What all kinds have. A kind adds its [scheme], and says which sections it takes."""

    shapes: ClassVar[tuple[str, ...]] = ()
    section_keys: ClassVar[tuple[str, ...]] = ()
    needs_section: ClassVar[bool] = True
    main_limit: ClassVar[str] = "allowable"

    statement: Text | None = None
    material: Material = Field(default_factory=lambda: Material.model_validate({}))
    section: Sections = Field(default_factory=list)
    method: Method = Field(default_factory=Method)

    @model_validator(mode="after")
    def _sections_suit_the_kind(self) -> Self:
        if self.needs_section and not self.section:
            raise Refusal(
                msg('"section" is missing'),
                msg('add the table [section], with shape = "{shapes}"', shapes=self.shapes[0]),
            )
        check_sections(self.section, self.kind, self.shapes, self.section_keys)
        return self
