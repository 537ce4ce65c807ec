"""Part codes, from names."""

import re
from functools import lru_cache


@lru_cache(maxsize=2048)
def code_of(name: str) -> str:
    return re.sub(r"[^\w.]+|_", "-", name.replace("×", "x")).strip("-").upper()
