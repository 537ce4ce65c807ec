"""Uploaded hulls, by content hash, as the calculating process sees them."""

from collections.abc import Callable

from carena.errors import InputError

_held: dict[str, bytes] = {}
_source: Callable[[str], bytes | None] = _held.get


def hold(hull_id: str, mesh: bytes) -> None:
    """Make a stored mesh usable as `{kind: mesh, id: …}` in this process, with no platform."""
    _held[hull_id] = mesh


def fetch_from(source: Callable[[str], bytes | None]) -> None:
    """Take hulls from the platform's store from now on."""
    global _source
    _source = source


def stored_hull(hull_id: str) -> bytes:
    data = _source(hull_id)
    if data is None:
        raise InputError(f"No hull has the id {hull_id}. Upload its file to /v1/hulls first.")
    return data
