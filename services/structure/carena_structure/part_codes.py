"""Part codes, from names."""

import re
from functools import lru_cache


@lru_cache(maxsize=2048)
def code_of(name: str) -> str:
    return re.sub(r"[^\w.]+|_", "-", name.replace("×", "x")).strip("-").upper()


def is_sized(code: str, commodity: str, list_price: float | None) -> bool:
    """Whether a counted part's name leaves its size open. A product from a catalogue is known by its name."""
    if commodity == "gearbox":
        return code.startswith("GENERIC-") and list_price is None
    return code == "LIFERAFT" or commodity not in ("engine", "generator", "safety")
