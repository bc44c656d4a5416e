"""Text, symbols, numbers and units as LaTeX that both pdfLaTeX and pandoc read."""

import re
import unicodedata
from functools import lru_cache
from itertools import groupby

from pylatex.utils import escape_latex

from sopromat.errors import Refusal
from sopromat.messages import msg
from sopromat.notation import BAR, Notation, Run
from sopromat.worksheet.digits import Decimal
from sopromat.worksheet.units import DEGREE, Unit

# Ends a paragraph until the body is finished. No user's text can hold it.
PARAGRAPH = "\ue000"

_GREEK = {
    letter: "\\" + (name.lower() if letter.islower() else name.title()).replace("amda", "ambda")
    for letter in "αβγδζηθικλμνξπρστυχψωΓΔΘΛΞΠΣΦΨΩ"
    for name in [unicodedata.name(letter).split()[-1]]
} | {"φ": r"\varphi", "ε": r"\varepsilon", "ς": r"\varsigma"}
_GREEK |= dict(zip("οΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "oABEZHIKMNOPTYX", strict=True))
_SIGNS = {
    "−": "-", "·": r"\cdot", "⋅": r"\cdot", "×": r"\times", "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "≈": r"\approx",
    "±": r"\pm", "∞": r"\infty", "→": r"\rightarrow", "←": r"\leftarrow", "∑": r"\sum", "√": r"\sqrt{\,}",
    "∅": r"\emptyset", "⌀": r"\emptyset", "÷": r"\div", "′": "'", "″": "''", "ℓ": r"\ell", "µ": r"\mu",
}  # fmt: skip
_RAISED = dict(zip("⁻⁰¹²³⁴⁵⁶⁷⁸⁹˙", "-0123456789.", strict=True))
_LOWERED = dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True))
# What the T2A fonts can print.
_PRINTABLE = re.compile(r"[ -~\nЀ-џҐґҒғҚқҢңҮүҰұҺһӘәӨө«»„“”‘’–—…№°§·\u00a0À-ÏÑ-ÖÙ-Ýà-ïñ-öù-ýÿ]")
_TEXT = re.compile(f"([{''.join(_RAISED)}]+)|([{''.join(_LOWERED)}]+)|((?:{_PRINTABLE.pattern})+)|(.)", re.DOTALL)
_LIGATURES = {
    '"': r"\textquotedbl{}", "<": r"\textless{}", ">": r"\textgreater{}",
    "`": r"\`{}", "'": r"\textquotesingle{}", ",,": ",{},",
}  # fmt: skip


def escape(text: str, at: object = None) -> str:
    """A user's text, to be printed as it was typed. A character that no font of ours has is refused by name."""
    text = re.sub(r"[\u00ad\u200b-\u200d\ufeff]", "", unicodedata.normalize("NFC", text))
    text = re.sub(r"[\u2007\u202f]", "\u00a0", text).replace("‑", "-")
    paragraphs = [re.sub(r"[^\S\u00a0]+", " ", part) for part in re.split(r"\n\s*\n", text)]
    return PARAGRAPH.join(_TEXT.sub(lambda piece: _escape_piece(piece, at), paragraph) for paragraph in paragraphs)


def _escape_piece(piece: re.Match[str], at: object) -> str:
    raised, lowered, plain, other = piece.groups()
    if raised or lowered:
        digits = "".join((_RAISED | _LOWERED)[character] for character in raised or lowered)
        return rf"\text{'super' if raised else 'sub'}script{{{digits}}}"
    if plain:
        escaped = re.sub(r"(?<=\w)\{-\}(?=\w)", "-", str(escape_latex(plain)))
        # Typst would join two hyphens into a dash.
        escaped = re.sub(r"(?<=\{-\})(?=\{-\})", "\u200c", escaped)
        escaped = escaped.replace(r"\^{}", r"\textasciicircum{}")
        return re.sub("|".join(map(re.escape, _LIGATURES)), lambda found: _LIGATURES[found[0]], escaped)
    if other in _GREEK or other in _SIGNS:
        return rf"\({{{(_GREEK | _SIGNS)[other]}}}\)"
    name = unicodedata.name(other, "a control character").lower()
    message = msg("the character U+{code:04X} ({unicode_name}) cannot be printed", code=ord(other), unicode_name=name)
    raise Refusal(message, msg("remove it, or spell it out"), at)


@lru_cache(maxsize=4096)
def symbol(notation: Notation, markup: str) -> str:
    text = ""
    for level, runs in groupby(notation.runs(markup), key=lambda run: run.level):
        inside = "".join(_run(run, notation.point) for run in runs).strip()
        text = f"{text.rstrip()}{level}{{{inside}}}" if level else text + inside
    # TeX takes two primes with a space between them for two superscripts.
    text = re.sub(r"(?<=')\s+(?=['^])", "", text)
    return re.sub(r"\|([^|]*)\|", r"\\left|\1\\right|", text)


def _run(run: Run, point: str) -> str:
    if run.style == "word":
        # Pandoc cannot read a text superscript inside a formula.
        pieces = re.findall(f"([^{''.join(_RAISED)}]+)([{''.join(_RAISED)}]*)", run.text)
        return "".join(
            rf"\text{{{escape(word)}}}" + (f"^{{{''.join(_RAISED[digit] for digit in power)}}}" if power else "")
            for word, power in pieces
        )
    if run.text.endswith(BAR):
        return _run(run._replace(text=run.text[:-2]), point) + rf"\overline{{{run.text[-2]}}}"
    text = re.sub(r"(?<=\d)\.(?=\d)", point, run.text)
    text = re.sub(r"(?<=\d),(?=\d)", "{,}", text)
    text = re.sub("[А-яЁё–]+", lambda letters: rf"\text{{{letters[0]}}}", text)
    return "".join(f"{(_GREEK | _SIGNS)[one]} " if one in _GREEK or one in _SIGNS else one for one in text)


def number(notation: Notation, decimal: Decimal) -> str:
    digits = decimal.digits.replace(".", "{,}" if notation.point == "," else notation.point)
    if not decimal.exponent:
        return digits
    ten = f"10^{{{decimal.exponent}}}"
    return digits[:-1] + ten if digits in ("1", "-1") else rf"{digits} \cdot {ten}"


def unit(notation: Notation, of: Unit) -> str:
    """A unit as it follows a number, with the space before it."""
    if of == DEGREE:
        return r"^{\circ}"
    if not of.name or of.name == "%":
        return of.name and r"\,\%"
    pieces = re.findall(f"([^{''.join(_RAISED)}]+)([{''.join(_RAISED)}]*)", notation.unit_name(of))
    return r"\ " + "".join(
        rf"\text{{{name}}}" + (f"^{{{''.join(_RAISED[digit] for digit in power)}}}" if power else "")
        for name, power in pieces
    )
