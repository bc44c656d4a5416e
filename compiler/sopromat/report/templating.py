"""Jinja2, set up for LaTeX: `<< value >>`, `<% statement %>`, and `%% statement` on a line of its own."""

import re
from collections.abc import Iterable
from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from jinja2.ext import Extension
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from sopromat.report import tex
from sopromat.report.language import TEMPLATES


class _Paragraphs(Extension):
    """Only a line that is blank in the template ends a paragraph; one that a condition leaves empty does not."""

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        source = re.sub(r"(?m)^%%(-?) (.*)$", r"<%\1 \2 %>", source)
        return re.sub(r"(?m)^\n", tex.PARAGRAPH + "\n", source)


def as_tex(value: object) -> Markup:
    """Whatever a template prints is escaped, unless it is LaTeX of our own."""
    return value if isinstance(value, Markup) else Markup(tex.escape(str(value)))


def _join(items: Iterable[object], separator: str = "") -> Markup:
    return Markup(separator.join(str(as_tex(item)) for item in items))


@cache
def environment() -> Environment:
    made = SandboxedEnvironment(
        loader=FileSystemLoader(TEMPLATES),
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        trim_blocks=True,
        autoescape=True,
        finalize=as_tex,
        undefined=StrictUndefined,
        extensions=["jinja2.ext.do", _Paragraphs],
    )
    made.filters["join"] = _join
    return made


@cache
def phrase(source: str) -> Template:
    return environment().from_string(source)


def paragraphs(rendered: str) -> str:
    blocks = (re.sub(r"\s*\n\s*", "\n", block).strip() for block in rendered.split(tex.PARAGRAPH))
    return "\n\n".join(filter(None, blocks)) + "\n"
