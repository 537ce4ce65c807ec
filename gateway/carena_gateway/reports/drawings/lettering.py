"""How much room a text takes, so that labels can keep clear of each other."""

from functools import cache
from pathlib import Path
from typing import Any

FAMILY = "DejaVu Sans, Verdana, sans-serif"


@cache
def _font() -> Any:
    import matplotlib
    from matplotlib.ft2font import FT2Font

    font = FT2Font(str(Path(matplotlib.get_data_path()) / "fonts" / "ttf" / "DejaVuSans.ttf"))
    font.set_size(100, 72)
    return font


@cache
def _advance(letter: str) -> float:
    return _font().load_char(ord(letter)).linearHoriAdvance / 65536 / 100 if _font().get_char_index(ord(letter)) else 1


def width_of(text: str) -> float:
    """In font sizes."""
    return sum(map(_advance, text))


def cut_to(text: str, width: float) -> str:
    text = " ".join(text.split())
    while width_of(text) > width and len(text) > 1:
        text = text[:-2] + "…"
    return text
