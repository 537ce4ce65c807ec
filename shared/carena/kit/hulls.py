"""Which tenant may use which uploaded hull."""

import re

from carena.bus.connection import Bus
from carena.bus.streams import RECORDS
from carena.errors import InputError

# Exact for JSON that a model wrote: there, a quote inside a user's text is always escaped.
_HULL_ID = re.compile(rb'"id":"([0-9a-f]{64})"')


async def require_hulls(bus: Bus | None, tenant: str, request: bytes) -> None:
    """Hulls are stored once by content, but a tenant may use only those that it has uploaded."""
    for hull_id in {found.decode() for found in _HULL_ID.findall(request)}:
        if bus is None or await bus.read(RECORDS, f"hull.{tenant}.{hull_id}") is None:
            raise InputError(f"No hull has the id {hull_id}. Upload its file to /v1/hulls first.")
