"""Every message has its translation, and the compiled catalogue holds it."""

import ast
import gettext
import io
import re

import pytest

import catalogue
from sopromat.messages import CATALOGUES

each_language = pytest.mark.parametrize("language", catalogue.TRANSLATED)
_PLACEHOLDER = re.compile(r"(?<!\{)\{\w+(?::[^}]*)?\}|%(?:\(\w+\))?[sr]")
# Unicode names its characters in English only.
_MAY_BE_LEFT_OUT = {"{unicode_name}"}


def _patterns(messages):
    return {tuple(catalogue.forms(message.id)) for message in messages if message.id}


def test_every_pattern_is_a_literal_and_is_extracted():
    written = set()
    for path in CATALOGUES.parent.rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(call, ast.Call) and (name := getattr(call.func, "id", "")) in ("msg", "counted"):
                patterns = call.args[: 1 if name == "msg" else 2]
                assert all(isinstance(one, ast.Constant) for one in patterns), f"{path}:{call.lineno}"
                written.add(tuple(one.value for one in patterns))
                if passed := {keyword.arg for keyword in call.keywords}:
                    named = set(re.findall(r"(?<!\{)\{(\w+)", patterns[0].value))
                    assert named - {"count"} == passed - {"count"}, f"{path}:{call.lineno}"
    assert written == _patterns(catalogue.in_source())


@each_language
def test_the_catalogue_has_the_messages_of_the_source_and_no_others(language):
    known = catalogue.read(language)
    assert _patterns(known) == _patterns(catalogue.in_source()), "run `make messages`"
    assert not known.obsolete


@each_language
def test_no_message_is_untranslated_or_fuzzy(language):
    messages = catalogue.read(language)
    assert not [one.id for one in messages if one.fuzzy or not all(catalogue.forms(one.string))]


def test_russian_messages_are_in_russian():
    for message in catalogue.read("ru"):
        if re.search("[A-Za-z]", _PLACEHOLDER.sub("", catalogue.forms(message.id)[0])):
            assert all(re.search("[А-я—]", form) for form in catalogue.forms(message.string)), message.id


@each_language
def test_a_translation_has_the_placeholders_of_its_message(language):
    for message in catalogue.read(language):
        wanted = set(_PLACEHOLDER.findall(english := catalogue.forms(message.id)[0]))
        for form in catalogue.forms(message.string) if message.id else ():
            assert wanted - _MAY_BE_LEFT_OUT <= set(_PLACEHOLDER.findall(form)) <= wanted, english
            assert [_PLACEHOLDER.sub("", form).count(brace) for brace in "{}"] == [
                _PLACEHOLDER.sub("", english).count(brace) for brace in "{}"
            ], english


@each_language
def test_the_compiled_catalogue_is_up_to_date(language):
    def entries(content):
        return {key: text for key, text in gettext.GNUTranslations(io.BytesIO(content))._catalog.items() if key}

    committed = catalogue.po_file(language).with_suffix(".mo").read_bytes()
    assert entries(committed) == entries(catalogue.compiled(catalogue.read(language))), "run `make messages`"
