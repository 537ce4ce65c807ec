"""A tenant's uploaded hulls."""

import re
from datetime import UTC, datetime
from typing import Any

from pydantic import BaseModel

from carena.bus.connection import Bus
from carena.bus.records import Records
from carena.bus.streams import STORE_FORMAT


class HullRecord(BaseModel):
    """Named by the hash of the mesh, which is in the object store."""

    format: int = STORE_FORMAT
    report: dict[str, Any]  # as it was answered
    used_at: datetime


def hull_records(bus: Bus, tenant: str) -> Records[HullRecord]:
    return Records(bus, HullRecord, "hull", tenant)


async def hulls_used_by(bus: Bus, tenant: str, document: bytes) -> tuple[str, ...]:
    """The hulls that a file names anywhere, a study's lists included. Each starts its retention anew."""
    records, used = hull_records(bus, tenant), []
    for hull_id in sorted({found.decode() for found in re.findall(rb'"([0-9a-f]{64})"', document)}):
        if await records.find(hull_id):
            await records.update(hull_id, lambda hull: hull.model_copy(update={"used_at": datetime.now(UTC)}))
            used.append(hull_id)
    return tuple(used)
