"""Jinja2, set up for LaTeX: `<< value >>`, `<% statement %>`, and `%% statement` on a line of its own."""

import re
import traceback
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, PrefixLoader, StrictUndefined, Template, Undefined
from jinja2.ext import Extension
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from sopromat.errors import Fault, InputError
from sopromat.foreign import complaint_of
from sopromat.messages import msg
from sopromat.report import released, tex
from sopromat.report.language import Language
from sopromat.resources import TEMPLATES, folders
from sopromat.worksheet.terms import is_derived


class _Paragraphs(Extension):
    """Only a line that is blank in the template ends a paragraph; one that a condition leaves empty does not."""

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        source = re.sub(r"(?m)^%%(-?) (.*)$", r"<%\1 \2 %>", source.replace("\r\n", "\n").removeprefix("\ufeff"))
        return re.sub(r"(?m)^\n", tex.PARAGRAPH + "\n", source)


class _Loader(FileSystemLoader):
    """Jinja2 notices a changed template, but not a new one that stands in for the product's."""

    def get_source(self, environment: Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        path = Path(self.searchpath[0], template)
        existed = path.is_file()
        try:
            source, filename, unchanged = super().get_source(environment, template)
        except UnicodeDecodeError:
            raise InputError(Fault(msg("is not UTF-8 text"), msg("save it in the encoding UTF-8"), path)) from None
        return source, filename, lambda: path.is_file() == existed and unchanged()


class _Sandbox(SandboxedEnvironment):
    """A field that a working no longer has may still be a released one."""

    def getattr(self, obj: Any, attribute: str) -> Any:
        return self._or_released(super().getattr(obj, attribute), obj, attribute)

    def getitem(self, obj: Any, argument: Any) -> Any:
        return self._or_released(super().getitem(obj, argument), obj, argument)

    def _or_released(self, found: Any, obj: Any, name: Any) -> Any:
        read = released.field_of(obj, str(name)) if isinstance(found, Undefined) else None
        return read(obj) if read else found


def as_tex(value: object) -> Markup:
    """Whatever a template prints is escaped, unless it is LaTeX of our own."""
    return value if isinstance(value, Markup) else Markup(tex.escape(str(value)))


def _join(items: Iterable[object], separator: str = "") -> Markup:
    return Markup(separator.join(str(as_tex(item)) for item in items))


@cache
def environment(own: Path | None) -> Environment:
    made = _Sandbox(
        # Under "sopromat/", a lecturer's template finds the product's one that it stands in for, to extend it.
        loader=ChoiceLoader([_Loader(folders(own)), PrefixLoader({"sopromat": FileSystemLoader(TEMPLATES)})]),
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        trim_blocks=True,
        autoescape=True,
        optimized=False,  # folding constants takes longer than it saves
        finalize=as_tex,
        undefined=StrictUndefined,
        extensions=["jinja2.ext.do", _Paragraphs],
    )
    made.filters["join"] = _join
    made.filters["finished"] = lambda text: Markup(text.replace("\n\n", tex.PARAGRAPH))
    made.tests["several"] = lambda things: len(things) > 1
    made.tests["derived"] = is_derived
    return made


@cache
def _phrase(source: str) -> Template:
    return environment(None).from_string(source)


def say(language: Language, name: str, values: Mapping[str, object]) -> Markup:
    try:
        return Markup(_phrase(language.phrases[name]).render(released.completed(name, values)).strip())
    except Exception as error:
        group, _, key = name.partition(".")
        if language.own is None or key not in language.own.tables.get(group, {}):
            raise
        mend = msg("use only the << names >> that the product's phrase uses")
        raise InputError(
            language.own.fault(
                (group, key), msg("the phrase cannot be filled in: {error}", error=complaint_of(error)), mend
            )
        ) from None


def render(template: str, own: Path | None, values: Mapping[str, object]) -> str:
    own = own and own.resolve()
    try:
        rendered = environment(own).get_template(template).render(values)
    except InputError:
        raise
    except Exception as error:
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.endswith(".j2")]
        if not (own and frames and Path(frames[-1].filename).is_relative_to(own)):
            raise
        mend = msg("compare it with the product's template of this name")
        raise InputError(
            Fault(
                msg("the template fails: {error}", error=complaint_of(error)),
                mend,
                Path(frames[-1].filename),
                frames[-1].lineno,
            )
        ) from None
    blocks = (re.sub(r"\s*\n\s*", "\n", block).strip() for block in rendered.split(tex.PARAGRAPH))
    return "\n\n".join(filter(None, blocks)) + "\n"
