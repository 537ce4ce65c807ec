"""Part codes, from names."""

import re


def code_of(name: str) -> str:
    return re.sub(r"[^\w.]+|_", "-", name.replace("×", "x")).strip("-").upper()
