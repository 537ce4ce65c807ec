"""The files that commands are given."""

import sys
from pathlib import Path
from typing import Any

from carena.errors import InputError
from carena.example_files import example_names, example_text
from carena.files.documents import read_document


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def load_document(file: str) -> dict[str, Any]:
    """From a path, from standard input for -, or from the example of that name."""
    if file == "-":
        return read_document(sys.stdin.buffer.read(), "standard input")
    if file in example_names() and not Path(file).is_file():
        return read_document(example_text(file).encode(), file)
    return read_document(read_file(Path(file)), file)
