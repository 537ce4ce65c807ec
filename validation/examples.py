"""The examples as plain data, and changes to them."""

from carena.example_files import example_text
from carena.files.documents import read_document


def merged(base, changes):
    both = isinstance(base, dict) and isinstance(changes, dict)
    return base | {name: merged(base.get(name), value) for name, value in changes.items()} if both else changes


def example(name, /, **changes):
    """With the changes merged in at any depth."""
    return merged(read_document(example_text(name).encode(), name), changes)
